// An AVR's or a PIC's registers lie at small addresses, which the host cannot map. A pointer that
// is made from such a number is moved to the window of lcdsim_chip.h.

#include "lcdsim_chip.h"
#include "rewrite/rewrite.h"

#include <stdlib.h>

static void move_number(struct arena *arena, struct token *number, unsigned long end) {
    const unsigned long address = strtoul(number->text, NULL, 0);
    if (address && address < end)
        number->instead = arena_printf(arena, "%#lx", LCDSIM_BYTES + address);
}

// `star` ends a type.
static bool points_to_volatile(const struct token *star) {
    const struct token *word = star - 1;
    while (word->kind == TOKEN_WORD && !token_is(word, "volatile"))
        word--;
    return word->kind == TOKEN_WORD;
}

// The pointer itself may be const or volatile.
static size_t qualifiers_after(const struct token *star) {
    size_t count = 0;
    while (token_is_among(star + 1 + count, " const volatile "))
        count++;
    return count;
}

// The last token of a name or a bracket, with its members and indices. NULL for any other operand.
static struct token *plain_operand_end(struct token *first) {
    if (first->kind != TOKEN_WORD && !token_is(first, "("))
        return NULL;
    struct token *last = token_closing(first);
    while (last->kind && token_is_among(last + 1, " [ . -> "))
        last = token_is(last + 1, "[") ? token_closing(last + 1) : last + 2;
    const bool goes_on = last[1].kind != TOKEN_SIGN || token_is_among(last + 1, " ( & ++ -- ");
    return last->kind && !goes_on ? last : NULL;
}

// An enumerator or a variable is looked at when the program runs.
static void move_computed(struct arena *arena, struct token *first, unsigned long end) {
    struct token *last = plain_operand_end(first);
    if (!last || first->before || last->after)
        return;
    first->before = "lcdsim_move_address((unsigned long)";
    last->after = arena_printf(arena, ", %#lx, %#x)", end, LCDSIM_BYTES);
}

void addresses_move(struct tokens *tokens, unsigned long end, bool computed_too) {
    const struct token *function_end = NULL;
    bool in_static = false; // whose value must stay a constant
    for (struct token *token = tokens->items; token->kind; token++) {
        if (token_is(token, "{") && token_is(token - 1, ")") && !function_end)
            function_end = token_closing(token);
        function_end = token == function_end ? NULL : function_end;
        in_static =
            function_end && !token_is(token, ";") && (in_static || token_is(token, "static"));
        if (!token_is_users(token) || !token_is(token, "*") || token[-1].kind != TOKEN_WORD ||
            token_is(token - 1, "void"))
            continue;
        struct token *next = token + 1 + qualifiers_after(token);
        if (token_is(next, ")")) {
            struct token *number = next + 1;
            while (token_is(number, "("))
                number++;
            if (number->kind == TOKEN_NUMBER)
                move_number(tokens->arena, number, end);
            else if (computed_too && function_end && !in_static && points_to_volatile(token))
                move_computed(tokens->arena, next + 1, end);
        } else if (addresses_is_bare_pointer(token)) {
            move_number(tokens->arena, next + 2, end);
        }
    }
}

bool addresses_is_bare_pointer(const struct token *star) {
    if (!token_is(star, "*"))
        return false;
    const struct token *name = star + 1 + qualifiers_after(star);
    return name->kind == TOKEN_WORD && token_is(name + 1, "=") && name[2].kind == TOKEN_NUMBER &&
           points_to_volatile(star);
}
