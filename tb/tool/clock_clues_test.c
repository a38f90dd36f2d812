// A clock that is read wrongly from the sources would stretch every delay.

#include "support/ports.h"
#include "support/shell.h"

#define AVR_PINS                                                                                   \
    "#include <avr/io.h>\n#include <util/delay.h>\n#define WAIT_US _delay_us\n"                    \
    "#define SET_E(l) (l ? (PORTB |= 32) : (PORTB &= ~32))\n"                                      \
    "#define SET_BUS(rs, n) (PORTB = (rs) << 4 | (n))\n#define OUTPUTS_ON_B DDRB = 63\n"
#define PIC_PINS                                                                                   \
    "#include <xc.h>\n#define WAIT_US __delay_us\n#define SET_E(l) (PORTBbits.RB5 = (l))\n"        \
    "#define SET_BUS(rs, n) (PORTB = (rs) << 4 | (n))\n#define OUTPUTS_ON_B TRISB = 0\n"
#define SHORT_OF_CLEAR                                                                             \
    "int main(void) { OUTPUTS_ON_B; hello(); put(0, 1); WAIT_US(800); put(1, '!'); return 0; }"

TEST(a_clock_may_be_made_of_other_macros) {
    static const char *const starts[] = {
        "#define CRYSTAL 16000000UL // Hz\n#define F_CPU ((unsigned long)CRYSTAL / 2)\n" AVR_PINS,
        "#define MHZ 1e6\n#define CRYSTAL (2 * MHZ)\n#define _XTAL_FREQ (CRYSTAL*4)\n" PIC_PINS};
    FOR_EACH(start, starts) {
        write_ported("main.c", *start, SHORT_OF_CLEAR);
        ASSERT_HAS(EXITS(1, "lcdsim run ."), "CPU 8 MHz (--clock)");
    }
}

TEST(delays_that_are_reckoned_for_a_faster_clock_hide_no_fault) {
    static const char *const starts[] = {
        "#if 0\n#define F_CPU 1000000\n#endif\n#define F_CPU 8000000\n" AVR_PINS,
        "#define _XTAL_FREQ (1000000 << 4)\n" PIC_PINS};
    FOR_EACH(start, starts) {
        write_ported("main.c", *start, SHORT_OF_CLEAR);
        const char *report = EXITS(3, "lcdsim run .");
        ASSERT_HAS(report, "but with delays that are reckoned for a faster clock running at");
        ASSERT_HAS(report, "state the board's own figure with --clock");
        SUCCEEDS("lcdsim run . --clock 1MHz");
    }
}

TEST(a_build_file_that_only_speaks_of_f_cpu_in_a_comment_defines_none) {
    write_ported("lcd.c", AVR_PINS, "void show(void) { OUTPUTS_ON_B; hello(); }");
    write_file("main.c", "#define F_CPU 8000000UL\nvoid show(void);\nint main(void) { show(); }");
    write_file("Makefile", "# F_CPU is in main.c\nall:\n\tavr-gcc -mmcu=atmega328p main.c lcd.c\n");
    ASSERT_HAS(EXITS(3, "lcdsim run ."), "delays in a file without F_CPU reckoned for 1 MHz");
}

TEST(a_pics_read_is_judged_though_a_write_to_its_port_follows) {
    static const char *const writes[] = {"PORTBbits.RB7 = 0", "PORTB = 0x60"};
    FOR_EACH(write, writes) {
        write_ported(
            "main.c", "#define _XTAL_FREQ 48000000\n" PIC_PINS,
            FORMAT("volatile char seen;\nvoid main(void) { TRISB = 0; hello(); TRISB = 15;\n"
                   "PORTB = 0x40; WAIT_US(1); SET_E(1); _delay(EARLY);\n"
                   "seen = PORTB;\n%s;\n"
                   "WAIT_US(1); SET_E(0); WAIT_US(1); SET_E(1); WAIT_US(1); SET_E(0); }",
                   *write));
        const char *run =
            "lcdsim run main.c --pins rs=RB4,rw=RB6,e=RB5,d4=RB0,d5=RB1,d6=RB2,d7=RB3";
        ASSERT_HAS(EXITS(1, "%s -- -DEARLY=0", run), "[read-early]");
        SUCCEEDS("%s -- -DEARLY=4", run);
    }
}

