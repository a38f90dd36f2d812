`timescale 1ns / 1ns
`default_nettype none

// An MCP23008, or an MCP23017 with its second port: the registers that reach the pins.
//
// Runs on each edge of event_i. The first byte of a write sets the register pointer, which moves on
// with each further byte unless IOCON.SEQOP is set. All pins reset to inputs. Interrupts are not
// raised. The figures are from Microchip DS21919 and DS20001952, "Register addresses".
module backpack_mcp230xx (
    input wire two_ports_i,
    input wire configured_i,  // a recording begins after the pins were made outputs

    input wire       event_i,
    input wire [2:0] kind_i,
    input wire [7:0] byte_i,

    input  wire [15:0] levels_i,      // of the pins; port B is the upper byte
    output wire [ 7:0] answer_o,
    output wire        reads_pins_o,  // the pointer is at GPIO
    output wire        in_port_b_o,
    output wire [15:0] latches_o,
    output wire [15:0] outputs_o,
    output wire [15:0] pull_ups_o
);
  import hd44780_constants::*;

  localparam [3:0] IODIR = 0, IPOL = 1, IOCON = 5, GPPU = 6, INTF = 7, INTCAP = 8;
  localparam [3:0] GPIO = 9, OLAT = 10;
  localparam int BANK = 7, SEQOP = 5;

  reg [255:0] registers = 0;  // sixteen bits each, for both ports
  reg [  4:0] pointer = 0;
  reg         awaits_pointer = 0;

  // With BANK clear, an MCP23017 has the registers of its two ports in pairs.
  wire        paired = two_ports_i && !registers[16*IOCON+BANK];
  wire [ 3:0] index = paired ? pointer[4:1] : pointer[3:0];
  assign in_port_b_o = paired ? pointer[0] : two_ports_i && pointer[4];

  wire [15:0] inputs = registers[16*IODIR+:16];
  wire [15:0] as_read = levels_i ^ registers[16*IPOL+:16] & inputs;
  wire [15:0] pair = reads_pins_o ? as_read : registers[16*index+:16];

  assign reads_pins_o = index == GPIO;
  assign answer_o = in_port_b_o ? pair[15:8] : pair[7:0];
  assign latches_o = registers[16*OLAT+:16];
  assign outputs_o = ~inputs;
  assign pull_ups_o = registers[16*GPPU+:16];

  task move_pointer;
    if (registers[16*IOCON+SEQOP]) pointer[0] <= pointer[0] ^ paired;
    else if (index != OLAT || paired && !in_port_b_o) pointer <= pointer + 5'd1;
    else pointer <= {two_ports_i && !in_port_b_o, 4'd0};
  endtask

  task store;
    reg [3:0] target;
    target = reads_pins_o ? OLAT : index;
    if (target == IOCON) registers[16*IOCON+:16] <= {byte_i, byte_i};
    else if (target != INTF && target != INTCAP && target <= OLAT)
      registers[{target, in_port_b_o, 3'd0}+:8] <= byte_i;
  endtask

  always @(posedge event_i or negedge event_i) begin
    if (kind_i == I2C_RESET) {pointer, registers} <= {245'd0, {16{!configured_i}}};
    if (kind_i == I2C_ADDRESSED) awaits_pointer <= 1'b1;
    if (kind_i == I2C_READ) move_pointer;
    if (kind_i == I2C_WRITTEN) begin
      if (awaits_pointer) {pointer, awaits_pointer} <= {byte_i[4:0], 1'b0};
      else begin
        store;
        move_pointer;
      end
    end
  end
endmodule

`default_nettype wire
