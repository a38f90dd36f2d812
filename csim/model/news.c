#include "model/news.h"

#include "base/text.h"
#include "model/journal.h"

static uint64_t wide_value(const uint32_t *words) {
    return (uint64_t)words[1] << 32 | words[0];
}

static void read_entry(const struct verilated *model, struct collector *collector, unsigned check) {
    *model->check_i = (uint8_t)check;
    *model->ask_i = true;
    verilated_step(model);
    *model->ask_i = false;
    const unsigned outcome = model->entry_o[4];
    collector_post(collector, check, outcome, wide_value(model->entry_o),
                   wide_value(model->entry_o + 2));
    if (collector->record->setup.journal &&
        (outcome == OUTCOME_FAILED || outcome == OUTCOME_UNSURE))
        journal_note(collector->record, (struct entry){.kind = ENTRY_FINDING, .check = check});
}

SELDOM void news_read(struct news *read, const struct verilated *model,
                      struct collector *collector) {
    for (unsigned word = 0; word < COUNT_OF(read->words); word++) {
        uint32_t changed = model->news_o[word] ^ read->words[word];
        read->words[word] ^= changed;
        for (; changed; changed &= changed - 1)
            read_entry(model, collector, 32 * word + (unsigned)__builtin_ctz(changed));
    }
}
