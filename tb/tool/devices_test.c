// The sensors and memories that answer in a folder's run.

#include "support/ports.h"
#include "support/shell.h"

#define MADE_UP "made-up answers from "
#define HEX                                                                                        \
    "void hex(int b) { put(1, \"0123456789ABCDEF\"[b >> 4]); put(1, \"0123456789ABCDEF\"[b & "     \
    "15]); }\n"

static void write_sketch(const char *functions, const char *statements) {
    write_ported("sketch.ino", "#include <Wire.h>\n#include <initializer_list>\n" BY_CALLS,
                 FORMAT(HEX "%s\nvoid setup() { " OUTPUTS_ON " Wire.begin(); hello(); %s }\n"
                            "void loop() {}",
                        functions, statements));
}

// `sample_us` after each rise it looks whether the line is still high.
static void write_humidity_sketch(const char *name, int call_ms, int sample_us) {
    write_sketch(
        FORMAT("int got[5];\nvoid read_%s() { pinMode(9, OUTPUT); delay(%d); pinMode(9, INPUT);\n"
               "  delayMicroseconds(40); if (digitalRead(9) || (delayMicroseconds(80), "
               "!digitalRead(9))) return;\n"
               "  while (digitalRead(9));\n"
               "  for (int i = 0, b = 0; i < 40; i++) {\n"
               "    while (!digitalRead(9)); delayMicroseconds(%d);\n"
               "    b = (b << 1 | digitalRead(9)) & 255; while (digitalRead(9));\n"
               "    got[i / 8] = b; }\n"
               "  for (int b : got) hex(b); }",
               name, call_ms, sample_us),
        FORMAT("read_%s();", name));
}

TEST(a_dht_that_the_sources_name_answers_on_the_pin_that_calls_it) {
    write_humidity_sketch("dht11", 20, 40);
    ASSERT_HAS(SUCCEEDS("lcdsim run . --expect-row 0=Hi320019004B"), MADE_UP "a DHT11");
    ASSERT_LACKS(SUCCEEDS("lcdsim run . --other-pins still --expect-row 0=Hi"), MADE_UP);
    ASSERT_LACKS(SUCCEEDS("lcdsim run sketch.ino --expect-row 0=Hi"), MADE_UP);
    write_humidity_sketch("DHT22", 20, 40);
    ASSERT_HAS(SUCCEEDS("lcdsim run . --expect-row 0=Hi01F400FAEF"), MADE_UP "a DHT22");
    write_humidity_sketch("something", 20, 40);
    ASSERT_LACKS(SUCCEEDS("lcdsim run . --expect-row 0=Hi"), MADE_UP);
}

TEST(a_driver_that_is_too_slow_for_a_dht_does_not_hang) {
    write_humidity_sketch("dht11", 20, 300);
    SUCCEEDS("lcdsim run . --expect-row 0=Hi0000000000");
}

TEST(a_keypads_scan_is_not_taken_for_a_call_to_a_sensor) {
    write_sketch(
        "// beside a DHT11\nbool is_down(int row, int next) {\n"
        "  pinMode(row, INPUT_PULLUP); pinMode(next, OUTPUT); digitalWrite(next, 0);\n"
        "  delayMicroseconds(40); bool down = !digitalRead(row); delay(20); return down; }",
        "for (int i = 0; i < 4; i++) put(1, '0' + is_down(8 + i % 2, 9 - i % 2));");
    ASSERT_LACKS(SUCCEEDS("lcdsim run . --expect-row 0=Hi0000"), MADE_UP);
}

#define ONE_WIRE                                                                                   \
    "// for a DS18B20\n"                                                                           \
    "bool pulse(int low, int sample) { pinMode(9, OUTPUT); delayMicroseconds(low);\n"              \
    "  pinMode(9, INPUT); delayMicroseconds(sample); bool high = digitalRead(9);\n"                \
    "  delayMicroseconds(low > 99 ? 400 : 50); return high; }\n"                                   \
    "int swap(int out) { int in = 0;\n"                                                            \
    "  for (int i = 0; i < 8; i++) in |= pulse(out >> i & 1 ? 2 : 60, 5) << i; return in; }\n"     \
    "void begin(int command) { while (!digitalRead(9)); if (pulse(480, 70)) put(1, '?');\n"        \
    "  swap(command); }\n"

