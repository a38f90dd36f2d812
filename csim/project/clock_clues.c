// The CPU's clock, as a project's sources and files tell it.

#include "base/paths.h"
#include "base/pattern.h"
#include "base/quantity.h"
#include "base/text.h"
#include "config/setup.h"
#include "lcdsim_chip.h"
#include "project/clues.h"
#include "project/parts.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#define BUILD_FILES BUILD_SCRIPTS " *.cproj *.cbp *.aps configurations.xml subdir.mk"
#define DEFINES_F_CPU "^" BLANKS "#" BLANKS "define[[:space:]]+(F_CPU)"

// Whether the directive at `index` lies just within an #ifndef of the macro.
static bool is_fallback(struct arena *arena, const struct tokens *tokens, size_t index,
                        const char *name) {
    const char *guard =
        arena_printf(arena, "^(ifndef|if" BLANKS "!" BLANKS "defined)[[:space:](]+%s\\b", name);
    while (index > 0 && name_matches(tokens->directives[index - 1].text, "warning* pragma*", false))
        index--;
    regmatch_t whole;
    return index > 0 && pattern_find(guard, false, tokens->directives[index - 1].text, &whole, 1);
}

// What a source defines it as, other than in case that nothing else has; or NULL.
static const char *firm_definition(const struct program *program, const char *name) {
    const char *pattern = arena_printf(program->arena, "^define[[:blank:]]+%s[[:blank:]]+", name);
    for (size_t i = 0; i < program->file_count; i++) {
        const struct tokens *tokens = &program->files[i]->tokens;
        for (size_t k = 0; k < tokens->directive_count; k++) {
            const char *text = tokens->directives[k].text;
            regmatch_t lead;
            if (text_starts(text, "define") && pattern_find(pattern, true, text, &lead, 1) &&
                !is_fallback(program->arena, tokens, k, name))
                return text + lead.rm_eo;
        }
    }
    return NULL;
}

static const char *definition_in(const struct program *program, const char *files,
                                 const char *name) {
    const char *firm = strcmp(files, SOURCES) == 0 ? firm_definition(program, name) : NULL;
    const char *pattern = arena_printf(
        program->arena, "^" BLANKS "#" BLANKS "define[[:blank:]]+%s[[:blank:]]+([^\n]*)", name);
    return firm ? firm : look_for(program, (struct clue){files, pattern});
}

static double macros_value(const struct program *program, const char *files, const char *name,
                           unsigned depth) {
    enum { MACROS_DEEP = 4 };
    const char *text = depth < MACROS_DEEP ? definition_in(program, files, name) : NULL;
    const struct tokens tokens = tokens_split(program->arena, text ? text : "", NULL);
    double value = 0;
    bool divides = false;
    for (const struct token *token = tokens.items; token->kind; token++) {
        if (token->kind == TOKEN_SIGN && !token_is_among(token, " ( ) * / "))
            return 0;
        divides = token_is_among(token, " * / ") ? token_is(token, "/") : divides;
        // A word that is no macro is part of a cast.
        const double factor =
            token->kind == TOKEN_NUMBER ? strtod(token->text, NULL)
            : token->kind == TOKEN_WORD && !memchr(token->text, '$', token->length)
                ? macros_value(program, files, token_text(program->arena, token), depth + 1)
                : 0;
        if (factor > 0)
            value = value <= 0 ? factor : divides ? value / factor : value * factor;
    }
    return value;
}

static double variables_value(const struct program *program, const char *files, const char *name) {
    const char *pattern =
        arena_printf(program->arena, "%s" BLANKS "[:?]?[= ]" BLANKS "([0-9][0-9.e]*)", name);
    const char *text = look_for(program, (struct clue){files, pattern});
    return text ? strtod(text, NULL) : 0;
}

uint64_t defined_number(const struct program *program, const char *files, const char *name) {
    const bool is_in_c = strcmp(files, SOURCES) == 0 || text_ends(files, ".h");
    const double number =
        is_in_c ? macros_value(program, files, name, 0) : variables_value(program, files, name);
    return number >= 1 && number <= 1e9 ? (uint64_t)number : 0;
}

