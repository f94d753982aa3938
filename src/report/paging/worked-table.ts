// A short string worked step by step under one policy: the textbook's table, with the reason for each step.

import { labelOf } from '../../bundle/trace/page-reader.js';
import { DEFAULT_SETTINGS } from '../../machine/default-settings.js';
import type { PageTable } from '../../machine/page-table.js';
import { LoneProcess } from '../../machine/paging/lone-process.js';
import { ReferenceString, WRITE } from '../../machine/reference-string.js';
import type { PolicyName } from '../../machine/replacer/policy-names.js';
import { explainVictim, type Replacement } from '../explain-fault.js';
import type { ResidentPage } from '../resident-pages.js';
import { judgeChoices } from './choices.js';
import type { Exercise, WorkedStep, WorkedTable } from './schemas.js';
import type { ShortString } from './totals.js';

export function referencesOf({ words, names, layout }: ShortString): Exercise['references'] {
  const string = new ReferenceString(words);
  return Array.from(words, (_, index) => ({
    page: labelOf(names.nameOf(string.pageAt(index)), layout),
    isWrite: string.codeAt(index) === WRITE,
  }));
}

export function workTable(string: ShortString, policy: PolicyName, frames: number, seed = 0): WorkedTable {
  const { words, names, layout } = string;
  const settings = { ...DEFAULT_SETTINGS, policy, seed };
  const process = new LoneProcess(frames, settings, names, new ReferenceString(words));
  const { job } = process;
  const label = (page: number): string => labelOf(names.nameOf(page), layout);
  let hand = 0;

  const steps = Array.from(words, (_, index): WorkedStep => {
    const page = job.references.pageAt(index);
    const isFault = !job.pageTable.isResident(page);
    const before = framesOf(job.pageTable);
    // Taken first, since a replacement clears the reference bits that some ties depend on.
    const ties = before.map((one) => before.map((other) => process.policy.ties?.(one.page, other.page) === true));
    process.run(new ReferenceString(words.subarray(index, index + 1)));

    const after = framesOf(job.pageTable);
    const frame = job.pageTable.frameOf(page);
    const victim = isFault ? before[frame] : undefined;
    const replacement: Replacement = { job, reference: index + 1, resident: before, settings };
    const choices = victim === undefined ? [] : judgeChoices(replacement, { victim, ties: ties[frame]!, hand, label });
    if (victim !== undefined) hand = (frame + 1) % frames;
    const withoutVictim = isFault ? `takes frame ${frame}, which is free` : `is in frame ${frame} already: a hit`;
    return {
      isFault,
      frame,
      frames: Array.from({ length: frames }, (_free, at) => (at < after.length ? label(after[at]!.page) : null)),
      victim: victim === undefined ? null : label(victim.page),
      isWriteBack: victim?.modified ?? false,
      explanation:
        victim === undefined
          ? `Page ${label(page)} ${withoutVictim}.`
          : explainVictim(replacement, victim.page, label(victim.page)),
      bits: ['clock', 'nru'].includes(policy)
        ? after.map(({ referenced, modified }) => ({ referenced, modified }))
        : null,
      hand: policy === 'clock' ? hand : null,
      choices,
    };
  });
  return { policy, frames, faults: process.faults, writeBacks: process.writeBacks, steps };
}

/** In order of frame. */
function framesOf(pageTable: PageTable): ResidentPage[] {
  return pageTable.residentPages.map((page, frame) => ({
    page,
    frame,
    referenced: pageTable.isReferenced(page),
    modified: pageTable.isModified(page),
  }));
}
