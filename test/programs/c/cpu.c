/* CPU and REPLACER: runs a job's references, and handles its page faults. */
#include <limits.h>
#include <string.h>

#include "phase2.h"

static Entry *look_up(const Job *job, int page) {
    return page >= 0 && page < settings.table_entries ? job->table[page] : NULL;
}

static bool is_valid(const Entry *entry) {
    if (has("crashes-past-the-table")) return entry->valid; /* Follows a null pointer. */
    return entry && entry->valid;
}

static int turn_hand(Job *job) {
    for (;;) {
        int page = job->ring[job->hand++ % job->held];
        if (!job->table[page]->referenced) return page;
        job->table[page]->referenced = false;
    }
}

static int rank_of(const Entry *entry) {
    if (policy_is("fifo")) return entry->loaded_at;
    return policy_is("lru") ? entry->used_at : 2 * entry->referenced + entry->modified;
}

static int choose_victim(Job *job) {
    if (policy_is("clock")) return turn_hand(job);
    int victim = -1, best = INT_MAX;
    for (int page = 0; page < job->pages; page++) {
        const Entry *entry = job->table[page];
        int rank = rank_of(entry);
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
    if (policy_is("clock") || has("reference-bits-never-cleared")) return;
    for (int page = 0; page < job->pages; page++) job->table[page]->referenced = false;
}

static void page_fault(Job *job, Entry *entry) {
    job->faults++;
    if (job->held < job->allotment) {
        job->ring[job->held++] = job->page;
        entry->frame = memory_allocate();
        report_placement(job, job->page);
    } else {
        int victim = choose_victim(job);
        entry->frame = job->table[victim]->frame;
        report_replacement(job, job->page, victim);
        evict(job, job->table[victim]);
        for (int i = 0; i < job->held; i++)
            if (job->ring[i] == victim) job->ring[i] = job->page;
    }
    entry->resident = true;
    entry->loaded_at = now;
}

/* Returns true if the instruction asks for I/O. */
static bool execute(Job *job, Entry *entry) {
    char code = job->code;
    entry->referenced = true;
    if (code == 'w') entry->modified = true;
    entry->used_at = now;
    now += settings.instruction_time;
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
            block(job, settings.fault_time, false);
            return false;
        }
        if (execute(job, entry)) {
            block(job, settings.io_time, now >= deadline);
            return false;
        }
    }
    return true;
}
