// A project as it is: its files, its platform and its pins are found.

#include "support/ports.h"
#include "support/shell.h"

#define BY_PINS(rs, e, d4, d5, d6, d7)                                                             \
    "#define SET_E(l) digitalWrite(" #e ", l)\n#define SET_BUS(r, n) (digitalWrite(" #rs           \
    ", r), digitalWrite(" #d4 ", (n) & 1), "                                                       \
    "digitalWrite(" #d5 ", (n) & 2), digitalWrite(" #d6 ", (n) & 4), digitalWrite(" #d7            \
    ", (n) & 8))\n"                                                                                \
    "#define WAIT_US(us) delayMicroseconds((us) + 2)\n#define WAIT_MS delay\n"
#define USUAL_PINS BY_PINS(12, 11, 5, 4, 3, 2)
#define ALL_OUTPUTS_ON "for (int i = 2; i < 14; i++) pinMode(i, OUTPUT);"
#define SKETCH                                                                                     \
    "void setup() { " ALL_OUTPUTS_ON                                                               \
    " hello(); }\nvoid loop() { digitalWrite(13, !digitalRead(13)); delay(100); }"

TEST(the_printed_project_file_repeats_the_run) {
    write_ported("Hi/Hi.ino", USUAL_PINS, SKETCH);
    const char *printed = SUCCEEDS("lcdsim run Hi --expect-row 0=Hi | tee printed");
    ASSERT_HAS(printed, "platform arduino (--platform)");
    ASSERT_HAS(printed, "an end after 5 s");
    printed = SUCCEEDS("sed -n '/^this lcdsim.ini/,/^PASS/s/^    //p' printed >lcdsim.ini && "
                       "lcdsim run --expect-row 0=Hi");
    ASSERT_LACKS(printed, "(--pins)");
    ASSERT_LACKS(printed, "(--platform)");
    SUCCEEDS("rm lcdsim.ini && cd Hi && lcdsim sweep . --start cold --tick periodic --fosc 270kHz");
}

TEST(pins_are_found_in_any_order_and_stated_ones_win) {
    write_ported("Hi/Hi.ino", BY_PINS(7, 3, 9, 2, 12, 5), SKETCH);
    ASSERT_HAS(SUCCEEDS("lcdsim run Hi --expect-row 0=Hi"), "pins rs=7,e=3,d4=9,d5=2,d6=12,d7=5");
    ASSERT_HAS(EXITS(1, "lcdsim run Hi --pins rs=7,e=4,d4=9,d5=2,d6=12,d7=5"),
               "makes sense with --pins rs=7,e=3,d4=9,d5=2,d6=12,d7=5");
}

TEST(two_modules_or_none_are_asked_about) {
    write_ported("Two/Two.ino", "int e = 11;\n" BY_PINS(12, e, 5, 4, 3, 2),
                 "void setup() { " ALL_OUTPUTS_ON " hello(); e = 10; hello(); }\nvoid loop() {}");
    const char *printed = EXITS(2, "lcdsim run Two");
    ASSERT_HAS(printed, "rs=12,e=11,");
    ASSERT_HAS(printed, "rs=12,e=10,");
    write_file("Blink.ino", "void setup() { pinMode(13, OUTPUT); }\nvoid loop() { digitalWrite(13, "
                            "!digitalRead(13)); delay(9); }");
    ASSERT_HAS(EXITS(2, "lcdsim run Blink.ino --until 1s"), "13 moved");
}

TEST(a_backpacks_address_and_map_are_found) {
    write_ported(
        "Pack/Pack.ino",
        "#include <Wire.h>\nbyte port;\nvoid out() { Wire.beginTransmission(0x20); "
        "Wire.write(port); Wire.endTransmission(); }\n"
        "#define SET_E(l) (port = (port & ~16) | l << 4, out())\n#define SET_BUS(rs, n) (port = rs "
        "<< 6 | (n), out())\n#define WAIT_US delayMicroseconds\n#define WAIT_MS delay",
        "void setup() { Wire.begin(); hello(); }\nvoid loop() {}");
    const char *printed = SUCCEEDS("lcdsim run Pack --expect-row 0=Hi");
    ASSERT_HAS(printed, "at 0x20");
    ASSERT_HAS(printed, "rs=P6,rw=P5,e=P4,d4=P0,d5=P1,d6=P2,d7=P3");
}

TEST(several_programs_are_listed_and_one_can_be_named) {
    write_ported("all/One/One.ino", USUAL_PINS, SKETCH);
    write_ported("all/Two/Two.ino", "#define HASTY\n" USUAL_PINS, SKETCH);
    ASSERT_HAS(EXITS(2, "lcdsim run all"), "2 programs: all/One/One.ino, all/Two/Two.ino");
    write_file("all/GLCD/GLCD.ino", "void setup() { GLCD.Init(); }\nvoid loop() {}\n");
    write_file("all/Text_LCD/Text_LCD.ino", "void setup() { lcd.clear(); }\nvoid loop() {}\n");
    ASSERT_HAS(EXITS(2, "lcdsim run all"), "run 'all' 'all/Text_LCD/Text_LCD.ino'");
    SUCCEEDS("lcdsim run all all/One/One.ino");
    EXITS(1, "lcdsim run all all/Two");
    ASSERT_HAS(EXITS(2, "mkdir none && lcdsim run none"), "no C or C++ source with main()");
}

