`timescale 1ns / 1ns
`default_nettype none

// What hd44780_model prints: findings as they come, and margins on request. It judges nothing.
module hd44780_report #(
    parameter int PRINT_LIMIT = 0
) (
    output reg [31:0] errors_o = 0
);
  import hd44780_constants::*;
  import hd44780_checks::*;
  import hd44780_words::*;

  reg [31:0] failures[0:NEWS_BITS-1];
  reg [63:0] worst[0:NEWS_BITS-1], limits[0:NEWS_BITS-1];
  reg [NEWS_BITS-1:0] seen = 0;
  reg undecided = 0;

  task begin_finding(input warning, input [63:0] at_ps);
    if (warning) $write("hd44780_model: warning");
    else $write("hd44780_model: error");
    $write(" at %0.3f ns: ", at_ps / 1000.0);
  endtask

  task post(input [CHECK_BITS-1:0] check, input [1:0] outcome, input [63:0] measured,
            input [63:0] limit, input [63:0] at_ps);
    reg failed;
    reg [NAME-1:0] rule;
    reg [TEXT-1:0] text;
    failed = outcome != OUTCOME_CLOSER;
    if (outcome == OUTCOME_UNSURE) undecided = 1'b1;
    if (!seen[check]) failures[check] = 0;
    if (!seen[check] || measured < worst[check]) {worst[check], limits[check]} = {measured, limit};
    seen[check] = 1'b1;
    if (failed) failures[check] = failures[check] + 1;
    if (failed && !WARNINGS[check]) errors_o = errors_o + 1;
    if (failed && failures[check] <= PRINT_LIMIT) begin
      {rule, text} = words_of(int'(check));
      begin_finding(WARNINGS[check], at_ps);
      if (MINIMUMS[check])
        $display("%0s is %0.3f ns; the minimum is %0.3f ns, so make it %0.3f ns longer [%0s]", text,
                 measured / 1000.0, limit / 1000.0, (limit - measured) / 1000.0, rule);
      else $display("%0s [%0s]", text, rule);
    end
  endtask

  task wrong_row(input int row, input [319:0] shown, input [319:0] expected, input [63:0] at_ps);
    errors_o = errors_o + 1;
    begin_finding(1'b0, at_ps);
    $display("row %0d shows \"%0s\", not \"%0s\" [screen]", row, shown, expected);
  endtask

  task print_margins;
    reg [NAME-1:0] rule;
    reg [TEXT-1:0] text;
    $display("            rule        limit ns        worst ns  failures");
    for (int check = 0; check < CHECKS; check++) begin
      {rule, text} = words_of(check);
      if (seen[check] && MINIMUMS[check])
        $display("%s %15.3f %15.3f %9d  %0s", rule, limits[check] / 1000.0, worst[check] / 1000.0,
                 failures[check], text);
      else if (seen[check]) $display("%s %41d", rule, failures[check]);
    end
    $display("not checked: read-early, read-late, e-edge, supply, logic-level");
    if (errors_o != 0) $display("hd44780_model: FAIL, %0d errors", errors_o);
    else if (undecided) $display("hd44780_model: INCONCLUSIVE");
    else $display("hd44780_model: PASS");
  endtask
endmodule

`default_nettype wire
