"""The two output files, as tables with a row for each job and for each page loaded."""

from habits import has, pick
from mem_manager import FRAMES
from pcb import PAGE_SIZE

JOB_ROW = "{:>6}  {:<11}  {:>12}  {:>16}  {:>13}  {:>17}  {:>11}  {:>14}  {:>14}"
JOB_HEADER = JOB_ROW.format(
    "Job ID",
    "Termination",
    "Size (pages)" if has("size-in-pages") else "Size (bytes)",
    "Frames allocated",
    "Internal frag",
    "Ref string length",
    "Page faults",
    "Clean replaced",
    "Dirty replaced",
)
TRACE_ROW = "{:>6}  {:>11}  {:>13}  {:>5}  {}"
TRACE_HEADER = TRACE_ROW.format("Job ID", "Placed page", "Replaced page", "Frame", "Status of replaced page")
FIRST_FRAME = pick(0, {"frames-from-one": 1})


def fragmentation(job):
    remainder = job.size % PAGE_SIZE
    return pick(
        -job.size % PAGE_SIZE,
        {
            "fragmentation-of-full-page": PAGE_SIZE - remainder,
            "fragmentation-is-remainder": remainder,
            "fragmentation-always-zero": 0,
        },
    )


def string_length(job):
    if has("length-counts-retries"):
        return len(job.references) + job.faults
    if job.normal:
        return len(job.references)
    return pick(len(job.references), {"length-executed": job.pc, "length-executed-plus-one": job.pc + 1})


def status(referenced, modified):
    if has("status-not-traced"):
        return ""
    if has("status-bits-swapped"):
        referenced, modified = modified, referenced
    return ("referenced" if referenced else "not referenced") + (", modified" if modified else ", not modified")


def ratio(frames):
    if has("utilization-integer-division"):
        return "{:.4f}".format(frames // FRAMES)
    return pick(
        "{:.4f}".format(frames / FRAMES),
        {
            "utilization-as-percent": "{:.1f}%".format(100 * frames / FRAMES),
            "utilization-as-fraction": "{}/{}".format(frames, FRAMES),
        },
    )


def save(name, lines):
    if has("output-cut-short"):
        lines = lines[: max(1, len(lines) * 2 // 3)]
    with open(name, "w") as file:
        file.writelines(line.rstrip() + "\n" for line in lines)


class Output:
    def __init__(self):
        self.mem_stat = [JOB_HEADER]
        self.trace = [TRACE_HEADER]
        self.job_rows = []
        self.counts = [0, 0, 0]

    def __enter__(self):
        return self

    def __exit__(self, *error):
        save("mem_stat.txt", self.mem_stat)
        if not has("no-trace-file"):
            save("trace.txt", self.trace)

    def placement(self, job, page):
        if not has("placements-not-traced"):
            self.trace.append(TRACE_ROW.format(job.id, page, "-", job.resident[page] + FIRST_FRAME, "-"))

    def replacement(self, job, page, victim, referenced, modified):
        frame = job.resident[page] + FIRST_FRAME
        if modified and has("write-back-line"):
            self.trace.append("Job {}: dirty page {} written back to disk".format(job.id, victim))
        if has("placed-replaced-swapped"):
            page, victim = victim, page
        if not has("replacements-not-traced"):
            self.trace.append(TRACE_ROW.format(job.id, page, victim, frame, status(referenced, modified)))

    def rejection(self, job):
        self.mem_stat.append("Job {} rejected: too large".format(job.id))

    def termination(self, job):
        if not job.normal and has("abnormal-not-reported"):
            return
        if not job.normal and has("abnormal-without-statistics"):
            self.mem_stat.append("{:>6}  abnormal".format(job.id))
            return
        row = self.job_row(job)
        self.job_rows.append(row)
        self.mem_stat += self.job_rows if has("output-repeats") else [row]
        if not job.normal and has("abnormal-also-reported-normal"):
            self.mem_stat.append(row.replace("abnormal", "normal  "))

    def job_row(self, job):
        counts = [job.faults, job.clean, job.dirty]
        if has("clean-dirty-swapped"):
            counts = [job.faults, job.dirty, job.clean]
        if has("counters-not-reset"):
            counts = self.counts = [total + count for total, count in zip(self.counts, counts)]
        return JOB_ROW.format(
            job.id,
            "normal" if job.normal or has("abnormal-reported-normal") else "abnormal",
            job.pages if has("size-in-pages") else job.size,
            pick(job.allotment, {"frames-column-is-pages": job.pages, "frames-used": len(job.resident)}),
            fragmentation(job),
            string_length(job),
            *counts,
        )

    def utilization(self, free, occupied):
        if not has("no-snapshots"):
            self.mem_stat.append("Memory utilization: free {}, occupied {}".format(ratio(free), ratio(occupied)))
