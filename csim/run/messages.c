// Reads gcc's, clang's and the linker's complaints, and says what to do about them.

#include "base/paths.h"
#include "base/pattern.h"
#include "base/text.h"
#include "project/clues.h"
#include "project/parts.h"
#include "run/build.h"

#include <string.h>

const char *missing_name(struct arena *arena, const char *line) {
    static const char *const patterns[][2] = {
        {"undefined reference to `", "'"},
        {"undefined symbol: ", ""},
        {"error: '", "' was not declared"},
        {"error: '", "' undeclared"},
        {"undeclared identifier '", "'"},
        {"undeclared function '", "'"},
        {"error: implicit declaration of function '", "'"},
        {"no member named '", "'"},
        {"has no non-static data member named '", "'"},
        {"field designator '", "'"},
        {"error: '", "' does not name a type"},
        {"error: '", "' has not been declared"},
        {"unknown type name '", "'"},
        {"fatal error: ", ": No such file"},
        {"fatal error: '", "' file not found"},
    };
    for (size_t i = 0; i < COUNT_OF(patterns); i++) {
        const char *name = strstr(line, patterns[i][0]);
        name = name ? name + strlen(patterns[i][0]) : NULL;
        const char *end = !name             ? NULL
                          : *patterns[i][1] ? strstr(name, patterns[i][1])
                                            : strchr(name, '\0');
        if (end)
            return arena_printf(arena, "%.*s", (int)(end - name), name);
    }
    return NULL;
}

const char *wanted_header(struct arena *arena, const char *line) {
    static const char hint[] = "' is defined in header '(<[a-z.]+>)'";
    regmatch_t groups[2];
    return pattern_find(hint, false, line, groups, COUNT_OF(groups))
               ? pattern_group(arena, line, groups[1])
               : NULL;
}

const char *class_without_member(struct arena *arena, const char *line) {
    static const char *const complaints[] = {
        "'(const )?class ([A-Za-z0-9_]+)'}? has no member named",
        "no member named '([^']*)' in '([A-Za-z0-9_]+)'"};
    regmatch_t groups[3];
    for (size_t i = 0; i < COUNT_OF(complaints) && strstr(line, "no member named"); i++)
        if (pattern_find(complaints[i], false, line, groups, COUNT_OF(groups)))
            return pattern_group(arena, line, groups[2]);
    return NULL;
}

const char *clashing_name(struct arena *arena, const char *line) {
    static const char clash[] =
        "error: (conflicting types for |conflicting declaration |ambiguating new declaration of |"
        "incompatible implicit declaration of function |"
        "static declaration of |redefinition of |using typedef-name |)'([^'([]*[ "
        "*&])?([A-Za-z_][A-Za-z0-9_]*)( "
        "?[([][^']*)?'( redeclared "
        "as)?";
    enum { LEAD = 1, NAME = 3, TAIL = 5, GROUPS };
    regmatch_t groups[GROUPS];
    if (!strstr(line, "error: ") || !pattern_find(clash, false, line, groups, GROUPS) ||
        (groups[LEAD].rm_so == groups[LEAD].rm_eo && groups[TAIL].rm_so < 0))
        return NULL;
    return pattern_group(arena, line, groups[NAME]);
}

// Of a file at the top of the folder; none if there is no such file, or no folder.
static struct strings words_of(const struct build *build, const char *name, const char *between) {
    struct arena *arena = build->arena;
    const char *folder = build->program->folder;
    struct strings words = {0};
    if (folder)
        strings_split(arena, &words,
                      program_text_of(build->program, path_join(arena, folder, name)), between);
    return words;
}

static bool is_kept_out_of_git(const struct build *build, const char *header) {
    const struct strings ignored = words_of(build, ".gitignore", "/\r\n");
    return strings_has(&ignored, path_base(header)) ||
           name_matches(path_base(header),
                        "*secret* *credential* *password* *private* env.h config.h", true);
}

static bool has_empty_submodule(const struct build *build) {
    struct arena *arena = build->arena;
    const char *folder = build->program->folder;
    const struct strings words = words_of(build, ".gitmodules", " \t\r\n=");
    for (size_t i = 1; i < words.count; i++)
        if (strcmp(words.items[i - 1], "path") == 0 &&
            !path_list(arena, path_join(arena, folder, words.items[i])).count)
            return true;
    return false;
}

