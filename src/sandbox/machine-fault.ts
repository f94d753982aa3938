// Failures of a run that are the grading machine's, and never the student's.

/** A program could not be run fairly. No score may be given or kept for that run. */
export class MachineFault extends Error {
  /** @param problem A sentence with no full stop. */
  constructor(problem: string) {
    super(`${problem}. That is no fault of the student's, and the work should be checked again.`);
  }
}

/** The sandbox failed before the program started. */
export class SandboxFault extends MachineFault {
  /** @param reason In the words of the tool that failed. */
  constructor(readonly reason: string) {
    super(`The sandbox did not start (${reason})`);
  }
}
