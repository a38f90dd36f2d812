#include "base/lines.h"

#include "base/speed.h"

#include <errno.h>
#include <iconv.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

// Most files are small, so the pieces that are read begin small and double.
enum { FIRST_CHUNK = 1 << 11, LARGEST_CHUNK = 1 << 16 };

struct lines {
    FILE *file;
    const char *name;
    struct problem *problem;
    iconv_t decoder;
    bool started, decoding, ended, failed, again, after_cr;
    bool has_cr; // in `text`; without one, a line's end is found much faster
    uint64_t number;
    char *last;
    size_t chunk, raw_length, start, end;
    char *raw, *text;
};

struct lines *lines_open(FILE *file, const char *name, struct problem *problem) {
    struct lines *lines = calloc(1, sizeof *lines);
    char *text = lines ? calloc(1, 1) : NULL;
    if (!text) {
        free(lines);
        problem_set(problem, "out of memory while reading %s", name);
        return NULL;
    }
    lines->text = text;
    lines->file = file;
    lines->name = name;
    lines->problem = problem;
    return lines;
}

void lines_close(struct lines *lines) {
    if (!lines)
        return;
    if (lines->decoding)
        iconv_close(lines->decoder);
    free(lines->raw);
    free(lines->text);
    free(lines);
}

void lines_locate(struct lines *lines) {
    lines->failed = true;
    problem_prefix(lines->problem, "%s:%" PRIu64, lines->name, lines->number ? lines->number : 1);
}

SELDOM static bool refuse(struct lines *lines, const char *why) {
    lines->number++;
    return FAIL_IN_LINE(lines, lines->problem, "%s", why);
}

// Without a mark, the zero bytes around the first two ASCII characters tell the encoding.
static const char *wide_encoding(const char *raw) {
    if (memcmp(raw, "\xFF\xFE\0\0", 4) == 0)
        return "UTF-32LE";
    if (memcmp(raw, "\0\0\xFE\xFF", 4) == 0)
        return "UTF-32BE";
    if (memcmp(raw, "\xFF\xFE", 2) == 0 || (raw[0] && !raw[1] && raw[2] && !raw[3]))
        return "UTF-16LE";
    if (memcmp(raw, "\xFE\xFF", 2) == 0 || (!raw[0] && raw[1] && !raw[2] && raw[3]))
        return "UTF-16BE";
    return NULL;
}

static bool choose_decoder(struct lines *lines) {
    lines->started = true;
    const char *encoding = lines->raw_length >= 4 ? wide_encoding(lines->raw) : NULL;
    if (!encoding)
        return true;
    lines->decoder = iconv_open("UTF-8", encoding);
    lines->decoding = (intptr_t)lines->decoder != -1;
    return lines->decoding || refuse(lines, "this system cannot decode the file; save it as UTF-8");
}

static bool decode(struct lines *lines) {
    char *from = lines->raw;
    char *to = lines->text + lines->end;
    size_t room = 2 * lines->chunk;
    if (!lines->decoding) {
        to = mempcpy(to, from, lines->raw_length);
        lines->raw_length = 0;
    } else if (iconv(lines->decoder, &from, &lines->raw_length, &to, &room) == (size_t)-1 &&
               (errno != EINVAL || lines->ended)) {
        return refuse(lines, "the UTF-16 or UTF-32 text is damaged; save the file again");
    }
    memmove(lines->raw, from, lines->raw_length);
    lines->end = (size_t)(to - lines->text);
    lines->text[lines->end] = '\0';
    lines->has_cr = memchr(lines->text, '\r', lines->end);
    return true;
}

static bool resize(struct lines *lines, char **buffer, size_t size) {
    char *resized = realloc(*buffer, size);
    if (resized)
        *buffer = resized;
    return resized || refuse(lines, "there is no memory left to read it; free some");
}

