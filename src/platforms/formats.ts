// Every format of a grade, by name.

import { gradeText } from '../grading/feedback.js';
import type { Grade } from '../grading/grade-schema.js';
import type { FormatName } from './format-names.js';
import { junitXml } from './junit.js';
import { autolabOutput, gradescopeResults, prairieLearnResults } from './results.js';

interface Format {
  mediaType: string;
  extension: string;
  write: (grade: Grade) => string;
}

const TEXT = { mediaType: 'text/plain; charset=utf-8', extension: 'txt' };

function jsonFormat(valueOf: (grade: Grade) => object): Format {
  return {
    mediaType: 'application/json; charset=utf-8',
    extension: 'json',
    write: (grade) => `${JSON.stringify(valueOf(grade), null, 2)}\n`,
  };
}

export const FORMATS: Record<FormatName, Format> = {
  text: { ...TEXT, write: gradeText },
  json: jsonFormat((grade) => grade),
  gradescope: jsonFormat(gradescopeResults),
  autolab: { ...TEXT, write: autolabOutput },
  prairielearn: jsonFormat(prairieLearnResults),
  junit: { mediaType: 'application/xml; charset=utf-8', extension: 'xml', write: junitXml },
};

export function formatGrade(grade: Grade, format: FormatName): string {
  return FORMATS[format].write(grade);
}
