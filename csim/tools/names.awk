# Turns a platform's table of names into a header, or with -v rows=1 into rows for its library.
#
#   ; a comment                    #if and the like pass through
#   is NAME=VALUE ...              constants
#   each {0..7} NAME VALUE         one for each of a range or of {A,B,C}: @ is the item, $ its index;
#                                  with a % in NAME, one for each of a port's sixteen pins too
#   fields PREFIX NAME=BIT[:WIDTH] CMSIS's masks, with _Pos, _Msk and _0 upwards
#   layouts STYLE NAME ...         the rest of the file is an 8-bit chip's registers, a line each:
#   NAME ADDRESS ... BIT ...       an address or - for each layout; then the bits from 0, or -
# A register or a bit may have several names, as in A/B. X* stands for X0 to X7, and PS:3 for PS0 to
# PS2 with a field PS; PS:2=A,B gives its bits further names.
# A name that begins with a dot is only a member, as in T0CON0bits.EN. A | begins again at bit 0.
# A register named LCDSIM_X has its members in the macro LCDSIM_X_BITS.
# An address that ends in w is that of a 16-bit register.

function define(name, value) { print "#define " name " " value }

function hex(text,    value, i) {
    for (i = 1; i <= length(text) && text ~ /^[0-9A-F]+w?$/ && substr(text, i, 1) != "w"; i++)
        value = 16 * value + index("0123456789ABCDEF", substr(text, i, 1)) - 1
    return value
}

function define_for_pins(name, value,    pin, line) {
    for (pin = 0; pin < 16; pin++) {
        line = name " " value
        gsub(/%/, pin, line)
        print "#define " line
    }
}

function each(    items, count, range, i, name, value) {
    range = substr($2, 2, length($2) - 2)
    if (split(range, items, /\.\./) == 2) {
        range = items[1]
        for (i = items[1] + 1; i <= items[2]; i++) range = range "," i
    }
    count = split(range, items, ",")
    for (i = 1; i <= count; i++) {
        name = $3
        value = $0
        sub(/^each +[^ ]+ +[^ ]+ +/, "", value)
        gsub(/@/, items[i], name)
        gsub(/@/, items[i], value)
        gsub(/\$/, i - 1, value)
        if (name ~ /%/) define_for_pins(name, value)
        else define(name, value)
    }
}

function fields(    i, k, part, names, n, name, width) {
    for (i = 3; i <= NF; i++) {
        width = split($i, part, /[=:]/) == 3 ? part[3] : 1
        for (n = split(part[1], names, "/"); n > 0; n--) {
            name = $2 "_" names[n]
            define(name "_Pos", part[2] "U")
            define(name "_Msk", sprintf("(0x%XU << %d)", 2 ^ width - 1, part[2]))
            define(name, name "_Msk")
            for (k = 0; width > 1 && k < width; k++) define(name "_" k, "(1U << " part[2] + k ")")
        }
    }
}

function add_group(name, at, count) {
    sub(/^\./, "", name)
    groups = groups sprintf(" struct { unsigned char %s%s : %d; };", at ? ": " at ", " : "", name, count)
    group_at[name] = at
    group_width[name] = count
}

# Fills bit[0..7] with each bit's names, and `groups` with the members for fields of several bits.
function read_bits(    i, k, at, part, names, n, count, own, word) {
    split("", bit)
    split("", group_at)
    groups = ""
    at = 0
    for (i = layout_count + 2; i <= NF; i++) {
        if ($i == "|") { at = 0; continue }
        split("", own)
        if (split($i, word, "=") == 2) split(word[2], own, ",")
        count = split(word[1], part, ":") == 2 ? part[2] : sub(/\*$/, "", part[1]) ? 8 : 0
        for (n = split(part[1], names, "/"); n > 0 && names[1] != "-"; n--) {
            for (k = 0; k < (count ? count : 1); k++) bit[at + k] = bit[at + k] "/" names[n] (count ? k : "")
            if (count && count < 8) add_group(names[n], at, count)
        }
        for (k in own) bit[at + k - 1] = bit[at + k - 1] "/" own[k]
        at += count ? count : 1
    }
}