// The compiler stops at the first.
static const char *others_missing(const struct build *build, const char *header) {
    struct strings others = includes_unfound(build->program);
    struct strings named = {0};
    for (size_t i = 0; i < others.count; i++)
        if (strcmp(others.items[i], header) != 0)
            strings_add(build->arena, &named, others.items[i]);
    return named.count ? arena_printf(build->arena, "; also missing: %s",
                                      strings_join(build->arena, &named, ", "))
                       : "";
}

static void explain_missing_header(const struct build *build, const char *subject,
                                   const char *header, struct problem *problem) {
    const struct settings *settings = build->settings;
    build->program->lacks_header = true;
    if (is_kept_out_of_git(build, header))
        problem_set(
            problem,
            "%s: %s was not found, and is the kind of file that is kept out of a repository; "
            "write one with made-up values",
            subject, header);
    else if (strcmp(header, "cjson/cJSON.h") == 0)
        problem_set(
            problem,
            "%s: it needs the host's cJSON; install that, as with `apt install libcjson-dev`",
            subject);
    else if (build->program->is_ccs)
        problem_set(problem,
                    "%s: %s was not found; if it is among CCS C's drivers, name their folder with "
                    "--library",
                    subject, header);
    else if (text_starts(header, "libopencm3/"))
        problem_set(
            problem,
            "%s: of libopencm3, lcdsim has the core and an STM32's peripherals, but not %s; "
            "leave that part out under #ifndef LCDSIM",
            subject, header);
    else if (has_empty_submodule(build))
        problem_set(problem,
                    "%s: the header %s was not found, and a submodule is empty; run `git submodule "
                    "update --init` first",
                    subject, header);
    else if (settings->platform == PLATFORM_AVR && name_matches(header, "alcd*.h", true))
        problem_set(problem,
                    "%s: %s is CodeVisionAVR's own LCD library, which has no source to verify; "
                    "give the built HEX file to `lcdsim avr`",
                    subject, header);
    else if (settings->platform == PLATFORM_WIRINGPI && strcmp(header, "lcd.h") == 0)
        problem_set(problem,
                    "%s: lcd.h is WiringPi's own driver, which is verified too; name the folder "
                    "devLib of its source with --library",
                    subject);
    else if (settings->platform == PLATFORM_ARDUINO)
        problem_set(
            problem,
            "%s: the library with %s was not found; install it with the IDE's Library Manager, "
            "`arduino-cli lib install %.*s` or `pio pkg install`, or name its folder with "
            "--library%s",
            subject, header, (int)strcspn(header, "./"), header, others_missing(build, header));
    else
        problem_set(problem,
                    "%s: the header %s was not found; %sadd its folder, or one with your own "
                    "stand-in, with `-- -IFOLDER`",
                    subject, header,
                    build->program->folder
                        ? "name a folder that holds it too, and then the program; or "
                    : settings->platform == PLATFORM_NONE
                        ? "if it is the vendor's, choose a --platform; else "
                        : "");
}

// Several that differ have a header called LiquidCrystal_I2C.h.
static const char *doubt_libraries(const struct build *build) {
    const struct strings *libraries = &build->program->libraries;
    if (!libraries->count)
        return "";
    return arena_printf(
        build->arena,
        ", or give --library if it was written for another library or version than %s",
        strings_join(build->arena, libraries, ", "));
}

static bool is_of_mikrocs_library(const struct build *build, const char *name) {
    return name && build->program->is_mikroc && name_matches(name, "Lcd_* _LCD_* I2C[12]_*", true);
}

// GNU ld names a line by the file that the compiler was given, which may be a scratch one.
static const char *with_sources_name(const struct build *build, const char *line) {
    for (const struct unit *unit = build->units; unit < build->units + build->unit_count; unit++) {
        const char *const scratch[] = {unit->preprocessed, unit->object, unit->file->copy};
        for (size_t i = 0; i < COUNT_OF(scratch); i++) {
            const char *found =
                scratch[i] ? strstr(line, arena_printf(build->arena, "%s:", scratch[i])) : NULL;
            if (found)
                line = arena_printf(build->arena, "%.*s%s%s", (int)(found - line), line,
                                    unit->file->path, found + strlen(scratch[i]));
        }
    }
    return line;
}

