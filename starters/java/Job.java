import java.util.List;

/** One job of arrivals. */
class Job {
    static class Reference {
        /** 'p', 'r' or 'w', unless the reference is bad. */
        final char code;
        final int page;

        Reference(char code, int page) {
            this.code = code;
            this.page = page;
        }
    }

    final int id;
    /** In bytes. */
    final long size;
    final List<Reference> references;

    // What mem_stat reports. Your simulation fills these in.
    int frames;
    long fragmentation;
    int faults;
    int clean;
    int dirty;

    Job(int id, long size, List<Reference> references) {
        this.id = id;
        this.size = size;
        this.references = references;
    }
}
