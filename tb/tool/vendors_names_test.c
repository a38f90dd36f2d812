// Names that a vendor's headers have, or lack, and the host's do not.

#include "support/ports.h"
#include "support/shell.h"

#include <string.h>

static void write_pic_program(const char *statements) {
    write_ported("main.c",
                 "#include <xc.h>\n#define _XTAL_FREQ 4000000\n#define WAIT_US __delay_us\n"
                 "#define SET_E(l) (RD1 = (l))\n#define SET_BUS(rs, n) (PORTD = (n) << 4 | (rs))\n",
                 FORMAT("void main(void) { TRISD = 0; hello(); %s }", statements));
}

TEST(a_pics_unknown_register_is_named_unless_it_could_bear_on_the_module) {
    write_pic_program("RXFCON0 = 0; ZCDCONbits.EN = 1;");
    const char *printed = SUCCEEDS("lcdsim run . --expect-row 0=Hi");
    ASSERT_HAS(printed, "RXFCON0 is a register of no bearing");
    ASSERT_HAS(printed, "ZCDCONbits is a register of no bearing");
    static const char *const refused[] = {"T8CON = 0;", "LATF = 0;", "LCDEN = 1;", "LED_ON = 1;",
                                          "put(1, LETTER);"};
    FOR_EACH(statement, refused) {
        write_pic_program(*statement);
        ASSERT_HAS(EXITS(2, "lcdsim run ."), "does not compile");
    }
}

TEST(a_sketch_may_have_its_own_timer_t) {
    write_ported("sketch.ino", BY_CALLS,
                 "struct timer_t { int left; };\nstruct timer_t egg = {7};\n"
                 "void setup() { " OUTPUTS_ON
                 " hello(); put(1, '0' + egg.left); }\nvoid loop() {}");
    SUCCEEDS("lcdsim run . --expect-row 0=Hi7");
}

#define ESP_PORT                                                                                   \
    "#include <string.h>\n#include \"driver/gpio.h\"\n#include \"esp_now.h\"\n"                    \
    "#include \"freertos/FreeRTOS.h\"\n#include \"rom/uart.h\"\n"                                  \
    "#define WAIT_US esp_rom_delay_us\n#define SET_E(l) gpio_set_level(17, l)\n"                   \
    "#define SET_BUS(rs, n) do { gpio_set_level(16, rs); "                                         \
    "for (int b = 0; b < 4; b++) gpio_set_level(12 + b, (n) >> b & 1); } while (0)\n"
#define ESP_OUTPUTS_ON "for (int i = 12; i < 18; i++) gpio_set_direction(i, GPIO_MODE_OUTPUT);"

TEST(a_member_that_is_copied_into_is_an_array) {
    write_ported("main.c", ESP_PORT,
                 "void app_main(void) { " ESP_OUTPUTS_ON " hello(); esp_now_peer_info_t peer;\n"
                 "  memcpy(peer.peer_addr, \"ABCDEF\", ESP_NOW_ETH_ALEN);\n"
                 "  put(1, ((char *)&peer.peer_addr)[5]); }");
    SUCCEEDS("lcdsim run . --expect-row 0=HiF");
}

TEST(the_roms_uart_gets_the_typed_line) {
    write_ported("main.c", ESP_PORT,
                 "void app_main(void) { " ESP_OUTPUTS_ON " uint8_t key; set_up_module();\n"
                 "  while (uart_rx_one_char(&key) != OK) vTaskDelay(1);\n  put(1, key); }");
    SUCCEEDS("lcdsim run . --expect-row 0=H");
}

TEST(a_twsta_that_is_left_set_is_named) {
    write_file("main.c", AVR "void step(int more) { TWCR |= 1 << TWINT | 1 << TWEN | more;\n"
                             "  while (!(TWCR & 1 << TWINT)); }\n"
                             "int main(void) { TWBR = 32; step(1 << TWSTA);\n"
                             "  TWDR = 0x4E; step(0); TWDR = 0x34; step(0); }\n");
    ASSERT_HAS(EXITS(1, "lcdsim run ."), "write TWCR with =, not with |=");
}

