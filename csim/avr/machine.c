#include "avr/machine.h"

#include "base/quantity.h"

uint16_t machine_opcode_at(const struct machine *machine, uint32_t address) {
    const uint8_t *flash = machine->avr->flash + address;
    return (uint16_t)(flash[1] << 8 | flash[0]);
}

uint16_t machine_opcode(const struct machine *machine) {
    return machine_opcode_at(machine, machine->instruction_at);
}

static uint64_t time_since_reset(const struct machine *machine, uint64_t half_cycles) {
    const uint64_t divided_at = 2 * machine->divided_at_cycle;
    const uint64_t ticks =
        half_cycles > divided_at ? (half_cycles - divided_at) * machine->divider : 0;
    const uint64_t ps = ticks_to_ps(ticks, 2 * machine->host->record->setup.clock_hz);
    return ps > TIME_MAX_PS ? ps : machine->divided_at_ps + ps;
}

void machine_reach(struct machine *machine, uint64_t half_cycles) {
    const struct record *record = machine->host->record;
    const uint64_t since_reset = time_since_reset(machine, half_cycles);
    const uint64_t passed = record->now_ps - record->setup.boot_ps;
    if (since_reset > passed)
        host_advance(machine->host, since_reset - passed);
}

void machine_divide_clock(struct machine *machine, unsigned divider) {
    machine->divided_at_ps = time_since_reset(machine, 2 * machine->avr->cycle);
    machine->divided_at_cycle = machine->avr->cycle;
    machine->divider = divider;
    machine->avr->frequency = (uint32_t)(machine->host->record->setup.clock_hz / divider);
}
