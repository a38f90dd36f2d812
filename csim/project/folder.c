// Finds the one program in a folder, and the sources that may belong to it.

#include "base/paths.h"
#include "base/text.h"
#include "project/clues.h"
#include "project/parts.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

enum { FILES_MAX = 20000, DEPTH_MAX = 16, SOURCES_MAX = 2000, LISTED_MAX = 12 };

static const char built_folders[] = "build build[-_]* cmake-build* CMakeFiles Release dist Objects "
                                    "Listings node_modules *.si4project";
static const char *const hidden_project_files[] = {".cproject", (".settings/" ECLIPSE_AVR_FILE),
                                                   "Release/subdir.mk", "Debug/subdir.mk",
                                                   ".vscode/arduino.json"};
static const char side_folders[] = "example* test* unit_test* demo* extras doc docs *backup* old "
                                   "legacy archive lib libraries managed_components";
static const char mocks_folders[] = "test tests unit_test* unittest* mock* fake* stub*";

const char *program_inner_path(const struct program *program, const char *path) {
    return text_starts(path, program->folder) && strcmp(program->folder, ".") != 0
               ? path + strlen(program->folder)
               : path;
}

// A folder called debug may also hold sources for debugging.
static bool is_built(struct arena *arena, const char *folder) {
    if (!text_same(path_base(folder), "Debug"))
        return name_matches(path_base(folder), built_folders, true);
    const struct strings entries = path_list(arena, folder);
    for (size_t i = 0; i < entries.count; i++)
        if (text_ends(entries.items[i], ".h"))
            return false;
    return true;
}

static bool walk(struct program *program, const char *folder, unsigned depth,
                 struct problem *problem) {
    struct strings entries = path_list(program->arena, folder);
    for (size_t i = 0; i < COUNT_OF(hidden_project_files); i++)
        strings_add(program->arena, &entries,
                    path_join(program->arena, folder, hidden_project_files[i]));
    for (size_t i = 0; i < entries.count; i++) {
        const char *path = entries.items[i];
        struct stat status;
        if (program->other_files.count == FILES_MAX)
            return FAIL(problem,
                        "%s holds more than %d files, the limit; name the folder of one project",
                        program->folder, FILES_MAX);
        if (path_is_file(path))
            strings_add(program->arena, &program->other_files, path);
        else if (lstat(path, &status) == 0 && S_ISDIR(status.st_mode) && depth < DEPTH_MAX &&
                 !is_built(program->arena, path) && !walk(program, path, depth + 1, problem))
            return false;
    }
    return true;
}

static bool lies_in(const char *path, const char *folder) {
    return strcmp(folder, ".") == 0 ||
           (text_starts(path, folder) && (path[strlen(folder)] == '/' || text_ends(folder, "/")));
}

static bool is_chosen(const struct strings *chosen, const char *path) {
    char real[PATH_MAX];
    char wanted[PATH_MAX];
    for (size_t i = 0; i < chosen->count; i++)
        if (realpath(path, real) && realpath(chosen->items[i], wanted) &&
            (strcmp(real, wanted) == 0 || lies_in(real, wanted)))
            return true;
    return !chosen->count;
}

// The sources that hold the start of a program. A main() may call a setup() or an app_main() of its
// own.
static struct strings find_entries(const struct program *program, const struct strings *sources) {
    struct strings entries = {0};
    struct strings likely_sketches = {0};
    struct strings apps = {0};
    struct strings in_other_case = {0};
    bool main_calls_setup = false;
    bool main_calls_app = false;
    for (size_t i = 0; i < sources->count; i++) {
        struct arena arena = {0};
        struct program reader = {.arena = &arena};
        const struct source_file *file = program_file(&reader, sources->items[i]);
        const bool has_main = file_defines(file, "main");
        const bool has_app = file_defines(file, "app_main");
        const bool has_setup = file_defines(file, "setup");
        main_calls_setup |= (has_main || has_app) && !has_setup && file_mentions(file, "setup");
        main_calls_app |=
            has_main && !has_app && file_mentions(file, "app_main") &&
            !path_has_folder_like(program_inner_path(program, sources->items[i]), side_folders);
        if (has_main || (has_setup && file_is_sketch(file->path)))
            strings_add(program->arena, &entries, sources->items[i]);
        else if (has_app)
            strings_add(program->arena, &apps, sources->items[i]);
        else if (has_setup && file_defines(file, "loop"))
            strings_add(program->arena, &likely_sketches, sources->items[i]);
        else if (file_defines_main_in_any_case(file))
            strings_add(program->arena, &in_other_case, sources->items[i]);
        arena_free(&arena);
    }
    if (!main_calls_app)
        strings_add_all(program->arena, &entries, &apps);
    if (!main_calls_setup)
        strings_add_all(program->arena, &entries, &likely_sketches);
    return entries.count ? entries : in_other_case;
}

// A GLCD is a graphic one.
static bool speaks_of_a_display(const char *text) {
    for (const char *at = strcasestr(text, "lcd"); at; at = strcasestr(at + 1, "lcd"))
        if (at == text || (at[-1] != 'g' && at[-1] != 'G'))
            return true;
    return false;
}

