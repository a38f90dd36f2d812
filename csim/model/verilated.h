// The Verilated lcdsim_board and lcdsim_backpack of rtl/, as C sees them: a pointer to each port.
#pragma once

#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

// clang-format off
#define BOARD_PORTS(PORT) \
    PORT(uint8_t, wiring_i) PORT(uint16_t, levels_i) PORT(uint16_t, driven_i) \
    PORT(uint8_t, data_wired_i) PORT(uint8_t, rw_wired_i) PORT(uint16_t, unknown_i) \
    PORT(uint8_t, other_e_i) PORT(uint16_t, cpu_address_i) PORT(uint8_t, cpu_control_i) \
    PORT(uint16_t, pins_o) PORT(uint8_t, driven_o) PORT(uint8_t, floating_o) \
    PORT(uint8_t, op_i) PORT(uint64_t, now_i) \
    PORT(uint64_t, power_in_i) PORT(uint8_t, cycled_i) PORT(uint8_t, sample_i) \
    PORT(uint8_t, answer_o) PORT(uint8_t, answer_lines_o) PORT(uint8_t, sampled_o) \
    PORT(uint8_t, done_o) PORT(uint64_t, ready_at_o) PORT(uint64_t, address_at_o) \
    PORT(uint8_t, address_o) PORT(uint8_t, shift_o) PORT(uint16_t, modes_o) \
    PORT(uint16_t, transfer_o)

#define BACKPACK_PORTS(PORT) \
    PORT(uint8_t, wiring_i) PORT(uint8_t, address_i) PORT(uint64_t, map_i) \
    PORT(uint16_t, light_bits_i) PORT(uint8_t, light_low_i) PORT(uint8_t, recorded_i) \
    PORT(uint8_t, heeds_acks_i) PORT(uint8_t, configured_i) PORT(uint64_t, resolution_i) \
    PORT(uint8_t, reset_i) PORT(uint64_t, now_i) PORT(uint8_t, serial_i) \
    PORT(uint8_t, clock_i) PORT(uint8_t, latch_i) PORT(uint8_t, sda_o) PORT(uint16_t, heard_o) \
    PORT(uint16_t, port_o) PORT(uint16_t, levels_o) PORT(uint16_t, driven_o) \
    PORT(uint16_t, wired_o) PORT(uint8_t, sample_o) PORT(uint8_t, sampled_i)

// Arrays of 32-bit words, lowest first.
#define BOARD_WIDE_PORTS(PORT) \
    PORT(uint32_t, figures_i) PORT(uint32_t, codes_o) PORT(uint32_t, lit_o) \
    PORT(uint32_t, cursor_o) PORT(uint32_t, cgram_o)
// clang-format on

// What both have: a way to run, and the ports of rtl/core/hd44780_ledger.v.
struct verilated {
    void *root, *instance;
    void (*evaluate)(void *root);
    void (*close)(void *instance);
    uint8_t *step_i, *ask_i, *check_i;
    uint32_t *news_o, *entry_o;
};

#define DECLARE_PORT(type, name) type *name;
struct board {
    struct verilated model;
    BOARD_PORTS(DECLARE_PORT)
    BOARD_WIDE_PORTS(DECLARE_PORT)
};

struct backpack_ports {
    struct verilated model;
    BACKPACK_PORTS(DECLARE_PORT)
};
#undef DECLARE_PORT

static inline void verilated_step(const struct verilated *model) {
    *model->step_i ^= 1;
    model->evaluate(model->root);
}

void board_open(struct board *ports);
void backpack_ports_open(struct backpack_ports *ports);

#ifdef __cplusplus
}
#endif
