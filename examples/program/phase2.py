"""Phase II: demand paging under a multilevel feedback scheduler.

Usage: python3 phase2.py INPUT_FOLDER
Writes mem_stat and trace into the working folder.
"""

import os
import sys
from collections import deque

FRAMES, PAGE_SIZE, TABLE_ENTRIES, MAX_JOBS = 128, 256, 128, 15
INSTRUCTION_TIME, IO_TIME, FAULT_TIME = 2, 12, 10
QUANTA = (10, 16, 24, 40)
TURNS = (3, 5, 6, None)  # The last subqueue has no limit.
LAST = len(QUANTA) - 1

JOB_ROW = "{:>3}  {:<11}  {:>5}  {:>6}  {:>13}  {:>10}  {:>6}  {:>5}  {:>5}\n"
JOB_HEADINGS = ("Job", "Termination", "Size", "Frames", "Fragmentation", "References", "Faults", "Clean", "Dirty")
TRACE_ROW = "{:>3}  {:>6}  {:>8}  {:>5}  {}\n"
TRACE_HEADINGS = ("Job", "Placed", "Replaced", "Frame", "Status")


class Page:
    """The page table entry of a resident page."""

    def __init__(self, frame):
        self.frame = frame
        self.referenced = self.modified = False

    def status(self):
        referenced = "referenced" if self.referenced else "not referenced"
        return referenced + (", modified" if self.modified else ", not modified")


class Job:
    """The PCB."""

    def __init__(self, job_id, size, references):
        self.id, self.size, self.references = job_id, size, references
        self.pages = (size + PAGE_SIZE - 1) // PAGE_SIZE
        self.allotment = (self.pages + 3) // 4
        self.resident = {}  # page number -> Page
        self.pc = self.faults = self.clean = self.dirty = 0
        self.move_to(0)

    def move_to(self, level):
        self.level, self.turns = level, TURNS[level]

    def spend_turn(self):
        if self.level < LAST:
            self.turns -= 1
            if self.turns == 0:
                self.move_to(self.level + 1)

    def choose_victim(self):
        """REPLACER: the lowest page of the best class."""
        return min(self.resident, key=lambda n: (self.resident[n].referenced, self.resident[n].modified, n))


def read_arrivals(folder):
    """Yields each job, and None for each `0 0` line."""
    with open(os.path.join(folder, "arrivals")) as arrivals:
        for job_id, size, *name in filter(None, map(str.split, arrivals)):
            if int(job_id) == 0:
                yield None
                continue
            with open(os.path.join(folder, *name)) as file:
                yield Job(int(job_id), int(size), [(word[0], int(word[1:])) for word in file.read().split()])


