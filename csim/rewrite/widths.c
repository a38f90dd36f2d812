// Integer types whose widths on the chip are not the host's.

#include "base/paths.h"
#include "base/text.h"
#include "rewrite/rewrite.h"

#include <string.h>

// Code for another CPU makes its own uint32_t and the like, from types of that CPU's widths.
bool widths_correct_typedefs(struct tokens *tokens) {
    bool any = false;
    static const char *const exact[][2] = {
        {"uint8_t", "unsigned char"},  {"int8_t", "signed char"}, {"uint16_t", "unsigned short"},
        {"int16_t", "short"},          {"uint32_t", "unsigned"},  {"int32_t", "int"},
        {"uint64_t", "unsigned long"}, {"int64_t", "long"},       {"size_t", "unsigned long"}};
    for (struct token *token = tokens->items; token->kind; token++) {
        struct token *end =
            token_is_users(token) && token_is(token, "typedef") ? token_find(token, " ; ") : token;
        for (size_t i = 0; end > token + 2 && i < COUNT_OF(exact); i++) {
            if (!token_is(end - 1, exact[i][0]))
                continue;
            tokens_replace(token + 1, end - 2, exact[i][1]);
            any = true;
        }
    }
    return any;
}

void widths_narrow_ints(struct tokens *tokens) {
    static const char widths[] = " char short long int ";
    for (struct token *token = tokens->items; token->kind; token++) {
        if (!token_is_users(token) || token->instead ||
            token_is_among(token + 1, " main putchar getchar "))
            continue;
        if (token_is(token, "int") && !token_is_among(token - 1, widths) &&
            !token_is_among(token + 1, widths) &&
            !(token_is_among(token - 1, " signed unsigned ") && token_is_among(token - 2, widths)))
            token->instead = "short";
        else if (token_is_among(token, " signed unsigned ") && !token_is_among(token - 1, widths) &&
                 !token_is_among(token + 1, widths) && !token[1].instead)
            token->after = " short";
    }
}

static bool is_single_long(const struct token *token) {
    return token_is_users(token) && token_is(token, "long") && !token->instead &&
           !token_is_among(token - 1, " long double ") &&
           !token_is_among(token + 1, " long double ");
}

// The words of a type run from `first` to the one before `after`.
static bool needs_32_bits(const struct token *first, const struct token *after, bool in_struct) {
    bool is_volatile = false;
    for (const struct token *word = first; word < after; word++)
        is_volatile |= token_is(word, "volatile");
    if (token_is(first, "typedef"))
        return is_volatile || memmem(after->text, after->length, "32", 2);
    return is_volatile && (in_struct || token_is(after, "*"));
}

bool widths_narrow_longs(struct tokens *tokens) {
    static const char type_words[] = " typedef volatile const signed unsigned long int ";
    const struct token *struct_end = tokens->items;
    bool any = false;
    for (struct token *token = tokens->items; token->kind; token++) {
        if (token_is(token, "{") && token > struct_end &&
            (token_is(token - 1, "struct") || token_is(token - 2, "struct")))
            struct_end = token_closing(token);
        if (!is_single_long(token))
            continue;
        const struct token *first = token;
        const struct token *after = token;
        while (token_is_among(first - 1, type_words))
            first--;
        while (token_is_among(after, type_words))
            after++;
        if (after->kind && needs_32_bits(first, after, token < struct_end)) {
            token->instead = token_is(token + 1, "int") ? "" : "int";
            any = true;
        }
    }
    return any;
}

// The number without its one `L`; NULL if it has none, or two, or is no integer.
static const char *without_long_mark(struct arena *arena, const struct token *token) {
    if (token->kind != TOKEN_NUMBER || !token_is_users(token) || token->instead)
        return NULL;
    const char *text = token_text(arena, token);
    const int digits = (int)strspn(text, "0123456789abcdefABCDEFxX");
    if (!name_matches(text + digits, "l ul lu", true))
        return NULL;
    return arena_printf(arena, "%.*s%s", digits, text, strpbrk(text, "uU") ? "U" : "");
}

// Whether the token is in the head of a function that one of the platform's headers declares.
static bool is_bound_by_header(const struct tokens *tokens, const struct token *token) {
    const struct token *name = token;
    while (name[-1].kind && !token_is_among(name - 1, " ; { } "))
        name--;
    while (name->kind == TOKEN_WORD && !token_is(name + 1, "("))
        name++;
    if (name->kind != TOKEN_WORD || name[-1].kind != TOKEN_WORD || token_is(name - 1, "return") ||
        token_is(name - 1, "else"))
        return false;
    for (const struct token *other = tokens->items; other < name; other++)
        if (!token_is_users(other) && token_is_like(other, name) && token_is(other + 1, "("))
            return true;
    return false;
}

void widths_narrow_all_longs(struct tokens *tokens) {
    for (struct token *token = tokens->items; token->kind; token++) {
        const char *number = without_long_mark(tokens->arena, token);
        if (number)
            token->instead = number;
        else if (is_single_long(token) && !is_bound_by_header(tokens, token))
            token->instead = token_is(token + 1, "int") || token_is(token - 1, "int") ? "" : "int";
    }
}

static bool has_long(const struct tokens *tokens) {
    for (const struct token *token = tokens->items; token->kind; token++)
        if (is_single_long(token) || without_long_mark(tokens->arena, token))
            return true;
    return false;
}

bool widths_has_long(const struct tokens *tokens) {
    for (size_t i = 0; i < tokens->directive_count; i++) {
        const char *text = tokens->directives[i].text;
        const struct tokens words =
            tokens_split(tokens->arena, text_starts(text, "define") ? text : "", NULL);
        if (has_long(&words))
            return true;
    }
    return has_long(tokens);
}
