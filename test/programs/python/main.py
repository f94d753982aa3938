"""SYSTEM: a student's Phase II, for testing the grader. Usage: python3 main.py INPUT_FOLDER"""

import sys

from cpu import Cpu
from habits import has, pick
from loader import Loader, read_arrivals
from mem_manager import MemManager
from output import Output
from pager import Pager
from scheduler import Scheduler
from settings import setting

SNAPSHOT_EVERY = pick(
    setting("snapshotEvery"), {"snapshot-interval": setting("snapshotEvery") + 1, "snapshot-after-every-job": 1}
)


class System:
    def __init__(self, arrivals, output):
        self.output = output
        self.jobs = []  # in memory
        self.memory = MemManager()
        self.scheduler = Scheduler()
        self.loader = Loader(arrivals, self.memory, self.scheduler, output, self.jobs)
        self.cpu = Cpu(self.scheduler, Pager(self.memory, output, self.jobs))
        self.delivered = 0

    def run(self):
        if has("first-snapshot"):
            self.snapshot()
        if has("no-scheduler"):
            self.run_one_by_one()
        else:
            self.run_cycles()
        if has("final-snapshot"):
            self.snapshot()

    def run_one_by_one(self):
        for job in filter(None, self.loader.arrivals):
            self.cpu.run(job)
            self.deliver(job)

    def run_cycles(self):
        ended = True
        while True:
            self.scheduler.boost_if_due()
            self.scheduler.wake()
            unread = len(self.loader.arrivals)
            self.loader.load(ended or not self.scheduler.any_ready() or has("loader-every-cycle"))
            ended = False
            if self.scheduler.any_ready():
                ended = self.dispatch(self.scheduler.next_job())
            elif self.scheduler.blocked:
                self.scheduler.idle()
            elif len(self.loader.arrivals) == unread:
                return

    def dispatch(self, job):
        """Returns True if the job has ended."""
        if not self.cpu.run(job):
            return False
        self.jobs.remove(job)
        self.deliver(job)
        if not job.normal and has("error-stops-the-run"):
            sys.exit()
        return True

    def deliver(self, job):
        if not (has("last-job-not-reported") and self.nothing_left()):
            self.output.termination(job)
        counted = job.normal or not has("snapshot-counts-normal-only")
        self.delivered += counted
        due = counted and self.delivered % SNAPSHOT_EVERY == 0
        if due and has("snapshot-before-release"):
            self.snapshot()
        self.memory.release(job)
        if due and not has("snapshot-before-release"):
            self.snapshot()

    def nothing_left(self):
        return not (self.jobs or self.loader.job_queue or any(self.loader.arrivals))

    def snapshot(self):
        self.output.utilization(*self.memory.stats())


def main():
    if len(sys.argv) != 2:
        sys.exit("usage: python3 main.py INPUT_FOLDER")
    arrivals = read_arrivals(sys.argv[1])
    with Output() as output:
        System(arrivals, output).run()


if __name__ == "__main__":
    main()
