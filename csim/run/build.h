// What compiling and linking share.
#pragma once

#include "project/stand_ins.h"
#include "run/compile.h"
#include "run/jobs.h"

struct unit {
    struct source_file *file; // the first tab, for a sketch
    const char *input, *preprocessed, *object, *dependencies;
    bool cxx, is_rewritten;
    struct stand_ins stand_ins;
    struct strings assumed; // in rewriting it
    size_t members_known;   // when it was compiled
    struct job job;         // its last
    enum { UNIT_PENDING, UNIT_PUT_OFF, UNIT_FAILED, UNIT_COMPILED } state;
    struct problem *refusal; // why it could not be rewritten, or NULL
    bool is_linked;
};

// What is settled by trying to compile.
struct doubts {
    bool capital_c_is_cxx;
    bool setup_makes_sketch; // whatever the file's name
    bool sorts_tabs;         // so the one with setup() need not be first
    bool has_old_inline;     // which defines a function for other files too, as before C99
    bool names_avr;          // a sketch gets the macros of an AVR's compiler
};

struct build {
    struct program *program;
    struct settings *settings;
    struct arena *arena;
    struct build_options options;
    bool is_clang;
    struct doubts doubts;
    struct unit *units;
    size_t unit_count;
    struct members members;
    struct strings addresses;
    struct strings aliases;   // lines for the linker, of names that are defined in another case
    bool repeats_definitions; // XC8 lets a header define a variable for all that include it
};

// flags.c
void build_add_users_flags(const struct build *build, struct job *job);
struct job build_begin_job(const struct build *build, const struct unit *unit);

const char *build_link(struct build *build, struct problem *problem);

// symbols.c: whether the chip or the platform calls it, and the program does not.
bool is_called_from_outside(const struct program *program, const char *name);

// Sets `is_linked` for the units that the program needs.
void choose_units(struct build *build);

// How many of the functions that the program wants are written in a library, but were not compiled.
size_t hidden_definitions(const struct build *build);

// Those of these names that no linked unit defines.
struct strings names_left_to_libraries(const struct build *build, const char *names);

// The linked units' variables whose names the host's libraries have too.
struct strings variables_with_hosts_names(const struct build *build);

// messages.c: the name in a complaint about something that nobody supplies, or NULL.
const char *missing_name(struct arena *arena, const char *line);
const char *wanted_header(struct arena *arena, const char *line); // as "<string.h>"
const char *class_without_member(struct arena *arena, const char *line);

// Or about something that is declared in two ways.
const char *clashing_name(struct arena *arena, const char *line);

// Relays what the compiler has said, and sets the problem. `unit` is NULL for the linker.
void explain_failure(const struct build *build, const struct unit *unit, const struct job *job,
                     struct problem *problem);

// repeats.c: whether the linker has found something defined twice, and then always by one and the
// same line, again by a header, or as a variable with the same first value.
bool repeats_are_harmless(const struct build *build, const struct strings *lines);
