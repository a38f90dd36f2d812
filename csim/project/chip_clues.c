// What the sources and the project files tell of the chip and the glass.

#include "base/paths.h"
#include "base/text.h"
#include "config/setup.h"
#include "project/clues.h"

#include <ctype.h>
#include <string.h>

// A comment or the README often names it.
static const char *likely_pic(const struct program *program) {
    static const char name[] = "\\b(PIC1[68]F[0-9][0-9A-Z]+)";
    const char *told = look_for(program, (struct clue){SOURCES, name});
    told = told ? told : look_for(program, (struct clue){"README*", name});
    const bool has_latches =
        !program_has_word(program, " OPTION_REG OPTION_REGbits ") &&
        program_has_word(
            program,
            " LATA LATB LATC LATD LATAbits LATBbits LATCbits LATDbits T0CON T0CONbits ADCON2 "
            "ADCON2bits ACQT0 TMR0ON T08BIT ");
    const char *chip = text_in_lower_case(program->arena, told ? told : "");
    if (told && (!has_latches || name_matches(chip, "pic18* pic16f1[0-9][0-9][0-9]*", false)))
        return chip;
    if (program_has_word(program, "OSCCON1* OSCFRQ* T0CON[01]* PI[ER]0* INTCON0*"))
        return look_for(program, (struct clue){SOURCES, "(HFINT[13P]|EXT[14]X)"}) ? "pic16f18877"
                                                                                  : "pic18f57q43";
    if (!has_latches &&
        program_has_word(program, "ANSEL[A-E] ANSEL[A-E]bits LAT[A-E] LAT[A-E]bits"))
        return "pic16f1937";
    return has_latches ? "pic18f4550" : "pic16f877a";
}

// PlatformIO's boards have names such as bluepill_f103c8 and nucleo_l476rg.
static const char *likely_stm32(const struct program *program) {
    const char *family = look_for(
        program, (struct clue){"platformio.ini", "^board" BLANKS "=.*([fgl][0-9])[0-9][0-9]"});
    if (family)
        return arena_printf(program->arena, "stm32%s", text_in_lower_case(program->arena, family));
    return program_has_word(program, "gpio_set_mode") || program_mentions(program, " CRL CRH ") ||
                   look_for(program, (struct clue){SOURCES, "(0x40021018|0x40010[8C]00)"})
               ? "stm32f1"
               : "";
}

// Where nothing names the chip, the registers that are used tell its kind.
static const char *likely_chip(const struct program *program) {
    switch (program->settings->platform) {
    case PLATFORM_AVR:
        if (program_mentions(program, " PORTH PORTJ PORTK PORTL TCCR5A TCCR5B UCSR2A UCSR3A "))
            return "atmega2560";
        if (program_mentions(program, " TCCR0 TIMSK ETIMSK ") &&
            program_mentions(program, " UCSR0A UCSR1A EIMSK TCCR3A TCCR3B "))
            return "atmega128";
        if (program_mentions(program, " TCCR0B TIMSK0 TIMSK1 UCSR0A EIMSK PCICR ") ||
            look_for(program, (struct clue){SOURCES, NEWER_AVR_PORT_ADDRESS}))
            return program_mentions(program, " PORTA ") ? "atmega1284p" : "atmega328p";
        if (program_mentions(program, " PORTE PORTF PORTG "))
            return "atmega128";
        return program_mentions(program, " PORTA DDRA TCCR0 TIMSK GICR UCSRA MCUCSR ") ||
                       look_for(program, (struct clue){SOURCES, AVR_PORT_ADDRESS}) ||
                       (program_has_word(program, "GICR UCSRA") &&
                        !program_has_word(program, "EIMSK UCSR0A"))
                   ? "atmega32"
                   : "atmega328p";
    case PLATFORM_PIC:
        return likely_pic(program);
    case PLATFORM_STM32:
        return likely_stm32(program);
    case PLATFORM_ARDUINO:
        return clues_likely_board(program);
    default:
        return "";
    }
}

#define GLASS_SIZE BLANKS "((16|20)" BLANKS "," BLANKS "[24]|(24|40)" BLANKS "," BLANKS "2)"
#define NAMES_DISPLAY "(lcd|crystal|hd44780|display)[^(/\n]*"

// From begin(20, 4), or from a call that names the display and has the size first or after an
// address. A constructor that takes pins may begin with the same numbers, so it is no such call.
static void choose_geometry(struct program *program) {
    static const char pattern[] =
        "^[^/\n]*((begin" BLANKS "\\(|" NAMES_DISPLAY "(begin|init)[a-z_0-9]*" BLANKS
        "\\(|" NAMES_DISPLAY "\\(" BLANKS "0x[23][0-9a-f]" BLANKS ",)" GLASS_SIZE ")" BLANKS "[,)]";
    struct settings *settings = program->settings;
    const struct program entry = {
        .arena = program->arena, .files = program->files, .file_count = 1};
    const char *call = look_for(&entry, (struct clue){SOURCES, pattern});
    struct problem unused;
    if (settings->geometry || settings->profiles.count || !call)
        return;
    const char *columns_end = strrchr(call, ',');
    while (!isdigit((unsigned char)columns_end[-1]))
        columns_end--;
    const char *name =
        arena_printf(program->arena, "%.2sx%c", columns_end - 2, call[strlen(call) - 1]);
    if (geometry_parse(name, &settings->geometry, &unused) && strcmp(name, "16x2") != 0)
        settings_choose(settings, arena_printf(program->arena, "a %s glass", name), "geometry",
                        name);
}

void clues_choose_chip(struct program *program) {
    struct settings *settings = program->settings;
    const bool stated = settings->mcu != NULL;
    if (settings->platform == PLATFORM_NONE)
        return;
    const bool from_sources =
        platform_is_bare(settings->platform) || settings->platform == PLATFORM_STM32;
    const char *chip = stated || from_sources || program->folder ? named_chip(program) : "";
    // A library may include an STM32's header for the sake of other boards.
    const bool fits = stated || name_matches(chip, signs[settings->platform].chips, false) ||
                      (settings->platform == PLATFORM_ARDUINO && !text_starts(chip, "stm32") &&
                       name_matches(chip, "atmega* " FAST_BOARDS, false));
    settings->mcu_is_guessed = !fits;
    chip = fits ? chip : likely_chip(program);
    // Arduino's menu of processors calls the ATmega328P so.
    if (settings->platform == PLATFORM_ARDUINO && !stated && strcmp(chip, "atmega328") == 0)
        chip = "atmega328p";
    settings->mcu = *chip ? chip : NULL;
    if (*chip && !stated)
        settings_choose(settings, arena_printf(program->arena, "chip %s", chip), "mcu", chip);
    clues_choose_clock(program);
    if (program->folder)
        choose_geometry(program);
}
