#include "rewrite/ccs.h"

#include "base/paths.h"
#include "base/text.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

// They place code or set up the chip; project/ccs.c reads what bears on its clock.
static const char idle_directives[] = "fuses device list nolist opt org priority "
                                      "zero_ram ignore_warnings id reserve build case fill_rom "
                                      "hexcomment";
static const char own_directives[] =
    "use byte word locate bit int_* rom asm endasm type pin_select";

// Its getenv() asks the compiler. XC8's names stand for the registers.
static const char *answer(struct arena *arena, const struct token *question) {
    const char *asked = text_in_upper_case(
        arena,
        arena_printf(arena, "%.*s", (int)strcspn(question->text + 1, "\"\n"), question->text + 1));
    const char *name = strchr(asked, ':') ? strchr(asked, ':') + 1 : "";
    return text_starts(asked, "SFR:")         ? arena_printf(arena, "LCDSIM_ADDRESS_OF(%s)", name)
           : text_starts(asked, "SFR_VALID:") ? arena_printf(arena, "defined(%s)", name)
           : text_starts(asked, "BIT:")       ? name
           : strcmp(asked, "CLOCK") == 0      ? "use_delay_hz"
                                              : "getenv_that_lcdsim_cannot_answer()";
}

struct translation {
    struct arena *arena;
    FILE *out;
    bool minds_case;
};

// Those of ccs.names.
static const char capital_names[] =
    "PIN_[A-E][0-7] TRUE FALSE BYTE BOOLEAN T[012]_* RTCC_* WDT_* INT_* GLOBAL "
    "PERIPH [LH]_TO_[LH] PSP_*ABLED NORMAL_POWER_UP MCLR_FROM_* "
    "BROWNOUT_RESTART RESET_INSTRUCTION __PC[MH]__ PI";

static const char *spelling_of(const struct translation *translation, const struct token *word) {
    struct arena *arena = translation->arena;
    const char *text = token_text(arena, word);
    if (text_starts(text, "LCDSIM") ||
        (translation->minds_case && !name_matches(text, capital_names, false)))
        return text;
    if (name_matches(text, "null eof rand_max __file__ __line__ __date__ __time__ __va_args__",
                     true))
        return text_in_upper_case(arena, text);
    return text_in_lower_case(arena, text);
}

// CCS C ignores the case of names, so all get one. Under #case, only its own do.
static void write_respelled(const struct translation *translation, const char *text) {
    struct arena *arena = translation->arena;
    struct tokens tokens = tokens_split(arena, text, NULL);
    for (struct token *token = tokens.items; token->kind; token++) {
        if (token->kind != TOKEN_WORD)
            continue;
        token->instead = spelling_of(translation, token);
        if (strcmp(token->instead, "getenv") == 0 && token[2].kind == TOKEN_LITERAL)
            tokens_replace(token, token + 3, answer(arena, token + 2));
        else if (strcmp(token->instead, "endasm") == 0 && token_is(token - 1, "#"))
            tokens_replace(token - 1, token, " _endasm");
    }
    tokens_write(translation->out, &tokens);
}

// What follows `option=`, or NULL.
static const char *value_of(const char *directive, const char *option) {
    for (const char *at = directive; (at = strcasestr(at, option)); at++) {
        const char *sign = text_skip_blanks(at + strlen(option));
        if (*sign == '=' && at > directive && !isalnum((unsigned char)at[-1]))
            return text_skip_blanks(sign + 1);
    }
    return NULL;
}

// As in `clock=4MHz`; 0 if there is no such option, or a macro for its figure.
static uint64_t option_hz(const char *directive, const char *option) {
    const char *value = value_of(directive, option);
    char digits[24] = "";
    for (size_t length = 0; value && length + 1 < sizeof digits; value++) {
        if (isdigit((unsigned char)*value) || *value == '.')
            digits[length++] = *value;
        else if (*value != ',' || !isdigit((unsigned char)value[1]))
            break;
    }
    const int unit = value ? tolower((unsigned char)*text_skip_blanks(value)) : 0;
    const double hz = strtod(digits, NULL) * (unit == 'm' ? 1e6 : unit == 'k' ? 1e3 : 1);
    return hz < 1e9 ? (uint64_t)(hz + 0.5) : 0;
}

