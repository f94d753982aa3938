/* The types and routines that the modules share. */
#ifndef PHASE2_H
#define PHASE2_H

#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

enum { FRAMES = 128, PAGE_SIZE = 256, TABLE_ENTRIES = 128, MAX_JOBS = 15 };

typedef struct {
    bool valid, resident, referenced, modified;
    int frame;
} Entry;

typedef struct Job {
    int id, size, pages, allotment, length;
    int held, faults, clean, dirty;
    int level, turns, wake_time;
    bool abnormal;
    char code; /* The reference at the program counter, once fetched. */
    int page;
    FILE *references;
    Entry *table[TABLE_ENTRIES];
    struct Job *next; /* A job is on one list at a time. */
} Job;

extern int now, jobs_in_memory;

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
void wake(void);
void idle(void);

bool run(Job *job);

void report_init(void);
void report_placement(const Job *job, int page);
void report_replacement(const Job *job, int page, int victim);
void report_job(const Job *job);
void report_utilization(int free_frames);

#endif