class System:
    def __init__(self, arrivals, mem_stat, trace):
        self.arrivals, self.mem_stat, self.trace = deque(arrivals), mem_stat, trace
        self.free_frames = deque(range(FRAMES))
        self.job_queue, self.in_memory = [], []
        self.subqueues = [deque() for _ in QUANTA]
        self.blocked = []  # (wake time, job), earliest first
        self.clock = self.reserved = self.delivered = 0
        self.first_load = True

    def run(self):
        outcome = None
        while self.arrivals or self.job_queue or self.in_memory:
            self.wake()
            self.load(read_more=outcome is not None or not any(self.subqueues))
            outcome = None
            if any(self.subqueues):
                job = next(filter(None, self.subqueues)).popleft()
                outcome = self.execute(job)
                if outcome:
                    self.release(job, outcome)
            elif self.blocked:
                self.clock = self.blocked[0][0]

    def wake(self):
        while self.blocked and self.blocked[0][0] <= self.clock:
            _, job = self.blocked.pop(0)
            self.subqueues[job.level].append(job)

    def block(self, job, duration, quantum_over=False):
        if job.level == LAST:
            job.move_to(0)
        elif quantum_over:
            job.spend_turn()
        else:
            job.move_to(job.level)
        self.blocked.append((self.clock + duration, job))
        self.blocked.sort(key=lambda entry: entry[0])

    def load(self, read_more):
        """LOADER: tries the waiting jobs, then new ones up to a `0 0` line."""
        self.job_queue = [job for job in self.job_queue if not (self.has_room() and self.admit(job))]
        while read_more and self.arrivals and self.has_room():
            job = self.arrivals.popleft()
            if job is None:
                break
            if job.pages > TABLE_ENTRIES:
                self.mem_stat.write(f"Job {job.id} rejected: too large\n")
            elif not self.admit(job):
                self.job_queue.append(job)
        self.first_load = False

    def has_room(self):
        return len(self.in_memory) < MAX_JOBS and self.reserved < FRAMES

    def admit(self, job):
        """MEM_MANAGER(admit): reserves the job's frames, if it fits."""
        if self.reserved + job.allotment > FRAMES:
            return False
        if self.first_load and job.size + sum(other.size for other in self.in_memory) > FRAMES * PAGE_SIZE:
            return False
        self.reserved += job.allotment
        self.in_memory.append(job)
        self.subqueues[0].append(job)
        return True

    def execute(self, job):
        """CPU: gives the job one quantum. Returns how it ended, or None if it has more to do."""
        deadline = self.clock + QUANTA[job.level]
        while job.pc < len(job.references):
            if self.clock >= deadline:
                job.spend_turn()
                self.subqueues[job.level].append(job)
                return None
            code, number = job.references[job.pc]
            if code not in "prw" or not 0 <= number < job.pages:
                return "abnormal"
            if number not in job.resident:
                self.page_fault(job, number)
                self.block(job, FAULT_TIME)
                return None
            job.resident[number].referenced = True
            job.resident[number].modified |= code == "w"
            job.pc += 1
            self.clock += INSTRUCTION_TIME
            if code != "p":
                self.block(job, IO_TIME, quantum_over=self.clock >= deadline)
                return None
        return "normal"

    def page_fault(self, job, number):
        """Loads the page into a free frame if the job is owed one, or else into a victim's."""
        job.faults += 1
        if len(job.resident) < job.allotment:
            frame, replaced, status = self.free_frames.popleft(), "-", "-"
        else:
            replaced = job.choose_victim()
            victim = job.resident.pop(replaced)
            frame, status = victim.frame, victim.status()
            if victim.modified:
                job.dirty += 1
            else:
                job.clean += 1
            for page in job.resident.values():
                page.referenced = False
        job.resident[number] = Page(frame)
        self.trace.write(TRACE_ROW.format(job.id, number, replaced, frame, status))

    def release(self, job, outcome):
        """MEM_MANAGER(release), and MEM_MANAGER(stats) after every fourth job."""
        sizes = job.size, job.allotment, job.pages * PAGE_SIZE - job.size, len(job.references)
        self.mem_stat.write(JOB_ROW.format(job.id, outcome, *sizes, job.faults, job.clean, job.dirty))
        self.free_frames.extend(job.resident[number].frame for number in sorted(job.resident))
        self.reserved -= job.allotment
        self.in_memory.remove(job)
        self.delivered += 1
        if self.delivered % 4 == 0:
            free = len(self.free_frames) / FRAMES
            self.mem_stat.write(f"Memory utilization: {free:.1%} free, {1 - free:.1%} occupied\n")


def main():
    if len(sys.argv) != 2:
        sys.exit("usage: python3 phase2.py INPUT_FOLDER")
    with open("mem_stat", "w") as mem_stat, open("trace", "w") as trace:
        mem_stat.write(JOB_ROW.format(*JOB_HEADINGS))
        trace.write(TRACE_ROW.format(*TRACE_HEADINGS))
        System(read_arrivals(sys.argv[1]), mem_stat, trace).run()


if __name__ == "__main__":
    main()
