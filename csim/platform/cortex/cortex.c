#include "cortex.h"

#include <core_cm4.h>

void SysTick_Handler(void) __attribute__((weak));
void SysTickIntHandler(void) __attribute__((weak));

static void (*tick_handler)(void);

void cortex_use_tick_handler(void (*handler)(void)) {
    tick_handler = handler;
}

static void (*hear_of_enabling)(int interrupt);

void cortex_report_enabling_to(void (*listener)(int interrupt)) {
    hear_of_enabling = listener;
}

#define CORE 0xE0000000U
#define SYST_CSR 0xE000E010U
#define SYST_RVR 0xE000E014U
#define SYST_CVR 0xE000E018U
#define NVIC_ISER 0xE000E100U
#define NVIC_ICER 0xE000E180U
#define DWT_CTRL 0xE0001000U
#define DWT_CYCCNT 0xE0001004U
#define DEMCR 0xE000EDFCU

enum { SYSTICK_MAX = 0xFFFFFF, NVIC_BYTES = 0x80 };

static const struct cortex_family *family;
static bool interrupts_off, tick_pending, tick_needs_clock, tick_was_started, tick_was_handled;

// SysTick counts down, so it is kept as SYSTICK_MAX + 1 less its value. At `reload` it reads 0.
static lcdsim_timer systick = {
    .count = SYSTICK_MAX, .top = SYSTICK_MAX, .most = SYSTICK_MAX, .reload = SYSTICK_MAX};
static lcdsim_timer cycles = {.top = UINT32_MAX, .most = UINT32_MAX};

uint64_t lcdsim_platform_cycle_ps(void) {
    return LCDSIM_S / family->cpu_hz();
}

static void update(void) {
    uint32_t *control = lcdsim_register(SYST_CSR);
    if (lcdsim_timer_run(&systick) & LCDSIM_WRAP) {
        *control |= SysTick_CTRL_COUNTFLAG;
        tick_pending |= (*control & SysTick_CTRL_TICKINT) != 0;
    }
    lcdsim_timer_run(&cycles);
    family->chip.update();
}

static int take_interrupt(void) {
    update();
    const bool ticks = tick_pending && tick_handler;
    tick_pending = false;
    if (ticks)
        tick_handler();
    tick_was_handled |= ticks;
    lcdsim_uptime_ps(); // takes its last write
    const bool others = family->take_interrupt();
    lcdsim_uptime_ps();
    cortex_set_alarm();
    return ticks || others;
}

static uint64_t next_interrupt_at(void) {
    const bool ticks = tick_handler && *lcdsim_register(SYST_CSR) & SysTick_CTRL_TICKINT;
    const uint64_t tick_due = !ticks         ? LCDSIM_NEVER
                              : tick_pending ? 0
                                             : lcdsim_timer_due(&systick, LCDSIM_WRAP);
    const uint64_t other_due = family->next_interrupt();
    return interrupts_off ? LCDSIM_NEVER : tick_due < other_due ? tick_due : other_due;
}

void cortex_set_alarm(void) {
    lcdsim_alarm(next_interrupt_at(), take_interrupt);
}

static uint64_t systick_hz(void) {
    return *lcdsim_register(SYST_CSR) & SysTick_CTRL_CLKSOURCE ? family->cpu_hz()
                                                               : family->systick_reference_hz();
}

static void follow_systick(void) {
    const uint32_t control = *lcdsim_register(SYST_CSR);
    const uint32_t load = *lcdsim_register(SYST_RVR) & SYSTICK_MAX;
    systick.count = systick.count == systick.reload ? SYSTICK_MAX - load : systick.count;
    systick.reload = SYSTICK_MAX - load;
    const bool runs = control & SysTick_CTRL_ENABLE && load;
    lcdsim_timer_set_tick(&systick, runs ? LCDSIM_S / systick_hz() : 0, false);
}

void cortex_tick_each_millisecond(void) {
    update();
    *lcdsim_register(SYST_CSR) =
        SysTick_CTRL_ENABLE | SysTick_CTRL_TICKINT | SysTick_CTRL_CLKSOURCE;
    systick.count = systick.reload = SYSTICK_MAX;
    lcdsim_timer_set_tick(&systick, LCDSIM_MS, false);
    tick_needs_clock = tick_was_started = true;
    cortex_set_alarm();
}

bool cortex_tick_is_stopped(void) {
    return tick_was_started && !(*lcdsim_register(SYST_CSR) & SysTick_CTRL_ENABLE);
}

