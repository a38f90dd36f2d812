/* An STM32's registers at their real addresses, for lcdsim. */
#ifndef LCDSIM_STM32_DEVICE_H
#define LCDSIM_STM32_DEVICE_H

#include <core_cm4.h>
#include <lcdsim_any.h>
#include <stm32_names.h>

#if !defined(HSE_VALUE) && defined(LCDSIM_HSE_VALUE)
#define HSE_VALUE LCDSIM_HSE_VALUE
#endif
#ifdef HSE_VALUE
/* NOLINTNEXTLINE(misc-definitions-in-headers): it carries the value to the library */
__attribute__((weak)) uint32_t lcdsim_stm32_crystal_hz = HSE_VALUE;
#else
#define HSE_VALUE 8000000U
#endif

#ifdef LCDSIM_PRIORITIES
/* NOLINTNEXTLINE(misc-definitions-in-headers): likewise */
__attribute__((weak)) const char *lcdsim_stm32_priorities = LCDSIM_PRIORITIES;
#endif
#ifdef LCDSIM_HAL_START
/* NOLINTNEXTLINE(misc-definitions-in-headers): likewise */
__attribute__((weak)) const char *lcdsim_stm32_hal_start = LCDSIM_HAL_START;
#endif

/* Those on APB1, by their bits in RCC. */
void lcdsim_stm32_clock_units(uint32_t units, int on);

typedef enum { RESET, SET } FlagStatus, ITStatus;
typedef enum { DISABLE, ENABLE } FunctionalState;
typedef int IRQn_Type;

#define UNUSED(name) ((void)(name))
#define assert_param(condition) ((void)0)
#define SET_BIT(name, bits) ((name) |= (bits))
#define CLEAR_BIT(name, bits) ((name) &= ~(bits))
#define READ_BIT(name, bits) ((name) & (bits))
#define CLEAR_REG(name) ((name) = 0)
#define WRITE_REG(name, value) ((name) = (value))
#define READ_REG(name) (name)
#define MODIFY_REG(name, cleared, set) ((name) = ((name) & ~(cleared)) | (set))

typedef struct {
#ifdef LCDSIM_STM32F1
    __IO uint32_t CRL, CRH, IDR, ODR, BSRR, BRR, LCKR;
#else
    __IO uint32_t MODER, OTYPER, OSPEEDR, PUPDR, IDR, ODR;
    union {
        __IO uint32_t BSRR;
        struct {
            __IO uint16_t BSRRL, BSRRH;
        };
    };
    __IO uint32_t LCKR, AFR[2], BRR;
#endif
} GPIO_TypeDef;

typedef struct {
#if defined(STM32L0)
    __IO uint32_t CR, ICSCR, CRRCR, CFGR, CIER, CIFR, CICR, IOPRSTR, AHBRSTR, APB2RSTR, APB1RSTR,
        IOPENR, AHBENR, APB2ENR, APB1ENR, IOPSMENR, AHBSMENR, APB2SMENR, APB1SMENR, CCIPR, CSR;
#elif defined(STM32L1)
    __IO uint32_t CR, ICSCR, CFGR, CIR, AHBRSTR, APB2RSTR, APB1RSTR, AHBENR, APB2ENR, APB1ENR,
        AHBLPENR, APB2LPENR, APB1LPENR, CSR;
#elif defined(LCDSIM_STM32F1) || defined(LCDSIM_STM32F0)
    __IO uint32_t CR, CFGR, CIR, APB2RSTR, APB1RSTR, AHBENR, APB2ENR, APB1ENR, BDCR, CSR, AHBRSTR,
        CFGR2, CFGR3, CR2;
#elif defined(LCDSIM_STM32L4)
    __IO uint32_t CR, ICSCR, CFGR, PLLCFGR, PLLSAI1CFGR, PLLSAI2CFGR, CIER, CIFR, CICR, RESERVED0,
        AHB1RSTR, AHB2RSTR, AHB3RSTR, RESERVED4, APB1RSTR1, APB1RSTR2, APB2RSTR, RESERVED5, AHB1ENR,
        AHB2ENR, AHB3ENR, RESERVED1, APB1ENR1, APB1ENR2, APB2ENR, RESERVED2[9], CCIPR, RESERVED3,
        BDCR, CSR;
#elif defined(LCDSIM_STM32G0)
    __IO uint32_t CR, ICSCR, CFGR, PLLCFGR, RESERVED0[2], CIER, CIFR, CICR, IOPRSTR, AHBRSTR,
        APBRSTR1, APBRSTR2, IOPENR, AHBENR, APBENR1, APBENR2, RESERVED1[4], CCIPR, RESERVED2, BDCR,
        CSR;
#else
    __IO uint32_t CR, PLLCFGR, CFGR, CIR, AHB1RSTR, AHB2RSTR, AHB3RSTR, RESERVED0, APB1RSTR,
        APB2RSTR, RESERVED1[2], AHB1ENR, AHB2ENR, AHB3ENR, RESERVED2, APB1ENR, APB2ENR,
        RESERVED3[10], BDCR, CSR, RESERVED4[2], SSCGR, PLLI2SCFGR, PLLSAICFGR, DCKCFGR;
#endif
} RCC_TypeDef;

