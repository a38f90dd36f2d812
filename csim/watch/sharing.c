#include "watch/sharing.h"

#include "base/quantity.h"

#include <stdio.h>

enum { MAIN_PROGRAM = 0 }; // as a writer
#define LONGEST_TRANSFER_PS (100 * PS_PER_MS)

SELDOM static void report(struct collector *collector, const struct trail_step *intruder,
                          unsigned victim, const struct chain *victims_chain, const char *where) {
    const bool by_interrupt = writer_is_interrupt(intruder->writer);
    char message[TEXT_MAX];
    snprintf(message, sizeof message, "%s writes %s",
             by_interrupt                  ? "an interrupt"
             : writer_is_interrupt(victim) ? "the main program"
                                           : "another task",
             where);
    struct tally *tally = collector_remark_at(collector, CHECK_INTERLEAVED, intruder->time_ps,
                                              &intruder->chain, message,
                                              by_interrupt || writer_is_interrupt(victim)
                                                  ? "let the interrupt only set a flag, or lock it "
                                                    "out from the address to the end of the text"
                                                  : "hold one lock, such as a mutex, from the "
                                                    "address to the end of the text in both tasks");
    if (tally && tally->count == 1)
        tally->interval.from = *victims_chain;
}

// An initialisation may pulse several times over one nibble, 0x2 or 0x3.
static void note_strober(struct sharing *sharing, const struct trail_step *step) {
    const uint64_t site = step->chain.depth < 2
                              ? step->chain.frames[0]
                              : step->chain.frames[0] * 1000003 + step->chain.frames[1];
    struct strober *strober = sharing->strobers;
    while (strober < sharing->strobers + sharing->strober_count && strober->site != site)
        strober++;
    if (!step->chain.depth || strober == sharing->strobers + STROBERS_MAX)
        return;
    if (strober == sharing->strobers + sharing->strober_count) {
        *strober = (struct strober){.site = site, .first = *step};
        sharing->strober_count++;
    }
    strober->sets_bus |= sharing->bus_set;
    strober->bare_pulses += sharing->initialised && !(step->pins & MASK_RW) &&
                            !is_function_set(step->pins & (MASK_RS | MASK_DATA));
}

// After an intrusion the nibbles are out of step, so only the first of a series tells anything.
SELDOM static void report_intrusion(struct sharing *sharing, struct collector *collector,
                                    const struct trail_step *intruder,
                                    const struct trail_step *victim) {
    if (!sharing->contested)
        report(collector, intruder, victim->writer, &victim->chain,
               "inside a transfer of the other writer's");
    sharing->contested = true;
}

// The main program may have left E high, or a nibble over, and never write again.
SELDOM static void take_intrusion(struct sharing *sharing, struct collector *collector,
                                  const struct trail_step *step) {
    const bool interrupts_it = writer_is_interrupt(step->writer) &&
                               step->time_ps - sharing->owner.time_ps < LONGEST_TRANSFER_PS;
    if (sharing->owner.writer != MAIN_PROGRAM || interrupts_it) {
        report_intrusion(sharing, collector, step, &sharing->owner);
    } else if (!sharing->awaits_main) {
        sharing->awaits_main = true;
        sharing->mains_intruder = *step;
        sharing->mains_last = sharing->owner;
    }
}

void sharing_take_change(struct sharing *sharing, struct collector *collector,
                         const struct trail_step *step, bool mid_transfer) {
    sharing->bus_set |= (step->changed & ~MASK_E) != 0;
    if (step->changed & MASK_E && !(step->pins & MASK_E)) {
        note_strober(sharing, step);
        sharing->bus_set = false;
    }
    if (UNLIKELY(sharing->awaits_main) && step->writer == MAIN_PROGRAM) {
        report_intrusion(sharing, collector, &sharing->mains_intruder, &sharing->mains_last);
        sharing->awaits_main = false;
    }
    if (sharing->open && step->writer != sharing->owner.writer)
        take_intrusion(sharing, collector, step);
    if (mid_transfer && step->changed & MASK_E) {
        sharing->owner.writer = step->writer;
        sharing->owner.time_ps = step->time_ps;
        chain_copy(&sharing->owner.chain, &step->chain);
    }
    sharing->open = mid_transfer && (sharing->open || step->changed & MASK_E);
}

static struct writer *writer_of(struct sharing *sharing, unsigned number) {
    for (size_t i = 0; i < sharing->writer_count; i++)
        if (sharing->writers[i].number == number)
            return &sharing->writers[i];
    struct writer *fresh =
        &sharing->writers[sharing->writer_count < WRITERS_MAX ? sharing->writer_count++
                                                              : number % WRITERS_MAX];
    *fresh = (struct writer){.number = number};
    return fresh;
}

// Texts that follow each other with no address are a log, and in order however they alternate.
void sharing_take_write(struct sharing *sharing, struct collector *collector,
                        const struct write *write, uint8_t address) {
    struct writer *own = writer_of(sharing, write->step->writer);
    const bool sets_address = !write->is_data && write->code >= SET_CGRAM_ADDRESS;
    const bool moves = sets_address || (!write->is_data && write->code < 0x04);
    sharing->initialised |= write->is_data || !is_function_set(write->code);
    if (write->is_data && own->intruded && own->address != write->address && !sharing->contested)
        report(collector, &own->intruder, own->number, &write->step->chain,
               "between the other writer's address and its text");
    if (!write->is_data && !moves)
        return;
    own->expects = write->is_data || sets_address;
    own->awaits_text = sets_address;
    own->address = address;
    own->intruded = false;
    for (struct writer *other = sharing->writers; other < sharing->writers + sharing->writer_count;
         other++) {
        if (other != own && other->expects && !other->intruded && (moves || other->awaits_text)) {
            other->intruded = true;
            other->intruder = *write->step;
        }
    }
}

// A few pulses may be meant to send the same nibble again; more so where only changes can be seen.
void sharing_finish(const struct sharing *sharing, struct collector *collector) {
    const uint64_t enough = sharing->knows_writes ? 4 : 8;
    for (const struct strober *strober = sharing->strobers;
         strober < sharing->strobers + sharing->strober_count; strober++)
        if (!strober->sets_bus && strober->bare_pulses >= enough)
            collector_remark_at(
                collector, CHECK_INTERLEAVED, strober->first.time_ps, &strober->first.chain,
                "E is moved by code that never sets RS or the data, so the module takes each pulse "
                "for a write",
                "give E a pin of its own; it seems to be shared, as with SPI or an LED");
}
