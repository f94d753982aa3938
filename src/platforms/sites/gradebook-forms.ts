// The form of each site's gradebook, as the site exports and imports it. Headings are compared in any case.

import type { Student } from '../../course/students.js';
import type { GradebookSite } from './site-names.js';

/** What a column's heading says about the grades below it. */
export interface GradeHeading {
  title: string;
  /** The column's points as written, if the heading has them. */
  points?: string;
  /** The site works such a column out from others, and imports nothing into it. */
  isCalculated?: boolean;
}

export interface GradebookForm {
  /** The header of an export has a heading that matches each of these. */
  recognisedBy: RegExp[];
  /** The columns that together hold a student's name. */
  nameColumns: RegExp[];
  /** The columns that hold a student's ids. */
  idColumns: RegExp[];
  /** What the site writes before an id. */
  idPrefix?: RegExp;
  /** What the id in the site's download is: the export's first id column, that or a team's number, or neither. */
  downloadId: 'student' | 'student-or-team' | 'not-exported';
  /** The column that names each student's team. */
  teamColumn?: RegExp;
  /**
   * Null for a column that holds no grades.
   * @param pointsCell The column's cell in `pointsRow`, or empty.
   */
  parseHeading: (heading: string, pointsCell: string) => GradeHeading | null;
  /** The heading for a new column of grades. Null if the site takes no new column. */
  newHeading: ((title: string, maxScore: number) => string) | null;
  /** The label of the row that holds each column's points. */
  pointsRow?: RegExp;
  /** The column that holds the points. */
  pointsColumn?: RegExp;
  /** A column that must stay last. */
  lastColumn?: RegExp;
  /** Headings that the import looks for in exactly this spelling. */
  exactHeadings: string[];
  /** Columns without which the import is refused, with the value that fills one if it has to be added. */
  requiredColumns?: Record<string, string>;
  /**
   * Whether an export with English headings may come from any locale, and the import takes semicolons and decimal
   * commas. Other sites translate their headings, so an English export must go back with commas and decimal points.
   */
  takesAnyLocale: boolean;
  /** The file to import when there is no export to fill in. */
  minimal: {
    /** The header, and any rows that come before the students'. */
    top: string[][];
    /** Null for a student whom the site could not identify from the row. */
    rowOf: (student: Student) => string[] | null;
    /** What the instructor must know before importing it. */
    note?: string;
  };
}

const FIRST_AND_LAST_NAME = [/^First ?name$/i, /^Last ?name$/i];
/** Moodle names a team's folder as it names a student's, so only the name can hint that its number is a group's. */
const TEAM_NAME = /\b(group|team)(\b|\d)/i;

const canvas: GradebookForm = {
  recognisedBy: [/^(Student|Last ?Name)$/i, /^ID$/i],
  nameColumns: [/^Student$/i, /^Last ?Name$/i, /^First ?Name$/i],
  idColumns: [/^ID$/i, /^SIS User ID$/i, /^SIS Login ID$/i],
  downloadId: 'student',
  // An assignment is `Title (id)`, or a bare title that has points. A total has `(read only)` for its points.
  parseHeading(heading, pointsCell) {
    const title = /^(.*) \(\d+\)$/s.exec(heading)?.[1];
    const isCalculated = /^\(\D+\)$/.test(pointsCell);
    if (title === undefined && !isCalculated && !/\d/.test(pointsCell)) return null;
    return { title: title ?? heading, isCalculated };
  },
  newHeading: (title) => title,
  pointsRow: /^Points\s+Possible$/i,
  exactHeadings: ['Student', 'LastName', 'FirstName', 'ID', 'SIS User ID', 'SIS Login ID', 'Section'],
  takesAnyLocale: true,
  minimal: {
    top: [
      ['Student', 'ID', 'Section'],
      ['Points Possible', '', ''],
    ],
    rowOf: ({ student, id }) => [student, id ?? '', ''],
  },
};

