#include "base/paths.h"
#include "base/quantity.h"
#include "base/text.h"
#include "config/setup.h"
#include "project/clues.h"
#include "project/parts.h"
#include "project/stand_ins.h"
#include "project/vectors.h"
#include "run/installation.h"

#include <inttypes.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define FOLDERS_UNTIL_PS (5 * PS_PER_S)

static bool add_named_file(struct program *program, const char *path, struct problem *problem) {
    if (access(path, R_OK) != 0)
        return FAIL_TO_READ(problem, path);
    if (path_is_folder(path))
        return FAIL(problem, "%s is a folder; name it first, or name the source files in it", path);
    if (file_is_source(path))
        program_file(program, path)->is_unit = true;
    else if (name_matches(path, "*.o *.a", true))
        strings_add(program->arena, &program->objects, path);
    else if (!name_matches(path, "*.h *.hpp", true))
        return FAIL(problem,
                    "%s is no C or C++ source; use `lcdsim check` for a recording and `lcdsim avr` "
                    "for an ELF or HEX file",
                    path);
    strings_add_once(program->arena, &program->include_folders, path_folder(program->arena, path));
    return true;
}

static void add_users_folders(struct program *program, const struct strings *flags) {
    for (size_t i = 0; i < flags->count; i++) {
        const char *flag = flags->items[i];
        if (name_matches(flag, "-I -iquote -isystem", false) && i + 1 < flags->count)
            strings_add(program->arena, &program->include_folders, flags->items[++i]);
        else if (text_starts(flag, "-I"))
            strings_add(program->arena, &program->include_folders, flag + strlen("-I"));
    }
}

static bool read_files(struct program *program, struct problem *problem) {
    struct settings *settings = program->settings;
    const struct strings *files = &settings->files;
    add_users_folders(program, &settings->stored_flags);
    add_users_folders(program, &settings->compiler_flags);
    if (path_is_folder(files->items[0])) {
        char *folder = arena_printf(program->arena, "%s", files->items[0]);
        while (strlen(folder) > 1 && (text_ends(folder, "/") || text_ends(folder, "/.")))
            folder[strlen(folder) - 1] = '\0';
        program->folder = folder;
        settings->of_folder = true;
        return folder_read(program, &(struct strings){files->items + 1, files->count - 1}, problem);
    }
    for (size_t i = 0; i < files->count; i++)
        if (!add_named_file(program, files->items[i], problem))
            return false;
    return true;
}

// The IDE puts first the tab that is named after the sketch's folder.
static void put_main_tab_first(struct program *program) {
    struct source_file **first = NULL;
    bool has_main_tab = false;
    size_t tabs = 0;
    for (struct source_file **file = program->files; file < program->files + program->file_count;
         file++) {
        if (!(*file)->is_unit || !file_is_sketch((*file)->path))
            continue;
        first = first ? first : file;
        tabs++;
        const char *name = path_base(path_folder(program->arena, (*file)->real_path));
        if (!text_starts(path_base((*file)->path), name) ||
            strlen(path_base((*file)->path)) != strlen(name) + strlen(".ino"))
            continue;
        struct source_file *main_tab = *file;
        memmove(first + 1, first, (size_t)(file - first) * sizeof(struct source_file *));
        *first = main_tab;
        has_main_tab = true;
    }
    program->lacks_main_tab = tabs > 1 && !has_main_tab;
}

