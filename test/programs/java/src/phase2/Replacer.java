package phase2;

/** Chooses a victim among a job's own pages, and takes it out of memory. */
class Replacer {
    static int chooseVictim(PCB job) {
        if (Settings.policy().equals("clock")) {
            return turnHand(job);
        }
        int victim = -1;
        int best = Integer.MAX_VALUE;
        for (int page = 0; page < job.pages; page++) {
            PCB.Entry entry = job.table[page];
            int rank = rank(entry);
            if (entry.resident && (rank < best || rank == best && Habits.has("tie-highest-page"))) {
                victim = page;
                best = rank;
            }
        }
        return victim;
    }

    private static int rank(PCB.Entry entry) {
        switch (Settings.policy()) {
            case "fifo":
                return entry.loadedAt;
            case "lru":
                return entry.usedAt;
            default:
                return (entry.referenced ? 2 : 0) + (entry.modified ? 1 : 0);
        }
    }

    private static int turnHand(PCB job) {
        while (true) {
            int page = job.ring.get(job.hand++ % job.ring.size());
            if (!job.table[page].referenced) {
                return page;
            }
            job.table[page].referenced = false;
        }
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
            entry.referenced &= Settings.policy().equals("clock");
        }
    }
}