TEST(a_twi_that_is_switched_off_ends_its_transfer) {
    write_ported("main.c", AVR_PORT "#include <avr/builtins.h>\n",
                 "void step(int more) { TWCR = 1 << TWINT | 1 << TWEN | more;\n"
                 "  while (!(TWCR & 1 << TWINT)); }\n"
                 "int main(void) { DDRB = 63; hello(); TWBR = 32; step(1 << TWSTA);\n"
                 "  TWCR = 1 << TWINT | 1 << TWSTO; step(1 << TWSTA); put(1, '0' + TWSR / 8); }");
    SUCCEEDS("lcdsim run . --expect-row 0=Hi1");
}

TEST(a_tool_that_wants_arguments_is_inconclusive_without_them) {
    write_file("main.c", "#include <wiringPi.h>\n"
                         "int main(int argc, char **argv) { return argc < 2 || !*argv[1]; }\n");
    ASSERT_HAS(EXITS(3, "lcdsim run ."), "give each with --arg");
    EXITS(1, "lcdsim run . --arg text");
}

TEST(a_pics_can_unit_is_at_once_in_the_mode_that_is_asked_of_it) {
    write_pic_program("CANCON = 0x80; while (CANSTAT != 0x80); put(1, '!');");
    SUCCEEDS("lcdsim run . --expect-row '0=Hi!'");
}

TEST(a_handler_that_lets_others_break_in_is_named) {
    const char *options[] = {"", ", ISR_NOBLOCK"};
    FOR_EACH(option, options) {
        write_ported(
            "main.c", AVR_PORT,
            FORMAT("ISR(TIMER0_OVF_vect%s) {}\nint main(void) { DDRB = 63; hello(); }", *option));
        assert_int_equal(strstr(SUCCEEDS("lcdsim run ."), "no interrupt breaks into") != NULL,
                         **option != 0);
    }
}

TEST(an_esp32s_sketch_may_use_its_cores_further_calls) {
    write_ported("sketch.ino",
                 "#include <ESP32Servo.h>\n#include <HTTPClient.h>\n#include <WiFi.h>\n" BY_CALLS,
                 "void setup() { " OUTPUTS_ON " hello(); Servo arm; HTTPClient http;\n"
                 "  ESP32PWM::allocateTimer(0); arm.setPeriodHertz(50); log_i(\"%d\", 1);\n"
                 "  WiFi.setTxPower(WIFI_POWER_8_5dBm); dacWrite(25, analogReadMilliVolts(34));\n"
                 "  http.setFollowRedirects(HTTPC_STRICT_FOLLOW_REDIRECTS);\n"
                 "  put(1, *ESP.getChipModel()); }\nvoid loop() {}");
    ASSERT_HAS(SUCCEEDS("lcdsim run . --mcu esp32s3 --expect-row 0=Hil"), "analogReadMilliVolts");
}

TEST(what_a_key_leaves_open_is_noted) {
    write_ported("sketch.ino", BY_CALLS,
                 "void setup() { " OUTPUTS_ON " hello(); }\n"
                 "void loop() { delay(10); if (digitalRead(15)) ESP.restart(); }");
    ASSERT_HAS(SUCCEEDS("lcdsim run . --mcu esp32s3"),
               "once keys and other inputs change, the firmware restarts");
}

TEST(a_networks_class_gets_any_member_but_one_that_takes_time) {
    const char *above = "#include <WiFi.h>\n" BY_CALLS;
    write_ported("sketch.ino", above,
                 "void setup() { " OUTPUTS_ON " hello(); Serial.println(WiFi.localIPv6());\n"
                 "  String id = WiFi.networkID().toString(); int count = WiFi.subnetCIDR();\n"
                 "  if (!WiFi.enableIpV6()) put(1, '0' + count + id.length()); }\nvoid loop() {}");
    ASSERT_HAS(SUCCEEDS("lcdsim run . --mcu esp32s3 --expect-row 0=Hi0"), "localIPv6");
    write_ported("sketch.ino", above, "void setup() { ESP.lightSleep(9); }\nvoid loop() {}");
    ASSERT_HAS(EXITS(2, "lcdsim run . --mcu esp32s3"), "'lightSleep'");
}

