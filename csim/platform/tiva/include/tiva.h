/* A Tiva's registers, under TI's names and under CMSIS's, and TivaWare's calls, for lcdsim. */
#ifndef LCDSIM_TIVA_H
#define LCDSIM_TIVA_H

#include <core_cm4.h>
#include <tiva_names.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct {
    __IO uint32_t DATA_Bits[255], DATA, DIR, IS, IBE, IEV, IM, RIS, MIS, ICR, AFSEL, RESERVED[55];
    __IO uint32_t DR2R, DR4R, DR8R, ODR, PUR, PDR, SLR, DEN, LOCK, CR, AMSEL, PCTL;
} GPIOA_Type;

typedef struct {
    __IO uint32_t RESERVED0[20], RIS, IMC, MISC, RESC, RCC, RESERVED1[2], GPIOHBCTL, RCC2,
        RESERVED2[35], RCGC0, RCGC1, RCGC2, RESERVED3[317];
    __IO uint32_t RCGCWD, RCGCTIMER, RCGCGPIO, RCGCDMA, RESERVED4, RCGCHIB, RCGCUART, RCGCSSI,
        RCGCI2C, RESERVED5[5], RCGCADC, RCGCACMP, RCGCPWM, RCGCQEI, RESERVED6[4], RCGCEEPROM,
        RCGCWTIMER, RESERVED7[232];
    __IO uint32_t PRWD, PRTIMER, PRGPIO;
} SYSCTL_Type;

typedef struct {
    __IO uint32_t CFG, TAMR, TBMR, CTL, SYNC, RESERVED, IMR, RIS, MIS, ICR, TAILR, TBILR, TAMATCHR,
        TBMATCHR, TAPR, TBPR, TAPMR, TBPMR, TAR, TBR, TAV, TBV;
} TIMER0_Type;

typedef struct {
    __IO uint32_t MSA, MCS, MDR, MTPR, MIMR, MRIS, MMIS, MICR, MCR;
} I2C0_Type;

typedef struct {
    __IO uint32_t ACTSS, RIS, IM, ISC, OSTAT, EMUX, USTAT, TSSEL, SSPRI, SPC, PSSI, RESERVED0, SAC,
        DCISC, CTL, RESERVED1;
    __IO uint32_t SSMUX0, SSCTL0, SSFIFO0, SSFSTAT0, SSOP0, SSDC0, SSEMUX0, SSTSH0;
    __IO uint32_t SSMUX1, SSCTL1, SSFIFO1, SSFSTAT1, SSOP1, SSDC1, SSEMUX1, SSTSH1;
    __IO uint32_t SSMUX2, SSCTL2, SSFIFO2, SSFSTAT2, SSOP2, SSDC2, SSEMUX2, SSTSH2;
    __IO uint32_t SSMUX3, SSCTL3, SSFIFO3, SSFSTAT3, SSOP3, SSDC3, SSEMUX3, SSTSH3;
    __IO uint32_t RESERVED2[960], PP, PC, CC;
} ADC0_Type;

typedef struct {
    __IO uint32_t DR, RSR, RESERVED0[4], FR, RESERVED1, ILPR, IBRD, FBRD, LCRH, CTL, IFLS, IM, RIS,
        MIS, ICR, DMACTL, RESERVED2[989], PP, RESERVED3, CC;
} UART0_Type;

#define LCDSIM_UNIT(type, base) ((type *)(uintptr_t)(base))
#define GPIOA LCDSIM_UNIT(GPIOA_Type, GPIO_PORTA_BASE)
#define GPIOB LCDSIM_UNIT(GPIOA_Type, GPIO_PORTB_BASE)
#define GPIOC LCDSIM_UNIT(GPIOA_Type, GPIO_PORTC_BASE)
#define GPIOD LCDSIM_UNIT(GPIOA_Type, GPIO_PORTD_BASE)
#define GPIOE LCDSIM_UNIT(GPIOA_Type, GPIO_PORTE_BASE)
#define GPIOF LCDSIM_UNIT(GPIOA_Type, GPIO_PORTF_BASE)
#define SYSCTL LCDSIM_UNIT(SYSCTL_Type, SYSCTL_BASE)

