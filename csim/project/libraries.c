// Arduino's libraries, found as its IDE and PlatformIO find them: by a header that is included.

#include "base/paths.h"
#include "base/text.h"
#include "project/clues.h"

#include <stdlib.h>
#include <string.h>

static void add_with_children(struct arena *arena, struct strings *libraries, const char *folder) {
    const struct strings children = path_list(arena, folder);
    for (size_t i = 0; i < children.count; i++)
        if (path_is_folder(children.items[i]))
            strings_add(arena, libraries, children.items[i]);
}

static void add_nearby(const struct program *program, struct strings *libraries) {
    enum { LEVELS_OF_AN_EXAMPLE = 5 };
    struct arena *arena = program->arena;
    const char *folder =
        program->file_count ? path_folder(arena, program->files[0]->real_path) : ".";
    for (int level = 0; level <= LEVELS_OF_AN_EXAMPLE;
         level++, folder = path_folder(arena, folder)) {
        const struct strings environments =
            path_list(arena, path_join(arena, folder, ".pio/libdeps"));
        if (path_is_file(path_join(arena, folder, "library.properties")))
            strings_add(arena, libraries, folder);
        if (path_is_file(path_join(arena, folder, "platformio.ini")))
            add_with_children(arena, libraries, path_join(arena, folder, "lib"));
        for (size_t i = 0; i < environments.count; i++)
            add_with_children(arena, libraries, environments.items[i]);
    }
    for (size_t i = 0; i < program->other_files.count; i++)
        if (strcmp(path_base(program->other_files.items[i]), "library.properties") == 0)
            strings_add(arena, libraries, path_folder(arena, program->other_files.items[i]));
}

static bool list_libraries(const struct program *program, struct strings *libraries,
                           struct problem *problem) {
    static const char *const in_home[] = {"Arduino/libraries", "Documents/Arduino/libraries",
                                          "sketchbook/libraries", ".arduino15/libraries",
                                          ".platformio/lib"};
    struct arena *arena = program->arena;
    const struct strings *stated = &program->settings->libraries;
    for (size_t i = 0; i < stated->count; i++) {
        if (!path_is_folder(stated->items[i]))
            return FAIL(problem,
                        "--library: %s is no folder; name a library's, or one that holds libraries",
                        stated->items[i]);
        strings_add(arena, libraries, stated->items[i]);
    }
    // A project's own copy may have been changed, so it comes before one of a collection.
    if (program->settings->platform == PLATFORM_ARDUINO)
        add_nearby(program, libraries);
    for (size_t i = 0; i < stated->count; i++)
        add_with_children(arena, libraries, stated->items[i]);
    if (program->settings->platform != PLATFORM_ARDUINO)
        return true;
    if (getenv("ARDUINO_DIRECTORIES_USER"))
        add_with_children(arena, libraries,
                          path_join(arena, getenv("ARDUINO_DIRECTORIES_USER"), "libraries"));
    for (size_t i = 0; getenv("HOME") && i < COUNT_OF(in_home); i++)
        add_with_children(arena, libraries, path_join(arena, getenv("HOME"), in_home[i]));
    add_with_children(arena, libraries, "/usr/share/arduino/libraries");
    add_with_children(arena, libraries,
                      path_join(arena, program->platform_folders.items[0], "libraries"));
    return true;
}

static const char *sources_of(struct arena *arena, const char *library) {
    const char *inner = path_join(arena, library, "src");
    return path_is_folder(inner) ? inner : library;
}

// The first that has the header; but of several in one folder, the one that is named after it.
static const char *library_with(struct arena *arena, const struct strings *libraries,
                                const char *header) {
    const char *found = NULL;
    for (size_t i = 0; i < libraries->count; i++) {
        const char *name = path_base(libraries->items[i]);
        if (!path_find_loosely(arena, sources_of(arena, libraries->items[i]), header))
            continue;
        if (found &&
            strcmp(path_folder(arena, found), path_folder(arena, libraries->items[i])) != 0)
            break;
        if (text_starts(header, name) && header[strlen(name)] == '.')
            return libraries->items[i];
        found = found ? found : libraries->items[i];
    }
    return found;
}

static void add_sources(struct program *program, const char *folder, const char *inner_folders,
                        unsigned depth) {
    enum { DEPTH_MAX = 8 };
    const struct strings entries = path_list(program->arena, folder);
    for (size_t i = 0; i < entries.count; i++) {
        const char *path = entries.items[i];
        if (path_is_folder(path) && depth < DEPTH_MAX &&
            name_matches(path_base(path), inner_folders, false)) {
            add_sources(program, path, inner_folders, depth + 1);
        } else if (file_is_source(path) && !file_is_sketch(path)) {
            program_offer_unit(program, path);
        }
    }
}

