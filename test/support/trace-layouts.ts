// Ways in which students print the trace.

import { boxed, eights, left, right, text } from './printing.js';

const replaces = (row) => row.victimPage !== null;
const words = (row) => `${row.victimReferenced ? '' : 'not '}referenced, ${row.victimModified ? '' : 'not '}modified`;
const bits = (row) => [Number(row.victimReferenced), Number(row.victimModified)];
const code = (row, between) => `${row.victimReferenced ? 'R' : 'NR'}${between}${row.victimModified ? 'M' : 'NM'}`;

export const TRACE_LAYOUTS = {
  plain: (trace) =>
    text(
      'Job ID   Placed Page   Replaced Page   Frame #   Page Status',
      trace.map((row) =>
        left(
          [9, 14, 16, 10, 1],
          [row.jobId, row.page, row.victimPage ?? '-', row.frame, replaces(row) ? words(row) : 'n/a'],
        ),
      ),
    ),

  'CSV in another order, with a comma in its status': (trace) =>
    text(
      'frame,victim,job,page,status',
      trace.map((row) => [row.frame, row.victimPage, row.jobId, row.page, replaces(row) ? words(row) : ''].join()),
    ),

  'tabs with blank cells and two bits': (trace) =>
    text(
      'Job\tPage In\tPage Out\tFrame\tR\tM',
      trace.map((row) =>
        [row.jobId, row.page, row.victimPage, row.frame, ...(replaces(row) ? bits(row) : ['', ''])].join('\t'),
      ),
    ),

  'single spaces, with cells left out': (trace) =>
    text(
      'Job Page Replaced Page Placed Frame Status',
      trace.map((row) =>
        [row.jobId, row.victimPage, row.page, row.frame, replaces(row) ? code(row, '') : null]
          .filter((cell) => cell !== null)
          .join(' '),
      ),
    ),

  'blank cells, a clock, and lines for write-backs': (trace) =>
    text(
      right(eights, ['', '', 'New', 'Old', '', 'Ref', 'Dirty']),
      right(eights, ['Time', 'Job', 'Page', 'Page', 'Frame', 'Bit', 'Bit']),
      trace.map((row, index) => [
        row.victimModified
          ? `   *** Job ${row.jobId}: dirty page ${row.victimPage} written to disk from frame ${row.frame}`
          : null,
        right(eights, [
          12 * index,
          row.jobId,
          row.page,
          row.victimPage ?? '',
          row.frame,
          ...(replaces(row) ? bits(row).map((bit) => (bit ? 'yes' : 'no')) : []),
        ]),
      ]),
    ),

  'two lines for a replacement, under one page column': (trace) =>
    text(
      'JOB  ACTION      PAGE  FRAME  STATUS',
      trace.map((row) => [
        replaces(row)
          ? left(
              [5, 12, 6, 7, 1],
              [
                row.jobId,
                'REPLACED',
                row.victimPage,
                row.frame,
                words(row).replace(',', row.victimModified ? ' and' : ' but'),
              ],
            )
          : null,
        row.victimModified ? left([5, 12, 6, 7], [row.jobId, 'WRITE-BACK', row.victimPage, row.frame]) : null,
        left([5, 12, 6, 7], [row.jobId, 'PLACED', row.page, row.frame]),
      ]),
    ),

  'two lines, the new page first, under two page columns': (trace) =>
    text(
      boxed(8, ['Job', 'Loaded', 'Evicted', 'Frame', 'Ref/Mod']),
      trace.map((row) => [
        boxed(8, [row.jobId, row.page, '', row.frame, '0/0']),
        replaces(row) ? boxed(8, [row.jobId, '', row.victimPage, row.frame, bits(row).join('/')]) : null,
      ]),
    ),

  "the handout's four columns, with no word for the event": (trace) =>
    text(
      'jobid   placed/replaced page   frame#   page status',
      trace.map((row) => [
        replaces(row) ? left([8, 23, 9, 1], [row.jobId, row.victimPage, row.frame, code(row, '/')]) : null,
        left([8, 23, 9], [row.jobId, row.page, row.frame]),
      ]),
    ),

  'one line that names only the new page, with frames from 1': (trace) =>
    text(
      'Job   Event        Page   Frame   Victim status',
      trace.map((row) =>
        left(
          [6, 13, 7, 8, 1],
          [
            row.jobId,
            replaces(row) ? 'replacement' : 'placement',
            row.page,
            row.frame + 1,
            replaces(row) ? `R=${bits(row)[0]} M=${bits(row)[1]}` : '--',
          ],
        ),
      ),
    ),

  'tagged numbers, -1 for none, class numbers and a repeated header': (trace) =>
    text(
      trace.map((row, index) => [
        index % 50 === 0 ? ['', '#;Process;Incoming;Outgoing;Frm;Class'] : null,
        [
          index + 1,
          `J${row.jobId}`,
          `P${row.page}`,
          replaces(row) ? `P${row.victimPage}` : -1,
          `F${row.frame}`,
          replaces(row) ? 2 * bits(row)[0] + bits(row)[1] : -1,
        ].join(';'),
      ]),
    ),

  'letters for set bits only': (trace) =>
    text(
      right(eights, ['job', 'in', 'out', 'frame', 'bits']),
      trace.map((row) =>
        right(eights, [
          row.jobId,
          row.page,
          row.victimPage ?? 'none',
          row.frame,
          `${row.victimReferenced ? 'R' : '-'}${row.victimModified ? 'M' : '-'}`,
        ]),
      ),
    ),

  'two rows for a replacement, and a long sentence for its write-back': (trace) =>
    text(
      right(eights, ['Job', 'Placed', 'Victim', 'Frame', 'Status']),
      trace.map((row) => [
        replaces(row) ? right(eights, [row.jobId, '-', row.victimPage, row.frame, code(row, ':')]) : null,
        right(eights, [row.jobId, row.page, '-', row.frame, '-']),
        row.victimModified ? `  -> dirty page ${row.victimPage} of job ${row.jobId} swapped out to disk` : null,
      ]),
    ),

  sentences: (trace) =>
    text(
      trace.map((row) => [
        replaces(row)
          ? `Job ${row.jobId}: page ${row.victimPage} (${words(row)}) replaced by page ${row.page} in frame ${row.frame}`
          : `Job ${row.jobId}: page ${row.page} placed in frame ${row.frame}`,
        row.victimModified ? `    page ${row.victimPage} was dirty and has been written back to disk` : null,
      ]),
    ),

  'two sentences for a replacement': (trace) =>
    text(
      trace.map((row, index) => [
        replaces(row)
          ? `[t=${index}] job ${row.jobId} evicted page ${row.victimPage} from frame ${row.frame} (${row.victimReferenced ? 'referenced' : 'unreferenced'}, ${row.victimModified ? 'dirty' : 'clean'})`
          : null,
        `[t=${index}] job ${row.jobId} loaded page ${row.page} into frame ${row.frame}`,
      ]),
    ),

  'key=value lines': (trace) =>
    text(
      trace.map(
        (row) =>
          `job=${row.jobId} placed=${row.page} replaced=${row.victimPage ?? 'none'} frame=${row.frame}${replaces(row) ? ` ref=${row.victimReferenced} mod=${row.victimModified}` : ''}`,
      ),
    ),

  'bits with signs': (trace) =>
    text(
      trace.map(
        (row) =>
          `job ${row.jobId} / in ${row.page}${replaces(row) ? ` / out ${row.victimPage}` : ''} / frame ${row.frame}${replaces(row) ? ` / ${row.victimReferenced ? '+' : '-'}ref ${row.victimModified ? '+' : '-'}mod` : ''}`,
      ),
    ),

  blocks: (trace) =>
    text(
      trace.map((row) => [
        `Job ID: ${row.jobId}`,
        `Page placed: ${row.page}`,
        replaces(row) ? `Page replaced: ${row.victimPage}` : null,
        `Frame number: ${row.frame}`,
        replaces(row) ? `Page status: ${words(row)}` : null,
        '----------',
      ]),
    ),
};
