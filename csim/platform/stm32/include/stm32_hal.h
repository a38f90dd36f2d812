/* The STM32 HAL's GPIO, clock, timer and I2C calls, for lcdsim. The rest get stand-ins. */
#ifndef LCDSIM_STM32_HAL_H
#define LCDSIM_STM32_HAL_H

#ifdef LCDSIM_HAL_SETTINGS
#include LCDSIM_HAL_SETTINGS
#endif

#include <hal_names.h>
#include <stm32_device.h>

#ifdef __cplusplus
extern "C" {
#endif

#define HAL_MAX_DELAY 0xFFFFFFFFU
#define HAL_GPIO_MODULE_ENABLED
#define HAL_I2C_MODULE_ENABLED
#define HAL_TIM_MODULE_ENABLED
#define __HAL_LINKDMA(handle, member, dma) ((void)0)

typedef enum { HAL_OK, HAL_ERROR, HAL_BUSY, HAL_TIMEOUT } HAL_StatusTypeDef;
typedef lcdsim_any RCC_OscInitTypeDef, RCC_ClkInitTypeDef;

typedef struct lcdsim_any_i2c {
    I2C_TypeDef *Instance;
    LCDSIM_ANY_MEMBERS
} I2C_HandleTypeDef;

typedef struct lcdsim_any_timer {
    TIM_TypeDef *Instance;
    LCDSIM_ANY_MEMBERS
} TIM_HandleTypeDef;

typedef struct lcdsim_any_uart {
    USART_TypeDef *Instance;
    LCDSIM_ANY_MEMBERS
} UART_HandleTypeDef;

HAL_StatusTypeDef HAL_Init(void);
HAL_StatusTypeDef HAL_InitTick(uint32_t priority);
#ifndef Error_Handler /* older CubeMX makes it a macro */
void Error_Handler();
#endif

/* GPIO */

typedef enum { GPIO_PIN_RESET, GPIO_PIN_SET } GPIO_PinState;
typedef lcdsim_gpio_settings GPIO_InitTypeDef;

void lcdsim_stm32_clock_port(unsigned port);
void HAL_GPIO_Init(GPIO_TypeDef *port, const GPIO_InitTypeDef *settings);
void HAL_GPIO_DeInit(GPIO_TypeDef *port, uint32_t pins);
void HAL_GPIO_WritePin(GPIO_TypeDef *port, uint16_t pins, GPIO_PinState state);
void HAL_GPIO_TogglePin(GPIO_TypeDef *port, uint16_t pins);
GPIO_PinState HAL_GPIO_ReadPin(const GPIO_TypeDef *port, uint16_t pins);

extern uint32_t lcdsim_stm32_pending_lines;
#define __HAL_GPIO_EXTI_GET_IT(pins) (lcdsim_stm32_pending_lines & (pins))
#define __HAL_GPIO_EXTI_GET_FLAG __HAL_GPIO_EXTI_GET_IT
#define __HAL_GPIO_EXTI_CLEAR_IT(pins) (lcdsim_stm32_pending_lines &= ~(uint32_t)(pins))
#define __HAL_GPIO_EXTI_CLEAR_FLAG __HAL_GPIO_EXTI_CLEAR_IT
void HAL_GPIO_EXTI_IRQHandler(uint16_t pin);
void HAL_GPIO_EXTI_Callback(uint16_t pin);
void HAL_GPIO_EXTI_Rising_Callback(uint16_t pin);
void HAL_GPIO_EXTI_Falling_Callback(uint16_t pin);

/* ADC */

/* `size` is that of the array that the DMA fills, or all ones if the compiler cannot tell. */
HAL_StatusTypeDef lcdsim_stm32_start_adc(void *adc, volatile void *readings, uint32_t count,
                                         size_t size);
HAL_StatusTypeDef lcdsim_stm32_stop_adc(void *adc);
uint32_t HAL_ADC_GetValue(const void *adc);
#define HAL_ADC_Start_IT(adc) lcdsim_stm32_start_adc(adc, NULL, 0, 0)
#define HAL_ADC_Start_DMA(adc, readings, count)                                                    \
    lcdsim_stm32_start_adc(adc, (volatile void *)(readings), count,                                \
                           __builtin_object_size((const void *)(readings), 1))
#define HAL_ADC_Stop_IT lcdsim_stm32_stop_adc
#define HAL_ADC_Stop_DMA lcdsim_stm32_stop_adc

/* RTC */

typedef lcdsim_any RTC_TimeTypeDef, RTC_DateTypeDef;

HAL_StatusTypeDef HAL_RTC_SetTime(const void *rtc, const RTC_TimeTypeDef *time, uint32_t format);
HAL_StatusTypeDef HAL_RTC_SetDate(const void *rtc, const RTC_DateTypeDef *date, uint32_t format);
HAL_StatusTypeDef HAL_RTC_GetTime(const void *rtc, RTC_TimeTypeDef *time, uint32_t format);
HAL_StatusTypeDef HAL_RTC_GetDate(const void *rtc, RTC_DateTypeDef *date, uint32_t format);

/* Clocks and time */

HAL_StatusTypeDef HAL_RCC_OscConfig(const RCC_OscInitTypeDef *settings);
HAL_StatusTypeDef HAL_RCC_ClockConfig(const RCC_ClkInitTypeDef *settings, uint32_t latency);
uint32_t HAL_RCC_GetSysClockFreq(void);
uint32_t HAL_RCC_GetHCLKFreq(void);
uint32_t HAL_RCC_GetPCLK1Freq(void);
uint32_t HAL_RCC_GetPCLK2Freq(void);

extern volatile uint32_t uwTick;
enum { uwTickFreq = 1 };
void HAL_IncTick(void);
void HAL_Delay(uint32_t ms);
uint32_t HAL_GetTick(void);
void HAL_SYSTICK_IRQHandler(void);
int osDelay(uint32_t ticks);
#define HAL_SYSTICK_Config SysTick_Config
#define HAL_SYSTICK_CLKSourceConfig(source)                                                        \
    LCDSIM_SWITCH(SysTick, CTRL, SysTick_CTRL_CLKSOURCE, source)
#define HAL_NVIC_EnableIRQ NVIC_EnableIRQ
#define HAL_NVIC_DisableIRQ NVIC_DisableIRQ

/* Timers. A handle with no Instance is given a timer of its own. */

HAL_StatusTypeDef HAL_TIM_Base_Init(TIM_HandleTypeDef *timer);
HAL_StatusTypeDef HAL_TIM_Base_Start(TIM_HandleTypeDef *timer);
HAL_StatusTypeDef HAL_TIM_Base_Start_IT(TIM_HandleTypeDef *timer);
HAL_StatusTypeDef HAL_TIM_Base_Stop(TIM_HandleTypeDef *timer);
HAL_StatusTypeDef HAL_TIM_Base_Stop_IT(TIM_HandleTypeDef *timer);
void HAL_TIM_IRQHandler(TIM_HandleTypeDef *timer);
void HAL_TIM_PeriodElapsedCallback(TIM_HandleTypeDef *timer);
void lcdsim_stm32_capture_with(const TIM_TypeDef *timer, uint32_t channel);
HAL_StatusTypeDef HAL_TIM_GenerateEvent(TIM_HandleTypeDef *timer, uint32_t events);
HAL_StatusTypeDef HAL_TIM_OnePulse_Init(TIM_HandleTypeDef *timer, uint32_t mode);
TIM_TypeDef *lcdsim_stm32_timer(TIM_HandleTypeDef *timer);
HAL_StatusTypeDef lcdsim_stm32_enable_timer_interrupts(TIM_HandleTypeDef *timer, uint32_t sources);

#define LCDSIM_TIMER_GET(timer, name) lcdsim_load(LCDSIM_AT(lcdsim_stm32_timer(timer), name))
#define LCDSIM_TIMER_SET(timer, name, value)                                                       \
    lcdsim_store(LCDSIM_AT(lcdsim_stm32_timer(timer), name), value)
#define __HAL_TIM_GET_COUNTER(timer) LCDSIM_TIMER_GET(timer, CNT)
#define __HAL_TIM_SET_COUNTER(timer, value) LCDSIM_TIMER_SET(timer, CNT, value)
#define __HAL_TIM_GetCounter __HAL_TIM_GET_COUNTER
#define __HAL_TIM_SetCounter __HAL_TIM_SET_COUNTER
#define __HAL_TIM_GET_AUTORELOAD(timer) LCDSIM_TIMER_GET(timer, ARR)
#define __HAL_TIM_SET_AUTORELOAD(timer, value) LCDSIM_TIMER_SET(timer, ARR, value)
#define __HAL_TIM_SET_PRESCALER(timer, value) LCDSIM_TIMER_SET(timer, PSC, value)
#define __HAL_TIM_GetAutoreload __HAL_TIM_GET_AUTORELOAD
#define __HAL_TIM_SetAutoreload __HAL_TIM_SET_AUTORELOAD
#define __HAL_TIM_PRESCALER __HAL_TIM_SET_PRESCALER
#define __HAL_TIM_URS_ENABLE(timer) LCDSIM_SWITCH(lcdsim_stm32_timer(timer), CR1, TIM_CR1_URS, 1)
#define __HAL_TIM_URS_DISABLE(timer) LCDSIM_SWITCH(lcdsim_stm32_timer(timer), CR1, TIM_CR1_URS, 0)
#define __HAL_TIM_ENABLE_IT lcdsim_stm32_enable_timer_interrupts
#define __HAL_TIM_DISABLE_IT(timer, sources)                                                       \
    LCDSIM_SWITCH(lcdsim_stm32_timer(timer), DIER, sources, 0)
#define __HAL_TIM_GET_IT_SOURCE(timer, source)                                                     \
    ((LCDSIM_TIMER_GET(timer, DIER) & (source)) == (source))
#define __HAL_TIM_GET_FLAG(timer, flag) ((LCDSIM_TIMER_GET(timer, SR) & (flag)) == (flag))
#define __HAL_TIM_CLEAR_FLAG(timer, flag) LCDSIM_TIMER_SET(timer, SR, ~(flag))
#define __HAL_TIM_CLEAR_IT __HAL_TIM_CLEAR_FLAG
#define __HAL_TIM_ENABLE HAL_TIM_Base_Start
#define __HAL_TIM_DISABLE HAL_TIM_Base_Stop
#define HAL_TIM_PWM_Init HAL_TIM_Base_Init
#define HAL_TIM_Encoder_Init(timer, settings)                                                      \
    (HAL_TIM_Base_Init(timer), LCDSIM_TIMER_SET(timer, SMCR, 3), HAL_OK)
#define HAL_TIM_PWM_Start(timer, channel) HAL_TIM_Base_Start(timer)
#define HAL_TIM_OC_Start_IT(timer, channel)                                                        \
    (lcdsim_cannot_raise("a timer's CCxIE"), HAL_TIM_Base_Start(timer))
#define HAL_TIM_IC_Init HAL_TIM_Base_Init
#define HAL_TIM_IC_ConfigChannel(timer, settings, channel)                                         \
    (lcdsim_stm32_capture_with(lcdsim_stm32_timer(timer), channel), HAL_OK)
#define HAL_TIM_IC_Start(timer, channel)                                                           \
    ((void)HAL_TIM_IC_ConfigChannel(timer, 0, channel), HAL_TIM_Base_Start(timer))
#define HAL_TIM_IC_Start_IT HAL_TIM_IC_Start

HAL_StatusTypeDef HAL_UART_Receive(const void *uart, void *bytes, uint16_t count, uint32_t timeout);
HAL_StatusTypeDef HAL_UART_Receive_IT(void *uart, void *bytes, uint16_t count);

/* I2C. As in the HAL, addresses are shifted left by one. */

typedef enum { HAL_I2C_STATE_READY = 0x20, HAL_I2C_STATE_BUSY_TX } HAL_I2C_StateTypeDef;

HAL_StatusTypeDef HAL_I2C_Init(I2C_HandleTypeDef *bus);
HAL_I2C_StateTypeDef HAL_I2C_GetState(const I2C_HandleTypeDef *bus);
HAL_StatusTypeDef HAL_I2C_IsDeviceReady(I2C_HandleTypeDef *bus, uint16_t address, uint32_t trials,
                                        uint32_t timeout);
HAL_StatusTypeDef HAL_I2C_Master_Transmit(I2C_HandleTypeDef *bus, uint16_t address,
                                          const uint8_t *bytes, uint16_t count, uint32_t timeout);
HAL_StatusTypeDef HAL_SPI_Transmit(const void *bus, const void *bytes, uint16_t count,
                                   uint32_t timeout);
HAL_StatusTypeDef HAL_I2C_Master_Receive(I2C_HandleTypeDef *bus, uint16_t address, uint8_t *bytes,
                                         uint16_t count, uint32_t timeout);
HAL_StatusTypeDef HAL_I2C_Mem_Write(I2C_HandleTypeDef *bus, uint16_t address, uint16_t place,
                                    uint16_t place_size, const uint8_t *bytes, uint16_t count,
                                    uint32_t timeout);
HAL_StatusTypeDef HAL_I2C_Mem_Read(I2C_HandleTypeDef *bus, uint16_t address, uint16_t place,
                                   uint16_t place_size, uint8_t *bytes, uint16_t count,
                                   uint32_t timeout);
HAL_StatusTypeDef HAL_I2C_Master_Transmit_DMA(I2C_HandleTypeDef *bus, uint16_t address,
                                              const uint8_t *bytes, uint16_t count);
#define HAL_I2C_Master_Transmit_IT HAL_I2C_Master_Transmit_DMA
HAL_StatusTypeDef HAL_I2C_Master_Receive_DMA(I2C_HandleTypeDef *bus, uint16_t address,
                                             uint8_t *bytes, uint16_t count);
#define HAL_I2C_Master_Receive_IT HAL_I2C_Master_Receive_DMA
HAL_StatusTypeDef HAL_I2C_Mem_Write_DMA(I2C_HandleTypeDef *bus, uint16_t address, uint16_t place,
                                        uint16_t place_size, const uint8_t *bytes, uint16_t count);
#define HAL_I2C_Mem_Write_IT HAL_I2C_Mem_Write_DMA
HAL_StatusTypeDef HAL_I2C_Mem_Read_DMA(I2C_HandleTypeDef *bus, uint16_t address, uint16_t place,
                                       uint16_t place_size, uint8_t *bytes, uint16_t count);
#define HAL_I2C_Mem_Read_IT HAL_I2C_Mem_Read_DMA
void HAL_I2C_MemTxCpltCallback(I2C_HandleTypeDef *bus);
void HAL_I2C_MemRxCpltCallback(I2C_HandleTypeDef *bus);
void HAL_I2C_MasterTxCpltCallback(I2C_HandleTypeDef *bus);
void HAL_I2C_MasterRxCpltCallback(I2C_HandleTypeDef *bus);
void HAL_I2C_ErrorCallback(I2C_HandleTypeDef *bus);

#ifdef __cplusplus
}
#endif

#endif
