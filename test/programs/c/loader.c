/* LOADER: reads the arrivals file and admits jobs as memory allows. */
#include "phase2.h"

int jobs_in_memory;
static FILE *arrivals;
static bool arrivals_done, first_load = true;
static int bytes_admitted;
static Job *job_queue;

FILE *open_file(const char *name, const char *mode) {
    FILE *file = fopen(name, mode);
    if (!file) {
        perror(name);
        exit(1);
    }
    return file;
}

void loader_init(void) {
    arrivals = open_file("arrivals", "r");
}

bool loader_has_work(void) {
    return !arrivals_done || job_queue;
}

/* Reads the job's next reference. Its code is 0 at the end of the string. */
void fetch(Job *job) {
    if (fscanf(job->references, " %c%d", &job->code, &job->page) != 2) job->code = 0;
}

static Job *new_job(int id, int size, const char *name) {
    Job *job = calloc(1, sizeof *job);
    job->id = id;
    job->size = size;
    job->pages = (size + settings.page_size - 1) / settings.page_size;
    job->allotment = (job->pages + settings.divisor - 1) / settings.divisor;
    if (settings.frames_per_job)
        job->allotment = job->pages < settings.frames_per_job ? job->pages : settings.frames_per_job;
    for (int page = 0; page < settings.table_entries; page++) {
        job->table[page] = calloc(1, sizeof(Entry));
        job->table[page]->valid = page < job->pages;
    }
    job->references = open_file(name, "r");
    for (fetch(job); job->code; fetch(job)) job->length++;
    rewind(job->references);
    fetch(job);
    return job;
}

void unload(Job *job) {
    fclose(job->references);
    for (int page = 0; page < settings.table_entries; page++) free(job->table[page]);
    free(job);
    jobs_in_memory--;
}

/* NULL for a zero line, or at the end of the file. */
static Job *read_arrival(void) {
    int id = 0, size;
    char name[64];
    if (fscanf(arrivals, "%d %d", &id, &size) != 2 || (id == 0 && has("zero-line-ends-file"))) arrivals_done = true;
    if (arrivals_done || id == 0 || fscanf(arrivals, "%63s", name) != 1) return NULL;
    return new_job(id, size, name);
}

static bool has_room(void) {
    return jobs_in_memory < settings.max_jobs && !memory_used_up();
}

static bool admit(Job *job) {
    if ((first_load && bytes_admitted + job->size > settings.frames * settings.page_size) || !memory_admit(job)) return false;
    bytes_admitted += job->size;
    jobs_in_memory++;
    schedule(job);
    return true;
}

void load(bool read_arrivals) {
    for (Job **link = &job_queue; *link && has_room();) {
        Job *job = *link, *rest = job->next;
        if (admit(job)) *link = rest;
        else link = &job->next;
    }
    while (read_arrivals && !arrivals_done && has_room()) {
        Job *job = read_arrival();
        if (!job) break;
        if (job->pages <= settings.table_entries && !admit(job)) append(&job_queue, job);
    }
    first_load = false;
}
