// Every format of a grade, by name.

import type { AnyGrade } from '../grading/any-grade.js';
import type { FormatName } from './format-names.js';
import { junitXml } from './junit.js';
import { reportOf } from './report.js';
import { autolabOutput, gradescopeResults, prairieLearnResults } from './results.js';

interface Format {
  mediaType: string;
  extension: string;
  write: (grade: AnyGrade) => string;
}

const TEXT = { mediaType: 'text/plain; charset=utf-8', extension: 'txt' };

function jsonFormat(valueOf: (grade: AnyGrade) => object): Format {
  return {
    mediaType: 'application/json; charset=utf-8',
    extension: 'json',
    write: (grade) => `${JSON.stringify(valueOf(grade), null, 2)}\n`,
  };
}

export const FORMATS: Record<FormatName, Format> = {
  text: { ...TEXT, write: (grade) => reportOf(grade).text },
  json: jsonFormat((grade) => grade),
  gradescope: jsonFormat(gradescopeResults),
  autolab: { ...TEXT, write: autolabOutput },
  prairielearn: jsonFormat(prairieLearnResults),
  junit: { mediaType: 'application/xml; charset=utf-8', extension: 'xml', write: junitXml },
};

export function formatGrade(grade: AnyGrade, format: FormatName): string {
  return FORMATS[format].write(grade);
}