TEST(tabs_come_in_the_ides_order_and_libraries_are_looked_for) {
    write_ported("shelf/Glass/src/Glass.cpp", "#include <Arduino.h>\n" USUAL_PINS,
                 "void show() { " ALL_OUTPUTS_ON " hello(); }");
    write_file("shelf/Glass/src/Glass.h", "void show();\n");
    SUCCEEDS("mkdir Main");
    write_file("Main/Main.ino",
               "#include <Glass.h>\nint times = 1;\nvoid setup() { begin(); }\nvoid loop() {}\n");
    write_file("Main/A.ino", "void begin() { while (times--) show(); }\n");
    ASSERT_HAS(EXITS(2, "HOME=$PWD lcdsim run Main"), "`arduino-cli lib install Glass`");
    SUCCEEDS("lcdsim run Main --library shelf --expect-row 0=Hi");
    SUCCEEDS("lcdsim run Main --library shelf/Glass");
    SUCCEEDS("mkdir Arduino && cp -r shelf Arduino/libraries && HOME=$PWD lcdsim run Main");
    SUCCEEDS("mkdir -p pio/.pio/libdeps && cp -r shelf pio/.pio/libdeps/uno && cp -r Main pio/src "
             "&& mv pio/src/Main.ino pio/src/0.ino && touch pio/platformio.ini && lcdsim run pio");
}

TEST(a_project_from_windows_is_read_as_there) {
    write_ported("Win/Lib/Lcd.H", "#include <Arduino.h>\n" USUAL_PINS, "");
    write_file("utf8", "#include \"lib\\lcd.h\"\r\n" SKETCH);
    SUCCEEDS("iconv -t UTF-16 utf8 >Win/Win.ino && lcdsim run Win --expect-row 0=Hi");
    ASSERT_HAS(EXITS(1, "lcdsim run Win -- -DHASTY"), "Win/Lib/ported.h:");
    write_driver("int new = 0; init(); print(\"Hi\" + new);");
    SUCCEEDS("mv driver.c MAIN.C && lcdsim run MAIN.C --expect-row 0=Hi");
}

TEST(cubemxs_main_sets_the_clocks_and_its_other_peripherals_are_accepted) {
    write_ported(
        "Cube/Core/Src/main.c",
        "#include \"stm32f4xx_hal.h\"\nTIM_HandleTypeDef timer; UART_HandleTypeDef uart; "
        "ADC_HandleTypeDef adc;\n"
        "static void wait(unsigned us) { __HAL_TIM_SET_COUNTER(&timer, 0); while "
        "(__HAL_TIM_GET_COUNTER(&timer) < us); }\n#define WAIT_US wait\n"
        "#define SET_E(l) HAL_GPIO_WritePin(GPIOB, 2, l)\n#define SET_BUS(rs, n) (GPIOB->BSRR = "
        "0xF0010000 | rs | (n) << 12)",
        "int main(void) { HAL_Init(); __HAL_RCC_PWR_CLK_ENABLE(); "
        "__HAL_PWR_VOLTAGESCALING_CONFIG(PWR_REGULATOR_VOLTAGE_SCALE2);\n"
        "RCC_OscInitTypeDef osc = {0}; osc.OscillatorType = RCC_OSCILLATORTYPE_HSI; osc.HSIState = "
        "RCC_HSI_ON; osc.PLL.PLLState = RCC_PLL_ON;"
        "osc.PLL.PLLSource = RCC_PLLSOURCE_HSI; osc.PLL.PLLM = 16; osc.PLL.PLLN = 336; "
        "osc.PLL.PLLP = RCC_PLLP_DIV4; HAL_RCC_OscConfig(&osc);\n"
        "RCC_ClkInitTypeDef clocks = {0}; clocks.ClockType = RCC_CLOCKTYPE_HCLK | "
        "RCC_CLOCKTYPE_SYSCLK | RCC_CLOCKTYPE_PCLK1; clocks.SYSCLKSource = RCC_SYSCLKSOURCE_PLLCLK;"
        "clocks.AHBCLKDivider = RCC_SYSCLK_DIV1; clocks.APB1CLKDivider = RCC_HCLK_DIV2; "
        "HAL_RCC_ClockConfig(&clocks, FLASH_LATENCY_2);\n"
        "uart.Instance = USART2; uart.Init.BaudRate = 9600; uart.Init.Parity = UART_PARITY_NONE; "
        "HAL_UART_Init(&uart);\n"
        "timer.Instance = TIM2; timer.Init.Prescaler = DIVIDER - 1; timer.Init.Period = 0xFFFF; "
        "HAL_TIM_Base_Init(&timer); HAL_TIM_Base_Start(&timer);\n"
        "__HAL_RCC_GPIOB_CLK_ENABLE(); HAL_GPIO_Init(GPIOB, &(GPIO_InitTypeDef){.Pin = 0xF003, "
        ".Mode = GPIO_MODE_OUTPUT_PP});\n"
        "hello(); while (1) if (HAL_ADC_GetValue(&adc) > 4095) return 1; else HAL_Delay(100); }");
    write_file("Cube/Makefile", "C_DEFS = -DDIVIDER=84\n");
    SUCCEEDS("mkdir -p Cube/Drivers/CMSIS && echo '#error' >Cube/Drivers/CMSIS/system.c");
    const char *printed = SUCCEEDS("lcdsim run Cube --expect-row 0=Hi");
    ASSERT_HAS(printed, "CPU 84 MHz");
    ASSERT_HAS(printed, "the ADC reads 0");
    ASSERT_HAS(EXITS(1, "lcdsim run Cube -- -UDIVIDER -DDIVIDER=42"), "[init-wait]");
}