typedef struct {
    __IO uint32_t CR1, CR2, SMCR, DIER, SR, EGR, CCMR1, CCMR2, CCER, CNT, PSC, ARR, RCR, CCR1, CCR2,
        CCR3, CCR4, BDTR, DCR, DMAR;
} TIM_TypeDef;

#if defined(LCDSIM_STM32F1) || defined(LCDSIM_STM32F4)
typedef struct {
    __IO uint32_t CR1, CR2, OAR1, OAR2, DR, SR1, SR2, CCR, TRISE;
} I2C_TypeDef;

typedef struct {
    __IO uint32_t SR, DR, BRR, CR1, CR2, CR3, GTPR;
} USART_TypeDef;
#else
typedef struct {
    __IO uint32_t CR1, CR2, OAR1, OAR2, TIMINGR, TIMEOUTR, ISR, ICR, PECR, RXDR, TXDR;
} I2C_TypeDef;

typedef struct {
    __IO uint32_t CR1, CR2, CR3, BRR, GTPR, RTOR, RQR, ISR, ICR, RDR, TDR;
} USART_TypeDef;
#endif

typedef struct {
    __IO uint32_t ACR, KEYR, OPTKEYR, SR, CR, AR;
} FLASH_TypeDef;

typedef struct {
    __IO uint32_t EVCR, MAPR, EXTICR[4];
} AFIO_TypeDef;

/* The HAL's and the LL's members, and then the SPL's. */
typedef struct {
    uint32_t Pin, Mode, Pull, Speed, Alternate, OutputType;
    uint32_t GPIO_Pin, GPIO_Mode, GPIO_Speed, GPIO_OType, GPIO_PuPd;
} lcdsim_gpio_settings;

/* For a platform's call, the address of one of a peripheral's registers. */
#define LCDSIM_AT(unit, name) ((uint32_t)(uintptr_t) & (unit)->name)
#define LCDSIM_GET(unit, name) lcdsim_load(LCDSIM_AT(unit, name))
#define LCDSIM_SET(unit, name, value) lcdsim_store(LCDSIM_AT(unit, name), value)
#define LCDSIM_SWITCH(unit, name, bits, on)                                                        \
    LCDSIM_SET(unit, name,                                                                         \
               (on) ? LCDSIM_GET(unit, name) | (bits)                                              \
                    : LCDSIM_GET(unit, name) & ~(uint32_t)(bits))

/* For a call that changes the clock in a way that is not followed. The clock becomes a guess. */
#ifdef __cplusplus
extern "C"
#endif
    void
    lcdsim_stm32_lose_clock(void);

#ifdef LCDSIM_HAL
#include <stm32_hal.h>
#endif
#ifdef LCDSIM_SPL
#include <stm32_spl.h>
#endif

#endif
