// The form of each site's gradebook, as it is exported and imported.

import type { Student } from '../../course/students.js';
import type { GradebookSite } from './site-names.js';

export interface GradebookForm {
  /** An export has a header that matches each of these. */
  marks: RegExp[];
  /** The columns that hold a student's ids. That of the download's own id comes first. */
  ids: RegExp[];
  /** What the site writes before an id. */
  idPrefix?: RegExp;
  /** Whether the download's id is one of `ids`. If not, only a name can match. */
  knowsDownloadIds: boolean;
  /** A grade's column, with its `title` and perhaps its `max`. */
  item: RegExp;
  /** Null where a column cannot be added. */
  newItem: ((title: string, maxScore: number) => string) | null;
  /** The first cell of the row that holds each column's most points. */
  maxRow?: RegExp;
  /** The column that holds them. */
  maxColumn?: RegExp;
  /** A column that must stay last. */
  lastColumn?: RegExp;
  /** Without an export: the header, and then a row for each student, with no scores. */
  bare: (students: readonly Student[]) => string[][];
}

export const GRADEBOOK_FORMS: Record<GradebookSite, GradebookForm> = {
  canvas: {
    marks: [/^Student$/i, /^ID$/i],
    ids: [/^ID$/i, /^SIS User ID$/i, /^SIS Login ID$/i],
    knowsDownloadIds: true,
    item: /^(?<title>.*) \(\d+\)$/s,
    newItem: (title) => title,
    maxRow: /^Points\s+Possible$/i,
    bare: (students) => [
      ['Student', 'ID', 'Section'],
      ['Points Possible', '', ''],
      ...students.map(({ student, id }) => [student, id ?? '', '']),
    ],
  },
  moodle: {
    marks: [/^Identifier$/i, /^Grade$/i],
    ids: [/^Identifier$/i, /^ID number$/i, /^Username$/i, /^Email address$/i],
    idPrefix: /^Participant\s*/i,
    knowsDownloadIds: true,
    item: /^Grade$/i,
    newItem: null,
    maxColumn: /^Maximum grade$/i,
    bare: (students) => [
      ['Identifier', 'Full name', 'Grade', 'Last modified (grade)'],
      ...students.flatMap(({ student, id }) => (id === null ? [] : [[`Participant ${id}`, student, '', '-']])),
    ],
  },
  brightspace: {
    marks: [/^(Org ?Defined ?Id|Username)$/i, /^End-of-Line Indicator$/i],
    ids: [/^Org ?Defined ?Id$/i, /^Username$/i, /^Email$/i],
    idPrefix: /^#/,
    knowsDownloadIds: false,
    item: /^(?<title>.*) Points Grade(?: <.*?(?:MaxPoints:(?<max>[\d.,]+).*)?>)?$/is,
    newItem: (title) => `${title} Points Grade`,
    lastColumn: /^End-of-Line Indicator$/i,
    bare: (students) => [
      ['Username', 'End-of-Line Indicator'],
      ...students.map(({ student, id }) => [id ?? student, '#']),
    ],
  },
  blackboard: {
    marks: [/^Username$/i],
    ids: [/^Username$/i, /^Student ID$/i],
    knowsDownloadIds: true,
    item: /^(?!(?:Weighted )?Total \[)(?<title>.*?) ?(?:\[Total Pts: (?<max>[\d.,]+)[^\]]*\] ?(?:\|\d+)?|\|\d+)$/is,
    newItem: (title, maxScore) => `${title} [Total Pts: ${maxScore}]`,
    bare: (students) => [['Username'], ...students.map(({ student, id }) => [id ?? student])],
  },
};
