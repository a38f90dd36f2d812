// The instructions, the RAMs and the glass.

#include "support/bus.h"

static void begin(const char *options, unsigned function) {
    bus_open(options);
    wake_up();
    send(function);
    send(0x0C);
}

struct step {
    unsigned instruction; // 0: write `text`
    const char *text, *top, *bottom;
};

static void follow(const struct step *steps, size_t count) {
    for (const struct step *step = steps; step < steps + count; step++) {
        if (step->instruction)
            send(step->instruction);
        else
            print(step->text);
        ASSERT_IS(row(0), step->top);
        if (step->bottom)
            ASSERT_IS(row(1), step->bottom);
    }
    ASSERT_IS(errors(), "");
}

static void power_up(const char *options) {
    bus_open(options);
    pause_ns(UINT64_C(50) * MS);
}

TEST(the_datasheets_8_bit_example_on_8x1) {
    const struct step steps[] = {
        {0x30, "", "", NULL},        {0x0E, "", "", NULL},
        {0x06, "", "", NULL},        {0, "W", "W", NULL},
        {0, "E", "WE", NULL},        {0, "LCOME", "WELCOME", NULL},
        {0x07, "", "WELCOME", NULL}, {0, " ", "ELCOME", NULL},
        {0, "C", "LCOME C", NULL},   {0, "OMPAMY", "COMPAMY", NULL},
        {0x10, "", "COMPAMY", NULL}, {0x10, "", "COMPAMY", NULL},
        {0, "N", "OMPANY", NULL},    {0x1C, "", "COMPANY", NULL},
        {0x14, "", "COMPANY", NULL}, {0, " ", "OMPANY", NULL},
        {0x02, "", "WELCOME", NULL},
    };
    power_up("--profile prc1602a-5v --geometry 8x1");
    follow(steps, COUNT_OF(steps));
}

TEST(the_datasheets_two_line_example) {
    const struct step steps[] = {
        {0x38, "", "", ""},
        {0x08, "", "", ""},
        {0x0E, "", "", ""},
        {0x06, "", "", ""},
        {0, "S", "S", ""},
        {0, "DEC", "SDEC", ""},
        {0xC0, "", "SDEC", ""},
        {0, "CR", "SDEC", "CR"},
        {0x10, "", "SDEC", "CR"},
        {0, "O., LTD.", "SDEC", "CO., LTD."},
        {0x07, "", "SDEC", "CO., LTD."},
        {0, "x", "DEC", "O., LTD.x"},
        {0x02, "", "SDEC", "CO., LTD.x"},
    };
    power_up("--profile 1602a-hj");
    follow(steps, COUNT_OF(steps));
}

TEST(the_datasheets_4_bit_examples) {
    const char *const cases[][2] = {{"prc1602a-5v --geometry 8x1", "W"}, {"1602a-hj", "S"}};
    FOR_EACH(one, cases) {
        const struct step steps[] = {{0x20, "", "", NULL},
                                     {0x0E, "", "", NULL},
                                     {0x06, "", "", NULL},
                                     {0, (*one)[1], (*one)[1], NULL}};
        power_up(FORMAT("--profile %s", (*one)[0]));
        bus.lines = HIGH_NIBBLE;
        pulse(0x20);
        pause_ns(SETTLE);
        follow(steps, COUNT_OF(steps));
    }
}

TEST(the_address_counter_wraps_both_ways) {
    const struct {
        unsigned function, kind, below, above;
    } cases[] = {{0x38, 0x80, 0x27, 0x40}, {0x38, 0x80, 0x67, 0x00}, {0x30, 0x80, 0x4F, 0x00},
                 {0x30, 0x80, 0x3F, 0x40}, {0x30, 0x80, 0x27, 0x28}, {0x38, 0x40, 0x3F, 0x00},
                 {0x38, 0x40, 0x27, 0x28}};
    FOR_EACH(one, cases) {
        begin("", one->function);
        send(one->kind | one->below);
        send(RS | 1);
        assert_int_equal(fetch(0), one->above);
        send(0x04);
        send(RS | 1);
        assert_int_equal(fetch(0), one->below);
        ASSERT_IS(findings(), "");
    }
}

TEST(the_address_changes_some_time_after_the_busy_flag_clears) {
    const struct {
        const char *options;
        uint64_t ready, updated;
    } cases[] = {{"", 37000, 42556},
                 {"--fosc 500kHz", 19980, 23980},
                 {"--profile prc1602a-5v", 38000, 38000}};
    FOR_EACH(one, cases) {
        const uint64_t times[] = {one->ready - 1, one->ready, one->updated - 1, one->updated};
        FOR_EACH(ns, times) {
            begin(one->options, 0x38);
            send(0x85);
            pulse(RS | 'a');
            fall_after(*ns);
            assert_int_equal(pulse(RW),
                             (*ns < one->ready ? 0x80 : 0) | (*ns < one->updated ? 5 : 6));
        }
    }
}

