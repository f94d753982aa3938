/* CPU and REPLACER: runs a job's references, and handles its page faults. */
#include <string.h>

#include "phase2.h"

static Entry *look_up(const Job *job, int page) {
    return page >= 0 && page < TABLE_ENTRIES ? job->table[page] : NULL;
}

static bool is_valid(const Entry *entry) {
    if (has("crashes-past-the-table")) return entry->valid; /* Follows a null pointer. */
    return entry && entry->valid;
}

static int choose_victim(const Job *job) {
    int victim = -1, best = 4;
    for (int page = 0; page < job->pages; page++) {
        const Entry *entry = job->table[page];
        int rank = 2 * entry->referenced + entry->modified;
        if (entry->resident && (rank < best || (rank == best && has("tie-highest-page")))) {
            victim = page;
            best = rank;
        }
    }
    return victim;
}

static void evict(Job *job, Entry *victim) {
    if (victim->modified) job->dirty++;
    else job->clean++;
    victim->resident = victim->referenced = victim->modified = false;
    if (has("reference-bits-never-cleared")) return;
    for (int page = 0; page < job->pages; page++) job->table[page]->referenced = false;
}

static void page_fault(Job *job, Entry *entry) {
    job->faults++;
    if (job->held < job->allotment) {
        job->held++;
        entry->frame = memory_allocate();
        report_placement(job, job->page);
    } else {
        int victim = choose_victim(job);
        entry->frame = job->table[victim]->frame;
        report_replacement(job, job->page, victim);
        evict(job, job->table[victim]);
    }
    entry->resident = true;
}

/* Returns true if the instruction asks for I/O. */
static bool execute(Job *job, Entry *entry) {
    char code = job->code;
    entry->referenced = true;
    if (code == 'w') entry->modified = true;
    now += 2;
    fetch(job);
    return code != 'p';
}

/* Gives the job one quantum. Returns true if it has ended. */
bool run(Job *job) {
    int deadline = now + quantum(job);
    while (job->code) {
        if (now >= deadline) {
            preempt(job);
            return false;
        }
        Entry *entry = look_up(job, job->page);
        bool legal = strchr("prw", job->code);
        if (!legal || !is_valid(entry)) {
            if (legal && has("invalid-reference-is-fault")) job->faults++;
            job->abnormal = true;
            return true;
        }
        if (!entry->resident) {
            page_fault(job, entry);
            block(job, 10, false);
            return false;
        }
        if (execute(job, entry)) {
            block(job, 12, now >= deadline);
            return false;
        }
    }
    return true;
}
