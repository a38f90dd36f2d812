// Why something could not be done, in words for the user: the cause, then the remedy.
#pragma once

#include <stdbool.h>

struct problem {
    char text[2048];
};

void problem_set(struct problem *problem, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

// Puts the place, such as a file and line, in front of what is already there.
void problem_prefix(struct problem *problem, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

// Says that a file cannot be read, and why, by errno.
void problem_unreadable(struct problem *problem, const char *path);

// All are false, for `return FAIL(...)`.
#define FAIL(...) (problem_set(__VA_ARGS__), false)
#define FAIL_AT(...) (problem_prefix(__VA_ARGS__), false)
#define FAIL_TO_READ(...) (problem_unreadable(__VA_ARGS__), false)
