`timescale 1ns / 1ps
`default_nettype none

// Verifies lcd_controller against hd44780_model. The simulator exits non-zero on any error.
module lcd_controller_bench #(
    parameter integer BUILT_FOR_HZ = 12_000_000,
    parameter integer CLOCK_HZ = BUILT_FOR_HZ
);
  localparam [8*10-1:0] TEXT = "Hello FPGA";

  reg clock = 0;
  integer sent = 0;
  wire ready, e, rs;
  wire [7:4] nibble;
  wire [7:0] db;
  wire [31:0] errors;

  initial forever #(0.5e9 / CLOCK_HZ) clock = !clock;
  always @(posedge clock) if (ready && sent < 11) sent <= sent + 1;

  lcd_controller #(
      .CLOCK_HZ(BUILT_FOR_HZ)
  ) controller (
      .clock_i(clock),
      .reset_i(1'b0),
      .valid_i(sent < 10),
      .is_data_i(1'b1),
      .byte_i(TEXT[8*(9-sent%10)+:8]),
      .ready_o(ready),
      .e_o(e),
      .rs_o(rs),
      .db_o(nibble)
  );

  assign db = {nibble, 4'bzzzz};

  hd44780_model #(
      .PROFILE("prc1602a-5v"),
      .FOSC_HZ(190_000)
  ) lcd (
      .e_i(e),
      .rs_i(rs),
      .rw_i(1'b0),
      .db_io(db),
      .errors_o(errors)
  );

  initial begin
    wait (sent == 11);
    lcd.expect_row(0, "Hello FPGA");
    lcd.report;
    if (errors != 0) $fatal(1, "the controller breaks the module's limits");
    $finish;
  end
endmodule

`default_nettype wire
