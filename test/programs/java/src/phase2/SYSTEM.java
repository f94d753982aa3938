package phase2;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** A student's Phase II, for testing the grader. Usage: java phase2.SYSTEM DIR/ arrivals */
public class SYSTEM {
    private final MemManager memory = new MemManager();
    private final Scheduler scheduler = new Scheduler();
    private final List<PCB> jobs = new ArrayList<>();
    private final Report report;
    private final Loader loader;
    private final CPU cpu;
    private int delivered = 0;

    SYSTEM(String folder, String arrivals, Report report) throws IOException {
        this.report = report;
        loader = new Loader(folder, arrivals, memory, scheduler, jobs);
        cpu = new CPU(scheduler, memory, report);
    }

    public static void main(String[] args) throws IOException {
        Habits.load();
        Settings.load();
        String folder = args[0];
        String arrivals = args[1];
        try (Report report = new Report()) {
            new SYSTEM(folder, arrivals, report).run();
        }
    }

    void run() throws IOException {
        boolean ended = true;
        while (loader.hasWork() || !jobs.isEmpty()) {
            scheduler.boostIfDue();
            scheduler.wake();
            loader.load(ended || !scheduler.anyReady());
            PCB job = scheduler.next();
            ended = job != null && cpu.run(job);
            if (ended) {
                terminate(job);
            } else if (job == null) {
                scheduler.idle();
            }
        }
    }

    void terminate(PCB job) {
        report.termination(job);
        jobs.remove(job);
        memory.release(job);
        delivered++;
        if (delivered % Settings.number("snapshotEvery", 4) == 0) {
            report.utilization(memory.freeFrames());
        }
    }
}
