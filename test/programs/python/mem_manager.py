"""MEM_MANAGER: the free frame table, and the frames promised to jobs."""

from habits import has, pick
from settings import setting

FRAMES = pick(setting("frames"), {"too-many-frames": 2 * setting("frames")})
USED_UP_BELOW = min(pick(1, {"used-up-below-3": 3, "used-up-below-8": 8}), -(-FRAMES // 2))


def claim(job):
    return job.pages if has("admits-by-whole-size") else job.allotment


class MemManager:
    def __init__(self):
        self.free = list(range(FRAMES))
        if has("free-frames-descending"):
            self.free.reverse()
        if has("free-frames-scattered"):
            self.free.sort(key=lambda frame: frame * 37 % FRAMES)
        self.reserved = 0
        self.handed_out = 0

    def available(self):
        return len(self.free) if has("frames-promised-twice") else FRAMES - self.reserved

    def used_up(self):
        return self.available() < USED_UP_BELOW

    def admit(self, job):
        if claim(job) > self.available():
            return False
        self.reserved += claim(job)
        return True

    def allocate(self, job):
        self.handed_out += 1
        if has("no-scheduler") or has("frames-numbered-per-job"):
            return len(job.resident)
        if has("frame-given-twice") and self.handed_out % 2:
            return self.free[0]
        if has("frames-not-released") and not self.free:
            return self.handed_out - 1
        return self.free.pop(0)

    def release(self, job):
        if has("abnormal-keeps-frames") and not job.normal:
            return
        frames = [job.resident[page] for page in sorted(job.resident)]
        leaked = 1 if has("leaked-frame") and frames else 0
        if not has("reservation-not-released"):
            self.reserved -= claim(job) - leaked
        if not has("frames-not-released") and not has("frames-numbered-per-job"):
            self.give_back(frames[leaked:])
        if has("frames-released-twice"):
            self.give_back(frames)

    def give_back(self, frames):
        for frame in frames:
            if not (has("frame-given-twice") and frame in self.free):
                self.free.insert(0 if has("released-frames-to-head") else len(self.free), frame)
        if has("free-frames-sorted"):
            self.free.sort()

    def stats(self):
        """The numbers of free and of occupied frames."""
        free = FRAMES - self.reserved if has("utilization-reserved") else len(self.free)
        if has("utilization-not-measured") or has("no-scheduler"):
            free = FRAMES // 4
        return (FRAMES - free, free) if has("ratios-swapped") else (free, FRAMES - free)
