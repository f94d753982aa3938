export { FEEDBACK_FORMAT_NAMES, type FeedbackFormat } from '../platforms/format-names.js';
export { FEEDBACK_FORMATS } from '../platforms/formats.js';
