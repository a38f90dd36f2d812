// What the vendors' compilers accept, and the host's would not.

#include "support/ports.h"
#include "support/shell.h"

#define PIC_PORT_AT(port)                                                                          \
    "#include <xc.h>\n#define _XTAL_FREQ 4000000\n#define WAIT_US __delay_us\n"                    \
    "#define PINS " port "\n#define SET_E(l) (PINS = (PINS & ~2) | (l) << 1)\n"                    \
    "#define SET_BUS(rs, n) (PINS = (n) << 4 | (rs))\n"

TEST(a_register_is_reached_through_an_enumerator_or_a_variable) {
    write_ported("main.c",
                 "enum port { D = 8 };\nstatic unsigned char tris = 0x88, cells[2];\n" //
                 PIC_PORT_AT("*((volatile unsigned char *)D + 0)"),
                 "void main(void) { static volatile unsigned char *kept = (volatile char *)cells;\n"
                 "  *(volatile unsigned char *)(tris) = 0; *(volatile char *)cells = '!';\n"
                 "  hello(); put(1, *kept); for (;;); }");
    ASSERT_HAS(SUCCEEDS("lcdsim run . --expect-row '0=Hi!'"), "rs=RD0,e=RD1,d4=RD4,");
}

TEST(a_pic18s_register_is_reached_through_its_number) {
    write_ported("main.c", PIC_PORT_AT("*(volatile unsigned char *)0xF8C"),
                 "void main(void) { *(volatile unsigned char *)0xF95 = 0; hello(); for (;;); }");
    SUCCEEDS("lcdsim run . --mcu pic18f4620 --expect-row 0=Hi");
    write_ported("main.c", PIC_PORT_AT("LATD"), "void main(void) { DDRD = 0; hello(); for (;;); }");
    SUCCEEDS("lcdsim run . --mcu pic18f4620 --expect-row 0=Hi");
}

TEST(a_sketch_may_make_a_pointer_of_a_bare_number) {
    write_ported("Bare/Bare.ino",
                 "volatile char *out = 0x25;\nvolatile char *direction = 0x24;\n"
                 "#define WAIT_US(us) delayMicroseconds((us) + 2)\n#define WAIT_MS delay\n"
                 "#define SET_E(l) (*out = (*out & 31) | (l) << 5)\n"
                 "#define SET_BUS(rs, n) (*out = (rs) << 4 | (n))\n",
                 "void setup() { *direction = 63; hello(); }\nvoid loop() {}");
    ASSERT_HAS(SUCCEEDS("lcdsim run Bare --expect-row 0=Hi"), "rs=12,e=13,d4=8,");
}

TEST(a_register_that_cannot_be_followed_is_inconclusive_and_no_error) {
    write_file("main.c", "#include <xc.h>\nint at = 0x88;\n"
                         "void main(void) { char *tris = at; *tris = 0; }\n");
    const char *printed = EXITS(3, "lcdsim run .");
    ASSERT_HAS(printed, "an access to address 0x88");
    ASSERT_LACKS(printed, "error");
}

static void write_numbered_handler(int number) {
    write_ported("main.c", AVR_PORT,
                 "extern volatile char ticked;\n"
                 "int main(void) { DDRB = 63; hello(); TCCR1B = 1; ENABLES = 1 << TOIE1; sei();\n"
                 "  _delay_ms(20); put(1, ticked); for (;;); }");
    write_file("timer.c", FORMAT("volatile char ticked = '-';\n"
                                 "void __vector_%d(void) __attribute__((signal));\n"
                                 "void __vector_%d(void) { ticked = '+'; }\n",
                                 number, number));
}

TEST(a_handler_that_is_named_by_its_vector_has_its_own_chips_number) {
    write_numbered_handler(9);
    SUCCEEDS("lcdsim run . --mcu atmega32 --expect-row 0=Hi+ -- -DENABLES=TIMSK");
    ASSERT_HAS(SUCCEEDS("lcdsim run . --mcu atmega328p --expect-row 0=Hi- -- -DENABLES=TIMSK1"),
               "has no handler");
    write_numbered_handler(13);
    SUCCEEDS("lcdsim run . --mcu atmega328p --expect-row 0=Hi+ -- -DENABLES=TIMSK1");
    ASSERT_HAS(EXITS(2, "lcdsim run . --mcu atmega32u4 -- -DENABLES=TIMSK1"), "__vector_13");
}

TEST(avr_gcc_has_a_flash_space_and_constants_and_types_in_its_headers) {
    write_ported(
        "main.c", AVR_PORT "#include <math.h>\nextern const __flash char digits[];\n",
        "int main(void) { DDRB = 63; hello(); put(1, digits[(int)M_PI + PIN4 - DD4]); for (;;); }");
    write_file("digits.c", "#include <stdio.h>\nuint8_t spare;\n"
                           "const __flash char digits[] = \"0123\";\n");
    SUCCEEDS("lcdsim run . --expect-row 0=Hi3");
}

TEST(an_avr_with_an_old_timer_and_two_uarts_is_an_atmega128) {
    write_ported("main.c", AVR_PORT,
                 "int main(void) { TCCR0 = 0; UCSR0A = 0; DDRB = 63; hello(); for (;;); }");
    ASSERT_HAS(SUCCEEDS("lcdsim run . --expect-row 0=Hi"), "chip atmega128");
}

