`timescale 1ns / 1ns
`default_nettype none

// Constants that the modules share. The build derives the C harness's header from the lines that
// give a decimal number.
/* verilator lint_off UNUSEDPARAM */
package hd44780_constants;
  // What one step of the model does.
  localparam [2:0] OP_PINS = 1;  // the pins have new levels
  localparam [2:0] OP_SAMPLE = 2;  // the host samples data lines
  localparam [2:0] OP_POWER = 3;  // the run starts, or the supply is cycled
  localparam [2:0] OP_LOOK = 4;  // work out what the glass shows
  // The rest end the run, and settle what is still open.
  localparam [2:0] OP_FINISH = 5;  // the host has done all that it meant to
  localparam [2:0] OP_STOP = 6;  // the time is up
  localparam [2:0] OP_BREAK = 7;  // where the host had got to says nothing, as after a crash

  // A pin vector is {E, R/W, RS, DB7..DB0}.
  localparam int PIN_RS = 8;
  localparam int PIN_RW = 9;
  localparam int PIN_E = 10;

  // Beyond those: a 40x4's second E, the backlight, and the host's lines to a backpack.
  localparam int PIN_E2 = 11;
  localparam int PIN_LIGHT = 12;
  localparam int PIN_SERIAL = 13;  // SDA or SER
  localparam int PIN_CLOCK = 14;  // SCL or SRCLK
  localparam int PIN_LATCH = 15;  // RCLK

  // Whose instructions and start-up a module has. The last two speak I2C themselves.
  localparam [1:0] CHIP_HD44780 = 0;
  localparam [1:0] CHIP_WS0010 = 1;
  localparam [1:0] CHIP_AIP31068 = 2;
  localparam [1:0] CHIP_ST7032 = 3;

  // What stands between the host and the module. From the PCF8574 on, each is a backpack.
  localparam [3:0] WIRING_PORT = 0;
  localparam [3:0] WIRING_MC6800 = 1;
  localparam [3:0] WIRING_MCS51 = 2;
  localparam [3:0] WIRING_Z80 = 3;
  localparam [3:0] WIRING_PCF8574 = 4;
  localparam [3:0] WIRING_MCP23008 = 5;
  localparam [3:0] WIRING_MCP23017 = 6;
  localparam [3:0] WIRING_I2C = 7;
  localparam [3:0] WIRING_74HC595 = 8;

  // What an I2C target tells the chip behind it.
  localparam [2:0] I2C_RESET = 0;
  localparam [2:0] I2C_ADDRESSED = 1;  // for a write
  localparam [2:0] I2C_ARRIVING = 2;  // the eight bits of a byte are in
  localparam [2:0] I2C_WRITTEN = 3;  // SCL rises in its acknowledge
  localparam [2:0] I2C_READ = 4;  // a byte has gone to the host

  localparam [1:0] START_COLD = 0;
  localparam [1:0] START_8BIT = 1;
  localparam [1:0] START_4BIT = 2;
  localparam [1:0] START_MID_BYTE = 3;

  localparam [1:0] OUTCOME_CLOSER = 0;  // passed, nearer than ever or within the margin
  localparam [1:0] OUTCOME_FAILED = 1;
  localparam [1:0] OUTCOME_UNSURE = 2;  // cannot be decided, as within a sample period
  localparam [1:0] OUTCOME_HELD = 3;  // if this check speaks later, it speaks of this moment

  localparam [63:0] UNSTATED = 64'hFFFF_FFFF_FFFF_FFFF;

  // Slots of the figures vector, 64 bits each: ps, Hz, mV, or hundredths of a percent.
  localparam int FIG_E_CYCLE = 0;
  localparam int FIG_E_HIGH = 1;
  localparam int FIG_E_LOW = 2;
  localparam int FIG_E_EDGE = 3;
  localparam int FIG_ADDR_SETUP = 4;
  localparam int FIG_ADDR_HOLD = 5;
  localparam int FIG_DATA_SETUP = 6;
  localparam int FIG_DATA_HOLD = 7;
  localparam int FIG_READ_DELAY = 8;
  localparam int FIG_READ_HOLD = 9;
  localparam int FIG_FOSC_REFERENCE = 10;
  localparam int FIG_FOSC_MIN = 11;
  localparam int FIG_FOSC_MAX = 12;
  localparam int FIG_CLEAR = 13;
  localparam int FIG_INSTRUCTION = 14;
  localparam int FIG_DATA = 15;
  localparam int FIG_ADDRESS_UPDATE = 16;
  localparam int FIG_POWER_ON = 17;
  localparam int FIG_WAKE_FIRST = 18;
  localparam int FIG_WAKE_SECOND = 19;
  localparam int FIG_SUPPLY_MIN = 20;
  localparam int FIG_SUPPLY_MAX = 21;
  localparam int FIG_SUPPLY_NOMINAL = 22;
  localparam int FIG_RISE_MIN = 23;
  localparam int FIG_RISE_MAX = 24;
  localparam int FIG_OFF_MIN = 25;
  localparam int FIG_HIGH_MIN = 26;
  localparam int FIG_HIGH_PERCENT = 27;
  localparam int FIG_LOW_MAX = 28;
  localparam int FIG_OVER_SUPPLY = 29;
  localparam int FIG_AFTER_FLAG = 30;
  localparam int FIG_E_HIGH_READ = 31;
  localparam int FIG_FOLLOWER = 32;
  localparam int FIG_CHIP = 33;
  localparam int FIG_COLUMNS = 34;
  localparam int FIG_ROWS = 35;
  localparam int FIG_SPLIT = 36;
  localparam int FIG_FOSC = 37;
  localparam int FIG_BOARD_SUPPLY = 38;
  localparam int FIG_BOARD_RISE = 39;
  localparam int FIG_BOARD_HIGH = 40;
  localparam int FIG_BOARD_LOW = 41;
  localparam int FIG_BOARD_EDGE = 42;
  localparam int FIG_START = 43;
  localparam int FIG_RECORDED = 44;
  localparam int FIG_PAST_UNKNOWN = 45;
  localparam int FIG_RESOLUTION = 46;
  localparam int FIG_E_STARTS_HIGH = 47;
  localparam int FIG_MARGIN = 48;
  localparam int FIG_MEND = 49;
  localparam int FIG_LATCHED = 50;
  localparam int FIGURES = 51;
endpackage
/* verilator lint_on UNUSEDPARAM */

`default_nettype wire
