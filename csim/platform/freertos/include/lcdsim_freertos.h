/* FreeRTOS's tasks, queues, semaphores, timers and events, for lcdsim. Tasks run side by side;
 * priorities count only among those that write to the module, and only if LCDSIM_RTOS_PRIORITIES
 * says how many there are. */
#ifndef LCDSIM_FREERTOS_H
#define LCDSIM_FREERTOS_H

#include <stdint.h>
#include <stdlib.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef uint32_t TickType_t, portTickType;
typedef int BaseType_t, portMUX_TYPE;
typedef unsigned UBaseType_t;
typedef void (*TaskFunction_t)(void *argument);
typedef struct lcdsim_task *TaskHandle_t, *xTaskHandle;
typedef struct lcdsim_queue *QueueHandle_t, *xQueueHandle, *SemaphoreHandle_t, *xSemaphoreHandle,
    *QueueSetHandle_t, *QueueSetMemberHandle_t;
typedef struct lcdsim_rtos_timer *TimerHandle_t, *xTimerHandle;
typedef void (*TimerCallbackFunction_t)(TimerHandle_t timer);
typedef uint32_t EventBits_t, *EventGroupHandle_t, StackType_t, StaticTask_t, StaticQueue_t,
    StaticSemaphore_t, StaticTimer_t, StaticEventGroup_t;

#if !defined(CONFIG_FREERTOS_HZ) && defined(ARDUINO) && !defined(ESP32)
#define CONFIG_FREERTOS_HZ 62 /* an AVR's watchdog: Arduino_FreeRTOS's FreeRTOSVariant.h */
#elif !defined(CONFIG_FREERTOS_HZ)
#define CONFIG_FREERTOS_HZ 1000
#endif
#ifndef LCDSIM_TRUE_TICK_HZ
#define LCDSIM_TRUE_TICK_HZ CONFIG_FREERTOS_HZ
#endif
#ifndef LCDSIM_RTOS_CLOCK_HZ
#define LCDSIM_RTOS_CLOCK_HZ 0 /* configCPU_CLOCK_HZ, or 0 */
#endif
#define LCDSIM_CORE_CLOCK 1 /* as that: whatever SystemCoreClock holds */
#ifdef LCDSIM_RTOS_PRIORITIES
#define configMAX_PRIORITIES LCDSIM_RTOS_PRIORITIES
#else
#define configMAX_PRIORITIES 25
#define LCDSIM_RTOS_PRIORITIES 0
#endif
/* With no word on a hook, it is called if the program has it. */
#if defined(configUSE_IDLE_HOOK) && !configUSE_IDLE_HOOK
#define LCDSIM_CALLS_IDLE_HOOK 0
#else
#define LCDSIM_CALLS_IDLE_HOOK 1
#endif
#if defined(configUSE_TICK_HOOK) && !configUSE_TICK_HOOK
#define LCDSIM_CALLS_TICK_HOOK 0
#else
#define LCDSIM_CALLS_TICK_HOOK 1
#endif

/* NOLINTBEGIN(misc-definitions-in-headers): they carry the values to the library */
#define LCDSIM_RTOS_SETTING __attribute__((weak, visibility("default"))) unsigned
LCDSIM_RTOS_SETTING lcdsim_rtos_tick_hz = LCDSIM_TRUE_TICK_HZ;
LCDSIM_RTOS_SETTING lcdsim_rtos_clock_hz = LCDSIM_RTOS_CLOCK_HZ;
LCDSIM_RTOS_SETTING lcdsim_rtos_priorities = LCDSIM_RTOS_PRIORITIES;
LCDSIM_RTOS_SETTING lcdsim_rtos_calls_idle_hook = LCDSIM_CALLS_IDLE_HOOK;
LCDSIM_RTOS_SETTING lcdsim_rtos_calls_tick_hook = LCDSIM_CALLS_TICK_HOOK;
/* NOLINTEND(misc-definitions-in-headers) */

__attribute__((visibility("default"))) void vApplicationIdleHook(void);
__attribute__((visibility("default"))) void vApplicationTickHook(void);

uint64_t lcdsim_rtos_tick_ps(void);

