// AVR assembly that only counts down becomes C that does the same, and adds up its cycles. Those
// are from Microchip's AVR Instruction Set Manual (DS40002198).

#include "base/text.h"
#include "rewrite/rewrite.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum { REGISTERS = 32, OPERANDS_MAX = 10 };

enum effect { WAITS, LOADS, SUBTRACTS, SUBTRACTS_BORROW, REPEATS, SKIPS };

static const struct instruction {
    const char *name;
    enum effect effect;
    unsigned cycles, mask;
} instructions[] = {
    {"nop", WAITS, 1, 0},           {"lpm", WAITS, 3, 0},
    {"ldi", LOADS, 1, 0xFF},        {"movw", LOADS, 1, 0xFFFF},
    {"mov", LOADS, 1, 0xFF},        {"dec", SUBTRACTS, 1, 0xFF},
    {"subi", SUBTRACTS, 1, 0xFF},   {"sbci", SUBTRACTS_BORROW, 1, 0xFF},
    {"sbiw", SUBTRACTS, 2, 0xFFFF}, {"brne", REPEATS, 1, 0},
    {"rjmp", SKIPS, 2, 0},
};

struct translation {
    struct arena *arena;
    const struct strings *lines;
    struct strings variables, statements, results;
    size_t operand_count;
    bool has_flags;
};

// Some bytes of a C variable. Four registers share one, so that a pair is a number.
struct place {
    const char *variable; // NULL if the text names none
    unsigned shift;
};

static struct place place_of(struct translation *translation, const char *text) {
    const bool has_byte = *text == '%' && text[1] >= 'a' && text[1] <= 'd';
    const char *digits = text + (*text != '\0') + has_byte;
    char *end = NULL;
    const unsigned long number = strtoul(digits, &end, 10);
    if (!isdigit((unsigned char)*digits) || (*end && *end != ','))
        return (struct place){0};
    if (*text == '%' && number < translation->operand_count)
        return (struct place){arena_printf(translation->arena, "lcdsim_operand%lu", number),
                              has_byte ? 8 * (unsigned)(text[1] - 'a') : 0};
    if (*text != 'r' || number >= REGISTERS)
        return (struct place){0};
    const char *variable = arena_printf(translation->arena, "lcdsim_registers%lu", number / 4);
    strings_add_once(translation->arena, &translation->variables,
                     arena_printf(translation->arena, "%s = 0", variable));
    return (struct place){variable, 8 * (unsigned)(number % 4)};
}

static const char *value_of(struct translation *translation, const char *text, unsigned mask) {
    char *end = NULL;
    const long number = strtol(text, &end, 0);
    if (end != text && !*end)
        return arena_printf(translation->arena, "%ld", number & mask);
    const struct place place = place_of(translation, text);
    return place.variable ? arena_printf(translation->arena, "(%s >> %u & %u)", place.variable,
                                         place.shift, mask)
                          : NULL;
}

static const char *compute(struct translation *translation, const struct instruction *instruction,
                           const char *operands) {
    struct arena *arena = translation->arena;
    const unsigned mask = instruction->mask;
    const struct place to = place_of(translation, operands);
    const char *comma = strchr(operands, ',');
    const char *other = comma ? value_of(translation, comma + 1, mask) : "1";
    if (!to.variable || !other)
        return NULL;
    const bool loads = instruction->effect == LOADS;
    const bool borrows = instruction->effect == SUBTRACTS_BORROW;
    translation->has_flags |= !loads;
    const char *result =
        loads ? other
              : arena_printf(arena, "%s - %s - %s", value_of(translation, operands, mask), other,
                             borrows ? "lcdsim_borrow" : "0");
    const char *flags =
        loads
            ? ""
            : arena_printf(
                  arena, "lcdsim_borrow = lcdsim_result < 0; lcdsim_zero %s !(lcdsim_result & %u);",
                  borrows ? "&=" : "=", mask);
    return arena_printf(
        arena, "lcdsim_result = %s; %s = (%s & ~(%uLL << %u)) | (lcdsim_result & %u) << %u; %s",
        result, to.variable, to.variable, mask, to.shift, mask, to.shift, flags);
}