#ifdef LCDSIM_DRIVERLIB
void SysCtlClockSet(uint32_t settings);
uint32_t SysCtlClockFreqSet(uint32_t settings, uint32_t hz);
uint32_t SysCtlClockGet(void);
void SysCtlPeripheralEnable(uint32_t unit);
#define SysCtlPeripheralReady(unit) 1
#define SysCtlSleep() lcdsim_sleep()
#define SysCtlDelay(passes) lcdsim_cycles(3 * (uint64_t)(uint32_t)(passes))

#define LCDSIM_SWITCH(address, bits, on)                                                           \
    lcdsim_store(address,                                                                          \
                 (on) ? lcdsim_load(address) | (bits) : lcdsim_load(address) & ~(uint32_t)(bits))
void GPIODirModeSet(uint32_t port, uint8_t pins, uint32_t output);
void GPIOPinWrite(uint32_t port, uint8_t pins, uint8_t levels);
#define GPIOPinRead(port, pins) ((int32_t)lcdsim_load((port) + 4 * (uint8_t)(pins)))
void GPIOPinTypeI2C(uint32_t port, uint8_t pins);
#define GPIOPinTypeI2CSCL GPIOPinTypeI2C
#define GPIOPinTypeGPIOOutput(port, pins) GPIODirModeSet(port, pins, 1)
#define GPIOPinTypeGPIOInput(port, pins) GPIODirModeSet(port, pins, 0)
void GPIOPadConfigSet(uint32_t port, uint8_t pins, uint32_t strength, uint32_t type);

void GPIOIntRegister(uint32_t port, void (*handler)(void));
void GPIOIntTypeSet(uint32_t port, uint8_t pins, uint32_t type);
#define GPIOIntEnable(port, pins) LCDSIM_SWITCH((port) + 0x410, pins, 1)
#define GPIOIntDisable(port, pins) LCDSIM_SWITCH((port) + 0x410, pins, 0)
#define GPIOIntStatus(port, masked) lcdsim_load((port) + ((masked) ? 0x418 : 0x414))
#define GPIOIntClear(port, pins) lcdsim_store((port) + 0x41C, pins)

#define SysTickPeriodSet(ticks) lcdsim_store(0xE000E014, (ticks)-1)
#define SysTickValueGet() lcdsim_load(0xE000E018)
#define SysTickEnable() LCDSIM_SWITCH(0xE000E010, SysTick_CTRL_ENABLE | SysTick_CTRL_CLKSOURCE, 1)
#define SysTickDisable() LCDSIM_SWITCH(0xE000E010, SysTick_CTRL_ENABLE, 0)
#define SysTickIntEnable() LCDSIM_SWITCH(0xE000E010, SysTick_CTRL_TICKINT, 1)
#define SysTickIntDisable() LCDSIM_SWITCH(0xE000E010, SysTick_CTRL_TICKINT, 0)
#define SysTickIntRegister(handler) (lcdsim_set_handler(FAULT_SYSTICK, handler), SysTickIntEnable())
#define IntMasterEnable() lcdsim_allow_interrupts(1)
#define IntMasterDisable() lcdsim_allow_interrupts(0)
#define IntEnable(vector) NVIC_EnableIRQ((vector)-16)
#define IntDisable(vector) NVIC_DisableIRQ((vector)-16)
#define IntRegister lcdsim_set_handler
void lcdsim_set_handler(unsigned vector, void (*handler)(void));
void lcdsim_tiva_register_handler(unsigned vector, void (*handler)(void));

