import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Grader } from '../../src/assignment/grader.js';
import { seeded } from '../support/arbitraries.js';
import { complaintsOf, printed } from '../support/layouts.js';
import { assignment, runStudentProgram } from '../support/student.js';

const { workload, texts } = assignment('headers', { jobs: 5, maxLength: 400, maxSize: 6000, writes: 0.06 });
const grader = new Grader(workload);
const result = runStudentProgram(texts);

/** A column: its possible labels, and its cell for a row. */
const column = (labels, cellOf) => fc.constantFrom(...labels.split(', ')).map((label) => ({ label, cellOf }));
const JOB = column('Job, Job ID, JobID, ID, JID, PID, Job #, Job No., Process, job_id, Job Number', (row) => row.jobId);

const MEM_STAT_COLUMNS = [
  JOB,
  column('Size, Job Size, Bytes, Size (bytes), SizeBytes, Sz, Mem Size, Size in Bytes', (job) => job.size),
  column(
    'Frames, Frames Allocated, Alloc Frames, # Frames, Page Frames, Frms, Alloc., Allotment, Pages Allocated, NumFrames',
    (job) => job.frames,
  ),
  column(
    'Frag, Int Frag, Internal Fragmentation, IntFrag, Frag (bytes), Wasted Bytes, I.Frag, IF',
    (job) => job.fragmentation,
  ),
  column(
    'Length, Ref Length, RefLen, Refs, String Length, Ref String, References, RS Len, Ref. Count, StrLen',
    (job) => job.length,
  ),
  column('Faults, Page Faults, PF, Total Faults, #Faults, PgFlts, Num Faults, Fault Count', (job) => job.faults),
  column(
    'Clean, Clean Replaced, Clean Pages, CleanRep, Cln, Clean Replacements, Replaced Clean, C-Repl',
    (job) => job.clean,
  ),
  column(
    'Dirty, Dirty Replaced, Dirty Pages, DirtyRep, Drt, Dirty Replacements, Replaced Dirty, D-Repl',
    (job) => job.dirty,
  ),
  fc.oneof(
    column('Status, Termination, Term, Result, Exit Status, Outcome, Term Type, End', (job) =>
      job.isNormal ? 'NORMAL' : 'ABNORMAL',
    ),
    column('Message, Termination', (job) => (job.isNormal ? 'Normal termination' : 'Abnormal termination')),
    column('Normal, Normal?, Normal Term, OK, Success', (job) => job.isNormal),
    column('Abnormal, Error, Abend', (job) => (job.isNormal ? 'no' : 'yes')),
  ),
];

const ifReplaced = (cellOf) => (row) => (row.victimPage === null ? null : cellOf(row));
const statusColumn = (cellOf) =>
  column('Status, Page Status, Victim Status, State, Bits, R/M, Status of Victim', ifReplaced(cellOf)).map((one) => [
    one,
  ]);
const TRACE_COLUMNS = [
  JOB,
  column(
    'Placed, Page Placed, Placed Page, Page, New Page, Page In, In, Loaded, Page #, Incoming, Pg In, Faulting Page, Swapped In',
    (row) => row.page,
  ),
  column(
    'Replaced, Page Replaced, Replaced Page, Victim, Victim Page, Old Page, Page Out, Out, Evicted, Repl, Removed, Swapped Out',
    (row) => row.victimPage,
  ),
  column('Frame, Frame #, Frame Number, Frm, Frame No, FrameID, Page Frame', (row) => row.frame),
  fc.oneof(
    statusColumn((row) => `${row.victimReferenced ? '' : 'N'}R:${row.victimModified ? '' : 'N'}M`),
    statusColumn((row) => `${Number(row.victimReferenced)}${Number(row.victimModified)}`),
    statusColumn((row) => `${row.victimReferenced ? 'Ref' : 'Not Ref'} & ${row.victimModified ? 'Mod' : 'Not Mod'}`),
    statusColumn((row) => `(${Number(row.victimReferenced)},${Number(row.victimModified)})`),
    fc.tuple(
      column(
        'Ref, R, Referenced, Ref Bit, Referenced?, RefBit',
        ifReplaced((row) => row.victimReferenced),
      ),
      column(
        'Mod, M, Modified, Mod Bit, Dirty, Dirty Bit',
        ifReplaced((row) => Number(row.victimModified)),
      ),
    ),
  ),
];

const STYLES = {
  left: (cells, widths) => cells.map((cell, index) => cell.padEnd(widths[index] + 2)).join(''),
  right: (cells, widths) => cells.map((cell, index) => cell.padStart(widths[index] + 2)).join(''),
  pipes: (cells, widths) => `| ${cells.map((cell, index) => cell.padEnd(widths[index])).join(' | ')} |`,
  'bare pipes': (cells) => cells.join('|'),
  tabs: (cells) => cells.join('\t'),
  commas: (cells) => cells.map((cell) => (cell.includes(',') ? `"${cell}"` : cell)).join(),
};

/** Any labels, in any order and style, with the header on one line or two. */
function tablesOf(columnChoices, rows) {
  const shuffled = fc
    .tuple(...columnChoices)
    .chain((chosen) => fc.shuffledSubarray(chosen.flat(), { minLength: chosen.flat().length }));
  return fc
    .tuple(shuffled, fc.constantFrom(...Object.keys(STYLES)), fc.boolean(), fc.constantFrom('-', '', 'N/A', '--'))
    .map(([columns, style, isFolded, blank]) => {
      const folded = columns.map(({ label }) => /^(?:(.*) )?(\S+)$/.exec(label));
      const header = isFolded
        ? [folded.map((parts) => parts[1] ?? ''), folded.map((parts) => parts[2])]
        : [columns.map(({ label }) => label)];
      const lines = [...header, ...rows.map((row) => columns.map(({ cellOf }) => String(cellOf(row) ?? blank)))];
      const widths = columns.map((_, index) => Math.max(...lines.map((cells) => cells[index].length)));
      return `Phase II output\n\n${lines.map((cells) => STYLES[style](cells, widths)).join('\n')}\n`;
    });
}

test.each([
  ['memStat', tablesOf(MEM_STAT_COLUMNS, result.jobs)],
  ['trace', tablesOf(TRACE_COLUMNS, result.trace)],
])('any table for %s is read', (file, tables) => {
  const property = fc.property(tables, (table) => {
    const complaints = complaintsOf(grader.grade({ ...printed(result), [file]: Buffer.from(table) }));
    expect(complaints.filter((complaint) => !complaint.startsWith('utilization'))).toEqual([]);
  });
  fc.assert(property, seeded(400));
});
