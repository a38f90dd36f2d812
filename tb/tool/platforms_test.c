// --platform, with the small drivers in tb/platforms.

#include "support/shell.h"

#define NUMBERED "--pins d4=0,d5=1,d6=2,d7=3,rs=4,e=5"

TEST(each_platform_drives_pins_and_the_backpack) {
    const char *const cases[][4] = {
        {"arduino", "sketch.ino", NUMBERED, "Hi!A1 2.5A-30.13"},
        {"wiringpi", "wiringpi_driver.c", NUMBERED, "Hi"},
        {"stm32", "stm32_driver.c", "--pins d4=PA0,d5=PA1,d6=PA2,d7=PA3,rs=PA4,e=PC13", "Hi"},
        {"esp-idf", "esp-idf_driver.c", NUMBERED, "Hi"},
        {"pico", "pico_driver.c", NUMBERED, "Hi"},
    };
    FOR_EACH(one, cases) {
        const char *command = FORMAT(
            "lcdsim run --strict --platform %s \"$ROOT/tb/platforms/%s\" --expect-row '0=%s'",
            (*one)[0], (*one)[1], (*one)[3]);
        SUCCEEDS("%s %s", command, (*one)[2]);
        SUCCEEDS("%s -- -DI2C", command);
        ASSERT_HAS(EXITS(2, "%s", command), "--pins");
    }
}

TEST(each_delay_is_the_shortest_that_its_platform_allows) {
    const char *const cases[][4] = {
        {"arduino", "Arduino.h", "delay(2)", "1996000"},
        {"arduino", "Arduino.h", "delayMicroseconds(1)", "875"},
        {"wiringpi", "wiringPi.h", "delayMicroseconds(50)", "49000"},
        {"wiringpi", "wiringPi.h", "delayMicroseconds(100); delay(1)", "1100000"},
        {"stm32", "main.h", "HAL_Delay(2)", "2000000"},
        {"stm32", "tim.h",
         "TIM_HandleTypeDef t = {.Init.Prescaler = 71}; __HAL_TIM_SET_COUNTER(&t, 0); while "
         "(__HAL_TIM_GET_COUNTER(&t) < 5)",
         "4000"},
        {"esp-idf", "freertos/task.h", "vTaskDelay(pdMS_TO_TICKS(9)); vTaskDelay(1)", "0"},
        {"esp-idf", "freertos/task.h", "vTaskDelay(3); vTaskDelay(1); ets_delay_us(7)", "30007000"},
        {"pico", "pico/stdlib.h", "sleep_us(10); sleep_ms(1)", "1008000"},
    };
    FOR_EACH(one, cases) {
        write_file("delay.c", FORMAT("#include <%s>\nint main(void) { %s; return 0; }\n", (*one)[1],
                                     (*one)[2]));
        EXITS(1, "lcdsim run delay.c --platform %s --json out.json", (*one)[0]);
        ASSERT_IS(json_at("out.json", "runs.0.end_ns"), (*one)[3]);
    }
}

TEST(findings_point_into_the_driver) {
    EXITS(1, "cp \"$ROOT\"/tb/platforms/* . && lcdsim run sketch.ino --platform arduino " NUMBERED
             " --gpio-time 0ns --json out.json");
    ASSERT_IS(json_at("out.json", "runs.0.findings.0.rule"), "addr-setup");
    ASSERT_IS(FORMAT("%s\n", json_at("out.json", "runs.0.findings.0.source.0")),
              SUCCEEDS("grep -Hn '5, HIGH' sketch.ino | cut -d: -f1,2"));
    ASSERT_LACKS(json_at("out.json", "runs.0.findings"), "platform/");
}

TEST(a_missing_call_is_named_with_a_way_to_supply_it) {
    write_file("tone.ino", "void setup() { tone(1, 2); }\nvoid loop() {}\n");
    const char *printed = EXITS(2, "lcdsim run tone.ino --platform arduino");
    ASSERT_HAS(printed, "supply 'tone'");
    ASSERT_HAS(printed, "-include");
    write_file("tone.h", "inline void tone(int, int) {}\n");
    ASSERT_HAS(EXITS(1, "lcdsim run tone.ino --platform arduino -- -include tone.h"),
               "[no-traffic]");
    write_file("register.c", "#include \"main.h\"\nint main(void) { GPIOA->BSRR = 1; }\n");
    ASSERT_HAS(EXITS(2, "lcdsim run register.c --platform stm32"), "'BSRR'");
    write_file("empty.c", "int unused;\n");
    ASSERT_HAS(EXITS(2, "lcdsim run empty.c --platform esp-idf"), "no app_main()");
    ASSERT_HAS(EXITS(2, "lcdsim run empty.c --platform arduino"), "no setup()");
}

TEST(a_wrong_backpack_address_says_the_right_one) {
    ASSERT_HAS(EXITS(1, "lcdsim run \"$ROOT/tb/platforms/pico_driver.c\" --platform pico "
                        "--i2c-address 0x3F -- -DI2C"),
               "give --i2c-address 0x27");
}