// Maxim's application note 27 gives the CRC; 0x02 0x1C 0xB8 0x01 0 0 0 has 0xA2 by it.
TEST(a_ds18b20_gives_its_temperature_and_keeps_its_settings) {
    write_sketch(ONE_WIRE "int crc(int sum, int b) { sum ^= b;\n"
                          "  for (int i = 0; i < 8; i++) sum = sum >> 1 ^ (sum & 1) * 0x8C;\n"
                          "  return sum; }",
                 "int sum = 0; for (int b : {0x02, 0x1C, 0xB8, 1, 0, 0, 0}) sum = crc(sum, b);\n"
                 "hex(sum); begin(0xCC); for (int b : {0x4E, 0x12, 0x34, 0x3F}) swap(b);\n"
                 "begin(0x55); for (int i = 0; i < 8; i++) swap(i); swap(0xBE); sum = 0;\n"
                 "for (int i = 0; i < 9; i++) { int b = swap(255); sum = crc(sum, b);\n"
                 "  if (i < 5) hex(b); } hex(sum);");
    ASSERT_HAS(SUCCEEDS("lcdsim run . --expect-row 0=HiA2900112343F00"), MADE_UP "a DS18B20");
}

TEST(a_ds18b20_answers_a_driver_that_cuts_its_reset_short_and_ignores_the_presence_pulse) {
    write_sketch(ONE_WIRE "void reset() { pinMode(9, OUTPUT); delayMicroseconds(250);\n"
                          "  pinMode(9, INPUT); delayMicroseconds(500); }",
                 "reset(); swap(0xCC); swap(0xBE); hex(swap(255)); hex(swap(255));");
    SUCCEEDS("lcdsim run . --expect-row 0=Hi9001");
}

TEST(a_search_finds_the_serial_number_that_a_ds18b20_reads_out) {
    write_sketch(ONE_WIRE, "int serial[8], wrong = 0; begin(0x33);\n"
                           "for (int &b : serial) b = swap(255); hex(serial[0]); begin(0xF0);\n"
                           "for (int i = 0; i < 64; i++) { bool bit = pulse(2, 5);\n"
                           "  wrong += bit == pulse(2, 5) || bit != (serial[i / 8] >> i % 8 & 1);\n"
                           "  pulse(bit ? 2 : 60, 5); } hex(wrong);");
    SUCCEEDS("lcdsim run . --expect-row 0=Hi2800");
}

#define I2C_CALLS                                                                                  \
    "void send(int at, const char *bytes, int n) { Wire.beginTransmission(at);\n"                  \
    "  Wire.write((const uint8_t *)bytes, n); if (Wire.endTransmission()) put(1, '?'); }\n"        \
    "void show(int at, int n) { Wire.requestFrom(at, n); while (Wire.available()) "                \
    "hex(Wire.read()); }\n"

