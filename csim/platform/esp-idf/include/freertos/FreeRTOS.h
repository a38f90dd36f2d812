/* FreeRTOS tasks and mutexes, for lcdsim. A task runs until it waits; priorities play no part. */
#ifndef LCDSIM_FREERTOS_H
#define LCDSIM_FREERTOS_H

#include <esp_system.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef uint32_t TickType_t, portTickType;
typedef int BaseType_t, portMUX_TYPE;
typedef unsigned UBaseType_t;
typedef void (*TaskFunction_t)(void *argument);
typedef struct lcdsim_task *TaskHandle_t, *xTaskHandle;
typedef struct lcdsim_semaphore *SemaphoreHandle_t, *xSemaphoreHandle;

#ifndef CONFIG_FREERTOS_HZ
#define CONFIG_FREERTOS_HZ 100
#endif
#define configTICK_RATE_HZ CONFIG_FREERTOS_HZ
#define configMINIMAL_STACK_SIZE 768
#define configMAX_PRIORITIES 25
#define portTICK_PERIOD_MS ((TickType_t)1000 / configTICK_RATE_HZ)
#define portTICK_RATE_MS portTICK_PERIOD_MS
#define portMAX_DELAY ((TickType_t)0xFFFFFFFF)
#define pdMS_TO_TICKS(ms) ((TickType_t)((uint64_t)configTICK_RATE_HZ * (TickType_t)(ms) / 1000))
#define portBASE_TYPE int
#define pdFALSE 0
#define pdTRUE 1
#define pdFAIL 0
#define pdPASS 1
#define tskIDLE_PRIORITY 0
#define tskNO_AFFINITY 0x7FFFFFFF
#define PRO_CPU_NUM 0
#define APP_CPU_NUM 1

#define portMUX_INITIALIZER_UNLOCKED 0
#define portENTER_CRITICAL(lock) ((void)(lock))
#define portEXIT_CRITICAL(lock) ((void)(lock))
#define taskENTER_CRITICAL portENTER_CRITICAL
#define taskEXIT_CRITICAL portEXIT_CRITICAL

/* The tick rate is the driver's to choose, so these are told it. */
void lcdsim_task_delay(TickType_t ticks, uint32_t hz);
void lcdsim_task_delay_until(TickType_t *last, TickType_t period, uint32_t hz);
TickType_t lcdsim_task_ticks(uint32_t hz);
BaseType_t lcdsim_semaphore_take(SemaphoreHandle_t semaphore, TickType_t ticks, uint32_t hz);
#define vTaskDelay(ticks) lcdsim_task_delay(ticks, configTICK_RATE_HZ)
#define vTaskDelayUntil(last, period) lcdsim_task_delay_until(last, period, configTICK_RATE_HZ)
#define xTaskDelayUntil vTaskDelayUntil
#define xTaskGetTickCount() lcdsim_task_ticks(configTICK_RATE_HZ)
#define taskYIELD() vTaskDelay(0)

BaseType_t xTaskCreate(TaskFunction_t function, const char *name, uint32_t stack, void *argument,
                       UBaseType_t priority, TaskHandle_t *handle);
#define xTaskCreatePinnedToCore(function, name, stack, argument, priority, handle, core)           \
    xTaskCreate(function, name, stack, argument, priority, handle)
void vTaskDelete(TaskHandle_t task);

SemaphoreHandle_t xSemaphoreCreateMutex(void);
SemaphoreHandle_t xSemaphoreCreateBinary(void);
#define xSemaphoreTake(semaphore, ticks) lcdsim_semaphore_take(semaphore, ticks, configTICK_RATE_HZ)
BaseType_t xSemaphoreGive(SemaphoreHandle_t semaphore);
#define vSemaphoreDelete free

#ifdef __cplusplus
}
#endif

#endif
