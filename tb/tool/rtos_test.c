// What FreeRTOSConfig.h decides: the hooks, the length of a tick, and priorities.

#include "support/ports.h"
#include "support/shell.h"

#include <string.h>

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
    write_config("#define configUSE_TICK_HOOK pdTRUE");
    SUCCEEDS("lcdsim run . --expect-row 0=Hi3");
    write_config("#define configUSE_TICK_HOOK ( 0 )");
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

// The second task wakes while the first is in the middle of its text.
static void write_two_writers(const char *creation, const char *after_text) {
    write_ported("main.c", HAL_PORT "#include \"cmsis_os.h\"\n",
                 FORMAT("void first(void *unused) { osDelay(5); put(0, 0x80);\n"
                        "  for (int i = 0; i < 8; i++) { put(1, 'a'); WAIT_US(900); } %s }\n"
                        "void second(void *unused) { put(0, 0x0C); osDelay(6); put(0, 0xC0);\n"
                        "  put(1, 'b'); osThreadExit(); }\n"
                        "int main(void) { " HAL_OUTPUTS_ON " hello(); %s osKernelStart(); }",
                        after_text, creation));
}

#define BY_FREERTOS(first, second)                                                                 \
    "xTaskCreate(first, \"\", 99, 0, " first ", 0); xTaskCreate(second, \"\", 99, 0, " second      \
    ", 0);"

TEST(a_writer_of_lower_priority_cannot_break_in) {
    static const struct {
        const char *creation;
        bool breaks_in;
    } cases[] = {
        {BY_FREERTOS("2", "1"), false},
        {BY_FREERTOS("1", "2"), true},
        {BY_FREERTOS("1", "1"), true},
        {BY_FREERTOS("9", "configMAX_PRIORITIES - 1"), true},
        {"TaskHandle_t task; xTaskCreate(first, \"\", 99, 0, 2, 0);\n"
         "xTaskCreate(second, \"\", 99, 0, 1, &task); vTaskPrioritySet(task, 3);",
         true},
        {"osThreadDef(one, first, osPriorityNormal, 0, 99); osThreadCreate(osThread(one), 0);\n"
         "xTaskCreate(second, \"\", 99, 0, 4, 0);",
         true},
        {"osThreadDef(one, first, osPriorityNormal, 0, 99); osThreadCreate(osThread(one), 0);\n"
         "xTaskCreate(second, \"\", 99, 0, 2, 0);",
         false}};
    write_config("#define configMAX_PRIORITIES (7)");
    FOR_EACH(one, cases) {
        write_two_writers(one->creation, "osThreadExit();");
        const char *report =
            EXITS(one->breaks_in, "lcdsim run . --expect-row 0=aaaaaaaa --expect-row 1=b");
        assert_int_equal(strstr(report, "[interleaved]") != NULL, one->breaks_in);
    }
}

TEST(a_writer_that_never_gets_its_turn_is_inconclusive) {
    write_config("#define configMAX_PRIORITIES (7)");
    write_two_writers(BY_FREERTOS("2", "1"), "for (;;) HAL_Delay(10);");
    ASSERT_HAS(EXITS(3, "lcdsim run ."), "since one of higher priority never blocks");
    ASSERT_HAS(EXITS(3, "lcdsim run . --until 500ms"), "since one of higher priority never blocks");
    write_two_writers(BY_FREERTOS("2", "1"), "for (;;) osDelay(10);");
    SUCCEEDS("lcdsim run . --expect-row 1=b");
}

TEST(a_task_that_spins_with_no_other_to_release_it_has_not_hung) {
    write_ported("main.c", AVR_PORT RTOS,
                 "volatile char go;\nvoid show(void *unused) { hello(); while (!go); }\n"
                 "int main(void) { DDRB = 63; xTaskCreate(show, \"\", 99, 0, 1, 0); "
                 "vTaskStartScheduler(); }");
    ASSERT_HAS(SUCCEEDS("lcdsim run . --expect-row 0=Hi"), "ended at 5000.000 ms");
}

TEST(a_task_does_not_break_in_on_a_main_that_has_left_e_high_for_good) {
    write_program("SET_BUS(1, 4); WAIT_US(1); SET_E(1);",
                  "WAIT_US(1); SET_E(0); WAIT_US(1); nibble(1, 1);", "");
    SUCCEEDS("lcdsim run . --strict --expect-row 0=HiA");
}