// The line of a target such as 1b, 1f, again or .-4; or -1.
static long line_of(const struct strings *lines, long from, const char *target) {
    if (*target == '.' && strchr("+-", target[1]))
        return from + 1 + strtol(target + 1, NULL, 10) / 2;
    const bool is_numbered = isdigit((unsigned char)*target);
    const size_t length = strlen(target) - is_numbered;
    const long step = is_numbered && target[length] == 'f' ? 1 : -1;
    for (long line = from + (step > 0); line >= 0 && line < (long)lines->count; line += step)
        if (strncmp(lines->items[line], target, length) == 0 && lines->items[line][length] == ':')
            return line;
    return -1;
}

static const char *jump(const struct translation *translation,
                        const struct instruction *instruction, long line, const char *target) {
    const long to = line_of(translation->lines, line, target);
    if (instruction->effect == SKIPS)
        return to == line + 1 ? "" : NULL;
    return to >= 0 && to < line && translation->has_flags
               ? arena_printf(translation->arena,
                              "if (!lcdsim_zero) { lcdsim_spent++; goto lcdsim_line%ld; }", to)
               : NULL;
}

static bool translate_line(struct translation *translation, long line) {
    const char *text = translation->lines->items[line];
    text = strrchr(text, ':') ? strrchr(text, ':') + 1 : text;
    const struct instruction *instruction = instructions;
    while (instruction < instructions + COUNT_OF(instructions) &&
           !text_starts(text, instruction->name))
        instruction++;
    if (instruction == instructions + COUNT_OF(instructions))
        return !*text;
    const char *operands = text + strlen(instruction->name);
    const char *work = instruction->effect == WAITS ? (*operands ? NULL : "")
                       : instruction->mask          ? compute(translation, instruction, operands)
                                           : jump(translation, instruction, line, operands);
    if (work)
        strings_add(
            translation->arena, &translation->statements,
            arena_printf(translation->arena, "lcdsim_spent += %u; %s", instruction->cycles, work));
    return work != NULL;
}

// Each is a constraint and an expression. An input may stand for an output, by its number.
static bool take_operands(struct translation *translation, struct token *opening) {
    struct arena *arena = translation->arena;
    const char *values[OPERANDS_MAX] = {0};
    for (struct token *token = opening + 1, *end = token_closing(opening); token < end; token++) {
        if (token->kind != TOKEN_LITERAL || !token_is(token + 1, "("))
            continue;
        const size_t number = translation->operand_count++;
        const char kind = token->text[1];
        const char *value = tokens_spell(arena, token + 1, token_closing(token + 1) + 1);
        if (number == OPERANDS_MAX || (isdigit((unsigned char)kind) && kind - '0' >= (int)number))
            return false;
        values[number] = kind == '=' ? "0" : value;
        if (isdigit((unsigned char)kind)) {
            values[kind - '0'] = value;
            values[number] = "0";
        } else if (kind == '=' || kind == '+') {
            strings_add(arena, &translation->results,
                        arena_printf(arena, "%s = lcdsim_operand%zu;", value, number));
        }
        token = token_closing(token + 1);
    }
    for (size_t i = 0; i < translation->operand_count; i++)
        strings_add(arena, &translation->variables,
                    arena_printf(arena, "lcdsim_operand%zu = %s", i, values[i]));
    return true;
}

const char *avr_wait_in_c(struct arena *arena, const struct strings *lines, struct token *opening) {
    struct translation translation = {.arena = arena, .lines = lines};
    struct strings labels = {0};
    strings_add(arena, &translation.variables,
                "lcdsim_spent = 0, lcdsim_result, lcdsim_zero = 0, lcdsim_borrow = 0");
    if (!take_operands(&translation, opening))
        return NULL;
    for (size_t line = 0; line < lines->count; line++) {
        strings_add(arena, &labels, arena_printf(arena, "lcdsim_line%zu", line));
        strings_add(arena, &translation.statements,
                    arena_printf(arena, "%s: __attribute__((unused));", labels.items[line]));
        if (!translate_line(&translation, (long)line))
            return NULL;
    }
    return arena_printf(
        arena, "__extension__({ __label__ %s; long long %s; %s %s lcdsim_cycles(lcdsim_spent); })",
        strings_join(arena, &labels, ", "), strings_join(arena, &translation.variables, ", "),
        strings_join(arena, &translation.statements, " "),
        strings_join(arena, &translation.results, " "));
}
