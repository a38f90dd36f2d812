/* The Standard Peripheral Library's and the LL drivers' GPIO and timer calls, for lcdsim. */
#ifndef LCDSIM_STM32_SPL_H
#define LCDSIM_STM32_SPL_H

#include <spl_names.h>
#include <stm32_device.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef uint8_t u8;
typedef uint16_t u16;
typedef uint32_t u32;
typedef int8_t s8;
typedef int16_t s16;
typedef int32_t s32;
typedef volatile uint8_t vu8;
typedef volatile uint16_t vu16;
typedef volatile uint32_t vu32;
typedef const uint8_t uc8;
typedef int BitAction, GPIOMode_TypeDef, GPIOSpeed_TypeDef;
typedef enum { ERROR, SUCCESS } ErrorStatus;
typedef lcdsim_gpio_settings GPIO_InitTypeDef, LL_GPIO_InitTypeDef;

/* GPIO. The SPL's are calls, and the LL's single accesses. */

void lcdsim_stm32_set_mode(const GPIO_TypeDef *port, uint32_t pins, uint32_t mode);
void lcdsim_stm32_set_pull(const GPIO_TypeDef *port, uint32_t pins, uint32_t pull);
void lcdsim_stm32_clock_ports(uint32_t units, uint32_t of_port_a, int on);

void GPIO_Init(GPIO_TypeDef *port, const GPIO_InitTypeDef *settings);
void GPIO_WriteBit(GPIO_TypeDef *port, uint16_t pins, BitAction level);
void GPIO_Write(GPIO_TypeDef *port, uint16_t levels);
void GPIO_PinRemapConfig(uint32_t remap, int on);
void GPIO_DeInit(GPIO_TypeDef *port);
#define LL_GPIO_DeInit GPIO_DeInit
#define GPIO_StructInit(settings) (*(settings) = (GPIO_InitTypeDef){0})
#define GPIO_SetBits(port, pins) GPIO_WriteBit(port, pins, Bit_SET)
#define GPIO_ResetBits(port, pins) GPIO_WriteBit(port, pins, Bit_RESET)
#define GPIO_ToggleBits(port, pins) GPIO_Write(port, GPIO_ReadOutputData(port) ^ (pins))
#define GPIO_ReadInputData(port) ((uint16_t)LCDSIM_GET(port, IDR))
#define GPIO_ReadOutputData(port) ((uint16_t)LCDSIM_GET(port, ODR))
uint8_t GPIO_ReadInputDataBit(const GPIO_TypeDef *port, uint16_t pins);
#define GPIO_ReadOutputDataBit(port, pins) ((GPIO_ReadOutputData(port) & (pins)) != 0)
#define RCC_APB1PeriphClockCmd lcdsim_stm32_clock_units
#define LL_APB1_GRP1_EnableClock(units) lcdsim_stm32_clock_units(units, 1)
#define RCC_APB2PeriphClockCmd(units, on) lcdsim_stm32_clock_ports(units, RCC_APB2Periph_GPIOA, on)
#define RCC_AHB1PeriphClockCmd(units, on) lcdsim_stm32_clock_ports(units, RCC_AHB1Periph_GPIOA, on)
#define RCC_AHBPeriphClockCmd(units, on) lcdsim_stm32_clock_ports(units, RCC_AHBPeriph_GPIOA, on)

ErrorStatus LL_GPIO_Init(GPIO_TypeDef *port, const LL_GPIO_InitTypeDef *settings);
#define LL_GPIO_StructInit GPIO_StructInit
#define LL_GPIO_SetPinMode lcdsim_stm32_set_mode
#define LL_GPIO_SetPinPull lcdsim_stm32_set_pull
void LL_GPIO_SetPinOutputType(const GPIO_TypeDef *port, uint32_t pins, uint32_t type);
#define LL_GPIO_SetOutputPin(port, pins) LCDSIM_SET(port, BSRR, pins)
#define LL_GPIO_ResetOutputPin(port, pins) LCDSIM_SET(port, BSRR, (uint32_t)(pins) << 16)
#define LL_GPIO_WriteOutputPort(port, levels) LCDSIM_SET(port, ODR, levels)
#define LL_GPIO_TogglePin(port, pins) LCDSIM_SET(port, ODR, LCDSIM_GET(port, ODR) ^ (pins))
#define LL_GPIO_ReadInputPort GPIO_ReadInputData
#define LL_GPIO_ReadOutputPort GPIO_ReadOutputData
#define LL_GPIO_IsInputPinSet GPIO_ReadInputDataBit
#define LL_GPIO_IsOutputPinSet GPIO_ReadOutputDataBit

