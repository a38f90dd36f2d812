// A source means on the host what it means to its own compiler.

#include "support/ports.h"
#include "support/shell.h"

#define SHOW_SIGN "hello(); put(1, (char)0x80 < 0 ? 's' : 'u');"
#define MCS51_PORT                                                                                 \
    "#include <lcdsim.h>\n#define WAIT_US(us) lcdsim_delay_ns(1000 * (us))\n"                      \
    "#define SET_E(l) (P2 = l ? P2 | 32 : P2 & ~32)\n#define SET_BUS(rs, n) (P2 = (rs) << 4 | "    \
    "(n))\n"

static const struct program {
    const char *file, *above, *below, *options, *sign;
} programs[] = {
    {"main.c", HAL_PORT, "int main(void) { " HAL_OUTPUTS_ON SHOW_SIGN "}", "", "u"},
    {"main.c", HAL_PORT, "int main(void) { " HAL_OUTPUTS_ON SHOW_SIGN "}", "-- -fsigned-char", "s"},
    {"main.c", TIVA_PORT, "int main(void) { " TIVA_OUTPUTS_ON SHOW_SIGN "}", "", "u"},
    {"main.c", AVR_PORT, "int main(void) { DDRB = 63;" SHOW_SIGN "}", "", "s"},
    {"main.c", "#include <reg52.h>\n" MCS51_PORT, "void main(void) {" SHOW_SIGN "}", "", "s"},
    {"main.c", "#include <8052.h>\n" MCS51_PORT, "void main(void) {" SHOW_SIGN "}", "", "u"},
    {"main.c", "#include <wiringPi.h>\n" BY_CALLS,
     "int main(void) { wiringPiSetup();" OUTPUTS_ON SHOW_SIGN "}", "", "u"},
    {"a.ino", BY_CALLS, "void setup() {" OUTPUTS_ON SHOW_SIGN "}\nvoid loop() {}", "", "s"},
    {"a.ino", BY_CALLS, "void setup() {" OUTPUTS_ON SHOW_SIGN "}\nvoid loop() {}", "--clock 133MHz",
     "u"},
};

TEST(a_plain_char_has_the_sign_that_the_targets_compiler_gives_it) {
    FOR_EACH(one, programs) {
        write_ported(one->file, one->above, one->below);
        SUCCEEDS("lcdsim run %s --expect-row 0=Hi%s %s", one->file, one->sign, one->options);
    }
}

TEST(an_avrs_build_may_make_it_unsigned) {
    static const char *const builds[][2] = {
        {"Makefile", "CFLAGS += -funsigned-char\n"},
        {"a.cproj", "<avrgcc.compiler.general.ChangeDefaultCharTypeUnsigned>True</>\n"}};
    write_ported("main.c", AVR_PORT, "int main(void) { DDRB = 63;" SHOW_SIGN "}");
    FOR_EACH(build, builds) {
        write_file((*build)[0], (*build)[1]);
        SUCCEEDS("lcdsim run . --expect-row 0=Hiu && rm %s", (*build)[0]);
    }
    write_file("Makefile", "#CFLAGS += -funsigned-char\n");
    ASSERT_HAS(SUCCEEDS("lcdsim run . --expect-row 0=His"), "char is signed (-- -funsigned-char)");
}

// With a signed char, the address would count as a Clear, and get the wait that the text lacks.
TEST(a_signed_char_makes_up_for_no_wait_that_an_arm_lacks) {
    write_ported("main.c", HAL_PORT,
                 "void command(char code) { nibble(0, code >> 4); nibble(0, code);\n"
                 "  if (code < 4) WAIT_MS(3); }\n"
                 "int main(void) { " HAL_OUTPUTS_ON "hello(); command(0xC0); put(1, '!'); }");
    ASSERT_HAS(EXITS(1, "lcdsim run ."), "after Set DDRAM Address 0x40");
}

TEST(a_build_may_ask_for_unnamed_members_of_a_named_struct) {
    write_ported("main.c", AVR_PORT,
                 "struct base { char mark; };\nstruct { struct base; } derived = {{'!'}};\n"
                 "int main(void) { DDRB = 63; hello(); put(1, derived.mark); }");
    write_file("Makefile", "CFLAGS += -fms-extensions\n");
    SUCCEEDS("lcdsim run . --expect-row '0=Hi!'");
}

TEST(an_older_avr_is_told_by_a_register_behind_a_macro) {
    write_ported("main.c", AVR_PORT "#define KEY_INTERRUPTS GICR\n",
                 "int main(void) { KEY_INTERRUPTS = 0; DDRB = 63; hello(); }");
    ASSERT_HAS(SUCCEEDS("lcdsim run . --expect-row 0=Hi"), "chip atmega32 (--mcu)");
}

