// The rules about single pulses: each with its fault and the nearest legal case.

#include "support/bus.h"

static void raise_e(unsigned lines, unsigned pins) {
    bus_open("");
    start(lines);
    if (pins & RW)
        release(lines);
    set(RS | RW | (pins & RW ? 0 : lines), pins);
    pause_ns(SETUP);
    set(E, E);
    pause_ns(HIGH);
}

TEST(changes_with_the_fall_of_e_are_hold_faults_and_the_old_levels_count) {
    raise_e(DB, RS | 'A');
    set(E | DB, 'B');
    pause_ns(1);
    set(DB, 'C');
    ASSERT_IS(findings(), "data-hold");
    ASSERT_IS(row(0), "A");

    raise_e(DB, RS | 'A');
    set(E | RS, 0);
    pause_ns(1);
    set(RS, RS);
    ASSERT_IS(findings(), "addr-hold");
    ASSERT_IS(row(0), "A");
}

TEST(a_change_with_the_rise_of_e_is_a_setup_fault) {
    bus_open("");
    start(DB);
    set(RS | E | DB, RS | E | 'A');
    pause_ns(HIGH);
    set(E, 0);
    ASSERT_IS(findings(), "addr-setup");
    assert_true(finding_of("addr-setup")->measured_ns == 0);
    ASSERT_IS(row(0), "A");
}

TEST(control_changes_inside_a_pulse_are_one_fault_each_pulse) {
    raise_e(DB, 'A');
    for (int pulses = 0; pulses < 2; pulses++) {
        set(RW, RW);
        sample(DB);
        set(RS | RW, RS);
        pause_ns(HIGH);
        set(E | RS, 0);
        pause_ns(SETTLE);
        set(E, E);
    }
    ASSERT_IS(findings(), "addr-hold*2");
    ASSERT_IS(row(0), "AA");
}

TEST(a_pulse_that_turns_into_a_read_answers_and_is_not_judged_further) {
    raise_e(DB, 0x80);
    release(DB);
    set(RW, RW);
    assert_int_equal(sample(LCDSIM_DB7), 0);
    set(E, 0);
    pause_ns(LOW);
    sample(DB);
    ASSERT_IS(findings(), "addr-hold");
}

TEST(writing_the_present_level_is_no_change) {
    raise_e(DB, RS | 'A');
    set(RS | RW | DB, RS | 'A');
    set(E | RS | DB, RS | 'A');
    set(RS | DB, RS | 'A');
    ASSERT_IS(findings(), "");
}

TEST(each_line_in_use_has_setup_and_hold_and_no_other_has) {
    const unsigned widths[] = {DB, HIGH_NIBBLE};
    FOR_EACH(lines, widths) {
        for (unsigned line = 1; line < DB; line <<= 1) {
            raise_e(*lines, RS | DB);
            set(line, 0);
            set(E, 0);
            set(line, line);
            ASSERT_IS(findings(), line & *lines ? "data-hold data-setup" : "");
        }
    }
}

TEST(a_read_has_no_data_setup_or_hold) {
    raise_e(DB, RW);
    set(DB, 0);
    set(E, 0);
    set(DB, DB);
    ASSERT_IS(findings(), "contention");
}

TEST(the_host_may_drive_again_once_the_read_hold_is_over) {
    for (unsigned early = 0; early < 2; early++) {
        raise_e(DB, RW);
        set(E, 0);
        pause_ns(5 - early);
        set(LCDSIM_DB0, 0);
        ASSERT_IS(findings(), early ? "contention" : "");
    }
    ASSERT_HAS(finding_of("contention")->message, "DB0");
}

TEST(contention_counts_once_a_pulse_and_only_on_lines_in_use) {
    bus_open("");
    start(HIGH_NIBBLE);
    set(0x0F, 0);
    fetch(0);
    assert_int_equal(lcdsim_count(bus.simulation, NULL), 0);
    recorded_pulse(RW);
    recorded_pulse(RW);
    ASSERT_IS(findings(), "contention*2");
}

TEST(a_line_that_the_host_drives_reads_as_driven_and_is_not_sampled_early) {
    raise_e(DB, RW);
    set(E, 0);
    pause_ns(LOW);
    set(E | LCDSIM_DB7, E | LCDSIM_DB7);
    assert_int_equal(sample(LCDSIM_DB7), LCDSIM_DB7);
    ASSERT_IS(findings(), "contention");
}

