#include "base/problem.h"

#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

void problem_set(struct problem *problem, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(problem->text, sizeof problem->text, format, arguments);
    va_end(arguments);
}

void problem_prefix(struct problem *problem, const char *format, ...) {
    const struct problem cause = *problem;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(problem->text, sizeof problem->text, format, arguments);
    va_end(arguments);
    const size_t used = strlen(problem->text);
    snprintf(problem->text + used, sizeof problem->text - used, ": %s", cause.text);
}

void problem_unreadable(struct problem *problem, const char *path) {
    problem_set(problem, "cannot read %s: %s; check the path", path, strerror(errno));
}
