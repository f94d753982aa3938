// The step of a right run that makes one job, the winner, end before another, its rival.

import { allotmentOf, pagesOf } from '../../machine/allotment.js';
import type { Pcb } from '../../machine/pcb.js';
import type { Settings } from '../../machine/settings.js';
import { type JobRequest, jobsOf, type Workload } from '../../machine/workload.js';
import { counted } from '../../report/wording.js';
import type { Move, ScheduleLog } from './schedule-log.js';

/** A lead in the subqueues, or time spent blocked, decides the race only if it lasts this share of the run. */
const MIN_DECIDING_SHARE = 0.25;

export interface Race {
  workload: Workload;
  settings: Settings;
  /** It runs until the winner ends. */
  log: ScheduleLog;
  winner: Pcb;
  rival: JobRequest;
}

export interface Step {
  time: number;
  /** What happens then, as the rest of a sentence that starts with the time. */
  text: string;
}

/** @param isAboutLoader Whether the case tests when jobs are loaded, whatever the scheduler then does. */
export function decidingStep(race: Race, isAboutLoader: boolean): Step {
  const rival = race.log.jobs.get(race.rival.jobId);
  if (rival === undefined || rival.admittedAt > race.winner.admittedAt || isAboutLoader) return loading(race);
  return leadInSubqueues(race, rival) ?? blocking(race, rival) ?? takingTurns(race, rival);
}

/** Who is in memory once the winner is loaded, and why an earlier job or the rival is not. */
function loading({ workload, settings, log, winner, rival }: Race): Step {
  const time = winner.admittedAt;
  const isLoaded = ({ jobId }: JobRequest): boolean => (log.jobs.get(jobId)?.admittedAt ?? Infinity) <= time;
  const hasEnded = ({ jobId }: Pick<Pcb, 'jobId'>): boolean => (log.endings.get(jobId) ?? Infinity) <= time;
  const inMemory = [...log.jobs.values()].filter((job) => job.admittedAt <= time && !hasEnded(job));
  const reserved = inMemory.reduce((total, { allotment }) => total + allotment, 0);
  const loaded = `job ${winner.jobId} is loaded. Memory then holds ${counted(inMemory.length, 'job')}, of at most ${settings.maxJobs}, whose shares take ${reserved} of the ${settings.frames} frames.`;

  const arrivals = jobsOf(workload);
  const passed = arrivals.slice(0, arrivals.indexOf(winner.request)).find((job) => !isLoaded(job) && !hasEnded(job));
  const waiting = isLoaded(rival) ? passed : rival;
  if (waiting === undefined) return { time, text: loaded };
  const needed = allotmentOf(pagesOf(waiting.sizeBytes, settings), settings);
  const reason =
    inMemory.length === settings.maxJobs
      ? 'must wait until a job ends'
      : needed > settings.frames - reserved
        ? `needs ${counted(needed, 'frame')}, so it waits in the job queue`
        : "waits for the loader's next pass";
  return { time, text: `${loaded} Job ${waiting.jobId} ${reason}.` };
}

