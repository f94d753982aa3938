// A small input for the assignment's machine, which the simulator works through one dispatch at a time.

import { readBundle } from '../../bundle/read-bundle.js';
import { filesOf, numbered } from '../../bundle/handout-files.js';
import { asBuffer, type BundleFile } from '../../input/bundle-file.js';
import { allotmentOf, isTooLarge } from '../../machine/allotment.js';
import type { Interrupt } from '../../machine/cpu.js';
import type { Pcb } from '../../machine/pcb.js';
import type { TraceRow } from '../../machine/results.js';
import type { Settings } from '../../machine/settings.js';
import type { Sink } from '../../machine/sink.js';
import { System } from '../../machine/system.js';
import { explainVictim } from '../../report/explain-fault.js';
import { type ResidentPage, residentPagesOf } from '../../report/resident-pages.js';
import { counted, listed } from '../../report/wording.js';
import type { Assignment } from '../assignment.js';
import { sampleOutput } from './sample-output.js';
import { code, codeBlock, paragraphs, sentences, table } from './markdown.js';

/** Filling a larger allotment, to show a replacement, would take too many steps. */
const MAX_ALLOTMENT = 8;
/** Likewise for using up a quantum. */
const MAX_INSTRUCTIONS = 16;
/** The first job uses this many pages beyond its allotment, so it shows two replacements. */
const EXTRA_PAGES = 2;

/** Two jobs. The first fills its frames and replaces pages. The second uses up a quantum, and ends at a bad page. */
export function exampleFiles(settings: Settings): BundleFile[] {
  const pages = pagesOfFirstJob(settings);
  const filling = Math.min(allotmentOf(pages, settings), MAX_ALLOTMENT);
  const loads = Array.from({ length: Math.min(pages, filling + EXTRA_PAGES) }, (_, page) => `p${page}`);
  const instructions = Math.min(Math.ceil(settings.quanta[0]! / settings.instructionTime) + 1, MAX_INSTRUCTIONS);
  const sizeOf = (count: number): number => count * settings.pageSize - Math.floor(settings.pageSize / 3);
  return filesOf(
    numbered([
      { sizeBytes: sizeOf(pages), references: ['w0', ...loads.slice(1, filling), 'p0', ...loads.slice(filling)] },
      { sizeBytes: sizeOf(1), references: [...Array<string>(instructions).fill('p0'), 'p1'] },
    ]),
  );
}

/** The smallest job that must choose between victims, or else a small one that the machine can run. */
function pagesOfFirstJob(settings: Settings): number {
  const largest = Math.min(settings.pageTableEntries, MAX_ALLOTMENT * settings.allocationDivisor + EXTRA_PAGES);
  const runnable = Array.from({ length: largest }, (_, index) => index + 1).filter(
    (pages) => !isTooLarge(pages, settings),
  );
  const replacing = runnable.filter((pages) => pages >= allotmentOf(pages, settings) + EXTRA_PAGES);
  return replacing.find((pages) => allotmentOf(pages, settings) > 1) ?? replacing[0] ?? runnable.slice(0, 3).at(-1)!;
}

/** Each file of the input, for the section that explains the format. */
export function exampleInputText(settings: Settings): string {
  const [arrivals, ...strings] = exampleFiles(settings).map(({ name, bytes }) => ({
    name,
    text: asBuffer(bytes).toString(),
  }));
  const contents = strings.map(({ name, text }) => `${code(name)} holds ${code(text.trim())}`);
  return paragraphs(
    'The worked example below has this `arrivals`:',
    codeBlock(arrivals!.text),
    `With one reference to a line, ${listed(contents)}.`,
  );
}

