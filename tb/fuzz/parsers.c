#include "fuzz/parsers.h"

#include "avr/hex.h"
#include "base/quantity.h"
#include "base/text.h"
#include "config/project.h"
#include "fuzz/packing.h"
#include "project/handlers.h"
#include "project/parts.h"
#include "project/vectors.h"
#include "rewrite/ccs.h"
#include "rewrite/rewrite.h"
#include "trace/recording.h"

#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

struct input {
    struct arena *arena;
    const char *parser, *name;
    char *text; // the bytes, and a zero
    size_t size;
    FILE *stream; // of the same
    struct problem *problem;
};

static bool parse_quantity(const struct input *input) {
    struct problem *problem = input->problem;
    bool accepted = false;
    for (enum dimension dimension = DIMENSION_TIME; dimension <= DIMENSION_PERCENT; dimension++) {
        uint64_t value = 0;
        uint64_t again = 0;
        if (!quantity_parse(input->text, dimension, &value, problem))
            continue;
        if (!quantity_parse(SHOW(value, dimension), dimension, &again, problem) || again != value)
            abort();
        accepted = true;
    }
    return accepted;
}

static bool parse_profile(const struct input *input) {
    struct profile profile;
    return profile_read(input->arena, input->stream, input->name, &profile, input->problem);
}

static bool parse_project(const struct input *input) {
    struct settings settings;
    settings_init(&settings, input->arena, COMMAND_SWEEP);
    return project_read(&settings, input->stream, input->name, input->problem);
}

static bool parse_hex(const struct input *input) {
    static struct hex_image image;
    return hex_read(input->stream, input->name, &image, input->problem);
}

static bool drop_sample(struct recording *recording, const struct sample *sample) {
    (void)recording;
    (void)sample;
    return true;
}

static bool read_recording(const struct input *input, FILE *file) {
    static struct record record;
    struct settings settings;
    settings_init(&settings, input->arena, COMMAND_CHECK);
    record.setup.wiring = WIRING_PORT;
    record.assumed.count = 0;
    struct recording recording = {.settings = &settings,
                                  .record = &record,
                                  .name = input->name,
                                  .problem = input->problem,
                                  .scope_count = 1,
                                  .take = drop_sample};
    return recording_read(&recording, file);
}

// These formats need a file with a descriptor.
static bool parse_indexed(const struct input *input) {
    FILE *file = fdopen(memfd_create("input", MFD_CLOEXEC), "w+");
    if (!file)
        abort();
    if (text_same(input->parser, "sr"))
        pack_sigrok(file, (const uint8_t *)input->text, input->size);
    else
        fwrite(input->text, 1, input->size, file);
    rewind(file);
    const bool accepted = read_recording(input, file);
    fclose(file);
    return accepted;
}

static bool parse_gzip(const struct input *input) {
    enum { WRAPPING_MAX = 128 };
    FILE *file = fmemopen(NULL, input->size + WRAPPING_MAX, "w+");
    pack_gzip(file, (const uint8_t *)input->text, input->size);
    rewind(file);
    const bool accepted = read_recording(input, file);
    fclose(file);
    return accepted;
}

// What begins like one of the indexed formats is left to their own runs, which are far slower.
static bool parse_text(const struct input *input) {
    return strchr("PG\xFE", *input->text) || read_recording(input, input->stream);
}

// The first line names the platform, and then any of "c++" and "narrow". `clash` is declared in two
// ways.
static bool parse_dialect(const struct input *input) {
    char *source = input->text;
    const char *heading = strsep(&source, "\n");
    struct strings addresses = {0};
    struct strings assumed = {0};
    struct rewriting rewriting = {.cxx = strstr(heading, "c++"),
                                  .is_ccs = strstr(heading, "ccs"),
                                  .chips_widths = strstr(heading, "narrow"),
                                  .sets_truths = true,
                                  .arena = input->arena,
                                  .clashes = {(const char *[]){"clash"}, 1},
                                  .assumed = &assumed,
                                  .addresses = &addresses};
    for (enum platform platform = PLATFORM_ARDUINO; platform < PLATFORMS; platform++)
        if (text_starts(heading, platform_names[platform]))
            rewriting.platform = platform;
    struct tokens tokens = tokens_split(input->arena, source ? source : "", NULL);
    rewrite_is_wanted(&tokens);
    const char *text =
        rewriting.is_ccs ? ccs_translate(input->arena, tokens.text, false) : tokens.text;
    tokens = tokens_split(input->arena, text, "/lcdsim");
    char *written = NULL;
    size_t size = 0;
    FILE *out = open_memstream(&written, &size);
    const bool accepted = rewrite(&rewriting, &tokens, out, input->problem);
    fclose(out);
    free(written);
    return accepted;
}

// The first line is the name of the folder's one file.
static bool parse_folder(const struct input *input) {
    char *text = input->text;
    const char *path = strsep(&text, "\n");
    struct source_file file = {.path = path, .real_path = path, .text = text ? text : ""};
    struct settings settings;
    settings_init(&settings, input->arena, COMMAND_RUN);
    struct program program = {.settings = &settings, .arena = input->arena, .folder = "."};
    program_add(&program, &file);
    strings_add(input->arena, &program.other_files, path);
    program.is_ccs = text_ends(path, "ccs.c"); // ccs_recognise() would read other files
    if (!clues_choose_platform(&program, input->problem))
        return false;
    clues_choose_chip(&program);
    defines_add_flags(&program);
    kconfig_add_flags(&program);
    vectors_find(&program);
    vectors_as_code(&program);
    handlers_that_write(&program);
    return true;
}

static bool parse(const struct input *input) {
    static const struct {
        const char *name;
        bool (*parse)(const struct input *input);
    } parsers[] = {
        {"quantity", parse_quantity}, {"profile", parse_profile}, {"project", parse_project},
        {"hex", parse_hex},           {"dialect", parse_dialect}, {"folder", parse_folder},
        {"sr", parse_indexed},        {"fst", parse_indexed},     {"gzip", parse_gzip}};
    for (size_t i = 0; i < COUNT_OF(parsers); i++)
        if (text_same(input->parser, parsers[i].name))
            return parsers[i].parse(input);
    return parse_text(input);
}

bool parse_bytes(const char *parser, const uint8_t *bytes, size_t size) {
    struct arena arena = {0};
    struct problem problem = {""};
    char *text = memcpy(arena_zeroed(&arena, size + 1), bytes, size);
    const struct input input = {&arena,  parser, arena_printf(&arena, "input.%s", parser),
                                text,    size,   fmemopen(text, size, "r"),
                                &problem};
    const bool accepted = parse(&input);
    fclose(input.stream);
    arena_free(&arena);
    if (!accepted && !*problem.text)
        abort();
    return accepted;
}