TEST(only_a_line_not_sampled_in_time_is_late) {
    raise_e(DB, RW);
    assert_int_equal(sample(LCDSIM_DB7), 0);
    set(E, 0);
    pause_ns(5);
    assert_int_equal(sample(LCDSIM_DB7), 0);
    pause_ns(1);
    assert_int_equal(sample(LCDSIM_DB7), LCDSIM_DB7);
    assert_int_equal(lcdsim_count(bus.simulation, NULL), 0);
    assert_int_equal(sample(LCDSIM_DB6), 0);
    sample(LCDSIM_DB6);
    ASSERT_IS(findings(), "read-late");
}

TEST(sampling_outside_a_read_is_no_fault) {
    raise_e(DB, RW);
    set(E, 0);
    pause_ns(LOW);
    set(RS | RW | DB, RS | 'A');
    pause_ns(SETUP);
    set(E, E);
    assert_int_equal(sample(DB), 'A');
    pause_ns(HIGH);
    set(E, 0);
    pause_ns(LOW);
    release(DB);
    assert_int_equal(sample(DB), DB);
    ASSERT_IS(findings(), "");
}

TEST(a_released_line_floats_and_an_unwired_one_does_not) {
    for (unsigned line = 1; line < DB; line <<= 1) {
        raise_e(HIGH_NIBBLE, RS);
        release(line);
        pause_ns(HIGH);
        set(E, 0);
        ASSERT_IS(findings(), line & HIGH_NIBBLE ? "floating" : "");
    }
    ASSERT_HAS(finding_of("floating")->message, "DB7");
}

TEST(a_4_bit_host_may_leave_the_low_lines_floating_while_it_wakes_the_module) {
    bus_open("");
    release(0x0F);
    start(HIGH_NIBBLE);
    ASSERT_IS(findings(), "");

    const unsigned others[] = {RS | 0x30, 0x80};
    FOR_EACH(pins, others) {
        bus_open("");
        release(0x0F);
        bus.lines = HIGH_NIBBLE;
        wake_up();
        pulse(*pins);
        ASSERT_IS(errors(), "floating");
    }
}

TEST(unwired_pins_read_high_but_rw_is_tied_low) {
    bus_open("");
    assert_int_equal(sample(RS | RW | E | DB), RS | DB);
    release(RW);
    assert_int_equal(sample(RW), RW);
}

TEST(a_pulse_from_the_start_is_no_write_and_no_other_rule_judges_it) {
    for (unsigned late = 0; late < 2; late++) {
        bus_open("");
        pause_ns(late);
        set(E, E);
        pause_ns(1);
        set(RS | DB, 0);
        set(E, 0);
        start(DB);
        if (late)
            ASSERT_HAS(findings(), "power-on");
        else
            ASSERT_IS(findings(), "stray-strobe");
    }
}

TEST(levels_that_stand_from_the_start_have_no_setup_or_cycle_to_meet) {
    write_file(
        "quick.ini",
        "[profile]\nextends = hd44780u-5v\n[bus]\ne-pulse = 1ns\n[start-up]\npower-on = 0ms\n");
    bus_open("--profile quick.ini");
    for (int cycles = 0; cycles < 2; cycles++) {
        set(DB, 'A');
        pause_ns(1);
        set(E, E);
        pause_ns(1);
        set(E, 0);
        lcdsim_power_cycle(0);
    }
    ASSERT_IS(findings(), "init-skipped*2 supply");
}

TEST(the_worst_value_is_kept_on_a_pass) {
    bus_open("");
    start(DB);
    const uint64_t widths[] = {400, 300, 350};
    FOR_EACH(width, widths) {
        set(E, E);
        pause_ns(*width);
        set(E, 0);
        pause_ns(SETTLE_LONG);
    }
    ASSERT_IS(findings(), "");
    assert_true(lcdsim_worst_ns(bus.simulation, "e-pulse") == 300);
}

TEST(a_read_whose_kind_changed_is_not_late_as_well) {
    raise_e(DB, RW);
    set(RS, RS);
    set(RS, 0);
    set(E, 0);
    pause_ns(LOW);
    sample(DB);
    ASSERT_IS(findings(), "addr-hold");
}

TEST(nothing_is_held_across_a_power_cycle) {
    raise_e(DB, RS | 'A');
    set(E, 0);
    lcdsim_power_cycle(0);
    set(RS | DB, 0);
    ASSERT_IS(findings(), "");
}