TEST(a_source_that_lacks_f_cpu_gets_the_chosen_clock) {
    write_file("speed.c", "char megahertz(void) { return '0' + F_CPU / 1000000; }\n");
    write_ported(
        "main.c", AVR_PORT,
        "char megahertz(void);\nint main(void) { DDRB = 63; hello(); put(1, megahertz()); }");
    SUCCEEDS("lcdsim run . --expect-row 0=Hi8");
}

TEST(so_does_a_source_beside_a_sketch) {
    write_file("speed.cpp", "char megahertz() { return 'A' + F_CPU / 1000000; }\n");
    write_ported("sketch.ino", BY_CALLS,
                 "char megahertz();\nvoid setup() { " OUTPUTS_ON
                 " hello(); put(1, megahertz()); }\nvoid loop() {}");
    SUCCEEDS("lcdsim run . --expect-row 0=HiQ");
}

// E is high for two cycles, which is enough at 1 MHz and not at 16.
static void write_hasty_avr(const char *first_lines) {
    write_ported("main.c", FORMAT("%s" AVR_PINS, first_lines),
                 "int main(void) { DDRB = 63; hello(); SET_BUS(1, 4); WAIT_US(1); SET_E(1);"
                 "SET_E(0); WAIT_US(1); nibble(1, 1); }");
}

TEST(a_clock_in_a_build_files_comment_is_not_taken) {
    write_hasty_avr("");
    write_file("Makefile", "#     F_CPU =  1000000\nMCU = atmega328p # F_CPU = 2000000\n"
                           "F_CPU = 16000000\nCDEFS = -DF_CPU=$(F_CPU)UL\n");
    ASSERT_HAS(EXITS(1, "lcdsim run ."), "CPU 16 MHz (--clock)");
    SUCCEEDS("rm Makefile");
    write_file("platformio.ini", ";board_build.f_cpu = 1000000L\nboard_build.f_cpu = 16000000L\n");
    ASSERT_HAS(EXITS(1, "lcdsim run ."), "CPU 16 MHz (--clock)");
}

TEST(a_clock_that_a_source_has_only_for_want_of_another_gives_way) {
    static const char *const fallbacks[] = {
        "#ifndef F_CPU\n#warning \"no clock\"\n#define F_CPU 1000000UL\n#endif\n",
        "#if !defined(F_CPU)\n#define F_CPU 1000000UL\n#endif\n"};
    FOR_EACH(fallback, fallbacks) {
        write_hasty_avr(*fallback);
        write_file("Makefile", "");
        ASSERT_HAS(SUCCEEDS("lcdsim run ."), "CPU 1 MHz (--clock)");
        write_file("Makefile", "CFLAGS = -DF_CPU=16000000UL\n");
        ASSERT_HAS(EXITS(1, "lcdsim run ."), "[e-pulse]");
    }
    write_file("Makefile", "");
    write_file("board.h", "#define F_CPU 16000000UL\n");
    write_hasty_avr(FORMAT("#include \"board.h\"\n%s", fallbacks[0]));
    ASSERT_HAS(EXITS(1, "lcdsim run ."), "CPU 16 MHz (--clock)");
    write_hasty_avr("/*\n#define F_CPU 1000000UL\n*/\n#define F_CPU 16000000UL\n");
    ASSERT_HAS(EXITS(1, "lcdsim run ."), "CPU 16 MHz (--clock)");
}

