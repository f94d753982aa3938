/* The two output files, as tables with ruled columns. */
#include "phase2.h"

static FILE *mem_stat, *trace;

void report_init(void) {
    FILE *header = open_file("mem_stat_header.txt", "r");
    mem_stat = open_file("mem_stat", "w");
    for (int c; (c = fgetc(header)) != EOF;) fputc(c, mem_stat);
    fclose(header);
    trace = open_file("trace", "w");
    fputs("| JOB | ACTION  | FRAME | PAGE IN | PAGE OUT | REFERENCED | MODIFIED |\n", trace);
    fputs("+-----+---------+-------+---------+----------+------------+----------+\n", trace);
}

static int frame_number(const Entry *entry) {
    return entry->frame + has("frames-from-one");
}

void report_placement(const Job *job, int page) {
    fprintf(trace, "| %3d | place   | %5d | %7d | %8s | %10s | %8s |\n", job->id, frame_number(job->table[page]), page,
            "", "", "");
}

void report_replacement(const Job *job, int page, int victim) {
    const Entry *entry = job->table[victim];
    fprintf(trace, "| %3d | replace | %5d | %7d | %8d | %10s | %8s |\n", job->id, frame_number(entry), page, victim,
            entry->referenced ? "yes" : "no", entry->modified ? "yes" : "no");
}

void report_job(const Job *job) {
    int fragmentation = has("fragmentation-is-remainder") ? job->size % settings.page_size : job->pages * settings.page_size - job->size;
    fprintf(mem_stat, "| %3d | %-8s | %5d | %6d | %13d | %10d | %6d | %5d | %5d |\n", job->id,
            job->abnormal ? "ABNORMAL" : "NORMAL", job->size, job->allotment, fragmentation, job->length, job->faults,
            job->clean, job->dirty);
}

void report_utilization(int free_frames) {
    fprintf(mem_stat, ">> free frames / total = %d/%d, allocated frames / total = %d/%d\n", free_frames, settings.frames,
            settings.frames - free_frames, settings.frames);
}