/* Clocks and time */

typedef struct {
    uint32_t SYSCLK_Frequency, HCLK_Frequency, PCLK1_Frequency, PCLK2_Frequency;
} RCC_ClocksTypeDef;

void RCC_DeInit(void);
void RCC_SYSCLKConfig(uint32_t source);
void RCC_GetClocksFreq(RCC_ClocksTypeDef *clocks);
#define RCC_GetSYSCLKSource() 0x08
void RCC_HCLKConfig(uint32_t divider);
#define RCC_PCLK1Config LL_RCC_SetAPB1Prescaler
#define RCC_PCLK2Config LL_RCC_SetAPB2Prescaler
#define SysTick_CLKSourceConfig(source)                                                            \
    LCDSIM_SWITCH(SysTick, CTRL, SysTick_CTRL_CLKSOURCE, (source) == SysTick_CLKSource_HCLK)
#define LL_SYSTICK_SetClkSource SysTick_CLKSourceConfig

void LL_mDelay(uint32_t ms);
void LL_SetSystemCoreClock(uint32_t hz);
void LL_RCC_SetAPB1Prescaler(uint32_t divider);
void LL_RCC_SetAPB2Prescaler(uint32_t divider);
#define LL_InitTick(hz, ticks)                                                                     \
    (LCDSIM_SET(SysTick, LOAD, (hz) / (ticks)-1), LCDSIM_SET(SysTick, VAL, 0),                     \
     LCDSIM_SET(SysTick, CTRL, 5))
#define LL_Init1msTick(hz) LL_InitTick(hz, 1000)
#define LL_SYSTICK_DisableIT() LCDSIM_SWITCH(SysTick, CTRL, SysTick_CTRL_TICKINT, 0)
#define LL_SYSTICK_EnableIT() LCDSIM_SWITCH(SysTick, CTRL, SysTick_CTRL_TICKINT, 1)
#define LL_SYSTICK_IsActiveCounterFlag()                                                           \
    (LCDSIM_GET(SysTick, CTRL) >> SysTick_CTRL_COUNTFLAG_Pos & 1)

typedef struct {
    uint32_t NVIC_IRQChannel, NVIC_IRQChannelCmd, NVIC_IRQChannelPreemptionPriority,
        NVIC_IRQChannelSubPriority, NVIC_IRQChannelPriority;
} NVIC_InitTypeDef;

#define NVIC_Init(settings)                                                                        \
    ((settings)->NVIC_IRQChannelCmd ? NVIC_EnableIRQ                                               \
                                    : NVIC_DisableIRQ)((int)(settings)->NVIC_IRQChannel)

/* Timers */

typedef struct {
    uint32_t TIM_Prescaler, TIM_CounterMode, TIM_Period, TIM_ClockDivision, TIM_RepetitionCounter;
} TIM_TimeBaseInitTypeDef;

typedef struct {
    uint32_t Prescaler, CounterMode, Autoreload, ClockDivision, RepetitionCounter;
} LL_TIM_InitTypeDef;

void lcdsim_stm32_set_timer(const TIM_TypeDef *timer, uint32_t prescaler, uint32_t mode,
                            uint32_t period);
void lcdsim_stm32_capture_with(const TIM_TypeDef *timer, uint32_t channel);
#define TIM_ICInit(timer, settings) lcdsim_stm32_capture_with(timer, (settings)->TIM_Channel)
#define TIM_EncoderInterfaceConfig(timer, ...) lcdsim_store(LCDSIM_AT(timer, SMCR), 3)
#define TIM_TimeBaseInit(timer, settings)                                                          \
    lcdsim_stm32_set_timer(timer, (settings)->TIM_Prescaler, (settings)->TIM_CounterMode,          \
                           (settings)->TIM_Period)
#define TIM_TimeBaseStructInit(settings)                                                           \
    (*(settings) = (TIM_TimeBaseInitTypeDef){0, 0, 0xFFFF, 0, 0})
#define TIM_Cmd(timer, on) LCDSIM_SWITCH(timer, CR1, TIM_CR1_CEN, on)
#define TIM_ARRPreloadConfig(timer, on) LCDSIM_SWITCH(timer, CR1, TIM_CR1_ARPE, on)
#define TIM_SetCounter(timer, value) LCDSIM_SET(timer, CNT, value)
#define TIM_GetCounter(timer) LCDSIM_GET(timer, CNT)
#define TIM_SetAutoreload(timer, value) LCDSIM_SET(timer, ARR, value)
#define TIM_GetPrescaler(timer) LCDSIM_GET(timer, PSC)
#define TIM_PrescalerConfig(timer, value, at_once)                                                 \
    (LCDSIM_SET(timer, PSC, value), LCDSIM_SET(timer, EGR, at_once))
