// The halves of each general-purpose timer, one-shot or periodic (TM4C123GH6PM
// datasheet, 11.3.2.1).

#include "parts.h"

// Half B has its own registers one word after half A's, and its bits in the others one byte higher.
enum { CFG = 0x00, CTL = 0x0C, IMR = 0x18, RIS = 0x1C, MIS = 0x20, ICR = 0x24 };
enum { MODE = 0x04, LOAD = 0x28, PRESCALE = 0x38, COUNT = 0x48, VALUE = 0x50 };
enum { ONE_SHOT = 0x1, COUNTS_UP = 0x10, HALVED = 0x4, TRIGGERS_ADC = 0x20 };
// A TM4C123's first two wide timers follow its six others, and its last four lie apart.
enum { FIRST_TIMERS = 8, LAST_TIMERS = 4, HALF_COUNT = 2 * (FIRST_TIMERS + LAST_TIMERS) };

static struct half {
    unsigned vector;      // or 0
    lcdsim_timer counter; // counting down, it is kept as its distance from the top
} halves[HALF_COUNT] = {{.vector = INT_TIMER0A}, {.vector = INT_TIMER0B}, {.vector = INT_TIMER1A},
                        {.vector = INT_TIMER1B}, {.vector = INT_TIMER2A}, {.vector = INT_TIMER2B},
                        {.vector = INT_TIMER3A}, {.vector = INT_TIMER3B}};

static bool is_b(const struct half *half) {
    return (half - halves) % 2;
}

static uint32_t bit_of(const struct half *half) {
    return is_b(half) ? 0x100 : 1;
}

static uint32_t *shared(const struct half *half, uint32_t offset) {
    const uint32_t number = (uint32_t)(half - halves) / 2;
    const uint32_t base = number < FIRST_TIMERS ? TIMER0_BASE : WTIMER2_BASE;
    return lcdsim_register(base + number % FIRST_TIMERS * UNIT_BYTES + offset);
}

static uint32_t own_offset(const struct half *half, uint32_t offset_of_a) {
    return is_b(half) ? offset_of_a + 4 : offset_of_a;
}

static uint32_t *own(const struct half *half, uint32_t offset_of_a) {
    return shared(half, own_offset(half, offset_of_a));
}

// Half A, which B follows; or NULL.
static struct half *pair_at(uint32_t address) {
    if (address - WTIMER2_BASE < LAST_TIMERS * UNIT_BYTES)
        return &halves[(FIRST_TIMERS + (size_t)(address - WTIMER2_BASE) / UNIT_BYTES) * 2];
    return address - TIMER0_BASE < FIRST_TIMERS * UNIT_BYTES
               ? &halves[(size_t)(address - TIMER0_BASE) / UNIT_BYTES * 2]
               : NULL;
}

static bool triggers_adc(const struct half *half) {
    return *shared(half, CTL) & TRIGGERS_ADC * bit_of(half);
}

void tiva_timers_update(void) {
    for (struct half *half = halves; half < halves + HALF_COUNT; half++) {
        if (!half->counter.tick_ps || !(lcdsim_timer_run(&half->counter) & LCDSIM_WRAP))
            continue;
        *shared(half, RIS) |= bit_of(half);
        if (triggers_adc(half))
            tiva_adc_take_timers_trigger();
        if ((*own(half, MODE) & 3) == ONE_SHOT) {
            *shared(half, CTL) &= ~bit_of(half);
            half->counter.tick_ps = half->counter.count = 0;
        }
    }
}

bool tiva_timer_read(uint32_t address, lcdsim_reading *reading) {
    struct half *pair = pair_at(address);
    const uint32_t offset = address % UNIT_BYTES;
    if (!pair)
        return false;
    *reading =
        (lcdsim_reading){offset == MIS ? *shared(pair, RIS) & *shared(pair, IMR) : reading->value,
                         LCDSIM_KEPT, LCDSIM_NEVER};
    for (struct half *half = pair; half < pair + 2; half++) {
        if (offset == own_offset(half, COUNT) || offset == own_offset(half, VALUE)) {
            *reading = lcdsim_timer_read(&half->counter);
            if (!(*own(half, MODE) & COUNTS_UP))
                reading->value = half->counter.top - reading->value;
            break;
        }
        const uint64_t due = lcdsim_timer_due(&half->counter, LCDSIM_WRAP);
        reading->nature = half->counter.tick_ps ? LCDSIM_RUNNING : reading->nature;
        reading->changes_at = due < reading->changes_at ? due : reading->changes_at;
    }
    return true;
}

