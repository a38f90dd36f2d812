// Finds the file that each #include means. Names resolve as on Windows.

#include "base/paths.h"
#include "base/text.h"
#include "project/parts.h"
#include "project/stand_ins.h"

#include <stdlib.h>
#include <string.h>

// It may be installed here too, but is not for the host.
static bool is_a_cross_compilers(const char *name) {
    return *name == '/' && strstr(name, "/avr/include/");
}

static bool is_the_hosts(struct arena *arena, const char *name) {
    if (is_a_cross_compilers(name))
        return false;
    static const char compilers[] = "stdbool.h stddef.h stdarg.h float.h stdatomic.h";
    return path_is_file(path_join(arena, "/usr/include", name)) ||
           name_matches(name, compilers, false) || text_starts(name, "sys/") || !strchr(name, '.');
}

// The host has many more headers than a chip: <Regexp.h> is an Arduino library, not its regexp.h.
static bool is_standard(const char *name) {
    static const char headers[] = "std*.h assert.h ctype.h errno.h float.h inttypes.h limits.h "
                                  "malloc.h math.h memory.h setjmp.h signal.h string.h strings.h "
                                  "time.h unistd.h sys/*";
    return name_matches(name, headers, false) || !strchr(name, '.');
}

static const char *find_in(struct arena *arena, const char *folder, const char *name,
                           bool loosely) {
    const char *path =
        loosely ? path_find_loosely(arena, folder, name) : path_join(arena, folder, name);
    return path && path_is_file(path) ? path : NULL;
}

static const char *find_in_all(struct arena *arena, const struct strings *folders, const char *name,
                               bool loosely) {
    const char *found = NULL;
    for (size_t i = 0; i < folders->count && !found; i++)
        found = find_in(arena, folders->items[i], name, loosely);
    return found;
}

// "Lcd/lcd.h" may lie under a folder that only a build file names.
static const char *find_by_ending(const struct program *program, struct inclusion *inclusion) {
    const char *ending = arena_printf(program->arena, "/%s", inclusion->name);
    for (size_t i = 0; i < program->other_files.count && strchr(inclusion->name, '/'); i++) {
        if (text_ends(program->other_files.items[i], ending)) {
            inclusion->is_inexact = true;
            return program->other_files.items[i];
        }
    }
    return NULL;
}

// A path from the author's machine may lead nowhere here, while its last step does.
static const char *find_in_project(const struct program *program,
                                   const struct source_file *includer,
                                   struct inclusion *inclusion) {
    struct arena *arena = program->arena;
    const char *own_folder = path_folder(arena, includer->path);
    const bool hosts = is_the_hosts(arena, inclusion->name);
    const char *found = NULL;
    if ((hosts && !inclusion->quoted && program->folder) || is_a_cross_compilers(inclusion->name))
        return NULL;
    for (int loosely = 0; loosely < 2 - (hosts && !inclusion->quoted) && !found; loosely++) {
        found = inclusion->quoted || loosely ? find_in(arena, own_folder, inclusion->name, loosely)
                                             : NULL;
        found =
            found ? found : find_in_all(arena, &program->include_folders, inclusion->name, loosely);
        inclusion->is_inexact = found && loosely;
    }
    if (!found && program->folder && inclusion->quoted &&
        (*inclusion->name == '.' || strpbrk(inclusion->name, ":\\")))
        found =
            find_in_all(arena, &program->include_folders, path_last_step(inclusion->name), true);
    if (!found && program->folder && !hosts)
        found = find_by_ending(program, inclusion);
    return found && program->folder && file_is_vendors(program, found) ? NULL : found;
}

void includes_follow_file(struct program *program, struct source_file *file) {
    for (struct inclusion *inclusion = file->inclusions;
         inclusion < file->inclusions + file->inclusion_count; inclusion++) {
        const char *path = inclusion->file || inclusion->instead
                               ? NULL
                               : find_in_project(program, file, inclusion);
        if (path)
            inclusion->file = program_file(program, path);
    }
}

