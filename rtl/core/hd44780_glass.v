`timescale 1ns / 1ns
`default_nettype none
/* verilator lint_off BLKSEQ */

// The visible window: which DDRAM byte stands in each cell of the glass.
//
// Cells run row by row; a dark cell holds a space.
// Rows 2 and 3 continue lines 0 and 1, and a split 16x1 shows the two lines side by side.
module hd44780_glass (
    // Each module takes the few figures that it needs.
    /* verilator lint_off UNUSEDSIGNAL */
    input wire [64*hd44780_constants::FIGURES-1:0] figures_i,
    /* verilator lint_on UNUSEDSIGNAL */

    input wire [639:0] ddram_i,
    input wire [  6:0] shift_i,
    input wire [  6:0] cell_i,
    input wire         in_cgram_i,
    input wire         two_lines_i,
    input wire         display_i,
    input wire         dark_i,

    output reg [639:0] codes_o = 0,
    output reg [ 79:0] lit_o = 0,     // cells that the controller drives
    output reg [ 79:0] cursor_o = 0   // the cell at the address counter, if it is in view
);
  import hd44780_constants::*;

  wire [31:0] columns = figures_i[64*FIG_COLUMNS+:32];
  wire [31:0] rows = figures_i[64*FIG_ROWS+:32];
  wire split = figures_i[64*FIG_SPLIT];

  task look;
    reg [31:0] row, line, place, index;
    codes_o = {80{" "}};
    lit_o = 0;
    cursor_o = 0;
    for (int shown = 0; shown < columns * rows; shown++) begin
      row   = shown / columns;
      line  = split ? shown / 8 : row % 2;
      place = (split ? shown % 8 : shown % columns + row / 2 * columns) + {25'd0, shift_i};
      index = two_lines_i ? 40 * line + place % 40 : place % 80;
      if (display_i && !dark_i && (two_lines_i || line == 0)) begin
        codes_o[8*shown+:8] = ddram_i[8*index+:8];
        lit_o[shown] = 1'b1;
        cursor_o[shown] = !in_cgram_i && index == {25'd0, cell_i};
      end
    end
  endtask
endmodule

/* verilator lint_on BLKSEQ */
`default_nettype wire
