// An 8051, by Intel's MCS 51 user's manual. Every access takes one machine cycle, as SETB does.
//
// A port drives its zeros. Its ones are weak, and the module's answer overrides them.

#include "chip/small.h"

#include <fnmatch.h>
#include <string.h>

enum {
    TIMERS = 3,
    PORTS = 6,
    POWER_DOWN_OR_IDLE = 0x03,
    AUXR = 0x8E,
    CKCON = 0x8F,
    ADC_CONTR = 0xBC
};

enum { SPSTAT = 0xCD, SPIF = 0x80 }; // of STC's later chips
enum { FASTEST_HZ = 33000000 };      // of an AT89S52

static const uint32_t port_addresses[PORTS] = {0x80, 0x90, 0xA0, 0xB0, 0xC0, 0xC8};
static struct small_timer timers[TIMERS];
static uint64_t clock_hz;
static bool has_short_cycles; // STC's later chips take one clock where the original takes twelve
static unsigned clocks_of_a_cycle, clocks_of_a_count = 12;
static bool is_stc8, has_stcs_timers;
static bool may_be_later_stc; // the chip is not named as an STC
static bool has_set_modes[PORTS];
static unsigned cycles_of_an_access = 1;
static uint64_t sending_until_ps; // at the least; 0 once the program has seen the end

uint64_t lcdsim_platform_cycle_ps(void) {
    return clocks_of_a_cycle * LCDSIM_S / clock_hz;
}

int lcdsim_platform_has_short_int(void) {
    return true;
}

uint64_t lcdsim_platform_pass_ps(void) {
    return 8 * lcdsim_platform_cycle_ps();
}

// Keil knows it by its name, so a program may declare it without intrins.h.
void _nop_(void);
void _nop_(void) {
    lcdsim_cycles(1);
}

static uint64_t access_ps(uint32_t address) {
    (void)address;
    return cycles_of_an_access * lcdsim_platform_cycle_ps();
}

// On an 8052, the address of P5 is T2CON's.
static int port_at(uint32_t address) {
    for (int port = 0; port < PORTS - !has_short_cycles; port++)
        if (port_addresses[port] == address)
            return port;
    return -1;
}

// The modes are those of STC's STC_GPIO.h and of Nuvoton's Function_Define.h. An open drain and an
// input read as a weak one does, since the module has pull-ups.
static void drive(int port) {
    const uint32_t modes = LCDSIM_PORT_MODES + 2 * (uint32_t)port;
    const uint32_t inputs = *lcdsim_register(modes) & ~*lcdsim_register(modes + 1);
    const uint32_t push_pull = ~*lcdsim_register(modes) & *lcdsim_register(modes + 1);
    const uint32_t levels = *lcdsim_register(port_addresses[port]) | inputs;
    lcdsim_port_drive(16 * (unsigned)port, 0xFF, ~levels | push_pull, levels);
    if (is_stc8 && !has_set_modes[port] && lcdsim_gpio_wired(16 * (unsigned)port) & 0xFF &&
        lcdsim_get_conditions().has_written) {
        has_set_modes[port] = true; // once is enough
        lcdsim_cannot_follow("the module is on a port whose mode was never set, and some STC8s "
                             "start with their pins as inputs",
                             "write that port's PnM1 and PnM0 first");
    }
    if (port == 0 && lcdsim_gpio_wired(0) & 0xFF)
        lcdsim_assume("P0 has pull-ups");
}

// Keil's list lacks STC's chips, so many name an AT89C52 in their place. An STC89 has no such bits.
static void follow_auxr(void) {
    enum { UNDIVIDED = 0xC0 };
    if (!may_be_later_stc || has_stcs_timers || !(*lcdsim_register(AUXR) & UNDIVIDED))
        return;
    has_stcs_timers = true;
    lcdsim_assume("the timers of a later STC, as AUXR is set for one (--mcu)");
    clocks_of_a_cycle =
        (unsigned)(clock_hz / lcdsim_guess_hz("machine cycles at", "--mcu stc89 or --mcu stc15",
                                              clock_hz / 12, clock_hz));
}

// In mode 0 the low byte has five bits, and in mode 2 the high one holds the reload.
static void follow_mode(unsigned number, const char *low, const char *high, const char *running) {
    enum { COUNTS_A_PIN = 0x04 };
    struct small_timer *timer = &timers[number];
    const unsigned mode = *small_register("TMOD") >> 4 * number;
    const bool reloads = mode % 4 >= 2;
    timer->low = small_register(low);
    timer->high = reloads ? NULL : small_register(high);
    timer->low_bits = mode % 4 ? 8 : 5;
    timer->counter.top = timer->counter.most = (1U << (timer->low_bits + (reloads ? 0 : 8))) - 1;
    timer->counter.reload = mode % 4 == 2 ? *small_register(high) : 0;
    timer->counter.count =
        *timer->low % (1U << timer->low_bits) | (reloads ? 0 : *timer->high << timer->low_bits);
    const bool undivided = has_stcs_timers && *lcdsim_register(AUXR) & 0x80 >> number;
    const bool counts = small_is_set(small_flag(running)) && !(mode & COUNTS_A_PIN);
    lcdsim_timer_set_tick(&timer->counter,
                          counts ? (undivided ? 1 : clocks_of_a_count) * LCDSIM_S / clock_hz : 0,
                          false);
}

