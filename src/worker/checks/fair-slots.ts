// Decides whose check starts next. Either purpose may use every slot, and when both wait, each gets half. Within a
// purpose, senders take turns, so one who sends a hundred checks delays the next sender by only one.

import type { Checker, Purpose } from './checker.js';

export interface Ticket {
  purpose: Purpose;
  sender: string;
}

/** The first has the slot that is left over when both have as many, since a student is watching. */
const PURPOSES: readonly Purpose[] = ['practice', 'grading'];

/** Each sender's tickets in their order, with the function that starts each. The first sender is the next served. */
type Turns = Map<string, Map<Ticket, () => void>>;

export class FairSlots {
  private readonly running: Record<Purpose, number> = { grading: 0, practice: 0 };
  private readonly waiting: Record<Purpose, Turns> = { grading: new Map(), practice: new Map() };

  constructor(private readonly checker: Pick<Checker, 'slots'>) {}

  /** Runs `work` when it is the ticket's turn. Rejects with the signal's reason if that comes first. */
  async run<Value>(ticket: Ticket, signal: AbortSignal, work: () => Promise<Value>): Promise<Value> {
    await this.waitForTurn(ticket, signal);
    try {
      return await work();
    } finally {
      this.running[ticket.purpose]--;
      this.fill();
    }
  }

  /** 1 for the next of its purpose to start, unless new senders come. Null if it is not waiting. */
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
      const [sender, tickets] = turns.entries().next().value!;
      const [ticket, start] = tickets.entries().next().value!;
      tickets.delete(ticket);
      turns.delete(sender);
      if (tickets.size > 0) turns.set(sender, tickets);
      this.running[purpose]++;
      start();
    }
  }

  /** A purpose with nothing running may go one past the slots, so that the other's hanging programs never stop it. */
  private nextPurpose(): Purpose | undefined {
    const { running, checker } = this;
    const [next] = PURPOSES.filter((purpose) => this.waiting[purpose].size > 0).sort((a, b) => running[a] - running[b]);
    if (next === undefined || checker.slots === 0) return undefined;
    return running[next] === 0 || running.grading + running.practice < checker.slots ? next : undefined;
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
