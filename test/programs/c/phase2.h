/* The types and routines that the modules share. */
#ifndef PHASE2_H
#define PHASE2_H

#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

/* The most that settings.txt may ask for. */
enum { MAX_FRAMES = 256, MAX_ENTRIES = 256, MAX_SUBQUEUES = 6 };

/* 0 stands for a setting that is not set. */
typedef struct {
    int frames, page_size, table_entries, divisor, frames_per_job, max_jobs;
    int instruction_time, io_time, fault_time, snapshot_every, boost_every;
    int subqueues, quanta[MAX_SUBQUEUES], turns[MAX_SUBQUEUES];
    char policy[8];
} Settings;

typedef struct {
    bool valid, resident, referenced, modified;
    int frame, loaded_at, used_at;
} Entry;

typedef struct Job {
    int id, size, pages, allotment, length;
    int held, faults, clean, dirty;
    int level, turns, wake_time;
    bool abnormal;
    char code; /* The reference at the program counter, once fetched. */
    int page;
    FILE *references;
    Entry *table[MAX_ENTRIES];
    int ring[MAX_FRAMES], hand; /* The resident pages, in the order that their frames were got. */
    struct Job *next; /* A job is on one list at a time. */
} Job;

extern Settings settings;
extern int now, jobs_in_memory;

void read_settings(void);
bool policy_is(const char *name);

void read_habits(void);
bool has(const char *habit);

FILE *open_file(const char *name, const char *mode);
void loader_init(void);
bool loader_has_work(void);
void load(bool read_arrivals);
void fetch(Job *job);
void unload(Job *job);

void memory_init(void);
bool memory_used_up(void);
bool memory_admit(const Job *job);
int memory_allocate(void);
void memory_release(const Job *job);
int memory_free_frames(void);

void append(Job **list, Job *job);
void schedule(Job *job);
int quantum(const Job *job);
bool any_ready(void);
Job *next_ready(void);
void preempt(Job *job);
void block(Job *job, int duration, bool quantum_over);
void boost_if_due(void);
void wake(void);
void idle(void);

bool run(Job *job);

void report_init(void);
void report_placement(const Job *job, int page);
void report_replacement(const Job *job, int page, int victim);
void report_job(const Job *job);
void report_utilization(int free_frames);

#endif
