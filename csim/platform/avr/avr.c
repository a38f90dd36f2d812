// An AVR. Every access takes one cycle, as IN and OUT do; SBI and CBI take two.

#include "avr.h"

#include <lcdsim_twi.h>
#include <string.h>

// For util/delay.h, in a project that tells nothing of its clock.
__attribute__((visibility("default"))) uint64_t lcdsim_avr_oscillator_hz(void);

enum { TWINT = 0x80, TWSTO = 0x10, TWEN = 0x04, TWPS = 0x03, CLKPCE = 0x80, EEPROM_BYTES = 4096 };

enum { FASTEST_HZ = 20000000 };

static uint64_t oscillator_hz;
static unsigned clock_shift;
static lcdsim_twi twi;
static bool twi_interrupts; // at the end of its step

uint64_t lcdsim_avr_oscillator_hz(void) {
    return oscillator_hz;
}

uint64_t avr_cpu_hz(void) {
    return oscillator_hz >> clock_shift;
}

uint64_t lcdsim_platform_cycle_ps(void) {
    return LCDSIM_S / avr_cpu_hz();
}

int lcdsim_platform_has_short_int(void) {
    return true;
}

uint64_t lcdsim_platform_pass_ps(void) {
    return 8 * lcdsim_platform_cycle_ps();
}

static uint64_t access_ps(uint32_t address) {
    (void)address;
    return lcdsim_platform_cycle_ps();
}

void *lcdsim_eeprom_at(const void *address) {
    static uint8_t bytes[2 * EEPROM_BYTES];
    static bool erased;
    void *own = NULL;
    lcdsim_work_in_no_time();
    memcpy(&own, &address, sizeof own);
    if ((uintptr_t)address >= LCDSIM_LATCHES)
        return own;
    if (!erased)
        memset(bytes, 0xFF, sizeof bytes);
    erased = true;
    lcdsim_assume("the EEPROM starts erased");
    return &bytes[(uintptr_t)address % EEPROM_BYTES];
}

static void follow_eeprom_control(void) {
    uint8_t *byte = (uint8_t *)lcdsim_eeprom_at(NULL) +
                    (*small_register("EEARL/EEAR") | *small_register("EEARH") << 8) % EEPROM_BYTES;
    if (small_is_set(small_flag("EERE")))
        *small_register("EEDR") = *byte;
    if (small_is_set(small_flag("EEPE")))
        *byte = (uint8_t)*small_register("EEDR");
}

static void finish_twi_step(void) {
    *small_register("TWSR") = twi.status | (*small_register("TWSR") & TWPS);
    *small_register("TWCR") =
        (*small_register("TWCR") & ~(uint32_t)TWSTO) | (twi_interrupts ? TWINT : 0);
    if (twi_interrupts)
        *small_register("TWDR") = twi.data;
}

static void follow_twi_control(uint32_t *control, uint32_t before) {
    const uint32_t written = *control;
    *control = (written & ~(uint32_t)TWINT) | (before & ~written & TWINT);
    // Switched off, the TWI lets go of the bus, which ends a transfer.
    const bool switches_off = before & ~written & TWEN;
    if (!switches_off && (!(written & TWINT) || !(written & TWEN)))
        return;
    twi_interrupts = lcdsim_twi_step(
        &twi, switches_off ? TWSTO : (uint8_t)written, (uint8_t)*small_register("TWDR"),
        (uint8_t)*small_register("TWBR"), (uint8_t)*small_register("TWSR"), avr_cpu_hz());
    small_start_job(twi.done_ps, finish_twi_step);
}

static void send_on_spi(uint8_t byte) {
    const unsigned divider =
        lcdsim_spi_divider((uint8_t)*small_register("SPCR"), (uint8_t)*small_register("SPSR"));
    if (!small_is_set(small_flag("SPE")))
        return;
    if (small_is_set(small_flag("MSTR")))
        small_set(small_flag("LCDSIM_SPI_SENT"), true);
    lcdsim_spi_write(small_is_set(small_flag("DORD")) ? lcdsim_reversed(byte) : byte,
                     (uint32_t)(avr_cpu_hz() / divider));
}

// A byte takes no time here. A driver that clears TXC while the chip would still be sending is
// owed its interrupt all the same.
static void follow_uart(uint32_t address) {
    enum { BITS_OF_A_FRAME = 10, CLOCKS_OF_A_BIT = 8 };
    static uint64_t sent_at;
    if (small_is(address, "UDR")) {
        const uint64_t cycles =
            (1 + *small_register("UBRRL")) * (uint64_t)BITS_OF_A_FRAME * CLOCKS_OF_A_BIT;
        sent_at = lcdsim_uptime_ps() + cycles * lcdsim_platform_cycle_ps();
        small_set(small_flag("LCDSIM_UART_SENT"), true);
    } else if (small_is(address, "UCSRA") && small_is_set(small_flag("TXC")) &&
               lcdsim_uptime_ps() >= sent_at) {
        small_set(small_flag("LCDSIM_UART_SENT"), false);
    }
}

