// What an STM32's start-up code would do. The HAL calls it back, and lcdsim's HAL does not, so it
// is read from the sources.

#include "base/paths.h"
#include "base/text.h"
#include "project/clues.h"

#include <string.h>

#define FREES_JTAG "*SWJ_NOJTAG *SWJ_DISABLE *DBGAFR_CONFIG"

struct hal_sources hal_sources_of(const struct program *program) {
    struct arena *arena = program->arena;
    struct hal_sources sources = {0};
    for (size_t i = 0; i < program->file_count; i++)
        *ARENA_APPEND(arena, sources.items, sources.count) = program->files[i]->tokens;
    for (size_t i = 0; i < program->other_files.count; i++) {
        const char *path = program->other_files.items[i];
        if (name_matches(path_base(path), "*_hal_msp.c *_timebase_tim.c *_it.c", true) &&
            !file_lies_with_vendors(program, path))
            *ARENA_APPEND(arena, sources.items, sources.count) =
                tokens_split(arena, program_text_of(program, path), NULL);
    }
    return sources;
}

// GPIOA of __HAL_RCC_GPIOA_CLK_ENABLE, or of the older __GPIOA_CLK_ENABLE.
static void add_clocks(struct arena *arena, struct token *body, struct strings *words) {
    static const char ending[] = "_CLK_ENABLE";
    for (const struct token *token = body, *end = token_closing(body); token < end; token++) {
        const char *name = token_text(arena, token);
        if (!name_matches(name, "__*_CLK_ENABLE", false))
            continue;
        const char *unit = arena_printf(arena, "%.*s", (int)(strlen(name) - strlen(ending)), name);
        strings_add_once(arena, words, strrchr(unit, '_') + 1);
    }
}

static void add_clock_source(struct arena *arena, const struct token *token,
                             struct strings *words) {
    static const char *const sources[][2] = {
        {"*RCC_I2C*CLK*_SYSCLK RCC_CFGR3_I2C?SW RCC_CFGR3_I2C?SW_SYSCLK", "i2c-system"},
        {"*RCC_I2C*CLK*_HSI*", "i2c-internal"},
        {"*RCC_I2C*CLK*PCLK*", "i2c-bus"},
        {"RCC_TIMPRES_ACTIVATED RCC_DCKCFGR*_TIMPRE LL_RCC_TIM_PRESCALER_FOUR_TIMES", "timpre"},
        {"RCC_TIM1CLK_PLLCLK RCC_CFGR3_TIM1SW*", "TIM1-pll"},
        {"RCC_TIM8CLK_PLLCLK RCC_CFGR3_TIM8SW*", "TIM8-pll"}};
    if (!text_starts(token->text, "RCC_") && !text_starts(token->text, "LL_RCC_"))
        return;
    for (size_t i = 0; i < COUNT_OF(sources); i++)
        if (name_matches(token_text(arena, token), sources[i][0], false))
            strings_add_once(arena, words, sources[i][1]);
}

void hal_start_add_flag(struct program *program, struct hal_sources sources) {
    struct arena *arena = program->arena;
    struct strings words = {0};
    bool counts_ticks = false;
    bool has_msp = false;
    bool frees_jtag = program_has_word(program, FREES_JTAG);
    // Many projects are published without their handlers, but PlatformIO supplies none.
    bool has_all_handlers = look_for(program, (struct clue){"platformio.ini", "(stm32cube)"});
    for (size_t i = 0; i < sources.count; i++) {
        for (struct token *token = sources.items[i].items; token->kind; token++) {
            struct token *body = token->kind == TOKEN_WORD ? token_body_of(token) : NULL;
            if (body && name_matches(token_text(arena, token), "HAL_*Msp*Init HAL_InitTick", false))
                add_clocks(arena, body, &words);
            add_clock_source(arena, token, &words);
            has_msp |= body && token_is(token, "HAL_MspInit");
            frees_jtag |= text_starts(token->text, "__HAL_AFIO") &&
                          name_matches(token_text(arena, token), FREES_JTAG, false);
            has_all_handlers |= body && token_is(token, "SysTick_Handler");
            counts_ticks |= token_is_among(token, " HAL_IncTick uwTick ");
        }
    }
    if (has_all_handlers && !counts_ticks && !program_has_word(program, "HAL_IncTick"))
        strings_add(arena, &words, "no-tick");
    if (has_msp && !frees_jtag)
        strings_add(arena, &words, "jtag");
    // A board's package enables the ports of its LEDs and keys, which may be any.
    if (program_has_word(program, "BSP_*Init"))
        strings_split(arena, &words, "GPIOA GPIOB GPIOC GPIOD GPIOE GPIOF GPIOG GPIOH GPIOI", " ");
    strings_add(
        arena, &program->flags,
        arena_printf(arena, "-DLCDSIM_HAL_START=\" %s \"", strings_join(arena, &words, " ")));
}
