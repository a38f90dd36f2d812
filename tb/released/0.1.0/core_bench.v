`timescale 1ns / 1ns
`default_nettype none

// Steps hd44780_core directly, with one short pulse and one early write, and prints each failure.
module core_bench;
  import hd44780_base::*;

  reg load_i = 0, step_i = 0, ask_i = 0;
  reg [64*FIGURES-1:0] figures_i = 0;
  reg [2:0] op_i = 0;
  reg [63:0] now_i = 0, heard = 0;
  reg [10:0] pins_i = 0;
  reg [5:0] check_i = 0;
  wire [63:0] power_in_i = 0;
  wire cycled_i = 0;
  wire [7:0] driven_i = 8'hFF, floating_i = 0, sample_i = 0;
  wire [10:0] unknown_i = 0;

  /* verilator lint_off UNUSEDSIGNAL */
  wire [7:0] answer_o, answer_lines_o, sampled_o;
  wire done_o;
  wire [11:0] transfer_o;
  wire [63:0] ready_at_o, address_at_o, news_o;
  wire [6:0] address_o, shift_o;
  wire [10:0] modes_o;
  wire [639:0] codes_o;
  wire [79:0] lit_o, cursor_o;
  wire [511:0] cgram_o;
  wire [129:0] entry_o;
  /* verilator lint_on UNUSEDSIGNAL */

  hd44780_core core (.*);

  task ask(input [5:0] check);
    check_i = check;
    #1 ask_i = !ask_i;
    #1;
  endtask

  task step(input [2:0] op, input [63:0] later_ns);
    op_i  = op;
    now_i = now_i + 1000 * later_ns;
    #1 step_i = !step_i;
    #1;
    for (int check = 0; check < CHECKS; check++)
    if (news_o[check] != heard[check]) begin
      ask(6'(check));
      if (entry_o[129:128] == OUTCOME_FAILED)
        $display("check %0d: %0d of %0d ps", check, entry_o[63:0], entry_o[127:64]);
    end
    heard = news_o;
  endtask

  task write(input [8:0] rs_and_byte, input [63:0] wait_ns, input [63:0] high_ns);
    pins_i = {2'b00, rs_and_byte};
    step(OP_PINS, wait_ns);
    pins_i[PIN_E] = 1'b1;
    step(OP_PINS, 100);
    pins_i[PIN_E] = 1'b0;
    step(OP_PINS, high_ns);
  endtask

  task set(input int figure, input [63:0] value);
    figures_i[64*figure+:64] = value;
  endtask

  initial begin
    set(FIG_INSTRUCTION, 37_000_000);
    set(FIG_DATA, 37_000_000);
    set(FIG_FOSC_REFERENCE, 270_000);
    set(FIG_FOSC, 135_000);
    set(FIG_COLUMNS, 16);
    set(FIG_ROWS, 2);
    #1 load_i = 1'b1;
    step(OP_POWER, 0);
    set(FIG_E_HIGH, 230_000);
    #1 load_i = 1'b0;
    #1 figures_i = 0;
    repeat (3) write(9'h038, 100_000, 500);
    write(9'h00C, 100_000, 500);
    write({1'b1, "H"}, 100_000, 200);
    write({1'b1, "x"}, 50_000, 500);
    write({1'b1, "i"}, 100_000, 500);
    $display("transfer %h", transfer_o);
    step(OP_LOOK, 0);
    $display("row %s%s", codes_o[7:0], codes_o[15:8]);
    ask(6'(CHECKS));
    $display("beyond the last check: %0d, %0d", entry_o, news_o[63:CHECKS]);
    ask(CHECK_DATA_DIFFERS);
    $display("never posted: %0d", entry_o);
    $finish;
  end
endmodule

`default_nettype wire
