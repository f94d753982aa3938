"""CPU: runs a job until it blocks, ends or uses up its quantum."""

from habits import has, pick
from scheduler import QUANTA, note_io
from settings import setting

INSTRUCTION_TIME = setting("instructionTime")
FAULT_TIME = setting("pageFaultTime")
IO_TIME = pick(setting("ioTime"), {"io-time-in-total": max(0, setting("ioTime") - INSTRUCTION_TIME)})


class Cpu:
    """Each step returns True if the job has left the CPU for the blocked list."""

    def __init__(self, scheduler, pager):
        self.scheduler = scheduler
        self.pager = pager
        self.deadline = 0

    def run(self, job):
        """Gives the job one quantum. Returns True if it has ended."""
        self.deadline = self.scheduler.clock + QUANTA[0 if has("round-robin") else job.level]
        if has("reference-bits-cleared-at-dispatch"):
            job.referenced.clear()
        while job.normal and not job.finished():
            if self.quantum_over() and not has("no-scheduler"):
                self.scheduler.preempt(job)
                return False
            if self.step(job, *job.references[job.pc]):
                return False
        return True

    def quantum_over(self):
        return self.scheduler.clock >= self.deadline + has("quantum-ends-late") * INSTRUCTION_TIME

    def step(self, job, code, page):
        if code not in "prw" or not job.owns(page):
            return self.error(job, code, page)
        if job.would_fault(code, page):
            return self.fault(job, code, page)
        return self.wait(job, self.execute(job, code, page))

    def error(self, job, code, page):
        if has("crashes-on-invalid-page"):
            raise KeyError(page)
        if has("bad-reference-skipped"):
            job.pc += 1
            return False
        if has("invalid-reference-is-fault") and code in "prw":
            job.faults += 1
        job.normal = False
        return False

    def execute(self, job, code, page):
        """Returns the time for which the instruction blocks the job, or None if it does not."""
        job.touch(code, page)
        job.pc += 1
        self.scheduler.clock += INSTRUCTION_TIME
        if code == "p" or has("io-never-blocks") or job.finished() and has("final-io-skipped"):
            return None
        if has("io-holds-the-cpu"):
            self.scheduler.clock += IO_TIME
            self.deadline += IO_TIME
            return None
        note_io(job, self.quantum_over())
        return IO_TIME

    def fault(self, job, code, page):
        self.pager.fault(job, page)
        delay = None if has("faults-never-block") else FAULT_TIME
        if delay is not None and not has("fault-keeps-turns"):
            note_io(job, False)
        if has("faulting-reference-skipped"):
            job.pc += 1
        elif has("fault-completes-instruction"):
            io_time = self.execute(job, code, page)
            delay = io_time if delay is None else delay + (io_time or 0)
        elif has("fault-costs-instruction-time"):
            self.scheduler.clock += INSTRUCTION_TIME
        return self.wait(job, delay)

    def wait(self, job, duration):
        if duration is None or has("no-scheduler"):
            return False
        self.scheduler.block(job, duration)
        return True