void TimerIntRegister(uint32_t timer, uint32_t which, void (*handler)(void));
void TimerConfigure(uint32_t timer, uint32_t settings);
void lcdsim_tiva_set_halves(uint32_t address_of_a, uint32_t which, uint32_t value);
#define TimerLoadSet(timer, half, value) lcdsim_tiva_set_halves((timer) + 0x28, half, value)
#define TimerPrescaleSet(timer, half, value) lcdsim_tiva_set_halves((timer) + 0x38, half, value)
#define TimerValueGet(timer, half) lcdsim_load((timer) + ((half) == TIMER_A ? 0x48 : 0x4C))
#define TimerEnable(timer, half) LCDSIM_SWITCH((timer) + 0x0C, (half)&0x101, 1)
#define TimerDisable(timer, half) LCDSIM_SWITCH((timer) + 0x0C, (half)&0x101, 0)
#define TimerIntDisable(timer, sources) LCDSIM_SWITCH((timer) + 0x18, sources, 0)
#define TimerIntEnable(timer, sources) LCDSIM_SWITCH((timer) + 0x18, sources, 1)
#define TimerIntStatus(timer, masked) lcdsim_load((timer) + ((masked) ? 0x20 : 0x1C))
#define TimerIntClear(timer, sources) lcdsim_store((timer) + 0x24, sources)
#define TimerControlTrigger(timer, half, on) LCDSIM_SWITCH((timer) + 0x0C, (half)&0x2020, on)

void ADCSequenceConfigure(uint32_t adc, uint32_t sequencer, uint32_t trigger, uint32_t priority);
void ADCSequenceStepConfigure(uint32_t adc, uint32_t sequencer, uint32_t step, uint32_t settings);
int32_t ADCSequenceDataGet(uint32_t adc, uint32_t sequencer, void *results);
void ADCIntRegister(uint32_t adc, uint32_t sequencer, void (*handler)(void));
#define ADCSequenceEnable(adc, sequencer) LCDSIM_SWITCH(adc, 1U << (sequencer), 1)
#define ADCSequenceDisable(adc, sequencer) LCDSIM_SWITCH(adc, 1U << (sequencer), 0)
#define ADCProcessorTrigger(adc, sequencer) lcdsim_store((adc) + 0x28, 1U << (sequencer) % 16)
#define ADCIntClear(adc, sequencer) lcdsim_store((adc) + 0x0C, 1U << (sequencer))
#define ADCIntEnable(adc, sequencer)                                                               \
    (ADCIntClear(adc, sequencer), LCDSIM_SWITCH((adc) + 0x08, 1U << (sequencer), 1))
#define ADCIntDisable(adc, sequencer) LCDSIM_SWITCH((adc) + 0x08, 1U << (sequencer), 0)
#define ADCIntStatus(adc, sequencer, masked)                                                       \
    (lcdsim_load((adc) + ((masked) ? 0x0C : 0x04)) & 1U << (sequencer))

int32_t UARTCharGet(uint32_t uart);
void UARTIntRegister(uint32_t uart, void (*handler)(void));
#define UARTCharsAvail(uart) (!(lcdsim_load((uart) + 0x18) & UART_FR_RXFE))
#define UARTCharGetNonBlocking(uart) (UARTCharsAvail(uart) ? UARTCharGet(uart) : -1)
#define UARTIntEnable(uart, sources) LCDSIM_SWITCH((uart) + 0x38, sources, 1)
#define UARTIntDisable(uart, sources) LCDSIM_SWITCH((uart) + 0x38, sources, 0)
#define UARTIntStatus(uart, masked) lcdsim_load((uart) + ((masked) ? 0x40 : 0x3C))

#define I2CMasterEnable(bus) lcdsim_store((bus) + 0x20, I2C_MCR_MFE)
#define I2CMasterInitExpClk(bus, hz, fast)                                                         \
    (I2CMasterEnable(bus), lcdsim_store((bus) + 0x0C, ((hz)-1) / ((fast) ? 8000000 : 2000000)))
#define I2CMasterSlaveAddrSet(bus, address, reads)                                                 \
    lcdsim_store(bus, (uint32_t)(address) << 1 | (reads))
#define I2CMasterControl(bus, command) lcdsim_store((bus) + 0x04, command)
#define I2CMasterBusy(bus) (lcdsim_load((bus) + 0x04) & 1)
#define I2CMasterErr(bus) (lcdsim_load((bus) + 0x04) & 0x0C)
#define I2CMasterDataPut(bus, byte) lcdsim_store((bus) + 0x08, byte)
#define I2CMasterDataGet(bus) lcdsim_load((bus) + 0x08)
#endif

#ifdef __cplusplus
}
#endif

#endif
