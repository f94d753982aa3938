import { C_STYLES } from './c.js';
import { JAVA_STYLES } from './java.js';
import { PYTHON_STYLES } from './python.js';

export const STYLES = { ...C_STYLES, ...JAVA_STYLES, ...PYTHON_STYLES };

/** The files that are known to need a review. None of them is marked down. */
export const NEEDS_REVIEW = [
  'String.format in a German locale: memStat',
  'a box for each job, in two columns: memStat',
  'a table in which each job is two rows: memStat',
  'f-strings with =: memStat',
  'printf, with the frame as an array’s index: memStat',
  'printf, with a fault and its service on different lines: memStat',
  'loguru, with a module and a line number: trace',
  'a dataclass with enums: memStat',
  'a dataclass with enums: trace',
  'a tree for each job: memStat',
];
