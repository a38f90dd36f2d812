#include "base/lines.h"
#include "base/paths.h"
#include "base/scratch.h"
#include "base/text.h"
#include "config/setup.h"
#include "rewrite/rewrite.h"
#include "run/build.h"
#include "run/sketch.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

static void add_words(struct arena *arena, struct job *job, const char *const *words) {
    for (; *words; words++)
        strings_add(arena, &job->words, *words);
}

static size_t member_count(const struct build *build) {
    return build->members.plain.count + build->members.nested.count + build->members.calls.count;
}

static bool plan_first_job(struct build *build, struct unit *unit, struct problem *problem) {
    struct arena *arena = build->arena;
    unit->job = build_begin_job(build, unit);
    unit->members_known = member_count(build);
    if (unit->stand_ins.names.count || unit->stand_ins.own_names.count || member_count(build)) {
        const char *header = job_file(arena, ".h");
        FILE *out = fopen(header, "we");
        if (out)
            stand_ins_write(out, &unit->stand_ins, &build->members);
        if (!scratch_close(out, header, problem))
            return false;
        add_words(arena, &unit->job, (const char *const[]){"-include", header, NULL});
    }
    add_words(arena, &unit->job,
              (const char *const[]){"-MMD", "-MF", unit->dependencies, "-x",
                                    unit->cxx ? "c++" : "c", unit->is_rewritten ? "-E" : "-c",
                                    unit->input, "-o",
                                    unit->is_rewritten ? unit->preprocessed : unit->object, NULL});
    return true;
}

static bool plan_second_job(struct build *build, struct unit *unit, struct problem *problem) {
    const struct strings *ours = &build->program->platform_folders;
    const struct rewriting rewriting = {.platform = (enum platform)build->settings->platform,
                                        .cxx = unit->cxx,
                                        .is_ccs = build->program->is_ccs,
                                        .chips_widths = build->options.chips_widths,
                                        .sets_truths = build->options.locals == LOCALS_PATTERN,
                                        .clashes = unit->stand_ins.own_names,
                                        .arena = build->arena,
                                        .assumed = &unit->assumed,
                                        .addresses = &build->addresses};
    struct arena arena = {0};
    struct problem refusal;
    const char *text = lines_read_file(&arena, unit->preprocessed, NULL, &refusal);
    struct tokens tokens = tokens_split(&arena, text ? text : "", ours->items[ours->count - 1]);
    FILE *out = fopen(unit->preprocessed, "we");
    if (!text || (out && !rewrite(&rewriting, &tokens, out, &refusal))) {
        unit->refusal =
            memcpy(arena_zeroed(build->arena, sizeof refusal), &refusal, sizeof refusal);
        unit->state = UNIT_FAILED;
    }
    arena_free(&arena);
    unit->job = build_begin_job(build, unit);
    add_words(build->arena, &unit->job,
              (const char *const[]){"-Wno-unused-command-line-argument", "-x",
                                    unit->cxx ? "c++-cpp-output" : "cpp-output", "-c",
                                    unit->preprocessed, "-o", unit->object, NULL} +
                  !build->is_clang);
    return scratch_close(out, unit->preprocessed, problem);
}

static bool compile_pending(struct build *build, struct problem *problem) {
    struct job **jobs = arena_zeroed(build->arena, build->unit_count * sizeof(struct job *));
    for (int stage = 0; stage < 2; stage++) {
        size_t count = 0;
        for (struct unit *unit = build->units; unit < build->units + build->unit_count; unit++) {
            if (unit->state == UNIT_PENDING &&
                !(stage ? plan_second_job : plan_first_job)(build, unit, problem))
                return false;
            if (unit->state == UNIT_PENDING)
                jobs[count++] = &unit->job;
        }
        if (!jobs_run(build->arena, jobs, count, COMPILER_REMEDY, problem))
            return false;
        for (struct unit *unit = build->units; unit < build->units + build->unit_count; unit++)
            if (unit->state == UNIT_PENDING && (unit->job.status || stage || !unit->is_rewritten))
                unit->state = unit->job.status ? UNIT_FAILED : UNIT_COMPILED;
    }
    return true;
}

