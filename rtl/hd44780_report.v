`timescale 1ns / 1ns
`default_nettype none

// What hd44780_model prints: findings as they come, and margins on request. It judges nothing.
//
// Only the checks that can speak in an HDL simulation have words here.
module hd44780_report #(
    parameter int PRINT_LIMIT = 0
) (
    output reg [31:0] errors_o = 0
);
  import hd44780_base::*;

  localparam int NAME = 8 * 16, TEXT = 8 * 80;

  reg [31:0] failures[0:63];
  reg [63:0] worst[0:63], limits[0:63];
  reg [63:0] seen = 0;

  function automatic [NAME+TEXT-1:0] words(input [NAME-1:0] rule, input [TEXT-1:0] text);
    words = {rule, text};
  endfunction

  // A minimum's text names the interval. Any other says what to change.
  function automatic [NAME+TEXT-1:0] words_of(input [5:0] check);
    case (check)
      CHECK_E_CYCLE: words_of = words("e-cycle", "E rise to E rise");
      CHECK_E_HIGH: words_of = words("e-pulse", "E high");
      CHECK_E_LOW: words_of = words("e-pulse", "E low");
      CHECK_ADDR_SETUP: words_of = words("addr-setup", "RS or R/W change to E rise");
      CHECK_ADDR_HOLD: words_of = words("addr-hold", "E fall to RS or R/W change");
      CHECK_ADDR_IN_PULSE: words_of = words("addr-hold", "keep RS and R/W still while E is high");
      CHECK_DATA_SETUP: words_of = words("data-setup", "data change to E fall");
      CHECK_DATA_HOLD: words_of = words("data-hold", "E fall to data change");
      CHECK_CONTENTION: words_of = words("contention", "let go of the data lines during a read");
      CHECK_FLOATING: words_of = words("floating", "drive the data lines during a write");
      CHECK_UNKNOWN_LEVEL: words_of = words("floating", "a pin is x; give it a reset value");
      CHECK_STRAY_STROBE: words_of = words("stray-strobe", "hold E low from time 0");
      CHECK_POWER_ON, CHECK_POLLED_POWER_ON: words_of = words("power-on", "power good to E fall");
      CHECK_BUSY_CLEAR, CHECK_POLLED_CLEAR: words_of = words("busy", "wait after Clear or Home");
      CHECK_BUSY_INSTRUCTION, CHECK_POLLED_INSTRUCTION, CHECK_WAKE_BUSY:
      words_of = words("busy", "wait after an instruction");
      CHECK_BUSY_DATA, CHECK_POLLED_DATA: words_of = words("busy", "wait after data");
      CHECK_BUSY_EDGE: words_of = words("busy-edge", "wait before E rises");
      CHECK_NIBBLE_MISMATCH:
      words_of = words("nibble-mismatch", "give both halves the same RS and R/W");
      CHECK_WAKE_FIRST: words_of = words("init-wait", "first to second wake-up write");
      CHECK_WAKE_SECOND: words_of = words("init-wait", "second to third wake-up write");
      CHECK_WAKE_READ: words_of = words("init-busy-read", "poll only after the wake-up writes");
      CHECK_WAKE_SKIPPED: words_of = words("init-skipped", "begin with three writes of 0x3-");
      CHECK_READ_STALE: words_of = words("read-stale", "set an address before reading data");
      CHECK_FUNCTION_CHANGE: words_of = words("function-change", "set lines and font only once");
      CHECK_ADDRESS_RANGE: words_of = words("address-range", "use a DDRAM address that exists");
      CHECK_CGRAM_TEXT: words_of = words("cgram-text", "set a DDRAM address after a glyph");
      default: words_of = words("no-traffic", "nothing was executed; check the connections");
    endcase
  endfunction

  function automatic is_warning(input [5:0] check);
    case (check)
      CHECK_STRAY_STROBE, CHECK_BUSY_EDGE, CHECK_WAKE_SKIPPED, CHECK_FUNCTION_CHANGE,
      CHECK_ADDRESS_RANGE, CHECK_CGRAM_TEXT:
      is_warning = 1'b1;
      default: is_warning = 1'b0;
    endcase
  endfunction

  function automatic is_minimum(input [5:0] check);
    is_minimum = check <= CHECK_DATA_HOLD && check != CHECK_ADDR_IN_PULSE ||
        check >= CHECK_POWER_ON && check <= CHECK_WAKE_BUSY && check != CHECK_NIBBLE_MISMATCH;
  endfunction

  task begin_finding(input warning, input [63:0] at_ps);
    if (warning) $write("hd44780_model: warning");
    else $write("hd44780_model: error");
    $write(" at %0.3f ns: ", at_ps / 1000.0);
  endtask

  task post(input [5:0] check, input failed, input [63:0] measured, input [63:0] limit,
            input [63:0] at_ps);
    reg [NAME-1:0] rule;
    reg [TEXT-1:0] text;
    if (!seen[check]) failures[check] = 0;
    if (!seen[check] || measured < worst[check]) {worst[check], limits[check]} = {measured, limit};
    seen[check] = 1'b1;
    if (failed) failures[check] = failures[check] + 1;
    if (failed && !is_warning(check)) errors_o = errors_o + 1;
    if (failed && failures[check] <= PRINT_LIMIT) begin
      {rule, text} = words_of(check);
      begin_finding(is_warning(check), at_ps);
      if (is_minimum(check))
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
      {rule, text} = words_of(check[5:0]);
      if (seen[check] && is_minimum(check[5:0]))
        $display("%s %15.3f %15.3f %9d  %0s", rule, limits[check] / 1000.0, worst[check] / 1000.0,
                 failures[check], text);
      else if (seen[check]) $display("%s %41d", rule, failures[check]);
    end
    $display("not checked: read-early, read-late, e-edge, supply, logic-level");
    if (errors_o == 0) $display("hd44780_model: PASS");
    else $display("hd44780_model: FAIL, %0d errors", errors_o);
  endtask
endmodule

`default_nettype wire
