/* The multilevel feedback queue and the blocked list. */
#include "phase2.h"

#define LAST (settings.subqueues - 1)

int now;
static Job *subqueues[MAX_SUBQUEUES], *blocked;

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
    job->turns = settings.turns[level];
}

static void spend_turn(Job *job) {
    if (job->level < LAST && !has("round-robin") && --job->turns == 0) move(job, job->level + 1);
}

void schedule(Job *job) {
    move(job, 0);
    append(&subqueues[0], job);
}

int quantum(const Job *job) {
    return settings.quanta[job->level];
}

bool any_ready(void) {
    for (int level = 0; level <= LAST; level++)
        if (subqueues[level]) return true;
    return false;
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

void boost_if_due(void) {
    static int boosts;
    if (!settings.boost_every || now / settings.boost_every == boosts) return;
    boosts = now / settings.boost_every;
    Job *ready = NULL;
    while (any_ready()) append(&ready, next_ready());
    while (ready) schedule(pop(&ready));
    for (Job *job = blocked; job; job = job->next) move(job, 0);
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
