// The priorities of an STM32's interrupts. The code that sets them is mostly start-up code, which
// does not run, so they are read from the sources.

#include "base/text.h"
#include "project/clues.h"

#include <stdlib.h>
#include <string.h>

enum { PRIORITY_BITS = 4 };

struct sources {
    struct arena *arena;
    struct tokens *items;
    size_t count;
    unsigned preempting_bits; // NVIC_PRIORITYGROUP_n leaves n (stm32f4xx_hal_cortex.h)
};

static void add_source(struct sources *sources, struct tokens tokens) {
    *ARENA_APPEND(sources->arena, sources->items, sources->count) = tokens;
    for (const struct token *token = tokens.items; token->kind; token++)
        if (token_is_among(token, " NVIC_PRIORITYGROUP_0 NVIC_PRIORITYGROUP_1 "
                                  "NVIC_PRIORITYGROUP_2 NVIC_PRIORITYGROUP_3 ")) {
            const unsigned bits = (unsigned)(token->text[token->length - 1] - '0');
            if (bits < sources->preempting_bits)
                sources->preempting_bits = bits;
        }
}

// Or "", if it is no plain number or the grouping changes it. CMSIS's call takes both parts as one.
static const char *priority_given(const struct sources *sources, const struct token *call) {
    const bool has_both =
        token_is(call, "NVIC_SetPriority") && sources->preempting_bits < PRIORITY_BITS;
    const unsigned long end = has_both ? 1 : 1UL << sources->preempting_bits;
    const bool is_plain = call[4].kind == TOKEN_NUMBER && token_is_among(call + 5, " , ) ");
    return is_plain && strtoul(call[4].text, NULL, 0) < end ? token_text(sources->arena, call + 4)
                                                            : "";
}

// The HAL's own calls pass on the configured one, and a declaration has a type there.
static bool gives_tick_another_priority(const struct token *call) {
    return token_is(call, "HAL_InitTick") && token_is(call + 1, "(") &&
           !token_is_among(call + 2, " TICK_INT_PRIORITY uwTickPrio uint32_t ");
}

// Each as NAME=NUMBER. An interrupt that is enabled and given no priority has no number.
static struct strings find_settings(const struct sources *sources) {
    struct arena *arena = sources->arena;
    struct strings settings = {0};
    struct strings given = {0};
    struct strings enabled = {0};
    for (size_t i = 0; i < sources->count; i++)
        for (const struct token *call = sources->items[i].items; call->kind; call++) {
            if (token_is_among(call, " HAL_NVIC_EnableIRQ NVIC_EnableIRQ ") &&
                call[2].kind == TOKEN_WORD)
                strings_add_once(arena, &enabled, token_text(arena, call + 2));
            if (gives_tick_another_priority(call))
                strings_add(arena, &settings, "tick=");
            if (!token_is_among(call, " HAL_NVIC_SetPriority NVIC_SetPriority ") ||
                call[2].kind != TOKEN_WORD || !token_is(call + 3, ","))
                continue;
            const char *name = token_text(arena, call + 2);
            strings_add(arena, &given, name);
            strings_add(arena, &settings,
                        arena_printf(arena, "%s=%s", name, priority_given(sources, call)));
        }
    for (size_t i = 0; i < enabled.count; i++)
        if (!strings_has(&given, enabled.items[i]))
            strings_add(arena, &settings, arena_printf(arena, "%s=", enabled.items[i]));
    return settings;
}

// A time base on a timer takes the configured priority, whatever SysTick is given.
static void add_tick(const struct program *program, struct strings *settings) {
    static const char systick[] = "SysTick_IRQn=";
    struct arena *arena = program->arena;
    const bool is_on_timer = look_for(program, (struct clue){"*_timebase_tim.c", "(HAL_InitTick)"});
    const size_t count = settings->count;
    for (size_t i = 0; i < count && !is_on_timer; i++)
        if (text_starts(settings->items[i], systick))
            strings_add(arena, settings,
                        arena_printf(arena, "tick=%s", settings->items[i] + strlen(systick)));
    if (settings->count > count)
        return;
    const char *configured = look_for(
        program,
        (struct clue){"stm32*_hal_conf.h",
                      "define" BLANKS
                      "TICK_INT_PRIORITY[^/\n]*[( \t)]([0-9][0-9a-fx]*)U?L?[) ]*(/|\r?$)"});
    strings_add(arena, settings, arena_printf(arena, "tick=%s", configured ? configured : ""));
}

void priorities_add_flag(struct program *program, struct hal_sources all) {
    struct arena *arena = program->arena;
    struct sources sources = {.arena = arena, .preempting_bits = PRIORITY_BITS};
    for (size_t i = 0; i < all.count; i++)
        add_source(&sources, all.items[i]);
    struct strings settings = find_settings(&sources);
    add_tick(program, &settings);
    strings_add(
        arena, &program->flags,
        arena_printf(arena, "-DLCDSIM_PRIORITIES=\"%s\"", strings_join(arena, &settings, " ")));
}
