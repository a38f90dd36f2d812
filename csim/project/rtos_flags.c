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

// A Cortex-M's true clock is known only as it runs.
static void tell_of_cortex_clock(struct program *program) {
    const uint64_t told_hz = defined_number(program, CONFIG, "configCPU_CLOCK_HZ");
    if (told_hz)
        define(program, "LCDSIM_RTOS_CLOCK_HZ", told_hz);
    else if (look_for(program, (struct clue){CONFIG, "^" BLANKS "#" BLANKS "define" BLANKS
                                                     "configCPU_CLOCK_HZ[^/\n]*(SystemCoreClock)"}))
        strings_add(program->arena, &program->flags, "-DLCDSIM_RTOS_CLOCK_HZ=LCDSIM_CORE_CLOCK");
}

void rtos_add_flags(struct program *program) {
    const uint64_t platform = program->settings->platform;
    const uint64_t tick_hz = defined_number(program, CONFIG, "configTICK_RATE_HZ");
    if (!tick_hz)
        return;
    define(program, "CONFIG_FREERTOS_HZ", tick_hz);
    define(program, "configUSE_IDLE_HOOK", defined_number(program, CONFIG, "configUSE_IDLE_HOOK"));
    define(program, "configUSE_TICK_HOOK", defined_number(program, CONFIG, "configUSE_TICK_HOOK"));
    const uint64_t priorities = defined_number(program, CONFIG, "configMAX_PRIORITIES");
    if (priorities && platform != PLATFORM_PICO) // which has two cores
        define(program, "LCDSIM_RTOS_PRIORITIES", priorities);
    if (platform == PLATFORM_AVR)
        follow_avrs_clock(program, tick_hz);
    if (platform == PLATFORM_STM32 || platform == PLATFORM_TIVA)
        tell_of_cortex_clock(program);
}
