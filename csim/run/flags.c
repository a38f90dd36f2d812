// The compiler's command line, apart from its files.

#include "base/paths.h"
#include "base/scratch.h"
#include "base/text.h"
#include "config/setup.h"
#include "run/build.h"

#include <string.h>

void build_add_users_flags(const struct build *build, struct job *job) {
    const struct strings flags = settings_users_flags(build->settings);
    for (size_t i = 0; i < flags.count; i++)
        if (build->program->is_ccs && text_starts(flags.items[i], "-I")) // it has a stdio.h too
            strings_add(build->arena, &job->words,
                        arena_printf(build->arena, "-idirafter%s", flags.items[i] + strlen("-I")));
        else if (!name_matches(flags.items[i], "-lgpiod -lpigpio -lbcm2835 -lwiringPi -li2c",
                               false)) // ours take their place
            strings_add(build->arena, &job->words, flags.items[i]);
}

// The vendors' compilers are this lenient, and their users rely on it.
static const char *lenient_flags(const struct build *build, bool cxx) {
    if (build->settings->platform == PLATFORM_NONE && !build->program->folder)
        return "";
    if (cxx)
        return arena_printf(build->arena, "-fpermissive -Wno-narrowing -Wno-write-strings %s",
                            build->program->cxx_standard ? build->program->cxx_standard : "");
    return "-fcommon -Wno-implicit-function-declaration -Wno-error=implicit-int "
           "-Wno-int-conversion -Wno-incompatible-pointer-types -Wno-pointer-to-int-cast "
           "-Wno-int-to-pointer-cast";
}

// A small chip's code may call its own functions `write` or `index`, and those must stay its own.
static const char *platform_flags(const struct build *build, bool cxx) {
    static const char *const flags[PLATFORMS] = {
        [PLATFORM_AVR] = "-fvisibility=hidden -D__AVR__ -D__AVR",
        [PLATFORM_MCS51] = "-fvisibility=hidden -fno-pie -include lcdsim_dialect.h",
        [PLATFORM_PIC] = "-fvisibility=hidden -fno-pie -include lcdsim_dialect.h",
        [PLATFORM_PIC24] = "-fvisibility=hidden -fno-pie -D__C30__ -D__XC16__",
        [PLATFORM_TIVA] = "",
    };
    if (!platform_is_bare(build->settings->platform))
        return platform_is_hosted(build->settings->platform) ? "" : "-Uunix -Ulinux";
    return arena_printf(build->arena, "-Uunix -Ulinux -w -fno-builtin %s %s",
                        flags[build->settings->platform], cxx ? "" : "-D_ISOC11_SOURCE");
}

static const char *avr_flags(const struct build *build) {
    const char *chip = build->settings->mcu ? build->settings->mcu : "atmega328p";
    if (!build->doubts.names_avr)
        return "";
    return arena_printf(build->arena,
                        "-fno-exceptions -D__AVR__ -DARDUINO_ARCH_AVR -D__AVR_ATmega%s__",
                        text_in_upper_case(build->arena, chip + strlen("atmega")));
}

static const char *hook_flags(const struct build *build) {
    if (!build->options.hooks)
        return "";
    return build->is_clang
               ? "-fno-sanitize=address -fsanitize=thread -mllvm -tsan-distinguish-volatile -mllvm "
                 "-tsan-instrument-read-before-write "
                 "-mllvm -tsan-instrument-func-entry-exit=0 -mllvm -tsan-instrument-memintrinsics=0"
               : "-fno-sanitize=address -fsanitize=thread --param tsan-distinguish-volatile=1 "
                 "--param tsan-instrument-func-entry-exit=0 -U__SANITIZE_THREAD__";
}

// An AVR and a PIC have registers of 16 bits at odd addresses.
static bool has_odd_registers(const struct build *build) {
    const uint64_t platform = build->settings->platform;
    const char *chip = build->settings->mcu;
    const bool is_avr_sketch =
        platform == PLATFORM_ARDUINO && (!chip || name_matches(chip, "atmega* attiny*", true));
    return build->options.hooks &&
           (platform == PLATFORM_AVR || platform == PLATFORM_PIC || is_avr_sketch);
}

