// A file that a report goes to. It replaces the old one only once it is whole.
#pragma once

#include "base/arena.h"
#include "base/problem.h"

#include <stdio.h>

struct output_file {
    const char *path; // NULL if none is open
    const char *target;
    char *temporary; // NULL for standard output, a device or a pipe
    FILE *stream;
};

// "-" is standard output.
bool output_open(struct arena *arena, const char *path, struct output_file *output,
                 struct problem *problem);

// Ends the writing. Nothing has been replaced yet.
bool output_close(struct output_file *output, struct problem *problem);
bool output_commit(const struct output_file *output, struct problem *problem);
