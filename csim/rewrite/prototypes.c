// Declarations that a chip's compiler takes and the host's does not. There, `uint16_t` may be
// `unsigned int`, an enum may be a byte, and Keil's C51 only warns of another sign (C235). That one
// also takes a later parameter with no type for an int.

#include "rewrite/rewrite.h"

#include <string.h>

// Of a name outside all brackets. A function's ends with its parameters.
struct declaration {
    struct token *type, *name, *last;
    bool is_function, is_definition;
};

static bool read_declaration(struct token *name, struct declaration *declaration) {
    struct token *type = name;
    while ((type[-1].kind == TOKEN_WORD || token_is(type - 1, "*")) &&
           !token_is_among(type - 1, " extern static "))
        type--;
    const bool is_function = token_is(name + 1, "(");
    struct token *last = is_function ? token_closing(name + 1) : name;
    if (type == name || !last->kind)
        return false;
    *declaration = (struct declaration){type, name, last, is_function,
                                        is_function ? !token_is_among(last + 1, " ; , ")
                                                    : !token_is(type - 1, "extern")};
    return true;
}

// What a caller must agree on: which values are pointers, and which have a floating point.
static const char *shape_of(struct arena *arena, const struct token *first,
                            const struct token *last) {
    struct strings marks = {0};
    for (const struct token *token = first; token <= last; token++)
        if (token_is_among(token, " , * [ float double "))
            strings_add(arena, &marks, token_is(token, "[") ? "*" : token_text(arena, token));
    return strings_join(arena, &marks, " ");
}

static const char *without_sign(struct arena *arena, const struct declaration *variable) {
    struct strings words = {0};
    for (const struct token *token = variable->type; token < variable->name; token++)
        if (!token_is_among(token, " signed unsigned "))
            strings_add(arena, &words, token_text(arena, token));
    return strings_join(arena, &words, " ");
}

static bool may_conform(struct arena *arena, const struct declaration *one,
                        const struct declaration *ruling) {
    if (one->is_definition || one->is_function != ruling->is_function ||
        !token_is(token_find(one->name, " ; , "), ";"))
        return false;
    if (!one->is_function)
        return strcmp(without_sign(arena, one), without_sign(arena, ruling)) == 0;
    const bool leaves_parameters_open = one->last == one->name + 2;
    return strcmp(shape_of(arena, one->type, one->last),
                  shape_of(arena, ruling->type,
                           leaves_parameters_open ? ruling->name : ruling->last)) == 0;
}

// The definition counts, or else the first declaration.
bool prototypes_conform(struct tokens *tokens, const char *name) {
    struct declaration *all = NULL;
    size_t count = 0;
    size_t ruling = 0;
    for (struct token *token = tokens->items; token->kind; token += token->kind != TOKEN_END) {
        struct declaration one;
        if (token_is(token, name) && token_is_users(token) && read_declaration(token, &one)) {
            ruling = one.is_definition ? count : ruling;
            *ARENA_APPEND(tokens->arena, all, count) = one;
        }
        token = token_closing(token);
    }
    bool has_changed = false;
    for (size_t i = 0; i < count; i++) {
        // XC8 lets a function that has been declared for all be defined as static.
        if (token_is(all[i].type - 1, "static") && !token_is(all->type - 1, "static")) {
            all[i].type[-1].instead = "";
            has_changed = true;
        }
        if (i == ruling || !may_conform(tokens->arena, &all[i], &all[ruling]))
            continue;
        const char *spelled = tokens_spell(tokens->arena, all[ruling].type, all[ruling].last + 1);
        has_changed |=
            strcmp(spelled, tokens_spell(tokens->arena, all[i].type, all[i].last + 1)) != 0;
        tokens_replace(all[i].type, all[i].last, spelled);
    }
    return has_changed;
}

void prototypes_hoist(struct tokens *tokens, const char *name) {
    for (struct token *outer = tokens->items; outer->kind; outer += outer->kind != TOKEN_END) {
        struct token *end = token_closing(outer);
        for (struct token *token = outer; token_is(outer, "{") && token < end; token++) {
            struct declaration inner;
            if (token_is(outer - 1, ")") && token_is(token, name) &&
                read_declaration(token, &inner) && inner.is_function &&
                token_is(inner.last + 1, ";") &&
                !token_is_among(inner.type, " return else do case ") &&
                token_is_among(inner.type - 1, " ; { } extern ")) {
                end->after = arena_printf(tokens->arena, "%s %s;", end->after ? end->after : "",
                                          tokens_spell(tokens->arena, inner.type, inner.last + 1));
                return;
            }
        }
        outer = end;
    }
}

static bool names_a_type(struct tokens *tokens, const struct token *name) {
    if (token_is_among(name, " void char short int long signed unsigned float double bit "))
        return true;
    for (struct token *token = tokens->items; token < name; token++)
        for (const struct token *end = token_is(token, "typedef") ? token_find(token, " ; ")
                                                                  : token;
             token < end; token++)
            if (token_is_like(token, name))
                return true;
    return false;
}

static void supply_missing_types(struct tokens *tokens, struct token *opening) {
    if (opening[1].kind != TOKEN_WORD || token_is_among(opening + 2, " , ) "))
        return;
    for (struct token *token = opening, *end = token_closing(opening); token < end; token++)
        if (token_is(token - 1, ",") && token->kind == TOKEN_WORD &&
            token_is_among(token + 1, " , ) ") && !names_a_type(tokens, token))
            token->before = "int ";
}

void prototypes_supply_types(struct tokens *tokens) {
    for (struct token *token = tokens->items; token->kind; token += token->kind != TOKEN_END) {
        if (token_is(token, "(") && token[-1].kind == TOKEN_WORD && token_is_users(token))
            supply_missing_types(tokens, token);
        token = token_closing(token);
    }
}
