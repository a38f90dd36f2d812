// What must hold for any traffic.

#include "model/glass.h"
#include "support/tape.h"
#include "support/traffic.h"

enum { SEEDS = 60 };

TEST(legal_traffic_has_no_finding_and_shows_what_the_reference_does) {
    for (unsigned seed = 0; seed < SEEDS; seed++) {
        struct traffic traffic = {.seed = seed, .reads = true};
        traffic_run(&traffic);
        ASSERT_IS(findings(), "");
        ASSERT_IS(row(0), traffic.rows[0]);
        ASSERT_IS(row(1), traffic.rows[1]);
    }
}

TEST(one_fault_gives_just_its_rule_at_its_time_and_a_recording_agrees) {
    for (unsigned seed = 0; seed < SEEDS; seed++) {
        struct traffic traffic = {.seed = seed, .fault = 1 + seed / 4 % (FAULTS - 1)};
        const char *rule = fault_rules[traffic.fault];
        traffic_run(&traffic);
        ASSERT_IS(findings(), rule);
        assert_true(finding_of(rule)->time_ns == (double)traffic.fault_at);
        ASSERT_IS(row(0), traffic.rows[0]);
        ASSERT_IS(check_tape("--power-on 0ms"), rule);
        assert_int_equal(checked.findings->time_ps, traffic.fault_at * 1000);
        ASSERT_IS(glass_row_trimmed(&suite_arena, &checked.glass, 1), traffic.rows[1]);
    }
}

TEST(longer_waits_never_add_a_finding) {
    for (unsigned seed = 0; seed < SEEDS; seed++) {
        struct traffic traffic = {.seed = seed, .fault = seed % FAULTS, .stretch = seed + 1};
        traffic_run(&traffic);
        ASSERT_IS(findings(), fault_rules[traffic.fault]);
    }
}
