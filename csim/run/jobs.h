// Runs the compiler and other tools, several at once, and keeps what each prints.
#pragma once

#include "base/arena.h"
#include "base/problem.h"

#include <sys/types.h>

struct job {
    struct strings words;
    const char *log;
    const char *output; // or NULL, for standard output to go into the log
    pid_t process;
    int status; // as from wait()
};

// A name for a new file in the scratch folder, which must have been made.
const char *job_file(struct arena *arena, const char *extension);

// Makes such a file with this text. NULL if it cannot be written.
const char *job_file_with(struct arena *arena, const char *extension, const char *text,
                          struct problem *problem);

// Begins the words with CC or CXX.
struct job job_for_compiler(struct arena *arena, bool cxx);

// False only if one could not be started; `remedy` then says what to install.
bool jobs_run(struct arena *arena, struct job *const *jobs, size_t count, const char *remedy,
              struct problem *problem);

struct strings job_messages(struct arena *arena, const struct job *job);
void job_relay(struct arena *arena, const struct job *job);
void messages_relay(struct strings lines);

#define COMPILER_REMEDY "install gcc and g++, or set CC and CXX"