TEST(both_versions_of_cmsis_wait_until_a_tick_and_tell_a_priority) {
    write_ported(
        "main.c", HAL_PORT "#include \"cmsis_os.h\"\n",
        "void show(void *unused) { uint32_t began = osKernelGetTickCount(), last = began;\n"
        "  osDelayUntil(&last, 30); put(1, '0' + (osKernelGetTickCount() - began) / 10);\n"
        "  osDelayUntil(began + 70); put(1, '0' + (osKernelGetTickCount() - began) / 10);\n"
        "  put(1, osDelayUntil(began) == osOK ? 'y' : 'n');\n"
        "  put(1, '0' + osThreadGetPriority(osThreadGetId()) / 8);\n"
        "  osThreadSetPriority(osThreadGetId(), osPriorityHigh);\n"
        "  put(1, '0' + osThreadGetPriority(osThreadGetId()) / 8); osThreadExit(); }\n"
        "int main(void) { " HAL_OUTPUTS_ON " hello(); osThreadNew(show, 0, 0); osKernelStart(); }");
    SUCCEEDS("lcdsim run . --expect-row 0=Hi37n35");
}

// The second task is busy, though not with the module, all through the first one's wait.
TEST(a_higher_writers_turn_does_not_make_up_for_a_short_wait) {
    write_config("#define configMAX_PRIORITIES (7)");
    write_ported(
        "main.c", HAL_PORT RTOS,
        "void first(void *unused) { vTaskDelay(20); put(0, 1); WAIT_US(1200); put(1, 'a');\n"
        "  vTaskDelete(0); }\n"
        "void second(void *unused) { put(0, 0x0C); vTaskDelay(21); WAIT_US(9000);\n"
        "  vTaskDelete(0); }\n"
        "int main(void) { " HAL_OUTPUTS_ON
        " hello(); " BY_FREERTOS("1", "2") " vTaskStartScheduler(); }");
    ASSERT_HAS(EXITS(1, "lcdsim run ."), "after Clear Display");
}

TEST(an_avrs_hook_is_called_from_a_file_without_the_kernels_header) {
    write_ported("main.c", AVR_PORT RTOS,
                 "volatile char idled;\nvoid show(void *unused) { hello(); vTaskDelay(9); put(1, "
                 "'0' + idled); vTaskDelete(0); }\n"
                 "int main(void) { DDRB = 63; xTaskCreate(show, \"\", 99, 0, 1, 0); "
                 "vTaskStartScheduler(); }");
    write_file("hooks.c",
               "extern volatile char idled;\nvoid vApplicationIdleHook(void) { idled = 1; }\n");
    SUCCEEDS("lcdsim run . --expect-row 0=Hi1");
}

TEST(a_pico_starts_the_scheduler) {
    write_ported("main.c",
                 "#include <pico/stdlib.h>\n" RTOS "#define WAIT_US(us) sleep_us((us) + 1)\n"
                 "#define SET_E(l) gpio_put(5, l)\n"
                 "#define SET_BUS(rs, n) gpio_put_masked(31, (rs) << 4 | (n))\n",
                 "void show(void *unused) { hello(); put(1, '0' + PICO_DEFAULT_LED_PIN_INVERTED);"
                 " vTaskDelete(0); }\n"
                 "int main(void) { gpio_init_mask(63); gpio_set_dir_out_masked(63);\n"
                 "  xTaskCreate(show, \"\", 99, 0, 1, 0); vTaskStartScheduler(); }");
    SUCCEEDS("lcdsim run . --expect-row 0=Hi0");
}

static void write_two_tasks(const char *shared, const char *start, const char *sender,
                            const char *receiver) {
    write_ported("main.c", HAL_PORT "#include \"cmsis_os.h\"\n",
                 FORMAT("%s\nvoid send(const void *unused) { %s osDelay(osWaitForever); }\n"
                        "void show(const void *unused) { %s osDelay(osWaitForever); }\n"
                        "int main(void) { " HAL_OUTPUTS_ON " hello(); %s\n"
                        "  osThreadDef(a, send, osPriorityNormal, 0, 99);\n"
                        "  osThreadDef(b, show, osPriorityNormal, 0, 99);\n"
                        "  osThreadCreate(osThread(a), 0); osThreadCreate(osThread(b), 0);\n"
                        "  osKernelStart(); }",
                        shared, sender, receiver, start));
}

TEST(a_message_may_be_a_pointer_or_a_number) {
    write_two_tasks(
        "char global = 'g';\nosMessageQId queue;\nosMessageQDef(marks, 4, char *);\n"
        "osPoolId pool;\nosPoolDef(one, 1, char);\n"
        "#define PUT(what) osMessagePut(queue, (uint32_t)(what), 0);\n"
        "#define GET osMessageGet(queue, 99).value\n",
        "queue = osMessageCreate(osMessageQ(marks), 0); pool = osPoolCreate(osPool(one));",
        "char local = 'l', *block = osPoolAlloc(pool); *block = osPoolAlloc(pool) ? '?' : 'p';\n"
        "PUT(&global) PUT(&local) PUT(block) PUT('n')",
        "for (int i = 0; i < 3; i++) put(1, *(char *)GET.p); put(1, GET.v);");
    SUCCEEDS("lcdsim run . --expect-row 0=Higlpn");
}