TEST(of_libraries_that_all_fail_the_nearest_shows_the_cause) {
    write_file("libraries/A/Glass.h", "struct Glass { void begin() {} };\n");
    write_file("libraries/B/Glass.h", "struct Glass { void init() {} };\n");
    write_file("app/app.ino", "#include <Glass.h>\nGlass glass;\n"
                              "void setup() { glass.init(); delay(CHANNEL); }\nvoid loop() {}\n");
    const char *printed = EXITS(2, "lcdsim run app --library libraries");
    ASSERT_HAS(printed, "nothing supplies 'CHANNEL'");
    ASSERT_LACKS(printed, "no member named");
    write_file("app/app.ino", "#include <Glass.h>\nGlass glass;\nvoid greet();\n"
                              "void setup() { glass.init(); greet(); }\nvoid loop() {}\n");
    ASSERT_HAS(EXITS(2, "lcdsim run app --library libraries"), "does not link");
}

TEST(a_header_that_wraps_the_platforms_of_its_name_does_not_take_its_place) {
    write_file("hal/radio.h",
               "#pragma once\n#include <WebServer.h>\nstruct Radio { WebServer web; };\n");
    write_file("web/WebServer.h",
               "#pragma once\n#include <WebServer.h>\n#include \"../hal/radio.h\"\n"
               "struct Pages { Radio radio; };\n");
    write_ported("sketch.ino", "#include \"hal/radio.h\"\n#include \"web/WebServer.h\"\n" BY_CALLS,
                 "Pages pages;\nvoid setup() { " OUTPUTS_ON " hello(); }\nvoid loop() {}");
    SUCCEEDS("lcdsim run . --mcu esp32s3 --expect-row 0=Hi");
}

TEST(the_time_server_answers_at_once) {
    write_ported("main.c", "#include \"esp_sntp.h\"\n" ESP_PORT,
                 "void app_main(void) { " ESP_OUTPUTS_ON "\n"
                 "  while (sntp_get_sync_status() == SNTP_SYNC_STATUS_RESET) vTaskDelay(1);\n"
                 "  if (sntp_get_sync_status() == SNTP_SYNC_STATUS_COMPLETED) hello(); }");
    ASSERT_HAS(SUCCEEDS("lcdsim run . --expect-row 0=Hi"), "sntp_get_sync_status");
}

TEST(keil_takes_a_number_for_an_arrays_first_value) {
    write_ported(
        "main.c",
        "#include <reg52.h>\n#include <lcdsim.h>\nsbit EN = P2^1;\n"
        "#define WAIT_US(us) lcdsim_delay_ns(1000UL * (us))\n"
        "#define SET_E(l) (EN = (l))\n#define SET_BUS(rs, n) (P2 = (n) << 4 | (rs))\n",
        "char text[3] = 65;\nvoid main(void) { hello();\n"
        "  if (text[1]) text[2] = 1; else text[1] = 66;\n  put(1, text[0]); put(1, text[1]); }");
    SUCCEEDS("lcdsim run . --expect-row 0=HiAB");
}

TEST(reti_ends_a_handler) {
    write_ported("main.c", AVR_PORT,
                 "volatile int turns;\nISR(TIMER0_OVF_vect) { turns++; reti(); turns = 99; }\n"
                 "int main(void) { DDRB = 63; hello(); TCCR0B = 3; TIMSK0 = 1; sei();\n"
                 "  while (turns < 3); cli(); put(1, '0' + turns); }");
    SUCCEEDS("lcdsim run . --expect-row 0=Hi3");
}

