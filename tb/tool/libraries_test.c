// Libraries that lcdsim stands in for, and what popular ones need of a board's core.

#include "support/ports.h"
#include "support/shell.h"

TEST(blynk_connects_at_once_and_its_timer_runs) {
    write_ported(
        "sketch.ino", "#include <BlynkSimpleEsp32.h>\n" BY_CALLS,
        "BlynkTimer timer;\nWidgetLED lamp(V7);\nint ticks;\n"
        "BLYNK_WRITE(V1) { put(1, param.asInt()); }\n"
        "void tick() { put(1, '0' + ++ticks); Blynk.virtualWrite(V12, ticks); lamp.on(); }\n"
        "void setup() { " OUTPUTS_ON " Blynk.begin(\"a\", \"b\", \"c\"); hello();\n"
        "  const int id = timer.setInterval(1000L, tick);\n"
        "  timer.setTimeout(1500, [] { put(1, '-'); Blynk.logEvent(\"x\"); });\n"
        "  timer.setTimeout(3500, [id] { timer.deleteTimer(id); }); }\n"
        "void loop() { Blynk.run(); timer.run(); }");
    ASSERT_HAS(SUCCEEDS("lcdsim run . --mcu esp32s3 --expect-row 0=Hi1-23"),
               "Blynk and its handlers");
}

TEST(enable_interrupt_gets_the_keys_of_any_pin) {
    write_ported("sketch.ino", "#include <EnableInterrupt.h>\n" BY_CALLS,
                 "volatile bool pressed;\nvoid on_key() { pressed = true; disableInterrupt(9); }\n"
                 "void setup() { " OUTPUTS_ON " hello(); pinMode(9, INPUT_PULLUP);\n"
                 "  enableInterrupt(9 | PINCHANGEINTERRUPT, on_key, FALLING); }\n"
                 "void loop() { delay(10); if (pressed) put(1, '!'); pressed = false; }");
    SUCCEEDS("lcdsim run . --other-pins changing --expect-row '0=Hi!'");
    SUCCEEDS("lcdsim run . --other-pins still --expect-row 0=Hi");
}

TEST(wire_holds_as_many_bytes_as_the_boards_does) {
    write_ported("sketch.ino", "#include <Wire.h>\n" BY_CALLS,
                 "void setup() { " OUTPUTS_ON
                 " hello(); int taken = 0; Wire.beginTransmission(9);\n"
                 "  for (int i = 0; i < 200; i++) taken += Wire.write(0);\n"
                 "  put(1, '0' + taken / 32); put(1, '0' + BUFFER_LENGTH / 32); }\nvoid loop() {}");
    SUCCEEDS("lcdsim run . --expect-row 0=Hi11");
    SUCCEEDS("lcdsim run . --mcu esp32s3 --expect-row 0=Hi44");
}

TEST(an_esps_port_behind_a_pointer_builds_and_is_inconclusive_once_it_is_taken) {
    write_ported(
        "sketch.ino", BY_CALLS,
        "void quickly() { *portOutputRegister(digitalPinToPort(9)) |= digitalPinToBitMask(9); }\n"
        "void setup() { " OUTPUTS_ON " hello(); if (TAKEN) quickly(); }\nvoid loop() {}");
    SUCCEEDS("lcdsim run . --mcu esp32s3 -- -DTAKEN=0");
    ASSERT_HAS(EXITS(3, "lcdsim run . --mcu esp32s3 -- -DTAKEN=1"), "pointer to its port");
}

TEST(two_headers_may_each_need_another_library_than_the_first) {
    write_file("libraries/A1/One.h", "struct One {};\n");
    write_file("libraries/A2/One.h", "struct One { void go() {} };\n");
    write_file("libraries/B1/Two.h", "struct Two {};\n");
    write_file("libraries/B2/Two.h", "struct Two { void go() {} };\n");
    write_ported("app/app.ino", "#include <One.h>\n#include <Two.h>\n" BY_CALLS,
                 "void setup() { " OUTPUTS_ON
                 " One().go();\n Two().go(); hello(); }\nvoid loop() {}");
    ASSERT_HAS(SUCCEEDS("lcdsim run app --library libraries --expect-row 0=Hi"),
               "another library than libraries/A1 or libraries/B1");
}