static bool learn_from(struct build *build, struct unit *unit) {
    const struct strings lines = job_messages(build->arena, &unit->job);
    bool learnt = false;
    for (size_t i = 0; i < lines.count; i++) {
        const char *name = missing_name(build->arena, lines.items[i]);
        const char *own = clashing_name(build->arena, lines.items[i]);
        const char *header = wanted_header(build->arena, lines.items[i]);
        const char *class_name = class_without_member(build->arena, lines.items[i]);
        if (class_name && name && !text_starts(class_name, "lcdsim_any"))
            learnt |= stand_ins_learn_call(build->program, &build->members, class_name, name);
        else if (header)
            learnt |= stand_ins_learn_header(build->program, &unit->stand_ins, header);
        else if (own)
            learnt |= stand_ins_learn_own_name(build->program, &unit->stand_ins, own);
        else if (name &&
                 (strstr(lines.items[i], " member ") || strstr(lines.items[i], "designator")))
            learnt |= strstr(lines.items[i], "lcdsim_any") &&
                      stand_ins_learn_member(build->program, &build->members, name);
        else if (name && !file_defines(unit->file, name)) // which an earlier error has spoilt
            learnt |= stand_ins_learn_name(build->program, &unit->stand_ins, name);
    }
    unit->is_rewritten |= unit->stand_ins.own_names.count && !unit->cxx;
    return learnt;
}

// Units that share a handle must agree on its members.
static bool compile_until_settled(struct build *build, struct problem *problem) {
    for (bool any_pending = true; any_pending;) {
        if (!compile_pending(build, problem))
            return false;
        any_pending = false;
        for (struct unit *unit = build->units; unit < build->units + build->unit_count; unit++) {
            if (unit->state == UNIT_FAILED && !unit->refusal &&
                (learn_from(build, unit) || unit->members_known != member_count(build)))
                unit->state = UNIT_PENDING;
            any_pending |= unit->state == UNIT_PENDING;
        }
        const bool settled = !any_pending;
        for (struct unit *unit = build->units; settled && unit < build->units + build->unit_count;
             unit++) {
            if (unit->members_known != member_count(build) && !unit->refusal &&
                unit->state != UNIT_PUT_OFF)
                unit->state = UNIT_PENDING;
            any_pending |= unit->state == UNIT_PENDING;
        }
    }
    return true;
}

static size_t units_that_are(const struct build *build, unsigned state) {
    size_t count = 0;
    for (size_t i = 0; i < build->unit_count; i++)
        count += build->units[i].state == state;
    return count;
}

// One of several libraries with the same header is mostly ruled out by the program's own source.
static bool compile_units(struct build *build, struct problem *problem) {
    struct unit *const end = build->units + build->unit_count;
    for (struct unit *unit = build->units; unit < end; unit++)
        if (unit->file->is_optional && build->program->disputed_headers.count)
            unit->state = UNIT_PUT_OFF;
    if (!compile_until_settled(build, problem))
        return false;
    if (!units_that_are(build, UNIT_PUT_OFF) || units_that_are(build, UNIT_FAILED))
        return true;
    for (struct unit *unit = build->units; unit < end; unit++)
        if (unit->state == UNIT_PUT_OFF)
            unit->state = UNIT_PENDING;
    return compile_until_settled(build, problem);
}

static bool wants_rewriting(struct source_file *file) {
    return rewrite_is_wanted(&file->tokens);
}

static bool has_unset_truths(struct source_file *file) {
    return truths_set_unset(&file->tokens);
}

static bool needs_rewriting(const struct build *build, struct source_file *file) {
    return build->options.chips_widths ||
           program_any_included(build->program, file, wants_rewriting) ||
           (build->options.locals == LOCALS_PATTERN &&
            program_any_included(build->program, file, has_unset_truths));
}

static struct unit *add_unit(struct build *build, struct source_file *file, bool cxx) {
    struct arena *arena = build->arena;
    struct unit *unit = ARENA_APPEND(arena, build->units, build->unit_count);
    *unit = (struct unit){.file = file,
                          .input = file->copy ? file->copy : file->path,
                          .preprocessed = job_file(arena, ".i"),
                          .object = job_file(arena, ".o"),
                          .dependencies = job_file(arena, ".d"),
                          .cxx = cxx,
                          .is_rewritten = platform_is_bare(build->settings->platform) ||
                                          needs_rewriting(build, file)};
    return unit;
}

static bool has_capital_c(const struct source_file *file) {
    return file->is_unit && name_matches(file->path, "*.C", false);
}

static bool may_be_sketch(const struct build *build, const struct source_file *file) {
    return build->settings->platform == PLATFORM_ARDUINO && file->is_unit && !file->is_optional &&
           !file_is_sketch(file->path) && file_defines(file, "setup") && file_defines(file, "loop");
}

static int compare_paths(const void *one, const void *other) {
    return strcmp((*(struct source_file *const *)one)->path,
                  (*(struct source_file *const *)other)->path);
}

