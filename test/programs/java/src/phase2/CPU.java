package phase2;

/** Runs a job's references, and handles its page faults. */
class CPU {
    private final Scheduler scheduler;
    private final MemManager memory;
    private final Report report;

    CPU(Scheduler scheduler, MemManager memory, Report report) {
        this.scheduler = scheduler;
        this.memory = memory;
        this.report = report;
    }

    /** Gives the job one quantum. Returns true if it has ended. */
    boolean run(PCB job) {
        int quantum = scheduler.quantum(job);
        for (int used = 0; job.pc < job.references.size(); used += 2) {
            if (used >= quantum) {
                scheduler.preempt(job);
                return false;
            }
            String reference = job.references.get(job.pc);
            char code = reference.charAt(0);
            int page = Integer.parseInt(reference.substring(1).trim());
            if ("prw".indexOf(code) < 0 || !job.owns(page)) {
                job.abnormal = true;
                return true;
            }
            if (!job.table[page].resident) {
                pageFault(job, page);
                scheduler.block(job, 10, false);
                return false;
            }
            execute(job, code, job.table[page]);
            if (code != 'p') {
                scheduler.block(job, Habits.has("io-time-in-total") ? 10 : 12, used + 2 >= quantum);
                return false;
            }
        }
        return true;
    }

    private void execute(PCB job, char code, PCB.Entry entry) {
        entry.referenced = true;
        entry.modified |= code == 'w' || code == 'r' && Habits.has("read-sets-modified");
        scheduler.clock += 2;
        job.pc++;
    }

    private void pageFault(PCB job, int page) {
        PCB.Entry entry = job.table[page];
        job.faults++;
        if (job.framesHeld < job.allotment) {
            job.framesHeld++;
            entry.frame = memory.allocate();
            report.placement(job, page);
        } else {
            int victim = Replacer.chooseVictim(job);
            entry.frame = job.table[victim].frame;
            report.replacement(job, page, victim);
            Replacer.evict(job, victim);
        }
        entry.resident = true;
    }
}
