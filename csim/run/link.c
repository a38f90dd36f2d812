// Links the units that the program needs, with the platform and with stand-ins for idle calls.

#include "base/paths.h"
#include "base/scratch.h"
#include "base/text.h"
#include "config/setup.h"
#include "host/heap.h"
#include "host/runtime.h"
#include "project/clues.h"
#include "project/embedded_files.h"
#include "project/handlers.h"
#include "project/vectors.h"
#include "rewrite/rewrite.h"
#include "run/build.h"
#include "run/installation.h"

#include <string.h>

static bool add_library(const struct build *build, struct job *job, const char *relative,
                        struct problem *problem) {
    const char *library = installed_file(build->arena, relative, problem);
    const char *const words[] = {library, "-Xlinker", "-rpath", "-Xlinker",
                                 library ? path_folder(build->arena, library) : NULL};
    for (size_t i = 0; i < COUNT_OF(words); i++)
        strings_add(build->arena, &job->words, words[i]);
    return library != NULL;
}

static bool add_text(const struct build *build, struct job *job, const char *extension,
                     const char *text, struct problem *problem) {
    const char *path = job_file_with(build->arena, extension, text, problem);
    strings_add(build->arena, &job->words, path);
    return path != NULL;
}

static bool add_made_files(const struct build *build, struct job *job, const struct strings *calls,
                           struct problem *problem) {
    struct arena *arena = build->arena;
    struct strings script = {0};
    strings_add_all(arena, &script, &build->aliases);
    for (size_t i = 0; i < build->addresses.count; i++)
        strings_add(arena, &script,
                    arena_printf(arena, "%s = 0x%s;", build->addresses.items[i],
                                 build->addresses.items[i] + strlen(ADDRESS_SYMBOL)));
    // Or a sanitizer's runtime would take a sketch's `long time;` for the function.
    const struct strings hidden = platform_is_hosted(build->settings->platform)
                                      ? (struct strings){0}
                                      : variables_with_hosts_names(build);
    if (hidden.count)
        strings_add(
            arena, &script,
            arena_printf(arena, "VERSION { { local: %s; }; }", strings_join(arena, &hidden, "; ")));
    if (script.count && !add_text(build, job, ".ld", strings_join(arena, &script, "\n"), problem))
        return false;
    if (!calls->count)
        return true;
    strings_split(arena, &job->words, "-fno-omit-frame-pointer -w -x c", " ");
    const bool added =
        add_text(build, job, ".c",
                 arena_printf(arena, "void lcdsim_do_nothing(const char *, int);\n%s",
                              strings_join(arena, calls, "\n")),
                 problem);
    strings_split(arena, &job->words, "-x none", " ");
    return added;
}

// A hosted program may let the C library free its blocks, and a margin would blind a sanitizer,
// which sees each write unless the build has hooks.
static bool watches_heap(const struct build *build) {
    if (!build->options.hooks && settings_have_flag(build->settings, "-fsanitize=*address*"))
        return false;
    return !platform_is_hosted(build->settings->platform);
}

// They go to formats.c and streams.c in csim/platform/chip, unless the program brings its own.
static void wrap_printing(const struct build *build, struct job *job) {
    if (platform_is_hosted(build->settings->platform))
        return;
    const struct strings names = names_left_to_libraries(
        build, "printf fprintf sprintf snprintf vprintf vfprintf vsprintf vsnprintf stderr");
    for (size_t i = 0; i < names.count; i++)
        strings_add(build->arena, &job->words,
                    arena_printf(build->arena, "-Wl,--wrap=%s", names.items[i]));
}

