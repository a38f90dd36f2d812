#include "support/traffic.h"

#include <stdlib.h>

enum { TRANSFERS = 120 };

const char *const fault_rules[FAULTS] = {"",           "e-pulse",   "addr-setup", "addr-hold",
                                         "data-setup", "data-hold", "busy"};

// Unlike rtl/, this knows no addresses, only places in a ring of 80 cells.
struct reference {
    char cells[80];
    int position, left_edge, step;
    bool two_lines, follows;
};

struct driving {
    struct traffic *traffic;
    struct reference reference;
    unsigned random, stretch;
};

static unsigned below(unsigned *random, unsigned bound) {
    return (unsigned)rand_r(random) % bound;
}

static unsigned address_of(const struct reference *reference, int position) {
    return (unsigned)(reference->two_lines && position >= 40 ? 0x40 + position - 40 : position);
}

static void move(int *place, int step) {
    *place = (*place + step + 80) % 80;
}

// Half of all waits are exactly on their limit.
static void wait_at_least(struct driving *driving, uint64_t ns) {
    const uint64_t extra = below(&driving->random, 2) * (uint64_t)below(&driving->random, 300);
    pause_ns(ns + extra +
             (driving->traffic->stretch
                  ? below(&driving->stretch, 2) * below(&driving->stretch, 5000)
                  : 0));
}

static void mark(const struct driving *driving, enum fault fault, enum fault here) {
    if (fault == here)
        driving->traffic->fault_at = bus.now;
}

static void wait_or_fault(struct driving *driving, uint64_t ns, enum fault fault, enum fault here) {
    if (fault == here)
        pause_ns(1 + below(&driving->random, (unsigned)ns - 1));
    else
        wait_at_least(driving, ns);
    mark(driving, fault, here);
}

// Every line moves before and after each pulse, so that every limit is in play.
static void write_pulse(struct driving *driving, unsigned pins, enum fault fault) {
    set(RS | RW | bus.lines, ~pins & ~(unsigned)RW);
    wait_at_least(driving, 230);
    set(RS, pins);
    wait_or_fault(driving, 40, fault, FAULT_ADDR_SETUP);
    set(E, E);
    if (fault != FAULT_PULSE)
        wait_at_least(driving, fault == FAULT_DATA_SETUP ? 230 : 150);
    set(bus.lines, pins);
    if (fault == FAULT_PULSE)
        pause_ns(80 + below(&driving->random, 150));
    else
        wait_or_fault(driving, 80, fault, FAULT_DATA_SETUP);
    mark(driving, fault, FAULT_PULSE);
    set(E, 0);
    wait_or_fault(driving, 10, fault, fault == FAULT_ADDR_HOLD ? FAULT_ADDR_HOLD : FAULT_DATA_HOLD);
    set(fault == FAULT_ADDR_HOLD ? RS : bus.lines, ~pins);
    wait_at_least(driving, fault ? 500 : 0);
}

static void write_byte(struct driving *driving, unsigned pins, enum fault fault) {
    write_pulse(driving, pins, fault);
    if (bus.lines != DB)
        write_pulse(driving, (pins & RS) | (pins << 4 & DB), NO_FAULT);
    if (fault == FAULT_BUSY) {
        pause_ns(LOW);
        pulse(RS | '?');
        driving->traffic->fault_at = bus.fell_at;
        if (bus.lines != DB)
            pulse(RS);
    }
    wait_at_least(driving, pins < 4 ? 1520000 : 37000);
}

static unsigned choose_write(struct driving *driving) {
    struct reference *reference = &driving->reference;
    const unsigned choice = below(&driving->random, 40);
    const unsigned bit = below(&driving->random, 2);
    if (choice == 0) {
        memset(reference->cells, ' ', sizeof reference->cells);
        reference->step = 1;
    }
    if (choice < 2) {
        reference->position = reference->left_edge = 0;
        return choice + 1;
    }
    if (choice < 5) {
        reference->step = bit ? 1 : -1;
        reference->follows = choice == 2;
        return 0x04 | bit << 1 | reference->follows;
    }
    if (choice < 11) {
        move(choice < 8 ? &reference->position : &reference->left_edge,
             (choice < 8) == bit ? 1 : -1);
        return (choice < 8 ? 0x10 : 0x18) | bit << 2;
    }
    if (choice < 15) {
        reference->position = (int)(bit * 40 + below(&driving->random, 20) + 76) % 80;
        return 0x80 | address_of(reference, reference->position);
    }
    const unsigned letter = 'A' + below(&driving->random, 26);
    reference->cells[reference->position] = (char)letter;
    move(&reference->position, reference->step);
    move(&reference->left_edge, reference->follows ? reference->step : 0);
    return RS | letter;
}

static void read_back(struct driving *driving) {
    struct reference *reference = &driving->reference;
    pause_ns(SETTLE);
    assert_int_equal(fetch(0), address_of(reference, reference->position));
    send(0x80 | address_of(reference, reference->position));
    assert_int_equal(fetch(RS), reference->cells[reference->position]);
    move(&reference->position, reference->step);
}

static void show(const struct reference *reference, char rows[2][17]) {
    const int length = reference->two_lines ? 40 : 80;
    memset(rows, 0, sizeof(char[2][17]));
    for (int line = 0; line < 1 + reference->two_lines; line++) {
        for (int column = 0; column < 16; column++)
            rows[line][column] =
                reference->cells[line * 40 + (reference->left_edge + column) % length];
        for (int column = 15; column >= 0 && rows[line][column] == ' '; column--)
            rows[line][column] = '\0';
    }
}

void traffic_run(struct traffic *traffic) {
    struct driving driving = {
        traffic, {.step = 1, .two_lines = traffic->seed & 1}, traffic->seed, traffic->stretch};
    const unsigned faulty = below(&driving.random, TRANSFERS);
    suite_context = FORMAT("seed %u, fault '%s'", traffic->seed, fault_rules[traffic->fault]);
    memset(driving.reference.cells, ' ', sizeof driving.reference.cells);
    bus_open("");
    bus.lines = traffic->seed & 2 ? DB : HIGH_NIBBLE;
    wake_up();
    const unsigned function =
        (bus.lines == DB ? 0x30 : 0x20) | (driving.reference.two_lines ? 0x08 : 0);
    pulse(function);
    pause_ns(SETTLE);
    send(function);
    send(0x0C);
    for (unsigned i = 0; i < TRANSFERS; i++) {
        write_byte(&driving, choose_write(&driving), i == faulty ? traffic->fault : NO_FAULT);
        if (traffic->reads && i % 16 == 0)
            read_back(&driving);
    }
    show(&driving.reference, traffic->rows);
}