TEST(a_device_on_i2c_answers_if_the_sources_name_it) {
    static const char *const cases[][3] = {
        {"nothing", "send(0x76, \"\\xD0\", 1); show(0x76, 1);", "?"},
        {"BMP280", "send(0x76, \"\\xD0\", 1); show(0x76, 1);", "58"},
        {"BME280", "send(0x77, \"\\xF5\\xA0\", 2); send(0x77, \"\\xF5\", 1); show(0x77, 3);",
         "A00065"},
        {"BMP180",
         "send(0x77, \"\\xF4\\x2E\", 2); send(0x77, \"\\xF6\", 1); show(0x77, 2);"
         "send(0x77, \"\\xF4\\x34\", 2); send(0x77, \"\\xF6\", 1); show(0x77, 2);",
         "6CFA5D23"},
        {"MPU6050",
         "send(0x68, \"\\x6B\\x80\", 2); send(0x68, \"\\x6B\", 1); show(0x68, 1);"
         "send(0x68, \"\\x75\", 1); show(0x68, 1);",
         "0068"},
        {"MPU6050 DS3231",
         "send(0x68, \"\\x06\", 1); show(0x68, 1); send(0x69, \"\\x75\", 1);"
         "show(0x69, 1);",
         "2468"},
        {"SHT31", "send(0x44, \"\\x24\", 2); show(0x44, 3); show(0x44, 1);", "66669366"},
        {"ADS1115",
         "send(0x48, \"\\x01\\xC3\\x83\", 3); show(0x48, 2); send(0x48, \"\", 1);"
         "show(0x48, 2);",
         "C3830000"},
        {"24C16",
         "send(0x51, \"\\x07\\x12\\x34\", 3); send(0x50, \"\\x07\", 1); show(0x50, 1);"
         "send(0x51, \"\\x07\", 1); show(0x51, 3);",
         "FF1234FF"},
        {"24LC256",
         "send(0x50, \"\\x07\\x12\\x34\", 3); send(0x50, \"\\x07\\x11\", 2);"
         "show(0x50, 3);",
         "FF34FF"},
    };
    FOR_EACH(one, cases) {
        write_sketch(FORMAT("// %s\n" I2C_CALLS, (*one)[0]), (*one)[1]);
        SUCCEEDS("lcdsim run . --expect-row '0=Hi%s'", (*one)[2]);
    }
}

TEST(the_programs_own_code_chooses_among_the_devices_that_a_library_names) {
    write_file("sensors.h", "// BMP280 BMP280 BME280\nenum { BMP280, BME280 };\n");
    write_sketch("#include \"sensors.h\"\nint kind = BME280; // or BMP280\n" I2C_CALLS,
                 "send(0x76, \"\\xD0\", 1); show(0x76, 1);");
    ASSERT_HAS(SUCCEEDS("lcdsim run . --expect-row 0=Hi60"), MADE_UP "a BME280");
}

TEST(a_folders_clock_chip_keeps_time_and_stays_out_of_a_scan) {
    write_ported(
        "Clock/Clock.ino", "#include <Wire.h>\n" BY_CALLS,
        "bool answers(int at) { Wire.beginTransmission(at); return !Wire.endTransmission(); }\n"
        "void setup() { " OUTPUTS_ON " Wire.begin(); hello();\n"
        "  for (int at = 1; at < 127; at++) if (answers(at)) put(1, '?');\n"
        "  if (!answers(0x68)) return;\n"
        "  const uint8_t last_second[] = {0, 0x59, 0x59, 0x71, 7, 0x31, 0x12, 0x25};\n"
        "  Wire.beginTransmission(0x68); Wire.write(last_second, 8); Wire.endTransmission(); "
        "delay(2000);\n"
        "  Wire.beginTransmission(0x68); Wire.write(0); Wire.endTransmission(); "
        "Wire.requestFrom(0x68, 7);\n"
        "  for (int b; (b = Wire.read()) >= 0;) { put(1, '0' + b / 16); put(1, '0' + b % 16); } }\n"
        "void loop() {}");
    ASSERT_HAS(SUCCEEDS("lcdsim run Clock --expect-row 0=Hi01005201010126"),
               "made-up answers from a clock chip");
    SUCCEEDS("lcdsim run Clock/Clock.ino --expect-row 0=Hi");
}

#define I2C_BY_HAND                                                                                \
    "void line(int pin, bool high) { pinMode(pin, high ? INPUT : OUTPUT); delayMicroseconds(5); "  \
    "}\n"                                                                                          \
    "bool pulse(bool out) { line(8, out); line(9, 1); bool in = digitalRead(8); line(9, 0);\n"     \
    "  return in; }\n"                                                                             \
    "void start() { line(8, 1); line(9, 1); line(8, 0); line(9, 0); }\n"                           \
    "void stop() { line(8, 0); line(9, 1); line(8, 1); }\n"                                        \
    "int swap(int out, bool last) { int in = 0;\n"                                                 \
    "  for (int i = 7; i >= 0; i--) in = in << 1 | pulse(out >> i & 1);\n"                         \
    "  return in | pulse(last) << 8; }\n"                                                          \
    "void send(std::initializer_list<int> bytes) { start();\n"                                     \
    "  for (int b : bytes) if (swap(b, 1) >> 8) put(1, '?'); }\n"

