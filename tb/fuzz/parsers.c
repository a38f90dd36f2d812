#include "fuzz/parsers.h"

#include "base/text.h"
#include "config/project.h"
#include "trace/replay.h"

#include <stdlib.h>
#include <string.h>
#include <zip.h>

static void write_plain(const char *path, const uint8_t *bytes, size_t size) {
    FILE *file = fopen(path, "we");
    if (!file || fwrite(bytes, 1, size, file) != size || fclose(file) != 0)
        abort();
}

// A checksum would stop every change to a real zip file, so this packs the input: the metadata,
// then chunks, each after a "~".
static void write_session(struct arena *arena, const char *path, const uint8_t *bytes,
                          size_t size) {
    zip_t *zip = zip_open(path, ZIP_CREATE | ZIP_TRUNCATE, NULL);
    for (size_t member = 0, at = 0; at <= size; member++) {
        const uint8_t *end = member < 4 ? memchr(bytes + at, '~', size - at) : NULL;
        const size_t length = end ? (size_t)(end - bytes) - at : size - at;
        const char *name = member ? arena_printf(arena, "logic-1-%zu", member) : "metadata";
        const zip_int64_t index =
            zip_file_add(zip, name, zip_source_buffer(zip, bytes + at, length, 0), 0);
        zip_set_file_compression(zip, (zip_uint64_t)index, ZIP_CM_STORE, 0);
        at += length + 1;
    }
    zip_close(zip);
}

static bool parse_quantity(const char *text, struct problem *problem) {
    bool accepted = false;
    for (enum dimension dimension = DIMENSION_TIME; dimension <= DIMENSION_PERCENT; dimension++) {
        uint64_t value = 0;
        uint64_t again = 0;
        if (!quantity_parse(text, dimension, &value, problem))
            continue;
        if (!quantity_parse(SHOW(value, dimension), dimension, &again, problem) || again != value)
            abort();
        accepted = true;
    }
    return accepted;
}

static bool parse(struct arena *arena, const char *parser, const uint8_t *bytes, size_t size,
                  struct problem *problem) {
    const char *path = arena_printf(arena, "input.%s", parser);
    struct settings settings;
    struct profile profile;
    struct run run;
    if (text_same(parser, "quantity"))
        return parse_quantity(arena_printf(arena, "%.*s", (int)size, (const char *)bytes), problem);
    if (text_same(parser, "sr"))
        write_session(arena, path, bytes, size);
    else
        write_plain(path, bytes, size);
    if (text_same(parser, "profile"))
        return profile_load(arena, path, &profile, problem);
    settings_init(&settings, arena, text_same(parser, "project") ? COMMAND_SWEEP : COMMAND_CHECK);
    settings.config = path;
    if (text_same(parser, "project"))
        return project_load(&settings, problem);
    strings_add(arena, &settings.files, path);
    return replay_file(&settings, NULL, &run, problem);
}

bool parse_bytes(const char *parser, const uint8_t *bytes, size_t size) {
    struct arena arena = {0};
    struct problem problem = {""};
    const bool accepted = parse(&arena, parser, bytes, size, &problem);
    arena_free(&arena);
    if (!accepted && !*problem.text)
        abort();
    return accepted;
}
