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

/** Fetch, read and load; write, store and modify. None is a hexadecimal digit. */
export const [READ_MARKS, WRITE_MARKS] = ['pirl', 'wsm'];

/** With brackets and quotes, so that a list from a program can be pasted. */
export const TRACE_SEPARATORS = ' \t\f\v\x1a,;"\'[](){}';
