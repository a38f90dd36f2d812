#include "project/embedded_files.h"

#include "base/paths.h"
#include "base/text.h"
#include "project/clues.h"

#include <ctype.h>
#include <string.h>

static const char *stem_of(struct arena *arena, const char *path) {
    char *stem = arena_printf(arena, "_binary_%s_", path_base(path));
    for (char *at = stem; *at; at++)
        *at = isalnum((unsigned char)*at) ? *at : '_';
    return stem;
}

// Text gets a zero at its end. In the pattern, a dot of the name may as well stand for anything.
static bool is_embedded_as_text(const struct program *program, const char *path) {
    const char *name = path_base(path);
    const char *pattern =
        arena_printf(program->arena, "(EMBED_TXTFILES([^)]|\n)*%s|%s\"? +TEXT)", name, name);
    return look_for(program, (struct clue){"CMakeLists.txt", pattern});
}

const char *embedded_file_for(const struct program *program, const char *symbol) {
    struct arena *arena = program->arena;
    if (program->settings->platform != PLATFORM_ESP_IDF ||
        !name_matches(symbol, "_binary_*", false))
        return NULL;
    for (size_t i = 0; i < program->other_files.count; i++) {
        const char *path = program->other_files.items[i];
        const char *stem = stem_of(arena, path);
        // The path is written into a string, and the name into a pattern.
        const bool is_plain =
            !strpbrk(path, "\"\\\n\r") && !strpbrk(path_base(path), "()[]{}*+?|^$");
        if (is_plain &&
            name_matches(symbol, arena_printf(arena, "%sstart %send", stem, stem), false))
            return arena_printf(arena,
                                "__asm__(\".pushsection .rodata\\n.global %sstart, %send\\n"
                                "%sstart: .incbin \\\"%s\\\"\\n%s\\n%send: .popsection\");",
                                stem, stem, stem, path,
                                is_embedded_as_text(program, path) ? ".byte 0" : "", stem);
    }
    return NULL;
}
