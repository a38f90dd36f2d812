// What only the dots show: glyphs, the cursor, blinking and the tall font.

#include "host/host.h"
#include "model/glass.h"
#include "support/tape.h"

static const struct glass *look(void) {
    ASSERT_LACKS(check_tape("--power-on 0ms"), "refused");
    return &checked.glass;
}

TEST(a_custom_glyph_has_its_rows) {
    bus_open("");
    start(DB);
    print("\x0A");
    send(0x50);
    print("\x01\x02\x03\x04\x05\x06\x07\xFF");
    const struct glass *glass = look();
    assert_int_equal(glass_glyph_rows(glass), 8);
    for (unsigned line = 0; line < 8; line++)
        assert_int_equal(glass_dots(glass, 0, line), line < 7 ? line + 1 : 0x1F);
}

TEST(the_tall_font_has_four_glyphs_of_eleven_rows) {
    bus_open("");
    wake_up();
    send(0x34);
    send(0x0C);
    print("\x03");
    send(0x40 | 26);
    print("\x15");
    const struct glass *glass = look();
    assert_int_equal(glass_glyph_rows(glass), 11);
    assert_int_equal(glass_dots(glass, 0, 10), 0x15);
    assert_true(glass->lit[15] && !glass->lit[16]);
}

TEST(the_cursor_stands_at_the_address_counter_while_it_is_on_and_in_ddram) {
    bus_open("");
    start(DB);
    send(0xC2);
    assert_int_equal(glass_dots(look(), 18, 7), 0);
    assert_false(glass_has(look(), MODE_BLINK));
    send(0x0F);
    send(0x18);
    const struct glass *glass = look();
    for (unsigned cell = 0; cell < 32; cell++)
        assert_int_equal(glass_dots(glass, cell, 7), cell == 17 ? 0x1F : 0);
    assert_true(glass_has(glass, MODE_BLINK) && !glass->lit[32]);
    send(0x42);
    assert_int_equal(glass_dots(look(), 1, 7), 0);
}

TEST(no_cell_stays_lit_once_the_display_is_off) {
    bus_open("");
    start(DB);
    const struct glass *glass = &current_host->record->glass;
    row(0);
    assert_true(glass->lit[0] && glass->cursor[0]);
    send(0x0A);
    row(0);
    assert_false(glass->lit[0] || glass->cursor[0]);
}
