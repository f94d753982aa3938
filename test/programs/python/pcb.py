"""A job's control block and page table."""

from habits import has, pick
from settings import setting

PAGE_SIZE = pick(setting("pageSize"), {"wrong-page-size": 2 * setting("pageSize")})
TABLE_ENTRIES = setting("pageTableEntries")
DIVISOR = setting("allocationDivisor")
UNMARKED_CODE = pick(None, {"write-sets-no-reference-bit": "w", "read-sets-no-reference-bit": "r"})


def count_pages(size):
    return pick(
        -(-size // PAGE_SIZE),
        {"pages-rounded-down": max(1, size // PAGE_SIZE), "pages-one-too-many": size // PAGE_SIZE + 1},
    )


def count_allotment(pages):
    if setting("framesPerJob"):
        return min(pages, setting("framesPerJob")) + has("allotment-one-too-many")
    share = -(-pages // DIVISOR)
    return pick(
        share,
        {
            "allotment-rounded-down": max(1, pages // DIVISOR),
            "allotment-rounded-to-nearest": max(1, (pages + DIVISOR // 2) // DIVISOR),
            "allotment-quarter-plus-one": pages // DIVISOR + 1,
            "allotment-one-too-many": share + 1,
        },
    )


def read_references(path):
    with open(path) as file:
        words = file.read().split()
    if has("first-reference-dropped"):
        words = words[1:]
    if has("last-reference-dropped"):
        words = words[:-1]
    end = 2 if has("one-digit-page") else None
    return [(word[0], int(word[1:end])) for word in words]


class Job:
    def __init__(self, job_id, size, references):
        self.id = job_id
        self.size = size
        self.references = references
        self.pages = count_pages(size)
        self.allotment = count_allotment(self.pages)
        self.pc = 0
        self.normal = True
        self.faults = self.clean = self.dirty = 0
        self.level = self.turns = 0

        valid_pages = self.pages + pick(0, {"address-check-off-by-one": 1, "last-page-invalid": -1})
        self.valid = [page < valid_pages for page in range(TABLE_ENTRIES)]
        self.resident = {}  # page -> frame, oldest first
        self.ring = []  # the resident pages, in the order that their frames were got
        self.hand = 0
        self.referenced = set()
        self.modified = set()
        self.last_use = {}
        self.evicted = set()

    def finished(self):
        return self.pc >= len(self.references)

    def owns(self, page):
        if has("no-address-check"):
            return True
        if has("crashes-past-the-table"):
            return self.valid[page]
        return 0 <= page < TABLE_ENTRIES and self.valid[page]

    def would_fault(self, code, page):
        if code != "p" and has("data-references-never-fault"):
            return False
        if page in self.evicted and has("victim-left-resident"):
            return False
        return page not in self.resident

    def touch(self, code, page):
        """Sets the page's bits for one executed reference."""
        if page not in self.resident:
            return
        if code == "p" or not has("data-references-not-uses"):
            self.last_use[page] = self.pc
        if code != UNMARKED_CODE:
            self.referenced.add(page)
        if code == "w" and not has("write-never-modifies") or code == "r" and has("read-sets-modified"):
            self.modified.add(page)
        elif has("modified-bit-overwritten"):
            self.modified.discard(page)