TEST(devices_answer_on_i2c_that_is_moved_by_hand) {
    write_sketch(
        "// with a 24C02\n" I2C_BY_HAND,
        "send({0xA0, 7, 0x5A, 0x01}); stop(); send({0xD0, 1, 0x42}); stop(); delay(2000);\n"
        "send({0xA0, 7}); send({0xA1}); hex(swap(255, 0)); hex(swap(255, 0));\n"
        "hex(swap(255, 1) & 255); stop();\n"
        "send({0xD0, 0}); stop(); send({0xD1}); hex(swap(255, 0));\n"
        "hex(swap(255, 1) & 255); stop();");
    ASSERT_HAS(SUCCEEDS("lcdsim run . --expect-row 0=Hi5A01FF0242"),
               MADE_UP "a clock chip and an erased EEPROM");
    ASSERT_LACKS(SUCCEEDS("lcdsim run sketch.ino --expect-row 0=Hi0000000000"), MADE_UP);
}

TEST(a_device_shares_the_bus_of_a_backpack_that_is_moved_by_hand) {
    write_ported(
        "sketch.ino",
        "#include <initializer_list>\nvoid to_port(int rs_and_data, int e);\nint bus;\n"
        "#define SET_E(l) to_port(bus, l)\n#define WAIT_US delayMicroseconds\n"
        "#define WAIT_MS delay\n#define SET_BUS(rs, n) to_port(bus = (n) << 4 | (rs), 0)\n",
        HEX I2C_BY_HAND "void to_port(int levels, int e) { start(); swap(0x4E, 1);\n"
                        "  swap(levels | e << 2 | 8, 1); stop(); }\n"
                        "void setup() { to_port(0, 0); hello(); send({0xD0, 6}); send({0xD1});\n"
                        "  int year = swap(255, 1) & 255; stop(); hex(year); }\nvoid loop() {}");
    ASSERT_HAS(SUCCEEDS("lcdsim run . --expect-row 0=Hi24"), MADE_UP "a clock chip");
}

TEST(a_forced_measurement_of_a_bmp280_ends_and_the_normal_mode_stays) {
    write_sketch("void bmp280_mode(int mode) { Wire.beginTransmission(0x76); Wire.write(0xF4);\n"
                 "  Wire.write(mode); Wire.endTransmission();\n"
                 "  for (int i = 0; i < 2; i++) { Wire.beginTransmission(0x76); Wire.write(0xF4);\n"
                 "    Wire.endTransmission(); Wire.requestFrom(0x76, 1); hex(Wire.read()); } }",
                 "bmp280_mode(0x25); bmp280_mode(0x27);");
    SUCCEEDS("lcdsim run . --expect-row 0=Hi25242727");
}

TEST(firmware_that_awaits_an_absent_device_before_it_comes_to_the_module_is_inconclusive) {
    write_file("sketch.ino",
               "#include <Wire.h>\nvoid setup() { Wire.begin();\n"
               "  while (!Wire.requestFrom(0x0D, 1)) delay(100); }\nvoid loop() {}\n");
    const char *printed = EXITS(3, "lcdsim run .");
    ASSERT_HAS(printed, "never came to the module");
    ASSERT_LACKS(printed, "--i2c-address 0x0D");
    ASSERT_HAS(EXITS(1, "lcdsim run . --waive unfinished"), "[no-traffic]");
    ASSERT_HAS(EXITS(1, "lcdsim run sketch.ino --until 1s"), "[no-traffic]");
    SUCCEEDS("sed -i s/0x0D/0x24/ sketch.ino");
    ASSERT_HAS(EXITS(3, "lcdsim run ."), "if it is the module, give --i2c-address 0x24");
}