export function workedExampleSection(assignment: Assignment): string {
  const { settings } = assignment;
  const files = exampleFiles(settings);
  const { workload } = readBundle(files);
  const { memStat, trace } = sampleOutput(files, assignment);
  const narrator = new Narrator(settings);
  const system = new System(workload, settings, narrator);
  const rows: (string | number)[][] = [];
  while (!system.isFinished) {
    system.run(1);
    rows.push(...narrator.takeRow());
  }
  return paragraphs(
    '## A worked example',
    `This is the input shown above. ${narrator.admissions.join(' ')} Each row is one dispatch, and where the time jumps, the CPU was idle.`,
    table(['Time', 'Job', 'Subqueue', 'Executes', 'Then'], rows),
    'So the two files are:',
    ...[memStat, trace].map((text) => codeBlock(text.replace(/^#.*\n/gm, ''))),
  );
}

interface Dispatch {
  job: Pcb;
  from: number;
  to: number;
  subqueue: number;
  interrupt: Interrupt;
  /** From before a fault was handled. */
  resident: ResidentPage[];
  loaded?: TraceRow;
}

class Narrator implements Sink {
  readonly admissions: string[] = [];
  private dispatch: Dispatch | null = null;
  private wasBoosted = false;
  /** For each job, how many of its references earlier rows have shown. */
  private readonly shown = new Map<Pcb, number>();

  constructor(private readonly settings: Settings) {}

  jobAdmitted({ jobId, pages, allotment, admittedAt }: Pcb): void {
    this.admissions.push(
      `Job ${jobId} has ${counted(pages, 'page')} and an allotment of ${allotment}, and is admitted at time ${admittedAt}.`,
    );
  }

  boosting(): void {
    this.wasBoosted = true;
  }

  jobRan(job: Pcb, from: number, to: number, interrupt: Interrupt): void {
    this.dispatch = { job, from, to, subqueue: job.subqueue, interrupt, resident: residentPagesOf(job.pageTable) };
  }

  pageLoaded(row: TraceRow): void {
    this.dispatch!.loaded = row;
  }

  /** Call after each cycle. An idle cycle has no row. */
  takeRow(): (string | number)[][] {
    const { dispatch } = this;
    if (dispatch === null) return [];
    const { job, from, to, subqueue } = dispatch;
    const first = this.shown.get(job) ?? 0;
    const executed = Array.from({ length: job.programCounter - first }, (_, index) =>
      job.references.textAt(first + index),
    );
    const time = sentences(from === to ? String(from) : `${from}–${to}`, this.wasBoosted && '(after a boost)');
    this.shown.set(job, job.programCounter);
    this.dispatch = null;
    this.wasBoosted = false;
    return [
      [time, job.jobId, subqueue + 1, executed.length === 0 ? '' : code(executed.join(' ')), this.outcomeOf(dispatch)],
    ];
  }

  private outcomeOf(dispatch: Dispatch): string {
    const { job, subqueue, interrupt } = dispatch;
    const move = job.subqueue !== subqueue && `It moves to subqueue ${job.subqueue + 1}.`;
    switch (interrupt) {
      case 'page-fault':
        return sentences(this.faultText(dispatch), `Blocked until ${job.wakeTime}.`, move);
      case 'io-request':
        return sentences(`I/O. Blocked until ${job.wakeTime}.`, move);
      case 'quantum-expired': {
        const countsTurns = move === false && subqueue < this.settings.turns.length;
        return sentences(
          'Its quantum is used up.',
          countsTurns && `It has ${counted(job.turnsLeft, 'turn')} left.`,
          move,
        );
      }
      case 'finished':
        return 'It ends normally.';
      default:
        return `${code(job.references.textAt(job.programCounter))} is a page that it does not have. It ends abnormally.`;
    }
  }

  private faultText({ job, resident, loaded }: Dispatch): string {
    const { page, frame, victimPage, reference } = loaded!;
    const fault = `${code(job.references.textAt(reference - 1))} faults.`;
    if (victimPage === null) return `${fault} Page ${page} takes free frame ${frame}.`;
    const reason = explainVictim({ job, reference, resident, settings: this.settings }, victimPage);
    return `${fault} ${reason} Page ${page} takes its frame, ${frame}.`;
  }
}