TEST(a_host_may_hold_e_high_and_watch_the_busy_flag) {
    begin("", 0x38);
    pulse(RS | 'a');
    release(DB);
    set(RS | RW, RW);
    pause_ns(SETUP);
    set(E, E);
    pause_ns(HIGH);
    assert_int_equal(sample(LCDSIM_DB7), LCDSIM_DB7);
    pause_ns(SETTLE);
    assert_int_equal(sample(LCDSIM_DB7), 0);
}

TEST(reads_and_cgram_writes_do_not_shift_the_display) {
    begin("", 0x38);
    print("abc");
    send(0x07);
    send(0x80);
    assert_int_equal(fetch(RS), 'a');
    assert_int_equal(fetch(RS), 'b');
    send(0x41);
    send(RS | 0xF5);
    send(0x41);
    assert_int_equal(fetch(RS), 0xF5);
    ASSERT_IS(row(0), "abc");
    ASSERT_IS(findings(), "");
}

TEST(clear_resets_the_direction_and_the_shift_but_not_entry_mode_s) {
    begin("", 0x38);
    send(0x05);
    send(0x1C);
    send(0x45);
    send(0x01);
    print("abc");
    send(0x02);
    ASSERT_IS(row(0), "abc");
    send(0x01);
    print("ab");
    assert_int_equal(fetch(0), 2);
    ASSERT_IS(row(0), "");
}

TEST(the_display_shift_wraps_within_its_line) {
    for (unsigned places = 40; places <= 80; places += 40) {
        begin("", places == 40 ? 0x38 : 0x30);
        print("ab");
        for (unsigned i = 0; i < 3 * places - 1; i++)
            send(0x18);
        ASSERT_IS(row(0), " ab");
        send(0x18);
        send(0x1C);
        send(0x1C);
        ASSERT_IS(row(0), "  ab");
    }
}

TEST(a_change_of_lines_moves_the_counter_to_an_address_that_exists) {
    begin("", 0x30);
    send(0x80 | 0x30);
    send(0x38);
    assert_int_equal(fetch(0), 0x40);
    send(0x40 | 0x30);
    send(0x38);
    assert_int_equal(fetch(0), 0x30);
}

TEST(each_geometry_shows_its_own_addresses) {
    const struct {
        const char *name;
        unsigned function, rows, columns, starts[4];
    } cases[] = {
        {"8x1", 0x30, 1, 8, {0}},
        {"16x1", 0x30, 1, 16, {0}},
        {"8x2", 0x38, 2, 8, {0, 0x40}},
        {"16x2", 0x38, 2, 16, {0, 0x40}},
        {"20x2", 0x38, 2, 20, {0, 0x40}},
        {"24x2", 0x38, 2, 24, {0, 0x40}},
        {"40x2", 0x38, 2, 40, {0, 0x40}},
        {"16x4", 0x38, 4, 16, {0, 0x40, 0x10, 0x50}},
        {"20x4", 0x38, 4, 20, {0, 0x40, 0x14, 0x54}},
    };
    FOR_EACH(one, cases) {
        begin(FORMAT("--geometry %s", one->name), one->function);
        for (unsigned i = 0; i < one->rows; i++) {
            send(0x80 | one->starts[i]);
            print(FORMAT("%u%*u", i, (int)one->columns - 1, i));
        }
        for (unsigned i = 0; i < one->rows; i++)
            ASSERT_IS(row((int)i), FORMAT("%u%*u", i, (int)one->columns - 1, i));
        assert_null(row((int)one->rows));
    }
    begin("--geometry 16x1-split", 0x38);
    print("01234567x");
    send(0xC0);
    print("89abcdefx");
    ASSERT_IS(row(0), "0123456789abcdef");
}

TEST(text_is_shown_by_the_roms_real_glyphs) {
    begin("", 0x38);
    print("\x5C\xDF\x7E\xF4");
    ASSERT_IS(row(0), "¥°→Ω");
    lcdsim_expect_row(0, "\\x5C°→\u2126\u00A0");
    ASSERT_IS(findings(), "");
    begin("--rom A02", 0x38);
    print("\x5C\xB0\xC4");
    ASSERT_IS(row(0), "\\°Ä");
}

TEST(codes_8_to_15_are_glyphs_0_to_7_and_can_be_expected) {
    begin("", 0x38);
    send(RS | 0);
    print("\x08\x07\x0F");
    ASSERT_IS(row(0), "⓪⓪⑦⑦");
    lcdsim_expect_row(0, "\\0\\0\\7⑦  ");
    assert_int_equal(lcdsim_count(bus.simulation, "screen"), 0);
    lcdsim_expect_row(0, "\\0\\1\\7\\7");
    lcdsim_expect_row(2, "");
    ASSERT_IS(findings(), "screen*2");
}