SELDOM static bool refill(struct lines *lines) {
    lines->end -= lines->start;
    memmove(lines->text, lines->text + lines->start, lines->end);
    lines->start = 0;
    if (lines->chunk < LARGEST_CHUNK)
        lines->chunk = lines->chunk ? 2 * lines->chunk : FIRST_CHUNK;
    if (!resize(lines, &lines->raw, lines->chunk) ||
        !resize(lines, &lines->text, lines->end + 2 * lines->chunk + 1))
        return false;
    const size_t wanted = lines->chunk - lines->raw_length;
    // Text that is known to need no decoding goes straight to its place.
    const bool is_plain = lines->started && !lines->decoding;
    const size_t got = fread(is_plain ? lines->text + lines->end : lines->raw + lines->raw_length,
                             1, wanted, lines->file);
    if (ferror(lines->file))
        return refuse(lines, strerror(errno));
    *(is_plain ? &lines->end : &lines->raw_length) += got;
    lines->ended = got < wanted;
    return (lines->started || choose_decoder(lines)) && decode(lines);
}

static char *take(struct lines *lines, char *line, char *end) {
    lines->after_cr = *end == '\r';
    lines->start = (size_t)(end - lines->text) + (*end != '\0');
    *end = '\0';
    // Files joined with cat keep a mark at the head of each part.
    while (line[0] == '\xEF' && line[1] == '\xBB' && line[2] == '\xBF')
        line += 3;
    lines->number++;
    lines->last = line;
    return line;
}

char *lines_next(struct lines *lines) {
    if (lines->again) {
        lines->again = false;
        return lines->last;
    }
    while (!lines->failed) {
        if (lines->after_cr && lines->start < lines->end) {
            lines->start += lines->text[lines->start] == '\n';
            lines->after_cr = false;
        }
        char *line = lines->text + lines->start;
        char *end = lines->has_cr ? line + strcspn(line, "\n\r") : strchrnul(line, '\n');
        if (end - line > LINE_MAX_BYTES)
            refuse(lines, "the line is longer than 1 MiB, the limit; is this the right file?");
        else if (*end)
            return take(lines, line, end);
        else if (end < lines->text + lines->end)
            refuse(lines, "there is a zero byte, so this is not text; is this the right file?");
        else if (lines->ended)
            return end > line ? take(lines, line, end) : NULL;
        else
            refill(lines);
    }
    return NULL;
}

void lines_again(struct lines *lines) {
    lines->again = true;
}

bool lines_failed(const struct lines *lines) {
    return lines->failed;
}

uint64_t lines_number(const struct lines *lines) {
    return lines->number;
}

char *lines_read_file(struct arena *arena, const char *path, bool *is_wide,
                      struct problem *problem) {
    enum { FILE_MAX_BYTES = 16 << 20 };
    struct stat status;
    if (stat(path, &status) == 0 && (!S_ISREG(status.st_mode) || status.st_size > FILE_MAX_BYTES)) {
        problem_set(problem, "%s is no file of up to 16 MiB, the limit; leave it out", path);
        return NULL;
    }
    FILE *file = fopen(path, "re");
    if (!file) {
        problem_unreadable(problem, path);
        return NULL;
    }
    unsigned char first[2] = {1, 1};
    if (is_wide)
        *is_wide = pread(fileno(file), first, sizeof first, 0) == sizeof first &&
                   (!first[0] || !first[1] || first[0] >= 0xFE);
    struct lines *lines = lines_open(file, path, problem);
    char *text = NULL;
    size_t size = 0;
    FILE *whole = open_memstream(&text, &size);
    for (const char *line = NULL; whole && lines && (line = lines_next(lines));)
        fprintf(whole, "%s\n", line);
    const bool read = whole && fclose(whole) == 0 && lines && !lines_failed(lines);
    char *kept = read ? memcpy(arena_zeroed(arena, size + 1), text, size) : NULL;
    free(text);
    lines_close(lines);
    fclose(file);
    return kept;
}