// An ESP32 stands for the slower ones that have no figure here.
static uint64_t fast_board_hz(const struct settings *settings) {
    const char *chip = settings->platform == PLATFORM_ARDUINO && settings->mcu ? settings->mcu : "";
    if (!name_matches(chip, FAST_BOARDS, false))
        return 0;
    return text_starts(chip, "esp8266")  ? 160000000
           : text_starts(chip, "stm32")  ? 72000000
           : text_starts(chip, "teensy") ? 600000000
                                         : 240000000;
}

#define CONFIGURES "^" BLANKS "(#" BLANKS "pragma[[:space:]]+config|__CONFIG)[^/\n]*"

// Whether a PIC's configuration gives a setting a value that begins so.
static bool configures(const struct program *program, const char *setting, const char *value) {
    const char *pattern =
        arena_printf(program->arena, CONFIGURES "\\b%s(_|" BLANKS "=" BLANKS ")%s", setting, value);
    return look_for(program, (struct clue){SOURCES, pattern});
}

static void read_pic_configuration(struct program *program) {
    const bool has_pll = configures(program, "F?OSC", "HSPLL\\b") ||
                         configures(program, "PLL(EN|CFG)", "ON") ||
                         configures(program, "RSTOSC", "(EXT4X|EXTOSC_4PLL)") ||
                         (program->is_ccs && ccs_has_pll(program));
    const bool is_unfollowed = configures(program, "RSTOSC", "(HF|EXT4X|EXTOSC_4PLL)") ||
                               program_has_word(program, "OSCFRQ* OSCCON1*");
    const bool is_internal =
        configures(program, "F?OSC", "(INT|IRC)") || configures(program, "RSTOSC", "HF");
    const bool is_external =
        configures(program, "F?OSC", "(HS|XT|EC|LP)") || configures(program, "RSTOSC", "EXT");
    // Of several configurations in the sources, the fast one counts.
    const bool starts_slowly = configures(program, "RSTOSC", "HFINT(1|OSC_1MHZ)\\b") &&
                               !configures(program, "RSTOSC", "HFINT(32|PLL|OSC_[36])");
    // Both are on in a chip that is erased, but a boot loader may have its own configuration.
    const bool has_analog_b =
        configures(program, "PBADEN", "ON") && !configures(program, "PBADEN", "OFF");
    const bool has_lvp = configures(program, "LVP", "ON") && !configures(program, "LVP", "OFF");
    const int choices =
        (has_analog_b ? LCDSIM_PIC_ANALOG_B : 0) |
        (has_lvp ? LCDSIM_PIC_LOW_VOLTAGE_PROGRAMMING : 0) |
        (is_unfollowed ? LCDSIM_PIC_UNFOLLOWED : 0) | (is_internal ? LCDSIM_PIC_INTERNAL : 0) |
        (is_external ? LCDSIM_PIC_EXTERNAL : 0) | (starts_slowly ? LCDSIM_PIC_STARTS_SLOWLY : 0) |
        (configures(program, "CSWEN", "OFF") ? LCDSIM_PIC_CANNOT_SWITCH : 0) |
        (has_pll ? LCDSIM_PIC_PLL : 0) | (program->settings->clock ? LCDSIM_PIC_CLOCK_STATED : 0);
    strings_add(program->arena, &program->flags,
                arena_printf(program->arena, "-DLCDSIM_PIC_CONFIGURATION=%d", choices));
}

// A PIC18F4550's PLL makes 96 MHz of any crystal, and CPUDIV divides that; so say the comments that
// MPLAB X puts on those bits. 0 if it is not in use.
static uint64_t usb_pics_pll_hz(const struct program *program) {
    if (!configures(program, "FOSC", "(HS|XT|EC)PLL(IO)?_"))
        return 0;
    for (unsigned divider = 3; divider <= 6; divider++)
        if (configures(program, "CPUDIV", arena_printf(program->arena, "OSC[1-4]_PLL%u", divider)))
            return 96000000 / divider;
    return 96000000 / 2;
}

// Its `#use delay` may have a macro for the figure.
static uint64_t ccs_hz(const struct program *program) {
    const char *macro =
        look_for(program, (struct clue){SOURCES, "^" BLANKS "#" BLANKS "use" BLANKS
                                                 "delay[^=\n]*=" BLANKS "([a-z_][a-z_0-9]*)"});
    const uint64_t by_macro = macro ? defined_number(program, SOURCES, macro) : 0;
    const uint64_t by_number = ccs_clock_hz(program);
    return by_macro > by_number ? by_macro : by_number;
}

