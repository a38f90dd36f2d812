// The firmware's call chain, kept by watching calls and returns. AVR code has no unwind tables.

#include "avr/machine.h"

static bool is_call(uint16_t opcode) {
    enum { RCALL_TO_NEXT = 0xD000 }; // avr-gcc's way to reserve two bytes of stack
    const bool relative = (opcode & 0xF000) == 0xD000 && opcode != RCALL_TO_NEXT;
    return relative || (opcode & 0xFE0E) == 0x940E || (opcode & 0xFFEF) == 0x9509;
}

void calls_follow(struct machine *machine) {
    const uint8_t *data = machine->avr->data;
    const uint16_t stack = (uint16_t)(data[R_SPH] << 8 | data[R_SPL]);
    while (machine->call_count && machine->calls[machine->call_count - 1].stack < stack)
        machine->call_count--;
    if (is_call(machine_opcode(machine)) && machine->call_count < CALLS_MAX)
        machine->calls[machine->call_count++] = (struct call){machine->instruction_at, stack};
}

void calls_capture(void *context, struct chain *chain) {
    const struct machine *machine = context;
    chain->frames[chain->depth++] = machine->instruction_at;
    for (size_t i = machine->call_count; i > 0 && chain->depth < CHAIN_MAX; i--)
        chain->frames[chain->depth++] = machine->calls[i - 1].from;
}