uint64_t cortex_tick_period_ps(void) {
    if (tick_needs_clock || !(*lcdsim_register(SYST_CSR) & SysTick_CTRL_ENABLE))
        return 0;
    const uint64_t counts = (uint64_t)(*lcdsim_register(SYST_RVR) & SYSTICK_MAX) + 1;
    return counts * LCDSIM_S / systick_hz();
}

bool cortex_tick_interrupts(void) {
    return *lcdsim_register(SYST_CSR) & SysTick_CTRL_TICKINT;
}

bool cortex_tick_was_handled(void) {
    return tick_was_handled;
}

static void give_tick_its_clock(uint32_t address) {
    if (!tick_needs_clock || address < SYST_CSR || address > SYST_CVR)
        return;
    tick_needs_clock = false;
    if (address != SYST_RVR || !*lcdsim_register(SYST_RVR))
        *lcdsim_register(SYST_RVR) = (uint32_t)(family->cpu_hz() / 1000 - 1);
    follow_systick();
    cortex_set_alarm();
}

void cortex_fix_tick_in_cycles(void) {
    update();
    give_tick_its_clock(SYST_CSR);
}

static void follow_dwt(void) {
    const bool runs = *lcdsim_register(DWT_CTRL) & DWT_CTRL_CYCCNTENA &&
                      *lcdsim_register(DEMCR) & CoreDebug_DEMCR_TRCENA;
    lcdsim_timer_set_tick(&cycles, runs ? lcdsim_platform_cycle_ps() : 0, false);
}

void cortex_follow_clock(void) {
    update();
    if (!tick_needs_clock)
        follow_systick();
    follow_dwt();
    cortex_set_alarm();
}

bool cortex_warn_of_standstill(unsigned *reads, const char *what, const char *fix) {
    enum { READS_OF_A_WAIT = 8 };
    if (++*reads < READS_OF_A_WAIT)
        return false;
    *reads = 0;
    lcdsim_cannot_work(what, fix);
    return true;
}

static lcdsim_reading read_cycles(void) {
    static unsigned reads_while_stopped;
    if (!cycles.tick_ps &&
        cortex_warn_of_standstill(
            &reads_while_stopped, "DWT->CYCCNT is watched, but was never started",
            "set TRCENA in CoreDebug->DEMCR, and then CYCCNTENA in DWT->CTRL"))
        lcdsim_timer_set_tick(&cycles, lcdsim_platform_cycle_ps(), false);
    return lcdsim_timer_read(&cycles);
}

// With a reload value of 0 the counter stands, and sets no flag (ARMv7-M's manual, B3.3.1).
static void check_wait_on_systick(uint32_t address) {
    enum { READS_OF_A_HANG = 100000 };
    static unsigned reads_in_a_row;
    const bool is_in_vain =
        address == SYST_CSR && !systick.tick_ps && *lcdsim_register(SYST_CSR) & SysTick_CTRL_ENABLE;
    reads_in_a_row = is_in_vain ? reads_in_a_row + 1 : 0;
    if (reads_in_a_row == READS_OF_A_HANG)
        lcdsim_fail("the driver hung waiting for SysTick, whose LOAD is 0",
                    "skip a delay of 0, and set the delay's factor first, as delay_init() does");
}

static lcdsim_reading read_register(uint32_t address, uint32_t bits) {
    check_wait_on_systick(address);
    if (address < CORE)
        return family->chip.read(address, bits);
    give_tick_its_clock(address);
    uint32_t *cell = lcdsim_register(address);
    lcdsim_reading reading = {*cell, LCDSIM_KEPT, 0};
    if (address == DWT_CYCCNT)
        return read_cycles();
    if (address == SYST_CVR) {
        reading = lcdsim_timer_read(&systick);
        reading.value = systick.count == systick.reload ? 0 : SYSTICK_MAX + 1 - systick.count;
    } else if (address == SYST_CSR && systick.tick_ps) {
        reading = (lcdsim_reading){
            *cell, LCDSIM_RUNNING,
            *cell & SysTick_CTRL_COUNTFLAG ? 0 : lcdsim_timer_due(&systick, LCDSIM_WRAP)};
        *cell &= ~SysTick_CTRL_COUNTFLAG;
    }
    return reading;
}

