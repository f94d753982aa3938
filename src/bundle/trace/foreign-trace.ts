// Recognises a trace for `pagelab paging` that was given as a bundle's reference file, so that the error can say so.

import { contentLines } from '../../input/lines.js';

export const PAGING_ADVICE = 'To page it as one process, give the file to "pagelab paging", or to POST /v1/paging.';

/** A few lines are enough to tell the two kinds of file apart. */
const LINES_LOOKED_AT = 5;
/** A whole trace may be on one line, so only the start of each is looked at. */
const LINE_BYTES = 200;
const TRACE_WORD = /^((0x)?[\da-f]*\d[\da-f]*:?|[a-z]|)$/i;
const BUNDLE_REFERENCE = /^[\s,;"]*[prw][\s,;"]*\d{1,7}\b/i;
const VALGRIND_MESSAGE = /^==\d+==/;

/** Whether the first lines hold only page numbers, letters, addresses and their marks. */
export function startsAsTrace(text: Buffer): boolean {
  let lines = 0;
  for (const line of contentLines(text, LINE_BYTES)) {
    if (VALGRIND_MESSAGE.test(line.text)) return true;
    const words = line.text.split(/[\s,;"[\]]+/).slice(0, line.isCut ? -1 : undefined);
    if (BUNDLE_REFERENCE.test(line.text) || !words.every((word) => TRACE_WORD.test(word))) return false;
    if (++lines === LINES_LOOKED_AT) break;
  }
  return lines > 0;
}
