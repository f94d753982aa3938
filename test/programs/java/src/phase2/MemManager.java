package phase2;

import java.util.LinkedList;

/** The free frame table, and the frames promised to jobs. */
class MemManager {
    static final int FRAMES = Settings.number("frames", 128);

    private final LinkedList<Integer> free = new LinkedList<>();
    private int reserved = 0;

    MemManager() {
        for (int frame = 0; frame < FRAMES; frame++) {
            free.add(frame);
        }
    }

    boolean usedUp() {
        return reserved == FRAMES;
    }

    boolean admit(PCB job) {
        if (reserved + job.allotment > FRAMES) {
            return false;
        }
        reserved += job.allotment;
        return true;
    }

    int allocate() {
        return free.removeFirst();
    }

    void release(PCB job) {
        for (PCB.Entry entry : job.table) {
            if (entry.resident) {
                free.add(entry.frame);
            }
        }
        reserved -= job.allotment;
    }

    int freeFrames() {
        return free.size();
    }
}
