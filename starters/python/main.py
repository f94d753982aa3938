"""Starter code: it reads the input and writes the standard format. The simulation is yours to write.

Run it on a case with: python3 main.py FOLDER
"""

import os
import sys
from dataclasses import dataclass

import settings


@dataclass
class Job:
    id: int
    size: int  # In bytes.
    references: list  # Pairs of a code and a page, such as ("w", 5).

    # What mem_stat reports. Your simulation fills these in.
    frames: int = 0
    fragmentation: int = 0
    faults: int = 0
    clean: int = 0
    dirty: int = 0


def read_references(path):
    with open(path) as file:
        return [(word[0], int(word[1:])) for word in file.read().split()]


def read_arrivals(folder):
    """The lines of arrivals, in order: a Job for each job, and None for each line "0 0"."""
    with open(os.path.join(folder, "arrivals")) as file:
        lines = [line.split() for line in file if line.strip()]
    arrivals = []
    for fields in lines:
        job_id, size = int(fields[0]), int(fields[1])
        if job_id == 0 and size == 0:
            arrivals.append(None)
        else:
            arrivals.append(Job(job_id, size, read_references(os.path.join(folder, fields[2]))))
    return arrivals


class Output:
    """Writes the rows of mem_stat and trace."""

    def __init__(self, mem_stat, trace):
        self.mem_stat = mem_stat
        self.trace = trace
        print("pagelab mem_stat", file=mem_stat)
        print("pagelab trace", file=trace)

    def job(self, job, outcome):
        """The outcome is "normal", "abnormal" or "rejected"."""
        print("job", job.id, outcome, job.size, job.frames, job.fragmentation, len(job.references),
              job.faults, job.clean, job.dirty, file=self.mem_stat)

    def snapshot(self, free, occupied):
        """Both are shares of all frames, from 0 to 1."""
        print(f"snapshot {free:.4f} {occupied:.4f}", file=self.mem_stat)

    def load(self, job, page, frame, victim=-1, referenced=False, modified=False):
        """Leave out the last three for a free frame."""
        print(job.id, page, frame, victim, int(referenced), int(modified), file=self.trace)


def simulate(arrivals, output):
    # TODO: Replace this with the machine of HANDOUT.md. Its numbers are in settings.py, such as settings.FRAMES.
    for job in arrivals:
        if job is not None:
            output.job(job, "normal")


def main():
    folder = sys.argv[1] if len(sys.argv) > 1 else "."
    arrivals = read_arrivals(folder)
    with open("mem_stat", "w") as mem_stat, open("trace", "w") as trace:
        simulate(arrivals, Output(mem_stat, trace))


if __name__ == "__main__":
    main()
