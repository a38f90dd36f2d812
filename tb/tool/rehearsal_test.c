// What only a run tells: the glass, and whether text waits for an input.

#include "support/ports.h"
#include "support/shell.h"

#include <stdlib.h>

#include <sys/personality.h>

#define STIRRED "keys and sensors change by themselves"

static void write_debounced_keys(void) {
    write_ported("sketch.ino", BY_CALLS,
                 "bool alone_is_down(int key, int other) {\n"
                 "  for (int i = 0; i < 50; i++, delay(1))\n"
                 "    if (digitalRead(key) || !digitalRead(other)) return false;\n"
                 "  return true; }\n"
                 "void setup() { " OUTPUTS_ON
                 " pinMode(8, INPUT_PULLUP); pinMode(9, INPUT_PULLUP);\n"
                 "  set_up_module(); FIRST;\n"
                 "  while (!alone_is_down(9, 8)) delay(1);\n  put(1, '9'); LATER;\n"
                 "  while (!alone_is_down(8, 9)) delay(1);\n  put(1, '8'); }\nvoid loop() {}");
}

TEST(keys_are_pressed_one_at_a_time_if_no_text_shows_without) {
    write_debounced_keys();
    const char *report = SUCCEEDS("lcdsim run . --expect-row 0=98 -- -DFIRST= -DLATER=");
    ASSERT_HAS(report, STIRRED);
    ASSERT_HAS(report, "other-pins = changing");
    ASSERT_LACKS(report, "never change");
    SUCCEEDS("lcdsim run . --until 3s --expect-row 0=98 -- -DFIRST= -DLATER=");
    ASSERT_HAS(SUCCEEDS("lcdsim sweep . --expect-row 0=98 --start cold -- -DFIRST= -DLATER="),
               STIRRED);
    ASSERT_HAS(EXITS(3, "lcdsim run . --other-pins still -- -DFIRST= -DLATER="),
               "no text had shown");
}

TEST(a_crash_behind_a_key_keeps_the_first_screen_from_passing) {
    write_debounced_keys();
    ASSERT_HAS(EXITS(3, "lcdsim run . -- \"-DFIRST=put(1, '>')\" '-DLATER=abort()'"),
               "once keys and other inputs change, the driver crashed");
}

TEST(a_fault_behind_a_key_keeps_the_first_screen_from_passing) {
    const char *const flags = "-- \"-DFIRST=put(1, '>')\" '-DLATER=put(0, 1); put(1, 65)'";
    write_debounced_keys();
    ASSERT_HAS(SUCCEEDS("lcdsim run . --other-pins still --expect-row '0=>' %s", flags),
               "never change (--other-pins)");
    ASSERT_HAS(EXITS(3, "lcdsim run . %s", flags), "once keys and other inputs change, ");
    ASSERT_HAS(EXITS(3, "lcdsim sweep . --start cold --fosc 270kHz %s", flags),
               "once keys and other inputs");
    SUCCEEDS("lcdsim run . --expect-row '0=>' -- \"-DFIRST=put(1, '>')\" '-DLATER=put(1, 65)'");
    ASSERT_HAS(EXITS(1, "lcdsim run . --other-pins changing %s", flags), "after Clear Display");
    ASSERT_HAS(EXITS(2, "lcdsim run . --other-pins moving"), "use one of still, changing");
}

TEST(a_sensors_whole_exchange_ends_on_a_port_that_is_read_at_once) {
    write_ported(
        "main.c", AVR_PORT,
        "int main(void) { DDRB = 63; set_up_module();\n"
        "  for (int bit = 0; bit < 400; bit++) { while (!(PIND & 64)); while (PIND & 64); }\n"
        "  put(1, 'T'); for (;;) _delay_ms(9); }");
    ASSERT_HAS(SUCCEEDS("lcdsim run . --expect-row 0=T"), STIRRED);
}

