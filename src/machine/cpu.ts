// CPU: fetches, decodes and executes one job's references, and keeps the clock.

import type { Pcb } from './pcb.js';
import { INSTRUCTION, isLegalCode, WRITE } from './reference-string.js';
import type { BadReference } from './results.js';
import type { Settings } from './settings.js';

/** Why control returns to the SYSTEM. */
export type Interrupt = 'quantum-expired' | 'io-request' | 'page-fault' | 'finished' | BadReference;

export class Cpu {
  clock = 0;
  idleTime = 0;

  constructor(private readonly settings: Settings) {}

  idleUntil(time: number): void {
    this.idleTime += time - this.clock;
    this.clock = time;
  }

  /** Runs the job until an interrupt. After an error or a fault its program counter is on the reference at fault. */
  run(job: Pcb, quantum: number): Interrupt {
    const { references, pageTable } = job;
    const quantumEnd = this.clock + quantum;

    while (job.hasReferencesLeft) {
      if (this.clock >= quantumEnd) return 'quantum-expired';

      const code = references.codeAt(job.programCounter);
      const page = references.pageAt(job.programCounter);
      if (!isLegalCode(code)) return 'illegal-code';
      if (page < 0 || page >= pageTable.size) return 'address-out-of-range';
      if (!pageTable.isResident(page)) return pageTable.isValid(page) ? 'page-fault' : 'invalid-page';

      pageTable.touch(page, job.programCounter, code === WRITE);
      this.clock += this.settings.instructionTime;
      job.programCounter++;

      if (code !== INSTRUCTION && (job.hasReferencesLeft || this.settings.finalIo === 'wait')) return 'io-request';
    }
    return 'finished';
  }
}