TEST(bluetooths_callbacks_compile) {
    write_ported("main.c", ESP_PORT "#include \"esp_bt.h\"\n#include \"tcpip_adapter.h\"\n",
                 "void hear(esp_spp_cb_event_t event, esp_spp_cb_param_t *about) {\n"
                 "  switch (event) { case ESP_SPP_DATA_IND_EVT: put(1, about->data_ind.len); } }\n"
                 "void app_main(void) { " ESP_OUTPUTS_ON " hello();\n"
                 "  esp_bt_controller_config_t set = BT_CONTROLLER_INIT_CONFIG_DEFAULT();\n"
                 "  esp_bt_pin_code_t pin; pin[0] = 1; esp_bt_controller_init(&set); "
                 "esp_spp_register_callback(hear); }");
    ASSERT_HAS(EXITS(3, "lcdsim run . --expect-row 0=Hi"), "esp_spp_register_callback");
}

TEST(an_avrs_default_handler_has_its_older_name) {
    write_ported("main.c", AVR_PORT,
                 "EMPTY_INTERRUPT(__vector_default);\nint main(void) { DDRB = 63; hello(); }");
    SUCCEEDS("lcdsim run . --expect-row 0=Hi");
}

TEST(a_variable_of_the_usb_interface_stays_zero_unless_it_has_a_first_value) {
    write_ported("Src/main.c", HAL_PORT,
                 "extern uint8_t arrived;\nextern char line[8];\n"
                 "int main(void) { " HAL_OUTPUTS_ON " hello(); put(1, '0' + arrived + *line); }");
    write_file("Src/usbd_cdc_if.c", "char line[8] = {0};\nvolatile uint8_t arrived;\n");
    ASSERT_HAS(SUCCEEDS("lcdsim run . --expect-row 0=Hi0"), "nothing comes in by USB");
    write_file("Src/usbd_cdc_if.c", "char line[8] = {0};\nuint8_t arrived = 1;\n");
    ASSERT_HAS(EXITS(2, "lcdsim run ."), "'arrived'");
    write_file("Src/usbd_cdc_if.c",
               "char line[8];\nuint8_t arrived;\nvoid got(void) { LCD_Puts(line); }\n");
    ASSERT_HAS(EXITS(2, "lcdsim run ."), "does not link");
}

TEST(xc_h_beside_an_avrs_headers_is_the_avrs) {
    write_ported("lcd.h", AVR_PORT, "");
    write_file("main.c",
               "#include \"lcd.h\"\n#include <xc.h>\nint main(void) { DDRB = 63; hello(); }\n");
    ASSERT_HAS(SUCCEEDS("lcdsim run . --expect-row 0=Hi"), "platform avr");
}

TEST(a_pics_pin_may_be_named_after_its_interrupt) {
    write_pic_program("TRISB = 0; PORTB = 2; put(1, '0' + INT0); put(1, '0' + INT1);");
    SUCCEEDS("lcdsim run . --mcu pic18f4520 --expect-row 0=Hi01");
}

TEST(a_macro_ahead_of_xc_h_may_have_the_name_of_a_registers_member) {
    write_ported("main.c",
                 "#define RW PORTDbits.RD2\n#define START 1\n#include <xc.h>\n"
                 "#define _XTAL_FREQ 4000000\n#define WAIT_US __delay_us\n"
                 "#define SET_E(l) (RD1 = (l))\n#define SET_BUS(rs, n) (PORTD = (n) << 4 | (rs))\n",
                 "void main(void) { TRISD = 0; RW = 0; hello(); put(1, '0' + START + INT0 * 0); }");
    EXITS(0, "lcdsim run . --mcu pic18f4550 --expect-row 0=Hi1");
}

TEST(either_of_two_twis_is_followed_but_not_both) {
    static const char program[] =
        "int main(void) { DDRB = 63; hello(); TWBR%d = 32; TWCR%d = 1 << TWINT | 1 << TWEN | 1 << "
        "TWSTA;\n"
        "  while (!(TWCR%d & 1 << TWINT)); put(1, '0' + (TWSR%d & 0xF8)); }";
    for (int unit = 0; unit < 2; unit++) {
        write_ported("main.c", AVR_PORT, FORMAT(program, unit, unit, unit, unit));
        SUCCEEDS("lcdsim run . --mcu atmega328pb --expect-row 0=Hi8");
    }
    write_ported("main.c", AVR_PORT, FORMAT(program, 0, 0, 1, 1));
    ASSERT_HAS(EXITS(2, "lcdsim run . --mcu atmega328pb"), "does not compile");
}

