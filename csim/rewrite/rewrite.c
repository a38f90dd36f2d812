#include "rewrite/rewrite.h"

#include "base/text.h"
#include "config/setup.h"
#include "rewrite/ccs.h"

#include <stdlib.h>
#include <string.h>

static const char declarations[] =
    "void lcdsim_assume(const char *); "
    "__attribute__((visibility(\"default\"))) void lcdsim_loop_pass(unsigned, int), "
    "lcdsim_cycles(unsigned long), lcdsim_refuse(const char *), "
    "lcdsim_keep_bits(unsigned), lcdsim_end_read(void), lcdsim_allow_interrupts(int), "
    "lcdsim_sleep(void), vApplicationIdleHook(void), vApplicationTickHook(void), "
    "lcdsim_set_handler(unsigned, void (*)(void)); "
    "__attribute__((visibility(\"default\"))) unsigned lcdsim_avr_vector(unsigned); "
    "static __inline__ __attribute__((always_inline, unused)) unsigned long "
    "lcdsim_move_address(unsigned long address, unsigned long end, unsigned long window) { "
    "return address && address < end ? window + address : address; }";

static void collect_addresses(const struct rewriting *rewriting, const struct tokens *tokens) {
    for (const struct token *token = tokens->items; token->kind; token++) {
        const char *symbol =
            token->instead ? strstr(token->instead, ADDRESS_SYMBOL)
            : token->kind == TOKEN_LITERAL && text_starts(token->text + 1, ADDRESS_SYMBOL)
                ? token->text + 1
                : NULL;
        if (symbol)
            strings_add_once(
                rewriting->arena, rewriting->addresses,
                arena_printf(rewriting->arena, "%.*s", (int)strcspn(symbol, "\""), symbol));
    }
}

// Print stops at a write() that returns 0. One that returns nothing leaves whatever was there.
static bool complete_writes(struct tokens *tokens) {
    bool any = false;
    for (struct token *token = tokens->items; token->kind; token++) {
        if (!token_is(token, "write") || !token_is(token + 1, "(") || token->of_system)
            continue;
        const struct token *type =
            token_is(token - 1, "::") && token[-2].kind ? token - 3 : token - 1;
        struct token *parameters_end = token_closing(token + 1);
        if (!token_is(type, "size_t") || !parameters_end->kind ||
            !token_is(parameters_end + 1, "{"))
            continue;
        struct token *end = token_closing(parameters_end + 1);
        while (token < end && !token_is(token, "return"))
            token++;
        if (!end->kind)
            break;
        if (token == end)
            end->instead = "lcdsim_assume(\"a write() with no return gives 1\"); return 1; }";
        any |= token == end;
    }
    return any;
}

// CodeVisionAVR's PORTB.3, once PORTB has become an expression in brackets.
static void name_bits(struct tokens *tokens) {
    for (struct token *token = tokens->items; token->kind; token++) {
        struct token *bit = token_is(token, "(") ? token_closing(token) : NULL;
        if (!bit || !bit->kind || !token_is(token + 1, "*") || (++bit)->kind != TOKEN_NUMBER ||
            bit->length != 2 || *bit->text != '.' || token->before)
            continue;
        token->before = "((volatile struct lcdsim_bits *)&";
        bit->instead = arena_printf(tokens->arena, ")->bit%c", bit->text[1]);
    }
}

#define VECTOR_PREFIX "__vector_"

// `ISR(NAME);` is only a prototype, so what our macro puts before it must not register a handler.
static void take_handlers_prototype(struct token *adder) {
    enum { TOKENS_BEFORE = 8 }; // __attribute__((constructor)) static void
    struct token *start = adder - TOKENS_BEFORE;
    if (!text_starts(adder->text, "add_handler_of_") || !token_is(start, "__attribute__") ||
        !token_is(start + 3, "constructor"))
        return;
    struct token *body = token_body_of(adder);
    if (!body)
        return;
    struct token *end = token_closing(body);
    const bool is_alias = end->kind && token_is(end + 1, "__attribute__");
    if (end->kind && !is_alias && token_is(token_find(end + 1, " { ; "), ";"))
        tokens_replace(start, end, "");
}

