// CPU: fetches, decodes and executes one job's references, and keeps the clock.

import type { PageTable } from './page-table.js';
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
    const { instructionTime } = this.settings;
    const quantumEnd = job.programCounter + Math.ceil(quantum / instructionTime);
    // As in hardware, the program counter is a register until the interrupt saves it.
    let { programCounter } = job;
    let interrupt: Interrupt = 'finished';

    while (programCounter < references.length) {
      if (programCounter === quantumEnd) {
        interrupt = 'quantum-expired';
        break;
      }
      const code = references.codeAt(programCounter);
      const page = references.pageAt(programCounter);
      if (!isLegalCode(code) || page < 0 || page >= pageTable.size || !pageTable.isResident(page)) {
        interrupt = trapFor(code, page, pageTable);
        break;
      }
      // The same instruction reference again only sets the same bit again, so a run of them takes one step.
      programCounter = code === INSTRUCTION ? references.endOfRun(programCounter, quantumEnd) : programCounter + 1;
      pageTable.touch(page, programCounter - 1, code === WRITE);
      if (code !== INSTRUCTION && (programCounter < references.length || this.settings.finalIo === 'wait')) {
        interrupt = 'io-request';
        break;
      }
    }
    this.clock += (programCounter - job.programCounter) * instructionTime;
    job.programCounter = programCounter;
    return interrupt;
  }
}

/** Why a reference cannot execute, in the order in which the checks are made. */
function trapFor(code: number, page: number, pageTable: PageTable): Interrupt {
  if (!isLegalCode(code)) return 'illegal-code';
  if (page < 0 || page >= pageTable.size) return 'address-out-of-range';
  return pageTable.isValid(page) ? 'page-fault' : 'invalid-page';
}
