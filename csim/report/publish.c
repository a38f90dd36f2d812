#include "report/publish.h"

#include "base/text.h"
#include "report/log.h"
#include "report/terminal.h"
#include "report/waveform.h"
#include "report/writers.h"

#include <stdlib.h>
#include <string.h>

static const char *const output_options[OUTPUTS] = {"--json", "--junit", "--html", "--png",
                                                    "--vcd"};

static bool is_among(const char *path, const struct strings *files) {
    for (size_t i = 0; i < files->count; i++)
        if (strcmp(path, "-") != 0 && paths_are_one_file(path, files->items[i]))
            return true;
    return false;
}

static bool check_target(const struct settings *settings, size_t output, struct problem *problem) {
    const char *path = settings->outputs[output];
    if (is_among(path, &settings->files) || is_among(path, &settings->profiles) ||
        (settings->config && paths_are_one_file(path, settings->config)))
        return FAIL(problem, "%s would overwrite the input %s; name another file",
                    output_options[output], path);
    // `--json lcd.c main.c`, with the report's name forgotten, must not cost a source file.
    static const char *const sources[] = {".c", ".cpp", ".cc", ".h", ".ino"};
    for (size_t i = 0; i < COUNT_OF(sources); i++)
        if (text_ends(path, sources[i]))
            return FAIL(problem,
                        "%s would write to %s, which looks like source code; put the report's name "
                        "after %s",
                        output_options[output], path, output_options[output]);
    for (size_t other = 0; other < output; other++)
        if (settings->outputs[other] && paths_are_one_file(path, settings->outputs[other]) &&
            strcmp(path, "/dev/null") != 0)
            return FAIL(problem, "%s and %s both write to %s; give each its own file",
                        output_options[other], output_options[output],
                        strcmp(path, "-") == 0 ? "standard output" : path);
    return true;
}

bool publish_prepare(const struct settings *settings, struct publication *publication,
                     struct problem *problem) {
    *publication = (struct publication){.terminal = stdout};
    for (size_t output = 0; output < OUTPUTS; output++) {
        if (!settings->outputs[output])
            continue;
        if (!check_target(settings, output, problem) ||
            !output_open(settings->arena, settings->outputs[output], &publication->files[output],
                         problem))
            return false;
        if (publication->files[output].stream == stdout)
            publication->terminal = stderr;
    }
    const struct output_file *vcd = &publication->files[OUTPUT_VCD];
    if (!vcd->temporary)
        return true;
    const int stem = (int)(strlen(vcd->path) - (text_ends(vcd->path, ".vcd") ? strlen(".vcd") : 0));
    return output_open(settings->arena, arena_printf(settings->arena, "%.*s.gtkw", stem, vcd->path),
                       &publication->view, problem);
}

static bool write_files(struct publication *publication, const struct report *report,
                        struct journal *journal, struct problem *problem) {
    static void (*const writers[OUTPUT_VCD])(FILE *, const struct report *) = {
        json_write, junit_write, html_write, png_write_glass};
    struct output_file *files = publication->files;
    for (size_t output = 0; output < OUTPUT_VCD; output++) {
        if (files[output].stream)
            writers[output](files[output].stream, report);
        if (!output_close(&files[output], problem))
            return false;
    }
    const struct run *run = report_focus(report);
    struct output_file *vcd = &files[OUTPUT_VCD];
    if ((vcd->stream && !waveform_write(vcd->stream, report->settings, run, journal, problem)) ||
        !output_close(vcd, problem))
        return false;
    if (publication->view.stream)
        gtkw_write(publication->view.stream, report->settings, run, vcd->path,
                   publication->view.path);
    if (!output_close(&publication->view, problem))
        return false;
    // Only now that all are whole does any replace an old one.
    for (size_t output = 0; output < OUTPUTS; output++)
        if (!output_commit(&files[output], problem))
            return false;
    return output_commit(&publication->view, problem);
}

bool publish(struct publication *publication, const struct report *report, struct journal *journal,
             struct symbols *symbols, struct problem *problem) {
    FILE *terminal = publication->terminal;
    const bool written = write_files(publication, report, journal, problem);
    if (written && report->settings->log &&
        !log_write(terminal, report->runs, journal, symbols, problem))
        return false;
    const char *actions = getenv("GITHUB_ACTIONS");
    if (actions && strcmp(actions, "true") == 0)
        github_write(terminal, report);
    // The findings are shown even if a file could not be written.
    terminal_write(terminal, report);
    return written &&
           (terminal == stderr || output_close(&(struct output_file){.stream = stdout}, problem));
}

void publish_abandon(struct publication *publication) {
    struct problem unused;
    for (size_t output = 0; output < OUTPUTS; output++)
        output_close(&publication->files[output], &unused);
    output_close(&publication->view, &unused);
}