TEST(a_password_that_sdkconfig_lacks_is_made_up_and_a_delay_is_not) {
    static const char program[] = "void app_main(void) { " ESP_OUTPUTS_ON " hello(); put(1, %s); }";
    write_ported("main.c", ESP_PORT, FORMAT(program, "*CONFIG_WIFI_PASSWORD"));
    ASSERT_HAS(SUCCEEDS("lcdsim run . --expect-row 0=Hiu"), "where sdkconfig has none");
    write_ported("main.c", ESP_PORT, FORMAT(program, "CONFIG_LCD_DELAY"));
    ASSERT_HAS(EXITS(2, "lcdsim run ."), "CONFIG_LCD_DELAY");
}

TEST(pigpios_daemon_reaches_a_backpack) {
    write_ported("main.c",
                 "#include <pigpiod_if2.h>\nstatic int pi, bus;\nstatic char port;\n"
                 "#define WAIT_US(us) time_sleep((us) / 1e6)\n"
                 "#define SET_E(l) i2c_write_byte(pi, bus, port & ~4 | (l) << 2)\n"
                 "#define SET_BUS(rs, n) (port = (n) << 4 | 8 | (rs), i2c_write_device(pi, bus, "
                 "&port, 1))\n",
                 "int main(void) { pi = pigpio_start(0, 0); bus = i2c_open(pi, 1, 0x27, 0);\n"
                 "  hello(); i2c_close(pi, bus); pigpio_stop(pi); }");
    SUCCEEDS("lcdsim run . --expect-row 0=Hi");
}

TEST(an_avr_gets_what_avr_libcs_headers_bring_along) {
    write_file("size.c", "#include <avr/pgmspace.h>\n#if RAMEND < 64\n#error no room\n#endif\n"
                         "char mark(void) { return '!'; }\n");
    write_ported("main.c", AVR_PORT,
                 "char mark(void);\nint main(void) { DDRB = 63; hello();\n"
                 "  put(1, M_PI < INFINITY ? mark() : '?'); }");
    SUCCEEDS("lcdsim run . --expect-row '0=Hi!'");
}

TEST(an_avrs_fuses_are_named_as_not_followed) {
    write_ported("main.c", AVR_PORT,
                 "FUSES = {.low = FUSE_BODEN & FUSE_CKSEL0, .high = HFUSE_DEFAULT};\n"
                 "LOCKBITS = LB_MODE_1;\nint main(void) { DDRB = 63; hello(); }");
    ASSERT_HAS(SUCCEEDS("lcdsim run . --expect-row 0=Hi"), "the FUSES in the source choose no");
}

TEST(an_stm32_reads_erased_flash_at_an_address_that_it_reckons) {
    write_ported(
        "main.c", HAL_PORT,
        "int main(void) { " HAL_OUTPUTS_ON " hello();\n"
        "  put(1, '\"' + *(int8_t *)(FLASH_BASE + FLASH_SECTOR_2 * 16 * FLASH_PAGE_SIZE)); }");
    SUCCEEDS("lcdsim run . --expect-row '0=Hi!'");
}

TEST(c18s_delays_may_be_declared_again_or_be_the_programs_own) {
    write_pic_program("extern void Delay1KTCYx(auto unsigned char); put(0, 1);"
                      "Delay1KTCYx(COUNT); put(1, '!');");
    SUCCEEDS("lcdsim run . --expect-row '0=!' -- -DCOUNT=2");
    SUCCEEDS("lcdsim run . --expect-row '0=!' -- -DCOUNT=0");
    ASSERT_HAS(EXITS(1, "lcdsim run . -- -DCOUNT=1"), "main.c:8: error: this wait leaves 1.08");
    write_file("own.c", "#include <xc.h>\nvoid Delay1KTCYx(unsigned char n) { _delay(n); }\n");
    ASSERT_HAS(EXITS(1, "lcdsim run . -- -DCOUNT=2"), "[busy]");
}

