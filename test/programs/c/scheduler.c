/* The multilevel feedback queue and the blocked list. */
#include "phase2.h"

enum { LAST = 3 };
static const int QUANTA[] = {10, 16, 24, 40}, TURNS[] = {3, 5, 6, 0};

int now;
static Job *subqueues[LAST + 1], *blocked;

void append(Job **list, Job *job) {
    while (*list) list = &(*list)->next;
    job->next = NULL;
    *list = job;
}

static Job *pop(Job **list) {
    Job *job = *list;
    *list = job->next;
    return job;
}

static void move(Job *job, int level) {
    job->level = level;
    job->turns = TURNS[level];
}

static void spend_turn(Job *job) {
    if (job->level < LAST && !has("round-robin") && --job->turns == 0) move(job, job->level + 1);
}

void schedule(Job *job) {
    move(job, 0);
    append(&subqueues[0], job);
}

int quantum(const Job *job) {
    return QUANTA[job->level];
}

bool any_ready(void) {
    return subqueues[0] || subqueues[1] || subqueues[2] || subqueues[LAST];
}

Job *next_ready(void) {
    for (int level = 0; level <= LAST; level++)
        if (subqueues[level]) return pop(&subqueues[level]);
    return NULL;
}

void preempt(Job *job) {
    spend_turn(job);
    append(&subqueues[job->level], job);
}

void block(Job *job, int duration, bool quantum_over) {
    if (job->level == LAST) move(job, 0);
    else if (quantum_over) spend_turn(job);
    else move(job, job->level);
    job->wake_time = now + duration;
    Job **link = &blocked;
    while (*link && (*link)->wake_time <= job->wake_time) link = &(*link)->next;
    job->next = *link;
    *link = job;
}

void wake(void) {
    while (blocked && blocked->wake_time <= now) {
        Job *job = pop(&blocked);
        append(&subqueues[job->level], job);
    }
}

void idle(void) {
    if (blocked) now = blocked->wake_time;
}