static void follow_timers(uint32_t address) {
    follow_mode(0, "TL0", "TH0", "TR0");
    follow_mode(1, "TL1", "TH1", "TR1");
    // On those chips, mode 0 has 16 bits, and reloads what was last written.
    for (unsigned i = 0; i < 2 && has_stcs_timers; i++) {
        static uint32_t reloads[2];
        struct small_timer *timer = &timers[i];
        if (timer->low_bits == 8)
            continue;
        timer->low_bits = 8;
        timer->counter.top = timer->counter.most = 0xFFFF;
        timer->counter.count = *timer->low | *timer->high << 8;
        reloads[i] =
            lcdsim_register(address) == timer->low || lcdsim_register(address) == timer->high
                ? timer->counter.count
                : reloads[i];
        timer->counter.reload = reloads[i];
    }
    timers[2].counter.reload = *small_register("RCAP2L") | *small_register("RCAP2H") << 8;
    lcdsim_timer_set_tick(&timers[2].counter,
                          small_is_set(small_flag("TR2")) && !has_short_cycles
                              ? clocks_of_a_count * LCDSIM_S / clock_hz
                              : 0,
                          false);
}

static lcdsim_reading read_register(uint32_t address, uint32_t bits) {
    const int port = port_at(address);
    if (port >= 0)
        return (lcdsim_reading){(uint32_t)lcdsim_port_read(16 * (unsigned)port, bits),
                                LCDSIM_OUTSIDE, 0};
    if (address == SPSTAT && has_short_cycles) {
        lcdsim_assume("a byte on the SPI takes no time, and reaches nothing");
        return (lcdsim_reading){SPIF, LCDSIM_OUTSIDE, 0};
    }
    if (small_is(address, "SCON"))
        sending_until_ps = 0;
    if (small_is(address, "PSW"))
        lcdsim_assume("CY keeps the bit that a shift by one has moved out, and nothing else sets a "
                      "flag in PSW");
    return small_read(address, bits);
}

// By STC's headers and examples. A conversion takes no time, which makes up for no wait.
static void follow_adc_control(uint32_t *control) {
    const uint32_t start = is_stc8 ? 0x40 : 0x08;
    const uint32_t done = is_stc8 ? 0x20 : 0x10;
    if (!(*control & start))
        return;
    lcdsim_assume("the ADC reads 0, at once");
    *control = (*control & ~start) | done;
}

// TI rises at once, so that sending makes up for no wait. On the chip a byte takes eight machine
// cycles or more, so `SBUF = c; TI = 0;` clears the flag of the byte before.
static void follow_sending(uint32_t address) {
    const bool is_sent = small_is(address, "SBUF");
    if (is_sent)
        sending_until_ps = lcdsim_uptime_ps() + 8 * lcdsim_platform_cycle_ps();
    if (is_sent || (lcdsim_uptime_ps() < sending_until_ps && !small_is_set(small_flag("ES"))))
        small_set(small_flag("TI"), true);
}

// STC's headers have IAP_CONTR at 0xC7, and an STC89's ISP_CONTR at 0xE7. The unused bits tell a
// write there from another maker's.
static bool asks_for_reset(uint32_t address, uint32_t value) {
    enum { SWRST = 0x20, NEVER_WRITTEN = 0x18 };
    return (address == 0xC7 || (address == 0xE7 && !has_short_cycles)) &&
           (value & (SWRST | NEVER_WRITTEN)) == SWRST;
}

// Atmel's and Philips's later chips have the bit X2, which halves the machine cycle. A timer
// that is told to keep its twelve clocks is taken to be quick too, and so is a chip with no name.
static bool has_double_speed(void) {
    const lcdsim_conditions conditions = lcdsim_get_conditions();
    const char *chip = conditions.mcu;
    if (!*chip || conditions.mcu_is_guessed)
        return !has_short_cycles;
    return fnmatch("at89c51[reias]*", chip, 0) == 0 || fnmatch("at89s8253*", chip, 0) == 0 ||
           fnmatch("p89c51r*", chip, 0) == 0;
}