TEST(esp_idf_takes_the_defaults_of_kconfig) {
    write_ported("esp/main/main.c",
                 "#include \"driver/gpio.h\"\n#include \"esp_rom_sys.h\"\n#define WAIT_US "
                 "esp_rom_delay_us\n#define SET_E(l) gpio_set_level(CONFIG_LCD_E, l)\n"
                 "#define SET_BUS(rs, n) for (int i = 0; i < 5; i++) gpio_set_level(12 + i, (rs << "
                 "4 | (n)) >> i & 1)",
                 "void app_main(void) { for (int i = 12; i < 20; i++) gpio_set_direction(i, "
                 "GPIO_MODE_OUTPUT); hello(); }");
    write_file("esp/main/Kconfig.projbuild",
               "menu \"LCD\"\n  config LCD_E\n    int \"E\"\n    default 18\nendmenu\n");
    ASSERT_HAS(SUCCEEDS("lcdsim run esp --expect-row 0=Hi"), "e=18");
    ASSERT_HAS(SUCCEEDS("echo CONFIG_LCD_E=19 >esp/sdkconfig && lcdsim run esp"), "e=19");
}

TEST(a_source_beside_another_program_is_taken_if_it_has_a_header_of_this_one) {
    write_file("inc/greet.h", "void greet(void);\n");
    write_ported("src/greet.c", AVR_PORT, "void greet(void) { DDRB = 63; hello(); }");
    write_file("src/old.c", "int main(void) { return 1; }\n");
    write_file("new.c", AVR "#include \"greet.h\"\nint main(void) { greet(); }\n");
    SUCCEEDS("lcdsim run . new.c --expect-row 0=Hi");
}

TEST(a_source_that_is_included_is_not_said_to_be_left_out) {
    write_ported("lcd.c", AVR_PORT, "");
    write_file("main.c", "#include \"lcd.c\"\nint main(void) { DDRB = 63; hello(); }\n");
    ASSERT_LACKS(SUCCEEDS("lcdsim run . --expect-row 0=Hi"), "left out");
}

TEST(a_folder_called_debug_counts_if_it_has_headers) {
    write_file("debug/mark.h", "#define MARK '!'\n");
    write_file("old/Debug/main.c", "int main(void) { return 1; }\n");
    write_ported("main.c", AVR_PORT "#include \"mark.h\"\n",
                 "int main(void) { DDRB = 63; hello(); put(1, MARK); }");
    SUCCEEDS("lcdsim run . --expect-row '0=Hi!'");
}

TEST(the_program_that_is_suggested_need_not_be_among_those_listed) {
    for (int i = 0; i < 14; i++)
        write_file(FORMAT("a%02d/main.c", i), "int main(void) { return 0; } // no lcd yet\n");
    write_file("z_lcd/main.c", "int main(void) { return lcd_init(); }\n");
    ASSERT_HAS(EXITS(2, "lcdsim run ."), "z_lcd/main.c'`");
}

TEST(another_variant_of_a_linked_source_is_left_out_with_its_handler) {
    write_ported("main.c", AVR_PORT "char key(void);\n",
                 "int main(void) { DDRB = 63; hello(); put(1, key()); }");
    write_file("keys.c", "char key(void) { return '1'; }\n");
    write_file("old/keys.c", AVR "char key(void) { return '2'; }\nISR(TIMER0_OVF_vect) {}\n");
    ASSERT_HAS(SUCCEEDS("lcdsim run . --expect-row 0=Hi1"), "old/keys.c, which also defines key");
}

TEST(of_two_variants_in_one_folder_the_one_that_supplies_more_is_linked) {
    write_ported("main.c", AVR_PORT "char key(void), last_key(void);\n",
                 "int main(void) { DDRB = 63; hello(); put(1, key()); put(1, last_key()); }");
    write_file("buttons.c", "char key(void) { return '1'; }\n");
    write_file("keys.c", "char key(void) { return '2'; }\nchar last_key(void) { return '3'; }\n");
    ASSERT_HAS(SUCCEEDS("lcdsim run . --expect-row 0=Hi23"), "keys.c, not buttons.c");
}