TEST(an_esp32s_encoder_keeps_its_count_and_is_named) {
    write_ported("sketch.ino", "#include <ESP32Encoder.h>\n" BY_CALLS,
                 "ESP32Encoder knob;\nvoid setup() { " OUTPUTS_ON " hello();\n"
                 "  ESP32Encoder::useInternalWeakPullResistors = puType::up;\n"
                 "  knob.attachHalfQuad(18, 19); knob.setFilter(9); knob.setCount(7);\n"
                 "  put(1, '0' + knob.getCount()); }\nvoid loop() {}");
    ASSERT_HAS(SUCCEEDS("lcdsim run . --mcu esp32s3 --expect-row 0=Hi7"), "ESP32Encoder");
}

TEST(time_h_is_the_time_librarys_if_its_calls_are_used) {
    static const char sketch[] =
        "void setup() { " OUTPUTS_ON " hello(); put(1, '0' + %s); }\nvoid loop() {}";
    write_ported("clock/clock.ino", "#include <Time.h>\n" BY_CALLS, FORMAT(sketch, "hour()"));
    ASSERT_HAS(EXITS(2, "lcdsim run clock"), "the library with Time.h was not found");
    write_file("Time/TimeLib.h", "inline int hour() { return 7; }\n");
    SUCCEEDS("lcdsim run clock --library Time --expect-row 0=Hi7");
    write_ported("clock/clock.ino", "#include <Time.h>\nint hour = sizeof(time_t);\n" BY_CALLS,
                 FORMAT(sketch, "hour"));
    SUCCEEDS("lcdsim run clock --library Time --expect-row 0=Hi8");
}

TEST(a_program_in_c_takes_the_library_in_c_behind_a_class_of_that_name) {
    write_file("classes/Sign/SIGN.h", "\nclass Sign {};\n");
    write_file("plain/sign.h", "char sign(void);\n");
    write_file("plain/sign.c", "char sign(void) { return '!'; }\n");
    write_ported("pi/main.c", "#include <wiringPi.h>\n#include <sign.h>\n" BY_CALLS,
                 "int main(void) { wiringPiSetup(); " OUTPUTS_ON " hello(); put(1, sign()); }");
    SUCCEEDS("lcdsim run pi --library classes --library plain --expect-row '0=Hi!'");
}

TEST(a_projects_own_copy_of_a_library_comes_before_one_of_a_collection) {
    write_file("all/Mark/Mark.h", "#define MARK 'c'\n");
    write_file("project/lib/Mark/Mark.h", "#define MARK 'o'\n");
    write_file("project/lib/Mark/library.properties", "name=Mark\n");
    write_file("project/platformio.ini", "[env:uno]\nframework = arduino\n");
    write_ported("project/src/main.cpp", "#include <Arduino.h>\n#include <Mark.h>\n" BY_CALLS,
                 "void setup() { " OUTPUTS_ON " hello(); put(1, MARK); }\nvoid loop() {}");
    SUCCEEDS("lcdsim run project --library all --expect-row 0=Hio");
    SUCCEEDS("lcdsim run project --library all/Mark --expect-row 0=Hic");
}

TEST(an_esp32s_gpio_is_a_variable_whose_name_a_library_may_use_again) {
    write_ported(
        "sketch.ino",
        "#define WAIT_US(us) delayMicroseconds((us) + 2)\n#define WAIT_MS delay\n"
        "#define SET_E(l) ((l ? GPIO.out_w1ts : GPIO.out_w1tc) = 1 << 21)\n"
        "#define SET_BUS(rs, n) (GPIO.out = (rs) << 22 | (n) << 16)\n",
        "int next(int GPIO) { return GPIO + 1; }\n"
        "void setup() { for (int pin = 16; pin < 23; pin = next(pin)) pinMode(pin, OUTPUT);\n"
        "  hello(); }\nvoid loop() {}");
    SUCCEEDS("lcdsim run . --mcu esp32 --expect-row 0=Hi");
}

TEST(an_esp8266s_wifi_takes_handlers_and_tells_its_name) {
    write_ported("sketch.ino", "#include <ESP8266WiFi.h>\n" BY_CALLS,
                 "WiFiEventHandler kept;\n"
                 "void joined(const WiFiEventStationModeGotIP &event) { put(1, event.ip[0]); }\n"
                 "void setup() { " OUTPUTS_ON " hello(); kept = WiFi.onStationModeGotIP(joined);\n"
                 "  put(1, WiFi.hostname().c_str()[0]); }\nvoid loop() {}");
    ASSERT_HAS(SUCCEEDS("lcdsim run . --expect-row 0=Hil"), "WiFi");
}