#define configTICK_RATE_HZ CONFIG_FREERTOS_HZ
#define configMINIMAL_STACK_SIZE 768
#define portTICK_PERIOD_MS ((TickType_t)1000 / configTICK_RATE_HZ)
#define portTICK_RATE_MS portTICK_PERIOD_MS
#define portMAX_DELAY ((TickType_t)0xFFFFFFFF)
#define pdMS_TO_TICKS(ms) ((TickType_t)((uint64_t)configTICK_RATE_HZ * (TickType_t)(ms) / 1000))
#define portBASE_TYPE int
#define portCHAR char
#define portSHORT short
#define portLONG int32_t
#define portSTACK_TYPE StackType_t
#define errQUEUE_EMPTY 0
#define errQUEUE_FULL 0
#define pdFALSE 0
#define pdTRUE 1
#define pdFAIL 0
#define pdPASS 1
#define tskIDLE_PRIORITY 0
#define portPRIVILEGE_BIT 0
#define tskNO_AFFINITY 0x7FFFFFFF
#define PRO_CPU_NUM 0
#define APP_CPU_NUM 1

#define portMUX_INITIALIZER_UNLOCKED 0
void lcdsim_critical_section(int entering);
int lcdsim_is_in_critical_section(void);
#define portENTER_CRITICAL(...) lcdsim_critical_section(1)
#define portEXIT_CRITICAL(...) lcdsim_critical_section(0)
#define portENTER_CRITICAL_ISR portENTER_CRITICAL
#define portEXIT_CRITICAL_ISR portEXIT_CRITICAL
#define portDISABLE_INTERRUPTS portENTER_CRITICAL
#define portENABLE_INTERRUPTS portEXIT_CRITICAL
#define vTaskSuspendAll portENTER_CRITICAL
#define xTaskResumeAll portEXIT_CRITICAL
#define portYIELD_FROM_ISR(...) ((void)0)
#define portEND_SWITCHING_ISR portYIELD_FROM_ISR
#define pvPortMalloc malloc
#define vPortFree free
#define taskENTER_CRITICAL portENTER_CRITICAL
#define taskEXIT_CRITICAL portEXIT_CRITICAL
#define taskENTER_CRITICAL_FROM_ISR() (portENTER_CRITICAL(), 0)
#define taskEXIT_CRITICAL_FROM_ISR portEXIT_CRITICAL
#define taskENTER_CRITICAL_ISR portENTER_CRITICAL
#define taskEXIT_CRITICAL_ISR portEXIT_CRITICAL
#define taskDISABLE_INTERRUPTS portENTER_CRITICAL
#define taskENABLE_INTERRUPTS portEXIT_CRITICAL

void vTaskDelay(TickType_t ticks);
BaseType_t xTaskDelayUntil(TickType_t *last, TickType_t period);
#define vTaskDelayUntil(last, period) ((void)xTaskDelayUntil(last, period))
TickType_t xTaskGetTickCount(void);
#define xTaskGetTickCountFromISR xTaskGetTickCount
#define pdTICKS_TO_MS(ticks) ((TickType_t)((uint64_t)(ticks)*1000 / configTICK_RATE_HZ))
#define taskYIELD() vTaskDelay(0)
#define portYIELD taskYIELD

BaseType_t xTaskCreate(TaskFunction_t function, const char *name, uint32_t stack, void *argument,
                       UBaseType_t priority, TaskHandle_t *handle);
#define xTaskCreatePinnedToCore(function, name, stack, argument, priority, handle, core)           \
    xTaskCreate(function, name, stack, argument, priority, handle)
TaskHandle_t xTaskCreateStatic(TaskFunction_t function, const char *name, uint32_t stack,
                               void *argument, UBaseType_t priority, const StackType_t *stack_room,
                               const StaticTask_t *room);
void vTaskDelete(TaskHandle_t task);
void vTaskPrioritySet(TaskHandle_t task, UBaseType_t priority);
UBaseType_t uxTaskPriorityGet(TaskHandle_t task);
#define LCDSIM_UNKNOWN_PRIORITY (~0U)
int *lcdsim_os_priority(TaskHandle_t task); /* as CMSIS-RTOS tells it */

/* Another task is never said to be ready, as all run side by side. */
typedef enum { eRunning, eReady, eBlocked, eSuspended, eDeleted, eInvalid } eTaskState;
eTaskState eTaskGetState(TaskHandle_t task);