TEST(firmware_that_gives_up_on_another_i2c_device_is_inconclusive) {
    write_file("main.c",
               "#include <driver/i2c_master.h>\n#include <esp_err.h>\n"
               "void app_main(void) { i2c_master_bus_handle_t bus; i2c_master_dev_handle_t chip;\n"
               "  i2c_new_master_bus(&(i2c_master_bus_config_t){0}, &bus); uint8_t at = 5, month;\n"
               "  i2c_master_bus_add_device(bus, &(i2c_device_config_t){(i2c_addr_bit_len_t)0, "
               "ADDRESS, 100000}, &chip);\n"
               "  ESP_ERROR_CHECK(i2c_master_transmit_receive(chip, &at, 1, &month, 1, -1));\n"
               "  printf(\"month %d\\n\", month); ESP_ERROR_CHECK(ESP_FAIL); }\n");
    const char *printed = EXITS(3, "lcdsim run . -- -DADDRESS=0x4C");
    ASSERT_HAS(printed, "nothing had answered at I2C address 0x4C");
    ASSERT_LACKS(printed, "error:");
    printed = EXITS(1, "lcdsim run . -- -DADDRESS=0x68");
    ASSERT_HAS(printed, "month 1\n");
    ASSERT_HAS(printed, "ESP_ERROR_CHECK failed");
    ASSERT_HAS(EXITS(1, "lcdsim run . --i2c-address 0x27 -- -DADDRESS=0x3F"), "[driver]");
}

TEST(a_header_that_is_missing_is_borrowed_with_its_source_from_another_program) {
    write_ported("common/greet.c", AVR_PORT, "void greet(void) { DDRB = 63; hello(); }");
    write_file("common/greet.h", "void greet(void);\n");
    write_file("common/main.c", "int main(void) { return 1; }\n");
    write_file("demo/main.c", AVR "#include \"greet.h\"\nint main(void) { greet(); }\n");
    ASSERT_HAS(SUCCEEDS("lcdsim run . demo --expect-row 0=Hi"), "it lacks are those in common");
}

TEST(another_mplab_projects_handler_is_not_this_ones) {
    write_file("usb.X/system.c", "#include \"gone.h\"\nvoid interrupt serve(void) {}\n");
    write_ported("lcd.X/main.c",
                 "#include <xc.h>\n#define _XTAL_FREQ 4000000\n#define WAIT_US __delay_us\n"
                 "#define SET_E(l) (RD1 = (l))\n#define SET_BUS(rs, n) (PORTD = (n) << 4 | (rs))\n",
                 "void main(void) { TRISD = 0; hello(); for (;;); }");
    SUCCEEDS("lcdsim run . --expect-row 0=Hi");
}

TEST(a_makefiles_baud_rate_reaches_the_header_that_needs_it) {
    write_file("Makefile", "CFLAGS = -Os -DBAUD=9600\n");
    write_ported("main.c", AVR_PORT "#include <util/setbaud.h>\n",
                 "int main(void) { DDRB = 63; hello(); put(1, UBRRL_VALUE); }");
    SUCCEEDS("lcdsim run . --expect-row 0=Hi3");
}

TEST(a_makefiles_macro_is_taken_from_a_variable_that_has_just_one_value) {
    const char *const flags = "CFLAGS = -Os -D LETTER=$(CODE)U\n";
    write_ported("main.c", AVR_PORT, "int main(void) { DDRB = 63; hello(); put(1, LETTER); }");
    write_file("Makefile", FORMAT("CODES = 1\nCODE := 65 # an A\n%s", flags));
    ASSERT_HAS(SUCCEEDS("lcdsim run . --expect-row 0=HiA"), "macros LETTER=65U");
    write_file("Makefile", FORMAT("CODE = 65\nifdef B\nCODE = 66\nendif\n%s", flags));
    ASSERT_HAS(EXITS(2, "lcdsim run ."), "LETTER");
}

TEST(a_build_files_macro_may_be_a_text_or_below_zero) {
    static const char *const cases[][3] = {
        {"Makefile", "CFLAGS = \\\n\t-DTEXT=\\\"ab\\\" -DSTEP=-1\n", "a"},
        {"Makefile", "CFLAGS = -DTEXT=\\\"$(shell date)\\\" -DSTEP=0\n", "n"},
        {"platformio.ini", "build_flags =\n  -D TEXT='\"a c\"'\n  -D STEP=1\n", "!"},
        {"platformio.ini", "build_flags = '-DTEXT=\"xy\"' -DSTEP=0\n", "y"}};
    write_ported("main.c", AVR_PORT,
                 "int main(void) { DDRB = 63; hello(); put(1, TEXT[1] + STEP); }");
    FOR_EACH(one, cases) {
        write_file((*one)[0], (*one)[1]);
        SUCCEEDS("lcdsim run . --expect-row '0=Hi%s' && rm %s", (*one)[2], (*one)[0]);
    }
}

