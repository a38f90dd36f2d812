`timescale 1ns / 1ns
`default_nettype none
/* verilator lint_off BLKSEQ */

// What a WS0010 and an ST7032 have beyond the HD44780: further instructions, and their start-up.
module hd44780_variants (
    // Each module takes the few figures that it needs.
    /* verilator lint_off UNUSEDSIGNAL */
    input wire [64*hd44780_constants::FIGURES-1:0] figures_i,
    /* verilator lint_on UNUSEDSIGNAL */

    input wire [63:0] now_i,
    input wire        eight_bit_i,

    output reg dark_o = 0   // the panel's power is off
);
  import hd44780_constants::*;
  import hd44780_checks::*;

  wire is_ws0010 = figures_i[64*FIG_CHIP+:2] == CHIP_WS0010;
  wire is_st7032 = figures_i[64*FIG_CHIP+:2] == CHIP_ST7032;
  wire past_unknown = figures_i[64*FIG_PAST_UNKNOWN];

  reg second_table = 0, in_icons = 0;
  reg follower_on = 0, settling = 0, needs_follower = 0, wrote_text = 0;
  reg [63:0] follower_at = 0;

  // A WS0010 has its mode and power in place of a shift.
  function automatic sets_mode(input [9:0] transfer);
    sets_mode = (transfer & 10'h3F3) == 10'h013;
  endfunction

  // An ST7032's second table replaces the shifts and Set CGRAM Address.
  function automatic of_second_table(input [9:4] transfer);
    of_second_table = second_table && (transfer[9:4] == 6'h01 || transfer[9:6] == 4'h1);
  endfunction

  // Whether a transfer means something else on this chip, so that the controller leaves it alone.
  // A WS0010 does not leave 4-bit mode on 0x33.
  function automatic is_own(input [9:0] transfer);
    if (is_ws0010)
      is_own = sets_mode(transfer) || transfer[9:4] == 6'h03 && transfer[0] && !eight_bit_i;
    else if (is_st7032) is_own = of_second_table(transfer[9:4]) || in_icons && transfer[PIN_RS];
    else is_own = 1'b0;
  endfunction

  task take_ws0010(input [9:0] transfer, input synchronised);
    if (sets_mode(transfer)) begin
      dark_o = !transfer[2];
      if (transfer[3]) ledger.post(CHECK_GRAPHICS_MODE, OUTCOME_UNSURE, 0, 0);
    end
    if (transfer[9:4] == 6'h02 && eight_bit_i && !synchronised && !past_unknown)
      ledger.flag(CHECK_SYNC_SKIPPED, 0, 0);
  endtask

  task set_follower(input on);
    if (on && !follower_on) {settling, follower_at} = {1'b1, now_i};
    if (on) needs_follower = 1'b0;
    follower_on = on;
  endtask

  task take_st7032(input [9:0] transfer);
    if (transfer[9:5] == 5'h01) second_table = transfer[0];
    if (of_second_table(transfer[9:4])) begin
      if (transfer[7:4] == 4'h4) in_icons = 1'b1;
      if (transfer[7:4] == 4'h6) set_follower(transfer[3]);
    end else if (!transfer[PIN_RS] && (transfer[7:6] != 0 || transfer[7:2] == 0))
      in_icons = 1'b0;
    if (transfer[PIN_RS]) wrote_text = 1'b1;
    if (settling && (transfer[PIN_RS] || transfer[7:2] == 6'h03)) begin
      ledger.at_least(CHECK_FOLLOWER_WAIT, now_i - follower_at, figures_i[64*FIG_FOLLOWER+:64]);
      settling = 1'b0;
    end
  endtask

  task take_transfer(input [9:0] transfer, input synchronised);
    if (is_ws0010) take_ws0010(transfer, synchronised);
    if (is_st7032) take_st7032(transfer);
  endtask

  task power_up(input [1:0] start);
    {dark_o, second_table, in_icons, settling, wrote_text} = 0;
    {follower_on, needs_follower} = {start != START_COLD, start == START_COLD};
  endtask

  task finish;
    if (wrote_text && needs_follower && !past_unknown) ledger.flag(CHECK_FOLLOWER_OFF, 0, 0);
  endtask
endmodule

/* verilator lint_on BLKSEQ */
`default_nettype wire