TEST(keil_has_messages_and_lets_a_prototype_differ_in_a_parameters_sign) {
    write_ported(
        "main.c",
        "#include <reg52.h>\n  #message \"4 bits\"\nvoid show(char code_, unsigned int times);\n"
        "#define WAIT_US(us) lcdsim_delay_ps(1000000UL * (us))\nsbit EN = P2^1;\n"
        "#define SET_E(l) (EN = (l))\n#define SET_BUS(rs, n) (P2 = (n) << 4 | (rs))\n",
        "void main(void) { hello(); show('!', 2); for (;;); }\n"
        "void show(unsigned char code_, int times) { while (times--) put(1, code_); }");
    SUCCEEDS("lcdsim run . --expect-row '0=Hi!!'");
}

TEST(xc8_lets_two_sources_define_a_variable_with_one_value) {
    write_file("mark.c",
               "char other, marks[2] = {'a', '!'};\nvoid raise_mark(void) { marks[1]++; }\n");
    write_ported("main.c",
                 PIC_PORT_AT("PORTD") "char marks[] = { 'a','!' };\nvoid raise_mark(void);\n",
                 "void main(void) { TRISD = 0; hello(); raise_mark(); raise_mark();\n"
                 "  put(1, marks[1]); for (;;); }");
    SUCCEEDS("lcdsim run . --expect-row '0=Hi#'");
    write_file("mark.c", "char marks[2] = {'a', '?'};\nvoid raise_mark(void) { marks[1]++; }\n");
    ASSERT_HAS(EXITS(2, "lcdsim run ."), "multiple definition");
}

TEST(xc8_lets_a_header_define_a_variable_but_not_a_source_with_another_value) {
    write_file("mark.h", "char mark = '!';\nvoid raise_mark(void);\n");
    write_file("mark.c", "#include \"mark.h\"\nvoid raise_mark(void) { mark++; }\n");
    write_ported("main.c", PIC_PORT_AT("PORTD") "#include \"mark.h\"\n",
                 "void main(void) { TRISD = 0; hello(); raise_mark(); raise_mark();\n"
                 "  put(1, mark); for (;;); }");
    SUCCEEDS("lcdsim run . --expect-row '0=Hi#'");
    write_file("mark.c", "char mark = '?';\nvoid raise_mark(void) { mark++; }\n");
    ASSERT_HAS(EXITS(2, "lcdsim run ."), "multiple definition");
}

TEST(a_pic18s_header_has_older_names_and_each_bits_position) {
    write_file("pic18f4620.h", "// Microchip Technology\nno C for the host;\n");
    write_ported(
        "main.c",
        "#include \"pic18f4620.h\"\n#include \"../proc/pic18f4620.h\"\n" //
        PIC_PORT_AT("LATD") "void show(auto char code, static char more);\n",
        "void show(auto char code, static char more) { put(1, code + more); }\n"
        "void main(void) { TRISD = 128; TRISDbits.RD7 = 0; T3CONbits.T3CKPS = 3; hello();\n"
        "  CCP1CONbits.DC1B = 2; show('0', _TRISA_RA5_POSN); show('0', CCP1X);\n"
        "  show(0, T3CON); for (;;); }");
    SUCCEEDS("lcdsim run . --mcu pic18f4620 --expect-row 0=Hi510");
}

#define MCS51_BY_CYCLES                                                                            \
    "#define FOSC 12000000\n#include <reg51.h>\n#define WAIT_US(us) lcdsim_cycles(us)\n#define "   \
    "SET_E(l) (P1 = l)\n"                                                                          \
    "#define SET_BUS(rs, n) (P2 = (rs) << 4 | (n))\n"

TEST(keils_no_op_needs_no_header) {
    write_ported("main.c", MCS51_BY_CYCLES,
                 "void _nop_(void);\n"
                 "void main(void) { hello(); TMOD = 1; TR0 = 1; _nop_(); _nop_(); TR0 = 0;\n"
                 "  put(1, '0' + TL0); for (;;); }");
    SUCCEEDS("lcdsim run . --expect-row 0=Hi3");
}

TEST(an_8051_whose_machine_cycle_is_unknown_is_inconclusive) {
    write_ported("main.c", MCS51_BY_CYCLES, "void main(void) { hello(); for (;;); }");
    SUCCEEDS("lcdsim run . --mcu at89s52");
    ASSERT_HAS(EXITS(3, "lcdsim run . --mcu at89lp52"), "this 8051 may be faster");
    write_file("a.uvproj", "<Device>N76E003</Device>\n");
    ASSERT_HAS(EXITS(3, "lcdsim run ."), "this 8051 may be faster");
    write_file("C8051F340.h", "sfr OSCICN = 0xB2;\n");
    SUCCEEDS("rm a.uvproj && echo '\n#include \"C8051F340.h\"' >> main.c");
    ASSERT_HAS(EXITS(3, "lcdsim run ."), "this 8051 may be faster");
}

TEST(sdccs_start_up_hook_runs_before_main) {
    write_file("start.c", "#include <8051.h>\n_sdcc_external_startup() { TH1 = '!'; return 0; }\n");
    write_ported("main.c", MCS51_BY_CYCLES, "void main(void) { hello(); put(1, TH1); for (;;); }");
    SUCCEEDS("lcdsim run . --expect-row '0=Hi!'");
}

#define EARLY_FUNCTIONS                                                                            \
    "static char order[3];\n"                                                                      \
    "void second(void) __attribute__((naked)) __attribute__((section(\".init5\")));\n"             \
    "void second(void) { order[1] = order[0] + 1; }\n"                                             \
    "void __attribute__((used, section(\".init3\"), naked)) first(void) { DDRB = 63; order[0] = "  \
    "'1'; }\n"

