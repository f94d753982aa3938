/* SYSTEM: a student's Phase II, for testing the grader. It reads its input from the working folder. */
#include "phase2.h"

static void terminate(Job *job) {
    static int delivered;
    report_job(job);
    memory_release(job);
    unload(job);
    if (++delivered % settings.snapshot_every == 0) report_utilization(memory_free_frames());
}

int main(void) {
    read_habits();
    read_settings();
    loader_init();
    memory_init();
    report_init();
    bool ended = true;
    while (loader_has_work() || jobs_in_memory > 0) {
        boost_if_due();
        wake();
        load(ended || !any_ready());
        Job *job = next_ready();
        ended = job && run(job);
        if (ended) terminate(job);
        else if (!job) idle();
    }
    return 0;
}
