// A student's program, written apart from src so that it checks the grader rather than mirrors it.
// It runs two jobs at a time, a reference each in turn, which is a legal schedule but not ours.

import { generateBundle } from '../../src/bundle/generator/generate.js';
import { readBundle } from '../../src/bundle/read-bundle.js';

export function assignment(seed, options = {}) {
  const files = generateBundle({ seed, ...options });
  return {
    files,
    workload: readBundle(files).workload,
    texts: Object.fromEntries(files.map(({ name, bytes }) => [name, bytes.toString()])),
  };
}

const TIES = {
  'lowest-page': (a, b) => a.page - b.page,
  'highest-page': (a, b) => b.page - a.page,
  oldest: (a, b) => a.loadedAt - b.loadedAt,
  newest: (a, b) => b.loadedAt - a.loadedAt,
  'lowest-frame': (a, b) => a.frame - b.frame,
};

function* runJob([jobId, sizeBytes, file], references, freeFrames, trace, habits) {
  const {
    mistakes = [],
    victimTie = 'lowest-page',
    reloadedPage,
    invalidReferenceIsFault,
    framesColumn,
    abnormalLength,
  } = habits;
  const has = (mistake) => mistakes.includes(mistake);
  const pages = Math[has('pages-rounded-down') ? 'floor' : 'ceil'](sizeBytes / 256);
  const allotment = Math[has('allotment-rounded-down') ? 'floor' : 'ceil'](pages / 4);
  const classOf = ({ referenced, modified }) =>
    has('class-order-swapped') ? 2 * modified + referenced : 2 * referenced + modified;
  const order = has('wrong-policy')
    ? (a, b) => a.usedAt - b.usedAt
    : (a, b) => classOf(a) - classOf(b) || TIES[victimTie](a, b);
  const wasModified = new Set();
  let resident = [];
  let [faults, clean, dirty, position] = [0, 0, 0, 0];

  for (; position < references.length; position++) {
    yield;
    const [code, page] = [references[position][0], Number(references[position].slice(1))];
    if (!'prw'.includes(code)) break;
    if (!has('no-address-check') && page >= pages + Number(has('address-check-off-by-one'))) {
      if (invalidReferenceIsFault) faults++;
      break;
    }
    let entry = resident.find((other) => other.page === page);
    if (entry === undefined) {
      if (has('data-references-never-fault') && code !== 'p') continue;
      faults++;
      const victim = resident.length < allotment ? null : resident.toSorted(order)[0];
      const frame = victim?.frame ?? freeFrames.shift();
      const row = {
        jobId,
        page,
        frame,
        victimPage: victim?.page ?? null,
        victimReferenced: victim?.referenced ?? null,
        victimModified: victim?.modified ?? null,
      };
      if (victim !== null || !has('placements-not-traced')) trace.push(row);
      if (victim !== null) {
        if (victim.modified) dirty++;
        else clean++;
        if (victim.modified && reloadedPage === 'keeps-modified') wasModified.add(victim.page);
        resident = resident.filter((other) => other !== victim);
        for (const other of resident) {
          other.referenced &&= has('reference-bits-never-cleared');
          other.modified &&= !has('modified-bits-cleared');
        }
      }
      entry = { page, frame, loadedAt: position, referenced: false, modified: wasModified.has(page) };
      resident.push(entry);
      if (has('faulting-reference-skipped')) continue;
    }
    Object.assign(entry, { referenced: true, usedAt: position });
    entry.modified ||= code === 'w' || (code === 'r' && has('read-sets-modified'));
  }

  freeFrames.push(...resident.map(({ frame }) => frame));
  const isNormal = position === references.length;
  const lengths = { executed: position, 'executed-plus-one': position + 1 };
  if (has('clean-dirty-swapped')) [clean, dirty] = [dirty, clean];
  return {
    jobId,
    file,
    isNormal,
    badReference: references[position],
    size: sizeBytes,
    frames: framesColumn === 'used' ? resident.length : allotment,
    fragmentation: pages * 256 - sizeBytes || (has('fragmentation-of-full-page') ? 256 : 0),
    length: (isNormal ? undefined : lengths[abnormalLength]) ?? references.length,
    faults,
    clean,
    dirty,
  };
}

/** Each job comes with `free`, the free frames after it, if a snapshot is due then. */
export function runStudentProgram(texts, habits = {}) {
  const waiting = texts.arrivals
    .trim()
    .split('\n')
    .map((line) => line.split(/\s+/))
    .filter(([id]) => id !== '0');
  const freeFrames = Array.from({ length: 128 }, (_, frame) => frame);
  const [jobs, trace, running] = [[], [], []];
  while (waiting.length + running.length > 0) {
    if (running.length < 2 && waiting.length > 0) {
      const [id, size, file] = waiting.shift();
      running.push(runJob([Number(id), Number(size), file], texts[file].trim().split('\n'), freeFrames, trace, habits));
    }
    const job = running.shift();
    const { done, value } = job.next();
    if (done) jobs.push({ ...value, free: jobs.length % 4 === 3 ? freeFrames.length : null });
    else running.push(job);
  }
  return { jobs, trace };
}