// The usual run keeps the clock that the sources name, and the other has it this many times.
static void doubt_clock(const char *what, uint64_t factor) {
    const uint64_t named_hz = lcdsim_get_conditions().clock_hz;
    const uint64_t highest_hz = named_hz > FASTEST_HZ ? named_hz : FASTEST_HZ;
    const uint64_t other_hz = factor * named_hz < highest_hz ? factor * named_hz : highest_hz;
    const uint64_t hz = lcdsim_guess_hz(what, "--clock", named_hz, other_hz);
    oscillator_hz = hz > oscillator_hz ? hz : oscillator_hz;
}

static bool clock_is_from_sources(void) {
    return lcdsim_get_conditions().clock_is_chosen && !&lcdsim_has_board_numbers;
}

// Only --clock states the oscillator. F_CPU is what the prescaler leaves of it, at any of its
// settings, and 1 MHz is what the fuse CKDIV8 makes of 8.
static void follow_prescaler(unsigned shift) {
    enum { SOLD_HZ = 1000000, SOLD_SHIFT = 3 };
    static unsigned slowest;
    if (lcdsim_get_conditions().clock_hz == SOLD_HZ && slowest < SOLD_SHIFT)
        slowest = SOLD_SHIFT;
    slowest = shift > slowest ? shift : slowest;
    if (!clock_is_from_sources())
        clock_shift = shift;
    else if (shift < slowest && !&lcdsim_clock_is_unknown)
        doubt_clock("CLKPR leaving the CPU at", 1U << (slowest - shift));
    else if (shift)
        lcdsim_assume("the CPU's clock is what CLKPR leaves, and not the oscillator's (--clock)");
}

// It may about double the internal oscillator's speed.
static void follow_calibration(void) {
    if (clock_is_from_sources() && !&lcdsim_clock_is_unknown)
        doubt_clock("OSCCAL leaving the CPU at", 2);
    else
        lcdsim_assume("OSCCAL leaves the oscillator at the named clock (--clock)");
}

static lcdsim_reading read_register(uint32_t address, uint32_t bits) {
    avr_timers_check_access(address);
    lcdsim_reading reading;
    if (avr_port_read(address, bits, &reading))
        return reading;
    reading = small_read(address, bits);
    if (small_is(address, "SPSR"))
        small_set(small_flag("LCDSIM_SPI_SENT"), false);
    if (small_is(address, "ADCSRA"))
        reading.value = avr_adc_read_control(reading.value);
    return reading;
}

static void write_register(uint32_t address, uint32_t before) {
    uint32_t *cell = lcdsim_register(address);
    if (avr_port_write(address))
        return;
    // A flag is cleared by writing a one.
    if (avr_holds_timer_flags(address) || small_is(address, "EIFR/GIFR") ||
        small_is(address, "PCIFR"))
        *cell = before & ~*cell;
    else if (small_is(address, "TWCR"))
        follow_twi_control(cell, before);
    else if (small_is(address, "SPCR"))
        small_set(small_flag("SPIE_AS_SLAVE"),
                  small_is_set(small_flag("SPIE")) && !small_is_set(small_flag("MSTR")));
    else if (small_is(address, "GTCCR") && small_is_set(small_flag("TSM")))
        lcdsim_cannot_follow("TSM may halt the timers, and lcdsim lets them run on",
                             "leave it clear under #ifdef LCDSIM, or use a recording");
    else if (small_is(address, "SPDR"))
        send_on_spi((uint8_t)*cell);
    else if (small_is(address, "TWBR"))
        lcdsim_i2c_speed((uint32_t)(avr_cpu_hz() / (16 + 2 * *cell)));
    else if (small_is(address, "TWSR"))
        *cell = (before & ~(uint32_t)TWPS) | (*cell & TWPS);
    else if (small_is(address, "EECR"))
        follow_eeprom_control();
    else if (small_is(address, "OSCCAL"))
        follow_calibration();
    else if (small_is(address, "CLKPR") && before == CLKPCE && *cell <= 8)
        follow_prescaler(*cell);
    avr_adc_follow_registers(address, before);
    follow_uart(address);
    avr_ports_follow_units(address);
    avr_timers_follow_registers(address);
    small_write(address);
}