TEST(an_avrs_init_sections_run_in_order_before_main) {
    write_ported("bare/main.c", AVR_PORT,
                 EARLY_FUNCTIONS "int main(void) { hello(); put(1, order[1]); }");
    SUCCEEDS("lcdsim run bare --expect-row 0=Hi2");
    write_ported(
        "Early/Early.ino",
        "#define WAIT_US(us) delayMicroseconds((us) + 2)\n#define WAIT_MS delay\n"
        "#define SET_E(l) digitalWrite(13, l)\n#define SET_BUS(rs, n) (PORTB = (rs) << 4 | (n))\n",
        EARLY_FUNCTIONS
        "void setup() { hello(); put(1, order[1]); }\nvoid loop() {}\nextern \"C\" void idle() {}");
    SUCCEEDS("lcdsim run Early --expect-row 0=Hi2");
}

TEST(an_8051s_flag_for_a_sent_byte_comes_after_one_that_is_cleared_at_once) {
    write_ported("main.c", MCS51_BY_CYCLES,
                 "void main(void) { hello();\n"
                 "  SBUF = 1; TI = 0; WAIT_US(2000); put(1, '0' + TI);\n"
                 "  SBUF = 2; while (!TI); TI = 0; put(1, '0' + TI);\n"
                 "  SBUF = 3; WAIT_US(2000); TI = 0; put(1, '0' + TI); for (;;); }");
    SUCCEEDS("lcdsim run . --expect-row 0=Hi100");
}

TEST(an_8051s_shift_leaves_its_bit_in_the_carry) {
    write_ported("main.c", MCS51_BY_CYCLES,
                 "void main(void) { unsigned char i, left = 0xA0, right = 0x06;\n"
                 "  unsigned long wide = 0x80000000; hello();\n"
                 "  for (i = 0; i < 3; i++) { left = left << 1; put(1, '0' + CY); }\n"
                 "  for (i = 0; i < 3; i++) { if (right) right >>= 1; put(1, '0' + CY); }\n"
                 "  for (i = 0; i < 2; i++) { wide <<= 1; put(1, '0' + CY); }\n"
                 "  for (;;); }");
    ASSERT_HAS(SUCCEEDS("lcdsim run . --expect-row 0=Hi10101110"), "CY keeps the bit");
}

TEST(keil_lets_a_header_use_a_pin_that_is_placed_later) {
    write_ported("main.c",
                 "#include <reg52.h>\nextern bit EN;\n"
                 "#define WAIT_US(us) lcdsim_delay_ps(1000000UL * (us))\n"
                 "#define SET_E(l) (EN = (l))\n#define SET_BUS(rs, n) (P2 = (n) << 4 | (rs))\n",
                 "sbit EN = P2^1;\nvoid main(void) { hello(); for (;;); }");
    ASSERT_HAS(SUCCEEDS("lcdsim run . --expect-row 0=Hi"), "e=P2.1");
}

// The second row shows the cycles that the assembly has taken, and what is left of `count`.
static void expect_cycles(const char *assembly, const char *row) {
    write_ported(
        "main.c", AVR_PORT "#include <lcdsim.h>\n#include <stdio.h>\n",
        FORMAT("int main(void) { unsigned count = 300; char text[17]; DDRB = 63; hello();\n"
               "  put(0, 0xC0); uint64_t began = lcdsim_now_ns(); __asm__ volatile(%s);\n"
               "  sprintf(text, \"%%d %%u\", (int)((lcdsim_now_ns() - began) / 125), count);\n"
               "  for (char *c = text; *c; c++) put(1, *c); }",
               assembly));
    SUCCEEDS("lcdsim run . --platform avr --expect-row '1=%s'", row);
}

TEST(an_avrs_assembly_that_counts_down_takes_its_cycles) {
    expect_cycles("\"rjmp 1f\\n 1: rjmp .+0\\n lpm\"", "7 300");
    expect_cycles("\"1: sbiw %0,1\\n\\t\" \"brne 1b\" : \"=w\"(count) : \"0\"(count)", "1199 0");
    expect_cycles("\"again%=: subi %A0,1\\n sbci %B0,0\\n brne again%=\" : \"+d\"(count)",
                  "1199 0");
    expect_cycles("\"ldi r18, 2\\n ldi r19, %0\\n 1: dec r19\\n brne 1b\\n dec r18\\n brne 1b\" "
                  ": : \"M\"(10)",
                  "803 300");
}

TEST(an_avrs_assembly_that_does_more_than_wait_is_refused) {
    static const char *const others[] = {"sbi 5, 1", "1: brne 1b", "1: rjmp 1b", "dec %0"};
    for (size_t i = 0; i < sizeof others / sizeof *others; i++) {
        write_ported("main.c", AVR_PORT,
                     FORMAT("int main(void) { DDRB = 63; hello(); asm(\"%s\"); }", others[i]));
        ASSERT_HAS(EXITS(2, "lcdsim run ."), "has inline assembly");
    }
}