TEST(an_avr_whose_clock_nothing_tells_must_hold_with_a_crystal_too) {
    write_hasty_avr("");
    ASSERT_HAS(EXITS(3, "lcdsim run ."), "but with the oscillator giving 20 MHz, E was high for");
    SUCCEEDS("lcdsim run . --clock 1MHz");
    write_file("Release/subdir.mk", "\tavr-gcc -mmcu=atmega168 -DF_CPU=16000000UL -c \"$<\"\n");
    ASSERT_HAS(EXITS(1, "lcdsim run ."), "chip atmega168 (--mcu), CPU 16 MHz");
    SUCCEEDS("rm -r Release");
    write_hasty_avr("#define XTAL 12000000\n");
    ASSERT_HAS(EXITS(1, "lcdsim run ."), "CPU 12 MHz (--clock)");
    write_hasty_avr("#define XTAL 12 /* MHz */\n");
    ASSERT_HAS(EXITS(3, "lcdsim run ."), "but with the oscillator giving 20 MHz");
    write_ported(
        "main.c",
        "#include <util/delay.h>\n#define WAIT_US _delay_us\n"
        "#define PORT (*(volatile char *)0x38)\n#define SET_BUS(rs, n) (PORT = (rs) << 4 | (n))\n"
        "#define SET_E(l) (l ? (PORT |= 32) : (PORT &= ~32))\n",
        "int main(void) { *(volatile char *)0x37 = 63; hello(); SET_BUS(1, 4); WAIT_US(1);"
        "SET_E(1); SET_E(0); WAIT_US(1); nibble(1, 1); }");
    ASSERT_HAS(EXITS(3, "lcdsim run ."), "but with the oscillator giving 20 MHz");
    write_ported("sound/main.c", AVR_PINS, "int main(void) { DDRB = 63; hello(); }");
    SUCCEEDS("lcdsim run sound --expect-row 0=Hi");
}

TEST(so_must_a_pic_whose_delays_count_cycles) {
    write_ported(
        "main.c",
        "#include <p18f4520.h>\n#define WAIT_US(us) _delay(SPARE * (us))\n"
        "#define SET_E(l) (LATD5 = (l))\n#define SET_BUS(rs, n) (LATD = (rs) << 4 | (n))\n",
        "void main(void) { TRISD = 0; hello(); }");
    ASSERT_HAS(EXITS(3, "lcdsim run . -- -DSPARE=1"), "but with the oscillator giving 64 MHz");
    SUCCEEDS("lcdsim run . --clock 4MHz -- -DSPARE=1");
    EXITS(3, "lcdsim run . -- -DSPARE=5");
    SUCCEEDS("lcdsim run . -- -DSPARE=16");
}

#define MCS51_PINS                                                                                 \
    "#include <reg52.h>\n#define SET_E(l) (P2 = l ? P2 | 32 : P2 & ~32)\n"                         \
    "#define SET_BUS(rs, n) (P2 = (rs) << 4 | (n))\n"                                              \
    "void WAIT_US(unsigned long us) { do { unsigned part = us > 5000 ? 5000 : us; us -= part;\n"   \
    "  TMOD = 1; TH0 = -part >> 8; TL0 = -part; TF0 = 0; TR0 = 1; while (!TF0); TR0 = 0;\n"        \
    "} while (us); }\n"

TEST(an_8051_whose_clock_nothing_tells_must_hold_with_a_fast_crystal_too) {
    write_ported("main.c", MCS51_PINS, "void main(void) { hello(); }");
    ASSERT_HAS(EXITS(3, "lcdsim run ."), "but with the oscillator giving 33 MHz");
    SUCCEEDS("lcdsim run . --clock 12MHz");
    write_ported("main.c", "//@11.0592MHz\n" MCS51_PINS, "void main(void) { hello(); }");
    ASSERT_HAS(SUCCEEDS("lcdsim run ."), "CPU 11.0592 MHz (--clock)");
}

TEST(so_must_a_program_for_mikroc_with_no_project_file) {
    const char *const pins = "sbit LCD_EN at RD5_bit;\n#define WAIT_US Delay_us\n"
                             "#define SET_E(l) (LCD_EN = l)\n"
                             "#define SET_BUS(rs, n) (PORTD = (rs) << 4 | (n))\n";
    write_ported("main.c", pins, "void main() { PORTD = TRISD = 0; hello(); }");
    SUCCEEDS("lcdsim run .");
    write_ported("main.c", pins,
                 "void main() { PORTD = TRISD = 0; hello(); SET_BUS(1, 4); WAIT_US(1); SET_E(1);"
                 "SET_E(0); WAIT_US(1); nibble(1, 1); }");
    ASSERT_HAS(EXITS(3, "lcdsim run ."), "but with the oscillator giving 32 MHz, E was high for");
}

