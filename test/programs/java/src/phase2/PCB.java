package phase2;

import java.util.ArrayList;
import java.util.List;

/** A job's control block and page table. */
class PCB {
    static final int PAGE_SIZE = Settings.number("pageSize", 256);
    static final int TABLE_ENTRIES = Settings.number("pageTableEntries", 128);
    static final int DIVISOR = Settings.number("allocationDivisor", 4);
    static final int FRAMES_PER_JOB = Settings.number("framesPerJob", 0);

    static class Entry {
        boolean valid, resident, referenced, modified;
        int frame, loadedAt, usedAt;
    }

    final int id, size, pages, allotment;
    final Entry[] table = new Entry[TABLE_ENTRIES];
    final List<String> references;
    /** The resident pages, in the order that their frames were got. */
    final List<Integer> ring = new ArrayList<>();
    int hand, pc, framesHeld, faults, clean, dirty;
    int level, turns, wakeTime;
    boolean abnormal;

    PCB(int id, int size, List<String> references) {
        this.id = id;
        this.size = size;
        this.references = references;
        pages = (size + PAGE_SIZE - 1) / PAGE_SIZE;
        int share = Habits.has("allotment-rounded-down") ? Math.max(1, pages / DIVISOR) : (pages + DIVISOR - 1) / DIVISOR;
        allotment = FRAMES_PER_JOB > 0 ? Math.min(pages, FRAMES_PER_JOB) : share;
        for (int page = 0; page < TABLE_ENTRIES; page++) {
            table[page] = new Entry();
            table[page].valid = page < pages;
        }
    }

    boolean owns(int page) {
        boolean inTable = page >= 0 && page < TABLE_ENTRIES;
        return (inTable || Habits.has("crashes-past-the-table")) && table[page].valid;
    }
}