// STC's tool marks each delay that it writes, as in //@11.0592MHz.
static uint64_t hz_of_generated_delays(const struct program *program) {
    const char *megahertz = look_for(program, (struct clue){SOURCES, "@([0-9]{1,2}\\.[0-9]+)MHz"});
    return megahertz ? (uint64_t)(strtod(megahertz, NULL) * 1e6 + 0.5) : 0;
}

// A source's figure counts before the build's, unless it is only for want of that.
static uint64_t hz_of_macro(const struct program *program, const char *macro) {
    const bool is_avr = program->settings->platform == PLATFORM_AVR;
    uint64_t hz = firm_definition(program, macro) ? defined_number(program, SOURCES, macro) : 0;
    hz = hz ? hz : defined_number(program, "*.mcppi", "Clock");
    hz = hz ? hz : defined_number(program, ECLIPSE_AVR_FILE, "ClockFrequency");
    hz = hz ? hz : defined_number(program, BUILD_FILES, macro);
    hz = hz ? hz : defined_number(program, SOURCES, macro);
    if (!hz && program->settings->platform == PLATFORM_MCS51)
        return hz_of_generated_delays(program);
    if (hz || !is_avr)
        return hz;
    hz = defined_number(program, BUILD_FILES, "(FCPU|CLOCK)");
    return hz ? hz : defined_number(program, SOURCES, "XTAL"); // as older drivers name it
}

// An AVR may be as it is sold, or have a crystal, and the others' crystals may be any. CCS C has no
// delays without a clock.
static bool usual_clock_may_hide_faults(const struct program *program) {
    if (!program->folder)
        return false;
    if (program->settings->platform == PLATFORM_PIC)
        return !program->is_ccs && !program_has_word(program, "_XTAL_FREQ");
    if (program->settings->platform == PLATFORM_MCS51 ||
        program->settings->platform == PLATFORM_PIC24)
        return true;
    return program->settings->platform == PLATFORM_AVR &&
           !look_for(program, (struct clue){SOURCES, DEFINES_F_CPU});
}

static void choose_clock(struct program *program) {
    static const struct {
        const char *macro;
        uint64_t usual_hz;
    } clocks[PLATFORMS] = {[PLATFORM_AVR] = {"F_CPU", 1000000},
                           [PLATFORM_PIC] = {"_XTAL_FREQ", 4000000},
                           [PLATFORM_PIC24] = {"FCY", 4000000},
                           [PLATFORM_MCS51] = {"[A-Z_]*FOSC", 12000000}};
    struct settings *settings = program->settings;
    const char *macro = clocks[settings->platform].macro;
    uint64_t hz = fast_board_hz(settings);
    if (settings->clock || (!macro && !hz))
        return;
    const char *flags = arena_printf(program->arena, "%s %s",
                                     strings_join(program->arena, &settings->compiler_flags, " "),
                                     strings_join(program->arena, &settings->stored_flags, " "));
    const char *flag = macro ? strstr(flags, arena_printf(program->arena, "-D%s=", macro)) : NULL;
    hz = flag ? strtoull(strchr(flag, '=') + 1, NULL, 10) : hz;
    hz = hz || !program->is_ccs ? hz : ccs_hz(program);
    hz = hz ? hz : hz_of_macro(program, macro);
    const bool is_told = hz >= 1000 && hz <= 1000000000;
    settings->clock_is_chosen = true;
    settings->clock = is_told ? hz : clocks[settings->platform].usual_hz;
    if (!is_told && usual_clock_may_hide_faults(program))
        strings_split(program->arena, &program->flags,
                      "-DLCDSIM_CLOCK_IS_UNKNOWN -includelcdsim_reckoned.h", " ");
    // A build file gives it to every source, in a way that may take make to follow.
    if (settings->platform == PLATFORM_AVR && program->folder && !flag &&
        (!look_for(program, (struct clue){SOURCES, DEFINES_F_CPU}) ||
         defined_number(program, ECLIPSE_AVR_FILE, "ClockFrequency") == settings->clock ||
         defined_number(program, BUILD_FILES, "F_CPU") == settings->clock))
        strings_add(program->arena, &program->flags, "-DF_CPU=LCDSIM_F_CPU");
    if (settings->platform == PLATFORM_PIC && defined_number(program, BUILD_FILES, macro) && !flag)
        strings_add(program->arena, &program->flags, "-D_XTAL_FREQ=LCDSIM_F_CPU");
    if (macro)
        strings_add(program->arena, &program->flags, "-DLCDSIM_CLOCK_IS_CHOSEN");
    const uint64_t pll_hz = settings->platform == PLATFORM_PIC ? usb_pics_pll_hz(program) : 0;
    const bool is_by_pll = pll_hz > settings->clock;
    settings->clock = is_by_pll ? pll_hz : settings->clock;
    settings_choose(settings,
                    arena_printf(program->arena, "CPU %s%s", SHOW_HZ(settings->clock),
                                 is_by_pll ? ", as the PLL is configured" : ""),
                    "clock", SHOW_TIGHT(settings->clock, DIMENSION_FREQUENCY));
}

