#include "result/result.h"

#include <string.h>

const char *const verdict_names[] = {"pass", "inconclusive", "fail"};

int verdict_exit_code(enum verdict verdict) {
    static const int codes[] = {[VERDICT_PASS] = 0, [VERDICT_FAIL] = 1, [VERDICT_INCONCLUSIVE] = 3};
    return codes[verdict];
}

static const char *file_of(const struct source *source) {
    return source->count ? source->places[0].file : "";
}

bool findings_are_one(const struct finding *a, const struct finding *b) {
    const bool one_line =
        a->rule == RULE_I2C_SPEED || // set once, for every transaction
        strcmp(a->change ? a->change->text : "", b->change ? b->change->text : "") == 0;
    return a->rule == b->rule && a->half == b->half && a->severity == b->severity &&
           a->two_writers == b->two_writers && one_line &&
           strcmp(file_of(&a->source), file_of(&b->source)) == 0;
}

bool finding_fails(const struct finding *finding, const struct settings *settings) {
    return finding->severity == SEVERITY_ERROR ||
           (finding->severity == SEVERITY_WARNING && settings->strict);
}

int64_t margin_spare_ps(const struct margin *margin) {
    const int64_t above = (int64_t)margin->worst - (int64_t)margin->limit;
    return margin->minimum ? above : -above;
}

double margin_percent(const struct margin *margin) {
    return 100.0 * (double)margin_spare_ps(margin) / (double)(margin->limit ? margin->limit : 1);
}

const struct run *report_focus(const struct report *report) {
    const struct run *worst = report->runs;
    for (size_t i = 0; i < report->run_count; i++)
        if (report->runs[i].verdict > worst->verdict)
            worst = &report->runs[i];
    return worst;
}

void report_conclude(struct report *report) {
    const struct settings *settings = report->settings;
    for (size_t i = 0; i < report->run_count; i++)
        if (report->runs[i].verdict > report->verdict)
            report->verdict = report->runs[i].verdict;
    for (size_t i = 0; i < settings->waiver_count; i++) {
        const struct waiver *waiver = &settings->waivers[i];
        if (!waiver_is_idle(waiver))
            continue;
        strings_add(settings->arena, &report->unused_waivers,
                    arena_printf(settings->arena,
                                 "%s:%u: the waiver of %s%s%s matches no finding; remove it",
                                 waiver->defined_in, waiver->defined_at, rules[waiver->rule].name,
                                 waiver->file ? " in " : "", waiver->file ? waiver->file : ""));
        if (settings->strict)
            report->verdict = VERDICT_FAIL;
    }
}

bool run_has_like(const struct run *run, const struct finding *finding) {
    for (size_t i = 0; i < run->finding_count; i++)
        if (findings_are_one(&run->findings[i], finding))
            return true;
    return false;
}

struct finding *run_finding_of(const struct run *run, unsigned check) {
    for (size_t i = 0; i < run->finding_count; i++)
        if (run->findings[i].check == check)
            return &run->findings[i];
    return NULL;
}