TEST(the_larger_avrs_have_further_timers_and_uarts) {
    write_ported(
        "main.c", AVR_PORT,
        "volatile char ticks = '0';\nISR(TIMER3_COMPA_vect) { ticks++; }\nISR(INT7_vect) {}\n"
        "int main(void) { SP = RAMEND; DDRB = 63; hello(); OCR3A = 999;\n"
        "  TCCR3B = 1 << WGM32 | 1 << CS31; ENABLES = 1 << OCIE3A; sei(); _delay_us(3500);\n"
        "  cli(); while (!(UCSR1A & 1 << UDRE1)); put(1, ticks); }");
    SUCCEEDS("lcdsim run . --mcu atmega128 --expect-row 0=Hi3 -- -DENABLES=ETIMSK");
    SUCCEEDS("lcdsim run . --mcu atmega2560 --expect-row 0=Hi3 -- -DENABLES=TIMSK3");
}

TEST(a_sensors_bit_of_the_port_is_no_late_look_at_the_answer) {
    write_ported("main.c", AVR_PORT,
                 "int main(void) { DDRB = 127; hello(); DDRB = 112; PORTB = 64;\n"
                 "  for (int half = 0; half < 2; half++) { _delay_us(2); PORTB = 96; _delay_us(2); "
                 "PORTB = 64; }\n  int bit = BIT; return (PINB & (1 << bit)) && 0; }");
    const char *const run = "lcdsim run . --pins rs=PB4,e=PB5,rw=PB6,d4=PB0,d5=PB1,d6=PB2,d7=PB3";
    SUCCEEDS("%s -- -DBIT=7", run);
    ASSERT_HAS(EXITS(1, "%s -- -DBIT=3", run), "[read-late]");
}

TEST(keil_takes_a_later_parameter_without_a_type_for_an_int) {
    write_ported("main.c",
                 "#include <reg52.h>\n#include <lcdsim.h>\ntypedef unsigned char byte;\n"
                 "#define WAIT_US(us) lcdsim_delay_ns(1000UL * (us))\nsbit EN = P2^5;\n"
                 "#define SET_E(l) (EN = l)\n#define SET_BUS(rs, n) (P2 = (rs) << 4 | (n))\n"
                 "void show(byte rs, Code);\nvoid other(int, byte);\n",
                 "void show(byte rs, Code) { put(rs, Code >> 8); }\nvoid other(int a, byte b) {}\n"
                 "void main(void) { hello(); show(1, '!' << 8); for (;;); }");
    SUCCEEDS("lcdsim run . --expect-row '0=Hi!'");
}

TEST(a_pics_kind_is_told_by_its_readme_and_its_i2c_shows_a_stop) {
    write_file("README.md", "A clock on the PIC18F4580\n");
    write_ported("main.c", "#define uint8_t unsigned char\n" PIC_PORT_AT("PORTD"),
                 "void high_priority interrupt isr(void) {}\n"
                 "void main(void) { CHS3 = TRISD = 0; SSPCON1 = 0x28; SSPADD = 9; SEN = 1;\n"
                 "  while (!SSPSTATbits.S); PEN = 1; while (!SSPSTATbits.P); hello(); for (;;); }");
    ASSERT_HAS(SUCCEEDS("lcdsim run . --expect-row 0=Hi"), "chip pic18f4580");
}

TEST(an_avrs_conversion_is_seen_to_begin_and_to_end) {
    write_ported("main.c", AVR_PORT,
                 "int main(void) { DDRB = 63; hello(); ADCSRA = 1 << ADEN | 1 << ADSC;\n"
                 "  while (!(ADCSRA & 1 << ADSC)); while (ADCSRA & 1 << ADSC); put(1, '!'); }");
    SUCCEEDS("lcdsim run . --expect-row '0=Hi!'");
}

TEST(a_free_running_adc_interrupts_after_every_13_of_its_clocks) {
    write_ported(
        "main.c", AVR_PORT,
        "volatile int done; ISR(ADC_vect) { done++; }\n"
        "int main(void) { DDRB = 63; hello(); sei(); ADCSRB = TRIGGER;\n"
        "  ADCSRA = 1 << ADEN | 1 << ADSC | 1 << ADATE | 1 << ADIE | 7; _delay_ms(10);\n"
        "  ADCSRA = 0; _delay_ms(10); put(1, '0' + done / 10); put(1, '0' + done % 10); }");
    // 208 µs each at 8 MHz, and the first at once.
    SUCCEEDS("lcdsim run . --expect-row 0=Hi49 -- -DTRIGGER=0");
    ASSERT_HAS(EXITS(3, "lcdsim run . -- -DTRIGGER=4"), "ADIE with a timer as its trigger");
}

TEST(a_pics_second_mssp_is_modelled_if_the_first_is_not_used) {
    const char *const main_text =
        "void idle(void) { while (SSP2STAT & 4 || SSP2CON2 & 31); }\n"
        "void main(void) { TRISD = 0; hello(); SSP2CON1 = 0x28; SSP2ADD = 9; SSP2CON2bits.SEN = "
        "1;\n"
        "  idle(); SSP2BUF = 0xD0; idle(); put(1, '0' + SSP2CON2bits.ACKSTAT); SSP2CON2bits.RSEN = "
        "1;\n"
        "  idle(); SSP2BUF = 0xA0; idle(); put(1, '0' + SSP2CON2bits.ACKSTAT); %s for (;;); }";
    write_ported("main.c", PIC_PORT_AT("PORTD"),
                 FORMAT(main_text, "put(1, '0' + PIR3bits.SSP2IF);"));
    SUCCEEDS("lcdsim run . --mcu pic18f45k22 --expect-row 0=Hi011");
    write_ported("main.c", PIC_PORT_AT("PORTD"), FORMAT(main_text, "SSP1BUF = 0;"));
    ASSERT_HAS(EXITS(2, "lcdsim run . --mcu pic18f45k22"), "'SSP2STAT'");
}

