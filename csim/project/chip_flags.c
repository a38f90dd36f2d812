#include "base/paths.h"
#include "base/text.h"
#include "config/setup.h"
#include "project/clues.h"

#include <string.h>

#define NEWER_PICS "pic16*f1[0-9][0-9][0-9][0-9] pic18*k4[02] pic18*k83 pic18*q[0-9]*"

// Each is a layout in the platform's table of names. The first that matches counts.
static const struct layout {
    enum platform platform;
    const char *chips, *name;
} layouts[] = {
    {PLATFORM_AVR, "atmega8 atmega8a atmega16 atmega16a atmega32 atmega32a atmega8535", "MEGA32"},
    {PLATFORM_AVR, "atmega64 atmega64a atmega128 atmega128a", "MEGA128"},
    {PLATFORM_AVR,
     "atmega[48]8 atmega[48]8[ap]* atmega168* atmega328* atmega[136][624]4* atmega1284* atmega640 "
     "atmega128[01] "
     "atmega256[01] atmega*u[24]",
     "MEGA328"},
    {PLATFORM_AVR, "attiny2313* attiny4313 attiny[248][45]*", "TINY"},
    {PLATFORM_PIC, "pic16*f183[0-9][0-9]", "PIC16F183"},
    {PLATFORM_PIC, NEWER_PICS, "PIC_NEWER"},
    // Those whose include files in gputils have TMR1CS1.
    {PLATFORM_PIC,
     "pic18*f[2468]?k22 pic18*f[24]?k50 pic18*k[89]0 pic18*f[24]?j[15][013] pic18*j9[49]",
     "PIC18K"},
    {PLATFORM_PIC, "pic18*", "PIC18"},
    {PLATFORM_PIC, "pic1[26]f1[0-9][0-9][0-9]* pic1[26]lf1*", "PIC16F1"},
    {PLATFORM_PIC, "pic1[26]*", "PIC16"},
    {PLATFORM_STM32, "stm32f1*", "STM32F1"},
    {PLATFORM_STM32, "stm32f[03]*", "STM32F0"},
    {PLATFORM_STM32, "stm32[lg]4* stm32w* stm32[luh]5*", "STM32L4"},
    {PLATFORM_STM32, "stm32[gc]0* stm32l0*", "STM32G0"},
    {PLATFORM_STM32, "stm32*", "STM32F4"},
};

static void define(struct program *program, const char *before, const char *name,
                   const char *after) {
    const char *upper = text_in_upper_case(program->arena, name);
    strings_add(program->arena, &program->flags,
                arena_printf(program->arena, "-D%s%s%s", before, upper, after));
}

static bool choose_layout(struct program *program, enum platform platform, const char *chip,
                          struct problem *problem) {
    struct strings known = {0};
    for (const struct layout *layout = layouts; layout < layouts + COUNT_OF(layouts); layout++) {
        // CCS C's calls are written for the older registers.
        if (layout->platform != platform ||
            (program->is_ccs && name_matches(layout->name, "PIC16F183 PIC_NEWER", false)))
            continue;
        if (name_matches(chip, layout->chips, false)) {
            program->settings->layout = layout->name;
            define(program, "LCDSIM_", layout->name, "");
            return true;
        }
        strings_add(program->arena, &known, layout->chips);
    }
    return !known.count ||
           FAIL(problem, "lcdsim has no registers for the %s; give --mcu the nearest of %s%s", chip,
                strings_join(program->arena, &known, " "),
                platform == PLATFORM_AVR ? ", or use `lcdsim avr`" : "");
}

// These have the layout of an older PIC16F1, but the newer chips' timers 2, 4 and 6.
static bool refuse_newer_timers(const struct program *program, const char *chip,
                                struct problem *problem) {
    return !name_matches(chip, "pic1[26]*f161[2-9] pic16*f17[67][0-9]", false) ||
           !program_has_word(program, "T[2468]CON T[2468]CONbits") ||
           FAIL(problem,
                "lcdsim has not the timers 2, 4, 6 and 8 of the %s; give --mcu pic16f18877, "
                "whose timers are of their kind",
                chip);
}

// TivaWare has each call in ROM too, under two more names.
static void drop_rom_prefixes(struct program *program) {
    for (size_t i = 0; i < program->file_count; i++) {
        for (const struct token *token = program->files[i]->tokens.items; token->kind; token++) {
            const char *name = text_starts(token->text, "ROM_") || text_starts(token->text, "MAP_")
                                   ? token_text(program->arena, token)
                                   : NULL;
            if (name && token_is(token + 1, "("))
                strings_add_once(
                    program->arena, &program->flags,
                    arena_printf(program->arena, "-D%s=%s", name, name + strlen("ROM_")));
        }
    }
}

// One MSSP is modelled. It answers to the second one's names if the program has no use for the
// first.
static void take_second_mssp(struct program *program, const char *chip) {
    static const char *const registers[] = {"CON1", "CON2",     "STAT",     "BUF",
                                            "ADD",  "CON1bits", "CON2bits", "STATbits"};
    if (!program_has_word(program, "SSP2BUF") || program_has_word(program, "SSP1BUF SSPBUF"))
        return;
    for (size_t i = 0; i < COUNT_OF(registers); i++)
        strings_add(program->arena, &program->flags,
                    arena_printf(program->arena, "-DSSP2%s=SSP1%s", registers[i], registers[i]));
    strings_split(program->arena, &program->flags, "-DSSP2IF=SSP1IF -DSSP2IE=SSP1IE", " ");
    if (!name_matches(chip, NEWER_PICS, false))
        strings_add(program->arena, &program->flags, "-DPIR3bits=PIR1bits");
}