// The vectors are those of avr.names.
static const struct small_interrupt interrupts[] = {{"INTF0", "INT0", 32, true},
                                                    {"INTF1", "INT1", 33, true},
                                                    {"PCIF0", "PCIE0", 40, true},
                                                    {"PCIF1", "PCIE1", 41, true},
                                                    {"PCIF2", "PCIE2", 42, true},
                                                    {"OCF2A/OCF2", "OCIE2A/OCIE2", 1, true},
                                                    {"OCF2B", "OCIE2B", 2, true},
                                                    {"TOV2", "TOIE2", 3, true},
                                                    {"OCF1A", "OCIE1A", 4, true},
                                                    {"OCF1B", "OCIE1B", 5, true},
                                                    {"TOV1", "TOIE1", 6, true},
                                                    {"OCF0A/OCF0", "OCIE0A/OCIE0", 7, true},
                                                    {"OCF0B", "OCIE0B", 8, true},
                                                    {"TOV0", "TOIE0", 9, true},
                                                    {"LCDSIM_SPI_SENT", "SPIE", 45, true},
                                                    {"RXC", "RXCIE", 50, false},
                                                    {"UDRE", "UDRIE", 10, false},
                                                    {"LCDSIM_UART_SENT", "TXCIE", 51, true},
                                                    {"ADIF", "ADIE", 11, true},
                                                    {"TWINT", "TWIE", 12, false},
                                                    {"OCF3A", "OCIE3A", 13, true},
                                                    {"OCF3B", "OCIE3B", 14, true},
                                                    {"TOV3", "TOIE3", 15, true},
                                                    {"OCF4A", "OCIE4A", 16, true},
                                                    {"OCF4B", "OCIE4B", 17, true},
                                                    {"TOV4", "TOIE4", 18, true},
                                                    {"OCF5A", "OCIE5A", 19, true},
                                                    {"OCF5B", "OCIE5B", 20, true},
                                                    {"TOV5", "TOIE5", 21, true},
                                                    {0}};

// avr-gcc copies string literals to RAM, so programs write to them and come to no harm (avr-libc's
// manual, "Data in Program Space").
int lcdsim_platform_keeps_constants_in_ram(void) {
    return !lcdsim_get_conditions().fast_board;
}

__attribute__((constructor)) static void attach(void) {
    static const struct small_row rows[] = {
#include "avr_rows.h"
        {0}};
    static struct small_chip avr = {
        .rows = rows,
        .interrupts = interrupts,
        .interrupts_on = "SREG_I",
        .handler_masks = true,
        .never_raised = "WDIE SPIE_AS_SLAVE EERIE OCIE1C OCIE3C OCIE4C OCIE5C "
                        "TXCIE1 TXCIE2 TXCIE3 UDRIE1 UDRIE2 UDRIE3",
        .ready = "UDRE TXC SPIF UDRE1 UDRE2 UDRE3 TXC1 TXC2 TXC3",
        .outside = "UCSRA UCSR1A UCSR2A UCSR3A UDR1 UDR2 UDR3 "
                   "ADCSRA ACSR SPDR EIFR/GIFR PCIFR SREG",
        .instant = "ADSC>ADIF EERE>- EEPE>- EEMPE>-",
        .receiver = {"RXEN", "RXC", "UDR", true},
        .converter = {"ADCL", "ADCH", "MUX0", "ADLAR", true},
        .timers = avr_timers,
        .timer_count = AVR_TIMERS + 1,
        .cycles_to_enter = 4,
        .chip = {.access_ps = access_ps, .read = read_register, .write = write_register}};
    if (!lcdsim_is_simulating())
        return;
    const lcdsim_conditions conditions = lcdsim_get_conditions();
    if (strncmp(conditions.mcu, "esp32", strlen("esp32")) == 0)
        return;
    oscillator_hz = conditions.clock_hz     ? conditions.clock_hz
                    : conditions.fast_board ? 240000000
                                            : 16000000;
    if (&lcdsim_clock_is_unknown)
        oscillator_hz =
            lcdsim_guess_hz("the oscillator giving", "--clock", oscillator_hz, FASTEST_HZ);
    if (!&lcdsim_has_board_numbers)
        lcdsim_use_cpu_clock(oscillator_hz);
    avr.inputs = avr_inputs(conditions.mcu);
    small_attach(&avr);
    avr_timers_attach();
    avr_adc_attach();
    avr_ports_attach();
    avr_ports_give_at_reset();
    small_set(small_flag(conditions.is_warm ? "EXTRF" : "PORF"), true);
    small_set(small_flag("SREG_I"), &lcdsim_has_board_numbers != NULL);
}