TEST(a_look_at_one_bit_counts_though_another_of_its_port_is_written_next) {
    write_ported("main.c", PIC_PORT_AT("PORTD"),
                 "void main(void) { TRISD = 0; hello(); TRISD = 0xF0; PORTD = 4; RD1 = 1;\n"
                 "  char busy = RD7; RD1 = 0; __delay_us(9); RD1 = 1; __delay_us(9); RD1 = 0; }");
    const char *const run = "lcdsim run . --pins rs=RD0,e=RD1,rw=RD2,d4=RD4,d5=RD5,d6=RD6,d7=RD7";
    ASSERT_LACKS(shell(FORMAT("%s --clock 4MHz", run)).out, "[read-early]");
    ASSERT_HAS(EXITS(1, "%s --clock 32MHz", run), "[read-early]");
}

TEST(keil_links_a_name_that_is_defined_in_another_case) {
    write_ported(
        "main.c", MCS51_BY_CYCLES,
        "void Greet(void) { hello(); }\nvoid main(void) { greet(); put(1, LAST_sign()); for (;;); "
        "}");
    write_file("sign.c", "int last_sign(void) { return '!'; }\n");
    ASSERT_HAS(SUCCEEDS("lcdsim run . --expect-row '0=Hi!'"), "greet is Greet, as Keil's linker");
}

TEST(an_avrs_handler_may_have_a_prototype_and_its_enums_one_byte) {
    write_file("timer.h",
               "ISR(TIMER1_OVF_vect);\nenum sign { PLUS = '+' };\nvoid mark(unsigned char);\n"
               "extern volatile char ticked;\n");
    write_file("timer.c",
               "#include <avr/interrupt.h>\n#include \"timer.h\"\nvolatile char ticked;\n"
               "void add_handler_of_sign(char sign) { ticked += sign; }\nint spare;\n"
               "void mark(enum sign sign) { add_handler_of_sign(sign); }\nISR(TIMER1_OVF_vect) { "
               "mark(PLUS); }\n");
    write_ported("main.c", AVR_PORT "#include \"timer.h\"\n",
                 "int main(void) { DDRB = 63; hello(); TCCR1B = 1; TIMSK1 = 1 << TOIE1; sei();\n"
                 "  while (!ticked); cli(); put(1, ticked); for (;;); }");
    ASSERT_HAS(SUCCEEDS("lcdsim run . --expect-row 0=Hi+"),
               "the declarations of mark mean the same");
}

TEST(sdccs_formatter_hands_its_text_to_the_driver) {
    write_ported("main.c",
                 "#define FOSC 12000000\n#include <8052.h>\n#include <stdarg.h>\n#include "
                 "<stdio.h>\n#define WAIT_US(us) "
                 "lcdsim_cycles(us)\n"
                 "#define SET_E(l) (P1 = l)\n#define SET_BUS(rs, n) (P2 = (rs) << 4 | (n))\n",
                 "static void show(char code, void *unused) _REENTRANT { put(1, code); }\n"
                 "int say(const char *format, ...) { va_list all; va_start(all, format);\n"
                 "  return _print_format(show, NULL, format, all); }\n"
                 "void main(void) { hello(); put(1, '0' + say(\" %d \", 42)); for (;;); }");
    SUCCEEDS("lcdsim run . --expect-row '0=Hi 42 4'");
}

TEST(declarations_that_are_alike_on_the_chip_may_differ_on_the_host) {
    static const char *const alike[] = {"void show(unsigned long times);", "void show();",
                                        "enum few { TWO = 2 }; void show(enum few);",
                                        "extern unsigned char mark[1];"};
    static const char *const unlike[] = {"void show(uint16_t *times);", "void show(float times);",
                                         "void show(uint16_t, int);", "extern long mark[1];"};
    static const char below[] = "char mark[1] = {'!'};\n"
                                "void show(uint16_t times) { while (times--) put(1, *mark); }\n"
                                "int main(void) { DDRB = 63; hello(); show(2); for (;;); }";
    FOR_EACH(one, alike) {
        write_ported("main.c", FORMAT(AVR_PORT "%s\n", *one), below);
        ASSERT_HAS(SUCCEEDS("lcdsim run . --expect-row '0=Hi!!'"), " mean the same");
    }
    FOR_EACH(one, unlike) {
        write_ported("main.c", FORMAT(AVR_PORT "%s\n", *one), below);
        ASSERT_HAS(EXITS(2, "lcdsim run ."), "conflicting types");
    }
}

TEST(an_inline_function_may_have_its_body_in_another_file) {
    write_file("mark.h", "inline char mark(void);\ninline char next(char c) { return c + 1; }\n");
    write_file("mark.c", "#include \"mark.h\"\ninline char mark(void) { return next('!'); }\n");
    write_ported("main.c", AVR_PORT "#include \"mark.h\"\n",
                 "int main(void) { DDRB = 63; hello(); put(1, next(mark())); for (;;); }");
    SUCCEEDS("lcdsim run . --expect-row '0=Hi#'");
}

TEST(avr_libc_may_be_included_by_its_full_path_and_bool_needs_no_header) {
    write_ported("main.c",
                 AVR_PORT "#include \"C:\\WinAVR\\avr\\include\\avr\\pgmspace.h\"\n"
                          "#include \"/usr/lib/avr/include/avr/eeprom.h\"\n",
                 "const char mark PROGMEM = '!';\n"
                 "int main(void) { bool shows = true; uint32_t at = (uint32_t)&mark; DDRB = 63;\n"
                 "  hello(); if (shows) put(1, pgm_read_byte_far(at)); for (;;); }");
    SUCCEEDS("lcdsim run . --expect-row '0=Hi!'");
}

