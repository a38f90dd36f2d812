/* The mutexes, semaphores and kernel lock of both versions of CMSIS-RTOS. As in CubeMX's
 * cmsis_os2.c, a call on one that has not been made yet is an error and no crash. */
#ifndef LCDSIM_CMSIS_LOCKS_H
#define LCDSIM_CMSIS_LOCKS_H

#include <lcdsim_freertos.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef int osStatus, osStatus_t;
enum {
    osOK = 0,
    osError = -1,
    osErrorTimeout = -2,
    osErrorResource = -3,
    osErrorParameter = -4,
    osErrorNoMemory = -5,
    osErrorISR = -6
};

typedef QueueHandle_t osMutexId, osMutexId_t, osSemaphoreId, osSemaphoreId_t;
typedef uint32_t osStaticMutexDef_t, osStaticSemaphoreDef_t;
typedef struct {
    const char *name;
    uint32_t attr_bits;
    void *cb_mem;
    uint32_t cb_size;
} osMutexAttr_t, osSemaphoreAttr_t;

#define osMutexRecursive 1U
#define osMutexPrioInherit 2U
#define osMutexRobust 8U

osStatus lcdsim_os_put(QueueHandle_t queue, const void *item, TickType_t ticks);
osStatus lcdsim_os_get(QueueHandle_t queue, void *item, TickType_t ticks);

#define osMutexDef(name) extern int mutex_##name
#define osMutexStaticDef(name, room) osMutexDef(name)
#define osMutexCreate(definition) xSemaphoreCreateMutex()
#define osRecursiveMutexCreate(definition) xSemaphoreCreateRecursiveMutex()
osMutexId osMutexNew(const osMutexAttr_t *attributes);
osStatus osMutexAcquire(osMutexId mutex, TickType_t ticks);
osStatus osMutexRelease(osMutexId mutex);
#define osMutexWait osMutexAcquire
#define osRecursiveMutexWait osMutexAcquire
#define osRecursiveMutexRelease osMutexRelease
#define osMutexDelete osSemaphoreDelete

#define osSemaphoreDef osMutexDef
#define osSemaphoreStaticDef osMutexStaticDef
#define osSemaphoreNew(most, count, attributes) xSemaphoreCreateCounting(most, count)
#define osSemaphoreCreate(definition, count) xSemaphoreCreateCounting(count, count)
#define osSemaphoreAcquire osMutexAcquire
#define osSemaphoreWait osMutexAcquire
#define osSemaphoreRelease osMutexRelease
uint32_t osSemaphoreGetCount(osSemaphoreId semaphore);
osStatus osSemaphoreDelete(osSemaphoreId semaphore);

/* The first two return whether it was locked before. They do not nest. */
int32_t osKernelLock(void);
int32_t osKernelUnlock(void);
int32_t osKernelRestoreLock(int32_t locks);
#define osThreadSuspendAll() (vTaskSuspendAll(), osOK)
#define osThreadResumeAll() (xTaskResumeAll(), osOK)

#ifdef __cplusplus
}
#endif

#endif
