#include "run/installation.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

const char *installed_file(struct arena *arena, const char *relative, struct problem *problem) {
    char prefix[PATH_MAX];
    if (!realpath("/proc/self/exe", prefix))
        prefix[0] = '\0';
    for (int levels = 0; levels < 2 && strrchr(prefix, '/'); levels++)
        *strrchr(prefix, '/') = '\0';
    const char *path = arena_printf(arena, "%s/%s", prefix, relative);
    if (access(path, R_OK) == 0)
        return path;
    problem_set(
        problem,
        "%s is missing; run `make` or `make install` again, and link to lcdsim rather than copy it",
        path);
    return NULL;
}
