#include "run/sketch.h"

#include "base/lines.h"
#include "base/text.h"

#include <ctype.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>

// `code` is the text with comments, literals and directives blanked out, so that braces can be
// counted.
struct sketch {
    struct arena *arena;
    const char *text;
    char *code;
};

static void write_line_directive(FILE *out, size_t line, const char *path) {
    fprintf(out, "\n#line %zu \"", line);
    for (; *path; path++)
        fprintf(out, isalnum((unsigned char)*path) ? "%c" : "\\%03o", (unsigned char)*path);
    fputs("\"\n", out);
}

static size_t skipped_length(const char *text, bool line_start) {
    size_t length = 1;
    if (text_starts(text, "/*")) {
        const char *end = strstr(text + 2, "*/");
        return end ? (size_t)(end + 2 - text) : strlen(text);
    }
    const bool to_line_end = text_starts(text, "//") || (line_start && *text == '#');
    if (!to_line_end && *text != '"' && *text != '\'')
        return 0;
    for (; text[length] && text[length] != '\n' && (to_line_end || text[length] != *text);
         length++) {
        if (*text == '#' && text_starts(text + length, "/*"))
            return length;
        length += text[length] == '\\' && text[length + 1];
    }
    return length + (!to_line_end && text[length] == *text);
}

static void blank_out(struct sketch *sketch) {
    sketch->code = arena_printf(sketch->arena, "%s", sketch->text);
    bool line_start = true;
    for (char *at = sketch->code; *at;) {
        const size_t length = skipped_length(at, line_start);
        memset(at, ' ', length);
        line_start = *at == '\n' || (line_start && isspace((unsigned char)*at));
        at += length ? length : 1;
    }
}

// A header such as "void show(int row) ". Like the IDE, this leaves out what has default arguments.
static bool is_function_header(const char *header) {
    const char *open = strchr(header, '(');
    const char *end = header + strlen(header);
    while (end > header && isspace((unsigned char)end[-1]))
        end--;
    if (!open || end[-1] != ')' || strpbrk(header, "=:") || text_starts(header, "template"))
        return false;
    // A lone name before the bracket is a macro, such as ISR(vector).
    const char *after_word =
        header + strspn(header, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_");
    return text_skip_blanks(after_word) != open;
}

struct definition {
    size_t offset;
    const char *header;
};

static size_t find_definitions(struct sketch *sketch, struct definition **definitions) {
    size_t count = 0;
    int depth = 0;
    blank_out(sketch);
    const char *start = sketch->code;
    for (const char *at = start; *at; at++) {
        if (*at == '{' && depth++ == 0) {
            start = text_skip_blanks(start);
            const char *header = arena_printf(sketch->arena, "%.*s", (int)(at - start), start);
            if (is_function_header(header))
                *ARENA_APPEND(sketch->arena, *definitions, count) =
                    (struct definition){(size_t)(start - sketch->code), header};
        }
        depth -= *at == '}';
        if (depth == 0 && (*at == '}' || *at == ';'))
            start = at + 1;
    }
    return count;
}

static bool read_text(struct sketch *sketch, const char *path, struct problem *problem) {
    FILE *file = fopen(path, "re");
    if (!file)
        return FAIL_TO_READ(problem, path);
    struct lines *lines = lines_open(file, path, problem);
    struct strings all = {0};
    for (const char *line = NULL; lines && (line = lines_next(lines));)
        strings_add(sketch->arena, &all, arena_printf(sketch->arena, "%s", line));
    sketch->text = strings_join(sketch->arena, &all, "\n");
    const bool read = lines && !lines_failed(lines);
    lines_close(lines);
    fclose(file);
    return read;
}

// Prototypes go before the first function, by when the sketch has declared its types.
static void write_with_prototypes(FILE *out, const char *text, const char *path, size_t offset,
                                  const struct strings *prototypes) {
    size_t line = 1;
    for (size_t i = 0; i < offset; i++)
        line += text[i] == '\n';
    fprintf(out, "%.*s\n", (int)offset, text);
    for (size_t i = 0; i < prototypes->count; i++)
        fprintf(out, "%s;\n", prototypes->items[i]);
    write_line_directive(out, line, path);
    fputs(text + offset, out);
}

bool sketch_convert(struct arena *arena, const struct strings *paths, const char *output,
                    struct problem *problem) {
    struct sketch *sketches = arena_zeroed(arena, paths->count * sizeof *sketches);
    struct strings prototypes = {0};
    size_t first_file = SIZE_MAX;
    size_t first_offset = 0;
    for (size_t i = 0; i < paths->count; i++) {
        struct definition *definitions = NULL;
        sketches[i].arena = arena;
        if (!read_text(&sketches[i], paths->items[i], problem))
            return false;
        const size_t count = find_definitions(&sketches[i], &definitions);
        if (count && first_file == SIZE_MAX) {
            first_file = i;
            first_offset = definitions[0].offset;
        }
        for (size_t k = 0; k < count; k++)
            strings_add(arena, &prototypes, definitions[k].header);
    }
    FILE *out = fopen(output, "we");
    for (size_t i = 0; out && i < paths->count; i++) {
        fputs(i ? "" : "#include <Arduino.h>", out);
        write_line_directive(out, 1, paths->items[i]);
        if (i == first_file)
            write_with_prototypes(out, sketches[i].text, paths->items[i], first_offset,
                                  &prototypes);
        else
            fputs(sketches[i].text, out);
    }
    return (out && fclose(out) == 0) ||
           FAIL(problem, "cannot write %s: %s; free some space, or set TMPDIR", output,
                strerror(errno));
}