/* Another task stops at the end of its present or next wait for FreeRTOS. */
void vTaskSuspend(TaskHandle_t task);
void vTaskResume(TaskHandle_t task);
#define xTaskResumeFromISR(task) (vTaskResume(task), pdFALSE)

void vTaskStartScheduler(void);
enum { taskSCHEDULER_SUSPENDED, taskSCHEDULER_NOT_STARTED, taskSCHEDULER_RUNNING };
BaseType_t xTaskGetSchedulerState(void);
void lcdsim_rtos_start(void); /* lets the tasks run, and returns */

TaskHandle_t xTaskGetCurrentTaskHandle(void);
TaskHandle_t xTaskGetHandle(const char *name);
char *pcTaskGetName(TaskHandle_t task);
#define pcTaskGetTaskName pcTaskGetName
#define xTaskNotifyGive(task) xTaskNotify(task, 0, eIncrement)
uint32_t ulTaskNotifyTake(BaseType_t clears, TickType_t ticks);
#define vTaskNotifyGiveFromISR(task, woken) xTaskNotifyGive(task)

typedef enum {
    eNoAction,
    eSetBits,
    eIncrement,
    eSetValueWithOverwrite,
    eSetValueWithoutOverwrite
} eNotifyAction;
BaseType_t xTaskNotify(TaskHandle_t task, uint32_t value, eNotifyAction action);
BaseType_t xTaskNotifyWait(uint32_t cleared_before, uint32_t cleared_after, uint32_t *value,
                           TickType_t ticks);
uint32_t ulTaskNotifyValueClear(TaskHandle_t task, uint32_t cleared);
#define xTaskNotifyFromISR(task, value, action, woken) xTaskNotify(task, value, action)

QueueHandle_t xQueueCreate(UBaseType_t length, UBaseType_t item_size);
BaseType_t xQueueSend(QueueHandle_t queue, const void *item, TickType_t ticks);
BaseType_t xQueueSendToFront(QueueHandle_t queue, const void *item, TickType_t ticks);
BaseType_t xQueueOverwrite(QueueHandle_t queue, const void *item);
BaseType_t xQueueReceive(QueueHandle_t queue, void *item, TickType_t ticks);
BaseType_t xQueuePeek(QueueHandle_t queue, void *item, TickType_t ticks);
UBaseType_t uxQueueMessagesWaiting(QueueHandle_t queue);
UBaseType_t uxQueueSpacesAvailable(QueueHandle_t queue);
BaseType_t xQueueReset(QueueHandle_t queue);
#define xQueueCreateStatic(length, item_size, items, room) xQueueCreate(length, item_size)
#define xQueueReceiveFromISR(queue, item, woken) xQueueReceive(queue, item, 0)
#define xQueueSendToBack xQueueSend
#define xQueueSendFromISR(queue, item, woken) xQueueSend(queue, item, 0)
#define xQueueSendToBackFromISR xQueueSendFromISR
#define xQueueOverwriteFromISR(queue, item, woken) xQueueOverwrite(queue, item)
#define xQueueSendToFrontFromISR(queue, item, woken) xQueueSendToFront(queue, item, 0)
#define xQueuePeekFromISR(queue, item) xQueuePeek(queue, item, 0)
#define uxQueueMessagesWaitingFromISR uxQueueMessagesWaiting
#define xQueueIsQueueEmptyFromISR(queue) (uxQueueMessagesWaiting(queue) == 0)
#define xQueueIsQueueFullFromISR(queue) (uxQueueSpacesAvailable(queue) == 0)
#define vQueueDelete free

/* A set is a queue of handles. */
#define xQueueCreateSet(length) xQueueCreate(length, sizeof(QueueSetMemberHandle_t))
BaseType_t xQueueAddToSet(QueueSetMemberHandle_t member, QueueSetHandle_t set);
BaseType_t xQueueRemoveFromSet(QueueSetMemberHandle_t member, QueueSetHandle_t set);
QueueSetMemberHandle_t xQueueSelectFromSet(QueueSetHandle_t set, TickType_t ticks);
#define xQueueSelectFromSetFromISR(set) xQueueSelectFromSet(set, 0)

