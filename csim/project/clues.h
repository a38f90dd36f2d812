// Searches in a project's sources and files.
#pragma once

#include "project/parts.h"

#define ECLIPSE_AVR_FILE "de.innot.avreclipse.core.prefs"
#define SOURCES "*.c *.h *.cpp *.hpp *.ino *.pde"
// Arduino's boards that are no AVR. The last four are named as PlatformIO's platforms.
#define FAST_BOARDS "esp* stm32* rp2* teensy atmelsam renesas nordicnrf5"
#define BUILD_SCRIPTS "Makefile CMakeLists.txt platformio.ini"
#define BLANKS "[[:space:]]*"

// In a program's own map of the registers: a port of an ATmega32, and PORTB of the newer chips.
#define POINTER_TO "\\*[ a-z]*\\)[( ]*"
#define AVR_PORT_ADDRESS POINTER_TO "(0x3[0-9AB])\\b"
#define NEWER_AVR_PORT_ADDRESS "PORT_?B[^\n]*" POINTER_TO "(0x25)\\b"

struct clue {
    const char *files;
    const char *pattern; // its longest group is what is looked for
};

// The headers and the chips that belong to each platform, as patterns.
extern const struct signs { const char *headers, *chips; } signs[PLATFORMS];

// Sources count only if they are part of the program, and build scripts without their comments.
// NULL if it is not found.
const char *look_for(const struct program *program, struct clue clue);

// By the user or by the project, in lower case; or "".
const char *named_chip(const struct program *program);

// Whether a header that fits is included outside any #if, and is not the program's own.
bool clues_include(const struct program *program, const char *headers);

// Whether a word of the sources, or of their macros, fits one of the patterns. Their own functions
// do not count.
bool program_has_word(const struct program *program, const char *patterns);

// Whether one of these words, each between blanks, stands outside the directives, where a library
// has the registers of every board.
bool program_mentions(const struct program *program, const char *words);
