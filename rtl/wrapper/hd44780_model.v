`ifdef VERILATOR
`timescale 1ns / 1ns
`else
`timescale 1ns / 1ps
`endif
`default_nettype none
// Every delay here is at least a tick.
/* verilator lint_off ZERODLY */

// An LCD module with real pins, for a Verilog testbench. Power is good at time 0.
//
// Each finding is printed with its [rule], and errors_o counts the errors, a few ticks after their
// cause. The tasks `report` and `expect_row` take about as long. A parameter left at -1 is
// the profile's.
module hd44780_model #(
    parameter [8*32-1:0] PROFILE = "hd44780u-5v",
    parameter int FOSC_HZ = -1,
    parameter int COLUMNS = -1,
    parameter int ROWS = 2,
    parameter int E_CYCLE_NS = -1,
    parameter int E_PULSE_NS = -1,
    parameter int E_LOW_NS = -1,
    parameter int ADDR_SETUP_NS = -1,
    parameter int ADDR_HOLD_NS = -1,
    parameter int DATA_SETUP_NS = -1,
    parameter int DATA_HOLD_NS = -1,
    parameter int READ_DELAY_NS = -1,
    parameter int READ_HOLD_NS = -1,
    parameter int CLEAR_NS = -1,
    parameter int INSTRUCTION_NS = -1,
    parameter int DATA_NS = -1,
    parameter int POWER_ON_NS = -1,
    parameter int WAKE_FIRST_NS = -1,
    parameter int WAKE_SECOND_NS = -1,
    parameter int PRINT_LIMIT = 100  // findings printed of each kind; all are counted
) (
    input  wire        e_i,
    input  wire        rs_i,
    input  wire        rw_i,
    inout  wire [ 7:0] db_io,
    output wire [31:0] errors_o
);
  // Inlined, this module's delays would take the time unit of the bench in Verilator 5.006.
  /* verilator no_inline_module */
  import hd44780_constants::*;
  import hd44780_checks::*;
  import hd44780_profiles::*;
  import hd44780_simulator::*;

  real tick = shortest_delay();

  reg [64*FIGURES-1:0] figures = 0;
  int columns = 0;
  reg step = 0, ask = 0;
  reg [2:0] op = OP_POWER;
  reg [CHECK_BITS-1:0] asked_check = 0;
  reg [63:0] now = 0;
  reg [NEWS_BITS-1:0] heard = 0;
  reg [10:0] pins = 0, unknown_pins = 0;
  reg [7:0] driven = 0, floating = 0;
  reg e_adrift = 0;
  wire [7:0] answer, answer_lines;
  wire [63:0] ready_at, address_at;
  wire [NEWS_BITS-1:0] news;
  wire [129:0] entry;
  wire [639:0] glass_codes;

  /* verilator lint_off PINCONNECTEMPTY */
  hd44780_engine engine (
      .figures_i(figures),
      .step_i(step),
      .op_i(op),
      .now_i(now),
      .power_in_i(64'd0),
      .cycled_i(1'b0),
      .pins_i(pins),
      .driven_i(driven),
      .floating_i(floating),
      .e_adrift_i(e_adrift),
      .unknown_i(unknown_pins),
      .sample_i(8'h00),
      .answer_o(answer),
      .answer_lines_o(answer_lines),
      .sampled_o(),
      .done_o(),
      .transfer_o(),
      .ready_at_o(ready_at),
      .address_at_o(address_at),
      .address_o(),
      .shift_o(),
      .modes_o(),
      .codes_o(glass_codes),
      .lit_o(),
      .cursor_o(),
      .cgram_o(),
      .news_o(news),
      .ask_i(ask),
      .check_i(asked_check),
      .entry_o(entry)
  );
  /* verilator lint_on PINCONNECTEMPTY */

  // A module in the file list that nothing names would be taken for a second top.
  /* verilator lint_off PINMISSING */
  if (0) begin : never
    hd44780_core released ();
  end
  /* verilator lint_on PINMISSING */

  wire reading;
  wire [7:0] db_levels, db_driven, db_floating, db_unknown;

  hd44780_pads pads (
      .read_delay_i(figures[64*FIG_READ_DELAY+:64]),
      .read_hold_i(figures[64*FIG_READ_HOLD+:64]),
      .answer_i(answer),
      .answer_lines_i(answer_lines),
      .reading_o(reading),
      .levels_o(db_levels),
      .driven_o(db_driven),
      .floating_o(db_floating),
      .unknown_o(db_unknown),
      .*
  );

  hd44780_report #(.PRINT_LIMIT(PRINT_LIMIT)) printer (.*);

  // The figures

  task override(input int figure, input int value, input [63:0] scale);
    if (value >= 0) figures[64*figure+:64] = scale * {32'd0, value};
  endtask

  task choose_figures;
    reg [TABLE_BITS-1:0] known;
    reg [NAME_BITS-1:0] name;
    name  = PROFILE;
    known = profile_table(name);
    if (known == 0) $fatal(1, "hd44780_model: no profile is called %0s; see lcdsim profiles", name);
    for (int figure = 0; figure < TABLE_FIGURES; figure++)
      override(figure, known[32*figure+:32],
               figure >= FIG_FOSC_REFERENCE && figure <= FIG_FOSC_MAX ? 1 : 1000);
    for (int figure = FIG_BOARD_SUPPLY; figure <= FIG_BOARD_EDGE; figure++)
      figures[64*figure+:64] = UNSTATED;
    override(FIG_FOSC, FOSC_HZ < 0 ? known[32*FIG_FOSC_REFERENCE+:32] : FOSC_HZ, 1);
    override(FIG_COLUMNS, COLUMNS < 0 ? profile_columns(name) : COLUMNS, 1);
    override(FIG_AFTER_FLAG, profile_after_flag(name), 1000);
    override(FIG_E_HIGH_READ, E_PULSE_NS < 0 ? profile_e_pulse_read(name) : 0, 1000);
    override(FIG_CHIP, profile_chip(name), 1);
    override(FIG_ROWS, ROWS, 1);
    override(FIG_E_CYCLE, E_CYCLE_NS, 1000);
    override(FIG_E_HIGH, E_PULSE_NS, 1000);
    override(FIG_E_LOW, E_LOW_NS, 1000);
    override(FIG_ADDR_SETUP, ADDR_SETUP_NS, 1000);
    override(FIG_ADDR_HOLD, ADDR_HOLD_NS, 1000);
    override(FIG_DATA_SETUP, DATA_SETUP_NS, 1000);
    override(FIG_DATA_HOLD, DATA_HOLD_NS, 1000);
    override(FIG_READ_DELAY, READ_DELAY_NS, 1000);
    override(FIG_READ_HOLD, READ_HOLD_NS, 1000);
    override(FIG_CLEAR, CLEAR_NS, 1000);
    override(FIG_INSTRUCTION, INSTRUCTION_NS, 1000);
    override(FIG_DATA, DATA_NS, 1000);
    override(FIG_POWER_ON, POWER_ON_NS, 1000);
    override(FIG_WAKE_FIRST, WAKE_FIRST_NS, 1000);
    override(FIG_WAKE_SECOND, WAKE_SECOND_NS, 1000);
    columns = figures[64*FIG_COLUMNS+:32];
    if (FOSC_HZ >= 0 && FOSC_HZ < 10_000 || columns < 1 || columns > 40 || ROWS < 1 || ROWS > 4 ||
        columns * ROWS > 80)
      $fatal(1, "hd44780_model: give FOSC_HZ from 10000, and COLUMNS and ROWS of up to 80 cells");
  endtask

  // A bench that has no timescale and comes first counts seconds. One that comes after this file
  // inherits the timescale at its end, whose odd precision gives it away.
  reg timescale_checked = 0;

  task check_timescale;
    if (!timescale_checked && ($realtime > 1.0e12 || $realtime == 1.0e9 * $rtoi($realtime / 1.0e9)))
      $fatal(1, "hd44780_model: the bench counts in seconds; put `timescale 1ns/1ps at its top");
    timescale_checked = 1'b1;
  endtask

`ifdef VERILATOR
  initial
    if (shortest_delay() > 0.05 && shortest_delay() < 0.5)
      $display("hd44780_model: note: 1ns/100ps is what a bench with no `timescale gets; state one");
`else
  initial
    if ($sformatf("%0t", 1) == "100000")
      $display("hd44780_model: warning: the bench has no `timescale, so 1 ns is taken; state one");
`endif

  // The pins. Changes at one instant are one event, so it is fed only when the instant is over.

  localparam int QUEUE = 256;
  wire [10:0] levels = {e_i === 1'b1, rw_i === 1'b1, rs_i !== 1'b0, db_levels};
`ifdef VERILATOR
  wire [10:0] undefined = {3'b000, db_unknown};
  wire e_let_go = 1'b0;
`else
  wire [10:0] undefined = {e_i === 1'bx, rw_i === 1'bx, rs_i === 1'bx, db_unknown};
  wire e_let_go = e_i === 1'bz;
`endif
  wire [38:0] state = {e_let_go, undefined, db_floating, db_driven, levels};
  reg [38:0] states[0:QUEUE-1];
  reg [63:0] times[0:QUEUE-1];
  integer queued = 0, fed = 0, looks_asked = 0, looks_done = 0;
  reg refresh = 0, finishing = 0;

  // Time 0 is looked at afterwards, because Verilator does not signal what initial blocks set.
  initial begin
    reg [63:0] at;
    reg e_was, e_has_risen;
    #(tick) {at, e_was, e_has_risen} = 0;
    forever begin
      if (at != 0) check_timescale;
      // E that rises and falls at one instant has a pulse of no width, which is two events.
      if (queued == fed || times[(queued-1)%QUEUE] != at || e_has_risen && !levels[PIN_E]) begin
        queued = queued + 1;
        e_has_risen = 1'b0;
      end
      if (levels[PIN_E] && !e_was && at != 0) e_has_risen = 1'b1;
      e_was = levels[PIN_E];
      if (queued - fed > QUEUE) $fatal(1, "hd44780_model: the pins change at every tick");
      times[(queued-1)%QUEUE]  = at;
      states[(queued-1)%QUEUE] = state;
      @(state or refresh) at = picoseconds($realtime);
    end
  end

  // The busy flag and the address may change while a host holds E high to watch them.
  initial
    forever begin
      reg [63:0] at, due;
      if (!reading) @(posedge reading);
      at  = picoseconds($realtime);
      due = at < ready_at ? ready_at : address_at;
      if (due <= at || due > at + 100_000) #100;
      else #((due - at) / 1000.0 + tick) refresh = refresh ^ reading;
    end

  task take_step(input [2:0] operation);
    {op, ask, step} = {operation, 1'b0, !step};
    #(tick);
    for (int index = 0; news != heard; index++) begin
      if (news[index] != heard[index]) begin
        {heard[index], asked_check, ask, step} = {news[index], index[CHECK_BITS-1:0], 1'b1, !step};
        #(tick);
        if (entry[129:128] != OUTCOME_HELD)
          printer.post(asked_check, entry[129:128], entry[63:0], entry[127:64], now);
      end
    end
  endtask

  initial begin
    choose_figures;
    #(tick);
    forever begin
      wait (fed != queued || looks_done != looks_asked);
      // A look comes after any change at its own instant.
      if (fed == queued) #(tick);
      if (fed != queued) begin
        #(tick);
        now = times[fed%QUEUE];
        {e_adrift, unknown_pins, floating, driven, pins} = states[fed%QUEUE];
        fed = fed + 1;
        take_step(fed == 1 ? OP_POWER : OP_PINS);
      end else begin
        now = picoseconds($realtime - tick);
        if (finishing) take_step(OP_STOP);
        take_step(OP_LOOK);
        looks_done = looks_asked;
      end
    end
  end

  // For the bench

  task look(input finish);
    if (finish && $realtime > 1.0e12) check_timescale;
    finishing   = finish;
    looks_asked = looks_asked + 1;
    wait (looks_done == looks_asked);
  endtask

  // A code outside printable ASCII reads as "?".
  function automatic [319:0] row_text(input int row);
    reg [7:0] code;
    row_text = 0;
    for (int column = 0; column < columns; column++) begin
      code = glass_codes[8*(row*columns+column)+:8];
      row_text = {row_text[311:0], code < " " || code > "~" ? "?" : code};
    end
  endfunction

  function automatic [319:0] trimmed(input [319:0] text);
    for (trimmed = text; trimmed[7:0] == " "; trimmed = trimmed >> 8);
  endfunction

  // Trailing blanks are ignored.
  task expect_row(input int row, input [319:0] text);
    look(1'b0);
    if (row < 0 || row >= ROWS || trimmed(row_text(row)) != trimmed(text))
      printer.wrong_row(row, row_text(row), text, now);
  endtask

  // Call it last: only here are no-traffic and unfinished judged.
  task report;
    look(1'b1);
    for (int row = 0; row < ROWS; row++) $display("|%0s|", row_text(row));
    printer.print_margins;
  endtask
endmodule
/* verilator lint_on ZERODLY */

`default_nettype wire

`ifdef VERILATOR
`timescale 1ns / 100ps
`else
`timescale 1ns / 10fs
`endif