TEST(a_larger_pic_is_refused_by_name) {
    write_file("main.c", "#include <xc.h>\n#include <p32xxxx.h>\nint main(void) {}\n");
    ASSERT_HAS(EXITS(2, "lcdsim run ."), "p32xxxx.h, which is for a chip or a compiler that");
}

TEST(a_sketch_links_without_the_table_of_a_base_class_that_defines_nothing) {
    write_ported("sketch.ino", BY_CALLS,
                 "struct Base { virtual char mark(); };\n"
                 "struct Own : Base { char mark() { return StringSumHelper(\"!\")[0]; } };\n"
                 "void setup() { " OUTPUTS_ON
                 " hello(); static Base *one = new KIND; put(1, one->mark()); }\n"
                 "void loop() {}");
    SUCCEEDS("lcdsim run . --expect-row '0=Hi!' -- -DKIND=Own -fno-sanitize=vptr");
    ASSERT_HAS(EXITS(3, "lcdsim run . -- -DKIND=Base -fno-sanitize=vptr"), "address 0 is called");
}

TEST(a_pics_fields_have_their_positions_and_masks) {
    write_pic_program("WPUA = _WPUA_WPUA2_MASK; put(1, '0' + _OSCCON_IRCF_POSN);"
                      "put(1, _OSCCON_IRCF_MASK);");
    SUCCEEDS("lcdsim run . --expect-row 0=Hi4p");
}

TEST(a_main_that_includes_arduinos_header_is_built_for_arduino) {
    write_ported("main.cpp",
                 AVR_PORT
                 "#include <avr/interrupt.h>\n#include <avr/version.h>\n#include <Arduino.h>\n",
                 "int main() { DDRB = 63; hello(); put(1, '0' + __AVR_LIBC_MAJOR__); }");
    ASSERT_HAS(SUCCEEDS("lcdsim run . --clock 8MHz --expect-row 0=Hi2"), "platform arduino");
}

TEST(a_sketch_may_have_its_own_timezone) {
    write_ported("sketch.ino", "#include <time.h>\n" BY_CALLS,
                 "const char *timezone = \"EET\";\n"
                 "void setup() { " OUTPUTS_ON " hello(); put(1, *timezone); }\nvoid loop() {}");
    SUCCEEDS("lcdsim run . --mcu esp32 --expect-row 0=HiE");
}

TEST(a_pic18s_timers_are_written_and_read_by_xc8s_macros) {
    write_pic_program("WRITETIMER1(0x4142); put(1, READTIMER1() >> 8); put(1, READTIMER1());");
    SUCCEEDS(
        "sed -i 's/RD1 =/LATD1 =/' main.c && lcdsim run . --mcu pic18f4520 --expect-row 0=HiAB");
}

TEST(an_stcs_spi_is_at_once_done) {
    write_ported("main.c",
                 "#include <STC12C5A60S2.h>\n#include <lcdsim.h>\nsbit EN = P2^1;\n"
                 "#define WAIT_US(us) lcdsim_delay_ns(1000 * (us))\n#define SET_E(l) (EN = l)\n"
                 "#define SET_BUS(rs, n) (P1 = (n) << 4 | (rs))\n",
                 "void main(void) { SPCTL = 0xD0; SPDAT = 1; while (!(SPSTAT & 0x80)); hello(); }");
    ASSERT_HAS(SUCCEEDS("lcdsim run . --mcu stc12c5a60s2 --clock 12MHz --expect-row 0=Hi"),
               "a byte on the SPI takes no time");
}

TEST(a_pic18s_header_takes_a_word_apart) {
    write_pic_program("put(1, HIGH_BYTE(0x4142)); put(1, LOW_BYTE(0x4142));");
    SUCCEEDS("lcdsim run . --mcu pic18f2550 --expect-row 0=HiAB");
}