static bool plan_link(struct build *build, struct job *job, const struct strings *calls,
                      const char *executable, struct problem *problem) {
    struct arena *arena = build->arena;
    const struct program *program = build->program;
    const uint64_t platform = build->settings->platform;
    bool cxx = false;
    for (size_t i = 0; i < build->unit_count; i++)
        cxx |= build->units[i].is_linked && build->units[i].cxx;
    *job = job_for_compiler(arena, cxx);
    for (size_t i = 0; i < build->unit_count; i++)
        if (build->units[i].is_linked)
            strings_add(arena, &job->words, build->units[i].object);
    strings_add_all(arena, &job->words, &program->objects);
    // ESP-IDF comes with cJSON, which is portable, so the host's takes its place.
    if (platform == PLATFORM_ESP_IDF && clues_include(program, "cJSON.h"))
        strings_add(arena, &job->words, "-lcjson");
    bool well = add_made_files(build, job, calls, problem);
    build_add_users_flags(build, job);
    // An 8-bit chip's code may keep an address in 32 bits.
    if (build->doubts.names_avr || (platform_is_bare(platform) && platform != PLATFORM_TIVA))
        strings_add(arena, &job->words, "-no-pie");
    strings_split(arena, &job->words, program->folder ? "-Wl,--gc-sections" : "", " ");
    strings_split(arena, &job->words, build->repeats_definitions ? "-Wl,-z,muldefs" : "", " ");
    strings_split(arena, &job->words, watches_heap(build) ? WRAPPED_HEAP_CALLS : "", " ");
    wrap_printing(build, job);
    // Even a program that calls nothing needs the runtime, to be told so.
    strings_split(arena, &job->words,
                  WRAPPED_CALLS " -Wl,--no-as-needed,--allow-shlib-undefined,--emit-relocs -lm -o",
                  " ");
    strings_add(arena, &job->words, executable);
    for (size_t i = 0; well && i < program->parts.count; i++)
        well = add_library(
            build, job, arena_printf(arena, "lib/lcdsim/%s.so", program->parts.items[i]), problem);
    return well &&
           (!build->options.hooks || add_library(build, job, "lib/lcdsim/hooks.so", problem)) &&
           add_library(build, job, "lib/lcdsim/posix.so", problem) &&
           add_library(build, job, "lib/liblcdsim.so.1", problem);
}

// The last word before the parameters, of a name such as Lcd::print(int).
static const char *plain_name(struct arena *arena, const char *name) {
    char *plain = arena_printf(arena, "%.*s", (int)strcspn(name, "(["), name);
    return strrchr(plain, ':')   ? strrchr(plain, ':') + 1
           : strrchr(plain, ' ') ? strrchr(plain, ' ') + 1
                                 : plain;
}

static const struct unit *failed_unit_with(const struct build *build, const char *name) {
    const bool folds_case = build->program->is_ccs && !build->program->minds_case;
    for (const struct unit *unit = build->units; unit < build->units + build->unit_count; unit++)
        if (unit->state == UNIT_FAILED && (folds_case ? file_mentions_in_any_case(unit->file, name)
                                                      : file_mentions(unit->file, name)))
            return unit;
    return NULL;
}

static bool is_included(const struct build *build, const struct source_file *file) {
    for (const struct unit *unit = build->units; unit < build->units + build->unit_count; unit++)
        for (size_t i = 0; i < unit->file->inclusion_count; i++)
            if (unit->file->inclusions[i].file == file)
                return true;
    return false;
}

static const char *first_driver(const struct strings *paths) {
    for (size_t i = 0; i < paths->count; i++)
        if (name_matches(path_base(paths->items[i]), "*lcd* *liquid* *hd44780*", true))
            return paths->items[i];
    return NULL;
}

static bool may_have_handler(const struct build *build, struct source_file *file) {
    for (const struct token *token = file->tokens.items; token->kind; token++) {
        if (token->kind != TOKEN_WORD)
            continue;
        const char *word = token_text(build->arena, token);
        if (token_marks_handler(token) ||
            (is_called_from_outside(build->program, word) && file_defines(file, word)))
            return true;
    }
    return has_ccs_handler(build->program, file);
}

