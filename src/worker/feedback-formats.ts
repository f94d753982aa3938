// A stored submission's feedback in every format. Where staff set a score, that is the one given.

import type { GradebookEntry } from '../course/gradebook.js';
import type { AnyGrade } from '../grading/any-grade.js';
import { joinSections, section } from '../grading/feedback.js';
import { printable } from '../input/problems.js';
import { feedbackPage } from '../platforms/feedback-page.js';
import { FORMAT_NAMES, type FormatName } from '../platforms/format-names.js';
import { FORMATS } from '../platforms/formats.js';

export const FEEDBACK_FORMAT_NAMES = [...FORMAT_NAMES, 'html'] as const;
export type FeedbackFormat = (typeof FEEDBACK_FORMAT_NAMES)[number];

interface Format {
  mediaType: string;
  extension: string;
  /** @param title The assignment's. */
  write: (entry: GradebookEntry, title: string) => string;
}

/** An override settles a review. */
function settled({ grade, override }: GradebookEntry): AnyGrade {
  return typeof override?.score === 'number' ? { ...grade, score: override.score, review: [] } : grade;
}

function feedbackText(entry: GradebookEntry): string {
  const { grade, override, notes } = entry;
  const byStaff = [
    ...(typeof override?.score === 'number' ? [`Your score is set to ${override.score} of ${grade.maxScore}.`] : []),
    ...(override?.comment ? override.comment.split(/\r?\n/) : []),
  ];
  return joinSections([
    section('From the course staff', byStaff.map(printable)),
    FORMATS.text.write(settled(entry)),
    section('Notes', notes.map(printable)),
  ]);
}

const ofGrade = (name: FormatName): Format => ({
  ...FORMATS[name],
  write: (entry) => FORMATS[name].write(settled(entry)),
});

export const FEEDBACK_FORMATS: Record<FeedbackFormat, Format> = {
  ...(Object.fromEntries(FORMAT_NAMES.map((name) => [name, ofGrade(name)])) as Record<FormatName, Format>),
  text: { ...FORMATS.text, write: feedbackText },
  html: { mediaType: 'text/html; charset=utf-8', extension: 'html', write: feedbackPage },
};