static bool add_sketch(struct build *build, struct source_file **tabs, size_t count,
                       struct problem *problem) {
    struct strings names = {0};
    struct strings paths = {0};
    if (build->settings->platform != PLATFORM_ARDUINO)
        return FAIL(problem, "%s is an Arduino sketch; add --platform arduino", tabs[0]->path);
    struct unit *sketch = add_unit(build, tabs[0], true);
    if (build->doubts.sorts_tabs)
        qsort(tabs, count, sizeof(struct source_file *), compare_paths);
    else if (build->program->folder)
        qsort(tabs + 1, count - 1, sizeof(struct source_file *), compare_paths);
    for (size_t i = 0; i < count; i++) {
        strings_add(build->arena, &names, tabs[i]->path);
        strings_add(build->arena, &paths, tabs[i]->copy ? tabs[i]->copy : tabs[i]->path);
        sketch->is_rewritten |= needs_rewriting(build, tabs[i]);
    }
    sketch->input = job_file(build->arena, ".cpp");
    return sketch_convert(build->arena, &paths, &names, sketch->input, problem);
}

static bool add_units(struct build *build, struct problem *problem) {
    struct program *program = build->program;
    struct source_file **tabs =
        arena_zeroed(build->arena, program->file_count * sizeof(struct source_file *));
    size_t tab_count = 0;
    build->units = NULL;
    build->unit_count = 0;
    for (size_t i = 0; i < program->file_count; i++) {
        struct source_file *file = program->files[i];
        if ((file->is_unit && file_is_sketch(file->path)) ||
            (build->doubts.setup_makes_sketch && may_be_sketch(build, file))) {
            tabs[tab_count++] = file;
        } else if (file->is_unit) {
            add_unit(build, file,
                     has_capital_c(file) ? build->doubts.capital_c_is_cxx
                                         : !text_ends(file->path, ".c"));
        }
    }
    return !tab_count || add_sketch(build, tabs, tab_count, problem);
}

static size_t failures(const struct build *build) {
    return units_that_are(build, UNIT_FAILED) + units_that_are(build, UNIT_PUT_OFF);
}

static size_t complaints(const struct build *build) {
    size_t count = 0;
    for (size_t i = 0; i < build->unit_count; i++)
        if (build->units[i].state == UNIT_FAILED)
            count += job_messages(build->arena, &build->units[i].job).count;
    return count;
}

// Keeps whichever of the two compiles better. Far fewer complaints are nearer to the true cause.
static bool try_otherwise(struct build *build, struct doubts doubts, struct problem *problem) {
    struct build other = *build;
    other.doubts = doubts;
    if (!failures(build))
        return true;
    if (!add_units(&other, problem) || !compile_units(&other, problem))
        return false;
    if (failures(&other) < failures(build) ||
        (failures(&other) == failures(build) && 4 * complaints(&other) < complaints(build)))
        *build = other;
    return true;
}

// MAIN.C is C on Windows and C++ elsewhere. It is taken for what the other files are, and else
// for what it compiles as. So is a sketch that has been saved as a .c or .cpp file.
static bool compile_in_either_language(struct build *build, struct problem *problem) {
    bool any_capital = false;
    bool any_cxx = false;
    bool any_sketch = false;
    for (size_t i = 0; i < build->program->file_count; i++) {
        const struct source_file *file = build->program->files[i];
        any_capital |= has_capital_c(file);
        any_sketch |= may_be_sketch(build, file);
        any_cxx |= file->is_unit && !text_ends(file->path, ".c");
    }
    build->doubts.capital_c_is_cxx = any_cxx;
    if (!add_units(build, problem) || !compile_units(build, problem))
        return false;
    if (!(any_capital || any_sketch) || platform_is_bare(build->settings->platform))
        return true;
    return try_otherwise(build,
                         (struct doubts){.capital_c_is_cxx = any_sketch || !any_cxx,
                                         .setup_makes_sketch = any_sketch},
                         problem);
}

static bool try_and_name(struct build *build, struct doubts doubts, const char *words,
                         struct problem *problem) {
    const struct unit *units_before = build->units;
    if (!try_otherwise(build, doubts, problem))
        return false;
    if (build->units != units_before)
        strings_add_once(build->arena, &build->settings->assumed, words);
    return true;
}

// Once a sketch's folder has been renamed, nothing says which tab is the first.
static bool sort_tabs_if_need_be(struct build *build, struct problem *problem) {
    struct doubts doubts = build->doubts;
    doubts.sorts_tabs = true;
    if (!build->program->lacks_main_tab || !build->program->folder)
        return true;
    return try_and_name(build, doubts,
                        "tabs in the order of their names, as none is named after the folder",
                        problem);
}