TEST(a_controller_that_is_found_on_i2c_has_its_keys_pressed_too) {
    write_file(
        "sketch.ino",
        "#include <Wire.h>\nvoid loop() {}\n"
        "void send(int control, const char *at) { for (; *at; at++) {\n"
        "  Wire.beginTransmission(0x3E); Wire.write(control); Wire.write(*at);\n"
        "  Wire.endTransmission(); delay(5); } }\n"
        "void setup() { Wire.begin(); delay(50); send(0x80, \"\\x38\\x38\\x38\\x0C\\x01\\x06\");\n"
        "  while (!digitalRead(8)); send(0x40, \"Key\"); }\n");
    ASSERT_HAS(SUCCEEDS("lcdsim run . --expect-row 0=Key"), "on aip31068");
}

TEST(the_glass_has_four_rows_if_text_is_placed_on_them) {
    const char *const cases[][2] = {
        {"_delay_ms(3000); put(0, 0xD5); put(1, 'X');", "│ X                  │"},
        {"put(0, 0x94); put(1, 'X'); put(0, 0x18);", "a 16x2 glass (--geometry)"},
        {"put(0, 0x94); put(1, ' ');", "a 16x2 glass"},
        {"for (int at = 0x82; at < 0x99; at++) { put(0, at); put(1, 'X'); }", "a 16x2 glass"}};
    FOR_EACH(one, cases) {
        write_ported("main.c", AVR_PORT,
                     FORMAT("int main(void) { DDRB = 63; hello(); %s for (;;); }", (*one)[0]));
        const char *report = SUCCEEDS("lcdsim run .");
        ASSERT_HAS(report, (*one)[1]);
    }
}

TEST(a_glass_that_ends_blank_has_its_last_text_named) {
    write_ported("main.c", AVR_PORT,
                 "int main(void) { DDRB = 63; hello(); _delay_ms(500); put(0, 1); for (;;); }");
    ASSERT_HAS(SUCCEEDS("lcdsim run ."), "blank at the end; its last text is \"Hi\" / \"\"");
    ASSERT_HAS(EXITS(1, "lcdsim run . -- -DHASTY"),
               "with the waits mended, its last text is \"Hi\"");
}

TEST(serial_event_is_called_for_what_is_typed) {
    write_ported("sketch.ino", BY_CALLS,
                 "void setup() { " OUTPUTS_ON " hello(); }\nvoid loop() {}\n"
                 "void serialEvent() { if (Serial.read() == '3') put(1, '!'); }");
    ASSERT_HAS(SUCCEEDS("lcdsim run . --expect-row 0=Hi"), "do nothing: serialEvent");
    SUCCEEDS("lcdsim run . --other-pins changing --until 2500ms --expect-row '0=Hi!!'");
}

TEST(a_sketch_that_shows_what_it_receives_gets_a_line) {
    write_ported("sketch.ino", BY_CALLS,
                 "void setup() { " OUTPUTS_ON " set_up_module(); Serial.begin(9600); }\n"
                 "void loop() { if (!Serial.available()) return;\n"
                 "  if (millis() > 3500) { put(0, 0xC0); put(1, Serial.parseInt()); Serial.read(); "
                 "return; }\n"
                 "  const String line = Serial.readStringUntil('\\n'); put(0, 0x80);\n"
                 "  for (unsigned i = 0; i < line.length(); i++) put(1, line[i]); }");
    ASSERT_HAS(SUCCEEDS("lcdsim run . --expect-row '0=Hello 123' --expect-row '1={'"),
               "each second");
    ASSERT_HAS(EXITS(3, "lcdsim run . --other-pins still"), "Serial receives nothing");
}

#define SHOW_A_LINE "void show(char code) { static int count; if (++count < 10) put(1, code); }\n"

