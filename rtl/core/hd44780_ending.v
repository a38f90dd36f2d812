`timescale 1ns / 1ns
`default_nettype none
/* verilator lint_off BLKSEQ */

// What is left undone when the run ends.
//
// A host that has finished should leave no transfer open, and should have got beyond Function Set.
// One that was stopped may be anywhere, but inside the initialisation it has shown too little.
module hd44780_ending (
    input wire [63:0] now_i,
    input wire        e_i,
    input wire        second_half_i
);
  import hd44780_constants::*;
  import hd44780_checks::*;

  // No wait inside an initialisation needs to be a twentieth of this.
  localparam [63:0] LONG_SILENCE = 64'd100_000_000_000;

  reg begun = 0, beyond_function_set = 0, data_sent = 0;
  reg [2:0] set_up = 0;  // Display Control, Entry Mode Set and Clear, a bit each
  reg [63:0] wrote_at = 0;

  task take_write(input [8:0] transfer);
    begun = 1'b1;
    wrote_at = now_i;
    if (transfer[8:5] != 4'b0001) beyond_function_set = 1'b1;
    if (transfer[PIN_RS]) data_sent = 1'b1;
    set_up = set_up | {transfer[8:3] == 1, transfer[8:2] == 1, transfer[8:0] == 1};
  endtask

  task finish;
    if (begun) begin
      if (e_i) ledger.flag(CHECK_ENDED_E_HIGH, 0, 0);
      else if (second_half_i) ledger.flag(CHECK_ENDED_MID_BYTE, 0, 0);
      else if (!beyond_function_set) ledger.flag(CHECK_ENDED_IN_INIT, 0, 0);
    end
  endtask

  task stop;
    if (begun && !data_sent && set_up != 3'b111 &&
        !(beyond_function_set && now_i - wrote_at > LONG_SILENCE))
      ledger.post(CHECK_STOPPED_IN_INIT, OUTCOME_UNSURE, 0, 0);
  endtask

  task power_up;
    {begun, beyond_function_set, data_sent, set_up} = 0;
  endtask
endmodule

/* verilator lint_on BLKSEQ */
`default_nettype wire
