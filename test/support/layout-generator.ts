// Layouts made at random from the ways in which people print: labels, orders, separators, codes and noise.

import fc from 'fast-check';

const oneOf = (...values) => fc.constantFrom(...values);
const shuffled = (arbitraries) =>
  fc.tuple(...arbitraries).chain((chosen) => fc.shuffledSubarray(chosen.flat(), { minLength: chosen.flat().length }));

/** Two letters in the middle of a long word change places. */
const mistyped = (label) => label.replace(/([A-Za-z]{3})([a-z])([a-z])([a-z]{2,})/, '$1$3$2$4');
const spellings = (labels) =>
  fc.tuple(oneOf(...labels.split(', ')), fc.nat(7)).map(([label, slip]) => (slip === 0 ? mistyped(label) : label));

/** A field: its possible labels, and its value for a record. Null leaves it blank. */
const field = (labels, valueOf) => spellings(labels).map((label) => ({ label, valueOf }));
const sometimes = (arbitrary) => fc.oneof({ weight: 3, arbitrary: fc.constant([]) }, { weight: 1, arbitrary });
const JOB = field('Job, Job ID, JobID, ID, JID, PID, Job #, Job No., Process, job_id, Job Number', (row) => row.jobId);
const CLOCK = sometimes(field('Time, Clock', (row) => row.time));

const JOB_FIELDS = [
  JOB,
  CLOCK,
  sometimes(field('Pages, Size in Pages', (job) => job.pages)),
  field('Size, Job Size, Bytes, Size (bytes), SizeBytes, Sz, Mem Size, Size in Bytes', (job) => job.size),
  field(
    'Frames, Frames Allocated, Alloc Frames, # Frames, Page Frames, Frms, Alloc., Allotment, Pages Allocated, NumFrames',
    (job) => job.frames,
  ),
  field(
    'Frag, Int Frag, Internal Fragmentation, IntFrag, Frag (bytes), Wasted Bytes, I.Frag, IF',
    (job) => job.fragmentation,
  ),
  field(
    'Length, Ref Length, RefLen, Refs, String Length, Ref String, References, RS Len, Ref. Count, StrLen',
    (job) => job.length,
  ),
  field('Faults, Page Faults, PF, Total Faults, #Faults, PgFlts, Num Faults, Fault Count', (job) => job.faults),
  fc.oneof(
    fc.tuple(
      field(
        'Clean, Clean Replaced, Clean Pages, CleanRep, Cln, Clean Replacements, Replaced Clean, C-Repl',
        (job) => job.clean,
      ),
      field(
        'Dirty, Dirty Replaced, Dirty Pages, DirtyRep, Drt, Dirty Replacements, Replaced Dirty, D-Repl',
        (job) => job.dirty,
      ),
    ),
    field('Clean/Dirty, Replaced (clean/dirty)', (job) => `${job.clean}/${job.dirty}`),
  ),
  fc.oneof(
    field('Status, Termination, Term, Result, Exit Status, Outcome, Term Type, End', (job) =>
      job.isNormal ? 'NORMAL' : 'ABNORMAL',
    ),
    field('Message, Termination', (job) => (job.isNormal ? 'Normal termination' : 'Abnormal termination')),
    field('Normal, Normal?, Normal Term, OK, Success', (job) => job.isNormal),
    field('Abnormal, Error, Abend', (job) => (job.isNormal ? 'no' : 'yes')),
    field('Exit Code, Exit, Status', (job) => (job.isNormal ? 0 : 1)),
    field('Result, Status', (job) => (job.isNormal ? 'passed' : 'died')),
  ),
];

const ifReplaced = (valueOf) => (row) =>
  row.victimPage === null ? null : valueOf(row.victimReferenced, row.victimModified);
const status = (valueOf) =>
  field('Status, Page Status, Victim Status, State, Bits, Status of Victim', ifReplaced(valueOf));
const ROW_FIELDS = [
  JOB,
  CLOCK,
  fc.oneof(
    fc.tuple(
      field(
        'Placed, Page Placed, Placed Page, Page, New Page, Page In, In, Loaded, Page #, Incoming, Pg In, Faulting Page, Swapped In',
        (row) => row.page,
      ),
      field(
        'Replaced, Page Replaced, Replaced Page, Victim, Victim Page, Old Page, Page Out, Out, Evicted, Repl, Removed, Swapped Out',
        (row) => row.victimPage,
      ),
    ),
    field('Placed/Replaced, In/Out', (row) => `${row.page}/${row.victimPage ?? '-'}`),
    field('Page, Pages', (row) => (row.victimPage === null ? row.page : `${row.victimPage}->${row.page}`)),
  ),
  field('Frame, Frame #, Frame Number, Frm, Frame No, FrameID, Page Frame', (row) => row.frame),
  fc.oneof(
    status((r, m) => `${r ? '' : 'N'}R:${m ? '' : 'N'}M`),
    status((r, m) => `${Number(r)}${Number(m)}`),
    status((r, m) => `${r ? 'Ref' : 'Not Ref'} & ${m ? 'Mod' : 'Not Mod'}`),
    status((r, m) => `(${Number(r)},${Number(m)})`),
    status((r, m) => 2 * r + m + 1),
    status((r, m) => `${r ? 'hot' : 'cold'}-${m ? 'written' : 'untouched'}`),
    fc.tuple(
      field(
        'Ref, R, Referenced, Ref Bit, Referenced?, RefBit',
        ifReplaced((r) => r),
      ),
      field(
        'Mod, M, Modified, Mod Bit, Dirty, Dirty Bit',
        ifReplaced((_, m) => Number(m)),
      ),
    ),
  ),
];