TEST(a_small_chips_uart_receives_by_polling_and_by_interrupt) {
    static const char pic[] =
        "#include <xc.h>\n#define _XTAL_FREQ 4000000\n#define WAIT_US __delay_us\n"
        "#define SET_E(l) (RD5 = l)\n#define SET_BUS(rs, n) (PORTD = (rs) << 4 | (n))\n";
    static const char mcs51[] =
        "#define FOSC 12000000\n#include <reg51.h>\n#define WAIT_US(us) lcdsim_cycles(us)\n"
        "#define SET_E(l) (P1 = l)\n#define SET_BUS(rs, n) (P2 = (rs) << 4 | (n))\n";
    const char *const cases[][3] = {
        {AVR_PORT,
         "DDRB = 63; set_up_module(); UCSR0B = 1 << RXEN0;\n"
         "for (;;) { while (!(UCSR0A & 1 << RXC0)); show(UDR0); }",
         ""},
        {AVR_PORT,
         "DDRB = 63; set_up_module(); UCSR0B = 1 << RXEN0 | 1 << RXCIE0; sei(); for (;;);",
         "ISR(USART_RX_vect) { show(UDR0); }"},
        {pic, "TRISD = 0; set_up_module(); CREN = RCIE = PEIE = GIE = 1; for (;;);",
         "void __interrupt() isr(void) { if (RCIF) show(RCREG); }"},
        {mcs51, "set_up_module(); REN = 1; for (;;) { while (!RI); RI = 0; show(SBUF); }", ""}};
    FOR_EACH(one, cases) {
        write_ported("main.c", (*one)[0],
                     FORMAT(SHOW_A_LINE "%s\nint main(void) { %s }", (*one)[2], (*one)[1]));
        ASSERT_HAS(SUCCEEDS("lcdsim run . --expect-row '0=Hello 123'"), "the UART receives");
    }
    write_ported("main.c", mcs51, "int main(void) { set_up_module(); while (!RI); put(1, SBUF); }");
    EXITS(3, "lcdsim run .");
}

TEST(a_driver_with_no_other_pins_is_told_that_the_option_does_nothing) {
    ASSERT_HAS(SUCCEEDS("lcdsim run --other-pins changing " HELLO),
               "nothing in this run depends on --other-pins");
}

TEST(an_address_that_reaches_the_glass_is_the_same_in_every_run) {
    if (personality(ADDR_NO_RANDOMIZE) < 0)
        suite_skip();
    personality(PER_LINUX);
    write_ported("main.c", AVR_PORT,
                 "int main(void) { char local; DDRB = 63; hello();\n"
                 "  for (int i = 0; i < 8; i++) put(1, 'A' + ((__UINTPTR_TYPE__)&local >> (12 + 4 "
                 "* i) & 15)); }");
    SUCCEEDS("lcdsim run . | grep '│Hi' >first && lcdsim run . | grep '│Hi' | cmp - first");
}

TEST(a_key_that_turns_the_display_on_does_not_hide_that_the_start_leaves_it_off) {
    write_ported("main.c", AVR_PORT,
                 "int main(void) { DDRB = 63; PORTD = 1; set_up_module(); put(0, 8); put(1, 'A');\n"
                 "  while (PIND & 1); put(0, 0x0F); for (;;); }");
    ASSERT_HAS(EXITS(3, "lcdsim run ."), "the display is off");
    SUCCEEDS("lcdsim run . --other-pins changing --expect-row 0=A");
}

TEST(a_blank_glass_is_not_waited_on_for_long_if_the_program_polls_hard) {
    write_ported("main.c", AVR_PORT,
                 "int main(void) { DDRB = 63; hello(); _delay_ms(500); put(0, 1);\n"
                 "  for (;;) { PORTC = PIND; _delay_us(PAUSE_US); } }");
    ASSERT_HAS(SUCCEEDS("lcdsim run . --other-pins still -- -DPAUSE_US=1000"), "ended at 60000.0");
    SUCCEEDS("lcdsim run . --other-pins still --timeout 300s --json report.json -- -DPAUSE_US=1");
    const double end_ns = strtod(json_at("report.json", "runs.0.end_ns"), NULL);
    assert_true(end_ns >= 5e9 && end_ns < 30e9);
}