TEST(the_flags_of_a_reset_tell_whether_the_supply_stayed_on) {
    write_ported("avr/main.c", AVR_PORT,
                 "int main(void) { DDRB = 63; hello(); put(1, '0' + MCUSR); for (;;); }");
    SUCCEEDS("lcdsim run avr --expect-row 0=Hi1");
    SUCCEEDS("lcdsim run avr --start 8bit --expect-row 0=Hi2");
    write_ported("pic/main.c", PIC_PORT_AT("PORTD"),
                 "void main(void) { TRISD = 0; hello(); put(1, '0' + PCONbits.nPOR); for (;;); }");
    SUCCEEDS("lcdsim run pic --expect-row 0=Hi0");
    SUCCEEDS("lcdsim run pic --start 8bit --expect-row 0=Hi1");
}

TEST(mplab_gives_its_macros_and_the_clock) {
    write_ported("main.c", PIC_PORT_AT("PORTD"),
                 "void main(void) { TRISD = 0; hello(); put(1, MARK); for (;;); }");
    SUCCEEDS("sed -i '/define _XTAL_FREQ/d' main.c && mkdir nbproject");
    write_file("nbproject/configurations.xml",
               "<property key=\"define-macros\" value=\"_XTAL_FREQ=8000000UL;MARK=33\"/>\n");
    ASSERT_HAS(SUCCEEDS("lcdsim run . --expect-row '0=Hi!'"), "CPU 8 MHz");
}

TEST(c18_names_a_handler_in_a_pragma_and_jumps_there_from_its_vector) {
    write_ported(
        "main.c", PIC_PORT_AT("LATD"),
        "volatile char mark = '?';\nvoid tick(void);\n#pragma code high = 0x08\n"
        "void high(void) { _asm goto tick _endasm } void reset(void) { _asm goto _startup _endasm "
        "}\n#pragma code\n"
        "#pragma\tinterrupt tick save=PROD\n"
        "void tick(void) { mark = '!'; INTCONbits.TMR0IF = 0; }\n"
        "void main(void) { TRISD = 0; T0CON = 0xC7; INTCON = 0xA0; hello(); put(1, mark);\n"
        "  for (;;); }");
    SUCCEEDS("lcdsim run . --mcu pic18f4550 --expect-row '0=Hi!'");
    SUCCEEDS("sed -i 's/goto tick/goto main/' main.c");
    ASSERT_HAS(EXITS(2, "lcdsim run . --mcu pic18f4550"), "main.c:12 has inline assembly");
}

TEST(an_avrs_code_may_have_xc8s_header_the_old_vectors_and_a_variable_called_unix) {
    write_ported("main.c", AVR_PORT "#include <xc.h>\n#include <avr/interrupt.h>\n",
                 "volatile char unix = '?';\nSIGNAL(SIG_OVERFLOW0) { unix = '!'; }\n"
                 "int main(void) { DDRB = 63; TCCR0 = 3; TIMSK = 1; sei(); hello(); put(1, unix);\n"
                 "  for (;;); }");
    SUCCEEDS("lcdsim run . --expect-row '0=Hi!'");
}

TEST(a_comment_that_asks_for_f_cpu_does_not_define_it) {
    write_ported(
        "main.c", AVR_PORT,
        "/* always define F_CPU */\n"
        "int main(void) { clock_prescale_set(clock_div_1); DDRB = 63; hello(); for (;;); }");
    SUCCEEDS("sed -i 's/^#define F_CPU.*/#ifndef F_CPU\\n#error no clock\\n#endif/' main.c");
    SUCCEEDS("lcdsim run . --expect-row 0=Hi");
}

TEST(an_8051s_first_instruction_counts_though_e_was_high_since_reset) {
    write_file(
        "main.c",
        "#include <reg52.h>\n#include <lcdsim.h>\nsbit RS = P2^0; sbit RW = P2^1; sbit E = P2^2;\n"
        "void put(char code_) { RS = RW = 0; P1 = code_; E = 1; E = 0; }\n"
        "void main(void) { lcdsim_delay_ns(50000000); put(FIRST); put(0x38); }\n");
    const char *const command = "lcdsim run main.c --pins rs=P2.0,rw=P2.1,e=P2.2,d0=P1.0,d1=P1.1,"
                                "d2=P1.2,d3=P1.3,d4=P1.4,d5=P1.5,d6=P1.6,d7=P1.7 --";
    ASSERT_HAS(EXITS(1, "%s -DFIRST=1", command), "after Clear Display");
    ASSERT_LACKS(shell(FORMAT("%s -DFIRST=0", command)).out, "error:");
    // On eight lines this is an instruction, though on four it would be a port at rest.
    ASSERT_HAS(EXITS(1, "%s -DFIRST=0x0F", command), "after Display Control 0x0F");
}

