// The example controller in rtl/examples.

#include "support/shell.h"

static const char *simulate(int status, int built_for_mhz, int clock_mhz) {
    return EXITS(status,
                 "here=$PWD && cd \"$ROOT\" && iverilog -g2012 -o \"$here/bench\" -f "
                 "rtl/hd44780_model.f rtl/examples/*.v "
                 "-Plcd_controller_bench.BUILT_FOR_HZ=%d000000 "
                 "-Plcd_controller_bench.CLOCK_HZ=%d000000 && vvp -n \"$here/bench\"",
                 built_for_mhz, clock_mhz);
}

TEST(it_passes_at_the_clock_that_it_was_built_for) {
    const int clocks[] = {12, 50, 100};
    FOR_EACH(mhz, clocks)
    ASSERT_HAS(simulate(0, *mhz, *mhz), "|Hello FPGA      |");
}

TEST(it_fails_when_clocked_faster) {
    const char *printed = simulate(1, 12, 100);
    ASSERT_HAS(printed, "[e-pulse]");
    ASSERT_HAS(printed, "[power-on]");
}

TEST(it_passes_under_verilators_own_build) {
    ASSERT_HAS(
        SUCCEEDS(
            "cp -R \"$ROOT/rtl\" . && verilator --binary --timing -j 2 -CFLAGS -O0 --top-module "
            "lcd_controller_bench "
            "-f rtl/hd44780_model.f rtl/examples/*.v >/dev/null && obj_dir/Vlcd_controller_bench"),
        "|Hello FPGA      |");
}

TEST(yosys_synthesises_it_for_ice40) {
    ASSERT_HAS(SUCCEEDS("yosys -p 'synth_ice40 -top lcd_controller; check -assert' "
                        "\"$ROOT/rtl/examples/lcd_controller.v\""),
               "SB_LUT4");
}
