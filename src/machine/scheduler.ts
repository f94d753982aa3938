// The multilevel feedback scheduler: its subqueues, its blocked list, and the turns that move jobs between them.

import { BlockedList } from './blocked-list.js';
import type { Pcb } from './pcb.js';
import { PcbList } from './pcb-list.js';
import type { Settings } from './settings.js';

export class Scheduler {
  private readonly subqueues: PcbList[];
  private readonly lastSubqueue: number;
  private readonly blocked: BlockedList;
  private readyJobs = 0;

  constructor(private readonly settings: Settings) {
    this.subqueues = settings.quanta.map(() => new PcbList());
    this.lastSubqueue = settings.quanta.length - 1;
    this.blocked = new BlockedList(settings.wakeOrder);
  }

  get hasReadyJob(): boolean {
    return this.readyJobs > 0;
  }

  /** When the next blocked job may wake, or null when none is blocked. */
  get nextWakeTime(): number | null {
    return this.blocked.first?.wakeTime ?? null;
  }

  quantumOf(job: Pcb): number {
    return this.settings.quanta[job.subqueue]!;
  }

  /** A new job joins the first subqueue with full turns. */
  add(job: Pcb): void {
    this.moveTo(job, 0);
    this.makeReady(job);
  }

  wake(now: number): void {
    for (let job = this.blocked.takeIfDue(now); job !== null; job = this.blocked.takeIfDue(now)) this.makeReady(job);
  }

  /** Every job goes to the first subqueue with full turns. The ready ones line up subqueue by subqueue. */
  boost(): void {
    const ready: Pcb[] = [];
    for (let job = this.dispatch(); job !== null; job = this.dispatch()) ready.push(job);
    for (const job of ready) this.add(job);
    for (const job of this.blocked) this.moveTo(job, 0);
  }

  /** Takes the head of the first non-empty subqueue. */
  dispatch(): Pcb | null {
    if (this.readyJobs === 0) return null;
    let subqueue = 0;
    while (this.subqueues[subqueue]!.head === null) subqueue++;
    this.readyJobs--;
    return this.subqueues[subqueue]!.takeHead();
  }

  quantumExpired(job: Pcb): void {
    this.spendTurn(job);
    this.makeReady(job);
  }

  blockForIo(job: Pcb, now: number, timeUsed: number): void {
    const spendsTurn = timeUsed >= this.quantumOf(job) && this.settings.ioAtQuantumEnd === 'counts-turn';
    this.requestIo(job, spendsTurn);
    this.block(job, now, this.settings.ioTime);
  }

  /** A fault takes no CPU time, so as I/O it always comes before the quantum's end. */
  blockForPage(job: Pcb, now: number): void {
    if (this.settings.faultCountsAsIo) this.requestIo(job, false);
    this.block(job, now, this.settings.pageFaultTime);
  }

  private requestIo(job: Pcb, spendsTurn: boolean): void {
    if (job.subqueue === this.lastSubqueue) this.moveTo(job, 0);
    else if (spendsTurn) this.spendTurn(job);
    else this.moveTo(job, job.subqueue);
  }

  private spendTurn(job: Pcb): void {
    if (job.subqueue === this.lastSubqueue) return;
    job.turnsLeft--;
    if (job.turnsLeft === 0) this.moveTo(job, job.subqueue + 1);
  }

  /** Gives the job that subqueue's full turns. The last subqueue does not count them. */
  private moveTo(job: Pcb, subqueue: number): void {
    job.subqueue = subqueue;
    if (subqueue < this.lastSubqueue) job.turnsLeft = this.settings.turns[subqueue]!;
  }

  private block(job: Pcb, now: number, duration: number): void {
    job.wakeTime = now + duration;
    job.blockedTime += duration;
    this.blocked.add(job);
  }

  private makeReady(job: Pcb): void {
    this.subqueues[job.subqueue]!.append(job);
    this.readyJobs++;
  }
}
