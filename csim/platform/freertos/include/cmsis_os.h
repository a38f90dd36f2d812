/* Both versions of CMSIS-RTOS, as CubeMX uses them, on FreeRTOS. A delay is in ticks. */
#ifndef LCDSIM_CMSIS_OS_H
#define LCDSIM_CMSIS_OS_H

#include <cmsis_flags.h>
#include <cmsis_locks.h>
#include <cmsis_pools.h>
#include <lcdsim_freertos.h>
#include <stm32_hal.h>

typedef int osPriority, osPriority_t;
typedef TaskHandle_t osThreadId, osThreadId_t;
typedef QueueHandle_t osMessageQueueId_t, osMessageQId;
enum { osEventSignal = 0x08, osEventMessage = 0x10, osEventMail = 0x20, osEventTimeout = 0x40 };

/* As in cmsis_os2.h. The first version hands FreeRTOS an eighth of each. */
#define LCDSIM_LEVELS(name) name, name##1, name##2, name##3, name##4, name##5, name##6, name##7
enum {
    osPriorityError = -1,
    osPriorityNone,
    osPriorityIdle,
    LCDSIM_BELOW_LOW = 7,
    LCDSIM_LEVELS(osPriorityLow),
    LCDSIM_LEVELS(osPriorityBelowNormal),
    LCDSIM_LEVELS(osPriorityNormal),
    LCDSIM_LEVELS(osPriorityAboveNormal),
    LCDSIM_LEVELS(osPriorityHigh),
    LCDSIM_LEVELS(osPriorityRealtime),
    osPriorityISR
};

/* The first version has a call of the last one's name. */
typedef enum { osKernelInactive, osKernelReady, osKernelRunning } osKernelState_t;

typedef uint32_t osStaticThreadDef_t, osStaticMessageQDef_t, osStaticTimerDef_t;

typedef struct {
    const char *name;
    uint32_t attr_bits;
    void *cb_mem;
    uint32_t cb_size;
    void *stack_mem;
    uint32_t stack_size;
    osPriority_t priority;
} osThreadAttr_t, osEventFlagsAttr_t;

typedef struct {
    const char *name;
    uint32_t attr_bits;
    void *cb_mem;
    uint32_t cb_size;
    void *mq_mem;
    uint32_t mq_size;
} osMessageQueueAttr_t;

static inline osThreadId_t osThreadNew(TaskFunction_t function, void *argument,
                                       const osThreadAttr_t *attributes) {
    TaskHandle_t task = NULL;
    const osPriority_t priority =
        attributes && attributes->priority ? attributes->priority : osPriorityNormal;
    xTaskCreate(function, attributes ? attributes->name : "", 0, argument, (UBaseType_t)priority,
                &task);
    return task;
}

typedef struct {
    TaskFunction_t pthread;
    osPriority tpriority;
} osThreadDef_t;

static inline osThreadId osThreadCreate(const osThreadDef_t *definition, void *argument) {
    TaskHandle_t task = NULL;
    xTaskCreate(definition->pthread, "", 0, argument, (UBaseType_t)definition->tpriority / 8,
                &task);
    if (task)
        *lcdsim_os_priority(task) = definition->tpriority;
    return task;
}

#define osThreadGetPriority(task) (*lcdsim_os_priority(task))

/* Both versions have this call, on different scales. */
static inline osStatus osThreadSetPriority(osThreadId task, osPriority priority) {
    *lcdsim_os_priority(task) = priority;
    vTaskPrioritySet(task, LCDSIM_UNKNOWN_PRIORITY);
    return osOK;
}

/* As in cmsis_os2.c, a tick that has come already is an error. */
static inline osStatus_t lcdsim_os_delay_to(TickType_t tick) {
    TickType_t now = xTaskGetTickCount();
    if ((int32_t)(tick - now) <= 0)
        return osErrorParameter;
    vTaskDelayUntil(&now, tick - now);
    return osOK;
}

static inline osStatus lcdsim_os_delay_from(TickType_t *last, TickType_t period) {
    vTaskDelayUntil(last, period);
    return osOK;
}

/* The first version has two arguments, and the second one. */
#define LCDSIM_OS_THIRD(first, second, third, ...) third
#define osDelayUntil(...)                                                                          \
    LCDSIM_OS_THIRD(__VA_ARGS__, lcdsim_os_delay_from, lcdsim_os_delay_to, )(__VA_ARGS__)

#define osWaitForever portMAX_DELAY
#define LCDSIM_STATUS(call) ((call) ? osOK : osErrorTimeout)
#define osKernelInitialize() osOK
#define osKernelStart vTaskStartScheduler
#define osKernelRunning() (xTaskGetSchedulerState() == taskSCHEDULER_RUNNING)
#define osKernelGetState() (osKernelRunning() ? osKernelRunning : osKernelReady)
#define osKernelSysTick xTaskGetTickCount
#define osKernelGetTickCount xTaskGetTickCount
#define osKernelGetTickFreq() configTICK_RATE_HZ
#define osThreadGetId xTaskGetCurrentTaskHandle
#define osThreadYield taskYIELD
#define osThreadSuspend vTaskSuspend
#define osThreadResume vTaskResume
#define osThreadTerminate vTaskDelete
#define osThreadExit() vTaskDelete(NULL)
#define osThreadGetName pcTaskGetName
#define osThreadDef(name, function, priority, ...)                                                 \
    const osThreadDef_t thread_##name = {(TaskFunction_t)(function), priority}