static void relay(const struct build *build, const struct strings *lines) {
    struct strings named = {0};
    for (size_t i = 0; i < lines->count; i++)
        strings_add(build->arena, &named, with_sources_name(build, lines->items[i]));
    messages_relay(named);
}

static const char *assembly_file_with(const struct build *build, const char *label) {
    const struct strings *files = &build->program->other_files;
    for (size_t i = 0; i < files->count; i++) {
        if (!name_matches(files->items[i], "*.s *.asm *.a51", true))
            continue;
        const char *text = program_text_of(build->program, files->items[i]);
        if (strstr(text, arena_printf(build->arena, "\n%s:", label)))
            return files->items[i];
    }
    return NULL;
}

void explain_failure(const struct build *build, const struct unit *unit, const struct job *job,
                     struct problem *problem) {
    struct arena *arena = build->arena;
    const struct settings *settings = build->settings;
    const char *subject = unit ? arena_printf(arena, "%s does not compile", unit->file->path)
                               : "the driver does not link";
    const char *owner =
        settings->platform == PLATFORM_NONE
            ? "lcdsim.h"
            : arena_printf(arena, "--platform %s", platform_names[settings->platform]);
    const struct strings lines = job_messages(arena, job);
    const char *missing = NULL;
    if (unit && unit->refusal) {
        *problem = *unit->refusal;
        return;
    }
    if (!build->options.quiet)
        relay(build, &lines);
    for (size_t i = 0; i < lines.count && !is_of_mikrocs_library(build, missing); i++) {
        const char *name = missing_name(arena, lines.items[i]);
        missing = !missing || is_of_mikrocs_library(build, name) ? name : missing;
    }
    if (build->program->is_ccs && missing &&
        name_matches(missing, "use_delay_hz use_i2c_hz", false))
        problem_set(problem,
                    "%s: a call comes before the `#use %s` that it needs; add that above it",
                    subject, strstr(missing, "i2c") ? "i2c" : "delay");
    else if (!missing)
        problem_set(problem, "%s; mend what the compiler reports above%s", subject,
                    doubt_libraries(build));
    else if (name_matches(missing, "*.h *.hpp *.c", true))
        explain_missing_header(build, subject, missing, problem);
    else if (is_of_mikrocs_library(build, missing))
        problem_set(problem,
                    "%s: '%s' is from mikroC's own libraries, which have no source to verify; "
                    "record the pins and use `lcdsim check`",
                    subject, missing);
    else if (settings->platform == PLATFORM_AVR && name_matches(missing, "_delay_[mu]s", false))
        problem_set(problem,
                    "%s: a source calls %s() without #include <util/delay.h>; add that there",
                    subject, missing);
    else if (assembly_file_with(build, missing))
        problem_set(problem,
                    "%s: '%s' is in %s, and the host cannot run the chip's assembly; %sgive it a "
                    "C twin under #ifdef LCDSIM",
                    subject, missing, assembly_file_with(build, missing),
                    settings->platform == PLATFORM_AVR
                        ? "give the built ELF or HEX file to `lcdsim avr`, or "
                        : "");
    else if (unit && build->program->libraries.count)
        problem_set(problem,
                    "%s: nothing supplies '%s'; add the file that defines it, or give --mcu if "
                    "it is another board's%s",
                    subject, missing, doubt_libraries(build));
    else if (strcmp(missing, "main") == 0)
        problem_set(problem,
                    "%s: there is no main; add a source file that defines it and calls the driver",
                    subject);
    else
        problem_set(problem,
                    "%s: neither your sources nor %s supply '%s'; %sadd the file that defines it, "
                    "or write it yourself "
                    "on top of lcdsim_platform.h and declare it with `-- -include HEADER`",
                    subject, owner, missing,
                    settings->layout && settings->mcu
                        ? arena_printf(arena,
                                       "if it is another chip's than the %s's, give --mcu; else ",
                                       settings->mcu)
                        : "");
}
