package phase2;

/** Runs a job's references, and handles its page faults. */
class CPU {
    private static final int INSTRUCTION_TIME = Settings.number("instructionTime", 2);
    private static final int IO_TIME = Settings.number("ioTime", 12);
    private static final int FAULT_TIME = Settings.number("pageFaultTime", 10);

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
        for (int used = 0; job.pc < job.references.size(); used += INSTRUCTION_TIME) {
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
                scheduler.block(job, FAULT_TIME, false);
                return false;
            }
            execute(job, code, job.table[page]);
            if (code != 'p') {
                int time = Habits.has("io-time-in-total") ? IO_TIME - INSTRUCTION_TIME : IO_TIME;
                scheduler.block(job, time, used + INSTRUCTION_TIME >= quantum);
                return false;
            }
        }
        return true;
    }

    private void execute(PCB job, char code, PCB.Entry entry) {
        entry.referenced = true;
        entry.modified |= code == 'w' || code == 'r' && Habits.has("read-sets-modified");
        scheduler.clock += INSTRUCTION_TIME;
        entry.usedAt = job.pc++;
    }

    private void pageFault(PCB job, int page) {
        PCB.Entry entry = job.table[page];
        job.faults++;
        if (job.framesHeld < job.allotment) {
            job.framesHeld++;
            job.ring.add(page);
            entry.frame = memory.allocate();
            report.placement(job, page);
        } else {
            int victim = Replacer.chooseVictim(job);
            entry.frame = job.table[victim].frame;
            report.replacement(job, page, victim);
            Replacer.evict(job, victim);
            job.ring.set(job.ring.indexOf(victim), page);
        }
        entry.resident = true;
        entry.loadedAt = job.pc;
    }
}
