// Where an include is found that the compiler would not find, it is given copies of all files,
// which include each other by their full paths and keep their names by #line.

#include "base/scratch.h"
#include "project/parts.h"
#include "rewrite/ccs.h"

#include <ctype.h>
#include <stdlib.h>

static bool needs_copies(const struct program *program) {
    bool needs = program->folder || program->is_ccs;
    for (size_t i = 0; i < program->file_count; i++) {
        needs |= program->files[i]->is_converted;
        for (size_t k = 0; k < program->files[i]->inclusion_count; k++)
            needs |= program->files[i]->inclusions[k].is_inexact;
    }
    return needs;
}

void write_line_directive(FILE *out, size_t line, const char *path) {
    fprintf(out, "#line %zu \"", line);
    for (; *path; path++)
        fprintf(out, isalnum((unsigned char)*path) ? "%c" : "\\%03o", (unsigned char)*path);
    fputs("\"\n", out);
}

static void write_copy(FILE *out, const struct source_file *file) {
    const char *written_to = file->text;
    if (!file_is_sketch(file->path))
        write_line_directive(out, 1, file->path);
    for (const struct inclusion *inclusion = file->inclusions;
         inclusion < file->inclusions + file->inclusion_count; inclusion++) {
        if (!inclusion->file && !inclusion->instead)
            continue;
        fwrite(written_to, 1, (size_t)(inclusion->directive->start - written_to), out);
        fprintf(out, "#include <%s>",
                !inclusion->file        ? inclusion->instead
                : inclusion->file->copy ? inclusion->file->copy
                                        : inclusion->file->real_path);
        for (written_to = inclusion->directive->start; written_to < inclusion->directive->end;
             written_to++)
            fputs(*written_to == '\n' ? "\n" : "", out);
    }
    fputs(written_to, out);
}

static void write_translated_copy(FILE *out, const struct source_file *file, bool minds_case) {
    struct arena arena = {0};
    char *plain = NULL;
    size_t size = 0;
    FILE *draft = open_memstream(&plain, &size);
    if (!draft)
        abort();
    write_copy(draft, file);
    fclose(draft);
    fputs(ccs_translate(&arena, plain, minds_case), out);
    free(plain);
    arena_free(&arena);
}

bool copies_write(struct program *program, struct problem *problem) {
    static unsigned copies;
    const char *folder = needs_copies(program) ? scratch_folder(problem) : "";
    for (size_t i = 0; folder && *folder && i < program->file_count; i++)
        if (*program->files[i]->text)
            program->files[i]->copy = arena_printf(program->arena, "%s/copy%u", folder, copies++);
    for (size_t i = 0; i < program->file_count; i++) {
        const struct source_file *file = program->files[i];
        FILE *out = file->copy ? fopen(file->copy, "we") : NULL;
        if (out && program->is_ccs)
            write_translated_copy(out, file, program->minds_case);
        else if (out)
            write_copy(out, file);
        if (file->copy && !scratch_close(out, file->copy, problem))
            return false;
    }
    return folder != NULL;
}
