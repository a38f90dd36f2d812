`timescale 1ns / 1ns
`default_nettype none
/* verilator lint_off BLKSEQ */

// Where a checker posts its results. It holds the one definition of "meets a limit".
//
// Checkers call the tasks, at most once per check and step. Each post flips the check's bit of
// news_o, and `tell` then puts {outcome, limit, measured} of check_i on entry_o.
module hd44780_ledger (
    input wire [63:0] resolution_i,  // a recording's sample period; 0 is exact
    input wire [63:0] margin_i,      // in hundredths of a percent; every pass within it is posted

    output reg  [ hd44780_checks::NEWS_BITS-1:0] news_o = 0,
    input  wire [hd44780_checks::CHECK_BITS-1:0] check_i,
    output reg  [                         129:0] entry_o = 0
);
  import hd44780_constants::*;
  import hd44780_checks::*;

  reg [129:0] entries[0:NEWS_BITS-1];
  reg [63:0] worst[0:NEWS_BITS-1];

  initial
    for (int check = 0; check < NEWS_BITS; check++) begin
      entries[check] = 0;
      worst[check]   = UNSTATED;
    end

  task tell;
    entry_o = entries[check_i];
  endtask

  task post(input [CHECK_BITS-1:0] check, input [1:0] outcome, input [63:0] measured,
            input [63:0] limit);
    entries[check] = {outcome, limit, measured};
    news_o[check] = !news_o[check];
  endtask

  // True when a minimum is missed wherever within their samples the two edges fell.
  function automatic misses(input [63:0] measured, input [63:0] minimum);
    misses = measured < minimum && measured + resolution_i <= minimum;
  endfunction

  // A minimum of 0 is no limit.
  task at_least_within(input [CHECK_BITS-1:0] check, input [63:0] measured, input [63:0] minimum,
                       input [63:0] resolution);
    if (minimum != 0) begin
      if (measured < minimum + resolution)
        post(check, measured + resolution <= minimum ? OUTCOME_FAILED : OUTCOME_UNSURE, measured,
             minimum);
      else if (measured < worst[check]) begin
        worst[check] = measured;
        post(check, OUTCOME_CLOSER, measured, minimum);
      end else if (margin_i != 0) begin
        if (measured - minimum < (minimum / 10000 + 1) * margin_i)
          post(check, OUTCOME_CLOSER, measured, minimum);
      end
    end
  endtask

  task at_least(input [CHECK_BITS-1:0] check, input [63:0] measured, input [63:0] minimum);
    at_least_within(check, measured, minimum, resolution_i);
  endtask

  // No maximum is measured from a recording, so the sample period plays no part.
  task at_most(input [CHECK_BITS-1:0] check, input [63:0] measured, input [63:0] maximum);
    post(check, measured > maximum ? OUTCOME_FAILED : OUTCOME_CLOSER, measured, maximum);
  endtask

  // A fault that is no measurement. The two values say what was seen and what was due.
  task flag(input [CHECK_BITS-1:0] check, input [9:0] seen, input [9:0] due);
    post(check, OUTCOME_FAILED, {54'd0, seen}, {54'd0, due});
  endtask

  task hold(input [CHECK_BITS-1:0] check);
    post(check, OUTCOME_HELD, 0, 0);
  endtask
endmodule

/* verilator lint_on BLKSEQ */
`default_nettype wire