// LCDSIM_MS and its kin are made with UINT64_C.
static const char *widths_flags(const struct build *build) {
    for (size_t i = 0; i < build->program->file_count && build->options.chips_widths; i++) {
        const char *text = build->program->files[i]->text;
        if (strstr(text, "INT64_C") || strstr(text, "INTMAX_C") || strstr(text, "LCDSIM_"))
            return "-include lcdsim_wide_constants.h";
    }
    return "";
}

static const char *const locals_flags[] = {
    [LOCALS_AS_FOUND] = "",
    [LOCALS_ZERO] = "-ftrivial-auto-var-init=zero",
    [LOCALS_ZERO_IN_OLD_CLANG] =
        ("-ftrivial-auto-var-init=zero "
         "-enable-trivial-auto-var-init-zero-knowing-it-will-be-removed-from-clang"),
    [LOCALS_PATTERN] = "-ftrivial-auto-var-init=pattern"};

bool compilers_can_fill(struct arena *arena, enum locals locals) {
    struct problem unused;
    struct job for_c = job_for_compiler(arena, false);
    struct job for_cxx = job_for_compiler(arena, true);
    struct job *const jobs[] = {&for_c, &for_cxx};
    for (size_t i = 0; i < COUNT_OF(jobs); i++) {
        strings_split(arena, &jobs[i]->words, locals_flags[locals], " ");
        strings_split(arena, &jobs[i]->words, "-fsyntax-only -x c /dev/null", " ");
    }
    return scratch_folder(&unused) &&
           jobs_run(arena, jobs, COUNT_OF(jobs), COMPILER_REMEDY, &unused) && !for_c.status &&
           !for_cxx.status;
}

// The user's folders come first, so that a project's own main.h or sdkconfig.h wins over ours.
struct job build_begin_job(const struct build *build, const struct unit *unit) {
    struct arena *arena = build->arena;
    const struct program *program = build->program;
    struct job job = job_for_compiler(arena, unit->cxx);
    strings_split(arena, &job.words, lenient_flags(build, unit->cxx), " ");
    strings_split(arena, &job.words, platform_flags(build, unit->cxx), " ");
    strings_split(arena, &job.words, avr_flags(build), " ");
    strings_add_all(arena, &job.words, &program->flags);
    if (program->folder || unit->file->is_optional)
        strings_add(arena, &job.words, "-w");
    // Built without optimisation, C would need a further definition of each inline function.
    if (!unit->cxx && (program->folder || platform_is_bare(build->settings->platform)))
        strings_add(arena, &job.words,
                    build->doubts.has_old_inline
                        ? "-fgnu89-inline"
                        : "-Dinline=__inline__ __attribute__((always_inline))");
    strings_split(arena, &job.words, locals_flags[build->options.locals], " ");
    strings_split(arena, &job.words, widths_flags(build), " ");
    build_add_users_flags(build, &job);
    strings_split(arena, &job.words,
                  "-g -fno-optimize-sibling-calls -fno-omit-frame-pointer "
                  "-fasynchronous-unwind-tables -U_FORTIFY_SOURCE -DLCDSIM=1",
                  " ");
    strings_split(arena, &job.words, program->folder ? "-ffunction-sections -fdata-sections" : "",
                  " ");
    strings_split(arena, &job.words, hook_flags(build), " ");
    if (has_odd_registers(build))
        strings_add(arena, &job.words, "-fno-sanitize=alignment");
    for (size_t i = 0; i < program->include_folders.count; i++)
        strings_add(arena, &job.words,
                    arena_printf(arena, "%s%s",
                                 program->folder || program->is_ccs ? "-idirafter" : "-I",
                                 program->include_folders.items[i]));
    for (size_t i = 0; i < program->platform_folders.count; i++)
        strings_add(arena, &job.words,
                    arena_printf(arena, "-I%s", program->platform_folders.items[i]));
    return job;
}
