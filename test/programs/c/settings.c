/* The machine's numbers: those of 2017, unless settings.txt has lines such as "quanta 8 20". */
#include <string.h>

#include "phase2.h"

Settings settings = {128, 256, 128, 4, 0, 15, 2, 12, 10, 4, 0, 4, {10, 16, 24, 40}, {3, 5, 6}, "nru"};

void read_settings(void) {
    const struct {
        const char *name;
        int *values;
    } numbers[] = {
        {"frames", &settings.frames},
        {"pageSize", &settings.page_size},
        {"pageTableEntries", &settings.table_entries},
        {"allocationDivisor", &settings.divisor},
        {"framesPerJob", &settings.frames_per_job},
        {"maxJobs", &settings.max_jobs},
        {"instructionTime", &settings.instruction_time},
        {"ioTime", &settings.io_time},
        {"pageFaultTime", &settings.fault_time},
        {"snapshotEvery", &settings.snapshot_every},
        {"boostEvery", &settings.boost_every},
        {"quanta", settings.quanta},
        {"turns", settings.turns},
    };
    FILE *file = fopen("settings.txt", "r");
    if (!file) return;
    char line[256];
    while (fgets(line, sizeof line, file)) {
        const char *name = strtok(line, " \n"), *word;
        int count = 0;
        if (strcmp(name, "policy") == 0) strcpy(settings.policy, strtok(NULL, " \n"));
        for (size_t i = 0; i < sizeof numbers / sizeof *numbers; i++)
            if (strcmp(name, numbers[i].name) == 0)
                while ((word = strtok(NULL, " \n"))) numbers[i].values[count++] = atoi(word);
        if (strcmp(name, "quanta") == 0) settings.subqueues = count;
    }
    fclose(file);
}

bool policy_is(const char *name) {
    return strcmp(settings.policy, name) == 0;
}