TEST(a_poll_counts_though_its_next_turn_begins_by_writing_the_port) {
    write_file(
        "main.c",
        "#include <reg52.h>\n#include <lcdsim.h>\nsbit RS = P2^0; sbit RW = P2^1; sbit E = P2^2;\n"
        "bit is_busy() { P1 = 0xFF; E = 0; lcdsim_delay_ns(999); E = 1; return P1 >> 7; }\n"
        "void main() { char i; E = RS = 0; lcdsim_delay_ns(50000000);\n"
        "  for (i = 0; i < 3; i++) is_busy();\n  P1 = 0xFF; }\n");
    ASSERT_HAS(EXITS(1, "lcdsim run main.c --mcu stc15 --clock 24MHz --gpio-time 40ns --pins "
                        "rs=P2.0,rw=P2.1,e=P2.2,db=P1"),
               "[read-early]");
}

TEST(a_fault_that_hangs_on_the_length_of_an_stcs_access_is_inconclusive) {
    write_ported("main.c",
                 "#include <reg52.h>\n#include <lcdsim.h>\nsbit EN = P2^1;\n"
                 "#define WAIT_US(us) lcdsim_delay_ns((us) > 3 ? 1000UL * (us) : 0)\n"
                 "#define SET_E(l) (EN = (l))\n#define SET_BUS(rs, n) (P2 = (n) << 4 | (rs))\n",
                 "void main(void) { hello(); }");
    const char *command = "lcdsim run . --mcu stc15 --clock 12MHz";
    ASSERT_HAS(EXITS(3, "%s", command), "state the board's own figure with --gpio-time");
    ASSERT_HAS(EXITS(1, "%s --gpio-time 84ns", command), "[e-pulse]");
    ASSERT_HAS(SUCCEEDS("%s --gpio-time 333ns", command), "333 ns");
    ASSERT_HAS(EXITS(1, "lcdsim run . --mcu stc15 --clock 24MHz"), "[e-pulse]");
}

TEST(an_stcs_conversion_ends_in_either_layout_and_its_pwm_is_accepted) {
    write_ported(
        "main.c",
        "#include <STC12C5A60S2.h>\n#include <lcdsim.h>\n"
        "#define WAIT_US(us) lcdsim_delay_ns(1000L * (us))\n#define SET_E(l) (P20 = (l))\n"
        "#define SET_BUS(rs, n) (P1 = (n) << 4 | (rs))\n",
        "void main() { P1M1 = P2M1 = P20 = 0; hello(); CCAP0H = 9; ADC_CONTR = 0x80 | START;\n"
        "  while (!(ADC_CONTR & DONE)) {} put(1, '0' + ADC_RES); }");
    const char *const command = "lcdsim run . --expect-row 0=Hi0";
    ASSERT_HAS(SUCCEEDS("%s -- -DSTART=8 -DDONE=16", command), "the ADC reads 0");
    SUCCEEDS("%s --mcu stc8h -- -DSTART=64 -DDONE=32", command);
    ASSERT_HAS(EXITS(2, "%s -- -DSTART=0 -DDONE=16", command), "waits on the register");
}

TEST(an_8051s_port_modes_decide_who_drives_the_data_lines) {
    static const struct {
        const char *header, *before_reading;
        bool contends;
    } cases[] = {
        {"#include <stc15.h>", "P1 = 0xFF", false},
        {"#include <stc15.h>", "P1 = 0xFF; P1M0 = 0xF0", true},
        {"#include <stc15.h>", "P1 = 0xFF; P1M1 = P1M0 = 0xFF", false},
        {"#include <stc15.h>", "P1 = 0; P1M1 = P1M0 = 0xFF", true},
        {"#include <stc15.h>", "P1 = 0; P1M1 = 0xFF", false},
        {"#include <reg52.h>\nsfr P1M1 = 0xB3; sfr P1M2 = 0xB4;", "P1 = 0; P1M1 = 0xFF", false},
        {"#include <reg52.h>\nsfr P1M1 = 0xB3; sfr P1M2 = 0xB4;", "P1 = 0xFF; P1M2 = 0x80", true}};
    FOR_EACH(one, cases) {
        write_ported(
            "main.c",
            FORMAT(
                "%s\n#include <lcdsim.h>\nsbit RS = P2^0; sbit RW = P2^1; sbit EN = P2^2;\n"
                "#define WAIT_US(us) lcdsim_delay_ns(1000UL * (us))\n#define SET_E(l) (EN = (l))\n"
                "#define SET_BUS(rs, n) (RS = (rs), P1 = (n) << 4)\n",
                one->header),
            FORMAT("void main(void) { char i; EN = RW = 0; hello(); %s; RS = 0; RW = 1;\n"
                   "  for (i = 0; i < 4; i++) { WAIT_US(3); EN = !EN; } }",
                   one->before_reading));
        const char *report =
            EXITS(one->contends, "lcdsim run main.c --mcu stc15 --gpio-time 1us --pins "
                                 "rs=P2.0,rw=P2.1,e=P2.2,d4=P1.4,d5=P1.5,d6=P1.6,d7=P1.7");
        ASSERT_HAS(report, one->contends ? "[contention]" : "PASS");
    }
}

TEST(a_newer_avr_is_not_taken_for_an_atmega48) {
    write_file("main.c", "#include <avr/io.h>\nint main(void) {}");
    ASSERT_HAS(EXITS(2, "lcdsim run . --mcu atmega4809"), "no registers for the atmega4809");
}

