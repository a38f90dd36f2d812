/* The event flags and thread flags of CMSIS-RTOS 2. */
#ifndef LCDSIM_CMSIS_FLAGS_H
#define LCDSIM_CMSIS_FLAGS_H

#include <lcdsim_freertos.h>

#ifdef __cplusplus
extern "C" {
#endif

#define osFlagsWaitAny 0U
#define osFlagsWaitAll 1U
#define osFlagsNoClear 2U
#define osFlagsError 0x80000000U
#define osFlagsErrorTimeout 0xFFFFFFFEU
#define osFlagsErrorResource 0xFFFFFFFDU
#define osFlagsErrorParameter 0xFFFFFFFCU

typedef EventGroupHandle_t osEventFlagsId_t;

#define osEventFlagsNew(attributes) xEventGroupCreate()
uint32_t osEventFlagsSet(EventGroupHandle_t group, uint32_t flags);
uint32_t osEventFlagsGet(EventGroupHandle_t group);
uint32_t osEventFlagsClear(EventGroupHandle_t group, uint32_t flags);
uint32_t osEventFlagsWait(EventGroupHandle_t group, uint32_t flags, uint32_t options,
                          TickType_t ticks);

#define osThreadFlagsGet() osThreadFlagsClear(0)
uint32_t osThreadFlagsSet(TaskHandle_t task, uint32_t flags);
uint32_t osThreadFlagsClear(uint32_t flags);
uint32_t osThreadFlagsWait(uint32_t flags, uint32_t options, TickType_t ticks);

#ifdef __cplusplus
}
#endif

#endif