/** The move that starts the winner's first long time in an earlier subqueue than its rival's. */
function leadInSubqueues({ settings, log, winner }: Race, rival: Pcb): Step | null {
  const moves = log.moves.filter(({ jobId }) => jobId === winner.jobId || jobId === rival.jobId);
  const subqueueOf = new Map<number, number>();
  const leads: { move: Move; until: number; winnerIn: number; rivalIn: number }[] = [];
  let wasAhead = false;
  for (const move of moves) {
    subqueueOf.set(move.jobId, move.subqueue);
    const winnerIn = subqueueOf.get(winner.jobId) ?? Infinity;
    const rivalIn = subqueueOf.get(rival.jobId) ?? 0;
    const isAhead = winnerIn < rivalIn;
    if (isAhead && !wasAhead) leads.push({ move, until: log.end, winnerIn, rivalIn });
    if (wasAhead && !isAhead) leads.at(-1)!.until = move.time;
    wasAhead = isAhead;
  }
  const lengthOf = ({ move, until }: (typeof leads)[number]): number => until - move.time;
  const total = leads.reduce((sum, lead) => sum + lengthOf(lead), 0);
  if (leads.length === 0 || total < MIN_DECIDING_SHARE * log.end) return null;

  // Jobs that sink side by side lead each other for a moment, which decides nothing.
  const longest = leads.reduce((most, lead) => Math.max(most, lengthOf(lead)), 0);
  const lasting = leads.filter((lead) => 2 * lengthOf(lead) >= longest);
  const { move, winnerIn, rivalIn } = lasting[0]!;
  const repeats = lasting.length > 1 ? ` Job ${winner.jobId} gets ahead like this ${lasting.length} times.` : '';
  const other =
    move.jobId === winner.jobId
      ? `Job ${rival.jobId} is in subqueue ${rivalIn + 1}`
      : `Job ${winner.jobId} is still in subqueue ${winnerIn + 1}${whyItStays(log, winner, move.time)}`;
  const result = `job ${rival.jobId} now runs only while job ${winner.jobId} is blocked`;
  return { time: move.time, text: `${moveInWords(move, settings)}. ${other}, so ${result}.${repeats}` };
}

function moveInWords({ jobId, subqueue, cause }: Move, { quanta, turns }: Settings): string {
  if (cause === 'loaded') return `job ${jobId} is loaded, and starts in subqueue 1`;
  if (cause === 'boost') return `a boost moves job ${jobId} up to subqueue 1`;
  const from = cause.subqueue;
  if (subqueue > from)
    return `job ${jobId} has used up its ${counted(turns[from]!, 'turn')} of ${counted(quanta[from]!, 'unit')} in subqueue ${from + 1}, and moves down to subqueue ${subqueue + 1}`;
  const request = cause.interrupt === 'io-request' ? 'asks for I/O' : 'has a page fault';
  return `job ${jobId} ${request} in the last subqueue, and moves up to subqueue 1`;
}

function whyItStays({ dispatches }: ScheduleLog, winner: Pcb, time: number): string {
  const last = dispatches.findLast(({ jobId, to }) => jobId === winner.jobId && to <= time);
  return last === undefined || last.interrupt === 'quantum-expired' ? '' : ' (it blocks before its turns are used up)';
}

/** The rival's first wait for the device that holds it up most. */
function blocking({ settings, log }: Race, rival: Pcb): Step | null {
  const waits = [
    { interrupt: 'io-request', request: 'asks for I/O', units: settings.ioTime },
    { interrupt: 'page-fault', request: 'has a page fault', units: settings.pageFaultTime },
  ].map((wait) => {
    const blocks = log.dispatches.filter(
      ({ jobId, interrupt }) => jobId === rival.jobId && interrupt === wait.interrupt,
    );
    return { ...wait, blocks };
  });
  const { request, units, blocks } = waits.sort((a, b) => b.blocks.length * b.units - a.blocks.length * a.units)[0]!;
  if (blocks.length < 2 || blocks.length * units < MIN_DECIDING_SHARE * log.end) return null;
  return {
    time: blocks[0]!.to,
    text: `job ${rival.jobId} ${request}, and is blocked for ${counted(units, 'unit')} while other jobs run. That happens to it ${counted(blocks.length, 'time')}.`,
  };
}

/** Neither job is ahead for long, so the winner wins by needing less of the CPU. */
function takingTurns({ settings, log, winner }: Race, rival: Pcb): Step {
  const own = log.dispatches.filter(({ jobId }) => jobId === rival.jobId);
  const preempted = own.find(({ interrupt }) => interrupt === 'quantum-expired');
  const shared = `so job ${winner.jobId} gets its turns too`;
  if (preempted === undefined)
    return { time: own[0]?.to ?? rival.admittedAt, text: `job ${rival.jobId} waits off the CPU, ${shared}.` };
  const quantum = counted(settings.quanta[preempted.subqueue]!, 'unit');
  return {
    time: preempted.to,
    text: `job ${rival.jobId}'s quantum of ${quantum} ends. It leaves the CPU for the tail of its subqueue, ${shared}.`,
  };
}
