// The forms in which a trace may be written.

export const FORM_NAMES = ['pages', 'letters', 'codes', 'hex', 'lackey', 'decimal'] as const;
export type FormName = (typeof FORM_NAMES)[number];

export const DEFAULT_PAGE_SIZE = 4096;

export const FORMS: Record<FormName, { holds: string; example: string; isAddresses: boolean }> = {
  pages: { holds: 'page numbers', example: '7 0 1', isAddresses: false },
  letters: { holds: 'pages named by letters', example: 'A B C', isAddresses: false },
  codes: { holds: 'codes and page numbers', example: 'p5 w3', isAddresses: false },
  hex: { holds: 'hexadecimal addresses', example: '0041f7a0 R', isAddresses: true },
  lackey: { holds: "valgrind's lackey output", example: 'L 04222cac,8', isAddresses: true },
  decimal: { holds: 'decimal addresses', example: '16916', isAddresses: true },
};

/** How one trace is written. */
export interface Layout {
  form: FormName;
  /** Where each reference has the letter that tells a read from a write. */
  marks: 'none' | 'before' | 'after';
  /** Null unless it holds addresses. */
  pageSize: number | null;
}

/** What the user says about a trace. */
export interface Hints {
  form?: FormName;
  pageSize?: number;
  /** An option as this user writes it: `--page-size` on the command line, and `pageSize` elsewhere. */
  spell: (option: string) => string;
}

/** Which words of each line to read, in a trace whose header names its columns. Columns are numbered from 0. */
export interface Columns {
  count: number;
  /** The column of pages or addresses. */
  reference: number;
  /** The column that tells a read from a write, if there is one. */
  mark: number | null;
}

// A mark is the letter that says how a page is used. None is a hexadecimal digit.
/** An instruction fetch (p or i), a read and a load. */
export const READ_MARKS = 'pirl';
/** A write, a store and a modify. */
export const WRITE_MARKS = 'wsm';
/** Under a header, a mark may be spelled out. Its first letter is the mark. */
export const MARK_IN_WORDS = /^(read|load|instr(uction)?|write|store|modify)$/i;

/** What may stand between references. Brackets and quotes are among them, so that a list from a program can be pasted. */
export const TRACE_SEPARATORS = ' \t\f\v\x1a,;"\'[](){}';
