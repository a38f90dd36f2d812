#include "base/ini_file.h"

#include "base/lines.h"
#include "base/text.h"

#include <ctype.h>
#include <ini.h>
#include <string.h>

struct reading {
    struct lines *lines;
    ini_visitor *visit;
    void *context;
    struct problem *problem;
    char section[64];
    const char *line;  // the whole of the present line
    bool awaiting_key; // inih has been given a line that it has not reported
};

static bool report(struct reading *reading, const char *key, const char *value) {
    const struct ini_entry entry = {reading->section, key, value,
                                    (unsigned)lines_number(reading->lines)};
    if (reading->visit(reading->context, &entry, reading->problem))
        return true;
    lines_locate(reading->lines);
    return false;
}

// inih reports neither an empty section nor one that repeats the last name.
static bool open_section(struct reading *reading, char *line) {
    char *close = strchr(line, ']');
    const char *after = close ? text_skip_blanks(close + 1) : "]";
    if (*after && *after != ';' && *after != '#')
        return FAIL_IN_LINE(reading->lines, reading->problem,
                            "'%s' is no section heading; write [name] on a line of its own", line);
    if (close)
        *close = '\0';
    text_copy(reading->section, sizeof reading->section, text_trim(line + 1));
    return report(reading, NULL, NULL);
}

static bool check_reported(struct reading *reading) {
    return !reading->awaiting_key ||
           FAIL_IN_LINE(reading->lines, reading->problem, "'%s' is not of the form key = value",
                        reading->line);
}

// Lines reach inih trimmed, so that an indented key is never taken to continue a value.
static char *feed_line(char *buffer, int size, void *context) {
    struct reading *reading = context;
    char *line = check_reported(reading) ? lines_next(reading->lines) : NULL;
    if (!line)
        return NULL;
    line = text_trim(line);
    if (*line == '[' && !open_section(reading, line))
        return NULL;
    reading->line = line;
    reading->awaiting_key = *line && !strchr("[;#", *line);
    text_copy(buffer, (size_t)size - 1, reading->awaiting_key ? line : "");
    return buffer;
}

// inih cuts a line at a length fixed when it was built, and a value at " ;". Both would lose text,
// so the value comes from the whole line, and a comment after it is the visitor's to remove.
static int take_entry(void *context, const char *section, const char *name, const char *value) {
    (void)section;
    (void)value;
    struct reading *reading = context;
    reading->awaiting_key = false;
    char key[64];
    text_copy(key, sizeof key, name);
    for (char *at = key; *at; at++)
        *at = (char)(*at == '_' ? '-' : tolower((unsigned char)*at));
    const char *after_key = reading->line + strcspn(reading->line, "=:") + 1;
    return report(reading, text_trim(key), text_skip_blanks(after_key));
}

bool ini_file_read(FILE *file, const char *name, ini_visitor *visit, void *context,
                   struct problem *problem) {
    struct reading reading = {.lines = lines_open(file, name, problem),
                              .visit = visit,
                              .context = context,
                              .problem = problem};
    if (!reading.lines)
        return false;
    ini_parse_stream(feed_line, &reading, take_entry, &reading);
    const bool read = !lines_failed(reading.lines);
    lines_close(reading.lines);
    return read;
}

const char *ini_bare_value(struct arena *arena, const char *value) {
    char *bare = arena_printf(arena, "%s", value);
    char *closing = *bare == '"' || *bare == '\'' ? strrchr(bare + 1, *bare) : NULL;
    if (closing && strchr(";#", *text_skip_blanks(closing + 1))) {
        *closing = '\0';
        return bare + 1;
    }
    for (char *at = bare; *at; at++)
        if (isblank((unsigned char)at[0]) && (at[1] == ';' || at[1] == '#'))
            at[1] = '\0';
    return text_trim(bare);
}

const char *ini_free_text(struct arena *arena, const char *value) {
    const char *closing = *value == '"' ? strchr(value + 1, '"') : NULL;
    return closing && !closing[1] ? ini_bare_value(arena, value) : arena_printf(arena, "%s", value);
}
