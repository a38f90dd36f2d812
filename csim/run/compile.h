// From a program's sources to an executable in the scratch folder.
#pragma once

#include "project/program.h"

// What a local variable holds until it is set.
enum locals { LOCALS_AS_FOUND, LOCALS_ZERO, LOCALS_ZERO_IN_OLD_CLANG, LOCALS_PATTERN };

struct build_options {
    enum locals locals;
    bool chips_widths; // an `int` and a `long` are as wide as on the chip
    bool hooks;        // every access to memory calls a hook, so that registers can be followed
    bool quiet;        // what the compiler says is dropped
};

// NULL on failure.
const char *compile_program(struct program *program, struct build_options options,
                            struct problem *problem);

// Whether the compilers of C and C++ both take this choice.
bool compilers_can_fill(struct arena *arena, enum locals locals);
