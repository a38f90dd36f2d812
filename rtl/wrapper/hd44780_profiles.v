`timescale 1ns / 1ns
`default_nettype none

// The built-in profiles, for hd44780_model. A test holds them to the files in csim/profiles.
package hd44780_profiles;
  localparam int NAME_BITS = 8 * 32;

  // The figures up to FIG_WAKE_SECOND, 32 bits each, the last one first. Times are nanoseconds.
  localparam int TABLE_FIGURES = 20;
  localparam int TABLE_BITS = 32 * TABLE_FIGURES;

  function automatic [319:0] bus(input int tc, input int tpw, input int e_low, input int e_edge,
                                 input int addr_setup, input int addr_hold, input int data_setup,
                                 input int data_hold, input int read_delay, input int read_hold);
    bus = {
      read_hold, read_delay, data_hold, data_setup, addr_hold, addr_setup, e_edge, e_low, tpw, tc
    };
  endfunction

  function automatic [319:0] core(input int fosc_khz, input int clear_us, input int other_us,
                                  input int data_us, input int address_us, input int power_on_ms,
                                  input wakes);
    core = {
      wakes ? {32'd100_000, 32'd4_100_000} : 64'd0,
      32'd1_000_000 * power_on_ms,
      32'd1000 * address_us,
      32'd1000 * data_us,
      32'd1000 * other_us,
      32'd1000 * clear_us,
      clear_us == 6200 ? {2{32'd250_000}} : {32'd350_000, 32'd190_000},  // a WS0010 has no range
      32'd1000 * fosc_khz
    };
  endfunction

  // Zero for an unknown name.
  function automatic [TABLE_BITS-1:0] profile_table(input [NAME_BITS-1:0] name);
    reg [319:0] at_3v;
    at_3v = bus(1000, 450, 0, 25, 60, 20, 195, 10, 360, 5);
    case (name)
      "prc1602a-5v", "prc2002a-5v":
      profile_table = {
        core(270, 1520, 38, 38, 0, 15, 1), bus(400, 150, 0, 25, 30, 10, 40, 10, 100, 20)
      };
      "1602a-hj":
      profile_table = {
        core(250, 1640, 40, 40, 0, 15, 1), bus(1000, 450, 0, 25, 100, 10, 100, 20, 190, 20)
      };
      "hd44780u-5v", "1602a-qapass":
      profile_table = {
        core(270, 1520, 37, 37, 4, 15, 1), bus(500, 230, 0, 20, 40, 10, 80, 10, 160, 5)
      };
      "splc780c-5v", "splc780d-5v":
      profile_table = {
        core(270, 1520, 38, 38, 0, 15, 1), bus(500, 230, 0, 20, 40, 10, 80, 10, 120, 5)
      };
      "ks0066u-5v":
      profile_table = {
        core(270, 1530, 39, 43, 0, 30, 0), bus(500, 230, 230, 20, 40, 10, 80, 10, 120, 5)
      };
      "ks0066u-3v":
      profile_table = {
        core(270, 1530, 39, 43, 0, 40, 0), bus(1000, 450, 450, 25, 60, 20, 195, 10, 360, 5)
      };
      "hd44780u-3v": profile_table = {core(270, 1520, 37, 37, 4, 40, 1), at_3v};
      "prc2002a-3v", "splc780c-3v", "splc780d-3v":
      profile_table = {core(270, 1520, 38, 38, 0, 40, 1), at_3v};
      "st7066u-5v":
      profile_table = {
        core(270, 1520, 37, 37, 0, 40, 0), bus(1200, 140, 0, 25, 0, 10, 40, 10, 100, 10)
      };
      "st7066u-3v":
      profile_table = {
        core(270, 1520, 37, 37, 0, 40, 0), bus(1200, 460, 0, 25, 0, 10, 80, 10, 320, 10)
      };
      "ws0010":
      profile_table = {
        core(250, 6200, 0, 0, 0, 500, 0), bus(500, 250, 0, 25, 20, 0, 40, 20, 180, 10)
      };
      default: profile_table = 0;
    endcase
  endfunction

  function automatic int profile_after_flag(input [NAME_BITS-1:0] name);
    profile_after_flag = name == "ks0066u-5v" || name == "ks0066u-3v" ? 1852 : 0;
  endfunction

  function automatic int profile_e_pulse_read(input [NAME_BITS-1:0] name);
    profile_e_pulse_read = name == "st7066u-3v" ? 480 : 0;
  endfunction

  function automatic int profile_chip(input [NAME_BITS-1:0] name);
    profile_chip = {30'd0, name == "ws0010" ? hd44780_constants::CHIP_WS0010 : 2'd0};
  endfunction

  function automatic int profile_columns(input [NAME_BITS-1:0] name);
    profile_columns = name == "prc2002a-5v" || name == "prc2002a-3v" ? 20 : 16;
  endfunction
endpackage

`default_nettype wire