function add(layout, line) { text[layout] = text[layout] line "\n" }

function add_bit(layout, name, address, number) {
    if (style == "avr") add(layout, "#undef " name "\n#define " name " " number)
    if (style == "mcs51") add(layout, sprintf("sbit %s = 0x%X ^ %d;", name, address, number))
    if (style == "pic" && length(name) > 1 && !((layout, name) in declared))
        add(layout, sprintf("extern volatile unsigned char %s __asm__(\"lcdsim_at_%X\");", name, BITS + 8 * address + number))
    declared[layout, name] = 1
}

function add_position(layout, name, number, width,    registers) {
    split($1, registers, "/")
    name = "#define _" registers[1] "_" name
    add(layout, name "_POSN " number "\n" name "_POSITION " number "\n" name "_MASK " (2 ^ width - 1) * 2 ^ number)
}

function add_register(layout, address, wide,    names, n, k, b, bits, members, row, hide, restore) {
    for (k = 0; k < 8; k++) {
        row = row " " (k in bit ? bit[k] "/" : "-")
        for (b = split(bit[k], bits, "/"); b > 1; b--) {
            if (sub(/^\./, "", bits[b])) {
                # The program may have a macro of that name, such as RW.
                hide = hide "#pragma push_macro(\"" bits[b] "\")\n#undef " bits[b] "\n"
                restore = restore "#pragma pop_macro(\"" bits[b] "\")\n"
            } else add_bit(layout, bits[b], address, k)
            if (style == "pic") add_position(layout, bits[b], k, 1)
            members = members sprintf(" struct { unsigned char %s%s : 1; };", k ? ": " k ", " : "", bits[b])
        }
    }
    if (style == "pic") for (k in group_at) add_position(layout, k, group_at[k], group_width[k])
    if (rows && !wide) printf "{\"%s\", \"/%s/\", 0x%X, \"%s\"},\n", layouts[layout], $1, address, row
    if ($1 ~ /^LCDSIM_/) add(layout, "#define " $1 "_BITS union {" members " };")
    for (n = split($1, names, "/"); n > 0; n--) {
        if (style == "mcs51") add(layout, sprintf("sfr %s = 0x%X;", names[n], address))
        else add(layout, sprintf("#define %s (*(volatile unsigned %s *)0x%X)", names[n], wide ? "short" : "char", BYTES + address))
        if (style == "pic" && members)
            add(layout, hide sprintf("typedef union {%s%s } %sbits_t;\n%s#ifndef %sbits\n#define %sbits (*(volatile %sbits_t *)0x%X)\n#endif", members, groups, names[n], restore, names[n], names[n], names[n], BYTES + address))
    }
}

BEGIN {
    BYTES = hex("100000")
    BITS = hex("110000")
    if (!rows) print "#pragma once"
}
/^;/ || !NF { next }
$1 == "layouts" {
    style = $2
    for (i = 3; i <= NF; i++) layouts[++layout_count] = $i
    next
}
layout_count {
    for (column = 1; column <= layout_count; column++) {
        read_bits()
        if ($(column + 1) != "-") add_register(column, hex($(column + 1)), $(column + 1) ~ /w$/)
    }
    next
}
rows { next }
/^#/ { print; next }
$1 == "is" { for (i = 2; i <= NF; i++) define(substr($i, 1, index($i, "=") - 1), substr($i, index($i, "=") + 1)) }
$1 == "each" { each() }
$1 == "fields" { fields() }
END {
    for (column = 1; column <= layout_count && !rows; column++)
        printf "#if %s\n%s#endif\n", (layout_count > 1 ? "defined(LCDSIM_" layouts[column] ")" : 1), text[column]
}
