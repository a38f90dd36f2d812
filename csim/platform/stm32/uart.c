// The HAL's UART, on which nothing is ever received.

#include "stm32.h"

#include <lcdsim_tasks.h>

HAL_StatusTypeDef HAL_UART_Receive(const void *uart, void *bytes, uint16_t count,
                                   uint32_t timeout) {
    (void)uart;
    (void)bytes;
    (void)count;
    lcdsim_do_nothing("HAL_UART_Receive", 1);
    if (timeout == HAL_MAX_DELAY)
        lcdsim_wait(NULL, LCDSIM_NEVER, LCDSIM_WAIT);
    else if (timeout)
        LL_mDelay(timeout);
    return HAL_TIMEOUT;
}
