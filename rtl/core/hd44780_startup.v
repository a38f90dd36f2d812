`timescale 1ns / 1ns
`default_nettype none
/* verilator lint_off BLKSEQ */

// Initialisation: the three wake-up writes, and what the internal reset needs without them.
//
// A short gap or a status read is a fault only if all three writes turn out to be 0x3-, so each is
// held until the third write decides. Lost writes count too, or one early write would be blamed
// twice.
module hd44780_startup (
    // Each module takes the few figures that it needs.
    /* verilator lint_off UNUSEDSIGNAL */
    input wire [64*hd44780_constants::FIGURES-1:0] figures_i,
    /* verilator lint_on UNUSEDSIGNAL */

    input wire [63:0] now_i,
    input wire [63:0] power_in_i,
    input wire        cycled_i,    // this OP_POWER follows a time without power

    output reg [63:0] wake_gap_o = 0,
    output reg        recovering_o = 0
);
  import hd44780_constants::*;
  import hd44780_checks::*;

  wire [63:0] power_on = figures_i[64*FIG_POWER_ON+:64];
  wire [63:0] wake_first = figures_i[64*FIG_WAKE_FIRST+:64];
  wire [63:0] wake_second = figures_i[64*FIG_WAKE_SECOND+:64];
  wire [63:0] rise_min = figures_i[64*FIG_RISE_MIN+:64];
  wire [63:0] rise_max = figures_i[64*FIG_RISE_MAX+:64];
  wire [63:0] off_min = figures_i[64*FIG_OFF_MIN+:64];
  wire [63:0] rise = figures_i[64*FIG_BOARD_RISE+:64];
  wire past_unknown = figures_i[64*FIG_PAST_UNKNOWN];
  wire documented = wake_first != 0;  // the part's datasheet has the three writes

  reg open = 0;  // every write so far was a wake-up write, and there were fewer than three
  reg woken = 0;  // initialised by instruction
  reg [1:0] writes = 0;
  reg [63:0] wrote_at = 0, first_gap = 0, first_busy_for = 0, off_time = 0;
  reg second_lost = 0, status_read = 0, cold = 0, cycled = 0;

  // The flag tells of the internal reset only if that works, so it is no stand-in for the wait.
  reg saw_busy = 0, saw_ready = 0, polled_instead = 0;
  reg [63:0] saw_busy_at = 0;

  task poll_before_writing(input [63:0] rose_at, input [63:0] busy_until);
    if (!saw_busy) ledger.hold(CHECK_WAKE_POLLED);
    if (rose_at < busy_until) {saw_busy, saw_busy_at} = {1'b1, rose_at};
    if (now_i >= busy_until) saw_ready = 1'b1;
  endtask

  task close;
    {open, recovering_o} = 0;
    wake_gap_o = 0;
  endtask

  task judge_reset;
    if (cold && rise != UNSTATED) begin
      if (rise < rise_min) ledger.post(CHECK_RISE_FAST, OUTCOME_FAILED, rise, rise_min);
      ledger.at_most(CHECK_RISE_SLOW, rise, rise_max);
    end
    if (cycled) ledger.at_least(CHECK_OFF_TIME, off_time, off_min);
  endtask

  task rely_on_reset;
    if (second_lost) ledger.at_least(CHECK_WAKE_BUSY, first_gap, first_busy_for);
    judge_reset;
    close;
  endtask

  task wake_up_write(input excused, input [63:0] busy_for);
    if (writes == 0) begin
      wake_gap_o = wake_first;
      polled_instead = saw_busy && saw_ready && now_i - saw_busy_at < power_on;
    end else if (writes == 1) begin
      wake_gap_o = wake_second;
      first_gap = now_i - wrote_at;
      first_busy_for = busy_for;
      second_lost = excused;
      ledger.hold(CHECK_WAKE_FIRST);
      ledger.hold(CHECK_WAKE_BUSY);
    end else begin
      ledger.at_least(CHECK_WAKE_FIRST, first_gap, wake_first);
      ledger.at_least(CHECK_WAKE_SECOND, now_i - wrote_at, wake_second);
      if (status_read && documented) ledger.flag(CHECK_WAKE_READ, 0, 0);
      if (polled_instead) judge_reset;
      if (polled_instead && documented) ledger.flag(CHECK_WAKE_POLLED, 0, 0);
      woken = !polled_instead;
      close;
    end
    writes   = writes + 1;
    wrote_at = now_i;
  endtask

  task finish;
    if (open && writes != 0) rely_on_reset;
  endtask

  task power_up(input [1:0] start);
    finish;
    open = 1'b1;
    {writes, second_lost, status_read, woken, saw_busy, saw_ready} = 0;
    cold = start == START_COLD;
    recovering_o = start != START_COLD;
    cycled = cycled_i;
    off_time = power_in_i;
    if (cycled_i) ledger.hold(CHECK_OFF_TIME);
  endtask

  // Only while `open`.
  task take_pulse(input [9:4] latched, input [63:0] rose_at, input excused, input [63:0] busy_for,
                  input [63:0] busy_until);
    if (latched == 6'h03) wake_up_write(excused, busy_for);
    else if (!latched[PIN_RW]) begin
      if (documented && !past_unknown) ledger.flag(CHECK_WAKE_SKIPPED, 0, 0);
      rely_on_reset;
    end else if (!latched[PIN_RS] && writes == 0) poll_before_writing(rose_at, busy_until);
    else if (!latched[PIN_RS] && !status_read) begin
      status_read = 1'b1;
      ledger.hold(CHECK_WAKE_READ);
    end
  endtask
endmodule

/* verilator lint_on BLKSEQ */
`default_nettype wire