// Its address spaces, its delay, and a handler that is defined under its vector's name, without
// ISR().
static void take_avr_gcc_words(struct tokens *tokens) {
    for (struct token *token = tokens->items; token->kind; token++) {
        take_handlers_prototype(token);
        if (token_is_among(token, " __flash __memx "))
            token->instead = "";
        if (token_is(token, "__builtin_avr_delay_cycles") && token_is(token + 1, "("))
            token->instead = token_is(token - 1, "void") ? "lcdsim_unused" : "lcdsim_cycles";
        struct token *body = text_starts(token->text, VECTOR_PREFIX) ? token_body_of(token) : NULL;
        if (!body)
            continue;
        const unsigned long number = strtoul(token->text + strlen(VECTOR_PREFIX), NULL, 10);
        rewrite_add_handler(tokens->arena, body, token_text(tokens->arena, token),
                            arena_printf(tokens->arena, "lcdsim_avr_vector(%lu)", number));
    }
}

// On a Cortex-M or a PIC24 this attribute only tends the stack. The host's compiler means another
// thing by it.
static bool drop_interrupt_attributes(struct tokens *tokens) {
    bool found = false;
    for (struct token *token = tokens->items; token->kind; token++) {
        if (!token_is(token, "__attribute__") || !token_is(token + 1, "("))
            continue;
        for (const struct token *end = token_closing(token + 1); token + 1 < end; token++) {
            if (!token_is_among(token, " interrupt __interrupt__ "))
                continue;
            tokens_replace(token, token_is(token + 1, "(") ? token_closing(token + 1) : token, "");
            found = true;
        }
    }
    return found;
}

// XC16's library prints through the program's write(), which is newlib's _write() in all but name.
static void take_xc16s_write(struct tokens *tokens) {
    for (struct token *token = tokens->items; token->kind; token++)
        if (token_is(token, "write") && token_is_users(token))
            token->instead =
                token_body_of(token) ? "__attribute__((visibility(\"default\"))) _write" : "_write";
}

void rewrite_add_handler(struct arena *arena, struct token *body, const char *function,
                         const char *vector) {
    token_closing(body)->after =
        arena_printf(arena,
                     " __attribute__((constructor)) static void lcdsim_add_%s(void) { "
                     "lcdsim_set_%shandler(%s, (void (*)(void))%s); }",
                     function, *vector == '"' ? "pic_" : "", vector, function);
}

static bool refuse_assembly_blocks(const struct tokens *tokens, struct problem *problem) {
    for (size_t i = 0; i < tokens->directive_count; i++)
        if (text_same(tokens->directives[i].text, "pragma asm"))
            return FAIL(problem, "#pragma asm cannot run on the host; give it a C twin under "
                                 "#ifdef LCDSIM, or use a recording");
    return true;
}

// lcdsim's own waits take 64 bits, and code that calls them is written for the host.
static void mark_hosts_arguments(struct tokens *tokens) {
    for (struct token *token = tokens->items; token->kind; token++) {
        if (!token_is_among(token, " lcdsim_delay_ps lcdsim_delay_ns ") ||
            !token_is(token + 1, "("))
            continue;
        for (const struct token *end = token_closing(token + 1); token + 1 < end; token++)
            token[1].of_lcdsim = true;
    }
}

static void give_chips_widths(const struct rewriting *rewriting, struct tokens *tokens) {
    const bool has_short_int = platform_has_short_int(rewriting->platform);
    if (has_short_int)
        widths_narrow_ints(tokens);
    mark_hosts_arguments(tokens);
    if (has_short_int && !rewriting->cxx)
        products_narrow(tokens);
    widths_narrow_all_longs(tokens);
}

