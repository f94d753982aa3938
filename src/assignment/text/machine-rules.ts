// The sections of the project text that define the machine. docs/machine.md says the same for instructors.

import { allotmentOf, fragmentationOf, pagesOf } from '../../machine/allotment.js';
import type { PolicyName } from '../../machine/replacer/policy-names.js';
import type { Settings } from '../../machine/settings.js';
import { counted, grouped } from '../../report/wording.js';
import type { Choices } from './choices.js';
import { bullets, numberedList, paragraphs, sentences, table } from './markdown.js';

const POLICIES: Record<PolicyName, { name: string; victim: string }> = {
  nru: {
    name: 'NRU (not recently used)',
    victim:
      'a page of the first of these classes that has one: neither referenced nor modified; modified but not referenced; referenced but not modified; both',
  },
  fifo: { name: 'FIFO (first in, first out)', victim: 'the page that was loaded earliest' },
  lru: { name: 'LRU (least recently used)', victim: 'the page whose last executed reference is the oldest' },
  mru: { name: 'MRU (most recently used)', victim: 'the page of the last reference that the job executed' },
  clock: {
    name: 'Clock (second chance)',
    victim:
      "found by the job's own hand. The job's frames form a ring, in the order that it got them, and the hand starts at the first. While the page under the hand has its reference bit set, clear that bit and move the hand on. The first page found with a clear bit is the victim, and the hand then moves one past it and stays there until the next replacement",
  },
  opt: {
    name: 'OPT (optimal)',
    victim:
      "the page whose next use is furthest off, looking no further than the job's first bad reference. Pages that are never used again are equally good",
  },
  random: { name: 'Random', victim: "any of the job's resident pages, drawn at random" },
};

const units = (time: number): string => counted(time, 'time unit');

export function machineSection(settings: Settings): string {
  const { frames, pageSize, pageTableEntries, maxJobs, quanta, turns } = settings;
  return paragraphs(
    '## The machine',
    table(
      ['Part', 'Value'],
      [
        ['Memory', `${counted(frames, 'frame')} of ${counted(pageSize, 'byte')}, numbered from 0`],
        ['Page table', `${grouped(pageTableEntries)} entries for each job`],
        ['Jobs in memory', `At most ${grouped(maxJobs)}`],
        ['Replacement', `${POLICIES[settings.policy].name}, within each job`],
        ['An instruction', units(settings.instructionTime)],
        ['I/O', units(settings.ioTime)],
        ['A page fault', units(settings.pageFaultTime)],
      ],
    ),
    `Ready jobs wait in ${counted(quanta.length, 'subqueue')}. Subqueue 1 is served first.`,
    table(
      ['Subqueue', ...quanta.map((_, index) => String(index + 1))],
      [
        ['Quantum', ...quanta],
        ['Turns', ...turns, 'no limit'],
      ],
    ),
    'An entry of a page table holds a frame number and four bits: _valid_ (the job has this page), _resident_ (it is in a frame), _referenced_ and _modified_. The _free frame table_ is a list of the frames that hold no page. It starts as every frame, in order.',
  );
}

export function rulesSection(settings: Settings, choices: Choices): string {
  return paragraphs(
    '## The rules',
    cycleRules(settings, choices),
    loaderRules(settings, choices),
    referenceRules(settings, choices),
    replacementRules(settings, choices),
    schedulerRules(settings, choices),
    endingRules(settings, choices),
  );
}

function cycleRules({ boostEvery }: Settings, choices: Choices): string {
  return paragraphs(
    '### The cycle',
    'The clock starts at 0, and only instructions and idling move it. Repeat these steps until `arrivals` has been read to its end, and no job is queued or in memory.',
    numberedList(
      boostEvery !== null &&
        `**Boost**, once, if the clock has reached a multiple of ${grouped(boostEvery)} that no earlier cycle had reached (0 does not count). Every job in memory moves to subqueue 1 with full turns. A blocked job stays blocked. The ready jobs line up subqueue by subqueue, each in its order.`,
      `**Wake.** Each blocked job whose wake time is at or before the clock joins the tail of its subqueue. ${choices.state('wakeOrder')}`,
      '**Load.** Run the loader.',
      '**Dispatch** the job at the head of the first subqueue that is not empty. It gets a whole quantum, and no other job preempts it. If no job is ready and one is blocked, move the clock on to the next wake time instead.',
    ),
  );
}

function allotmentRule(settings: Settings): string {
  const { pageSize, allocationDivisor, framesPerJob, pageTableEntries } = settings;
  const share =
    framesPerJob === null
      ? `its pages divided by ${grouped(allocationDivisor)}, rounded up`
      : `${grouped(framesPerJob)}, or its number of pages if that is smaller`;
  // The example is one page past an even share, and a little short of a whole page, so both roundings show.
  const size = Math.min(2 * allocationDivisor + 1, pageTableEntries) * pageSize - Math.floor(pageSize / 4);
  const pages = pagesOf(size, settings);
  return sentences(
    `A job's _pages_ are its size divided by ${grouped(pageSize)}, rounded up, and are numbered from 0. The unused bytes of its last page are its _fragmentation_.`,
    `Its _allotment_ is the most frames that it may hold: ${share}.`,
    `So a job of ${counted(size, 'byte')} has ${counted(pages, 'page')}, a fragmentation of ${grouped(fragmentationOf(size, pages, settings))} and an allotment of ${grouped(allotmentOf(pages, settings))}.`,
  );
}

