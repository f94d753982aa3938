package phase2;

/** Chooses a victim among a job's own pages, and takes it out of memory. */
class Replacer {
    static int chooseVictim(PCB job) {
        int victim = -1;
        int best = 4;
        for (int page = 0; page < job.pages; page++) {
            PCB.Entry entry = job.table[page];
            int rank = (entry.referenced ? 2 : 0) + (entry.modified ? 1 : 0);
            if (entry.resident && (rank < best || rank == best && Habits.has("tie-highest-page"))) {
                victim = page;
                best = rank;
            }
        }
        return victim;
    }

    static void evict(PCB job, int page) {
        PCB.Entry victim = job.table[page];
        if (victim.modified) {
            job.dirty++;
        } else {
            job.clean++;
        }
        victim.resident = false;
        victim.modified &= Habits.has("keeps-modified");
        for (PCB.Entry entry : job.table) {
            entry.referenced = false;
        }
    }
}
