// Apart from the formats themselves, so that the command line can list them without loading the grader.

export const FORMAT_NAMES = ['text', 'json', 'gradescope', 'autolab', 'prairielearn', 'junit'] as const;
export type FormatName = (typeof FORMAT_NAMES)[number];

/** A student of a class also gets a page of HTML, which has their name and the assignment's title. */
export const FEEDBACK_FORMAT_NAMES = [...FORMAT_NAMES, 'html'] as const;
export type FeedbackFormat = (typeof FEEDBACK_FORMAT_NAMES)[number];
