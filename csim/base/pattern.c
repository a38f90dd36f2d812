#include "base/pattern.h"

#include "base/arena.h"

#include <stdlib.h>
#include <string.h>

struct compiled {
    const struct compiled *older;
    const char *pattern;
    bool any_case;
    regex_t regex;
};

static const regex_t *compile(const char *pattern, bool any_case) {
    static struct arena arena;
    static const struct compiled *newest;
    for (const struct compiled *known = newest; known; known = known->older)
        if (known->any_case == any_case && strcmp(known->pattern, pattern) == 0)
            return &known->regex;
    struct compiled *fresh = arena_zeroed(&arena, sizeof *fresh);
    *fresh = (struct compiled){
        .older = newest, .pattern = arena_printf(&arena, "%s", pattern), .any_case = any_case};
    if (regcomp(&fresh->regex, pattern, REG_EXTENDED | REG_NEWLINE | (any_case ? REG_ICASE : 0)))
        abort();
    newest = fresh;
    return &fresh->regex;
}

bool pattern_find(const char *pattern, bool any_case, const char *text, regmatch_t *groups,
                  size_t group_count) {
    return regexec(compile(pattern, any_case), text, group_count, groups, 0) == 0;
}

const char *pattern_group(struct arena *arena, const char *text, regmatch_t group) {
    return arena_printf(arena, "%.*s", (int)(group.rm_eo - group.rm_so), text + group.rm_so);
}