static const char *parts_of(const struct program *program) {
    const struct settings *settings = program->settings;
    static const char *const parts[PLATFORMS] = {
        [PLATFORM_NONE] = "",
        [PLATFORM_ARDUINO] = "arduino avr chip",
        [PLATFORM_WIRINGPI] = "wiringpi linux",
        [PLATFORM_STM32] = "stm32 cortex freertos chip",
        [PLATFORM_ESP_IDF] = "esp-idf freertos chip",
        [PLATFORM_PICO] = "pico freertos chip",
        [PLATFORM_AVR] = "avr chip",
        [PLATFORM_MCS51] = "mcs51 chip",
        [PLATFORM_PIC] = "pic chip",
        [PLATFORM_PIC24] = "pic24 chip",
        [PLATFORM_TIVA] = "tiva cortex freertos chip",
        [PLATFORM_LINUX] = "linux",
    };
    const bool is_esp32 = settings->platform == PLATFORM_ARDUINO && settings->mcu &&
                          text_starts(settings->mcu, "esp32");
    if (settings->platform == PLATFORM_ARDUINO && !is_esp32 &&
        clues_include(program, "Arduino_FreeRTOS.h"))
        return "arduino freertos avr chip";
    if (settings->platform == PLATFORM_AVR && program_has_word(program, "vTaskStartScheduler"))
        return "avr freertos chip";
    if (settings->platform == PLATFORM_STM32 && clues_include(program, "libopencm3/*"))
        return "opencm3 stm32 cortex freertos chip";
    return is_esp32 ? "arduino esp-idf freertos avr chip" : parts[settings->platform];
}

static bool choose_parts(struct program *program, struct problem *problem) {
    struct arena *arena = program->arena;
    const struct settings *settings = program->settings;
    const char *header = installed_file(arena, "include/lcdsim.h", problem);
    if (!header)
        return false;
    strings_split(arena, &program->parts, parts_of(program), " ");
    for (size_t i = 0; i < program->parts.count; i++)
        strings_add(arena, &program->platform_folders,
                    arena_printf(arena, "%s/lcdsim/%s", path_folder(arena, header),
                                 program->parts.items[i]));
    for (size_t i = 0; i < program->parts.count; i++)
        strings_split(arena, &program->accepted,
                      program_text_of(program, path_join(arena, program->platform_folders.items[i],
                                                         "accepted")),
                      "\n");
    strings_add(arena, &program->platform_folders, path_folder(arena, header));
    if (settings->platform == PLATFORM_ARDUINO)
        strings_add(arena, &program->flags, "-DARDUINO=10819");
    if (settings->clock)
        strings_add(arena, &program->flags,
                    arena_printf(arena, "-DLCDSIM_F_CPU=%" PRIu64 "UL", settings->clock));
    return chip_add_flags(program, problem);
}

static bool reads_arguments(const struct source_file *file) {
    unsigned mentions = 0;
    for (const struct token *token = file->tokens.items; token->kind; token++)
        mentions += token_is_among(token, " argc argv ") && !token_is(token - 1, ")");
    return mentions > 2 && file_defines(file, "main");
}

bool program_find(struct settings *settings, struct program *program, struct problem *problem) {
    *program = (struct program){.settings = settings, .arena = settings->arena};
    if (!read_files(program, problem))
        return false;
    put_main_tab_first(program);
    includes_follow(program, 0);
    ccs_recognise(program);
    if (!clues_choose_platform(program, problem))
        return false;
    // A sketch's missing header is a library's.
    if (settings->platform != PLATFORM_ARDUINO)
        includes_borrow(program);
    clues_choose_chip(program);
    if (!choose_parts(program, problem) || !libraries_add(program, problem))
        return false;
    // A library may be for one board only.
    if (settings->platform == PLATFORM_ARDUINO && !settings->mcu && clues_need_esp32(program)) {
        clues_choose_chip(program);
        program->parts = program->platform_folders = program->accepted = (struct strings){0};
        if (!choose_parts(program, problem))
            return false;
    }
    includes_settle(program);
    stand_ins_add_flags(program);
    defines_add_flags(program);
    language_add_flags(program);
    if (settings->platform == PLATFORM_ESP_IDF)
        kconfig_add_flags(program);
    if (settings->platform == PLATFORM_TIVA)
        vectors_find(program);
    if (program->folder)
        devices_choose(program);
    if (program->folder && settings->until == UNSTATED) {
        settings->until = FOLDERS_UNTIL_PS;
        settings->until_chosen = true;
        settings_choose(settings, "an end after 5 s or 250,000 changes of the pins", "until", "5s");
    }
    for (size_t i = 0; i < program->file_count; i++) {
        strings_add(program->arena, &settings->included, program->files[i]->path);
        settings->reads_arguments |= reads_arguments(program->files[i]);
    }
    return copies_write(program, problem);
}