void includes_follow(struct program *program, size_t first_file) {
    for (size_t i = first_file; i < program->file_count; i++)
        includes_follow_file(program, program->files[i]);
}

static void borrow_header(struct program *program, struct inclusion *inclusion) {
    const struct strings *foreign = &program->foreign_files;
    for (size_t i = 0; i < foreign->count && !inclusion->file; i++) {
        if (!text_same(path_base(foreign->items[i]), path_last_step(inclusion->name)))
            continue;
        inclusion->file = program_file(program, foreign->items[i]);
        strings_add_once(program->arena, &program->settings->assumed,
                         arena_printf(program->arena, "files that it lacks are those in %s",
                                      path_folder(program->arena, foreign->items[i])));
    }
}

// The header may also have been reached by a path, as "../../src/lcd.h".
static void borrow_source_of(struct program *program, const char *header) {
    struct arena *arena = program->arena;
    const char *name = path_base(header);
    const char *source =
        find_in(arena, path_folder(arena, header),
                arena_printf(arena, "%.*s.c", (int)strcspn(name, "."), name), true);
    for (size_t i = 0; source && i < program->foreign_files.count; i++)
        if (paths_are_one_file(program->foreign_files.items[i], source))
            program_offer_unit(program, program->foreign_files.items[i]);
}

void includes_borrow(struct program *program) {
    for (size_t i = 0; i < program->file_count; i++) {
        const size_t known = program->file_count;
        struct source_file *file = program->files[i];
        if (text_ends(file->path, ".h") && program->foreign_files.count)
            borrow_source_of(program, file->path);
        for (struct inclusion *inclusion = file->inclusions;
             inclusion < file->inclusions + file->inclusion_count; inclusion++)
            if (inclusion->quoted && !inclusion->is_conditional &&
                !is_the_hosts(program->arena, inclusion->name) &&
                !text_same(inclusion->name, "main.h"))
                borrow_header(program, inclusion);
        includes_follow(program, known);
    }
}

// Such as C:\WinAVR\avr\include\avr\io.h, given in lower case and with slashes.
static const char *ours_by_full_path(const struct program *program, const char *plain) {
    const char *tail = strstr(plain, "/include/");
    if (!tail || !(*plain == '/' || plain[1] == ':'))
        return NULL;
    return find_in_all(program->arena, &program->platform_folders, tail + strlen("/include/"),
                       true);
}

// As "../../../ti/include/CMSIS/core_cm4.h", which leads to where the author has the vendor's SDK.
static const char *ours_by_way_out(const struct program *program, const char *plain) {
    if (!program->folder || !text_starts(plain, "../") || !file_is_vendors(program, plain))
        return NULL;
    return find_in_all(program->arena, &program->platform_folders, path_last_step(plain), true);
}

// As "OS/task.h", where the project has a copy of the vendor's header.
static const char *ours_for_copy(const struct program *program, const struct source_file *includer,
                                 const char *name) {
    struct arena *arena = program->arena;
    if (!program->folder)
        return NULL;
    const char *copy = find_in(arena, path_folder(arena, includer->path), name, true);
    if (!copy)
        copy = find_in_all(arena, &program->include_folders, name, true);
    if (!copy || !file_is_vendors(program, copy))
        return NULL;
    const char *ours = find_in_all(arena, &program->platform_folders, path_last_step(name), true);
    return ours ? ours
                : stand_in_for_header(program, text_in_lower_case(arena, path_last_step(name)));
}

static bool wraps_header(const struct source_file *file, const char *name) {
    for (size_t i = 0; file && i < file->inclusion_count; i++)
        if (!file->inclusions[i].quoted && strcmp(file->inclusions[i].name, name) == 0)
            return true;
    return false;
}