TEST(mail_comes_in_order_and_its_blocks_are_used_again) {
    write_two_tasks(
        "osMailQId mail;\nosMailQDef(letters, 2, long);",
        "mail = osMailCreate(osMailQ(letters), 0);",
        "for (int code = 'a'; code < 'e'; osDelay(1)) {\n"
        "  long *letter = osMailCAlloc(mail, 0);\n"
        "  if (letter) { *letter += code++; osMailPut(mail, letter); } }",
        "osDelay(9); for (osEvent got; (got = osMailGet(mail, 9)).status == osEventMail;) {\n"
        "  put(1, *(long *)got.value.p); osMailFree(mail, got.value.p); }\n"
        "put(1, osMailFree(mail, &mail) == osOK ? '?' : '.');");
    SUCCEEDS("lcdsim run . --expect-row 0=Hiabcd.");
}

TEST(an_stm32s_task_that_spins_through_many_changes_is_built_with_hooks) {
    write_ported(
        "main.c",
        "#include \"stm32f4xx_hal.h\"\n#define WAIT_US(us) lcdsim_delay_ns(1000 * (us))\n"
        "#define SET_E(l) HAL_GPIO_WritePin(GPIOB, 32, l)\n"
        "#define SET_BUS(rs, n) (HAL_GPIO_WritePin(GPIOB, 31, 0), "
        "HAL_GPIO_WritePin(GPIOB, (rs) << 4 | (n), 1))\n" RTOS,
        "#include <dlfcn.h>\nvolatile int asked, answered;\n"
        "void serve(void *unused) { for (;;) { while (answered == asked); answered++; } }\n"
        "void ask(void *unused) { hello(); while (asked < ROUNDS) { asked++; vTaskDelay(1); }\n"
        "  put(1, dlopen(\"hooks.so\", RTLD_NOW | RTLD_NOLOAD) ? 'h' : '-');\n"
        "  put(1, '0' + (answered == ROUNDS)); for (;;) vTaskDelay(1000); }\n"
        "int main(void) { HAL_Init(); __HAL_RCC_GPIOB_CLK_ENABLE();\n"
        "HAL_GPIO_Init(GPIOB, &(GPIO_InitTypeDef){63, GPIO_MODE_OUTPUT_PP});\n"
        "xTaskCreate(serve, \"\", 99, 0, 1, 0);\n"
        "xTaskCreate(ask, \"\", 99, 0, 1, 0); vTaskStartScheduler(); }");
    SUCCEEDS("lcdsim run . --expect-row 0=Hih1 -- -DROUNDS=2000");
    SUCCEEDS("lcdsim run . --expect-row 0=Hi-1 -- -DROUNDS=2");
}

TEST(bits_release_all_who_wait_for_them_though_they_are_cleared_at_once) {
    write_two_tasks(
        "EventGroupHandle_t group; volatile int released;\n"
        "void other(void *unused) { released += xEventGroupWaitBits(group, 2, 1, 0, 99) == 2;"
        " vTaskDelete(0); }",
        "group = xEventGroupCreate(); xTaskCreate(other, \"\", 99, 0, 1, 0);",
        "osDelay(5); xEventGroupSetBits(group, 2); xEventGroupSetBits(group, 4);\n"
        "osDelay(5); xEventGroupSetBits(group, 1); xEventGroupClearBits(group, 1);",
        "put(1, '0' + xEventGroupWaitBits(group, 2, 1, 0, 99));\n"
        "put(1, '0' + xEventGroupWaitBits(group, 1, 0, 0, 99)); put(1, '0' + released);\n"
        "put(1, '0' + xEventGroupWaitBits(group, 5, 1, 1, 9));\n"
        "put(1, '0' + xEventGroupClearBits(group, 4)); put(1, '0' + xEventGroupGetBits(group));");
    SUCCEEDS("lcdsim run . --expect-row 0=Hi251440");
}

TEST(tasks_meet_at_an_event_group) {
    write_two_tasks("EventGroupHandle_t group; StaticEventGroup_t room; volatile char late = '?';",
                    "group = xEventGroupCreateStatic(&room);",
                    "osDelay(20); late = 'l'; xEventGroupSync(group, 1, 3, 0);",
                    "put(1, '0' + xEventGroupSync(group, 2, 3, 99)); put(1, late);\n"
                    "put(1, '0' + xEventGroupGetBits(group));");
    SUCCEEDS("lcdsim run . --expect-row 0=Hi3l0");
}

