// What FreeRTOSConfig.h decides: the hooks, and the length of a tick.

#include "support/ports.h"
#include "support/shell.h"

#define RTOS "#include \"FreeRTOS.h\"\n#include \"task.h\"\n"

static void write_config(const char *lines) {
    write_file("FreeRTOSConfig.h",
               FORMAT("#define configTICK_RATE_HZ ((TickType_t)1000)\n%s\n", lines));
}

static void write_program(const char *before_start, const char *task, const char *rest) {
    write_ported("main.c", HAL_PORT RTOS,
                 FORMAT("volatile int ticks;\nvoid show(void *unused) { %s vTaskDelete(0); }\n"
                        "int main(void) { " HAL_OUTPUTS_ON " hello(); %s\n"
                        "  xTaskCreate(show, \"\", 99, 0, 1, 0); vTaskStartScheduler(); }\n%s",
                        task, before_start, rest));
}

TEST(a_fault_in_the_idle_hook_is_found_if_the_hook_is_configured) {
    write_program("", "",
                  "void vApplicationIdleHook(void) { if (!ticks++) { put(0, 1); put(1, 65); } }");
    write_config("#define configUSE_IDLE_HOOK 1");
    const char *report = EXITS(1, "lcdsim run .");
    ASSERT_HAS(report, "[busy]");
    ASSERT_HAS(report, "the idle hook runs once a tick");
    write_config("#define configUSE_IDLE_HOOK 0");
    SUCCEEDS("lcdsim run . --expect-row 0=Hi");
}

TEST(the_tick_hook_is_called_at_each_tick_from_whichever_file_has_it) {
    write_program("", "vTaskDelay(35); put(1, '0' + ticks / 10);", "");
    write_file("hooks.c",
               "extern volatile int ticks;\nvoid vApplicationTickHook(void) { ticks++; }\n");
    write_config("#define configUSE_TICK_HOOK 1");
    SUCCEEDS("lcdsim run . --expect-row 0=Hi3");
    write_config("#define configUSE_TICK_HOOK 0");
    SUCCEEDS("lcdsim run . --expect-row 0=Hi0");
}

#define CLEARS_FOR_FOUR_TICKS "put(0, 1); vTaskDelay(4); put(1, '!');"

TEST(a_cortex_m_that_is_faster_than_freertos_is_told_is_inconclusive) {
    write_program("", CLEARS_FOR_FOUR_TICKS, "");
    write_config("#define configCPU_CLOCK_HZ ((unsigned long)16000000)");
    SUCCEEDS("lcdsim run . --expect-row '0=!'");
    SUCCEEDS("lcdsim run . --clock 8MHz --expect-row '0=!'");
    const char *report = EXITS(3, "lcdsim run . --clock 160MHz");
    ASSERT_HAS(report, "but with FreeRTOS's tick at 10 kHz, this wait leaves");
    ASSERT_HAS(report, "configCPU_CLOCK_HZ");
}

#define PLL_TO_168_MHZ                                                                             \
    "RCC->PLLCFGR = 8 | 168 << 6; RCC->CR |= RCC_CR_PLLON; RCC->CFGR |= RCC_CFGR_SW_PLL;"

TEST(so_is_one_whose_system_core_clock_is_stale) {
    write_config("#define configCPU_CLOCK_HZ (SystemCoreClock)");
    write_program(PLL_TO_168_MHZ, CLEARS_FOR_FOUR_TICKS, "");
    ASSERT_HAS(EXITS(3, "lcdsim run ."), "but with FreeRTOS's tick at 10.5 kHz");
    write_program(PLL_TO_168_MHZ "SystemCoreClockUpdate();", CLEARS_FOR_FOUR_TICKS, "");
    SUCCEEDS("lcdsim run . --expect-row '0=!'");
}
