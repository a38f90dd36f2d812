// The ADC, by the ATmega328P datasheet's "Prescaling and Conversion Timing". A single conversion
// takes no time here, which is the safe side for a wait that rests on it.

#include "avr.h"

enum { ADPS = 0x07, ADSC = 0x40, CLOCKS_OF_A_CONVERSION = 13, FIRST_TIMER_TRIGGER = 3 };

static unsigned prescaler;
static bool has_started; // and has not been looked at since

void avr_adc_attach(void) {
    static uint32_t clocks;
    const uint32_t last = CLOCKS_OF_A_CONVERSION - 1;
    avr_timers[AVR_ADC_TIMER] = (struct small_timer){.counter = {.top = last, .most = last},
                                                     .low = &clocks,
                                                     .low_bits = 8,
                                                     .flags = {small_flag("ADIF")}};
}

// Some wait to see a conversion begin.
uint32_t avr_adc_read_control(uint32_t value) {
    const bool shows_start = has_started;
    has_started = false;
    return shows_start ? value | ADSC : value;
}

// In free-running mode each conversion starts the next.
static void follow_trigger(void) {
    lcdsim_timer *counter = &avr_timers[AVR_ADC_TIMER].counter;
    const bool is_triggered = small_is_set(small_flag("ADEN")) && small_is_set(small_flag("ADATE"));
    const unsigned trigger = small_field(small_flag("ADTS0"), 3);
    const bool runs_free = is_triggered && !trigger && (has_started || counter->tick_ps);
    lcdsim_timer_set_tick(counter, runs_free ? prescaler * LCDSIM_S / avr_cpu_hz() : 0, false);
    if (is_triggered && trigger >= FIRST_TIMER_TRIGGER && small_is_set(small_flag("ADIE")))
        lcdsim_cannot_raise("ADIE with a timer as its trigger");
}

void avr_adc_follow_registers(uint32_t address, uint32_t before) {
    if (small_is(address, "ADCSRA")) {
        const uint32_t written = *lcdsim_register(address);
        small_set(small_flag("ADIF"), before & ~written & small_flag("ADIF").mask);
        has_started = written & ADSC;
        // ADPS 0 divides by 2, as 1 does (the table "ADC Prescaler Selections").
        prescaler = written & ADPS ? 1U << (written & ADPS) : 2;
    }
    if (small_is(address, "ADCSRA") || small_flag("ADTS0").cell == lcdsim_register(address))
        follow_trigger();
}

unsigned lcdsim_avr_adc_prescaler(void) {
    return prescaler;
}