#define TIM_GenerateEvent(timer, events) LCDSIM_SET(timer, EGR, events)
#define TIM_SelectOnePulseMode(timer, single) LCDSIM_SWITCH(timer, CR1, TIM_CR1_OPM, single)
#define TIM_UpdateRequestConfig(timer, by_count) LCDSIM_SWITCH(timer, CR1, TIM_CR1_URS, by_count)
#define TIM_CounterModeConfig(timer, mode)                                                         \
    LCDSIM_SET(timer, CR1, (LCDSIM_GET(timer, CR1) & ~(TIM_CR1_DIR | TIM_CR1_CMS)) | (mode))
#define TIM_ETRClockMode2Config(timer, ...) LCDSIM_SWITCH(timer, SMCR, TIM_SMCR_ECE, 1)
#define TIM_ETRClockMode1Config(timer, ...) LCDSIM_SWITCH(timer, SMCR, TIM_SMCR_SMS, 1)
#define TIM_TIxExternalClockConfig TIM_ETRClockMode1Config
#define TIM_ITConfig(timer, sources, on) LCDSIM_SWITCH(timer, DIER, sources, on)
#define TIM_GetFlagStatus(timer, flag) ((LCDSIM_GET(timer, SR) & (flag)) != 0)
#define TIM_ClearFlag(timer, flag) LCDSIM_SET(timer, SR, ~(uint32_t)(flag))
#define TIM_GetITStatus TIM_GetFlagStatus
#define TIM_ClearITPendingBit TIM_ClearFlag

#define LL_TIM_Init(timer, settings)                                                               \
    lcdsim_stm32_set_timer(timer, (settings)->Prescaler, (settings)->CounterMode,                  \
                           (settings)->Autoreload)
#define LL_TIM_EnableCounter(timer) TIM_Cmd(timer, 1)
#define LL_TIM_DisableCounter(timer) TIM_Cmd(timer, 0)
#define LL_TIM_EnableARRPreload(timer) TIM_ARRPreloadConfig(timer, 1)
#define LL_TIM_DisableARRPreload(timer) TIM_ARRPreloadConfig(timer, 0)
#define LL_TIM_SetCounter TIM_SetCounter
#define LL_TIM_GetCounter TIM_GetCounter
#define LL_TIM_SetAutoReload TIM_SetAutoreload
#define LL_TIM_SetPrescaler(timer, value) LCDSIM_SET(timer, PSC, value)
#define LL_TIM_GenerateEvent_UPDATE(timer) LCDSIM_SET(timer, EGR, TIM_EGR_UG)
#define LL_TIM_GetPrescaler TIM_GetPrescaler
#define LL_TIM_GetAutoReload(timer) LCDSIM_GET(timer, ARR)
#define LL_TIM_SetOnePulseMode TIM_SelectOnePulseMode
#define LL_TIM_SetUpdateSource TIM_UpdateRequestConfig
#define LL_TIM_SetCounterMode TIM_CounterModeConfig
#define LL_TIM_IsEnabledCounter(timer) (LCDSIM_GET(timer, CR1) & TIM_CR1_CEN)
#define LL_TIM_StructInit(settings) (*(settings) = (LL_TIM_InitTypeDef){0, 0, 0xFFFFFFFF, 0, 0})
#define __LL_TIM_CALC_PSC(hz, wanted_hz)                                                           \
    ((hz) < (wanted_hz) ? 0 : ((hz) + (wanted_hz) / 2) / (wanted_hz)-1)
#define __LL_TIM_CALC_ARR(hz, prescaler, wanted_hz)                                                \
    ((hz) / ((prescaler) + 1) < (wanted_hz) ? 0 : (hz) / ((prescaler) + 1) / (wanted_hz)-1)
#define LL_TIM_DisableIT_UPDATE(timer) TIM_ITConfig(timer, TIM_IT_Update, 0)
#define LL_TIM_EnableIT_UPDATE(timer) TIM_ITConfig(timer, TIM_IT_Update, 1)
#define LL_TIM_IsActiveFlag_UPDATE(timer) TIM_GetFlagStatus(timer, TIM_FLAG_Update)
#define LL_TIM_ClearFlag_UPDATE(timer) TIM_ClearFlag(timer, TIM_FLAG_Update)

#include <stm32_i2c_calls.h>

#ifdef __cplusplus
}
#endif

#endif