static void set_up(struct half *half, uint32_t address) {
    const uint32_t offset = address % UNIT_BYTES;
    const bool halved = *shared(half, CFG) == HALVED;
    lcdsim_timer *counter = &half->counter;
    counter->most = halved && address < TIMER6_BASE ? 0xFFFF : UINT32_MAX;
    counter->top = (*own(half, LOAD) ? *own(half, LOAD) : UINT32_MAX) & counter->most;
    if (offset == own_offset(half, LOAD))
        counter->count = 0;
    if (offset == own_offset(half, VALUE))
        counter->count =
            *own(half, MODE) & COUNTS_UP ? *own(half, VALUE) : counter->top - *own(half, VALUE);
    const uint64_t divider = halved ? (uint64_t)*own(half, PRESCALE) + 1 : 1;
    const bool runs = *shared(half, CTL) & bit_of(half) && (halved || !is_b(half));
    lcdsim_timer_set_tick(counter, runs ? divider * LCDSIM_S / tiva_cpu_hz() : 0, false);
}

bool tiva_timer_write(uint32_t address) {
    enum { NARROW_TIMERS = 6 };
    struct half *pair = pair_at(address);
    if (!pair)
        return false;
    if (address % UNIT_BYTES == IMR && *shared(pair, IMR) && !pair->vector)
        lcdsim_cannot_raise("the IMR of a timer beyond the first four");
    const unsigned number = (address - TIMER0_BASE) / UNIT_BYTES;
    if (address % UNIT_BYTES == CTL && number < NARROW_TIMERS)
        tiva_require_clock(SYSCTL_PERIPH_TIMER0 + number,
                           number < 4 ? SYSCTL_RCGC1_TIMER0 << number : 0,
                           "a timer is used while its clock is off, which is a bus fault");
    if (address % UNIT_BYTES == ICR) {
        *shared(pair, RIS) &= ~*shared(pair, ICR);
        *shared(pair, ICR) = 0;
    }
    set_up(pair, address);
    set_up(pair + 1, address);
    return true;
}

void TimerConfigure(uint32_t timer, uint32_t settings) {
    lcdsim_store(timer + CFG, settings >> 24);
    lcdsim_store(timer + MODE, settings & 0xFF);
    lcdsim_store(timer + MODE + 4, settings >> 8 & 0xFF);
}

void lcdsim_tiva_set_halves(uint32_t address_of_a, uint32_t which, uint32_t value) {
    if (which & TIMER_A)
        lcdsim_store(address_of_a, value);
    if (which & TIMER_B)
        lcdsim_store(address_of_a + 4, value);
}

void TimerIntRegister(uint32_t timer, uint32_t which, void (*handler)(void)) {
    struct half *pair = pair_at(timer);
    for (struct half *half = pair; pair && half < pair + 2; half++)
        if (which & bit_of(half))
            lcdsim_tiva_register_handler(half->vector, handler);
}

void tiva_timers_request(struct request *first) {
    for (const struct half *half = halves; half->vector; half++)
        if (*shared(half, IMR) & bit_of(half))
            tiva_request(first, half->vector,
                         *shared(half, RIS) & bit_of(half)
                             ? 0
                             : lcdsim_timer_due(&half->counter, LCDSIM_WRAP));
}

uint64_t tiva_timers_next_trigger(void) {
    uint64_t first = LCDSIM_NEVER;
    for (const struct half *half = halves; half < halves + HALF_COUNT; half++) {
        const uint64_t due =
            triggers_adc(half) ? lcdsim_timer_due(&half->counter, LCDSIM_WRAP) : LCDSIM_NEVER;
        first = due < first ? due : first;
    }
    return first;
}
