"""LOADER: reads the arrivals file and admits jobs as memory allows."""

import os

from habits import has, pick
from mem_manager import FRAMES
from pcb import PAGE_SIZE, TABLE_ENTRIES, Job, read_references
from settings import setting

MAX_JOBS = pick(
    setting("maxJobs"),
    {
        "no-job-limit": float("inf"),
        "job-limit-one-more": setting("maxJobs") + 1,
        "job-limit-too-low": max(1, setting("maxJobs") * 2 // 3),
        "no-multiprogramming": 1,
    },
)


def read_arrivals(folder):
    """The jobs in order, with None for each `0 0` line."""
    with open(os.path.join(folder, "arrivals")) as file:
        lines = [line.split() for line in file if line.strip()]
    if has("last-job-dropped"):
        lines.pop()
    arrivals = []
    for words in lines:
        if int(words[0]) != 0 or has("crashes-on-zero-line"):
            arrivals.append(Job(int(words[0]), int(words[1]), read_references(os.path.join(folder, words[2]))))
        elif has("zero-line-ends-file"):
            break
        elif has("zero-line-is-a-job"):
            arrivals.append(Job(0, 0, []))
        elif not has("zero-lines-ignored"):
            arrivals.append(None)
    return arrivals


class Loader:
    def __init__(self, arrivals, memory, scheduler, output, jobs):
        self.arrivals = arrivals
        self.memory = memory
        self.scheduler = scheduler
        self.output = output
        self.jobs = jobs
        self.job_queue = []
        self.first_load = True

    def load(self, read_more):
        if not has("job-queue-never-retried"):
            self.try_job_queue()
        if read_more:
            self.try_arrivals()
        self.first_load = False

    def has_room(self):
        return len(self.jobs) < MAX_JOBS and not self.memory.used_up()

    def over_byte_limit(self, job):
        if not self.first_load or has("first-load-by-frames"):
            return False
        return sum(other.size for other in self.jobs) + job.size > FRAMES * PAGE_SIZE

    def admit(self, job):
        if self.over_byte_limit(job) or not self.memory.admit(job):
            return False
        self.jobs.append(job)
        self.scheduler.add(job)
        return True

    def try_job_queue(self):
        for job in list(self.job_queue):
            if not self.has_room():
                return
            if self.admit(job):
                self.job_queue.remove(job)
            elif has("stops-at-first-misfit"):
                return
            while has("hangs-on-full-job-queue") and job in self.job_queue:
                self.memory.admit(job)  # Waits for frames that no job can run to release.

    def try_arrivals(self):
        while self.arrivals and self.has_room():
            if self.job_queue and has("stops-at-first-misfit"):
                return
            job = self.arrivals.pop(0)
            if job is None:
                return
            if job.pages > TABLE_ENTRIES or job.allotment > FRAMES:
                self.output.rejection(job)
            elif not self.admit(job):
                if not has("misfit-dropped"):
                    self.job_queue.append(job)
                if has("first-load-stops-at-limit") and self.over_byte_limit(job):
                    return
                if has("stops-reading-at-misfit"):
                    return
