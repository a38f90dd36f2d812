// What the sources and the project files tell of the platform.

#include "base/paths.h"
#include "base/text.h"
#include "config/setup.h"
#include "project/clues.h"

#include <string.h>

// What no compiler for the host has, or that names no header, takes the text to tell. TRISE is also
// a register of an STM32's I2C.
static const struct {
    enum platform platform;
    struct clue clue;
} marks[] = {
    {PLATFORM_PIC, {SOURCES, "\\b(R[A-E][0-7]_bit|TRIS[A-D]|mcc_generated_files)\\b"}},
    {PLATFORM_MCS51, {SOURCES, "^" BLANKS "(sbit|sfr|__sfr|__sbit)[[:space:]]"}},
    {PLATFORM_LINUX, {SOURCES, "\"(/dev/i2c|/sys/class/gpio|/dev/gpio)"}},
    {PLATFORM_ESP_IDF, {SOURCES, "void[[:space:]]+(app_main)"}},
    {PLATFORM_TIVA, {SOURCES, "(0x400FE[0-9A-F]{3})"}},
    {PLATFORM_STM32,
     {SOURCES, "(0x4002(38|10)[0-9A-F]{2}|HAL_GPIO_WritePin|HAL_I2C_Master_Transmit|GPIO[A-H]->("
               "ODR|BSRR|MODER))"}},
    {PLATFORM_AVR, {SOURCES, AVR_PORT_ADDRESS}},
    {PLATFORM_AVR, {SOURCES, NEWER_AVR_PORT_ADDRESS}},
    {PLATFORM_ARDUINO, {SOURCES, "void[[:space:]]+(setup)" BLANKS "\\("}},
};

static bool is_vendors_for_sure(const struct inclusion *inclusion) {
    for (unsigned platform = PLATFORM_ARDUINO; platform < PLATFORMS; platform++)
        if (name_matches(inclusion->name, signs[platform].headers, true))
            return !inclusion->file && !inclusion->is_conditional && platform != PLATFORM_LINUX;
    return false;
}

// A portable driver may have the vendors' headers too, under #if or in a file that main lacks.
static bool needs_platform(const struct source_file *file, unsigned depth) {
    enum { DEPTH_MAX = 4 };
    bool needs = file_is_sketch(file->path);
    for (const struct inclusion *inclusion = file->inclusions;
         inclusion < file->inclusions + file->inclusion_count && depth < DEPTH_MAX; inclusion++)
        needs |= is_vendors_for_sure(inclusion) || (inclusion->file && !inclusion->is_conditional &&
                                                    needs_platform(inclusion->file, depth + 1));
    return needs;
}

static bool uses_own_api(const struct program *program) {
    bool includes_it = false;
    for (size_t i = 0; i < program->file_count; i++) {
        struct source_file *file = program->files[i];
        if (file->is_unit && !file->is_optional && needs_platform(file, 0))
            return false;
        for (size_t k = 0; k < file->inclusion_count; k++)
            includes_it |= strcmp(file->inclusions[k].name, "lcdsim.h") == 0;
    }
    return includes_it;
}

// A copy of the vendor's header may be reached by a path, as "../inc/stm32f103xb.h".
static bool speaks_for(const struct program *program, const struct inclusion *inclusion,
                       unsigned platform) {
    const bool is_copy = program->folder && !inclusion->file && *inclusion->name == '.';
    return (!inclusion->file || program->folder) &&
           name_matches(is_copy ? path_base(inclusion->name) : inclusion->name,
                        signs[platform].headers, true);
}

// A program with a main() of its own may name many of an AVR's headers, and then Arduino's.
static bool includes_arduinos_core(const struct source_file *file) {
    for (size_t i = 0; i < file->inclusion_count; i++)
        if (strcmp(file->inclusions[i].name, "Arduino.h") == 0 && !file->inclusions[i].file &&
            !file->inclusions[i].is_conditional)
            return true;
    return false;
}

// The PICs of 8 and of 16 bits share xc.h, and Microchip's libraries have headers of both under
// #if.
static bool is_for_16_bit_pic(const struct program *program, const char *chip, bool includes_xc) {
    if (name_matches(chip, "pic* dspic*", false))
        return name_matches(chip, signs[PLATFORM_PIC24].chips, false);
    return clues_include(program, signs[PLATFORM_PIC24].headers) ||
           (includes_xc &&
            program_has_word(program, "_T[1-5]Interrupt _LAT[A-G][0-9]* _TRIS[A-G][0-9]*"));
}

// A portable driver includes the headers of many, so the program's own file weighs most.
static void count_votes(const struct program *program, unsigned *votes) {
    enum { OWN_FILE = 100, DECISIVE = 10000 };
    for (size_t i = 0; i < program->file_count; i++) {
        const struct source_file *file = program->files[i];
        const bool has_main = file_defines(file, "main") || file_defines(file, "app_main");
        const bool is_entry = has_main || file_defines(file, "setup");
        const bool has_loop = file_defines(file, "loop") && !has_main;
        if (file_is_sketch(file->path) ||
            (is_entry && !file->is_optional && (has_loop || includes_arduinos_core(file))))
            votes[PLATFORM_ARDUINO] += DECISIVE;
        for (const struct inclusion *inclusion = file->inclusions;
             inclusion < file->inclusions + file->inclusion_count; inclusion++)
            for (unsigned platform = PLATFORM_ARDUINO; platform < PLATFORMS; platform++)
                if (speaks_for(program, inclusion, platform))
                    votes[platform] += is_entry ? OWN_FILE : 1;
    }
    const char *chip = program->folder || program->settings->mcu ? named_chip(program) : "";
    for (unsigned platform = PLATFORM_ARDUINO; platform < PLATFORMS; platform++)
        votes[platform] += name_matches(chip, signs[platform].chips, false) ? 2 * OWN_FILE : 0;
    // XC8 compiles for an AVR too.
    if (clues_include(program, "avr/*") && !name_matches(chip, signs[PLATFORM_PIC].chips, false))
        votes[PLATFORM_PIC] = 0;
    const bool has_16_bits = is_for_16_bit_pic(program, chip, votes[PLATFORM_PIC]);
    votes[PLATFORM_PIC24] = has_16_bits ? votes[PLATFORM_PIC24] + votes[PLATFORM_PIC] : 0;
    votes[PLATFORM_PIC] = has_16_bits ? 0 : votes[PLATFORM_PIC];
    // WiringPi programs have Linux's devices too.
    if (votes[PLATFORM_WIRINGPI])
        votes[PLATFORM_LINUX] = 0;
}

