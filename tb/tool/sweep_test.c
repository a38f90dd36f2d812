// `lcdsim sweep`.

#include "support/shell.h"

#define SHORT_CLEAR "\"$ROOT/tb/faults/busy.short-clear.c\""

TEST(the_oscillator_edge_is_where_run_starts_to_fail) {
    ASSERT_HAS(EXITS(1, "lcdsim sweep " SHORT_CLEAR " --json out.json"),
               "holds down to 199 kHz; the datasheet allows 190 kHz");
    ASSERT_IS(json_at("out.json", "runs.23.verdict"), "pass");
    assert_null(json_at("out.json", "runs.24"));
    SUCCEEDS("lcdsim run " SHORT_CLEAR " --fosc 199kHz");
    EXITS(1, "lcdsim run " SHORT_CLEAR " --fosc 198kHz");
}

TEST(the_gpio_edge_is_found) {
    write_driver("init(); lcdsim_write(LCDSIM_E, LCDSIM_E); lcdsim_delay_ns(155); "
                 "lcdsim_write(LCDSIM_E, 0);");
    ASSERT_HAS(EXITS(1, "lcdsim sweep driver.c"), "safe while a GPIO write takes at least 75 ns");
}

TEST(a_warm_start_must_recover_and_its_command_reproduces_the_failure) {
    const char *printed = EXITS(1, "lcdsim sweep \"$ROOT/tb/faults/screen.reset-in-4-bit-mode.c\" "
                                   "--fosc 270kHz --gpio-time 10ns >out.txt");
    ASSERT_IS(printed, "");
    ASSERT_LACKS(read_file("out.txt"), "10 ns, cold start:");
    ASSERT_HAS(EXITS(1, "grep '^ *lcdsim run.*4bit --expect' out.txt | sh"), "[screen]");
}

TEST(the_number_of_jobs_changes_nothing) {
    const char *const command =
        "lcdsim sweep " SHORT_CLEAR " --profile 1602a-hj,ks0066u-3v --json out.json --junit "
        "out.xml --html out.html --vcd out.vcd >out.txt --jobs";
    ASSERT_IS(SUCCEEDS("%s 1; cksum out.*", command), SUCCEEDS("%s 5; cksum out.*", command));
    ASSERT_IS(SUCCEEDS("xmllint --xpath 'count(//testsuite)' out.xml"), "48\n");
    ASSERT_HAS(read_file("out.vcd"), "busy");
}

TEST(the_gate_passes_and_fails_on_a_thin_margin) {
    ASSERT_HAS(SUCCEEDS("lcdsim sweep --config \"$ROOT/firmware/lcdsim.ini\""), "360 of 360");
    ASSERT_HAS(EXITS(1, "lcdsim sweep --config \"$ROOT/firmware/lcdsim.ini\" --profile hd44780u-3v "
                        "-- -DHD44780_E_HIGH_NS=494 -DHD44780_E_LOW_NS=600"),
               "e-pulse has a margin of 9.8%");
}

TEST(a_corner_that_fails_after_clean_ones_still_names_the_wait) {
    write_driver("init(); send(0, 0x01);\ndelay_us(1600);\nprint(\"Hi\");");
    EXITS(1, "lcdsim run driver.c --fosc 190kHz --gpio-time 0ns --json one.json");
    EXITS(
        1,
        "lcdsim sweep driver.c --fosc 350kHz,190kHz --gpio-time 0ns --start cold --json all.json");
    ASSERT_HAS(json_at("one.json", "runs.0.findings.0.message"), "This wait leaves");
    ASSERT_IS(json_at("all.json", "runs.1.findings.0.message"),
              json_at("one.json", "runs.0.findings.0.message"));
}

TEST(a_corner_that_fails_only_once_gets_no_second_chance) {
    write_file("driver.c",
               "#include \"lcd.h\"\n#include <stdio.h>\n"
               "int main(void) { FILE *runs = fopen(\"runs\", \"a\"); fputc('.', runs);\n"
               "  const long number = ftell(runs); fclose(runs); init(); print(\"Hi\");\n"
               "  return number == 2; }\n");
    ASSERT_HAS(EXITS(1, "cp \"$ROOT/tb/faults/lcd.h\" . && lcdsim sweep driver.c --jobs 1"),
               "main() returned 1");
}
