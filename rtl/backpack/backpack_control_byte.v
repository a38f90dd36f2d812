`timescale 1ns / 1ns
`default_nettype none

// The I2C side of an AiP31068 or ST7032, which turns each byte into one 8-bit write.
//
// Runs on each edge of event_i. A control byte {Co, RS, ...} comes first. With Co set, one byte
// follows and then another control byte; with Co clear, only bytes follow. A byte is executed as
// SCL rises in its acknowledge, which is shown as a fall of E.
module backpack_control_byte (
    input wire       event_i,
    input wire [2:0] kind_i,
    input wire [7:0] byte_i,

    output reg [10:0] pins_o = 0
);
  import hd44780_constants::*;

  reg awaits_control = 0, continues = 0, rs = 0;

  always @(posedge event_i or negedge event_i) begin
    pins_o[PIN_E] <= 1'b0;
    if (kind_i == I2C_ADDRESSED) awaits_control <= 1'b1;
    if (kind_i == I2C_ARRIVING && !awaits_control) pins_o <= {2'b10, rs, byte_i};
    if (kind_i == I2C_WRITTEN) begin
      if (awaits_control) {continues, rs} <= byte_i[7:6];
      awaits_control <= !awaits_control && continues;
    end
  end
endmodule

`default_nettype wire