// A sketch's other tabs, or the files beside a main.c.
static bool has_neighbour_with_display(const struct program *program, const char *entry) {
    const char *folder = path_folder(program->arena, entry);
    for (size_t i = 0; i < program->other_files.count; i++) {
        const char *other = program->other_files.items[i];
        if ((file_is_source(other) || text_ends(other, ".h")) &&
            strcmp(path_folder(program->arena, other), folder) == 0 &&
            speaks_of_a_display(program_text_of(program, other)))
            return true;
    }
    return false;
}

static unsigned likelihood_of(const struct program *program, const char *entry) {
    const char *path = program_inner_path(program, entry);
    const bool is_called_main = name_matches(path_base(path), "main.c*", true);
    if (!speaks_of_a_display(program_text_of(program, entry)))
        return speaks_of_a_display(path)
                   ? 4
                   : 2U * has_neighbour_with_display(program, entry) + is_called_main;
    if (strcasestr(path, "test") && !speaks_of_a_display(path))
        return 4;
    return listed_in_project_file(program, entry) ? 8
           : speaks_of_a_display(path)            ? 7
           : is_called_main                       ? 6
                                                  : 5;
}

// The one to suggest: at best it speaks of a display, and a project builds it.
static const char *likeliest(const struct program *program, const struct strings *entries) {
    const char *best = entries->items[0];
    unsigned most = 0;
    for (size_t i = 0; i < entries->count; i++) {
        const unsigned likelihood = likelihood_of(program, entries->items[i]);
        best = likelihood > most ? entries->items[i] : best;
        most = likelihood > most ? likelihood : most;
    }
    return best;
}

// Of programs that lie side by side, the one that their project builds; or NULL.
static const char *built_by_project(const struct program *program, const struct strings *entries) {
    const char *built = NULL;
    for (size_t i = 0; i < entries->count; i++) {
        if (strcmp(path_folder(program->arena, entries->items[i]),
                   path_folder(program->arena, entries->items[0])) != 0)
            return NULL;
        if (!listed_in_project_file(program, entries->items[i]))
            continue;
        if (built)
            return NULL;
        built = entries->items[i];
    }
    return built;
}

static const char *choose_entry(struct program *program, const struct strings *entries,
                                const struct strings *chosen, struct problem *problem) {
    struct arena *arena = program->arena;
    struct strings wanted = {0};
    struct strings central = {0};
    for (size_t i = 0; i < entries->count; i++) {
        if (!is_chosen(chosen, entries->items[i]))
            continue;
        strings_add(arena, &wanted, entries->items[i]);
        if (!path_has_folder_like(program_inner_path(program, entries->items[i]), side_folders) &&
            !name_matches(path_base(entries->items[i]), "*[[:space:]]copy*", true))
            strings_add(arena, &central, entries->items[i]);
    }
    if (wanted.count > 1 && central.count == 1)
        strings_add(arena, &program->settings->notes,
                    "the programs among the examples, tests, libraries and copies were left out; "
                    "name one after the folder to run it");
    if (wanted.count == 1 || central.count == 1)
        return wanted.count == 1 ? wanted.items[0] : central.items[0];
    const char *built = built_by_project(program, &wanted);
    if (built) {
        strings_add(arena, &program->settings->notes,
                    "the programs that the project file does not list were left out; name one "
                    "after the folder to run it");
        return built;
    }
    const size_t count = wanted.count;
    struct strings listed = {0};
    strings_add_all(arena, &listed, &central);
    for (size_t i = 0; i < count; i++)
        strings_add_once(arena, &listed, wanted.items[i]);
    listed.count = count < LISTED_MAX ? count : LISTED_MAX;
    if (count)
        problem_set(
            problem,
            "%s holds %zu programs: %s%s; name one after the folder, as in `lcdsim %s '%s' '%s'`",
            program->folder, count, strings_join(arena, &listed, ", "),
            count > LISTED_MAX ? " and more" : "", command_name(program->settings->command),
            program->folder, likeliest(program, central.count ? &central : &wanted));
    else
        problem_set(problem,
                    "%s holds no C or C++ source with main(), app_main() or setup(); write one "
                    "that calls the driver, and name it after the folder",
                    chosen->count ? chosen->items[0] : program->folder);
    return NULL;
}

// The length of the folders that two paths share.
static size_t shared_length(const char *a, const char *b) {
    size_t shared = 0;
    for (size_t i = 0; a[i] && a[i] == b[i]; i++)
        shared = a[i] == '/' ? i + 1 : shared;
    return shared;
}

// What lies nearer to another program than to this one is that program's, unless that is its
// example.
static bool belongs_elsewhere(const char *path, const char *entry, const struct strings *entries) {
    // Each project of MPLAB X's has such a folder, whether or not it has a program.
    if (path_has_folder_like(entry, "*.X") &&
        path_has_folder_like(path + shared_length(path, entry), "*.X"))
        return true;
    for (size_t i = 0; i < entries->count; i++) {
        const char *other = entries->items[i];
        const size_t shared = shared_length(path, other);
        const bool only_uses_it = path_has_folder_like(other + shared, side_folders);
        if (other != entry &&
            (other == path || (shared > shared_length(path, entry) && !only_uses_it)))
            return true;
    }
    return false;
}

