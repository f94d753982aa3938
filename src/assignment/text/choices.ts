// The choices that a project may leave to its students, in words. The rules state the choice that the sample output
// follows. Unless the instructor has fixed it, they mark it as free, and the text lists what else is right.

import { readingChoices } from '../../grading/reading.js';
import type { Assignment } from '../assignment.js';
import { numberedList, paragraphs } from './markdown.js';

/** For each choice, a sentence for each of its values. */
const WORDING = {
  initialAdmission: {
    bytes:
      "The machine starts cautiously: in the first cycle only, a job fits only if the admitted jobs' sizes, with its own, come to no more bytes than memory has.",
    frames: "The jobs' sizes in bytes never limit admission.",
  },
  loaderRuns: {
    'when-needed':
      'It reads `arrivals` in the first cycle, in the cycle after a job ends, and whenever no job was ready after the Wake step, even if the job queue has since supplied one.',
    'every-cycle': 'The loader reads `arrivals` in every cycle.',
  },
  wakeOrder: {
    time: 'Jobs wake in the order of their wake times, and jobs with the same time in the order that they blocked.',
    fifo: 'Only the job that blocked earliest may wake. The others wait behind it even if they are due, and an idle clock moves to its wake time.',
  },
  finalIo: {
    wait: 'A job whose last reference is `r` or `w` blocks first, and ends at its next dispatch.',
    skip: 'A job whose last reference is `r` or `w` ends without blocking.',
  },
  faultCountsAsIo: {
    true: 'A page fault moves the job, or refills its turns, just as I/O before the end of the quantum does.',
    false: "A page fault leaves the job's subqueue and turns as they are.",
  },
  ioAtQuantumEnd: {
    'counts-turn': 'Above the last subqueue, I/O by the very instruction that uses up the quantum spends a turn.',
    'resets-turns': 'Above the last subqueue, I/O by the very instruction that uses up the quantum refills the turns.',
  },
  victimTie: {
    'lowest-page': 'Of equally good victims, the lowest page number goes.',
    'highest-page': 'Of equally good victims, the highest page number goes.',
    oldest: 'Of equally good victims, the one loaded earliest goes.',
  },
  reloadedPage: {
    clean: 'Writing a victim back clears its modified bit, so the page is clean when it is loaded again.',
    'keeps-modified': 'A victim keeps its modified bit, so the page is still dirty when it is loaded again.',
  },
  invalidReferenceIsFault: {
    false: 'A bad page number does not count as a page fault.',
    true: 'A bad page number counts as one page fault, though nothing is loaded. A bad code never does.',
  },
  releasedFrames: {
    tail: 'Returned frames join the tail of the free frame table, ordered by the page that each one held.',
    head: 'Returned frames are pushed on the head of the free frame table, ordered by the page that each one held.',
  },
  framesColumn: {
    allotted: "FRAMES is the job's allotment.",
    used: 'FRAMES is the number of frames that the job held when it ended.',
  },
  abnormalLength: {
    'whole-file': "LENGTH counts every reference in the job's file, even if the job ended abnormally.",
    executed: 'LENGTH counts the references that the job executed.',
    'executed-plus-one': 'LENGTH counts the references that the job executed, and a bad one that ended it.',
  },
  sizeUnit: {
    bytes: 'SIZE is in bytes.',
    pages: 'SIZE is in pages.',
  },
} satisfies Record<string, Record<string, string>>;

type Choice = keyof typeof WORDING;

const FREE_MARK = '†';

/** Words the choices of one assignment, and remembers which free ones the text has used. */
export class Choices {
  private readonly values: Record<Choice, string | boolean>;
  private readonly fixed: Set<string>;
  private readonly freeAndStated: Choice[] = [];

  constructor({ settings, rubric }: Assignment) {
    const { framesColumn, abnormalLength, sizeUnit } = readingChoices(settings, rubric.reading);
    this.values = {
      ...settings,
      framesColumn: framesColumn[0]!,
      abnormalLength: abnormalLength[0]!,
      sizeUnit: sizeUnit[0]!,
    };
    // The check named `schedule` asks for the machine's exact run, which leaves none of its settings free.
    const fixedSettings = (rubric.points.schedule ?? 0) > 0 ? settings : rubric.settings;
    this.fixed = new Set(Object.keys({ ...fixedSettings, ...rubric.reading }));
  }

  /** The choice as a rule. */
  state(choice: Choice): string {
    const wording: Record<string, string> = WORDING[choice];
    const sentence = wording[String(this.values[choice])]!;
    if (this.fixed.has(choice)) return sentence;
    this.freeAndStated.push(choice);
    return `${sentence} (${FREE_MARK}${this.freeAndStated.length})`;
  }

  /** What is also right, for each free choice stated so far. */
  section(): string {
    if (this.freeAndStated.length === 0)
      return '## Free choices\n\nThere are none: follow every rule as it is written.';
    return paragraphs(
      '## Free choices',
      `The sample output follows every rule as written. In place of a sentence marked ${FREE_MARK}, you may follow the one with its number here. It costs nothing, so long as your program always does the same.`,
      numberedList(...this.freeAndStated.map((choice) => this.alternativesTo(choice))),
    );
  }

  private alternativesTo(choice: Choice): string {
    if (choice === 'victimTie') return 'Of equally good victims, any may go.';
    if (choice === 'releasedFrames')
      return 'The free frame table may be kept in any order, and frames may be numbered from 1.';
    return Object.entries(WORDING[choice])
      .filter(([value]) => value !== String(this.values[choice]))
      .map(([, sentence]) => sentence)
      .join(' Or instead: ');
  }
}