static void write_register(uint32_t address, uint32_t before) {
    (void)before;
    uint32_t *cell = lcdsim_register(address);
    if (port_at(address) >= 0) {
        drive(port_at(address));
        return;
    }
    const int port = ((int)address - LCDSIM_PORT_MODES) / 2;
    if (address >= LCDSIM_PORT_MODES && port < PORTS - !has_short_cycles) {
        has_set_modes[port] = true;
        drive(port);
        return;
    }
    if (asks_for_reset(address, *cell))
        lcdsim_restart();
    if (address == AUXR)
        follow_auxr();
    if (address == CKCON && has_double_speed()) {
        lcdsim_assume("bit 0 at 0x8F is X2, which halves the machine cycle (--mcu)");
        clocks_of_a_cycle = clocks_of_a_count = *cell & 1 ? 6 : 12;
    }
    if (address == ADC_CONTR)
        follow_adc_control(cell);
    follow_sending(address);
    follow_timers(address);
    small_write(address);
    if (small_is(address, "PCON") && *cell & POWER_DOWN_OR_IDLE) {
        *cell &= ~(uint32_t)POWER_DOWN_OR_IDLE;
        lcdsim_sleep();
    }
}

// An instruction takes one clock on some of STC's chips and several on others. Four is an estimate
// of the most, and a fault that it would cure is inconclusive.
static void guess_length_of_an_access(void) {
    enum { MOST_CYCLES = 4 };
    cycles_of_an_access =
        (unsigned)(clock_hz / lcdsim_guess_hz("an STC's accesses at", "--gpio-time", clock_hz,
                                              clock_hz / MOST_CYCLES));
}

// The original's second sources and STC's chips. Many others take fewer than twelve clocks.
static bool has_known_cycle(const char *chip) {
    static const char *const families[] = {"80",     "87",    "89",   "at89c", "at89s", "at89ls",
                                           "at89lv", "at89x", "p89c", "p89v",  "p89lv", "stc"};
    for (size_t i = 0; i < sizeof families / sizeof *families; i++)
        if (strncmp(chip, families[i], strlen(families[i])) == 0)
            return true;
    return false;
}

__attribute__((constructor)) static void attach(void) {
    static const struct small_row rows[] = {
#include "mcs51_rows.h"
        {0}};
    static const struct small_interrupt interrupts[] = {
        {"IE0", "EX0", 0, true},  {"TF0", "ET0", 1, true},
        {"IE1", "EX1", 2, true},  {"TF1", "ET1", 3, true},
        {"RI", "ES", 4, false},   {"TI", "ES", 4, false},
        {"TF2", "ET2", 5, false}, {0}};
    static const struct small_input inputs[] = {
        {"IE0", "EX0", 16 * 3 + 2, .rises = "-"}, {"IE1", "EX1", 16 * 3 + 3, .rises = "-"}, {0}};
    static struct small_chip mcs51 = {.rows = rows,
                                      .inputs = inputs,
                                      .interrupts = interrupts,
                                      .interrupts_on = "EA",
                                      .never_raised = "",
                                      .ready = "",
                                      .outside = "SCON",
                                      .instant = "",
                                      .receiver = {"REN", "RI", "SBUF", false},
                                      .timers = timers,
                                      .timer_count = TIMERS,
                                      .cycles_to_enter = 3,
                                      .chip = {.modifies_at_once = true,
                                               .access_ps = access_ps,
                                               .read = read_register,
                                               .write = write_register}};
    if (!lcdsim_is_simulating())
        return;
    const lcdsim_conditions conditions = lcdsim_get_conditions();
    clock_hz = &lcdsim_clock_is_unknown ? lcdsim_guess_hz("the oscillator giving", "--clock",
                                                          conditions.clock_hz, FASTEST_HZ)
                                        : conditions.clock_hz;
    has_short_cycles = strncmp(conditions.mcu, "stc", 3) == 0 &&
                       strncmp(conditions.mcu, "stc89", 5) != 0 &&
                       strncmp(conditions.mcu, "stc90", 5) != 0;
    may_be_later_stc = strncmp(conditions.mcu, "stc", 3) != 0;
    has_stcs_timers = has_short_cycles;
    clocks_of_a_cycle = has_short_cycles ? 1 : 12;
    is_stc8 = has_short_cycles && strncmp(conditions.mcu, "stc8", strlen("stc8")) == 0;
    lcdsim_use_cpu_clock(clock_hz);
    if (!*conditions.mcu)
        lcdsim_assume("twelve clocks to a machine cycle (--mcu stc15 has one)");
    else if (!has_known_cycle(conditions.mcu))
        lcdsim_cannot_follow(
            "this 8051 may be faster than the twelve clocks to a machine cycle that it was run "
            "with",
            "give --mcu at89c52 if it takes twelve, or --mcu stc15 if it takes one");
    if (has_short_cycles && !conditions.port_access_ps)
        guess_length_of_an_access();
    small_attach(&mcs51);
    timers[2] = (struct small_timer){{.top = 0xFFFF, .most = 0xFFFF},
                                     small_register("TL2"),
                                     small_register("TH2"),
                                     8,
                                     {small_flag("TF2")}};
    timers[0].flags[0] = small_flag("TF0");
    timers[1].flags[0] = small_flag("TF1");
    follow_timers(0);
    for (int port = 0; port < PORTS - !has_short_cycles; port++)
        *lcdsim_register(port_addresses[port]) = 0xFF;
}
