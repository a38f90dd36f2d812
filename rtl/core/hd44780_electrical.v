`timescale 1ns / 1ns
`default_nettype none

// The board's stated figures against the module's: supply, logic levels and the edges of E.
//
// They do not change, so they are judged once, when the run starts.
module hd44780_electrical (
    // Each module takes the few figures that it needs.
    /* verilator lint_off UNUSEDSIGNAL */
    input wire [64*hd44780_constants::FIGURES-1:0] figures_i
    /* verilator lint_on UNUSEDSIGNAL */
);
  import hd44780_constants::*;
  import hd44780_checks::*;

  wire [63:0] supply = figures_i[64*FIG_BOARD_SUPPLY+:64];
  wire [63:0] high = figures_i[64*FIG_BOARD_HIGH+:64];
  wire [63:0] low = figures_i[64*FIG_BOARD_LOW+:64];
  wire [63:0] edge_time = figures_i[64*FIG_BOARD_EDGE+:64];
  wire [63:0] high_min = figures_i[64*FIG_HIGH_MIN+:64];

  task judge_high(input [63:0] vdd);
    reg [63:0] share;
    share = (vdd * figures_i[64*FIG_HIGH_PERCENT+:64] + 9999) / 10000;
    ledger.at_least_within(CHECK_LOGIC_HIGH, high, share > high_min ? share : high_min, 0);
    ledger.at_most(CHECK_LOGIC_OVER, high, vdd + figures_i[64*FIG_OVER_SUPPLY+:64]);
  endtask

  task judge;
    if (edge_time != UNSTATED)
      ledger.at_most(CHECK_E_EDGE, edge_time, figures_i[64*FIG_E_EDGE+:64]);
    if (supply != UNSTATED) begin
      ledger.at_least_within(CHECK_SUPPLY_LOW, supply, figures_i[64*FIG_SUPPLY_MIN+:64], 0);
      ledger.at_most(CHECK_SUPPLY_HIGH, supply, figures_i[64*FIG_SUPPLY_MAX+:64]);
    end
    if (high != UNSTATED)
      judge_high(supply != UNSTATED ? supply : figures_i[64*FIG_SUPPLY_NOMINAL+:64]);
    if (low != UNSTATED) ledger.at_most(CHECK_LOGIC_LOW, low, figures_i[64*FIG_LOW_MAX+:64]);
  endtask
endmodule

`default_nettype wire
