/* Starter code: it reads the input and writes the standard format. The simulation is yours to write.
 *
 * Build it and run it on a case with: cc -o sim main.c && ./sim FOLDER
 */

#include <stdio.h>
#include <stdlib.h>

#include "settings.h"

typedef struct {
    char code; /* 'p', 'r' or 'w', unless the reference is bad. */
    long page;
} Reference;

/* A line of arrivals. The line "0 0" has an id and a size of 0, and no references. */
typedef struct {
    int id;
    long size; /* In bytes. */
    Reference *references;
    int length;

    /* What mem_stat reports. Your simulation fills these in. */
    int frames;
    long fragmentation;
    int faults, clean, dirty;
} Job;

static FILE *mem_stat, *trace;

static FILE *open_in(const char *folder, const char *name, const char *mode)
{
    char path[4096];
    snprintf(path, sizeof path, "%s/%s", folder, name);
    FILE *file = fopen(path, mode);
    if (file == NULL) {
        perror(path);
        exit(1);
    }
    return file;
}

static void *resized(void *items, size_t count, size_t size)
{
    items = realloc(items, count * size);
    if (items == NULL) {
        perror("realloc");
        exit(1);
    }
    return items;
}

static void read_references(const char *folder, const char *name, Job *job)
{
    FILE *file = open_in(folder, name, "r");
    Reference reference;
    while (fscanf(file, " %c%ld", &reference.code, &reference.page) == 2) {
        job->references = resized(job->references, job->length + 1, sizeof(Reference));
        job->references[job->length++] = reference;
    }
    fclose(file);
}

/* The lines of arrivals, in order. Their number is put in count. */
static Job *read_arrivals(const char *folder, int *count)
{
    FILE *file = open_in(folder, "arrivals", "r");
    Job *arrivals = NULL;
    char line[512], name[256];
    *count = 0;
    while (fgets(line, sizeof line, file) != NULL) {
        Job job = {0};
        int fields = sscanf(line, "%d %ld %255s", &job.id, &job.size, name);
        if (fields < 2)
            continue;
        if (fields == 3)
            read_references(folder, name, &job);
        arrivals = resized(arrivals, *count + 1, sizeof(Job));
        arrivals[(*count)++] = job;
    }
    fclose(file);
    return arrivals;
}

/* The outcome is "normal", "abnormal" or "rejected". */
void write_job(const Job *job, const char *outcome)
{
    fprintf(mem_stat, "job %d %s %ld %d %ld %d %d %d %d\n", job->id, outcome, job->size, job->frames,
            job->fragmentation, job->length, job->faults, job->clean, job->dirty);
}

/* Both are shares of all frames, from 0 to 1. */
void write_snapshot(double free_share, double occupied_share)
{
    fprintf(mem_stat, "snapshot %.4f %.4f\n", free_share, occupied_share);
}

/* For a free frame, the last three are -1, 0 and 0. */
void write_load(const Job *job, long page, int frame, long victim, int referenced, int modified)
{
    fprintf(trace, "%d %ld %d %ld %d %d\n", job->id, page, frame, victim, referenced, modified);
}

static void simulate(Job *arrivals, int count)
{
    /* TODO: Replace this with the machine of HANDOUT.md. Its numbers are in settings.h, such as FRAMES. */
    for (int i = 0; i < count; i++)
        if (arrivals[i].size > 0)
            write_job(&arrivals[i], "normal");
}

int main(int argc, char **argv)
{
    int count;
    Job *arrivals = read_arrivals(argc > 1 ? argv[1] : ".", &count);
    mem_stat = open_in(".", "mem_stat", "w");
    trace = open_in(".", "trace", "w");
    fprintf(mem_stat, "pagelab mem_stat\n");
    fprintf(trace, "pagelab trace\n");

    simulate(arrivals, count);

    fclose(mem_stat);
    fclose(trace);
    for (int i = 0; i < count; i++)
        free(arrivals[i].references);
    free(arrivals);
    return 0;
}
