`timescale 1ns / 1ns
`default_nettype none

// hd44780_engine behind the ports of release 0.1.0, numbered as in hd44780_base.
//
// Flip load_i once to take the figures, then step with OP_POWER. For each event set op_i, now_i and
// the pins, and flip step_i. Afterwards each flipped bit of news_o names a check; flip ask_i to read
// its entry. Checks that have no number in hd44780_base are heard only through hd44780_model.
module hd44780_core (
    input wire                                load_i,
    input wire [64*hd44780_base::FIGURES-1:0] figures_i,

    input wire        step_i,
    input wire [ 2:0] op_i,
    input wire [63:0] now_i,
    input wire [63:0] power_in_i,  // with OP_POWER: how long until the supply is good
    input wire        cycled_i,    // with OP_POWER: the supply was off for that time
    input wire [10:0] pins_i,
    input wire [ 7:0] driven_i,
    input wire [ 7:0] floating_i,
    input wire [10:0] unknown_i,
    input wire [ 7:0] sample_i,

    output wire [7:0] answer_o,
    output wire [7:0] answer_lines_o,
    output wire [7:0] sampled_o,

    output wire        done_o,        // flips when E has fallen, and on other operations
    output wire [11:0] transfer_o,    // {complete, lost, R/W, RS, byte}
    output wire [63:0] ready_at_o,
    output wire [63:0] address_at_o,  // when a status read first gives address_o
    output wire [ 6:0] address_o,
    output wire [ 6:0] shift_o,
    output wire [10:0] modes_o,

    output wire [639:0] codes_o,
    output wire [ 79:0] lit_o,
    output wire [ 79:0] cursor_o,
    output wire [511:0] cgram_o,

    output wire [ 63:0] news_o,
    input  wire         ask_i,
    input  wire [  5:0] check_i,
    output reg  [129:0] entry_o = 0  // {outcome, limit, measured}
);
  import hd44780_checks::*;

  // The engine's number for each of hd44780_base's checks, from the first.
  localparam [hd44780_base::CHECKS*CHECK_BITS-1:0] ENGINE_CHECKS = {
    CHECK_E_CYCLE, CHECK_E_HIGH, CHECK_E_LOW, CHECK_ADDR_SETUP, CHECK_ADDR_HOLD,
    CHECK_ADDR_IN_PULSE, CHECK_DATA_SETUP, CHECK_DATA_HOLD, CHECK_READ_EARLY, CHECK_READ_LATE,
    CHECK_CONTENTION, CHECK_FLOATING, CHECK_UNKNOWN_LEVEL, CHECK_STRAY_STROBE, CHECK_POWER_ON,
    CHECK_BUSY_CLEAR, CHECK_BUSY_INSTRUCTION, CHECK_BUSY_DATA, CHECK_POLLED_POWER_ON,
    CHECK_POLLED_CLEAR, CHECK_POLLED_INSTRUCTION, CHECK_POLLED_DATA, CHECK_BUSY_EDGE,
    CHECK_NIBBLE_MISMATCH, CHECK_WAKE_FIRST, CHECK_WAKE_SECOND, CHECK_WAKE_BUSY, CHECK_WAKE_READ,
    CHECK_WAKE_SKIPPED, CHECK_RISE_FAST, CHECK_RISE_SLOW, CHECK_OFF_TIME, CHECK_READ_STALE,
    CHECK_FUNCTION_CHANGE, CHECK_ADDRESS_RANGE, CHECK_CGRAM_TEXT, CHECK_NO_TRAFFIC,
    CHECK_FLAG_EARLY, CHECK_FLAG_LATE, CHECK_ADDRESS_DIFFERS, CHECK_DATA_DIFFERS, CHECK_E_EDGE,
    CHECK_SUPPLY_LOW, CHECK_SUPPLY_HIGH, CHECK_LOGIC_HIGH, CHECK_LOGIC_OVER, CHECK_LOGIC_LOW
  };

  function automatic [CHECK_BITS-1:0] engine_check(input int check);
    engine_check = ENGINE_CHECKS[CHECK_BITS*(hd44780_base::CHECKS-1-check)+:CHECK_BITS];
  endfunction

  // The datasheet's figures and the board's are two runs of slots. Those that are new stay at 0.
  localparam int SHEET_BITS = 64 * hd44780_base::FIG_COLUMNS;
  localparam int BOARD_BITS = 64 * hd44780_base::FIGURES - SHEET_BITS;

  reg [64*hd44780_constants::FIGURES-1:0] figures = 0;
  wire [NEWS_BITS-1:0] news;
  /* verilator lint_off UNUSEDSIGNAL */
  wire [12:0] transfer;
  /* verilator lint_on UNUSEDSIGNAL */

  /* verilator lint_off PINCONNECTEMPTY */
  hd44780_engine engine (
      .figures_i(figures),
      .e_adrift_i(1'b0),
      .transfer_o(transfer),
      .news_o(news),
      .ask_i(1'b0),
      .check_i({CHECK_BITS{1'b0}}),
      .entry_o(),
      .*
  );
  /* verilator lint_on PINCONNECTEMPTY */

  assign transfer_o = transfer[11:0];

  for (genvar check = 0; check < 64; check++) begin : renumber
    assign news_o[check] = check < hd44780_base::CHECKS ? news[engine_check(check)] : 1'b0;
  end

  always @(posedge load_i or negedge load_i)
    {figures[64*hd44780_constants::FIG_COLUMNS+:BOARD_BITS], figures[0+:SHEET_BITS]} <= figures_i;

  always @(posedge ask_i or negedge ask_i)
    if (int'(check_i) < hd44780_base::CHECKS)
      entry_o <= engine.ledger.entries[engine_check(int'(check_i))];
    else entry_o <= 0;
endmodule

`default_nettype wire