TEST(an_stc_that_resets_itself_is_not_followed_beyond_that) {
    static const char *const resets[] = {"", "sfr ISP_CONTR = 0xE7;\n"};
    FOR_EACH(declaration, resets) {
        write_ported("main.c", FORMAT("%s" MCS51_PINS, *declaration),
                     "void main(void) { hello(); ISP_CONTR = CONTROL; put(1, '!'); }");
        EXITS(3, "lcdsim run . --clock 12MHz --expect-row 0=Hi -- -DCONTROL=0x60");
        SUCCEEDS("lcdsim run . --clock 12MHz --expect-row '0=Hi!' -- -DCONTROL=0x81");
    }
}

TEST(clkpr_slows_an_avr_only_below_an_oscillator_that_is_stated) {
    write_ported("main.c", AVR_PORT "#include <avr/power.h>\n",
                 "int main(void) { clock_prescale_set(clock_div_4); DDRB = 63; hello();\n"
                 "  put(0, 1); _delay_ms(1); put(1, '!'); }");
    ASSERT_HAS(EXITS(1, "lcdsim run ."), "what CLKPR leaves");
    SUCCEEDS("lcdsim run . --clock 8MHz");
    ASSERT_HAS(EXITS(1, "lcdsim run . --clock 32MHz"), "[busy]");
}

TEST(an_avr_of_1_mhz_that_clears_its_prescaler_may_be_eight_times_as_fast) {
    write_ported("main.c", AVR_PORT "#include <avr/power.h>\n",
                 "int main(void) { clock_prescale_set(DIVIDER); DDRB = 63; hello(); }");
    SUCCEEDS("sed -i s/8000000UL/1000000UL/ main.c");
    ASSERT_HAS(EXITS(3, "lcdsim run . -- -DDIVIDER=clock_div_1"), "CLKPR leaving the CPU at 8 MHz");
    SUCCEEDS("lcdsim run . -- -DDIVIDER=clock_div_8");
}

TEST(an_avr_that_may_have_sped_up_beyond_f_cpu_is_no_pass) {
    write_ported("main.c", AVR_PORT "#include <avr/power.h>\n",
                 "int main(void) { FIRST; DDRB = 63; hello(); }");
    ASSERT_HAS(EXITS(3, "lcdsim run . -- -DFIRST=OSCCAL=255"), "OSCCAL leaving the CPU at 16 MHz");
    SUCCEEDS("lcdsim run . --clock 8MHz -- -DFIRST=OSCCAL=255");
    ASSERT_HAS(EXITS(3, "lcdsim run . -- '-DFIRST=clock_prescale_set(1); clock_prescale_set(0)'"),
               "CLKPR leaving the CPU at 16 MHz");
}

TEST(x2_halves_the_waits_of_the_8051s_that_have_it) {
    write_ported("main.c",
                 "#include <reg52.h>\nsfr CKCON0 = 0x8F;\nsbit EN = P2^1;\n"
                 "void wait(unsigned us) { TMOD = 1; TH0 = -us >> 8; TL0 = -us; TR0 = 1;\n"
                 "  while (!TF0); TR0 = TF0 = 0; }\n#define WAIT_US wait\n"
                 "#define SET_E(l) (EN = (l))\n#define SET_BUS(rs, n) (P2 = (n) << 4 | (rs))\n",
                 "void main(void) { CKCON0 = 1; hello(); for (;;); }");
    SUCCEEDS("lcdsim run . --clock 12MHz --mcu at89s52 --expect-row 0=Hi");
    ASSERT_HAS(EXITS(1, "lcdsim run . --clock 12MHz --mcu at89c51rd2"), "[init-wait]");
    ASSERT_HAS(EXITS(1, "lcdsim run . --clock 12MHz"), "is X2");
}
