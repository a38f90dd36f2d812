// Notices two writers on one module: tasks, interrupts, or other code on the pin of E.
#pragma once

#include "watch/write.h"

enum { WRITERS_MAX = 8, STROBERS_MAX = 32 };

// Where a task or an interrupt has left the address counter.
struct writer {
    unsigned number;
    bool expects, awaits_text; // it has set an address or written; and set one last
    uint8_t address;
    struct trail_step intruder; // whoever has moved the counter since
    bool intruded;
};

// A place that raises E.
struct strober {
    uint64_t site, bare_pulses;
    bool sets_bus;
    struct trail_step first;
};

struct sharing {
    struct trail_step owner; // the last change by whoever has a transfer open
    bool open, contested;

    bool awaits_main; // another has broken in on it, which counts once it goes on
    struct trail_step mains_intruder, mains_last;

    struct writer writers[WRITERS_MAX];
    size_t writer_count;

    bool initialised;  // the driver has got beyond Function Set
    bool bus_set;      // since the last pulse
    bool knows_writes; // bus_set also tells of writes that change nothing
    struct strober strobers[STROBERS_MAX];
    size_t strober_count;
};

// `mid_transfer` is the state after the change.
void sharing_take_change(struct sharing *sharing, struct collector *collector,
                         const struct trail_step *step, bool mid_transfer);

// `address` is the counter after the write.
void sharing_take_write(struct sharing *sharing, struct collector *collector,
                        const struct write *write, uint8_t address);
void sharing_finish(const struct sharing *sharing, struct collector *collector);
