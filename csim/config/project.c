#include "config/project.h"

#include "base/ini_file.h"
#include "base/text.h"

#include <errno.h>
#include <string.h>
#include <strings.h>

enum { ANY_COMMAND = COMMAND_RUN | COMMAND_SWEEP | COMMAND_AVR | COMMAND_CHECK };

struct stored_option {
    unsigned commands, line;
    const char *key, *value;
};

struct reading {
    struct settings *settings;
    const char *path, *folder;
    unsigned commands; // of the present section; 0 in a waiver's
    struct stored_option *stored;
    size_t stored_count;
};

static bool open_section(struct reading *reading, const struct ini_entry *entry,
                         struct problem *problem) {
    struct settings *settings = reading->settings;
    reading->commands = text_same(entry->section, "options") ? ANY_COMMAND : 0;
    for (unsigned command = COMMAND_RUN; command <= COMMAND_CHECK; command <<= 1)
        if (text_same(entry->section, command_name(command)))
            reading->commands = command;
    if (reading->commands)
        return true;
    if (strncasecmp(entry->section, "waive ", strlen("waive ")) != 0)
        return FAIL(problem,
                    "unknown section [%s]; use [options], [run], [sweep], [avr], [check] "
                    "or [waive RULE]",
                    entry->section);
    if (!settings_add_waiver(settings, text_skip_blanks(entry->section + strlen("waive ")),
                             problem))
        return false;
    settings->waivers[settings->waiver_count - 1].defined_in = reading->path;
    settings->waivers[settings->waiver_count - 1].defined_at = entry->line;
    return true;
}

static bool describe_waiver(struct reading *reading, const struct ini_entry *entry,
                            struct problem *problem) {
    struct arena *arena = reading->settings->arena;
    struct waiver *waiver = &reading->settings->waivers[reading->settings->waiver_count - 1];
    if (text_same(entry->key, "reason") && !waiver->reason)
        waiver->reason = ini_free_text(arena, entry->value);
    else if (text_same(entry->key, "file") && !waiver->file)
        waiver->file = settings_path(arena, reading->folder, ini_bare_value(arena, entry->value));
    else
        return FAIL(problem,
                    "'%s' is unknown or repeated; a waiver has one reason and at most one "
                    "file",
                    entry->key);
    return true;
}

static bool take_entry(void *context, const struct ini_entry *entry, struct problem *problem) {
    struct reading *reading = context;
    struct arena *arena = reading->settings->arena;
    if (!entry->key)
        return open_section(reading, entry, problem);
    if (!reading->commands)
        return describe_waiver(reading, entry, problem);
    // A screen's text may hold any character, so nothing is taken for a comment there.
    const bool verbatim = text_same(entry->key, "expect-row") && *entry->value != '"';
    *ARENA_APPEND(arena, reading->stored, reading->stored_count) = (struct stored_option){
        reading->commands, entry->line, arena_printf(arena, "%s", entry->key),
        verbatim ? arena_printf(arena, "%s", entry->value) : ini_bare_value(arena, entry->value)};
    return true;
}

static bool is_overridden(const struct reading *reading, const struct stored_option *option) {
    for (size_t i = 0; i < reading->stored_count && option->commands == ANY_COMMAND; i++)
        if (reading->stored[i].commands == reading->settings->command &&
            text_same(reading->stored[i].key, option->key))
            return true;
    return false;
}

static void add_compiler_flags(const struct reading *reading, const char *value,
                               struct strings *flags) {
    struct arena *arena = reading->settings->arena;
    struct strings words = {0};
    strings_split(arena, &words, value, " \t");
    for (size_t i = 0; i < words.count; i++) {
        const char *word = words.items[i];
        if (text_starts(word, "-I") && word[2])
            word = arena_printf(arena, "-I%s", settings_path(arena, reading->folder, word + 2));
        strings_add(arena, flags, word);
    }
}

static bool apply(const struct reading *reading, struct problem *problem) {
    struct settings *settings = reading->settings;
    const bool compiles = settings->command & (COMMAND_RUN | COMMAND_SWEEP);
    struct strings sources = {0};
    for (size_t i = 0; i < reading->stored_count; i++) {
        const struct stored_option *option = &reading->stored[i];
        const unsigned commands = is_overridden(reading, option)
                                      ? option->commands & ~(unsigned)settings->command
                                      : option->commands;
        const bool builds = compiles && (commands & settings->command);
        if (text_same(option->key, "sources")) {
            if (builds)
                strings_split(settings->arena, &sources, option->value, ",");
        } else if (text_same(option->key, "cflags")) {
            if (builds)
                add_compiler_flags(reading, option->value, &settings->stored_flags);
        } else if (!settings_take_stored(settings, commands, option->key, option->value,
                                         reading->folder, problem)) {
            return FAIL_AT(problem, "%s:%u", reading->path, option->line);
        }
    }
    for (size_t i = 0; i < sources.count; i++)
        sources.items[i] = settings_path(settings->arena, reading->folder, sources.items[i]);
    if (!settings->files.count)
        settings->files = sources;
    return true;
}

bool project_read(struct settings *settings, FILE *file, const char *path,
                  struct problem *problem) {
    struct reading reading = {
        .settings = settings,
        .path = path,
        .folder = arena_printf(settings->arena, "%.*s", (int)(path_base(path) - path), path),
        .commands = ANY_COMMAND,
    };
    if (!ini_file_read(file, path, take_entry, &reading, problem))
        return false;
    for (size_t i = 0; i < settings->waiver_count; i++) {
        const struct waiver *waiver = &settings->waivers[i];
        if (waiver->defined_in && (!waiver->reason || !*waiver->reason))
            return FAIL(problem, "%s:%u: the waiver of %s has no reason; add `reason = ...`", path,
                        waiver->defined_at, rules[waiver->rule].name);
    }
    return apply(&reading, problem);
}

bool project_load(struct settings *settings, struct problem *problem) {
    if (settings->no_config)
        return true;
    const char *path = settings->config ? settings->config : "lcdsim.ini";
    FILE *file = fopen(path, "re");
    if (!file)
        return (!settings->config && errno == ENOENT) || FAIL_TO_READ(problem, path);
    settings->config = path;
    const bool read = project_read(settings, file, path, problem);
    fclose(file);
    return read;
}
