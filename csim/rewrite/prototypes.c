// Keil's C51 only warns where a prototype and its function differ in a parameter's sign (C235), and
// takes a later parameter that has no type for an int.

#include "rewrite/rewrite.h"

#include <string.h>

// A bit for each parameter that is spelled as unsigned.
static unsigned long unsigned_parameters(struct token *opening) {
    unsigned long bits = 1;
    for (const struct token *token = opening, *end = token_closing(opening); token < end; token++)
        bits = token_is(token, ",") ? bits << 2 | 2 : bits ^ token_is(token, "unsigned");
    return bits;
}

static void conform_prototypes(struct tokens *tokens, struct token *name) {
    struct token *parameters = name + 1;
    for (struct token *token = tokens->items; token < name; token = token_closing(token) + 1) {
        if (token->length != name->length || memcmp(token->text, name->text, name->length) != 0 ||
            !token_is(token + 1, "(") || !token_is_users(token) ||
            unsigned_parameters(token + 1) == unsigned_parameters(parameters))
            continue;
        tokens_replace(token + 1, token_closing(token + 1),
                       tokens_spell(tokens->arena, parameters, token_closing(parameters) + 1));
    }
}

static bool names_a_type(struct tokens *tokens, const struct token *name) {
    if (token_is_among(name, " void char short int long signed unsigned float double bit "))
        return true;
    for (struct token *token = tokens->items; token < name; token++)
        for (const struct token *end = token_is(token, "typedef") ? token_find(token, " ; ")
                                                                  : token;
             token < end; token++)
            if (token->length == name->length && memcmp(token->text, name->text, name->length) == 0)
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

void prototypes_conform(struct tokens *tokens) {
    for (struct token *token = tokens->items; token->kind;) {
        if (token_is(token, "(") && token[-1].kind == TOKEN_WORD && token_is_users(token))
            supply_missing_types(tokens, token);
        if (token->kind == TOKEN_WORD && token_is(token + 1, "(") && token_is_users(token) &&
            token_is(token_closing(token + 1) + 1, "{"))
            conform_prototypes(tokens, token);
        token = token_closing(token);
        token += token->kind != TOKEN_END;
    }
}