TEST(a_handler_that_does_not_compile_is_left_out_only_if_the_makefile_does_so) {
    write_ported("main.c", AVR_PORT, "int main(void) { DDRB = 63; hello(); }");
    write_file("spare.c", "#include <avr/interrupt.h>\nISR(INT0_vect) { nonesuch = 1; }\n");
    write_file("Makefile", "OBJECTS = main.o spares.o\n");
    ASSERT_HAS(SUCCEEDS("lcdsim run ."), "no handler from spare.c");
    static const char *const refused[] = {
        "OBJECTS = main.o spare.o\n",     "all:\n",
        "main.elf: $(wildcard *.c)\n",    "include ../sources\nmain.elf:\n",
        "OBJECTS = main.o $(LEAD)re.o\n", "OBJECTS = main.o spa$(TAIL)\n"};
    FOR_EACH(makefile, refused) {
        write_file("Makefile", *makefile);
        ASSERT_HAS(EXITS(2, "lcdsim run ."), "spare.c does not compile");
    }
}

TEST(of_two_sources_with_one_function_the_older_variant_is_left_out) {
    write_ported("main.c", AVR_PORT,
                 "char mark(void);\nint main(void) { DDRB = 63; hello(); put(1, mark()); }");
    write_file("mark - Copy.c", "char mark(void) { return '1'; }\n");
    write_file("mark.c", "char mark(void) { return '2'; }\n");
    write_file("new.c", "char mark(void) { return '3'; }\n");
    ASSERT_HAS(SUCCEEDS("lcdsim run . --expect-row 0=Hi2"), "mark.c, not mark - Copy.c");
    write_file("a.cproj", "<Compile Include=\"main.c\"/><Compile Include=\"new.c\"/>\n");
    SUCCEEDS("lcdsim run . --expect-row 0=Hi3");
    write_file("new.c", "char mark(void) { return nonesuch; }\n");
    ASSERT_HAS(EXITS(2, "lcdsim run ."), "new.c does not compile");
}

TEST(of_programs_side_by_side_the_project_files_is_taken) {
    write_ported("old.c", AVR_PORT, "int main(void) { DDRB = 63; hello(); put(1, '1'); }");
    write_ported("new.c", AVR_PORT, "int main(void) { DDRB = 63; hello(); put(1, '2'); }");
    ASSERT_HAS(EXITS(2, "lcdsim run ."), "holds 2 programs");
    write_file("a.cproj", "<Compile Include=\"renew.c\"/><Compile Include=\"old.c\"/>\n");
    ASSERT_HAS(SUCCEEDS("lcdsim run . --expect-row 0=Hi1"), "the project file does not list");
}

TEST(a_folders_run_that_is_slow_has_not_hung) {
    write_ported("main.c", AVR_PORT,
                 "#include <stdlib.h>\nint main(void) { DDRB = 63; hello();\n"
                 "  for (;;) { for (int i = 0; i < 9999; i++) rand(); _delay_us(WAIT); } }");
    const char *const run =
        "lcdsim run . --pins rs=PB4,e=PB5,d4=PB0,d5=PB1,d6=PB2,d7=PB3 --timeout 1s";
    ASSERT_HAS(EXITS(3, "%s -- -DWAIT=1", run), "had got only this far");
    ASSERT_HAS(EXITS(1, "%s -- -DWAIT=0", run), "the driver hung");
}

TEST(a_chosen_end_lets_the_screen_be_written_whole) {
    write_ported("main.c", AVR_PORT,
                 "int main(void) { DDRB = 63; hello(); _delay_ms(4800);\n"
                 "  for (char *c = \" there, you\"; *c; c++) { put(1, *c); _delay_ms(20); }\n"
                 "  for (;;) _delay_ms(9); }");
    SUCCEEDS("lcdsim run . --expect-row '0=Hi there, you'");
    EXITS(1, "lcdsim run . --until 5s --expect-row '0=Hi there, you'");
}

TEST(the_glass_is_told_by_a_call_that_states_its_size) {
    const char *const cases[][2] = {{"begin(20, 4);", "a 20x4 glass"},
                                    {"lcd_init(40 ,2);", "a 40x2 glass"},
                                    {"lcd(0x27, 16, 4);", "a 16x4 glass"},
                                    {"lcd(20, 4, 5);", NULL},
                                    {"send(0x27, 20, 4);", NULL},
                                    {"pump_init(20, 4);", NULL},
                                    {"// begin(20, 4);", NULL},
                                    {"begin(16, 2);", NULL}};
    FOR_EACH(one, cases) {
        write_ported("main.c",
                     AVR_PORT "#define begin(...)\n#define lcd_init(...)\n#define lcd(...)\n"
                              "#define send(...)\n#define pump_init(...)\n",
                     FORMAT("int main(void) { DDRB = 63; hello();\n%s\n}", (*one)[0]));
        const char *report = SUCCEEDS("lcdsim run . --expect-row 0=Hi");
        if ((*one)[1])
            ASSERT_HAS(report, (*one)[1]);
        else
            ASSERT_HAS(report,
                       "┌────────────────┐\n  │Hi              │\n  │                │\n  └");
    }
}

