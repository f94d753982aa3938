"""Page faults: puts the demanded page in a free frame or in a victim's."""

from habits import has
from replacer import POLICY, choose_victim


class Pager:
    def __init__(self, memory, output, jobs):
        self.memory = memory
        self.output = output
        self.jobs = jobs

    def fault(self, job, page):
        job.faults += 2 if has("faults-counted-twice") else 1
        job.last_use[page] = job.pc
        if len(job.resident) < job.allotment:
            self.place(job, page)
        else:
            self.replace(job, page)

    def place(self, job, page):
        job.resident[page] = self.memory.allocate(job)
        job.ring.append(page)
        if has("placements-not-counted"):
            job.faults -= 1
        if has("placements-counted-clean"):
            job.clean += 1
        if has("bits-cleared-on-placement"):
            job.referenced.clear()
        self.output.placement(job, page)

    def replace(self, job, page):
        if has("reference-bits-cleared-before-choice"):
            job.referenced.clear()
        victim = choose_victim(job)
        referenced = victim in job.referenced and not has("status-after-clearing")
        modified = victim in job.modified
        frame = self.evict(job, victim)
        if has("replacement-takes-new-frame"):
            self.memory.give_back([frame])
            frame = self.memory.allocate(job)
        job.resident[page] = frame
        job.ring[job.ring.index(victim)] = page
        self.clear_bits(job)
        if modified and has("new-page-inherits-modified"):
            job.modified.add(page)
        self.output.replacement(job, page, victim, referenced, modified)

    def evict(self, job, victim):
        """Takes the victim out of memory, and returns its frame."""
        if victim in job.modified and not has("all-replacements-clean"):
            job.dirty += 1
        else:
            job.clean += 1
        if not has("keeps-modified"):
            job.modified.discard(victim)
        job.referenced.discard(victim)
        job.evicted.add(victim)
        return job.resident.pop(victim)

    def clear_bits(self, job):
        if has("reference-bits-cleared-without-hand") or POLICY != "clock" and not has("reference-bits-never-cleared"):
            job.referenced.clear()
        if has("modified-bits-cleared"):
            job.modified.clear()
        if has("bits-cleared-for-all-jobs"):
            for other in self.jobs:
                other.referenced.clear()
