/* MEM_MANAGER: the free frame table, linked through the frames, and the frames promised to jobs. */
#include "phase2.h"

static int next_free[MAX_FRAMES];
static int head, tail, free_frames, reserved;

static void give_back(int frame) {
    if (free_frames++ == 0) {
        head = tail = frame;
    } else if (has("released-frames-to-head")) {
        next_free[frame] = head;
        head = frame;
    } else {
        next_free[tail] = frame;
        tail = frame;
    }
}

void memory_init(void) {
    for (int frame = 0; frame < settings.frames; frame++) next_free[frame] = frame + 1;
    tail = settings.frames - 1;
    free_frames = settings.frames;
}

bool memory_used_up(void) {
    return reserved == settings.frames;
}

bool memory_admit(const Job *job) {
    if (reserved + job->allotment > settings.frames) return false;
    reserved += job->allotment;
    return true;
}

int memory_allocate(void) {
    int frame = head;
    head = next_free[frame];
    free_frames--;
    return frame;
}

void memory_release(const Job *job) {
    for (int page = 0; page < settings.table_entries; page++)
        if (job->table[page]->resident) give_back(job->table[page]->frame);
    reserved -= job->allotment;
}

int memory_free_frames(void) {
    return free_frames;
}
