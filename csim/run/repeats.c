// XC8 compiles a program as a whole, and makes one of the definitions that it finds repeated.

#include "base/pattern.h"
#include "run/build.h"

#include <string.h>

// The `=` after a variable's name, outside any function; or NULL.
static struct token *value_in(const struct source_file *file, const char *name) {
    for (struct token *token = file->tokens.items; token->kind; token++) {
        if (token_is_among(token, " { ( "))
            token = token_closing(token);
        if (!token->kind)
            break;
        struct token *next = token + 1;
        while (token_is(token, name) && token_is(next, "[") && token_closing(next)->kind)
            next = token_closing(next) + 1;
        if (token_is(token, name) && token_is(next, "="))
            return next;
    }
    return NULL;
}

static bool are_alike(struct token *one, const struct token *other) {
    for (const struct token *end = token_find(one, " , ; "); one < end; one++, other++)
        if (!token_is_like(one, other))
            return false;
    return token_is_among(other, " , ; ");
}

static bool has_one_value(const struct build *build, const char *name) {
    struct token *first = NULL;
    unsigned count = 0;
    for (const struct unit *unit = build->units; unit < build->units + build->unit_count; unit++) {
        struct token *value = unit->is_linked ? value_in(unit->file, name) : NULL;
        if (value && first && !are_alike(first, value))
            return false;
        first = first ? first : value;
        count += value != NULL;
    }
    return count > 1;
}

static bool is_harmless(const struct build *build, const char *complaint) {
    static const char in_header[] = "\\.[hH]:[0-9]+: multiple definition of";
    static const char same_line[] =
        "([^: ][^:]*:[0-9]+): multiple definition of .*:\\1: first defined";
    static const char named[] = "multiple definition of `([A-Za-z0-9_]+)'";
    regmatch_t groups[2];
    return pattern_find(same_line, false, complaint, groups, COUNT_OF(groups)) ||
           pattern_find(in_header, false, complaint, groups, COUNT_OF(groups)) ||
           (pattern_find(named, false, complaint, groups, COUNT_OF(groups)) &&
            has_one_value(build, pattern_group(build->arena, complaint, groups[1])));
}

bool repeats_are_harmless(const struct build *build, const struct strings *lines) {
    bool any = false;
    for (size_t i = 0; i < lines->count; i++) {
        if (!strstr(lines->items[i], "multiple definition of"))
            continue;
        if (!is_harmless(build, lines->items[i]))
            return false;
        any = true;
    }
    return any;
}