static void settle(const struct program *program, const struct source_file *includer,
                   struct inclusion *inclusion) {
    struct arena *arena = program->arena;
    const struct strings *ours = &program->platform_folders;
    const char *name = inclusion->name;
    const char *exactly_ours = *name == '/' ? NULL : find_in_all(arena, ours, name, false);
    const bool hosts = is_the_hosts(arena, name);
    // "wire.h" may be the project's, but <Wire.h> is not. Nor does <WebServer.h> mean a
    // WebServer.h of the project's that includes it.
    const bool wraps_ours =
        !inclusion->quoted && exactly_ours && wraps_header(inclusion->file, name);
    if (wraps_ours || (inclusion->file && inclusion->is_inexact && (exactly_ours || hosts) &&
                       (inclusion->file == includer || !inclusion->quoted || !program->folder)))
        *inclusion = (struct inclusion){
            .directive = inclusion->directive, .name = name, .quoted = inclusion->quoted};
    if (inclusion->file || hosts)
        return;
    const char *plain = path_in_plain_spelling(arena, name);
    inclusion->instead = exactly_ours ? exactly_ours : ours_by_full_path(program, plain);
    if (!inclusion->instead)
        inclusion->instead = find_in_all(arena, ours, name, true);
    if (!inclusion->instead && is_standard(plain) && is_the_hosts(arena, plain))
        inclusion->instead = plain;
    if (!inclusion->instead)
        inclusion->instead = stand_in_for_header(program, plain);
    if (!inclusion->instead)
        inclusion->instead = ours_for_copy(program, includer, name);
    if (!inclusion->instead)
        inclusion->instead = ours_by_way_out(program, plain);
    inclusion->is_inexact = inclusion->instead && (!exactly_ours || wraps_ours);
}

// Files that were uploaded one by one have lost their folders.
static void find_by_name_alone(struct program *program, struct inclusion *inclusion) {
    struct arena *arena = program->arena;
    if (!program->folder || !inclusion->quoted || inclusion->is_conditional || inclusion->file ||
        inclusion->instead || is_the_hosts(arena, inclusion->name))
        return;
    const char *path =
        find_in_all(arena, &program->include_folders, path_last_step(inclusion->name), true);
    if (!path || file_is_vendors(program, path))
        return;
    const size_t known = program->file_count;
    inclusion->file = program_file(program, path);
    inclusion->is_inexact = true;
    includes_follow(program, known);
    strings_add_once(arena, &program->settings->assumed,
                     "a header whose folder is missing is the one of that name elsewhere");
}

// Settings that are kept out of a repository often have a pattern in it, such as config.h.sample.
static bool is_sample_of(struct arena *arena, const char *file, const char *header) {
    static const char *const marks[] = {"sample", "example", "template", "dist", "default"};
    const char *extension = strrchr(header, '.');
    for (size_t i = 0; extension && i < COUNT_OF(marks); i++) {
        const char *forms =
            arena_printf(arena, "%s[._-]%s %s[._-]%s %.*s[._-]%s%s", header, marks[i], marks[i],
                         header, (int)(extension - header), header, marks[i], extension);
        if (name_matches(file, forms, true))
            return true;
    }
    return false;
}

static void find_sample(struct program *program, struct inclusion *inclusion) {
    struct arena *arena = program->arena;
    if (inclusion->is_conditional || inclusion->file || inclusion->instead ||
        is_the_hosts(arena, inclusion->name))
        return;
    for (size_t i = 0; i < program->other_files.count && !inclusion->file; i++) {
        const char *path = program->other_files.items[i];
        if (!is_sample_of(arena, path_base(path), path_last_step(inclusion->name)))
            continue;
        const size_t known = program->file_count;
        inclusion->file = program_file(program, path);
        includes_follow(program, known);
        strings_add_once(arena, &program->settings->assumed,
                         arena_printf(arena, "%s is missing, and like %s", inclusion->name, path));
    }
}

static void stand_in_for_secrets(struct program *program, struct inclusion *inclusion) {
    if (!program->folder || inclusion->is_conditional || inclusion->file || inclusion->instead ||
        !name_matches(path_last_step(inclusion->name),
                      "*secret* *credential* *password* *api*key* keys.h", true))
        return;
    inclusion->instead = "stddef.h";
    program->lacks_secrets = true;
    strings_add_once(program->arena, &program->settings->assumed,
                     arena_printf(program->arena,
                                  "%s is missing, and holds only made-up names and passwords",
                                  inclusion->name));
}