function loaderRules(settings: Settings, choices: Choices): string {
  const { frames, maxJobs, usedUpBelow, pageTableEntries } = settings;
  const usedUp =
    usedUpBelow === 1 ? 'every frame is reserved' : `fewer than ${grouped(usedUpBelow)} frames are unreserved`;
  const tooLarge =
    allotmentOf(pageTableEntries, settings) > frames
      ? `more than ${counted(pageTableEntries, 'page')}, or an allotment above ${grouped(frames)},`
      : `more than ${counted(pageTableEntries, 'page')}`;
  return paragraphs(
    '### The loader',
    allotmentRule(settings),
    sentences(
      `Admitting a job _reserves_ its allotment, but loads nothing. A job _fits_ if its allotment and all that is reserved come to at most ${counted(frames, 'frame')}.`,
      choices.state('initialAdmission'),
      `The loader stops as soon as memory holds ${counted(maxJobs, 'job')}${usedUpBelow > 0 ? `, or ${usedUp}` : ''}. What it has not done by then waits for a later cycle that calls for it. Until it stops:`,
    ),
    numberedList(
      'It goes through the _job queue_, oldest first, and admits every job that fits.',
      `${choices.state('loaderRuns')} It goes on from the last line that it read, and admits each job that fits. One that does not fit joins the tail of the job queue, and the loader reads on. A line \`0 0\` is used up, and ends the reading for this cycle.`,
    ),
    `An admitted job gets a page table with its own pages valid and every other bit clear, and joins the tail of subqueue 1 with full turns. A job with ${tooLarge} could never run. Report it as \`rejected\` when it is read, and read on: it does not count as a job that ended.`,
  );
}

function referenceRules(settings: Settings, choices: Choices): string {
  const { pageTableEntries, pageFaultTime, instructionTime, ioTime } = settings;
  return paragraphs(
    '### Running a job',
    'A dispatched job takes its references in order. For each, do the first of these that applies.',
    numberedList(
      `**A bad reference** ends the job abnormally, at once and in no time. A reference is bad if its code is not \`p\`, \`r\` or \`w\`, or if the job has no such page. A page number may even lie outside the ${grouped(pageTableEntries)} entries of the table. ${choices.state('invalidReferenceIsFault')}`,
      `**A page fault**, if the page is not resident, whatever the code. While the job holds fewer frames than its allotment, it takes the frame at the head of the free frame table. After that it replaces one of its own pages. Load the page at once, with its reference bit clear, and write a row of the trace. No CPU time passes: the job blocks for ${units(pageFaultTime)}, and takes the same reference again at its next dispatch.`,
      `**Execute.** Set the page's reference bit, and for \`w\` its modified bit too. Add ${grouped(instructionTime)} to the clock.`,
    ),
    'After executing a reference, do the first of these that applies, or else take the next reference.',
    numberedList(
      `After \`r\` or \`w\`, the job does **I/O**: it blocks for ${units(ioTime)}, counted from the end of the instruction. ${choices.state('finalIo')}`,
      'With no references left, it ends normally.',
      'If it has run for its quantum or longer in this dispatch, it spends a turn, which may move it down. It then joins the tail of its subqueue, ahead of any job that the next cycle wakes.',
    ),
  );
}

function replacementRules({ policy }: Settings, choices: Choices): string {
  const hasTies = policy === 'nru' || policy === 'opt';
  return paragraphs(
    '### Replacing a page',
    sentences(`The _victim_ is ${POLICIES[policy].victim}.`, hasTies && choices.state('victimTie')),
    sentences(
      "The new page takes the victim's frame, and the trace gives the victim's two bits as they are when it is chosen.",
      policy === 'clock' && "So a victim's reference bit is always 0.",
      'A modified victim is written back to disk, in no extra time, and counts as a _dirty_ replacement. Any other is a _clean_ one.',
      choices.state('reloadedPage'),
    ),
    sentences(
      policy === 'clock'
        ? 'Only the hand clears reference bits.'
        : "After each replacement, clear the reference bits of all the job's pages.",
      'The pages that stay keep their modified bits. Filling a free frame is no replacement, and clears nothing.',
    ),
  );
}

function schedulerRules({ quanta }: Settings, choices: Choices): string | false {
  if (quanta.length === 1) return false;
  return paragraphs(
    '### Moving between subqueues',
    bullets(
      "A job that spends its last turn moves down one subqueue, and gets that subqueue's full turns. The last subqueue does not count turns.",
      `I/O from subqueue ${quanta.length}, the last, lifts the job to subqueue 1 with full turns.`,
      'I/O from any other subqueue, before the end of the quantum, keeps the job there and refills its turns.',
      choices.state('ioAtQuantumEnd'),
      choices.state('faultCountsAsIo'),
    ),
  );
}

function endingRules({ snapshotEvery }: Settings, choices: Choices): string {
  const when =
    snapshotEvery === 1 ? 'After each job' : `Each time that another ${grouped(snapshotEvery)} jobs have ended`;
  return paragraphs(
    '### When a job ends',
    sentences(
      'Whether it ends normally or abnormally, report the job, return its frames, and give up its whole reservation.',
      choices.state('releasedFrames'),
      `${when}, take a _snapshot_ of memory, once the frames are back.`,
    ),
  );
}