// Likewise one TWI, of an ATmega328PB's two. Its header puts their numbers after these names.
static void take_numbered_twi(struct program *program) {
    static const char *const names[] = {"TWBR",  "TWSR",  "TWDR", "TWCR", "TWAR", "TWINT",
                                        "TWSTA", "TWSTO", "TWEA", "TWEN", "TWIE"};
    if (!program_has_word(program, "TWCR[01]"))
        return;
    const bool uses_second = program_has_word(program, "TWCR1");
    if (program_has_word(program, uses_second ? "TWCR TWCR0" : "TWCR"))
        return;
    for (size_t i = 0; i < COUNT_OF(names); i++)
        strings_add(program->arena, &program->flags,
                    arena_printf(program->arena, "-D%s%d=%s", names[i], uses_second, names[i]));
}

// Older CubeMX gives every file the pins' names through the HAL's settings, which ours replace.
static void include_what_hal_settings_do(struct program *program) {
    struct arena *arena = program->arena;
    const char *name = look_for(
        program, (struct clue){"stm32*_hal_conf.h", "^#include \"(main\\.h|mxconstants\\.h)\""});
    for (size_t i = 0; name && i < program->file_count; i++) {
        if (strcmp(path_base(program->files[i]->path), name) == 0) {
            strings_add(
                arena, &program->flags,
                arena_printf(arena, "-DLCDSIM_HAL_SETTINGS=\"%s\"", program->files[i]->real_path));
            return;
        }
    }
}

// ARDUINO_ARCH_ESP8266 would send libraries to registers that are not modelled.
static void add_esp8266_flags(struct program *program) {
    strings_add(program->arena, &program->flags, "-DESP8266");
    if (!program_has_word(program, "D1[1-5]"))
        return;
    strings_add(program->arena, &program->flags, "-DARDUINO_ESP8266_WEMOS_D1R1");
    strings_add(program->arena, &program->settings->assumed,
                "the pin names of a WeMos D1 R1, as they go beyond D10");
}

// XC16 has a macro for the chip and one for its family, as __dsPIC33FJ32MC204__ and __dsPIC33F__.
static void name_16_bit_pic(struct program *program, const char *chip) {
    const char *lead = text_starts(chip, "ds") ? "__ds" : "__";
    const char *name = strstr(chip, "pic");
    if (!name)
        return;
    define(program, lead, name, "__");
    define(program, lead, arena_printf(program->arena, "%.*s", (int)strlen("pic24f"), name), "__");
}

bool chip_add_flags(struct program *program, struct problem *problem) {
    const struct settings *settings = program->settings;
    const enum platform platform = (enum platform)settings->platform;
    const char *chip = settings->mcu                ? settings->mcu
                       : platform == PLATFORM_STM32 ? "stm32"
                                                    : "atmega328p";
    if (platform == PLATFORM_ARDUINO && text_starts(chip, "esp32"))
        strings_split(program->arena, &program->flags,
                      "-DESP32 -DARDUINO_ARCH_ESP32 -DCONFIG_FREERTOS_HZ=1000", " ");
    if (platform == PLATFORM_ARDUINO && strcmp(chip, "esp8266") == 0)
        add_esp8266_flags(program);
    if (platform == PLATFORM_ARDUINO && text_starts(chip, "stm32"))
        strings_add(program->arena, &program->flags, "-DLCDSIM_STM32DUINO");
    if (platform == PLATFORM_ARDUINO && name_matches(chip, "atmega2560 atmega1280", false))
        strings_add(program->arena, &program->flags, "-DLCDSIM_MEGA");
    if (platform == PLATFORM_ARDUINO && text_starts(chip, "atmega") &&
        settings->clock <= FASTEST_AVR_HZ && program_has_word(program, "round"))
        strings_add(program->arena, &program->flags, "-DLCDSIM_AVR_ROUND");
    if (platform == PLATFORM_ESP_IDF && settings->mcu && strcmp(chip, "esp32") != 0)
        define(program, "CONFIG_IDF_TARGET_", chip, "=1");
    if (platform == PLATFORM_AVR && text_starts(chip, "atmega"))
        define(program, "__AVR_ATmega", chip + strlen("atmega"), "__");
    if (platform == PLATFORM_PIC && text_starts(chip, "pic"))
        define(program, "_", chip + strlen("pic"), "");
    if (platform == PLATFORM_PIC && text_starts(chip, "pic18"))
        strings_add(program->arena, &program->flags, "-DLCDSIM_ANY_PIC18");
    if (platform == PLATFORM_PIC24)
        name_16_bit_pic(program, chip);
    if (platform == PLATFORM_STM32 && strlen(chip) >= strlen("stm32f1"))
        define(program, "", arena_printf(program->arena, "%.7s", chip), "=");
    if (platform == PLATFORM_STM32 && strlen(chip) >= strlen("stm32f407"))
        define(program, "", arena_printf(program->arena, "%.9s", chip), "xx=");
    if (platform == PLATFORM_STM32)
        include_what_hal_settings_do(program);
    if (clues_tell_mikroc(program))
        mikroc_add_flags(program);
    if (platform == PLATFORM_PIC && program->is_ccs)
        ccs_add_flags(program);
    if (platform == PLATFORM_PIC)
        take_second_mssp(program, chip);
    if (platform == PLATFORM_AVR)
        take_numbered_twi(program);
    if (platform == PLATFORM_TIVA)
        drop_rom_prefixes(program);
    if (platform == PLATFORM_ARDUINO)
        return choose_layout(program, PLATFORM_AVR,
                             name_matches(chip, FAST_BOARDS, false) ? "atmega328p" : chip, problem);
    return refuse_newer_timers(program, chip, problem) &&
           choose_layout(program, platform, chip, problem);
}