const ROW_STYLES = [
  (cells, widths) => cells.map((cell, index) => cell.padEnd(widths[index] + 2)).join(''),
  (cells, widths) => cells.map((cell, index) => cell.padStart(widths[index] + 2)).join(''),
  (cells, widths) => `| ${cells.map((cell, index) => cell.padEnd(widths[index])).join(' | ')} |`,
  (cells) => cells.join('|'),
  (cells) => cells.join('\t'),
  (cells) => cells.map((cell) => (cell.includes(',') ? `"${cell}"` : cell)).join(),
];

const HEADINGS = {
  plain: (labels) => ({ key: [], lines: [labels] }),
  folded: (labels) => ({
    key: [],
    lines: [1, 2].map((part) => labels.map((label) => /^(?:(.*) )?(\S+)$/.exec(label)[part] ?? '')),
  }),
  numbered: (labels) => ({
    key: labels.map((label, index) => `(${index + 1}) ${label}`),
    lines: [labels.map((_, index) => `(${index + 1})`)],
  }),
};

/** A printer takes the fields and the records, and gives the lines above them and each record's text. */
const tables = fc
  .tuple(oneOf(...ROW_STYLES), oneOf('plain', 'plain', 'folded', 'numbered'), oneOf('-', '', 'N/A', '--', 'none'))
  .map(([style, heading, blank]) => (fields, records) => {
    const { key, lines } = HEADINGS[heading](fields.map(({ label }) => label));
    const rows = records.map((record) => fields.map(({ valueOf }) => String(valueOf(record) ?? blank)));
    const widths = fields.map((_, index) => Math.max(...[...lines, ...rows].map((cells) => cells[index].length)));
    return {
      head: [...key, ...lines.map((cells) => style(cells, widths))],
      body: rows.map((cells) => style(cells, widths)),
    };
  });

const labelled = fc
  .tuple(oneOf(': ', ' = ', '='), oneOf(', ', ' | ', '   ', '\t', '; ', '\n  '))
  .map(([mark, between]) => (fields, records) => {
    const inOrder = between.includes('\n')
      ? fields.toSorted(
          (a, b) =>
            Number(b.valueOf(records[0]) === records[0].jobId && /job|id|process/i.test(b.label)) -
            Number(a.valueOf(records[0]) === records[0].jobId && /job|id|process/i.test(a.label)),
        )
      : fields;
    return {
      head: [],
      body: records.map((record) =>
        inOrder
          .filter(({ valueOf }) => valueOf(record) !== null)
          .map(({ label, valueOf }) => label + mark + valueOf(record))
          .join(between),
      ),
    };
  });

const jsonLines = fc.constant((fields, records) => ({
  head: [],
  body: records.map((record) =>
    JSON.stringify(Object.fromEntries(fields.map(({ label, valueOf }) => [label, valueOf(record)]))),
  ),
}));

const printers = fc.oneof(
  { weight: 5, arbitrary: tables },
  { weight: 3, arbitrary: labelled },
  { weight: 1, arbitrary: jsonLines },
);
const titles = oneOf([], ['Phase II output', ''], ['CS 4323, 04/27/2017 10:15:02', '='.repeat(40)]);
const figures = oneOf(
  (count) => (count / 128).toFixed(3),
  (count) => `${((100 * count) / 128).toFixed(1)}%`,
  (count) => `${count}/128`,
  (count) => `${count} of 128 (${Math.round((100 * count) / 128)}%)`,
);
const snapshots = oneOf(
  (free, used) => `Memory utilization: free ${free}, occupied ${used}`,
  (free, used) => `*** ${used} allocated, ${free} free ***`,
  (free, used) => `Free frames: ${free}\nUsed frames: ${used}`,
  (free, used) =>
    `number of free frames divided by total = ${free}\nnumber of allocated frames divided by total = ${used}`,
  (free, used) => `Free              Occupied\n${free.padEnd(18)}${used}`,
);

export const memStatLayouts = fc
  .tuple(shuffled(JOB_FIELDS), printers, titles, figures, snapshots)
  .map(([fields, print, title, figure, snapshot]) => (jobs) => {
    const { head, body } = print(fields, jobs);
    const lines = jobs.flatMap(({ free }, index) =>
      free === null ? body[index] : [body[index], snapshot(figure(free), figure(128 - free))],
    );
    return [...title, ...head, ...lines, ''].join('\n');
  });

const writeBacks = oneOf(null, null, (row) => `  job ${row.jobId}: dirty page ${row.victimPage} written to disk`);

export const traceLayouts = fc
  .tuple(shuffled(ROW_FIELDS), printers, titles, writeBacks, oneOf(false, false, true))
  .map(([fields, print, title, writeBack, isGrouped]) => (trace) => {
    const rows = isGrouped ? trace.toSorted((a, b) => a.jobId - b.jobId) : trace;
    const { head, body } = print(fields, rows);
    const lines = rows.flatMap((row, index) =>
      writeBack && row.victimModified ? [writeBack(row), body[index]] : body[index],
    );
    return [...title, ...head, ...lines, ''].join('\n');
  });
