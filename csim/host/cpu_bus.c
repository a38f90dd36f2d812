// The bus cycles of the MC6800, the MCS-51 and the Z80. docs/wiring.md states them in clocks.

#include "base/quantity.h"
#include "host/host.h"
#include "lcdsim.h"

enum { CLOCK = 32 };

// From the start of the instruction, in 32nds of a clock. Wait states delay all from `sample` on.
struct cycle {
    unsigned address, data, strobe, sample, strobe_end, end;
    uint16_t base, rs_line, rw_line;
};

static const struct cycle cycles[] = {
    [WIRING_MC6800] = {103, 119, 111, 124, 127, 4 * CLOCK, 0x8000, 0x0001, 0},
    [WIRING_MCS51] = {13 * CLOCK, 16 * CLOCK, 17 * CLOCK, 22 * CLOCK, 23 * CLOCK, 24 * CLOCK, 0,
                      0x4000, 0x8000},
    [WIRING_Z80] = {7 * CLOCK, 15 * CLOCK / 2, 8 * CLOCK, 41 * CLOCK / 4, 21 * CLOCK / 2,
                    11 * CLOCK, 0, 0x0001, 0x0002},
};

struct access {
    struct host *host;
    uint64_t began_at;
    uint16_t address;
    uint8_t control;
    struct port data;
};

static void move_to(const struct access *access, uint64_t offset) {
    const struct record *record = access->host->record;
    const uint64_t at = access->began_at + offset * (PS_PER_S / CLOCK) / record->setup.clock_hz;
    host_advance(access->host, at - record->now_ps);
}

static void change_at(const struct access *access, uint64_t offset) {
    move_to(access, offset);
    session_cpu(&access->host->session, access->address, access->control, access->data);
}

static void drive_data(struct access *access, const uint8_t *value, uint64_t offset) {
    if (!value)
        return;
    access->data = (struct port){*value, MASK_DATA, MASK_DATA, 0};
    change_at(access, offset);
}

// Writes *value, or reads if that is NULL.
static uint8_t run_cycle(struct host *host, uint16_t address, const uint8_t *value) {
    const struct setup *setup = &host->record->setup;
    const struct cycle *cycle = &cycles[setup->wiring];
    const bool mc6800 = setup->wiring == WIRING_MC6800;
    const uint8_t direction = value ? CPU_WRITE : CPU_READ;
    const uint8_t settled = mc6800 ? CPU_SELECT | direction : 0;
    const uint64_t waits = setup->wait_states * CLOCK;
    struct access access = {host, host->record->now_ps, address, settled, {.wired = MASK_DATA}};

    change_at(&access, cycle->address);
    if (cycle->data < cycle->strobe)
        drive_data(&access, value, cycle->data);
    access.control = CPU_SELECT | direction | (mc6800 ? CPU_PHASE : 0);
    change_at(&access, cycle->strobe);
    if (cycle->data > cycle->strobe)
        drive_data(&access, value, cycle->data);
    move_to(&access, cycle->sample + waits);
    // Another device's address must not count as a late look at the module's last answer.
    const bool selected = *host->session.board.pins_o & MASK_E;
    const uint8_t answer =
        value || !selected ? MASK_DATA : (uint8_t)session_sample(&host->session, MASK_DATA);
    access.control = settled;
    change_at(&access, cycle->strobe_end + waits);
    // The next fetch may change any line, so all of them do.
    access.address = (uint16_t)~address;
    access.control = mc6800 ? CPU_READ : 0;
    access.data.driven = 0;
    change_at(&access, cycle->end + waits);
    return answer;
}

static bool accepts_bus_call(struct host *host) {
    return host_accepts(
        host, wiring_is_cpu_bus(host->record->setup.wiring),
        "the driver uses a CPU bus; add --wiring mc6800, mcs51 or z80, and --clock");
}

void lcdsim_bus_write(uint16_t address, uint8_t value) {
    struct host *host = HOST_ENTER();
    if (accepts_bus_call(host))
        run_cycle(host, address, &value);
    host_leave(host);
}

uint8_t lcdsim_bus_read(uint16_t address) {
    struct host *host = HOST_ENTER();
    const uint8_t value = accepts_bus_call(host) ? run_cycle(host, address, NULL) : 0;
    host_leave(host);
    return value;
}

uint16_t lcdsim_bus_address(int data, int read) {
    struct host *host = HOST_ENTER();
    const struct cycle *cycle = &cycles[accepts_bus_call(host) ? host->record->setup.wiring : 0];
    host_leave(host);
    return (uint16_t)(cycle->base | (data ? cycle->rs_line : 0) | (read ? cycle->rw_line : 0));
}
