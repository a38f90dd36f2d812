#include "report/output.h"

#include "base/scratch.h"
#include "base/text.h"

#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static bool cannot_write(const struct output_file *output, struct problem *problem) {
    const bool full = errno == ENOSPC || errno == EDQUOT || errno == EFBIG;
    return FAIL(problem, "cannot write %s: %s; %s",
                output->stream == stdout ? "standard output" : output->path, strerror(errno),
                full ? "free some space, or write elsewhere"
                     : "name a file in a folder that exists and is writable");
}

static mode_t default_mode(void) {
    const mode_t mask = umask(0);
    umask(mask);
    return 0666 & ~mask;
}

bool output_open(struct arena *arena, const char *path, struct output_file *output,
                 struct problem *problem) {
    *output = (struct output_file){.path = path, .target = path};
    if (strcmp(path, "-") == 0) {
        output->stream = stdout;
        return true;
    }
    struct stat old;
    const bool exists = stat(path, &old) == 0;
    if (exists &&
        (!S_ISREG(old.st_mode) || text_starts(path, "/dev/std") || text_starts(path, "/dev/fd/"))) {
        output->stream = fopen(path, "ae");
        return output->stream || cannot_write(output, problem);
    }
    // Writing through a link keeps the link.
    char real[PATH_MAX];
    if (exists && realpath(path, real))
        output->target = arena_printf(arena, "%s", real);
    if (exists && access(path, W_OK) != 0)
        return cannot_write(output, problem);
    output->temporary =
        arena_printf(arena, "%.*s.lcdsim-XXXXXX", (int)(path_base(output->target) - output->target),
                     output->target);
    const int file = scratch_named_file(output->temporary);
    if (file < 0)
        return cannot_write(output, problem);
    fchmod(file, exists ? old.st_mode & 0777 : default_mode());
    output->stream = fdopen(file, "w");
    return output->stream || cannot_write(output, problem);
}

bool output_close(struct output_file *output, struct problem *problem) {
    if (!output->stream)
        return true;
    bool whole = fflush(output->stream) == 0 && !ferror(output->stream);
    if (!whole)
        cannot_write(output, problem);
    if (output->stream != stdout && fclose(output->stream) != 0 && whole) {
        output->stream = NULL;
        whole = cannot_write(output, problem);
    }
    output->stream = NULL;
    return whole;
}

bool output_commit(const struct output_file *output, struct problem *problem) {
    return !output->temporary || rename(output->temporary, output->target) == 0 ||
           cannot_write(output, problem);
}