TEST(an_esps_updates_are_supplied_and_none_comes) {
    write_ported(
        "sketch.ino",
        "#include <ESP8266HTTPUpdateServer.h>\n#include <ESP8266NetBIOS.h>\n"
        "#include <Update.h>\n" BY_CALLS "ESP8266WebServer server(80);\n"
        "ESP8266HTTPUpdateServer updater;\n",
        "void setup() { " OUTPUTS_ON " hello(); NBNS.begin(\"a\"); updater.setup(&server);\n"
        "  server.on(\"/\", HTTP_POST, [] { HTTPUpload &file = server.upload();\n"
        "    if (file.status == UPLOAD_FILE_START && !Update.begin(UPDATE_SIZE_UNKNOWN))\n"
        "      Update.printError(Serial);\n"
        "    if (Update.write(file.buf, file.currentSize) != file.currentSize) put(1, '?'); });\n"
        "  put(1, Update.isRunning() ? '?' : '-'); }\nvoid loop() {}");
    ASSERT_HAS(SUCCEEDS("lcdsim run . --expect-row 0=Hi-"), "isRunning");
}

TEST(a_gptimer_times_a_wait_and_rings_only_while_it_runs) {
    write_ported(
        "main.c",
        "#include \"driver/gpio.h\"\n#include \"driver/gptimer.h\"\n" ANY_PINS
        "#undef WAIT_US\ngptimer_handle_t clock_timer, bell; volatile char rings = '0';\n"
        "void WAIT_US(uint64_t us) { uint64_t now = 0; gptimer_set_raw_count(clock_timer, 0);\n"
        "  while (now < us) gptimer_get_raw_count(clock_timer, &now); }\n",
        "bool ring(gptimer_handle_t timer, const gptimer_alarm_event_data_t *event, void *step) { "
        "rings += (long)step; return false; }\n"
        "void app_main(void) { gptimer_config_t settings = {.direction = GPTIMER_COUNT_UP, "
        ".resolution_hz = HZ};\n"
        "  gptimer_new_timer(&settings, &clock_timer); gptimer_enable(clock_timer); "
        "gptimer_start(clock_timer); hello();\n"
        "  gptimer_new_timer(&settings, &bell);\n"
        "  gptimer_register_event_callbacks(bell, &(gptimer_event_callbacks_t){ring}, (void *)2);\n"
        "  gptimer_set_alarm_action(bell, &(gptimer_alarm_config_t){1000, 0, {true}});\n"
        "  put(1, gptimer_start(bell) == ESP_ERR_INVALID_STATE ? '!' : '?'); gptimer_enable(bell); "
        "gptimer_start(bell);\n"
        "  WAIT_US(3500); gptimer_stop(bell); WAIT_US(5000); put(1, rings); }");
    SUCCEEDS("lcdsim run . --expect-row '0=Hi!6' -- -DHZ=1000000");
    ASSERT_HAS(EXITS(1, "lcdsim run . -- -DHZ=2000000"), "[init-wait]");
}

TEST(a_function_of_the_programs_gets_no_stand_in_for_having_a_vendors_type) {
    write_ported(
        "main.c", "#include \"esp_http_server.h\"\n" ANY_PINS,
        "static esp_err_t http_answer(httpd_req_t *request) { put(1, '!'); return ESP_OK; }\n"
        "esp_err_t (*const handler)(httpd_req_t *) = http_answer;\n"
        "void app_main(void) { hello(); handler(NULL); }");
    SUCCEEDS("lcdsim run . --expect-row '0=Hi!'");
}

