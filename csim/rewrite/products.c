// On a chip whose `int` has 16 bits, a product such as `ms * 1000` is cut to 16 bits at once. The
// host would widen both sides first. Only a product with a number on one side is found: any other
// `*` may as well declare a pointer.

#include "rewrite/rewrite.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

// An operand is written twice more, so a long chain of products would grow without end.
enum { LONGEST_OPERAND = 2000 };

// What binds less tightly than a product, or begins a statement.
static const char looser_signs[] = " + - << >> < > <= >= == != & ^ | && || ? : = += -= *= /= %= "
                                   "<<= >>= &= ^= |= , ; { } return case else do ";

// The chip's type of a number that fits 16 bits, in the host's words; or NULL.
static const char *type_of_number(const struct token *token) {
    if (token->kind != TOKEN_NUMBER || token->instead)
        return NULL;
    char *suffix;
    const unsigned long long value = strtoull(token->text, &suffix, 0);
    const bool is_unsigned = *suffix == 'u' || *suffix == 'U';
    if (suffix + is_unsigned != token->text + token->length || value > UINT16_MAX)
        return NULL;
    if (!is_unsigned && value <= INT16_MAX)
        return "short";
    return is_unsigned || *token->text == '0' ? "unsigned short" : NULL;
}

// The same for all from `first` to `last`, as a macro may put a number in brackets.
static const char *type_if_number(const struct token *first, const struct token *last) {
    while (first < last && token_is(first, "(") && token_is(last, ")")) {
        first++;
        last--;
    }
    return first == last ? type_of_number(first) : NULL;
}

static struct token *start_of_left_side(struct token *star) {
    struct token *first = star;
    for (int depth = 0; first[-1].kind; first--) {
        depth += token_is_among(first - 1, " ) ] ") - token_is_among(first - 1, " ( [ ");
        if (depth < 0 || (depth == 0 && token_is_among(first - 1, looser_signs)))
            break;
    }
    return first;
}

static struct token *end_of_right_side(struct token *star) {
    struct token *last = star;
    while (last[1].kind && !token_is_among(last + 1, looser_signs) &&
           !token_is_among(last + 1, " * / % ) ] "))
        last = token_is_among(last + 1, " ( [ ") ? token_closing(last + 1) : last + 1;
    return last;
}

// In this build an `int` of the chip's is a short, and so whatever is wider stays as it is.
static const char *cast_for(struct arena *arena, const char *number_type, const char *other) {
    return arena_printf(arena,
                        "(__typeof__(_Generic((%s), char: (%s)0, signed char: (%s)0, "
                        "unsigned char: (%s)0, short: (%s)0, unsigned short: (unsigned short)0, "
                        "default: (%s) * 1)))",
                        other, number_type, number_type, number_type, number_type, other);
}

// NULL if the product is not known to have 16 bits.
static const char *cast_of_product(struct arena *arena, const struct token *first,
                                   const struct token *star, const struct token *last) {
    const char *left = type_if_number(first, star - 1);
    const char *right = type_if_number(star + 1, last);
    if (left && right)
        return arena_printf(arena, "(%s)", *left == 'u' ? left : right);
    if (!left && !right)
        return NULL;
    const char *other =
        left ? tokens_spell(arena, star + 1, last + 1) : tokens_spell(arena, first, star);
    return strlen(other) > LONGEST_OPERAND ? NULL : cast_for(arena, left ? left : right, other);
}

void products_narrow(struct tokens *tokens) {
    for (struct token *star = tokens->items; star->kind; star++) {
        if (!token_is(star, "*") || !token_is_users(star) || star->instead)
            continue;
        struct token *first = start_of_left_side(star);
        struct token *last = end_of_right_side(star);
        // What another pass has put around an operand may reach beyond it.
        const bool is_clear = !last->after && (!first->before || star[-1].after);
        if (first == star || last == star || !last->kind || !is_clear)
            continue;
        const char *cast = cast_of_product(tokens->arena, first, star, last);
        if (!cast)
            continue;
        first->before =
            arena_printf(tokens->arena, " (%s(%s", cast, first->before ? first->before : "");
        last->after = "))";
    }
}
