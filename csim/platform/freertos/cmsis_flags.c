// CMSIS-RTOS's flags, with the results of CubeMX's cmsis_os2.c.

#include "rtos.h"

#include <cmsis_flags.h>

uint32_t osEventFlagsSet(EventGroupHandle_t group, uint32_t flags) {
    return group ? xEventGroupSetBits(group, flags) : osFlagsErrorParameter;
}

uint32_t osEventFlagsGet(EventGroupHandle_t group) {
    return group ? xEventGroupGetBits(group) : 0;
}

uint32_t osEventFlagsClear(EventGroupHandle_t group, uint32_t flags) {
    return group ? xEventGroupClearBits(group, flags) : osFlagsErrorParameter;
}

uint32_t osEventFlagsWait(EventGroupHandle_t group, uint32_t flags, uint32_t options,
                          TickType_t ticks) {
    if (!group)
        return osFlagsErrorParameter;
    const bool wants_all = options & osFlagsWaitAll;
    const uint32_t seen =
        xEventGroupWaitBits(group, flags, !(options & osFlagsNoClear), wants_all, ticks);
    if (wants_all ? (seen & flags) == flags : (seen & flags) != 0)
        return seen;
    return ticks ? osFlagsErrorTimeout : osFlagsErrorResource;
}

uint32_t osThreadFlagsSet(TaskHandle_t task, uint32_t flags) {
    return task ? xEventGroupSetBits(rtos_flags_of(task), flags) : osFlagsErrorParameter;
}

uint32_t osThreadFlagsClear(uint32_t flags) {
    return osEventFlagsClear(rtos_flags_of(xTaskGetCurrentTaskHandle()), flags);
}

uint32_t osThreadFlagsWait(uint32_t flags, uint32_t options, TickType_t ticks) {
    return osEventFlagsWait(rtos_flags_of(xTaskGetCurrentTaskHandle()), flags, options, ticks);
}