bool rewrite(const struct rewriting *rewriting, struct tokens *tokens, FILE *out,
             struct problem *problem) {
    const enum platform platform = rewriting->platform;
    const bool has_dialect = platform == PLATFORM_MCS51 || platform == PLATFORM_PIC;
    if (rewriting->is_ccs) {
        ccs_give_widths(tokens);
        ccs_place_variables(tokens, rewriting->sets_truths);
        ccs_follow_calls(tokens);
        ccs_attach_handlers(tokens);
    }
    if (platform == PLATFORM_PIC)
        mikroc_rewrite(tokens);
    if (has_dialect &&
        (!refuse_assembly_blocks(tokens, problem) || !dialect_rewrite(rewriting, tokens, problem)))
        return false;
    if (has_dialect)
        returned_arrays_keep(rewriting, tokens);
    if (platform == PLATFORM_MCS51)
        carry_follow_shifts(tokens);
    if (platform == PLATFORM_AVR)
        name_bits(tokens);
    if (platform == PLATFORM_AVR || platform == PLATFORM_ARDUINO)
        take_avr_gcc_words(tokens);
    if (platform == PLATFORM_AVR || platform == PLATFORM_ARDUINO || platform == PLATFORM_MCS51)
        early_code_run(tokens);
    if (registers_end(platform))
        addresses_move(tokens, registers_end(platform), !rewriting->cxx);
    if (platform == PLATFORM_AVR || platform == PLATFORM_PIC)
        masks_announce(tokens);
    if (platform == PLATFORM_PIC)
        masks_end_reads(tokens);
    if (platform == PLATFORM_ARDUINO && rewriting->cxx)
        complete_writes(tokens);
    if (platform == PLATFORM_PIC24)
        take_xc16s_write(tokens);
    if (platform == PLATFORM_STM32)
        settings_structs_zero(tokens);
    if (platform == PLATFORM_STM32 || platform == PLATFORM_TIVA || platform == PLATFORM_PICO ||
        platform == PLATFORM_PIC24)
        drop_interrupt_attributes(tokens);
    if (platform != PLATFORM_NONE)
        widths_correct_typedefs(tokens);
    if (platform_is_bare(platform) || platform == PLATFORM_STM32)
        widths_narrow_longs(tokens);
    // The compilers for an 8051 and a PIC keep an empty loop.
    loops_rewrite(tokens, true, !has_dialect);
    assembly_rewrite(tokens, platform);
    if (rewriting->sets_truths)
        truths_set_unset(tokens);
    if (rewriting->chips_widths)
        give_chips_widths(rewriting, tokens);
    if (platform == PLATFORM_MCS51)
        prototypes_supply_types(tokens);
    for (size_t i = 0; i < rewriting->clashes.count && platform == PLATFORM_MCS51; i++)
        prototypes_hoist(tokens, rewriting->clashes.items[i]);
    for (size_t i = 0; i < rewriting->clashes.count && !rewriting->cxx; i++)
        if (prototypes_conform(tokens, rewriting->clashes.items[i]))
            strings_add_once(rewriting->arena, rewriting->assumed,
                             arena_printf(rewriting->arena, "the declarations of %s mean the same",
                                          rewriting->clashes.items[i]));
    collect_addresses(rewriting, tokens);
    fprintf(out, rewriting->cxx ? "extern \"C\" { %s }\n" : "%s\n", declarations);
    tokens_write(out, tokens);
    return true;
}

bool rewrite_is_wanted(struct tokens *tokens) {
    for (const struct token *token = tokens->items; token->kind; token++)
        if (token_is_among(token, " asm __asm __asm__ __ASM __builtin_avr_delay_cycles ") ||
            text_starts(token->text, VECTOR_PREFIX) || addresses_is_bare_pointer(token))
            return true;
    for (size_t i = 0; i < tokens->directive_count; i++) {
        const char *text = tokens->directives[i].text;
        if (text_starts(text, "define") &&
            (strstr(text, "asm") || strstr(text, "++") || strstr(text, "--") ||
             strstr(text, "*)0x") || strstr(text, "__builtin_avr")))
            return true;
    }
    return settings_structs_zero(tokens) || early_code_run(tokens) || complete_writes(tokens) ||
           widths_correct_typedefs(tokens) || widths_narrow_longs(tokens) ||
           drop_interrupt_attributes(tokens) || loops_rewrite(tokens, false, false);
}