// A handler that is left out could hide a fault.
static bool account_for_units(const struct build *build, struct problem *problem) {
    struct arena *arena = build->arena;
    struct strings lists[3] = {0};
    for (const struct unit *unit = build->units; unit < build->units + build->unit_count; unit++) {
        if (unit->state == UNIT_FAILED && may_have_handler(build, unit->file)) {
            if (!program_is_built_without(build->program, unit->file)) {
                explain_failure(build, unit, &unit->job, problem);
                return false;
            }
            strings_add_once(arena, &build->settings->assumed,
                             arena_printf(arena,
                                          "no handler from %s, which the project file does not "
                                          "list and which does not compile",
                                          unit->file->path));
        }
        for (size_t i = 0; i < unit->assumed.count && unit->is_linked; i++)
            strings_add_once(arena, &build->settings->assumed, unit->assumed.items[i]);
        if (!unit->is_linked && is_included(build, unit->file))
            continue;
        strings_add(arena,
                    &lists[unit->is_linked                ? 0
                           : unit->state == UNIT_COMPILED ? 1
                                                          : 2],
                    unit->file->path);
    }
    build->settings->unused_driver = first_driver(&lists[0]) ? NULL : first_driver(&lists[1]);
    static const char *const leads[] = {
        "compiled", "left out, since nothing needs them",
        "left out, since nothing needs them and they do not compile"};
    for (size_t i = 0;
         i < COUNT_OF(lists) && build->program->folder && !build->options.chips_widths; i++)
        if (lists[i].count)
            strings_add_once(
                arena, &build->settings->notes,
                arena_printf(arena, "%s: %s", leads[i], strings_join(arena, &lists[i], ", ")));
    return true;
}

// A base class may have virtual functions that are neither pure nor defined. Arduino's optimiser
// drops its table, which nothing uses.
static const char *unused_table_for(const struct program *program, const char *name) {
    const bool is_vtable = text_starts(name, "vtable for ");
    if (program->settings->platform != PLATFORM_ARDUINO || strpbrk(name, ":<") ||
        !(is_vtable || text_starts(name, "typeinfo for ")))
        return NULL;
    const char *class_name = strrchr(name, ' ') + 1;
    return arena_printf(program->arena, "void *_ZT%c%zu%s[256];", is_vtable ? 'V' : 'I',
                        strlen(class_name), class_name);
}

static const char *definition_of(const struct program *program, const char *name) {
    const char *file = embedded_file_for(program, name);
    const char *table = unused_table_for(program, name);
    return file ? file : table ? table : stand_in_for_call(program, name);
}

const char *build_link(struct build *build, struct problem *problem) {
    struct arena *arena = build->arena;
    const char *executable = job_file(arena, "-driver");
    struct strings calls = {0};
    struct job job;
    const char *vectors = vectors_as_code(build->program);
    if (vectors)
        strings_add(arena, &calls, vectors);
    choose_units(build);
    build->repeats_definitions = build->doubts.has_old_inline; // of those in headers
    for (bool learnt = true; learnt;) {
        if (!plan_link(build, &job, &calls, executable, problem) ||
            !jobs_run(arena, &(struct job *){&job}, 1, COMPILER_REMEDY, problem))
            return NULL;
        const struct strings lines = job_messages(arena, &job);
        learnt = job.status && build->settings->platform == PLATFORM_PIC &&
                 !build->repeats_definitions && repeats_are_harmless(build, &lines);
        build->repeats_definitions |= learnt;
        for (size_t i = 0; job.status && i < lines.count; i++) {
            const char *name = missing_name(arena, lines.items[i]);
            const char *call = name ? definition_of(build->program, name) : NULL;
            const struct unit *failed =
                name ? failed_unit_with(build, plain_name(arena, name)) : NULL;
            if (failed && (!call || file_defines(failed->file, name))) {
                explain_failure(build, failed, &failed->job, problem);
                return NULL;
            }
            learnt |= call && strings_add_once(arena, &calls, call);
        }
    }
    if (job.status)
        explain_failure(build, NULL, &job, problem);
    else if (!build->options.quiet)
        job_relay(arena, &job);
    return !job.status && account_for_units(build, problem) ? executable : NULL;
}
