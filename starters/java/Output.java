import java.io.IOException;
import java.io.PrintWriter;
import java.util.Locale;

/** Writes the rows of mem_stat and trace. */
class Output implements AutoCloseable {
    private final PrintWriter memStat;
    private final PrintWriter trace;

    Output() throws IOException {
        memStat = new PrintWriter("mem_stat");
        trace = new PrintWriter("trace");
        memStat.print("pagelab mem_stat\n");
        trace.print("pagelab trace\n");
    }

    /** The outcome is "normal", "abnormal" or "rejected". */
    void job(Job job, String outcome) {
        memStat.printf(Locale.ROOT, "job %d %s %d %d %d %d %d %d %d\n", job.id, outcome, job.size, job.frames,
                job.fragmentation, job.references.size(), job.faults, job.clean, job.dirty);
    }

    /** Both are shares of all frames, from 0 to 1. */
    void snapshot(double free, double occupied) {
        memStat.printf(Locale.ROOT, "snapshot %.4f %.4f\n", free, occupied);
    }

    /** For a free frame, the last three are -1, false and false. */
    void load(Job job, int page, int frame, int victim, boolean referenced, boolean modified) {
        trace.printf(Locale.ROOT, "%d %d %d %d %d %d\n", job.id, page, frame, victim, referenced ? 1 : 0,
                modified ? 1 : 0);
    }

    @Override
    public void close() {
        memStat.close();
        trace.close();
    }
}