#define PIC32_HEADERS "p32*.h"
#define OTHER_CHIPS                                                                                \
    " msp430*.h stm8*.h iostm8*.h lpc*.h ch32*.h mbed.h 24[fhe][jp0-9]*.h 3[03][fe]*.h nrf*.h "    \
    "zephyr/* sam*.h libopencm3/*"

#define WITHOUT_PLATFORM                                                                           \
    "record the pins and use `lcdsim check`, or put the driver's pin and delay calls on lcdsim.h " \
    "under #ifdef LCDSIM"

static bool refuse_other_chips(const struct program *program, const char *others,
                               struct problem *problem) {
    for (size_t i = 0; i < program->file_count; i++)
        for (const struct inclusion *inclusion = program->files[i]->inclusions;
             inclusion < program->files[i]->inclusions + program->files[i]->inclusion_count;
             inclusion++)
            if (!inclusion->file && name_matches(inclusion->name, others, true) &&
                !(inclusion->is_conditional && program->settings->platform == PLATFORM_PIC))
                return FAIL(problem,
                            "%s includes %s, which is for a chip or a compiler that lcdsim has no "
                            "platform for; " WITHOUT_PLATFORM,
                            program->files[i]->path, inclusion->name);
    return true;
}

bool clues_choose_platform(struct program *program, struct problem *problem) {
    struct settings *settings = program->settings;
    unsigned votes[PLATFORMS] = {0};
    if (settings->platform_stated || uses_own_api(program))
        return true;
    if (program->is_ccs)
        votes[PLATFORM_PIC] = 1;
    else
        count_votes(program, votes);
    for (unsigned platform = PLATFORM_ARDUINO; platform < PLATFORMS; platform++)
        settings->platform =
            votes[platform] > votes[settings->platform] ? platform : settings->platform;
    for (unsigned other = PLATFORM_ARDUINO; other < PLATFORMS; other++)
        if (other != settings->platform && votes[other] &&
            votes[other] == votes[settings->platform])
            return FAIL(problem,
                        "the sources have the headers of two platforms; choose --platform %s or "
                        "--platform %s",
                        platform_names[settings->platform], platform_names[other]);
    if (settings->platform == PLATFORM_NONE &&
        look_for(program, (struct clue){SOURCES, "\\b(lcdsim_)"}))
        return true;
    // A PIC32 has an xc.h too.
    if (settings->platform == PLATFORM_PIC && text_starts(named_chip(program), "pic32"))
        return FAIL(problem,
                    "the project is for a %s, which lcdsim has no platform for; " WITHOUT_PLATFORM,
                    named_chip(program));
    const char *others =
        settings->platform == PLATFORM_PIC ? PIC32_HEADERS : PIC32_HEADERS OTHER_CHIPS;
    if ((settings->platform == PLATFORM_NONE || settings->platform == PLATFORM_PIC) &&
        !refuse_other_chips(program, others, problem))
        return false;
    for (size_t i = 0; i < COUNT_OF(marks) && settings->platform == PLATFORM_NONE; i++)
        settings->platform = look_for(program, marks[i].clue) ? marks[i].platform : PLATFORM_NONE;
    const char *name = platform_names[settings->platform];
    if (settings->platform != PLATFORM_NONE)
        settings_choose(settings, arena_printf(program->arena, "platform %s", name), "platform",
                        name);
    return true;
}

bool clues_include(const struct program *program, const char *headers) {
    for (size_t i = 0; i < program->file_count; i++)
        for (const struct inclusion *inclusion = program->files[i]->inclusions;
             inclusion < program->files[i]->inclusions + program->files[i]->inclusion_count;
             inclusion++)
            if (!inclusion->is_conditional && !inclusion->file &&
                name_matches(inclusion->name, headers, true))
                return true;
    return false;
}

bool clues_need_esp32(const struct program *program) {
    return clues_include(program, signs[PLATFORM_ESP_IDF].headers) ||
           clues_include(
               program,
               "WiFi.h WebServer.h HTTPClient.h Preferences.h SPIFFS.h "
               "BluetoothSerial.h AsyncTCP.h WiFiManager.h BlynkSimpleEsp32.h ESP32Encoder.h");
}

bool clues_tell_mikroc(const struct program *program) {
    for (size_t i = 0; i < program->file_count; i++)
        for (size_t k = 0; k < program->files[i]->inclusion_count; k++)
            if (name_matches(program->files[i]->inclusions[k].name, signs[PLATFORM_PIC].headers,
                             true))
                return false;
    return program->settings->platform == PLATFORM_PIC && !program->is_ccs;
}