TEST(a_main_that_is_switched_off_is_no_second_program) {
    write_ported("main.c", AVR_PORT, "int main(void) { DDRB = 63; hello(); }");
    write_file("demo.c", "#if 0 // a trial\n#ifdef A\n#else\n#endif\nint main(void) {}\n#endif\n");
    SUCCEEDS("lcdsim run . --expect-row 0=Hi");
    write_file("demo.c", "#if 0\n#else\nint main(void) {}\n#endif\n");
    ASSERT_HAS(EXITS(2, "lcdsim run ."), "holds 2 programs");
}

TEST(if_none_speaks_of_a_display_its_name_and_its_neighbours_suggest_a_program) {
    write_file("all/buzzer.c", "int main(void) { return 0; }\n");
    write_file("all/main.c", "int main(void) { return show(); }\n");
    ASSERT_HAS(EXITS(2, "lcdsim run all"), "run 'all' 'all/main.c'");
    write_file("all/Game/Game.ino", "void setup() {}\nvoid loop() {}\n");
    write_file("all/Game/screen.h", "extern LiquidCrystal lcd;\n");
    ASSERT_HAS(EXITS(2, "lcdsim run all"), "run 'all' 'all/Game/Game.ino'");
}

TEST(the_program_that_is_suggested_is_not_a_librarys_example) {
    write_file("a/examples/lcd/lcd.ino", "void setup() { lcd(); }\n");
    write_file("b/b.ino", "void setup() {}\n");
    write_file("c/c.ino", "void setup() { lcd(); }\n");
    ASSERT_HAS(EXITS(2, "lcdsim run ."), "`lcdsim run '.' 'c/c.ino'`");
}

TEST(a_copy_of_the_program_is_left_out) {
    write_ported("main.c", AVR_PORT, "int main(void) { DDRB = 63; hello(); }");
    write_file("main copy.c", "int main(void) {}\n");
    ASSERT_HAS(SUCCEEDS("lcdsim run . --expect-row 0=Hi"), "and copies were left out");
}

TEST(the_programs_of_managed_components_are_left_out) {
    write_file("managed_components/usb/tools/main.c", "int main(void) {}\n");
    write_file(
        "main/main.c",
        "#include \"sdmmc_cmd.h\"\n#include \"driver/gpio.h\"\n"
        "struct { mcpwm_gen_action_t action; } motor; sdmmc_host_t host = SDSPI_HOST_DEFAULT();\n"
        "void app_main(void) { motor.action.event = 1; }\n");
    ASSERT_HAS(EXITS(1, "lcdsim run ."), "compiled: main/main.c");
}

TEST(a_driver_that_nothing_calls_is_named_as_the_cause_of_silence) {
    write_file("lcd.c", "void lcd_init(void) {}\n");
    write_file("main.c", "#include <avr/io.h>\nint main(void) { while (!(PINB & 1)) {} }\n");
    ASSERT_HAS(EXITS(1, "lcdsim run ."), "fix: nothing calls lcd.c");
}

TEST(eclipses_avr_settings_give_the_chip_and_the_clock_and_an_rtos_build_file_does_not) {
    SUCCEEDS("mkdir -p .settings FreeRTOS");
    write_file("FreeRTOS/CMakeLists.txt", "set(PORT GCC_ATMEGA323)\n");
    write_file("main.c", "#include <avr/io.h>\nint main(void) {}\n");
    ASSERT_HAS(EXITS(1, "lcdsim run ."), "chip atmega328p (--mcu), CPU 1 MHz");
    write_file(".settings/de.innot.avreclipse.core.prefs",
               "avrtarget/ClockFrequency=8000000\navrtarget/MCUType=atmega16\n");
    ASSERT_HAS(EXITS(1, "lcdsim run ."), "chip atmega16 (--mcu), CPU 8 MHz");
}

TEST(a_librarys_tool_is_no_second_program_and_all_missing_libraries_are_named) {
    write_file("lib/Fonts/convert/convert.c", "int main(void) {}\n");
    write_file("clock/clock.ino", "#include <Dial.h>\n#include <Wire.h>\n#include <Bell.h>\n"
                                  "void setup() {}\nvoid loop() {}\n");
    const char *said = EXITS(2, "lcdsim run .");
    ASSERT_HAS(said, "the library with Dial.h was not found");
    ASSERT_HAS(said, "also missing: Bell.h\n");
}

TEST(only_a_standard_header_is_the_hosts_in_another_case) {
    write_ported("Hi/Hi.ino", "#include <String.h>\n#include <Math.h>\n" USUAL_PINS, SKETCH);
    SUCCEEDS("lcdsim run Hi --expect-row 0=Hi");
    write_ported("Hi/Hi.ino", "#include <Regexp.h>\n" USUAL_PINS, SKETCH);
    ASSERT_HAS(EXITS(2, "lcdsim run Hi"), "the library with Regexp.h was not found");
    write_file("shelf/Regexp/Regexp.h", "struct MatchState {};\n");
    write_ported("Hi/Hi.ino", "#include <Regexp.h>\nMatchState state;\n" USUAL_PINS, SKETCH);
    SUCCEEDS("lcdsim run Hi --library shelf --expect-row 0=Hi");
}