// The CPU's own clock comes first; without it, the CPU has its source's.
static const char *clock_option_of(const char *directive) {
    static const char *const options[] = {"clock", "crystal", "xtal",     "oscillator",
                                          "osc",   "rc",      "internal", "int"};
    if (!name_matches(directive, "use*delay*\\(* pragma*use*delay*\\(*", true))
        return NULL;
    for (size_t i = 0; i < COUNT_OF(options); i++)
        if (value_of(directive, options[i]))
            return options[i];
    return NULL;
}

uint64_t ccs_delay_hz(const char *directive) {
    const char *option = clock_option_of(directive);
    return option ? option_hz(directive, option) : 0;
}

// A figure that is no number is left to the preprocessor.
static const char *figure_of(struct arena *arena, const char *directive, const char *option) {
    const char *value = value_of(directive, option);
    const uint64_t hz = option_hz(directive, option);
    return hz ? arena_printf(arena, "%" PRIu64, hz)
              : arena_printf(arena, "(%.*s)", (int)strcspn(value, ",)"), value);
}

// Listings show the same code for `slow` as for no speed at all.
static const char *i2c_speed(struct arena *arena, const char *options) {
    return value_of(options, "fast")     ? figure_of(arena, options, "fast")
           : value_of(options, "slow")   ? figure_of(arena, options, "slow")
           : value_of(options, "baud")   ? figure_of(arena, options, "baud")
           : strcasestr(options, "fast") ? "400000"
                                         : "100000";
}

static const char *translate_i2c(struct arena *arena, const char *options) {
    const char *stream = value_of(options, "stream");
    return arena_printf(arena, "lcdsim_i2c %s, %.*s;", i2c_speed(arena, options),
                        stream ? (int)strcspn(stream, ",)") : 0, stream ? stream : "");
}

// The pin that follows `option=`, as a mark for ccs_calls.c; or "".
static const char *taken_pin(struct arena *arena, const char *options, const char *option) {
    const char *pin = value_of(options, option);
    return pin && name_matches(pin, "pin_[a-e][0-7]*", true)
               ? arena_printf(arena, "lcdsim_taken %.6s;", pin)
               : "";
}

static const char *translate_peripheral(struct arena *arena, const char *options) {
    static const char *const with_pins[] = {"xmit", "rcv", "do", "clk", "output"};
    const char *marks = "";
    for (size_t i = 0; i < COUNT_OF(with_pins); i++)
        marks = arena_printf(arena, "%s%s", marks, taken_pin(arena, options, with_pins[i]));
    return marks;
}

// A peripheral that only listens to a pin leaves it to the program.
static const char *translate_pin_choice(struct arena *arena, const char *choice) {
    const char *signal = arena_printf(arena, "%.*s", (int)strcspn(choice, "= \t"), choice);
    if (name_matches(signal, "*rx* *in int* sdi* t?ck* *cts", true))
        return "";
    return taken_pin(arena, arena_printf(arena, " %s", choice), signal);
}

static const char *translate_use(struct arena *arena, const char *directive, const char *what) {
    const char *options = what + strcspn(what, "(");
    if (clock_option_of(directive))
        return arena_printf(arena, "#define use_delay_hz %s",
                            figure_of(arena, directive, clock_option_of(directive)));
    if (name_matches(what, "i2c*", true))
        return translate_i2c(arena, options);
    if (name_matches(what, "fast_io* fixed_io* standard_io*", true))
        return arena_printf(arena, "lcdsim_io %s;", text_in_lower_case(arena, what));
    if (name_matches(what, "rs232* spi* pwm*", true))
        return translate_peripheral(arena, options);
    return arena_printf(arena, "#error lcdsim has no #%s", directive);
}

