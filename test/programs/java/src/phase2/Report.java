package phase2;

import java.io.IOException;
import java.io.PrintWriter;

/** The two output files: a block for each job in MEM_STAT, and a sentence for each page in TRACE. */
class Report implements AutoCloseable {
    private final PrintWriter memStat;
    private final PrintWriter trace;

    Report() throws IOException {
        memStat = new PrintWriter("MEM_STAT");
        trace = new PrintWriter("TRACE");
    }

    void placement(PCB job, int page) {
        trace.println("Job " + job.id + ": page " + page + " placed in frame " + job.table[page].frame);
    }

    void replacement(PCB job, int page, int victim) {
        PCB.Entry entry = job.table[victim];
        trace.println("Job " + job.id + ": page " + page + " replaced page " + victim + " in frame " + entry.frame
                + (entry.referenced ? " (referenced" : " (not referenced")
                + (entry.modified ? " and modified)" : " and not modified)"));
    }

    void termination(PCB job) {
        memStat.println(job.abnormal ? "*** ABNORMAL TERMINATION ***" : "*** NORMAL TERMINATION ***");
        memStat.println("Job ID:                  " + job.id);
        memStat.println("Job size:                " + job.size + " bytes");
        memStat.println("Allocated page frames:   " + (Habits.has("frames-used") ? job.framesHeld : job.allotment));
        memStat.println("Internal fragmentation:  " + (job.pages * PCB.PAGE_SIZE - job.size) + " bytes");
        memStat.println("Reference string length: " + (Habits.has("length-executed") ? job.pc : job.references.size()));
        memStat.println("Page faults:             " + job.faults);
        memStat.println("Clean pages replaced:    " + job.clean);
        memStat.println("Dirty pages replaced:    " + job.dirty);
        memStat.println();
    }

    void utilization(int freeFrames) {
        int free = Habits.has("ratios-swapped") ? MemManager.FRAMES - freeFrames : freeFrames;
        memStat.println("--- MEMORY UTILIZATION ---");
        memStat.println("Free frames:     " + percent(free));
        memStat.println("Occupied frames: " + percent(MemManager.FRAMES - free));
        memStat.println();
    }

    private static String percent(int frames) {
        return Math.round(10000.0 * frames / MemManager.FRAMES) / 100.0 + "%";
    }

    @Override
    public void close() {
        memStat.close();
        trace.close();
    }
}