// The header that a macro names, if the program defines it just once, and as a text; else NULL.
static const char *header_in_macro(const struct program *program, const char *macro) {
    const char *header = NULL;
    const char *flags = strings_join(program->arena, &program->settings->compiler_flags, " ");
    size_t definitions = strstr(flags, macro) != NULL;
    for (size_t i = 0; i < program->file_count; i++) {
        const struct tokens *tokens = &program->files[i]->tokens;
        for (size_t k = 0; k < tokens->directive_count; k++) {
            const char *text = tokens->directives[k].text;
            if (!text_starts(text, "define") || !strstr(text, macro))
                continue;
            const struct token *name = tokens_split(program->arena, text, NULL).items + 1;
            if (!token_is(name, macro))
                continue;
            definitions++;
            if (name[1].kind == TOKEN_LITERAL && name[1].length > 2 && !name[2].kind)
                header =
                    arena_printf(program->arena, "%.*s", (int)name[1].length - 2, name[1].text + 1);
        }
    }
    return definitions == 1 ? header : NULL;
}

static int compare_places(const void *one, const void *other) {
    const struct directive *first = ((const struct inclusion *)one)->directive;
    const struct directive *second = ((const struct inclusion *)other)->directive;
    return (first > second) - (first < second);
}

// As in `#include I2C_PATH`. One that is not found is left to the compiler.
static void follow_macros(struct program *program, struct source_file *file) {
    struct arena *arena = program->arena;
    for (size_t i = 0; i < file->tokens.directive_count; i++) {
        const struct directive *directive = &file->tokens.directives[i];
        if (!text_starts(directive->text, "include") || strpbrk(directive->text, "<\""))
            continue;
        const struct token *macro = tokens_split(arena, directive->text, NULL).items + 1;
        struct inclusion inclusion = {
            .directive = directive,
            .name = macro->kind ? header_in_macro(program, token_text(arena, macro)) : NULL,
            .quoted = true};
        const char *path = inclusion.name ? find_in_project(program, file, &inclusion) : NULL;
        if (!path)
            continue;
        const size_t known = program->file_count;
        inclusion.file = program_file(program, path);
        *ARENA_APPEND(arena, file->inclusions, file->inclusion_count) = inclusion;
        qsort(file->inclusions, file->inclusion_count, sizeof *file->inclusions, compare_places);
        includes_follow(program, known);
    }
}

void includes_settle(struct program *program) {
    for (size_t i = 0; i < program->file_count && program->folder; i++)
        follow_macros(program, program->files[i]);
    for (size_t i = 0; i < program->file_count; i++) {
        for (size_t k = 0; k < program->files[i]->inclusion_count; k++) {
            settle(program, program->files[i], &program->files[i]->inclusions[k]);
            find_by_name_alone(program, &program->files[i]->inclusions[k]);
            find_sample(program, &program->files[i]->inclusions[k]);
            stand_in_for_secrets(program, &program->files[i]->inclusions[k]);
        }
    }
}

static void add_unfound(struct program *program, struct source_file *file, struct strings *names) {
    if (file->mark == program->marks)
        return;
    file->mark = program->marks;
    for (const struct inclusion *inclusion = file->inclusions;
         inclusion < file->inclusions + file->inclusion_count; inclusion++) {
        if (inclusion->is_conditional)
            continue;
        if (inclusion->file)
            add_unfound(program, inclusion->file, names);
        else if (!inclusion->instead && !is_the_hosts(program->arena, inclusion->name))
            strings_add_once(program->arena, names, inclusion->name);
    }
}

struct strings includes_unfound(struct program *program) {
    struct strings names = {0};
    program->marks++;
    for (size_t i = 0; i < program->file_count; i++)
        if (program->files[i]->is_unit && !program->files[i]->is_optional)
            add_unfound(program, program->files[i], &names);
    return names;
}