TEST(a_timer_that_is_set_to_count_every_clock_does_so_unless_the_chip_is_an_stc89) {
    write_ported(
        "main.c",
        "#define FOSC 12000000\n#include <reg52.h>\n#include <lcdsim.h>\nsfr AUXR = 0x8E; sbit EN "
        "= P2^1;\n"
        "void wait(unsigned long us) { AUXR |= 0x80; TMOD = 2; TH0 = TL0 = 256 - 100; TR0 = 1;\n"
        "  for (us = us / 100 + 2; us; us--) { TF0 = 0; while (!TF0) {} } TR0 = 0; }\n"
        "#define WAIT_US wait\n#define SET_E(l) (EN = (l))\n#define SET_BUS(rs, n) (P2 = (n) << 4 "
        "| (rs))\n",
        "void main(void) { hello(); }");
    SUCCEEDS("lcdsim run . --mcu stc89c52 --expect-row 0=Hi");
    const char *report = EXITS(1, "lcdsim run . --mcu at89c52");
    ASSERT_HAS(report, "[power-on]");
    ASSERT_HAS(report, "the timers of a later STC");
}

TEST(a_guess_at_an_stc_lets_no_fault_pass) {
    write_ported("main.c",
                 "#include <reg52.h>\n#include <lcdsim.h>\nsfr AUXR = 0x8E; sfr P2M1 = 0x95; sbit "
                 "EN = P2^1;\n"
                 "#define WAIT_US(us) lcdsim_delay_ns((us) > 3 ? 1000UL * (us) : 0)\n"
                 "#define SET_E(l) (EN = (l))\n#define SET_BUS(rs, n) (P2 = (n) << 4 | (rs))\n",
                 "void main(void) { FIRST; hello(); }");
    SUCCEEDS("lcdsim run . -- -DFIRST=");
    ASSERT_HAS(EXITS(3, "lcdsim run . -- -DFIRST=AUXR=0x80"), "--mcu stc89 or --mcu stc15");
    const char *const stc8 = "lcdsim run . --mcu stc8h --gpio-time 1us -- -DFIRST=";
    ASSERT_HAS(EXITS(3, "%s", stc8), "write that port's PnM1 and PnM0 first");
    SUCCEEDS("%sP2M1=0", stc8);
}

TEST(codevisions_io_h_is_supplied_unless_the_project_has_one) {
    write_ported("main.c", AVR_PORT "#include <io.h>\n", "int main(void) { DDRB = 63; hello(); }");
    SUCCEEDS("lcdsim run . --expect-row 0=Hi");
    write_ported("main.c", AVR_PORT "#include \"io.h\"\n",
                 "int main(void) { DDRB = 63; hello(); put(1, OWN); }");
    SUCCEEDS("mkdir inc && echo '#define OWN 33' > inc/io.h && lcdsim run . --expect-row '0=Hi!'");
}

TEST(keils_prototype_inside_a_function_holds_for_the_rest_of_the_file) {
    write_ported("main.c",
                 "#define FOSC 12000000\n#include <reg52.h>\n#include <intrins.h>\nsbit E = P1^5;\n"
                 "#define WAIT_US(us) lcdsim_cycles(us)\n#define SET_E(l) (E = (l))\n"
                 "#define SET_BUS(rs, n) (P1 = (rs) << 4 | (n))\n",
                 "void first(void) { void mark(unsigned char code_of); mark('1'); }\n"
                 "void main(void) { hello(); first(); mark('2'); }\n");
    write_file("mark.c", "#include <reg52.h>\nsbit E = P1^5;\n"
                         "void half(char n) { P1 = 16 | n; E = 1; E = 0; lcdsim_cycles(60); }\n"
                         "void mark(unsigned char c) { half(c >> 4); half(c & 15); }\n");
    SUCCEEDS("lcdsim run . --expect-row 0=Hi12");
}

#define OWN_PORT                                                                                   \
    "#include <util/delay.h>\n#define WAIT_US _delay_us\n"                                         \
    "#define SET_E(l) (PORTB = (PORTB & 31) | (l) << 5)\n"                                         \
    "#define SET_BUS(rs, n) (PORTB = (rs) << 4 | (n))\n"

TEST(a_pointer_to_a_register_may_itself_be_const) {
    write_ported("main.c", "#define PORTB (*(volatile char *const)0x38)\n" OWN_PORT,
                 "volatile char *const direction = 0x37;\n"
                 "int main(void) { *direction = 63; hello(); for (;;); }");
    ASSERT_HAS(SUCCEEDS("lcdsim run . --clock 8MHz --expect-row 0=Hi"), "chip atmega32 ");
}

TEST(the_addresses_in_an_own_map_tell_the_chip_before_its_names_do) {
    write_ported("main.c",
                 "#define PORTB (*(volatile char *)0x25)\n#define DDRB (*(volatile char *)0x24)\n"
                 "#define UCSRA (*(volatile char *)0xC0)\n" OWN_PORT,
                 "int main(void) { DDRB = 63; while (!(UCSRA & 32)); hello(); for (;;); }");
    ASSERT_HAS(SUCCEEDS("lcdsim run . --clock 8MHz --expect-row 0=Hi"), "chip atmega328p ");
}

TEST(a_pic18s_bits_have_the_other_names_of_microchips_headers) {
    write_ported("main.c", PIC_PORT_AT("LATD"),
                 "void main(void) { TRISD = 0xFF; DDRD = 1; DDRDbits.RD0 = 0; hello();\n"
                 "  T3CONbits.T3NSYNC = 1; put(1, '0' + T3CON); ADCON1bits.PVCFG = 2;\n"
                 "  put(1, '0' + (ADCON1 >> 2 & 3)); for (;;); }");
    SUCCEEDS("lcdsim run . --mcu pic18f4550 --expect-row 0=Hi42");
}