TEST(c18s_calls_for_the_adc_and_a_ccps_later_bits_are_accepted) {
    write_pic_program("CCP1CON = 0x10; put(1, '0' + CCP1CONbits.FMT);");
    SUCCEEDS("lcdsim run . --mcu pic16f1778 --expect-row 0=Hi1");
    write_pic_program(
        "\n#include <plib/adc.h>\nOpenADC(ADC_FOSC_8, ADC_CH0, ADC_4ANA);\n"
        "do { ConvertADC(); while (BusyADC()); } while (ReadADC() != 1023); put(1, '!');");
    SUCCEEDS("lcdsim run . --mcu pic18f4550 --other-pins changing --expect-row '0=Hi!'");
}

// Each choice overflows after 66 ms, at a million cycles a second.
TEST(c18s_timers_run_at_the_periods_that_their_choices_give) {
    const struct {
        const char *masks, *start, *flag;
    } timers[] = {
        {"AND", "OpenTimer0(TIMER_INT_OFF & T0_8BIT & T0_SOURCE_INT & T0_PS_1_256)", "TMR0IF"},
        {"OR", "OpenTimer0(T0_16BIT | T0_SOURCE_INT | T0_PS_1_1)", "TMR0IF"},
        {"AND", "OpenTimer1(T1_SOURCE_INT & T1_PS_1_4); WriteTimer1(49152)", "TMR1IF"},
        {"OR", "OpenTimer2(T2_PS_1_16 | T2_POST_1_16)", "TMR2IF"}};
    FOR_EACH(timer, timers) {
        write_pic_program(
            FORMAT("\n#define USE_%s_MASKS\n#include <plib/timers.h>\n%s;\n"
                   "__delay_ms(64); put(1, '0' + %s); __delay_ms(3); put(1, '0' + %s);",
                   timer->masks, timer->start, timer->flag, timer->flag));
        SUCCEEDS("lcdsim run . --mcu pic18f4550 --expect-row 0=Hi01");
    }
}

TEST(c18s_eeprom_keeps_what_is_written) {
    write_pic_program("\n#include <plib/EEP.h>\nANSEL0 = 0;\n"
                      "Write_b_eep(3, '!'); Busy_eep(); EEDATA = 0; put(1, Read_b_eep(3));");
    SUCCEEDS("lcdsim run . --mcu pic18f4431 --expect-row '0=Hi!'");
}

TEST(the_spls_reset_of_a_port_lets_go_of_the_modules_pins) {
    write_ported(
        "main.c",
        "#include \"stm32f4xx.h\"\n" WAITS "#define SET_E(l) GPIO_WriteBit(GPIOB, GPIO_Pin_5, l)\n"
        "#define SET_BUS(rs, n) GPIO_Write(GPIOB, (rs) << 4 | (n))\n",
        "int main(void) { RCC_AHB1PeriphClockCmd(RCC_AHB1Periph_GPIOB, ENABLE);\n"
        "  GPIO_Init(GPIOB, &(GPIO_InitTypeDef){.GPIO_Pin = 63, .GPIO_Mode = GPIO_Mode_OUT});\n"
        "  hello(); GPIO_DeInit(GPIOA); put(1, 'A'); GPIO_DeInit(GPIOB); put(1, 'B'); }");
    ASSERT_HAS(shell("lcdsim run .").out, "│HiA  ");
}

TEST(a_task_that_awaits_an_event_of_an_esps_uart_sleeps) {
    write_ported("main.c", "#include \"esp_log.h\"\n#include \"driver/uart.h\"\n" ANY_PINS,
                 "void app_main(void) { QueueHandle_t events; uart_event_t event;\n"
                 "  uart_driver_install(UART_NUM_2, 256, 0, 20, &events, 0); hello();\n"
                 "  put(1, xQueueReceive(events, &event, 5) ? '?' : '!'); }");
    ASSERT_HAS(SUCCEEDS("lcdsim run . --expect-row '0=Hi!'"), "uart_driver_install");
}

TEST(an_array_that_a_pics_function_returns_keeps_its_text) {
    write_pic_program("char *text_of(char); put(1, *text_of(7)); }\n"
                      "char *text_of(char n) { char text[2]; *text = '0' + n; return (text);");
    ASSERT_HAS(SUCCEEDS("lcdsim run . --expect-row 0=Hi7"), "the room of the local array text");
}
