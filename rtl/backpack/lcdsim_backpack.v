`timescale 1ns / 1ns
`default_nettype none

// What the C harness runs between a serial bus and lcdsim_board: one chip, and its map to the pins.
//
// Flip step_i for each change of the host's lines. The outputs are the host's side of the board's
// port wiring. A PCF8574 takes each written byte for its port, and powers up all ones, so E starts
// high; its ones are only weak pull-ups, which the module can override.
module lcdsim_backpack (
    input wire [ 3:0] wiring_i,
    input wire [ 6:0] address_i,
    input wire [59:0] map_i,         // port bit of each pin up to E2, five bits each; 16 is unwired
    input wire [15:0] light_bits_i,  // any of these lights the backlight
    input wire        light_low_i,   // by being low
    input wire        recorded_i,    // a read gets what the recording shows
    input wire        heeds_acks_i,
    input wire        configured_i,
    input wire [63:0] resolution_i,

    input  wire        step_i,
    input  wire        reset_i,
    input  wire [63:0] now_i,
    input  wire        serial_i,
    input  wire        clock_i,
    input  wire        latch_i,
    output wire        sda_o,
    output wire [10:0] heard_o,
    output reg  [15:0] port_o,

    output reg  [12:0] levels_o,
    output reg  [12:0] driven_o,
    output reg  [12:0] wired_o,
    output reg  [ 7:0] sample_o,  // data lines to sample now; give the result in sampled_i
    input  wire [ 7:0] sampled_i,

    output wire [ hd44780_checks::NEWS_BITS-1:0] news_o,
    input  wire                                  ask_i,
    input  wire [hd44780_checks::CHECK_BITS-1:0] check_i,
    output wire [                         129:0] entry_o
);
  import hd44780_constants::*;

  wire is_pcf = wiring_i == WIRING_PCF8574;
  wire is_mcp = wiring_i == WIRING_MCP23008 || wiring_i == WIRING_MCP23017;
  wire is_native = wiring_i == WIRING_I2C;

  // fSCL is at most 100 kHz (TI SCPS068K), 1.7 MHz (Microchip DS20001952), or 400 kHz.
  wire [63:0] shortest_period = is_pcf ? 64'd10_000_000 : is_mcp ? 64'd588_000 : 64'd2_500_000;

  wire told, sampling, mcp_reads_pins, in_port_b;
  wire [2:0] kind;
  wire [7:0] i2c_byte, mcp_answer, shifted;
  wire [10:0] native_pins;
  wire [15:0] mcp_latches, mcp_outputs, mcp_pull_ups;
  reg [15:0] outputs, as_read;
  reg [7:0] pcf_port = 0, recorded_byte = 0;
  reg answer_seen = 0;

  wire reads_pins = is_pcf || mcp_reads_pins;
  wire reads_upper_byte = is_mcp && in_port_b;

  backpack_i2c_target target (
      .readable_i(!is_native),
      .shortest_period_i(shortest_period),
      .scl_i(clock_i || wiring_i == WIRING_74HC595),
      .sda_i(serial_i || wiring_i == WIRING_74HC595),
      .event_o(told),
      .kind_o(kind),
      .byte_o(i2c_byte),
      .sampling_o(sampling),
      .answer_i(is_mcp ? mcp_answer : as_read[7:0]),
      .*
  );

  backpack_mcp230xx mcp (
      .two_ports_i(wiring_i == WIRING_MCP23017),
      .event_i(told),
      .kind_i(kind),
      .byte_i(i2c_byte),
      .levels_i(as_read),
      .answer_o(mcp_answer),
      .reads_pins_o(mcp_reads_pins),
      .in_port_b_o(in_port_b),
      .latches_o(mcp_latches),
      .outputs_o(mcp_outputs),
      .pull_ups_o(mcp_pull_ups),
      .*
  );

  backpack_control_byte control_byte (
      .event_i(told),
      .kind_i (kind),
      .byte_i (i2c_byte),
      .pins_o (native_pins)
  );

  backpack_74hc595 shift_register (
      .ser_i(serial_i),
      .srclk_i(clock_i),
      .rclk_i(latch_i),
      .outputs_o(shifted),
      .*
  );

  function automatic [3:0] bit_of(input int pin);
    bit_of = map_i[5*pin+:4];
  endfunction

  function automatic is_wired(input int pin);
    is_wired = !map_i[5*pin+4];
  endfunction

  wire reads_data = reads_pins && reads_upper_byte == map_i[5*7+3];

  always @(posedge told or negedge told) begin
    if (kind == I2C_RESET) pcf_port <= 8'hFF;
    if (kind == I2C_WRITTEN) pcf_port <= i2c_byte;
    if (kind == I2C_READ && reads_data) {answer_seen, recorded_byte} <= {1'b1, i2c_byte};
    else if (!levels_o[PIN_E] && !levels_o[PIN_E2]) answer_seen <= 1'b0;
  end

  always @* begin
    port_o  = is_mcp ? mcp_latches : {8'h00, is_pcf ? pcf_port : shifted};
    outputs = is_mcp ? mcp_outputs : 16'h00FF;
    // An input reads low, unless the expander or the module pulls it up.
    as_read = port_o & outputs | mcp_pull_ups & ~outputs;
    for (int pin = 0; pin <= PIN_RW; pin++)
    if (is_wired(pin) && pin < PIN_RS) as_read[bit_of(pin)] = sampled_i[pin];
    else if (is_wired(pin) && !outputs[bit_of(pin)]) as_read[bit_of(pin)] = 1'b1;
  end

  always @* begin
    for (int pin = 0; pin <= PIN_E2; pin++) begin
      wired_o[pin]  = is_wired(pin);
      levels_o[pin] = is_wired(pin) && port_o[bit_of(pin)];
      driven_o[pin] = is_wired(pin) && outputs[bit_of(pin)];
    end
    sample_o = sampling && reads_data && !recorded_i ? wired_o[7:0] : 8'h00;
    if (recorded_i && levels_o[PIN_RW]) begin
      for (int pin = 0; pin < PIN_RS; pin++) levels_o[pin] = recorded_byte[map_i[5*pin+:3]];
      driven_o[7:0] = answer_seen ? wired_o[7:0] : 8'h00;
    end else if (is_pcf) {wired_o[7:0], driven_o[7:0]} = {8'h00, driven_o[7:0] & ~levels_o[7:0]};
    levels_o[PIN_LIGHT] = (light_bits_i & outputs & (light_low_i ? ~port_o : port_o)) != 0;
    {wired_o[PIN_LIGHT], driven_o[PIN_LIGHT]} = {2{light_bits_i != 0}};
    if (is_native) {levels_o, driven_o, wired_o} = {2'b00, native_pins, {2{13'h07FF}}};
  end
endmodule

`default_nettype wire