#define osThreadStaticDef osThreadDef
#define osThread(name) (&thread_##name)

typedef TimerHandle_t osTimerId, osTimerId_t;
typedef osThreadAttr_t osTimerAttr_t;
typedef enum { osTimerOnce, osTimerPeriodic } osTimerType_t, os_timer_type;
#define osTimerNew(function, type, argument, attributes) lcdsim_os_timer(function, type, argument)
#define osTimerDef(name, function) const TaskFunction_t timer_##name = (TaskFunction_t)(function)
#define osTimer(name) timer_##name
#define osTimerCreate lcdsim_os_timer
#define osTimerStaticDef(name, function, room) osTimerDef(name, function)
#define osTimerDelete osTimerStop

static inline osStatus osTimerStart(osTimerId timer, TickType_t ticks) {
    return timer ? LCDSIM_STATUS(xTimerChangePeriod(timer, ticks, 0)) : osErrorParameter;
}

static inline osStatus osTimerStop(osTimerId timer) {
    return timer ? LCDSIM_STATUS(xTimerStop(timer, 0)) : osErrorParameter;
}

static inline uint32_t osTimerIsRunning(osTimerId timer) {
    return timer && xTimerIsTimerActive(timer);
}

#define osMessageQueueNew(length, size, attributes) xQueueCreate(length, size)
#define osMessageQueuePut(queue, item, priority, ticks) lcdsim_os_put(queue, item, ticks)
#define osMessageQueueGet(queue, item, priority, ticks) lcdsim_os_get(queue, item, ticks)
#define osMessageQueueGetCount osSemaphoreGetCount
#define osMessageQueueGetCapacity(queue)                                                           \
    (osMessageQueueGetCount(queue) + osMessageQueueGetSpace(queue))
#define osMessageQueueDelete osSemaphoreDelete

static inline uint32_t osMessageQueueGetSpace(osMessageQueueId_t queue) {
    return queue ? uxQueueSpacesAvailable(queue) : 0;
}

static inline osStatus osMessageQueueReset(osMessageQueueId_t queue) {
    return queue ? LCDSIM_STATUS(xQueueReset(queue)) : osErrorParameter;
}

typedef struct {
    osStatus status;
    union {
        void *p;
        uint32_t v;
        int32_t signals;
    } value;
} osEvent;

#define osMessageQDef(name, length, type) const UBaseType_t queue_##name = (length)
#define osMessageQStaticDef(name, length, ...) osMessageQDef(name, length, )
#define osMessageQ(name) queue_##name
#define osMessageCreate(length, thread) xQueueCreate(length, sizeof(uint32_t))
#define osMessageWaiting osMessageQueueGetCount
#define osMessageAvailableSpace osMessageQueueGetSpace
#define osMessageDelete osMessageQueueDelete

static inline osStatus osMessagePut(osMessageQId queue, uint32_t message, TickType_t ticks) {
    return lcdsim_os_put(queue, &message, ticks);
}

static inline osEvent osMessageGet(osMessageQId queue, TickType_t ticks) {
    osEvent event = {osEventMessage, {0}};
    if (!queue)
        event.status = osErrorParameter;
    else if (!xQueueReceive(queue, &event.value.v, ticks))
        event.status = ticks ? osEventTimeout : osOK;
    event.value.p = lcdsim_os_as_pointer(event.value.v);
    return event;
}

static inline osStatus osPoolFree(osPoolId pool, void *block) {
    return lcdsim_os_free_block(pool, block) ? osOK : osErrorParameter;
}

/* Mail is a pool with a queue of its blocks. CubeMX's cmsis_os.c never waits for a free one. */
typedef osPoolId osMailQId;
#define osMailQDef osPoolDef
#define osMailQ osPool
#define osMailCreate(definition, thread) osPoolCreate(definition)
#define osMailAlloc(mail, ticks) osPoolAlloc(mail)
#define osMailCAlloc(mail, ticks) osPoolCAlloc(mail)
#define osMailFree osPoolFree

static inline osStatus osMailPut(osMailQId mail, void *block) {
    return LCDSIM_STATUS(xQueueSend(mail->queue, &block, 0));
}

static inline osEvent osMailGet(osMailQId mail, TickType_t ticks) {
    osEvent event = {osEventMail, {0}};
    if (!xQueueReceive(mail->queue, &event.value.p, ticks))
        event.status = ticks ? osEventTimeout : osOK;
    return event;
}

static inline int32_t osSignalSet(osThreadId task, int32_t signals) {
    const uint32_t before = ulTaskNotifyValueClear(task, 0);
    xTaskNotify(task, (uint32_t)signals, eSetBits);
    return (int32_t)before;
}

/* In CubeMX's cmsis_os.c any signal ends the wait, and those that are named are cleared. */
static inline osEvent osSignalWait(int32_t signals, TickType_t ticks) {
    osEvent event = {osEventSignal, {0}};
    if (!xTaskNotifyWait(0, (uint32_t)signals, &event.value.v, ticks))
        event.status = ticks ? osEventTimeout : osOK;
    return event;
}

#endif