// The number of the bit stands after the last point.
static const char *translate_bit(struct arena *arena, const char *rest) {
    const char *point = strrchr(rest, '.');
    return point ? arena_printf(arena, "lcdsim_bit %.*s, %s;", (int)(point - rest), rest, point + 1)
                 : arena_printf(arena, "lcdsim_bit %s;", rest);
}

static const char *keyword_of(struct arena *arena, const char *directive) {
    size_t length = 0;
    while (isalnum((unsigned char)directive[length]) || directive[length] == '_')
        length++;
    return text_in_lower_case(arena, arena_printf(arena, "%.*s", (int)length, directive));
}

// NULL for one of C's own.
static const char *translate_directive(struct arena *arena, const char *directive) {
    const char *keyword = keyword_of(arena, directive);
    const char *rest = text_skip_blanks(directive + strlen(keyword));
    if (strcmp(keyword, "pragma") == 0 && strcmp(keyword_of(arena, rest), "pragma") != 0)
        return translate_directive(arena, rest);
    if (strcmp(keyword, "type") == 0 || name_matches(directive, "device*ansi*", true))
        return "#error lcdsim has only the usual types of CCS C";
    if (name_matches(keyword, "inline separate", false))
        return rest;
    if (name_matches(keyword, idle_directives, false))
        return "";
    if (!name_matches(keyword, own_directives, false))
        return NULL;
    if (strcmp(keyword, "use") == 0)
        return translate_use(arena, directive, rest);
    if (strcmp(keyword, "pin_select") == 0)
        return translate_pin_choice(arena, rest);
    if (strcmp(keyword, "bit") == 0)
        return translate_bit(arena, rest);
    if (text_starts(keyword, "int_"))
        return arena_printf(arena, "lcdsim_handler %s, %d; %s", keyword,
                            !!strcasestr(rest, "noclear"), strchr(rest, '(') ? rest : "");
    if (text_ends(keyword, "asm"))
        return arena_printf(arena, "_%s %s", keyword, text_same(rest, "asis") ? "" : rest);
    if (strcmp(keyword, "rom") == 0)
        return arena_printf(arena, "lcdsim_rom %s", rest);
    return arena_printf(arena, "lcdsim_%s %s;", *keyword == 'w' ? "word" : "byte", rest);
}

static void write_directive(const struct translation *translation,
                            const struct directive *directive) {
    struct arena *arena = translation->arena;
    FILE *out = translation->out;
    const char *keyword = keyword_of(arena, directive->text);
    const char *translated = translate_directive(arena, directive->text);
    const bool is_directive = !translated || *translated == '#';
    const char *text = translated ? translated + is_directive : directive->text;
    fputs(is_directive ? "#" : "", out);
    if (name_matches(keyword, "include line error warning", false))
        fprintf(out, "%s%s", keyword, text + strlen(keyword));
    else if (text_starts(text, "error"))
        fputs(text, out);
    else
        write_respelled(translation, text);
    for (const char *at = directive->start; at < directive->end; at++)
        fputs(*at == '\n' ? "\n" : "", out);
}

const char *ccs_translate(struct arena *arena, const char *text, bool minds_case) {
    const struct tokens tokens = tokens_split(arena, text, NULL);
    char *translated = NULL;
    size_t size = 0;
    FILE *out = open_memstream(&translated, &size);
    if (!out)
        abort();
    const struct translation translation = {arena, out, minds_case};
    for (size_t i = 0; i < tokens.directive_count; i++) {
        const struct directive *directive = &tokens.directives[i];
        write_respelled(&translation,
                        arena_printf(arena, "%.*s", (int)(directive->start - text), text));
        write_directive(&translation, directive);
        text = directive->end;
    }
    write_respelled(&translation, text);
    fclose(out);
    const char *kept = arena_printf(arena, "%s", translated);
    free(translated);
    return kept;
}