TEST(a_sensor_that_only_a_library_names_gives_way_to_the_programs_own) {
    write_file("sensors.h", "// Also for the BMP085.\n");
    write_ported("a.ino", "#include <Wire.h>\n#include \"sensors.h\"\n" BY_CALLS,
                 "char bme280_id() { Wire.beginTransmission(0x77); Wire.write(0xD0); "
                 "Wire.endTransmission();\n"
                 "  Wire.requestFrom(0x77, 1); return Wire.read(); }\n"
                 "void setup() { " OUTPUTS_ON
                 " Wire.begin(); hello(); put(1, bme280_id() + 1); }\nvoid loop() {}");
    ASSERT_HAS(SUCCEEDS("lcdsim run . --expect-row 0=Hia"), "a BME280");
}

#define THREE_WIRES                                                                                \
    "// for a DS1302\n"                                                                            \
    "void out(int b) { pinMode(10, OUTPUT); for (int i = 0; i < 8; i++) {\n"                       \
    "  digitalWrite(11, 0); digitalWrite(10, b >> i & 1); digitalWrite(11, 1); } }\n"              \
    "int in() { int b = 0; pinMode(10, INPUT); for (int i = 0; i < 8; i++) {\n"                    \
    "  digitalWrite(11, 1); digitalWrite(11, 0); b |= digitalRead(10) << i; } return b; }\n"       \
    "void select(int command) { digitalWrite(9, 0); digitalWrite(11, 0); pinMode(9, OUTPUT);\n"    \
    "  pinMode(11, OUTPUT); digitalWrite(9, 1); out(command); }\n"

TEST(a_ds1302_on_any_three_pins_keeps_time_and_its_memory) {
    write_sketch(
        THREE_WIRES,
        "select(0x8D); hex(in()); select(0xC2); out(0x5A);\n"
        "select(0xBE); for (int b : {0x59, 0x59, 0xB1, 0x28, 0x02, 0x07, 0x23, 0}) out(b);\n"
        "delay(1000); select(0xBF); int time[7]; for (int &b : time) b = in();\n"
        "for (int b : time) hex(b); select(0xC3); hex(in());");
    // 11:59:59 PM on 28 February becomes 12 AM on 1 March.
    ASSERT_HAS(SUCCEEDS("lcdsim run . --geometry 20x2 --expect-row 0=Hi24000092010301235A"),
               MADE_UP "a DS1302");
}

TEST(an_unknown_device_answers_only_if_text_shows_no_other_way) {
    write_ported("a.ino",
                 "#include <Wire.h>\n" BY_CALLS
                 "int ask(int at) { Wire.beginTransmission(0x4C); Wire.write(at);\n"
                 "  if (Wire.endTransmission()) return -1;\n"
                 "  Wire.requestFrom(0x4C, 1); return Wire.read(); }\n",
                 "void setup() { Wire.begin(); " OUTPUTS_ON
                 " FIRST; while (ask(7) != WANTED) delay(9);\n"
                 "  hello(); put(1, '0' + ask(8)); }\nvoid loop() {}");
    const char *const made_up = "made-up answers from an unknown I2C device";
    ASSERT_HAS(SUCCEEDS("lcdsim run . --expect-row 0=Hi0 -- -DFIRST= -DWANTED=0"), made_up);
    SUCCEEDS("lcdsim run . --expect-row 0=Hi0 -- -DFIRST= -DWANTED=255");
    ASSERT_HAS(SUCCEEDS("lcdsim run . --pins rs=2,e=3,d4=4,d5=5,d6=6,d7=7 --expect-row 0=Hi0 -- "
                        "-DFIRST= -DWANTED=0"),
               made_up);
    ASSERT_LACKS(SUCCEEDS("lcdsim run . -- '-DFIRST=hello()' -DWANTED=0"), made_up);
    const char *report = EXITS(3, "lcdsim run . -- '-DFIRST=set_up_module()' -DWANTED=0x33");
    ASSERT_HAS(report, "0x4C");
    ASSERT_LACKS(report, made_up);
}
