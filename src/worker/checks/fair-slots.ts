// Decides whose check starts next. Either purpose may use every slot, and when both wait, each gets half. Within a
// purpose, the sender with the fewest checks running goes first, and senders with as many take turns. So one who sends
// a hundred hanging programs holds no more slots than anyone else who waits.

import type { Checker, Purpose } from './checker.js';

export interface Ticket {
  purpose: Purpose;
  sender: string;
}

/** The first has the slot that is left over when both have as many, since a student is watching. */
const PURPOSES: readonly Purpose[] = ['practice', 'grading'];

/** Each sender's tickets in their order, with the function that starts each. Senders are in the order of their turns. */
type Turns = Map<string, Map<Ticket, () => void>>;

export class FairSlots {
  private readonly running: Record<Purpose, Set<Ticket>> = { grading: new Set(), practice: new Set() };
  private readonly waiting: Record<Purpose, Turns> = { grading: new Map(), practice: new Map() };

  constructor(private readonly checker: Pick<Checker, 'slots'>) {}

  /** Runs `work` when it is the ticket's turn. Rejects with the signal's reason if that comes first. */
  async run<Value>(ticket: Ticket, signal: AbortSignal, work: () => Promise<Value>): Promise<Value> {
    await this.waitForTurn(ticket, signal);
    try {
      return await work();
    } finally {
      this.running[ticket.purpose].delete(ticket);
      this.fill();
    }
  }

  /** 1 for the next of its purpose to start, going by the turns as they stand. Null if it is not waiting. */
  positionOf(ticket: Ticket): number | null {
    const turns = this.waiting[ticket.purpose];
    const round = [...(turns.get(ticket.sender)?.keys() ?? [])].indexOf(ticket);
    if (round < 0) return null;
    let position = 0;
    // The senders up to this one get one more turn than those after it.
    let turnsEach = round + 1;
    for (const [sender, tickets] of turns) {
      position += Math.min(tickets.size, turnsEach);
      if (sender === ticket.sender) turnsEach--;
    }
    return position;
  }

  /** Starts as many as there is room for. Call it when the number of slots has grown. */
  fill(): void {
    for (let purpose = this.nextPurpose(); purpose !== undefined; purpose = this.nextPurpose()) {
      const turns = this.waiting[purpose];
      const sender = this.nextSender(purpose);
      const tickets = turns.get(sender)!;
      const [ticket, start] = tickets.entries().next().value!;
      tickets.delete(ticket);
      turns.delete(sender);
      if (tickets.size > 0) turns.set(sender, tickets);
      this.running[purpose].add(ticket);
      start();
    }
  }

  /** A purpose with nothing running may go one past the slots, so that the other's hanging programs never stop it. */
  private nextPurpose(): Purpose | undefined {
    const { running, checker } = this;
    const [next] = PURPOSES.filter((purpose) => this.waiting[purpose].size > 0).sort(
      (a, b) => running[a].size - running[b].size,
    );
    if (next === undefined || checker.slots === 0) return undefined;
    return running[next].size === 0 || running.grading.size + running.practice.size < checker.slots ? next : undefined;
  }

  private nextSender(purpose: Purpose): string {
    const counts = new Map<string, number>();
    for (const { sender } of this.running[purpose]) counts.set(sender, (counts.get(sender) ?? 0) + 1);
    const runningOf = (sender: string): number => counts.get(sender) ?? 0;
    return [...this.waiting[purpose].keys()].reduce((best, next) => (runningOf(next) < runningOf(best) ? next : best));
  }

  private waitForTurn(ticket: Ticket, signal: AbortSignal): Promise<void> {
    signal.throwIfAborted();
    const turns = this.waiting[ticket.purpose];
    const tickets = turns.get(ticket.sender) ?? new Map<Ticket, () => void>();
    turns.set(ticket.sender, tickets);
    return new Promise((resolve, reject) => {
      const leave = (): void => {
        tickets.delete(ticket);
        if (tickets.size === 0) turns.delete(ticket.sender);
        reject(signal.reason as Error);
      };
      signal.addEventListener('abort', leave);
      tickets.set(ticket, () => {
        signal.removeEventListener('abort', leave);
        resolve();
      });
      this.fill();
    });
  }
}
