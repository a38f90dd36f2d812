#include "base/quantity.h"
#include "host/host.h"

// Longer than a debounce, and shorter than what firmware takes for a long press.
#define PHASE_PS (100 * PS_PER_MS)

// A round gets firmware through a sensor's exchange, and then gives it one key.
enum { PHASE_CHATTER, PHASE_HOLD, PHASE_REST, PHASES };

bool other_pins_chatter(struct host *host, uint64_t site) {
    enum { READS_TO_A_FLIP = 3 };
    uint8_t *reads = &host->other_pins.reads[site % READING_SITES];
    return ++*reads % READS_TO_A_FLIP == 0;
}

static void pass_turn(struct other_pins *pins) {
    for (unsigned step = 0; step < HOST_PINS; step++) {
        pins->held = (pins->held + 1) % HOST_PINS;
        if (pins->was_read[pins->held])
            return;
    }
}

uint64_t other_pins_inverted(struct host *host, unsigned first, uint64_t inputs) {
    struct other_pins *pins = &host->other_pins;
    if (host->record->setup.survey)
        return host_survey_flips(host, host_caller(host)) ? inputs : 0;
    if (!host->record->setup.other_pins_change || !inputs)
        return 0;
    for (uint64_t rest = inputs; rest; rest &= rest - 1)
        pins->was_read[first + (unsigned)__builtin_ctzll(rest)] = true;
    const uint64_t phase = host->record->now_ps / PHASE_PS;
    if (phase % PHASES == PHASE_CHATTER)
        return other_pins_chatter(host, host_caller(host)) ? inputs : 0;
    if (phase % PHASES == PHASE_REST)
        return 0;
    if (pins->round != phase / PHASES + 1)
        pass_turn(pins);
    pins->round = phase / PHASES + 1;
    const unsigned bit = pins->held - first;
    return bit < 64 ? inputs & UINT64_C(1) << bit : 0;
}
