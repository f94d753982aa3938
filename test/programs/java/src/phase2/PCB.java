package phase2;

import java.util.List;

/** A job's control block and page table. */
class PCB {
    static final int PAGE_SIZE = 256;
    static final int TABLE_ENTRIES = 128;

    static class Entry {
        boolean valid, resident, referenced, modified;
        int frame;
    }

    final int id, size, pages, allotment;
    final Entry[] table = new Entry[TABLE_ENTRIES];
    final List<String> references;
    int pc, framesHeld, faults, clean, dirty;
    int level, turns, wakeTime;
    boolean abnormal;

    PCB(int id, int size, List<String> references) {
        this.id = id;
        this.size = size;
        this.references = references;
        pages = (size + PAGE_SIZE - 1) / PAGE_SIZE;
        allotment = Habits.has("allotment-rounded-down") ? Math.max(1, pages / 4) : (pages + 3) / 4;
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
