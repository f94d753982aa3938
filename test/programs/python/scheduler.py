"""The multilevel feedback queue and the blocked list."""

from habits import has, pick

QUANTA = pick((10, 16, 24, 40), {"wrong-quanta": (20, 30, 50, 80), "no-quantum": (float("inf"),) * 4})
TURNS = pick((3, 5, 6, 0), {"wrong-turns": (1, 1, 1, 0)})
LAST = len(QUANTA) - 1


def move(job, level):
    job.level = level
    job.turns = TURNS[level]


def spend_turn(job):
    if job.level == LAST or has("no-demotion"):
        return
    job.turns -= 1
    if job.turns == 0:
        move(job, job.level + 1)


def note_io(job, quantum_over):
    """Moves a job that asks for I/O between the subqueues."""
    if job.level == LAST:
        move(job, LAST if has("no-lift-from-last-subqueue") else 0)
    elif quantum_over and not has("io-resets-turns"):
        spend_turn(job)
    else:
        move(job, job.level)


class Scheduler:
    def __init__(self):
        self.clock = 0
        self.subqueues = [[] for _ in QUANTA]
        self.blocked = []  # (wake time, job), next to wake first

    def add(self, job):
        move(job, 0)
        self.make_ready(job)

    def make_ready(self, job):
        self.subqueues[0 if has("round-robin") else job.level].append(job)

    def any_ready(self):
        return any(self.subqueues)

    def next_job(self):
        order = reversed(self.subqueues) if has("lowest-subqueue-first") else self.subqueues
        return next(subqueue for subqueue in order if subqueue).pop(0)

    def preempt(self, job):
        spend_turn(job)
        if has("woken-before-preempted"):
            self.wake()
        if has("preempted-to-front"):
            self.subqueues[job.level].insert(0, job)
        else:
            self.make_ready(job)

    def block(self, job, duration):
        self.blocked.append((self.clock + duration, job))
        if not has("wake-in-blocking-order"):
            self.blocked.sort(key=lambda entry: entry[0])

    def wake(self):
        while self.blocked and self.blocked[0][0] <= self.clock:
            self.make_ready(self.blocked.pop(0)[1])

    def idle(self):
        self.clock = max(self.clock, self.blocked[0][0])