static uint64_t highest_hz_of(const char *stm32) {
    static const struct {
        const char *chips;
        uint64_t megahertz;
    } families[] = {
        {"stm32l1*", 32},        {"stm32f0*", 48},  {"stm32f[13]*", 72},    {"stm32f401*", 84},
        {"stm32f41[0-3]*", 100}, {"stm32f2*", 120}, {"stm32f4[2-7]*", 180}, {"", 168}};
    size_t i = 0;
    while (*families[i].chips && !name_matches(stm32, families[i].chips, false))
        i++;
    return families[i].megahertz * 1000000;
}

// Where the folder lacks the file, the library that the program calls tells which it is.
static bool starts_as_older_library_does(const struct program *program) {
    if (look_for(program, (struct clue){"system_stm32*.c", "(SystemInit)"}))
        return look_for(program, (struct clue){"system_stm32*.c", "(SetSysClock)"});
    return program->folder && program_has_word(program, "RCC_*PeriphClockCmd");
}

// ST's older start-up code sets the chip's highest clock before main(); CubeMX's leaves that of
// reset.
static void read_stm32_project(struct program *program) {
    struct settings *settings = program->settings;
    const uint64_t crystal = defined_number(program, "stm32*_conf.h", "HSE_VALUE");
    if (crystal)
        strings_add(program->arena, &program->flags,
                    arena_printf(program->arena, "-DLCDSIM_HSE_VALUE=%" PRIu64 "U", crystal));
    const struct hal_sources sources = hal_sources_of(program);
    priorities_add_flag(program, sources);
    hal_start_add_flag(program, sources);
    if (look_for(program, (struct clue){SOURCES, "include" BLANKS "[<\"](stm32f10x)"}))
        settings->startup_clock = 72000000;
    else if (starts_as_older_library_does(program))
        settings->startup_clock = highest_hz_of(settings->mcu ? settings->mcu : "");
    else if (program->folder)
        settings->startup_clock = CLOCK_OF_RESET;
}

// A source's F_CPU does not reach the other files, whose delays avr-libc then reckons for 1 MHz.
// But the build may be one that is not in the folder.
static void doubt_missing_f_cpu(struct program *program) {
    if (program->folder && look_for(program, (struct clue){SOURCES, DEFINES_F_CPU}) &&
        !look_for(program, (struct clue){BUILD_FILES, "(F_CPU|^board" BLANKS "=)"}) &&
        !defined_number(program, ECLIPSE_AVR_FILE, "ClockFrequency"))
        strings_add(program->arena, &program->flags, "-DLCDSIM_DOUBTS_F_CPU");
}

void clues_choose_clock(struct program *program) {
    struct settings *settings = program->settings;
    if (settings->platform == PLATFORM_PIC)
        read_pic_configuration(program);
    choose_clock(program);
    if (settings->platform == PLATFORM_STM32)
        read_stm32_project(program);
    if (settings->platform == PLATFORM_TIVA &&
        look_for(program,
                 (struct clue){"system_tm4c123*.c", "define" BLANKS "CLOCK_SETUP" BLANKS "(1)"}))
        settings->startup_clock = 50000000;
    if (settings->platform == PLATFORM_AVR)
        doubt_missing_f_cpu(program);
    if (settings->platform == PLATFORM_STM32 || settings->platform == PLATFORM_TIVA ||
        settings->platform == PLATFORM_PICO || settings->platform == PLATFORM_AVR)
        rtos_add_flags(program);
}