TEST(a_task_has_a_name_and_a_timer_a_period_and_the_statistics_are_stand_ins) {
    write_two_tasks(
        "StaticTimer_t room; void idle(void *unused) { vTaskSuspend(0); }\n"
        "void tick(TimerHandle_t timer) { vTimerSetTimerID(timer, \"t\"); }",
        "xTaskCreate(idle, \"name\", 99, 0, 1, 0);", "",
        "TimerHandle_t timer = xTimerCreateStatic(\"\", 7, 0, \"?\", tick, &room);\n"
        "xTimerStart(timer, 0); osDelay(9); put(1, *(char *)pvTimerGetTimerID(timer));\n"
        "put(1, '0' + xTimerGetPeriod(timer)); TaskStatus_t all[2];\n"
        "put(1, *pcTaskGetName(xTaskGetHandle(\"name\"))); put(1, xTaskGetHandle(\"x\") ? '?' : "
        "'-');\n"
        "if (uxTaskGetSystemState(all, 2, 0)) put(1, all[0].ulRunTimeCounter);");
    ASSERT_HAS(SUCCEEDS("lcdsim run . --expect-row 0=Hit7n-"), "uxTaskGetSystemState");
}

#define MARK "#define MARK(holds) put(1, (holds) ? 'y' : 'n');\n"

TEST(cmsis_refuses_an_object_that_has_not_been_made) {
    write_two_tasks(MARK "int item;", "", "",
                    "MARK(osSemaphoreRelease(0) == osErrorParameter)\n"
                    "MARK(osMutexAcquire(0, osWaitForever) == osErrorParameter)\n"
                    "MARK(osMessageQueuePut(0, &item, 0, 0) == osErrorParameter)\n"
                    "MARK(osMessageQueueGet(0, &item, 0, 9) == osErrorParameter)\n"
                    "MARK(osMessageGet(0, 9).status == osErrorParameter)\n"
                    "MARK(osEventFlagsSet(0, 1) == osFlagsErrorParameter)\n"
                    "MARK(osEventFlagsWait(0, 1, 0, 9) == osFlagsErrorParameter)\n"
                    "MARK(osTimerStart(0, 9) == osErrorParameter) MARK(!osSemaphoreGetCount(0))");
    SUCCEEDS("lcdsim run . --expect-row 0=Hiyyyyyyyyy");
}

TEST(only_a_recursive_mutex_of_cmsis_is_taken_twice) {
    write_two_tasks(MARK "const osMutexAttr_t nests = {.attr_bits = osMutexRecursive};\n"
                         "osMutexId_t plain, nested;",
                    "plain = osMutexNew(0); nested = osMutexNew(&nests);",
                    "osMutexAcquire(plain, 0); osMutexAcquire(nested, 0);\n"
                    "MARK(osMutexAcquire(plain, 0) == osErrorResource)\n"
                    "MARK(osMutexAcquire(plain, 2) == osErrorTimeout)\n"
                    "MARK(osMutexAcquire(nested, 2) == osOK)\n"
                    "osMutexRelease(nested); osDelay(20); put(1, '1'); osMutexRelease(nested);",
                    "osDelay(10); osMutexAcquire(nested, osWaitForever); put(1, '2');");
    SUCCEEDS("lcdsim run . --expect-row 0=Hiyyy12");
}

TEST(a_locked_kernel_or_a_critical_section_keeps_a_higher_writer_out) {
    static const char *const guards[][2] = {
        {"int was = osKernelLock();", "osKernelRestoreLock(was);"},
        {"vTaskSuspendAll();", "xTaskResumeAll();"},
        {"taskENTER_CRITICAL();", "taskEXIT_CRITICAL();"},
        {"", ""}};
    write_config("#define configMAX_PRIORITIES (7)");
    FOR_EACH(guard, guards) {
        write_two_tasks("", "",
                        FORMAT("osDelay(5); %s put(1, 'a'); WAIT_US(5000); put(1, 'b'); %s",
                               (*guard)[0], (*guard)[1]),
                        "vTaskPrioritySet(0, 6); put(1, '-'); osDelay(7); put(1, 'c');");
        const char *report = SUCCEEDS("lcdsim run .");
        ASSERT_HAS(report, *(*guard)[0] ? "│Hi-abc " : "│Hi-acb ");
    }
}

TEST(a_writer_of_higher_priority_shows_a_text_before_its_owner_changes_it) {
    write_config("#define configMAX_PRIORITIES (7)");
    write_two_tasks(
        "QueueHandle_t queue;\nchar text = 'a', *sent = &text;",
        "queue = xQueueCreate(2, sizeof sent);",
        "osDelay(5); xQueueSend(queue, &sent, 0); text = 'b'; xQueueSend(queue, &sent, 0);",
        "vTaskPrioritySet(0, 6); put(1, '-'); char *got;\n"
        "while (xQueueReceive(queue, &got, 99)) { put(0, 0x0C); put(1, *got); }");
    SUCCEEDS("lcdsim run . --expect-row 0=Hi-ab");
}
