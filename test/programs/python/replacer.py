"""REPLACER: chooses a victim among a job's own pages."""

from habits import has, pick

# The rank of each class, in the handout's order: neither bit, modified, referenced, both.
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


def choose_victim(job):
    if has("wrong-policy"):
        return next(iter(job.resident))
    if has("least-recently-used"):
        return min(job.resident, key=lambda page: job.last_use.get(page, -1))
    if has("arbitrary-victim"):
        return candidates(job)[job.pc * 7919 % 101 % len(job.resident)]
    return min(candidates(job), key=lambda page: RANKS[2 * (page in job.referenced) + (page in job.modified)])
