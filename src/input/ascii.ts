// The bytes that the scanners of reference files and traces compare with, and that the trace writer writes.

export const ZERO = 0x30;
export const LETTER_A = 0x61;
export const LETTER_Z = 0x7a;
/** Setting this bit of an ASCII letter makes it lower case. */
export const LOWER_CASE_BIT = 0x20;
