"""REPLACER: chooses a victim among a job's own pages."""

from habits import has, pick
from settings import setting

ASSIGNED = setting("policy")
POLICY = pick(
    ASSIGNED,
    {
        "wrong-policy": "lru" if ASSIGNED == "fifo" else "fifo",
        "least-recently-used": "lru",
        "most-recently-used": "mru",
    },
)

# The rank of each class, best first: neither bit, modified, referenced, both.
RANKS = pick(
    (0, 1, 2, 3),
    {
        "class-order-swapped": (0, 2, 1, 3),
        "modified-bit-ignored": (0, 0, 1, 1),
        "reference-bit-ignored": (0, 1, 0, 1),
        "worst-class-first": (3, 2, 1, 0),
    },
)


def candidates(job):
    """The resident pages, in the order that settles a tie."""
    pages = list(job.resident)
    if has("crashes-when-all-dirty"):
        pages = [page for page in pages if page not in job.referenced or page not in job.modified]
    return pages if has("tie-oldest") else sorted(pages, reverse=has("tie-highest-page"))


def turn_hand(job):
    if has("hand-restarts"):
        job.hand = 0
    while job.ring[job.hand] in job.referenced:
        job.referenced.remove(job.ring[job.hand])
        job.hand = (job.hand + 1) % len(job.ring)
    victim = job.ring[job.hand]
    if not has("hand-stays-on-victim"):
        job.hand = (job.hand + 1) % len(job.ring)
    return victim


def choose_victim(job):
    if has("arbitrary-victim"):
        return candidates(job)[job.pc * 7919 % 101 % len(job.resident)]
    if has("same-frame-replaced"):
        return job.ring[0]
    if POLICY == "fifo":
        return next(iter(job.resident))
    if POLICY == "clock":
        return turn_hand(job)
    if POLICY in ("lru", "mru"):
        return (min if POLICY == "lru" else max)(job.resident, key=job.last_use.get)
    return min(candidates(job), key=lambda page: RANKS[2 * (page in job.referenced) + (page in job.modified)])