TEST(a_header_that_git_ignores_is_not_taken_for_a_librarys) {
    write_file("clock.ino", "#include \"network.h\"\nvoid setup() {}\nvoid loop() {}\n");
    write_file(".gitignore", "*.o\n/network.h\n");
    ASSERT_HAS(EXITS(2, "lcdsim run ."), "network.h was not found, and is the kind of file");
}

TEST(a_library_in_the_folder_is_found_though_it_holds_a_program_of_its_own) {
    write_file("lib/Fonts/convert/convert.c", "int main(void) {}\n");
    write_file("lib/Fonts/library.properties", "name=Fonts\n");
    write_file("lib/Fonts/Fonts.h", "#include <WiFi.h>\nclass WiFiManager {};\n");
    write_file("clock/clock.ino", "#include <Fonts.h>\nvoid setup() {}\nvoid loop() {}\n");
    ASSERT_HAS(EXITS(1, "lcdsim run ."), "Fonts.h is from the library in lib/Fonts");
}

TEST(wiringpis_own_driver_is_asked_for_by_its_folder) {
    write_file("main.c", "#include <wiringPi.h>\n#include <lcd.h>\nint main(void) {}\n");
    ASSERT_HAS(EXITS(2, "lcdsim run ."), "name the folder devLib");
}

TEST(a_copy_of_a_chips_header_gives_way_also_under_a_relative_path) {
    SUCCEEDS("mkdir inc");
    write_file("inc/stm32f103xb.h",
               "// STMicroelectronics\ntypedef struct { int x; } RCC_TypeDef;\n");
    write_ported("src/main.c",
                 "#include \"../inc/stm32f103xb.h\"\n#define WAIT_US(us) lcdsim_cycles(72 * (us))\n"
                 "#define SET_E(l) (GPIOA->BSRR = (l) ? 32 : 32 << 16)\n"
                 "#define SET_BUS(rs, n) (GPIOA->ODR = (rs) << 4 | (n))\n",
                 "int main(void) { RCC->APB2ENR |= RCC_APB2ENR_IOPAEN; GPIOA->CRL = 0x333333;\n"
                 "  hello(); }");
    SUCCEEDS("lcdsim run . --expect-row 0=Hi");
}

TEST(a_header_that_a_macro_names_is_found_like_any_other) {
    write_file("paths.h", "#define MARK_PATH \"../elsewhere/Mark.h\" // not here\n");
    write_file("mark.h", "#define MARK '!'\n");
    write_ported("main.c", "#include \"paths.h\"\n#include MARK_PATH\n" AVR_PORT,
                 "int main(void) { DDRB = 63; hello(); put(1, MARK); }");
    SUCCEEDS("lcdsim run . --expect-row '0=Hi!'");
    write_file("paths.h", "#ifndef MARK_PATH\n#define MARK_PATH \"mark.h\"\n#endif\n");
    write_file("other.h", "#define MARK '?'\n");
    SUCCEEDS("lcdsim run . --expect-row '0=Hi?' -- '-DMARK_PATH=\"other.h\"'");
}

TEST(a_loop_beside_app_main_makes_no_sketch) {
    write_ported(
        "main/main.c",
        "#include \"driver/gpio.h\"\n#include \"rom/ets_sys.h\"\n"
        "#define digitalWrite(pin, level) gpio_set_level(pin, !!(level))\n"
        "#define delayMicroseconds ets_delay_us\n#define delay(ms) ets_delay_us(1000 * "
        "ms)\n" BY_PINS(16, 17, 18, 19, 21, 22),
        "void loop(void) { hello(); }\nvoid app_main(void) {\n"
        "for (int i = 16; i < 23; i++) gpio_set_direction(i, GPIO_MODE_OUTPUT); loop(); }");
    ASSERT_HAS(SUCCEEDS("lcdsim run . --expect-row 0=Hi"), "platform esp-idf");
}

TEST(a_line_that_the_sketch_has_left_open_is_ended_before_lcdsim_speaks) {
    write_file("a.ino", "void setup() { Serial.print(\"open\"); }\nvoid loop() {}");
    ASSERT_HAS(EXITS(1, "lcdsim run . 2>&1"), "open\nlcdsim: ");
    write_file("a.ino", "void setup() { Serial.print(\"shut\\n\"); }\nvoid loop() {}");
    ASSERT_HAS(EXITS(1, "lcdsim run . 2>&1"), "shut\nlcdsim: ");
}