// Tests may have an Arduino.h of their own, which moves no pin. A source there is kept, since the
// firmware may be built with it, and nothing would miss a handler.
static bool is_mock(const char *path, const char *entry) {
    return !file_is_source(path) &&
           path_has_folder_like(path + shared_length(path, entry), mocks_folders);
}

// Whether one of the program's own headers has this source's name, and no source of its own has.
static bool implements_own_header(const struct program *program, const char *path,
                                  const char *entry, const struct strings *entries) {
    const char *name = path_base(path);
    const char *header = arena_printf(program->arena, "%.*s.h", (int)strcspn(name, "."), name);
    bool has_header = false;
    for (size_t i = 0; i < program->other_files.count && file_is_source(path); i++) {
        const char *other = program->other_files.items[i];
        const bool is_header = text_same(path_base(other), header);
        if ((is_header || text_same(path_base(other), name)) &&
            !belongs_elsewhere(other, entry, entries)) {
            if (!is_header)
                return false;
            has_header = true;
        }
    }
    return has_header && !strings_has(entries, path);
}

static int compare_nearness(const void *a, const void *b, void *entry) {
    const char *paths[] = {*(const char *const *)a, *(const char *const *)b};
    const size_t shared[] = {shared_length(paths[0], entry), shared_length(paths[1], entry)};
    return shared[0] != shared[1] ? (shared[0] < shared[1]) - (shared[0] > shared[1])
                                  : strcasecmp(paths[0], paths[1]);
}

static bool is_in_library(const struct program *program, const char *path) {
    for (const char *folder = path_folder(program->arena, path);
         strlen(folder) > strlen(program->folder); folder = path_folder(program->arena, folder))
        if (path_is_file(path_join(program->arena, folder, "library.properties")))
            return true;
    return false;
}

static void take_files(struct program *program, const char *entry, const struct strings *entries) {
    struct arena *arena = program->arena;
    struct strings own = {0};
    program_file(program, entry)->is_unit = true;
    qsort_r(program->other_files.items, program->other_files.count, sizeof entry, compare_nearness,
            arena_printf(arena, "%s", entry));
    for (size_t i = 0; i < program->other_files.count; i++) {
        const char *path = program->other_files.items[i];
        const bool is_foreign =
            path != entry && (belongs_elsewhere(path, entry, entries) || is_mock(path, entry)) &&
            !is_in_library(program, path) && !implements_own_header(program, path, entry, entries);
        const bool is_tab = file_is_sketch(path) &&
                            strcmp(path_folder(arena, path), path_folder(arena, entry)) == 0;
        if (!is_foreign)
            strings_add(arena, &own, path);
        else if (!strings_has(entries, path) && !file_is_vendors(program, path))
            strings_add(arena, &program->foreign_files, path);
        if (is_foreign || file_is_vendors(program, path) ||
            (!is_tab && is_in_library(program, path)))
            continue;
        if (file_is_source(path) && (is_tab || !file_is_sketch(path))) {
            struct source_file *file = program_file(program, path);
            file->is_unit = true;
            file->is_optional = path != entry && !is_tab;
        } else if (name_matches(path, "*.h *.hpp *.hh", true)) {
            strings_add_once(arena, &program->include_folders, path_folder(arena, path));
        }
    }
    strings_add_once(arena, &program->include_folders, program->folder);
    program->other_files = own;
}

bool folder_read(struct program *program, const struct strings *chosen, struct problem *problem) {
    struct strings sources = {0};
    if (!walk(program, program->folder, 0, problem))
        return false;
    for (size_t i = 0; i < chosen->count; i++) {
        bool known = path_is_folder(chosen->items[i]);
        for (size_t k = 0; k < program->other_files.count && !known; k++)
            known = paths_are_one_file(program->other_files.items[k], chosen->items[i]);
        if (!known && !path_is_file(chosen->items[i]))
            return FAIL_TO_READ(problem, chosen->items[i]);
        if (!known)
            strings_add(program->arena, &program->other_files, chosen->items[i]);
    }
    for (size_t i = 0; i < program->other_files.count; i++)
        if (file_is_source(program->other_files.items[i]) &&
            !file_is_vendors(program, program->other_files.items[i]))
            strings_add(program->arena, &sources, program->other_files.items[i]);
    if (sources.count > SOURCES_MAX)
        return FAIL(problem,
                    "%s holds more than %d sources, the limit; name the folder of one project",
                    program->folder, SOURCES_MAX);
    const struct strings entries = find_entries(program, &sources);
    const char *entry = choose_entry(program, &entries, chosen, problem);
    if (!entry)
        return false;
    const size_t stated_count = program->include_folders.count;
    take_files(program, entry, &entries);
    listed_folders_go_first(program, stated_count);
    settings_choose(program->settings, NULL, "sources",
                    arena_printf(program->arena, "%s, %s", program->folder, entry));
    return true;
}