static void write_register(uint32_t address, uint32_t before) {
    uint32_t *cell = lcdsim_register(address);
    check_wait_on_systick(0);
    give_tick_its_clock(address);
    if (address < CORE) {
        family->chip.write(address, before);
        return;
    }
    if (address == SYST_CSR)
        *cell = (*cell & ~SysTick_CTRL_COUNTFLAG) | (before & SysTick_CTRL_COUNTFLAG);
    if (address == SYST_CVR) {
        systick.count = systick.reload;
        *lcdsim_register(SYST_CSR) &= ~SysTick_CTRL_COUNTFLAG;
    }
    if (address >= SYST_CSR && address <= SYST_CVR)
        follow_systick();
    if (address == DWT_CYCCNT)
        cycles.count = *cell;
    if (address == DWT_CTRL || address == DEMCR)
        follow_dwt();
    if (address - NVIC_ISER < NVIC_BYTES) {
        for (uint32_t added = *cell & ~before; added && hear_of_enabling; added &= added - 1)
            hear_of_enabling((int)(address - NVIC_ISER) * 8 + __builtin_ctz(added));
        *cell |= before;
    }
    if (address - NVIC_ICER < NVIC_BYTES) {
        *lcdsim_register(address - NVIC_BYTES) &= ~*cell;
        *cell = 0;
    }
    cortex_set_alarm();
}

static const char *name_of(uint32_t address) {
    return address == SYST_CSR   ? "SysTick->CTRL"
           : address == SYST_CVR ? "SysTick->VAL"
           : address < CORE      ? family->chip.name(address)
                                 : NULL;
}

void cortex_attach(const struct cortex_family *attached) {
    // The second is the peripherals' bit band.
    static const lcdsim_window windows[] = {{0x40000000, 0x02000000, 0x40000000, 0, false},
                                            {0x42000000, 0x02000000, 0x40000000, 4, false},
                                            {0x44000000, 0x1C000000, 0x44000000, 0, false},
                                            {CORE, 0x100000, CORE, 0, false},
                                            {0}};
    static lcdsim_chip chip;
    family = attached;
    tick_handler = SysTick_Handler ? SysTick_Handler : SysTickIntHandler;
    chip = (lcdsim_chip){windows,       sizeof(uint32_t), false,  update, family->chip.access_ps,
                         read_register, write_register,   name_of};
    lcdsim_use_chip(&chip);
}

static uint32_t *enable_word(int interrupt) {
    return lcdsim_register(NVIC_ISER + (uint32_t)interrupt / 32 % 32 * 4);
}

bool cortex_is_enabled(int interrupt) {
    return *enable_word(interrupt) >> (unsigned)interrupt % 32 & 1;
}

static void enable(int interrupt, bool enabled) {
    enum { INTERRUPTS = 240 }; // a stand-in's number is beyond these
    lcdsim_uptime_ps();
    update();
    if (interrupt >= 0 && interrupt < INTERRUPTS && cortex_is_enabled(interrupt) != enabled)
        *enable_word(interrupt) ^= 1U << (unsigned)interrupt % 32;
    cortex_set_alarm();
}

void NVIC_EnableIRQ(int interrupt) {
    if (hear_of_enabling && interrupt >= 0)
        hear_of_enabling(interrupt);
    enable(interrupt, true);
    lcdsim_work_in_no_time();
}

void NVIC_DisableIRQ(int interrupt) {
    enable(interrupt, false);
}

uint32_t SysTick_Config(uint32_t ticks) {
    if (ticks - 1 > SYSTICK_MAX)
        return 1;
    lcdsim_store(SYST_RVR, ticks - 1);
    lcdsim_store(SYST_CVR, 0);
    lcdsim_store(SYST_CSR, SysTick_CTRL_ENABLE | SysTick_CTRL_TICKINT | SysTick_CTRL_CLKSOURCE);
    return 0;
}

void lcdsim_allow_interrupts(int allowed) {
    const uint64_t now_ps = lcdsim_uptime_ps();
    update();
    // One that is due comes first, though no time has passed since they were allowed.
    if (!allowed && next_interrupt_at() <= now_ps)
        lcdsim_spend_ps(0);
    interrupts_off = !allowed;
    cortex_set_alarm();
    if (allowed)
        lcdsim_work_in_no_time();
}

uint32_t __get_PRIMASK(void) {
    return interrupts_off;
}

// Programs ask it whether they are in a handler, so each has the number of the first interrupt.
uint32_t __get_IPSR(void) {
    return lcdsim_is_in_handler() ? 16 : 0;
}

bool cortex_interrupts_are_off(void) {
    return interrupts_off;
}

void lcdsim_sleep(void) {
    lcdsim_wait(NULL, LCDSIM_NEVER, LCDSIM_SLEEP);
}