const moodle: GradebookForm = {
  recognisedBy: [/^Identifier$/i, /^Grade$/i],
  nameColumns: [/^Full name$/i],
  idColumns: [/^Identifier$/i, /^ID number$/i, /^Username$/i, /^Email address$/i],
  idPrefix: /^Participant\s*/i,
  downloadId: 'student-or-team',
  teamColumn: /^Group$/i,
  parseHeading: (heading) => (/^Grade$/i.test(heading) ? { title: heading } : null),
  newHeading: null,
  // An assignment that is graded on a scale has the scale's words in place of points.
  pointsColumn: /^(Maximum grade|Scale)$/i,
  exactHeadings: ['Identifier', 'Grade', 'Last modified (grade)', 'Feedback comments'],
  requiredColumns: { 'Last modified (grade)': '-' },
  takesAnyLocale: false,
  minimal: {
    top: [['Identifier', 'Full name', 'Grade']],
    rowOf: ({ student, id }) =>
      id === null || !/^\d+$/.test(id) || TEAM_NAME.test(student) ? null : [`Participant ${id}`, student, ''],
    note:
      "This file takes the download's ids for Moodle's participant numbers. If the work was handed in by teams, or " +
      'not through Moodle, fill in the grading worksheet instead. To replace grades that Moodle already has, allow ' +
      'the upload to update records that were modified more recently.',
  },
};

const BRIGHTSPACE_HEADING = /^(?<title>.*) Points Grade(?: <(?<details>.*)>)?$/is;

const brightspace: GradebookForm = {
  recognisedBy: [/^(Org\.? ?Defined ?Id|Username)$/i, /^End-of-Line Indicator$/i],
  nameColumns: FIRST_AND_LAST_NAME,
  idColumns: [/^Org\.? ?Defined ?Id$/i, /^Username$/i, /^Email$/i],
  idPrefix: /^#/,
  downloadId: 'not-exported',
  // `Title Points Grade <Numeric MaxPoints:10 Weight:5>`
  parseHeading(heading) {
    const { title, details = '' } = BRIGHTSPACE_HEADING.exec(heading)?.groups ?? {};
    if (title === undefined) return null;
    const points = /MaxPoints:(.*?)(?: [a-z]+:|$)/is.exec(details)?.[1];
    return { title, points, isCalculated: /^(Calculated|Formula)\b/i.test(details) };
  },
  newHeading: (title) => `${title} Points Grade`,
  lastColumn: /^End-of-Line Indicator$/i,
  exactHeadings: ['Username', 'End-of-Line Indicator'],
  takesAnyLocale: false,
  minimal: {
    top: [['Username', 'End-of-Line Indicator']],
    rowOf: ({ student, id }) => [id ?? student, '#'],
    note: 'Brightspace imports by ids that its download lacks, so fill in its exported gradebook instead.',
  },
};

const BLACKBOARD_HEADING = /^(?<title>.*?) ?(?:\[Total Pts: ?(?<details>[^\]]*)\] ?(?:\|\d+)?|\|\d+)$/is;
const BLACKBOARD_TOTALS = /^((Weighted )?Total|Overall Grade)$/i;

const blackboard: GradebookForm = {
  recognisedBy: [/^Username$/i],
  nameColumns: FIRST_AND_LAST_NAME,
  idColumns: [/^Username$/i, /^Student ID$/i],
  downloadId: 'student',
  // `Title [Total Pts: 1,000 Score] |664617`. A calculated column has `up to` before its points.
  parseHeading(heading) {
    const { title, details } = BLACKBOARD_HEADING.exec(heading)?.groups ?? {};
    if (title === undefined) return null;
    const isCalculated = /^up to\b/i.test(details ?? '') || BLACKBOARD_TOTALS.test(title);
    return { title, points: details?.replace(/ \p{L}.*$/su, ''), isCalculated };
  },
  newHeading: (title, maxScore) => `${title} [Total Pts: ${maxScore}]`,
  exactHeadings: ['Username'],
  takesAnyLocale: false,
  minimal: { top: [['Username']], rowOf: ({ student, id }) => [id ?? student] },
};

/** In the order in which an export is tested against them: Blackboard's `Username` is in other sites' exports too. */
export const GRADEBOOK_FORMS: Record<GradebookSite, GradebookForm> = { canvas, moodle, brightspace, blackboard };

/** The index of the first column whose heading matches, or -1. */
export function columnMatching(header: readonly string[], pattern: RegExp | undefined): number {
  return pattern === undefined ? -1 : header.findIndex((heading) => pattern.test(heading.trim()));
}