TEST(of_two_headers_with_one_name_the_builds_include_path_chooses) {
    static const char *const builds[][2] = {
        {"USER/a.uvprojx",
         "<IncludePath></IncludePath><IncludePath>..\\Parts\\NEW\\;..\\parts\\a</IncludePath>"},
        {".cproject", "<listOptionValue builtIn=\"false\" value=\"../parts/new\"/>"},
        {"Makefile", "CFLAGS = -I. -Iparts/new\n"}};
    write_ported("USER/main.c", AVR_PORT "#include \"mark.h\"\n",
                 "int main(void) { DDRB = 63; hello(); put(1, MARK); }");
    SUCCEEDS("mkdir -p parts/a parts/new");
    write_file("parts/a/mark.h", "#define MARK 'a'\n");
    write_file("parts/new/mark.h", "#define MARK 'n'\n");
    FOR_EACH(build, builds) {
        write_file((*build)[0], (*build)[1]);
        SUCCEEDS("lcdsim run . --expect-row 0=Hia -- -Iparts/a");
        SUCCEEDS("lcdsim run . --expect-row 0=Hin && rm %s", (*build)[0]);
    }
    SUCCEEDS("lcdsim run . --expect-row 0=Hia");
}

TEST(the_mocks_of_a_projects_tests_take_the_place_of_no_header) {
    write_ported("test/src/main.cpp", "#include <Arduino.h>\n" USUAL_PINS, SKETCH);
    SUCCEEDS("mkdir -p test/test/native test/mocks");
    write_file("test/test/native/Arduino.h", "#error a mock\n");
    write_file("test/mocks/Arduino.h", "#error a mock\n");
    SUCCEEDS("lcdsim run test --expect-row 0=Hi");
}

TEST(a_driver_among_the_tests_is_still_borrowed) {
    write_ported("main.c", AVR_PORT "#include \"mark.h\"\n",
                 "int main(void) { DDRB = 63; hello(); put(1, mark()); }");
    SUCCEEDS("mkdir test");
    write_file("test/mark.h", "char mark(void);\n");
    write_file("test/mark.c", "char mark(void) { return 'm'; }\n");
    ASSERT_HAS(SUCCEEDS("lcdsim run . --expect-row 0=Him"), "files that it lacks are those in");
}

TEST(a_handler_among_the_tests_or_stubs_is_run) {
    write_ported("main.c", AVR_PORT,
                 "void hurry(void) { put(0, 1); put(1, 'x'); }\n"
                 "int main(void) { DDRB = 63; hello(); TCCR1B = 3; TIMSK1 = 1; sei(); for (;;); }");
    SUCCEEDS("mkdir stubs");
    write_file(
        "stubs/tick.c",
        "#include <avr/interrupt.h>\nvoid hurry(void);\nISR(TIMER1_OVF_vect) { hurry(); }\n");
    ASSERT_HAS(EXITS(1, "lcdsim run ."), "after Clear Display");
}

TEST(the_include_path_may_begin_with_the_projects_own_folder) {
    write_ported("project/src/main.c", AVR_PORT "#include \"config.h\"\n",
                 "int main(void) { DDRB = 63; hello(); }");
    SUCCEEDS("mkdir project/defaults");
    write_file("project/config.h", "#define HASTY\n");
    write_file("project/defaults/config.h", "\n");
    write_file("project/Makefile", "CFLAGS = -I. -Idefaults\n");
    ASSERT_HAS(EXITS(1, "lcdsim run project"), "after Clear Display");
    ASSERT_HAS(EXITS(1, "cd project && lcdsim run ."), "after Clear Display");
    write_file("project/Makefile", "CFLAGS = -Idefaults -I.\n");
    SUCCEEDS("lcdsim run project");
}

TEST(a_copy_of_c18s_header_gives_way_to_ours) {
    write_ported(
        "main.c",
        "#include \"p18cxxx.h\"\n#define WAIT_US(us) lcdsim_delay_ns(1000 * (us))\n"
        "#define SET_E(l) (LATDbits.LATD5 = l)\n#define SET_BUS(rs, n) (LATD = (rs) << 4 | (n))\n",
        "void main(void) { TRISD = 0; hello(); }");
    write_file("p18cxxx.h", "#error the vendor's\n");
    SUCCEEDS("lcdsim run . --clock 4MHz --expect-row 0=Hi");
}

TEST(a_program_is_suggested_by_its_path_if_none_speaks_of_a_display) {
    write_ported("all/a/main.c", AVR_PORT, "int main(void) {}");
    write_ported("all/lcd/main.c", AVR_PORT, "int main(void) {}");
    ASSERT_HAS(EXITS(2, "lcdsim run all"), "run 'all' 'all/lcd/main.c'");
}

TEST(a_header_that_is_reached_by_a_path_brings_its_source_from_another_program) {
    write_ported("compare/one/main.c", AVR_PORT "#include \"../../src/mark.h\"\n",
                 "int main(void) { DDRB = 63; hello(); put(1, mark()); }");
    write_ported("src/main.c", AVR_PORT, "int main(void) {}");
    write_file("src/mark.h", "char mark(void);\n");
    write_file("src/mark.c", "#include \"mark.h\"\nchar mark(void) { return 'm'; }\n");
    SUCCEEDS("lcdsim run . compare/one/main.c --expect-row 0=Him");
}
