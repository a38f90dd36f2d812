`timescale 1ns / 1ns
`default_nettype none

// What the C harness runs: the module behind one of the wirings.
//
// The ports from figures_i to entry_o are those of hd44780_engine. After a change of the host's pins,
// step the core to show it the result. A backpack stands before the port wiring, and a 40x4 is two
// boards on the same lines.
module lcdsim_board (
    input wire [3:0] wiring_i,

    // Port pins. On a CPU bus, the low eight bits are the data bus.
    input wire [10:0] levels_i,
    input wire [10:0] driven_i,
    input wire [ 7:0] data_wired_i,
    input wire        rw_wired_i,
    input wire [10:0] unknown_i,
    input wire        other_e_i,  // of the other controller, which answers a read too

    input wire [15:0] cpu_address_i,
    input wire [ 3:0] cpu_control_i,  // {phase, write, read, select}

    // What the module sees.
    output wire [10:0] pins_o,
    output wire [ 7:0] driven_o,
    output wire [ 7:0] floating_o,

    input wire [64*hd44780_constants::FIGURES-1:0] figures_i,

    input wire        step_i,
    input wire [ 2:0] op_i,
    input wire [63:0] now_i,
    input wire [63:0] power_in_i,
    input wire        cycled_i,
    input wire [ 7:0] sample_i,

    output wire [  7:0] answer_o,
    output wire [  7:0] answer_lines_o,
    output wire [  7:0] sampled_o,
    output wire         done_o,
    output wire [ 12:0] transfer_o,
    output wire [ 63:0] ready_at_o,
    output wire [ 63:0] address_at_o,
    output wire [  6:0] address_o,
    output wire [  6:0] shift_o,
    output wire [ 10:0] modes_o,
    output wire [639:0] codes_o,
    output wire [ 79:0] lit_o,
    output wire [ 79:0] cursor_o,
    output wire [511:0] cgram_o,

    output wire [ hd44780_checks::NEWS_BITS-1:0] news_o,
    input  wire                                  ask_i,
    input  wire [hd44780_checks::CHECK_BITS-1:0] check_i,
    output wire [                         129:0] entry_o
);
  import hd44780_constants::*;

  wire [10:0] port_pins;
  wire [ 2:0] cpu_control;

  assign pins_o   = wiring_i == WIRING_PORT ? port_pins : {cpu_control, port_pins[7:0]};
  assign driven_o = driven_i[7:0] | {8{other_e_i && pins_o[PIN_RW]}};

  wiring_port port (
      .pins_o(port_pins),
      .*
  );

  wiring_cpu cpu (
      .mc6800_i(wiring_i == WIRING_MC6800),
      .z80_i(wiring_i == WIRING_Z80),
      .address_i(cpu_address_i),
      .select_i(cpu_control_i[0]),
      .read_i(cpu_control_i[1]),
      .write_i(cpu_control_i[2]),
      .phase_i(cpu_control_i[3]),
      .control_o(cpu_control)
  );

  hd44780_engine engine (
      .pins_i(pins_o),
      .driven_i(driven_o),
      .floating_i(floating_o),
      .e_adrift_i(wiring_i == WIRING_PORT && !driven_i[PIN_E]),
      .*
  );
endmodule

`default_nettype wire
