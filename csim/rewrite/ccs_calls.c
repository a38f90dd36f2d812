// What CCS C does around calls: its ways with ports, its I2C streams, its references, and text that
// is handed to a function of one character.

#include "rewrite/ccs.h"

#include <ctype.h>

enum { PORTS = 5 };

// For each port, its part of the number that ccs_ports.h describes.
struct io_modes {
    const char *of_port[PORTS];
};

// Its pins stand between commas, each as a number.
static const char *fixed_mode(struct arena *arena, unsigned port, struct token *pin) {
    const char *mode = arena_printf(arena, "1ULL << %u", 8 + port);
    for (; token_is_among(pin - 1, " = , ") && token_is(pin, "("); pin = token_closing(pin) + 2)
        mode = arena_printf(arena, "%s | 1ULL << (%u + %s %% 8)", mode, 16 + 8 * port,
                            tokens_spell(arena, pin, token_closing(pin) + 1));
    return mode;
}

static void take_io(struct arena *arena, struct token *mark, struct io_modes *modes) {
    struct token *end = token_find(mark, " ; ");
    for (struct token *name = mark + 2; name < end; name++) {
        for (unsigned port = 0; port < PORTS && name->kind == TOKEN_WORD; port++) {
            if (!token_is(name, "all") && tolower((unsigned char)*name->text) != 'a' + (int)port)
                continue;
            modes->of_port[port] =
                token_is(mark + 1, "fixed_io")  ? fixed_mode(arena, port, name + 2)
                : token_is(mark + 1, "fast_io") ? arena_printf(arena, "%u", 1U << port)
                                                : NULL;
        }
    }
    tokens_replace(mark, end, "");
}

static const char *spell_modes(struct arena *arena, const struct io_modes *modes) {
    const char *all = "0";
    for (unsigned port = 0; port < PORTS; port++)
        if (modes->of_port[port])
            all = arena_printf(arena, "%s | %s", all, modes->of_port[port]);
    return all;
}

struct i2c_streams {
    struct i2c_stream {
        const struct token *name;
        const char *hz;
    } * items;
    size_t count;
};

static void take_i2c(struct arena *arena, struct token *mark, struct i2c_streams *streams) {
    struct token *comma = token_find(mark, " , ; ");
    *ARENA_APPEND(arena, streams->items, streams->count) =
        (struct i2c_stream){comma + 1, tokens_spell(arena, mark + 1, comma)};
    tokens_replace(mark, token_find(mark, " ; "), "");
}

// A call that names no stream has the latest. With none, run/messages.c explains the missing name.
static void put_in_i2c_speed(struct token *call, const struct i2c_streams *streams) {
    const char *hz = streams->count ? streams->items[streams->count - 1].hz : "use_i2c_hz";
    for (size_t i = 0; i < streams->count; i++)
        if (token_is_like(streams->items[i].name, call + 2))
            hz = streams->items[i].hz;
    tokens_replace(call, token_closing(call + 1), hz);
}

// The directive may stand inside a function, so the call comes at the end of the unit.
static void report_taken_pin(struct tokens *tokens, struct token *mark) {
    struct token *end = token_find(mark, " ; ");
    struct token *last = tokens->items + tokens->count - 1;
    last->after =
        arena_printf(tokens->arena,
                     "%s __attribute__((constructor)) static void lcdsim_taken_%td(void) { "
                     "lcdsim_ccs_take_pin(%s - lcdsim_ccs_first_pin); }",
                     last->after ? last->after : "", mark - tokens->items,
                     tokens_spell(tokens->arena, mark + 1, end));
    tokens_replace(mark, end, "");
}

// As in `void lcd_putc(char c)`.
static bool declares_taker_of_characters(struct token *name) {
    if (name->kind != TOKEN_WORD || !token_is(name + 1, "(") ||
        !token_is_among(name + 2, " char int int8 unsigned uint8_t const "))
        return false;
    const struct token *word = name + 2;
    while (word->kind == TOKEN_WORD && !token_is_among(word, " long int16 int32 "))
        word++;
    return token_is(word, ")") && token_is_among(word + 1, " { ; ");
}

