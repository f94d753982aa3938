"""The multilevel feedback queue and the blocked list."""

from habits import has, pick
from settings import SETTINGS, setting

QUANTA = pick(
    SETTINGS["quanta"],
    {
        "wrong-quanta": [2 * quantum for quantum in SETTINGS["quanta"]],
        "quanta-halved": [-(-quantum // 2) for quantum in SETTINGS["quanta"]],
        "quanta-reversed": SETTINGS["quanta"][::-1],
        "no-quantum": [float("inf") for _ in SETTINGS["quanta"]],
    },
)
TURNS = pick(
    SETTINGS["turns"],
    {
        "wrong-turns": [1 for _ in SETTINGS["turns"]],
        "one-turn-too-many": [turns + 1 for turns in SETTINGS["turns"]],
        "one-turn-too-few": [max(1, turns - 1) for turns in SETTINGS["turns"]],
    },
) + [0]
BOOST_EVERY = pick(setting("boostEvery"), {"no-boost": None})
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
        self.boosts = 0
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

    def boost_if_due(self):
        if BOOST_EVERY is None or self.clock // BOOST_EVERY == self.boosts:
            return
        self.boosts = self.clock // BOOST_EVERY
        ready = sum(self.subqueues, [])
        self.subqueues = [[] for _ in QUANTA]
        for job in ready:
            self.add(job)
        for _, job in self.blocked:
            move(job, 0)

    def wake(self):
        while self.blocked and self.blocked[0][0] <= self.clock:
            self.make_ready(self.blocked.pop(0)[1])

    def idle(self):
        self.clock = max(self.clock, self.blocked[0][0])
