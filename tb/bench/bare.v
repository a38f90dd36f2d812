`timescale 1ns / 1ps
`default_nettype none

// The yardstick: the six write limits of hd44780u-5v on timestamps, and nothing else.
module bare (
    input  wire        step_i,
    input  wire [63:0] now_i,
    input  wire [10:0] pins_i,
    output reg  [31:0] faults_o = 0
);
  reg [10:0] was = 0;
  reg [63:0] rose_at = 0, fell_at = 0, addr_at = 0, data_at = 0;

  wire rises = pins_i[10] && !was[10], falls = !pins_i[10] && was[10];
  wire addr_changes = pins_i[9:8] != was[9:8], data_changes = pins_i[7:0] != was[7:0];

  always @(posedge step_i or negedge step_i) begin
    if (rises && (now_i - rose_at < 500_000 || now_i - addr_at < 40_000) ||
        falls && (now_i - rose_at < 230_000 || now_i - data_at < 80_000) ||
        addr_changes && (was[10] || now_i - fell_at < 10_000) ||
        data_changes && now_i - fell_at < 10_000)
      faults_o <= faults_o + 1;
    if (rises) rose_at <= now_i;
    if (falls) fell_at <= now_i;
    if (addr_changes) addr_at <= now_i;
    if (data_changes) data_at <= now_i;
    was <= pins_i;
  end
endmodule

`default_nettype wire
