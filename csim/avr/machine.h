// An AVR on simavr, with the module on its ports.
#pragma once

#include "host/host.h"

#include <avr_ioport.h>
#include <sim_avr.h>

enum { CALLS_MAX = 256 };

struct wired_port {
    struct machine *machine;
    const avr_ioport_t *registers;
    avr_io_read_t read; // simavr's own reader of the PIN register
    void *read_context;
    uint16_t module_pins[8]; // for each bit, as a mask, or 0
    uint8_t levels, directions;
};

struct machine {
    avr_t *avr;
    struct host *host;
    uint32_t instruction_at; // the one that is executing, or has just executed

    struct wired_port ports[PINS];
    size_t port_count;

    struct call {
        uint32_t from;
        uint16_t stack;
    } calls[CALLS_MAX];
    size_t call_count;
};

uint16_t machine_opcode(const struct machine *machine);

// Brings simulated time up to this many half cycles after reset. It never goes back.
void machine_reach(struct machine *machine, uint64_t half_cycles);

bool ports_wire(struct machine *machine, struct problem *problem);

// After each instruction.
void ports_follow(struct machine *machine);
void calls_follow(struct machine *machine);

void calls_capture(void *context, struct chain *chain);