/* A semaphore is a queue of items that have no size. */
SemaphoreHandle_t xSemaphoreCreateMutex(void);
SemaphoreHandle_t xSemaphoreCreateCounting(UBaseType_t most, UBaseType_t count);
#define xSemaphoreCreateBinary() xSemaphoreCreateCounting(1, 0)
#define xSemaphoreTake(semaphore, ticks) xQueueReceive(semaphore, NULL, ticks)
#define xSemaphoreGive(semaphore) xQueueSend(semaphore, NULL, 0)
#define xSemaphoreGiveFromISR(semaphore, woken) xSemaphoreGive(semaphore)
#define xSemaphoreTakeFromISR(semaphore, woken) xSemaphoreTake(semaphore, 0)
#define vSemaphoreCreateBinary(semaphore) ((semaphore) = xSemaphoreCreateCounting(1, 1))
#define uxSemaphoreGetCount uxQueueMessagesWaiting
#define vSemaphoreDelete free
#define xSemaphoreCreateMutexStatic(room) xSemaphoreCreateMutex()
#define xSemaphoreCreateBinaryStatic(room) xSemaphoreCreateBinary()
#define xSemaphoreCreateCountingStatic(most, count, room) xSemaphoreCreateCounting(most, count)
#define xSemaphoreCreateRecursiveMutexStatic(room) xSemaphoreCreateRecursiveMutex()
SemaphoreHandle_t xSemaphoreCreateRecursiveMutex(void);
BaseType_t xSemaphoreTakeRecursive(SemaphoreHandle_t mutex, TickType_t ticks);
BaseType_t xSemaphoreGiveRecursive(SemaphoreHandle_t mutex);

TimerHandle_t xTimerCreate(const char *name, TickType_t period, BaseType_t repeats, void *id,
                           TimerCallbackFunction_t callback);
BaseType_t xTimerStart(TimerHandle_t timer, TickType_t patience);
BaseType_t xTimerStop(TimerHandle_t timer, TickType_t patience);
BaseType_t xTimerChangePeriod(TimerHandle_t timer, TickType_t period, TickType_t patience);
BaseType_t xTimerIsTimerActive(TimerHandle_t timer);
TickType_t xTimerGetPeriod(TimerHandle_t timer);
void *pvTimerGetTimerID(TimerHandle_t timer);
void vTimerSetTimerID(TimerHandle_t timer, void *id);
#define xTimerCreateStatic(name, period, repeats, id, callback, room)                              \
    xTimerCreate(name, period, repeats, id, callback)
/* CMSIS-RTOS's kind, whose function gets the argument in place of the timer. */
TimerHandle_t lcdsim_os_timer(TaskFunction_t function, int repeats, void *argument);
#define xTimerReset xTimerStart
#define xTimerDelete xTimerStop
#define xTimerStartFromISR(timer, woken) xTimerStart(timer, 0)
#define xTimerResetFromISR xTimerStartFromISR
#define xTimerChangePeriodFromISR(timer, period, woken) xTimerChangePeriod(timer, period, 0)
#define xTimerStopFromISR(timer, woken) xTimerStop(timer, 0)

#define xEventGroupCreate() ((EventGroupHandle_t)calloc(1, sizeof(EventBits_t)))
#define xEventGroupGetBits(group) (*(group))
#define xEventGroupGetBitsFromISR xEventGroupGetBits
#define xEventGroupCreateStatic(room) xEventGroupCreate()
EventBits_t xEventGroupClearBits(EventGroupHandle_t group, EventBits_t bits);
#define xEventGroupClearBitsFromISR(group, bits) (xEventGroupClearBits(group, bits), pdPASS)
EventBits_t xEventGroupSetBits(EventGroupHandle_t group, EventBits_t bits);
#define xEventGroupSetBitsFromISR(group, bits, woken) (xEventGroupSetBits(group, bits), pdPASS)
#define vEventGroupDelete free
EventBits_t xEventGroupWaitBits(EventGroupHandle_t group, EventBits_t bits, BaseType_t clears,
                                BaseType_t wants_all, TickType_t ticks);
EventBits_t xEventGroupSync(EventGroupHandle_t group, EventBits_t own_bits, EventBits_t all_bits,
                            TickType_t ticks);

#ifdef __cplusplus
}
#endif

#endif
