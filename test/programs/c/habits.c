/* The fair readings and bugs that habits.txt switches on. */
#include <string.h>

#include "phase2.h"

static const char *names[] = {
    /* fair */
    "tie-highest-page", "invalid-reference-is-fault", "frames-from-one", "released-frames-to-head",
    /* bugs */
    "crashes-past-the-table", "fragmentation-is-remainder", "reference-bits-never-cleared", "zero-line-ends-file",
    "round-robin",
};
enum { HABITS = sizeof names / sizeof *names };
static bool on[HABITS];

static int find(const char *habit) {
    for (int i = 0; i < HABITS; i++)
        if (strcmp(names[i], habit) == 0) return i;
    fprintf(stderr, "habits.txt: unknown habit %s\n", habit);
    exit(1);
}

void read_habits(void) {
    FILE *file = fopen("habits.txt", "r");
    if (!file) return;
    char habit[64];
    while (fscanf(file, "%63s", habit) == 1) on[find(habit)] = true;
    fclose(file);
}

bool has(const char *habit) {
    return on[find(habit)];
}