TEST(a_picos_usual_build_leaves_out_what_an_assertion_would_do) {
    write_ported(
        "main.c",
        "#include \"pico/stdlib.h\"\n#define HASTY\n#define SET_E(l) gpio_put(5, l)\n"
        "#define SET_BUS(rs, n) gpio_put_masked(31, (rs) << 4 | (n))\n"
        "#define WAIT_US sleep_us\n",
        "static bool settle(void) { sleep_ms(3); return true; }\n"
        "static bool begin(void) { set_up_module(); return true; }\n"
        "int main(void) { gpio_init_mask(63); gpio_set_dir_out_masked(63);\n"
        "hard_assert(begin()); assert(settle()); put(1, 'H'); sleep_ms(3); put(1, 'i'); }");
    write_file("CMakeLists.txt", "pico_sdk_init()\n");
    const char *report = EXITS(1, "lcdsim run .");
    ASSERT_HAS(report, "after Clear Display");
    ASSERT_HAS(report, "assert() is left out");
    SUCCEEDS("lcdsim run . --expect-row 0=Hi -- -UNDEBUG");
    write_file("CMakeLists.txt", "set(CMAKE_BUILD_TYPE Debug)\npico_sdk_init()\n");
    SUCCEEDS("lcdsim run . --expect-row 0=Hi");
}

#define SHOW_TEXT "set_up_module(); for (char *at = text; *at; at++) put(1, *at);"

TEST(a_format_gives_its_arguments_the_widths_of_the_chip) {
    static const struct {
        const char *file, *above, *start, *call, *options, *row;
    } formats[] = {{"a.c", HAL_PORT, "int main(void) { " HAL_OUTPUTS_ON,
                    "sprintf(text, \"%ld %3lx%%ld %lld\", (int32_t)-5, 10UL, -1LL)", "",
                    "-5   a%ld -1"},
                   {"a.c", HAL_PORT, "int main(void) { " HAL_OUTPUTS_ON,
                    "snprintf(text, 30, \"%d %x\", 70000, -1)", "", "70000 ffffffff"},
                   {"a.c", AVR_PORT, "int main(void) { DDRB = 63;",
                    "sprintf(text, \"%04X %u %ld %.2S\", -2, -1, -70000L, \"abc\")",
                    "--geometry 20x2", "FFFE 65535 -70000 ab"},
                   {"a.c", HAL_PORT "#include <inttypes.h>\n", "int main(void) { " HAL_OUTPUTS_ON,
                    "sprintf(text, \"%\" PRIx64, UINT64_C(1) << 40)", "", "10000000000"},
                   {"a.c", "#include <reg52.h>\n" MCS51_PORT, "void main(void) {",
                    "sprintf(text, \"%02bd %Bu %*bX %c\", 5, -1, 3, 171, 'b')", "", "05 255  AB b"},
                   {"a.ino", BY_CALLS, "void loop() {}\nvoid setup() {" OUTPUTS_ON,
                    "sprintf(text, \"%x\", -1)", "", "ffff"},
                   {"a.ino", BY_CALLS, "void loop() {}\nvoid setup() {" OUTPUTS_ON,
                    "sprintf(text, \"%x\", -1)", "--clock 240MHz", "ffffffff"}};
    FOR_EACH(one, formats) {
        write_ported(one->file, FORMAT("%s#include <stdio.h>\n", one->above),
                     FORMAT("char text[40];\n%s %s; " SHOW_TEXT " }", one->start, one->call));
        SUCCEEDS("lcdsim run %s --expect-row '0=%s' %s", one->file, one->row, one->options);
    }
}

TEST(a_programs_own_sprintf_in_another_file_stays_its_own) {
    write_ported("main.c", AVR_PORT "int sprintf(char *, const char *, ...);\nchar text[9];\n",
                 "int main(void) { DDRB = 63; sprintf(text, \"%d\", 1); " SHOW_TEXT " }");
    write_file("own.c", "int sprintf(char *to, const char *form, ...) { return *to = 'o'; }\n");
    SUCCEEDS("lcdsim run . --expect-row 0=o");
}

TEST(what_is_printed_to_the_console_keeps_the_hosts_widths) {
    write_ported("a.c", HAL_PORT "#include <stdio.h>\n",
                 "int main(void) { " HAL_OUTPUTS_ON
                 " hello(); printf(\"<%lx>\\n\", (unsigned long)(1ULL << 40)); }");
    ASSERT_HAS(SUCCEEDS("lcdsim run a.c"), "<10000000000>");
}

TEST(a_sketch_may_open_the_namespace_std_and_still_have_arduinos_byte) {
    write_ported("a.ino",
                 "#include <Wire.h>\n#include <EEPROM.h>\n#include <WebServer.h>\n"
                 "using namespace std;\n" BY_CALLS,
                 "void show(byte code) { put(1, code); }\nvoid loop() {}\n"
                 "void setup() { " OUTPUTS_ON " hello(); show('b'); }");
    SUCCEEDS("lcdsim run . --expect-row 0=Hib");
}
