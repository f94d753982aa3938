// The evidence behind points that were lost for the frames in an inferred trace.

import type { Leftover, TraceLine } from '../../submission/records.js';
import type { ComparedWork } from '../checks/check.js';
import type { PagedWork } from '../model/version.js';
import { Agreement, chanceDoubtAt, type Doubt, doubtAt } from './doubt.js';

const NOT_FOUND = 'Other rows give their frame, but none could be found for this one.';
const UNCONFIRMED = 'A number here was taken for the frame, but its column does not behave as frames do.';
const SPARE_FRAME = 'A number on this line was not understood, and may be the frame.';

export class FrameEvidence {
  private readonly agreement = new Agreement();
  private givesFrames = false;

  /** No one frame is expected, so a column agrees when a replacement uses the frame that its victim was given. */
  constructor(jobs: PagedWork[]) {
    for (const { trace } of jobs) {
      const loadedBy = new Map<number | null | undefined, TraceLine>();
      for (const row of trace.filter(({ frame }) => frame !== undefined)) {
        const column = row.source!.columnOf('frame');
        const earlier = loadedBy.get(row.victim);
        this.givesFrames = true;
        if (earlier !== undefined || column.isPlain) this.agreement.add(column, (earlier ?? row).frame === row.frame);
        if (earlier?.victim === null)
          this.agreement.add(earlier.source!.columnOf('frame'), earlier.frame === row.frame);
        loadedBy.set(row.page, row);
      }
    }
  }

  /** A frame is wrong because of some earlier row, and that one may be the misread one. */
  doubtAbout(row: TraceLine, { submission: { trace }, settings }: ComparedWork): Doubt | undefined {
    if (row.frame === undefined && this.givesFrames) return doubtAt('trace', row.line, NOT_FOUND);
    const before = trace.slice(0, trace.indexOf(row));
    const lastInFrame = before.findLast(({ frame }) => frame === row.frame);
    const loadedVictim = before.findLast(({ jobId, page }) => jobId === row.jobId && page === row.victim);
    const involved = [row, lastInFrame, loadedVictim].filter((one) => one !== undefined);
    const unconfirmed = involved.find(
      ({ frame, source }) => frame !== undefined && !this.agreement.holdsRepeatedly(source!.columnOf('frame')),
    );
    if (unconfirmed !== undefined) return doubtAt('trace', unconfirmed.line, UNCONFIRMED);

    // If the row's frame is not its victim's, only the one or the other can be right. Else any number could be.
    const disputed =
      loadedVictim === undefined || loadedVictim.frame === row.frame ? null : [row.frame, loadedVictim.frame];
    const mayBeFrame = ({ numbers, unknown }: Leftover): boolean =>
      disputed === null
        ? unknown.some((number) => number <= settings.frames)
        : numbers.some((number) => disputed.includes(number));
    const rival = involved.flatMap(({ source }) => source!.leftovers()).find(mayBeFrame);
    return rival && chanceDoubtAt('trace', rival.line, SPARE_FRAME);
  }
}
