`timescale 1ns / 1ns
`default_nettype none
/* verilator lint_off BLKSEQ */

// The controller: the eleven instructions, both RAMs and the address counter.
//
// It judges nothing. DDRAM is kept as 80 bytes in a row; the second line begins at 40.
module hd44780_controller (
    input wire [1:0] chip_i,
    input wire       past_unknown_i,

    output reg eight_bit_o = 1,
    output reg two_lines_o = 0,
    output reg tall_font_o = 0,
    output reg display_o = 0,

    output reg         in_cgram_o = 0,
    output reg [  6:0] address_o = 0,
    output reg [  6:0] old_address_o = 0,  // before the last transfer
    output reg [  6:0] cell_o = 0,         // where the address counter points in ddram_o
    output reg [  7:0] ram_byte_o = 0,
    output reg [  6:0] shift_o = 0,        // places to the left, modulo 80
    output reg [639:0] ddram_o = 0,
    output reg [511:0] cgram_o = 0
);
  import hd44780_constants::*;

  reg cursor = 0, blink = 0, increment = 1;
  reg follow = 0;  // entry mode S: a write shifts the display

  // What an earlier program left on the glass; only Clear or an overwrite removes it.
  localparam [7:0] LEFTOVER = "#";

  // An address that does not exist is taken as the start of the next line.
  function automatic [6:0] existing(input [6:0] address, input of_two_lines);
    if (!of_two_lines) existing = address < 7'h50 ? address : 7'h00;
    else if (address[5:0] < 6'h28) existing = address;
    else existing = {!address[6], 6'h00};
  endfunction

  function automatic [6:0] stepped(input forward);
    if (in_cgram_o) stepped = {1'b0, forward ? address_o[5:0] + 6'd1 : address_o[5:0] - 6'd1};
    else if (forward) stepped = existing(address_o + 7'd1, two_lines_o);
    else if (address_o == 7'h00) stepped = two_lines_o ? 7'h67 : 7'h4F;
    else if (address_o == 7'h40 && two_lines_o) stepped = 7'h27;
    else stepped = address_o - 7'd1;
  endfunction

  task follow_address;
    cell_o = two_lines_o && address_o[6] ? address_o - 7'd24 : address_o;
    ram_byte_o = in_cgram_o ? cgram_o[8*address_o[5:0]+:8] : ddram_o[8*cell_o+:8];
  endtask

  task shift_display(input left);
    if (left) shift_o = shift_o == 79 ? 7'd0 : shift_o + 7'd1;
    else shift_o = shift_o == 0 ? 7'd79 : shift_o - 7'd1;
  endtask

  task go_home;
    in_cgram_o = 1'b0;
    address_o = 0;
    shift_o = 0;
  endtask

  task clear(input [7:0] fill);
    ddram_o = {80{fill}};
    increment = 1'b1;
    go_home;
  endtask

  task instruct(input [7:0] code);
    if (code[7]) {in_cgram_o, address_o} = {1'b0, existing(code[6:0], two_lines_o)};
    else if (code[6]) {in_cgram_o, address_o} = {2'b10, code[5:0]};
    else if (code[5]) begin
      eight_bit_o = code[4] || chip_i >= CHIP_AIP31068;  // I2C carries whole bytes
      two_lines_o = code[3];
      tall_font_o = code[2] && !code[3] && chip_i != CHIP_ST7032;
      if (!in_cgram_o) address_o = existing(address_o, code[3]);
    end else if (code[4]) begin
      if (code[3]) shift_display(!code[2]);
      else address_o = stepped(code[2]);
    end else if (code[3]) {display_o, cursor, blink} = code[2:0];
    else if (code[2]) {increment, follow} = code[1:0];
    else if (code[1]) go_home;
    else if (code[0]) clear(" ");
  endtask

  task write_data(input [7:0] data);
    if (in_cgram_o) cgram_o[8*address_o[5:0]+:8] = data;
    else begin
      ddram_o[8*cell_o+:8] = data;
      if (follow) shift_display(increment);
    end
  endtask

  task power_up(input [1:0] start);
    reg warm;
    warm = start != START_COLD;
    clear(warm && !past_unknown_i ? LEFTOVER : " ");
    cgram_o = 0;
    eight_bit_o = !warm || start == START_8BIT;
    {two_lines_o, display_o} = {warm, warm};
    {tall_font_o, cursor, blink, follow, old_address_o} = 0;
    follow_address;
  endtask

  // Any transfer but a status read.
  task execute(input [9:0] transfer);
    old_address_o = address_o;
    if (!transfer[PIN_RS]) instruct(transfer[7:0]);
    else begin
      if (!transfer[PIN_RW]) write_data(transfer[7:0]);
      address_o = stepped(increment);
    end
    follow_address;
  endtask
endmodule

/* verilator lint_on BLKSEQ */
`default_nettype wire
