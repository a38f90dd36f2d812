`timescale 1ns / 1ns
`default_nettype none
/* verilator lint_off BLKSEQ */

// Compares what a recorded module answered with what the model would have.
//
// It speaks only where the answer is certain: after a reset or a Clear, with no transfer lost
// since.
module hd44780_readback (
    // Each module takes the few figures that it needs.
    /* verilator lint_off UNUSEDSIGNAL */
    input wire [64*hd44780_constants::FIGURES-1:0] figures_i,
    /* verilator lint_on UNUSEDSIGNAL */

    input wire [63:0] busy_from_i,
    input wire [63:0] address_at_i,
    input wire        stale_i,
    input wire        in_cgram_i,
    input wire [ 6:0] address_i,
    input wire [ 6:0] old_address_i,
    input wire [ 7:0] ram_byte_i
);
  import hd44780_constants::*;
  import hd44780_checks::*;

  wire [63:0] fosc = figures_i[64*FIG_FOSC+:64];
  wire [63:0] fosc_min = figures_i[64*FIG_FOSC_MIN+:64];
  wire recorded = figures_i[64*FIG_RECORDED];

  reg certain = 0;
  reg [63:0] cgram_written = 0;

  // Until the slowest part must have updated its counter, each nibble may be old or new.
  task compare_address(input [6:0] seen, input [63:0] began_at);
    reg [6:0] other;
    other = began_at < busy_from_i + (address_at_i - busy_from_i) * fosc / fosc_min ?
        old_address_i : address_i;
    if (seen[6:4] != address_i[6:4] && seen[6:4] != other[6:4] ||
        seen[3:0] != address_i[3:0] && seen[3:0] != other[3:0])
      ledger.flag(CHECK_ADDRESS_DIFFERS, {3'b000, seen}, {3'b000, address_i});
  endtask

  // Some controllers do not store the three spare bits of a glyph row.
  task compare_data(input [7:0] seen);
    if (in_cgram_i ? cgram_written[address_i[5:0]] && seen[4:0] != ram_byte_i[4:0] :
        seen != ram_byte_i)
      ledger.flag(CHECK_DATA_DIFFERS, {2'b00, seen}, {2'b00, ram_byte_i});
  endtask

  task power_up;
    certain = !figures_i[64*FIG_PAST_UNKNOWN];
    cgram_written = 0;
  endtask

  task take_transfer(input [9:0] transfer, input lost, input legible, input [63:0] began_at);
    if (recorded) begin
      if (lost) certain = 1'b0;
      else if (transfer == 10'h001) certain = 1'b1;
      else if (transfer[9:8] == 2'b01 && in_cgram_i) cgram_written[address_i[5:0]] = 1'b1;
      else if (certain && legible) begin
        if (transfer[9:7] == 3'b100) compare_address(transfer[6:0], began_at);
        if (transfer[9:8] == 2'b11 && !stale_i) compare_data(transfer[7:0]);
      end
    end
  endtask
endmodule

/* verilator lint_on BLKSEQ */
`default_nettype wire
