// lcdsim's FreeRTOS does not read the project's FreeRTOSConfig.h, so it is told by macros.

#include "base/quantity.h"
#include "base/text.h"
#include "project/clues.h"

#include <inttypes.h>

#define CONFIG "FreeRTOSConfig.h"

static void define(struct program *program, const char *name, uint64_t value) {
    strings_add(program->arena, &program->flags,
                arena_printf(program->arena, "-D%s=%" PRIu64, name, value));
}

// The kernel divides configCPU_CLOCK_HZ for its timer, so too low a figure shortens every tick. Too
// high a one lengthens them, which is not counted on.
static void follow_avrs_clock(struct program *program, uint64_t tick_hz) {
    struct arena *arena = program->arena;
    struct settings *settings = program->settings;
    const uint64_t told_hz = defined_number(program, CONFIG, "configCPU_CLOCK_HZ");
    if (!told_hz || told_hz >= settings->clock) {
        strings_add(arena, &settings->assumed,
                    "FreeRTOS ticks as configured, so configCPU_CLOCK_HZ is the true clock");
        return;
    }
    const uint64_t true_hz = (tick_hz * settings->clock + told_hz - 1) / told_hz;
    define(program, "LCDSIM_TRUE_TICK_HZ", true_hz);
    strings_add(arena, &settings->assumed,
                arena_printf(arena,
                             "FreeRTOS ticks at %s, since configCPU_CLOCK_HZ is below the CPU's "
                             "clock (--clock)",
                             SHOW_HZ(true_hz)));
}

static bool is_defined_as(const struct program *program, const char *name, const char *value) {
    const char *pattern =
        arena_printf(program->arena, "^" BLANKS "#" BLANKS "define" BLANKS "(%s)%s", name, value);
    return look_for(program, (struct clue){CONFIG, pattern});
}

// A Cortex-M's true clock is known only as it runs.
static void tell_of_cortex_clock(struct program *program) {
    if (is_defined_as(program, "configCPU_CLOCK_HZ", "[^/\n]*SystemCoreClock"))
        strings_add(program->arena, &program->flags, "-DLCDSIM_RTOS_CLOCK_HZ=LCDSIM_CORE_CLOCK");
    else
        define(program, "LCDSIM_RTOS_CLOCK_HZ",
               defined_number(program, CONFIG, "configCPU_CLOCK_HZ"));
}

// One that is not called could hide a fault, so only a plain 0 turns it off.
static void tell_of_hook(struct program *program, const char *name) {
    define(program, name,
           !is_defined_as(program, name, "[[:blank:](]+0\\b") ||
               is_defined_as(program, name, "[[:blank:](]+1"));
}

void rtos_add_flags(struct program *program) {
    const uint64_t platform = program->settings->platform;
    const uint64_t tick_hz = defined_number(program, CONFIG, "configTICK_RATE_HZ");
    if (!tick_hz)
        return;
    define(program, "CONFIG_FREERTOS_HZ", tick_hz);
    tell_of_hook(program, "configUSE_IDLE_HOOK");
    tell_of_hook(program, "configUSE_TICK_HOOK");
    const uint64_t priorities = defined_number(program, CONFIG, "configMAX_PRIORITIES");
    if (priorities && platform != PLATFORM_PICO) // which has two cores
        define(program, "LCDSIM_RTOS_PRIORITIES", priorities);
    if (platform == PLATFORM_AVR)
        follow_avrs_clock(program, tick_hz);
    if (platform == PLATFORM_STM32 || platform == PLATFORM_TIVA)
        tell_of_cortex_clock(program);
}
