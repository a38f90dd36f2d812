// The steps of program_find.
#pragma once

#include "project/program.h"

// folder.c: the files of the one program in the folder, or of the one that `chosen` leads to.
bool folder_read(struct program *program, const struct strings *chosen, struct problem *problem);

// Without the folder's own name, which counts for nothing.
const char *program_inner_path(const struct program *program, const char *path);

// vendors.c
bool file_is_vendors(const struct program *program, const char *path);
bool file_lies_with_vendors(const struct program *program,
                            const char *path); // by its folders alone

// listed.c: whether an IDE's project file has this source's name. A makefile does not count, as it
// may build several programs.
bool listed_in_project_file(const struct program *program, const char *source);

// Of two headers with one name, the program then gets the one that its build would give it.
// The folders that the user has stated stay in front.
void listed_folders_go_first(struct program *program, size_t stated_count);

// includes.c: finds what the files from this one on include in the project, and reads that too.
void includes_follow(struct program *program, size_t first_file);
void includes_follow_file(struct program *program, struct source_file *file);

// Takes a header that is missing, and its source, from another program in the folder.
void includes_borrow(struct program *program);

// Finds the rest among the platform's headers and the host's.
void includes_settle(struct program *program);

// copies.c: writes the copies, if the compiler would otherwise read the wrong files.
bool copies_write(struct program *program, struct problem *problem);

// platform_clues.c and chip_clues.c: what the sources and the project files tell.
bool clues_choose_platform(struct program *program, struct problem *problem);
void clues_choose_chip(struct program *program);
bool clues_need_esp32(const struct program *program);
bool clues_tell_mikroc(const struct program *program);

// board_clues.c: the chip of an Arduino's board, or "" for an Uno.
const char *clues_likely_board(const struct program *program);

// clock_clues.c
void clues_choose_clock(struct program *program);

// The value of a macro that is a product or a quotient of numbers and of other such macros, or of a
// build's variable that is a number; or 0.
uint64_t defined_number(const struct program *program, const char *files, const char *name);

// rtos_flags.c: what FreeRTOSConfig.h says of the tick and the hooks.
void rtos_add_flags(struct program *program);

// hal_start.c: an STM32's program with the HAL's start-up code, and what that does, as a macro.
struct hal_sources {
    struct tokens *items;
    size_t count;
};
struct hal_sources hal_sources_of(const struct program *program);
void hal_start_add_flag(struct program *program, struct hal_sources sources);

// priorities.c: those of an STM32's interrupts and of the HAL's tick, as a macro.
void priorities_add_flag(struct program *program, struct hal_sources all);

// chip_flags.c: the macros that name the chip. It refuses one that lcdsim has no registers for.
bool chip_add_flags(struct program *program, struct problem *problem);

// mikroc_flags.c: the header that mikroC needs none of, and its spellings.
void mikroc_add_flags(struct program *program);

// ccs.c: a program for CCS C is told by its directives, and then keeps only what it includes.
#define CCS_CHIP_HEADERS "1[0268]f[0-9]*.h 1[0268]lf[0-9]*.h"
void ccs_recognise(struct program *program);
uint64_t ccs_clock_hz(const struct program *program); // or 0
bool ccs_has_pll(const struct program *program);      // that may multiply that by four
void ccs_add_flags(struct program *program);

// libraries.c: adds the Arduino libraries whose headers are included.
bool libraries_add(struct program *program, struct problem *problem);

// defines.c: the macros that the project's own build defines, and its version of C++.
void defines_add_flags(struct program *program);
void language_add_flags(struct program *program);

// devices.c: those that the sources name, into the settings.
void devices_choose(const struct program *program);

// kconfig.c: ESP-IDF's settings, as flags for the compiler.
void kconfig_add_flags(struct program *program);

// The text of one of the folder's files, or "".
const char *program_text_of(const struct program *program, const char *path);