// Such a function is called for each character of a text. Only the compiler knows an argument's
// type.
static void pass_text_by_characters(struct arena *arena, struct token *name) {
    struct token *closing = token_closing(name + 1);
    const bool is_plain =
        closing == name + 3 && (name[2].kind == TOKEN_NUMBER || *name[2].text == '\'');
    if (!token_is_among(name - 1, " ; { } ) : else do ") || !token_is(closing + 1, ";") || is_plain)
        return;
    const char *function = token_text(arena, name);
    name->instead = "__extension__({ __auto_type lcdsim_argument = 0 + ";
    closing->after = arena_printf(
        arena,
        "; if (__builtin_classify_type(lcdsim_argument) == __builtin_classify_type(\"\")) "
        "lcdsim_ccs_printf((void (*)(char))%s, \"%%s\", lcdsim_argument); "
        "else %s((long)lcdsim_argument); })",
        function, function);
}

// Its first argument may be the function that takes the characters.
static void take_printf(struct token *name) {
    const bool has_taker = name[2].kind == TOKEN_WORD && token_is(name + 3, ",");
    struct token *closing = token_closing(name + 1);
    if (token_is(closing - 1, ","))
        closing[-1].instead = "";
    name->instead = "lcdsim_ccs_printf";
    name[1].instead = has_taker ? "((void (*)(char))" : "(0, ";
}

// ccs_variables.c has made a pointer of each parameter such as `int &hours`.
static bool has_reference(struct token *from, const struct token *to) {
    while (from < to && !(token_is(from, "&") && from->instead))
        from++;
    return from < to;
}

static void pass_addresses(struct token *parameter, struct token *argument) {
    while (token_is_among(parameter, " ( , ") && token_is_among(argument, " ( , ")) {
        struct token *next = token_find(parameter + 1, " , ) ");
        if (has_reference(parameter, next))
            argument[1].before = "&";
        parameter = next;
        argument = token_find(argument + 1, " , ) ");
    }
}

static void pass_references(struct tokens *tokens) {
    for (struct token *name = tokens->items; name->kind; name++) {
        if (name->kind != TOKEN_WORD || !token_is_users(name) || !token_is(name + 1, "(") ||
            !has_reference(name, token_closing(name + 1)))
            continue;
        for (struct token *call = name + 1; call->kind; call++)
            if (token_is_like(call, name) && token_is(call + 1, "(") &&
                !has_reference(call, token_closing(call + 1)))
                pass_addresses(name + 1, call + 1);
    }
}

void ccs_follow_calls(struct tokens *tokens) {
    struct arena *arena = tokens->arena;
    struct strings takers = {0};
    struct io_modes modes = {0};
    struct i2c_streams streams = {0};
    pass_references(tokens);
    for (struct token *token = tokens->items; token->kind; token++) {
        if (!token_is_users(token) || token->kind != TOKEN_WORD)
            continue;
        if (token_is(token, "lcdsim_io"))
            take_io(arena, token, &modes);
        else if (token_is(token, "lcdsim_io_modes"))
            token->instead = spell_modes(arena, &modes);
        else if (token_is(token, "lcdsim_i2c"))
            take_i2c(arena, token, &streams);
        else if (token_is(token, "lcdsim_i2c_hz"))
            put_in_i2c_speed(token, &streams);
        else if (token_is(token, "lcdsim_taken"))
            report_taken_pin(tokens, token);
        else if (token_is(token, "lcdsim_rom"))
            tokens_replace(token, token_closing(token_find(token, " { ")), "");
        else if (token_is(token, "printf") && token_is(token + 1, "("))
            take_printf(token);
        else if (declares_taker_of_characters(token))
            strings_add_once(arena, &takers, token_text(arena, token));
        else if (token_is(token + 1, "(") && strings_has(&takers, token_text(arena, token)))
            pass_text_by_characters(arena, token);
    }
}
