// What was written against a release, or stored by it, still works. Each release has a folder here,
// whose names.txt, module.ini and report.json are that release's own output.

#include "support/shell.h"

#include <jansson.h>

static void copy_release(void) {
    SUCCEEDS("cp -R \"$ROOT\"/firmware/* . && cp \"$ROOT\"/tb/released/0.1.0/* .");
}

// Later releases may add fields and list entries, reword texts, and correct figures.
static void assert_kept(const char *path, json_t *old, json_t *now) {
    ASSERT_IS(FORMAT("%s: %d", path, now ? (int)json_typeof(now) : -1),
              FORMAT("%s: %d", path, (int)json_typeof(old)));
    const char *key = NULL;
    json_t *member = NULL;
    json_object_foreach(old, key, member)
        assert_kept(FORMAT("%s.%s", path, key), member, json_object_get(now, key));
    if (json_array_size(old))
        assert_kept(FORMAT("%s.0", path), json_array_get(old, 0), json_array_get(now, 0));
}

TEST(a_released_driver_and_project_file_give_the_stored_report) {
    copy_release();
    SUCCEEDS("lcdsim run --json now.json");
    json_t *old = json_load_file("report.json", 0, NULL);
    json_t *now = json_load_file("now.json", 0, NULL);
    assert_non_null(old);
    assert_kept("report", old, now);
    json_decref(old);
    json_decref(now);
    ASSERT_IS(json_findings("now.json"), json_findings("report.json"));
    const char *const paths[] = {"schema",
                                 "verdict",
                                 "runs.0.fosc_hz",
                                 "runs.0.screen.0",
                                 "runs.0.findings.0.source.0",
                                 "runs.0.findings.0.measured_ns",
                                 "runs.0.findings.0.limit_ns"};
    FOR_EACH(path, paths)
    ASSERT_IS(json_at("now.json", *path), json_at("report.json", *path));
    SUCCEEDS("lcdsim sweep");
}

TEST(a_released_profile_file_loads_whole) {
    copy_release();
    // A copy goes by the name of its file, and a figure may come back in another unit.
    ASSERT_IS(SUCCEEDS("lcdsim profiles module.ini >now.ini && sed '/^;/d; s/ 0us/ 0ns/; "
                       "s/ 0.1ms/ 100us/' module.ini | grep -vxFf now.ini"),
              "name = prc1602a-5v\n");
}

TEST(the_released_options_rules_and_profiles_keep_their_names) {
    copy_release();
    ASSERT_IS(SUCCEEDS("{ lcdsim --help; lcdsim explain; lcdsim profiles; } | "
                       "awk '{ print $1 }' >now.txt; ! grep -vxFf now.txt names.txt"),
              "");
}

TEST(a_released_bench_builds_from_the_file_list) {
    copy_release();
    const char *printed =
        SUCCEEDS("here=$PWD && cd \"$ROOT\" && iverilog -g2012 -o \"$here/bench\" -f "
                 "rtl/hd44780_model.f \"$here/bench.v\" && vvp -n \"$here/bench\"");
    ASSERT_HAS(printed, "[e-pulse]");
    ASSERT_HAS(printed, "errors: 1\n");
}

// The expected text is what the bench prints at 0.1.0 itself.
TEST(a_released_bench_of_the_core_keeps_its_ports_and_numbers) {
    assert_string_equal(
        SUCCEEDS(
            "sed 's|^rtl|${RTL}|' \"$ROOT/rtl/hd44780_model.f\" >model.f && iverilog -g2012 -s "
            "core_bench -o bench -f model.f \"$ROOT/tb/released/0.1.0/core_bench.v\" && "
            "timeout ${SIMULATOR_SECONDS:-120} vvp -n bench"),
        "check 1: 200000 of 230000 ps\ncheck 17: 50600000 of 74000000 ps\n"
        "transfer 969\nrow Hi\nbeyond the last check: 0, 0\nnever posted: 0\n");
}