#define CODE_FOR_AN_AVR "the libraries' code for an AVR (--mcu)"

static bool may_be_for_an_avr(const struct build *build) {
    const struct settings *settings = build->settings;
    return settings->platform == PLATFORM_ARDUINO &&
           (!settings->mcu || text_starts(settings->mcu, "atmega")) &&
           (build->program->folder || build->program->libraries.count);
}

// Most libraries have portable code for a board that they do not know, but some have none.
static bool compile_for_an_avr_if_need_be(struct build *build, struct problem *problem) {
    struct doubts doubts = build->doubts;
    doubts.names_avr = true;
    return !may_be_for_an_avr(build) || try_and_name(build, doubts, CODE_FOR_AN_AVR, problem);
}

// Others compile to nothing there.
static bool define_for_an_avr_if_need_be(struct build *build, struct problem *problem) {
    if (!may_be_for_an_avr(build) || build->doubts.names_avr || !build->program->libraries.count ||
        failures(build))
        return true;
    const size_t hidden = hidden_definitions(build);
    struct build other = *build;
    other.doubts.names_avr = true;
    if (!hidden)
        return true;
    if (!add_units(&other, problem) || !compile_units(&other, problem))
        return false;
    if (!failures(&other) && hidden_definitions(&other) < hidden) {
        *build = other;
        strings_add_once(build->arena, &build->settings->assumed, CODE_FOR_AN_AVR);
    }
    return true;
}

static bool any_complains_of(const struct build *build, const char *words) {
    for (const struct unit *unit = build->units; unit < build->units + build->unit_count; unit++) {
        const struct strings lines = job_messages(build->arena, &unit->job);
        if (unit->state == UNIT_FAILED && strstr(strings_join(build->arena, &lines, "\n"), words))
            return true;
    }
    return false;
}

// A header may declare an inline function whose body is in another file.
static bool take_old_inline_if_need_be(struct build *build, struct problem *problem) {
    struct doubts doubts = build->doubts;
    doubts.has_old_inline = true;
    return !any_complains_of(build, "always_inline") || try_otherwise(build, doubts, problem);
}

// The files that a make rule names, where a backslash keeps a blank or continues the line.
static void note_included(struct build *build, const char *dependencies) {
    FILE *file = fopen(dependencies, "re");
    char name[PATH_MAX];
    size_t length = 0;
    for (int next = 0; file && next != EOF;) {
        next = getc(file);
        const bool escaped = next == '\\';
        next = escaped ? getc(file) : next;
        if (next != EOF && next != '\n' && (escaped || next != ' ') && length + 1 < sizeof name) {
            name[length++] = (char)next;
        } else if (length) {
            strings_add_once(build->arena, &build->settings->included,
                             arena_printf(build->arena, "%.*s", (int)length, name));
            length = 0;
        }
    }
    if (file)
        fclose(file);
}

static bool ask_whether_clang(struct build *build, struct problem *problem) {
    struct job job = job_for_compiler(build->arena, false);
    strings_add(build->arena, &job.words, "--version");
    if (!jobs_run(build->arena, &(struct job *){&job}, 1, COMPILER_REMEDY, problem))
        return false;
    const struct strings lines = job_messages(build->arena, &job);
    build->is_clang = lines.count && strstr(lines.items[0], "clang");
    return true;
}

const char *compile_program(struct program *program, struct build_options options,
                            struct problem *problem) {
    struct build build = {.program = program,
                          .settings = program->settings,
                          .arena = program->arena,
                          .options = options};
    program->complaints = SIZE_MAX;
    if (!scratch_folder(problem) || (options.hooks && !ask_whether_clang(&build, problem)) ||
        !compile_in_either_language(&build, problem) || !sort_tabs_if_need_be(&build, problem) ||
        !compile_for_an_avr_if_need_be(&build, problem) ||
        !define_for_an_avr_if_need_be(&build, problem) ||
        !take_old_inline_if_need_be(&build, problem))
        return NULL;
    program->complaints = complaints(&build);
    for (const struct unit *unit = build.units; unit < build.units + build.unit_count; unit++) {
        note_included(&build, unit->dependencies);
        if (unit->state == UNIT_FAILED && !unit->file->is_optional) {
            explain_failure(&build, unit, &unit->job, problem);
            return NULL;
        }
        if (unit->state == UNIT_COMPILED && !options.quiet)
            job_relay(build.arena, &unit->job);
    }
    return build_link(&build, problem);
}