static bool is_supplied(const struct program *program, const struct inclusion *inclusion) {
    bool supplied =
        inclusion->file || path_is_file(path_join(program->arena, "/usr/include", inclusion->name));
    for (size_t i = 0; i < program->platform_folders.count; i++)
        supplied |= path_is_file(
            path_join(program->arena, program->platform_folders.items[i], inclusion->name));
    return supplied;
}

static struct strings without(struct arena *arena, const struct strings *libraries,
                              const struct strings *unwanted) {
    struct strings rest = {0};
    for (size_t i = 0; i < libraries->count; i++)
        if (!strings_has(unwanted, libraries->items[i]))
            strings_add(arena, &rest, libraries->items[i]);
    return rest;
}

static bool has_rival(struct arena *arena, const struct strings *libraries, const char *library,
                      const char *header) {
    const struct strings others = without(arena, libraries, &(struct strings){&library, 1});
    return library_with(arena, &others, header);
}

// lcdsim has its own of these. Their many other headers would be taken for what other libraries
// include only on other boards.
static struct strings replaced_libraries(struct arena *arena, const struct strings *libraries) {
    static const char *const headers[] = {"Arduino_FreeRTOS.h", "FastLED.h"};
    struct strings replaced = {0};
    for (size_t i = 0; i < libraries->count; i++)
        for (size_t k = 0; k < COUNT_OF(headers); k++)
            if (path_is_file(path_join(arena, sources_of(arena, libraries->items[i]), headers[k])))
                strings_add(arena, &replaced, libraries->items[i]);
    return replaced;
}

static bool is_all_c(const struct program *program) {
    for (size_t i = 0; i < program->file_count; i++)
        if (program->files[i]->is_unit && !text_ends(program->files[i]->path, ".c"))
            return false;
    return program->settings->platform != PLATFORM_ARDUINO;
}

// Another platform's driver may have the name of an Arduino library, whose class C cannot use.
static bool is_beyond_c(const struct program *program, const char *library, const char *header) {
    struct arena *arena = program->arena;
    const char *text =
        program_text_of(program, path_find_loosely(arena, sources_of(arena, library), header));
    return strstr(text, "\nclass ") && !strstr(text, "__cplusplus");
}

static const char *usable_library_with(const struct program *program, struct strings libraries,
                                       const char *header) {
    const char *library = library_with(program->arena, &libraries, header);
    while (library && is_all_c(program) && is_beyond_c(program, library, header)) {
        libraries = without(program->arena, &libraries, &(struct strings){&library, 1});
        library = library_with(program->arena, &libraries, header);
    }
    return library;
}

// The Time library has dropped its Time.h, which is C's own header wherever case is ignored.
static void follow_renaming(struct program *program, const struct strings *libraries,
                            struct inclusion *inclusion) {
    static const char calls_it[] = "[^.>:a-z0-9_](hour|minute|setSyncProvider)\\(";
    if (strcmp(inclusion->name, "Time.h") == 0 && !inclusion->file &&
        program->settings->platform == PLATFORM_ARDUINO &&
        !library_with(program->arena, libraries, "Time.h") &&
        look_for(program, (struct clue){SOURCES, calls_it}))
        inclusion->name = "TimeLib.h";
}

bool libraries_add(struct program *program, struct problem *problem) {
    struct arena *arena = program->arena;
    struct strings libraries = {0};
    if (!list_libraries(program, &libraries, problem))
        return false;
    const struct strings replaced = replaced_libraries(arena, &libraries);
    libraries = without(arena, &libraries, &replaced);
    libraries = without(arena, &libraries, &program->settings->unfit_libraries);
    for (size_t i = 0; i < program->file_count && libraries.count; i++) {
        for (size_t k = 0; k < program->files[i]->inclusion_count; k++) {
            struct inclusion *inclusion = &program->files[i]->inclusions[k];
            follow_renaming(program, &libraries, inclusion);
            const char *library = is_supplied(program, inclusion)
                                      ? NULL
                                      : usable_library_with(program, libraries, inclusion->name);
            if (!library)
                continue;
            const char *sources = sources_of(arena, library);
            if (has_rival(arena, &libraries, library, inclusion->name) &&
                strings_add_once(arena, &program->disputed_headers, inclusion->name))
                strings_add(arena, &program->disputed_libraries, library);
            strings_add_once(
                arena, &program->settings->notes,
                arena_printf(arena, "%s is from the library in %s", inclusion->name, library));
            strings_add_once(arena, &program->libraries, library);
            strings_add_once(arena, &program->include_folders, sources);
            if (sources == library && path_is_folder(path_join(arena, library, "utility")))
                strings_add_once(arena, &program->include_folders,
                                 path_join(arena, library, "utility"));
            add_sources(program, sources, sources == library ? "utility" : "*", 0);
            includes_follow(program, 0);
        }
    }
    return true;
}
