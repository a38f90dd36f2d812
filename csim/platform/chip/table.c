// Finds an 8-bit chip's registers and bits by their names.

#include "table.h"

#include <stdio.h>
#include <string.h>

enum { ADDRESSES = 0x1000, KNOWN_MAX = 512 };

static const struct small_row *row_at[ADDRESSES];

void table_use(const struct small_row *rows) {
    const char *layout = lcdsim_get_conditions().layout;
    for (; rows->names; rows++)
        if ((!*layout || strcmp(rows->layout, layout) == 0) && !row_at[rows->address])
            row_at[rows->address] = rows;
}

// Where the first of the names stands between slashes in the list, or NULL.
static const char *find_first(const char *list, const char *names) {
    char wanted[40];
    snprintf(wanted, sizeof wanted, "/%.*s/", (int)strcspn(names, "/ >"), names);
    return strstr(list, wanted);
}

static const char *next_name(const char *names) {
    names += strcspn(names, "/ >");
    return *names == '/' ? names + 1 : NULL;
}

static struct small_flag look_up(const char *names, bool of_bit) {
    static uint32_t nowhere;
    for (; names; names = next_name(names)) {
        for (uint32_t address = 0; address < ADDRESSES; address++) {
            const char *list = !row_at[address] ? ""
                               : of_bit         ? row_at[address]->bits
                                                : row_at[address]->names;
            const char *found = *list ? find_first(list, names) : NULL;
            unsigned blanks = 0;
            for (; found && list < found; list++)
                blanks += *list == ' ';
            if (found)
                return (struct small_flag){lcdsim_register(address),
                                           of_bit ? 1U << (blanks - 1) : 0xFF};
        }
    }
    return (struct small_flag){&nowhere, 0};
}

// The names are literals, so each is looked up once.
static struct small_flag known(const char *names, bool of_bit) {
    static struct entry {
        const char *names;
        struct small_flag flag;
    } entries[2][KNOWN_MAX];
    // Literals lie close together, so their addresses are scattered first.
    const uint32_t scattered = (uint32_t)(uintptr_t)names * 0x9E3779B1U >> 16;
    struct entry *entry = &entries[of_bit][scattered % KNOWN_MAX];
    while (entry->names && entry->names != names)
        entry = entry + 1 < entries[of_bit] + KNOWN_MAX ? entry + 1 : entries[of_bit];
    if (!entry->names)
        *entry = (struct entry){names, look_up(names, of_bit)};
    return entry->flag;
}

uint32_t *small_register(const char *names) {
    return known(names, false).cell;
}

struct small_flag small_flag(const char *names) {
    return known(names, true);
}

bool small_has(const char *names) {
    return known(names, false).mask;
}

bool small_is(uint32_t address, const char *names) {
    const struct small_flag named = known(names, false);
    return named.mask && named.cell == lcdsim_register(address);
}

void small_set(struct small_flag flag, bool level) {
    *flag.cell = level ? *flag.cell | flag.mask : *flag.cell & ~flag.mask;
}

unsigned small_field(struct small_flag lowest, unsigned width) {
    return lowest.mask ? *lowest.cell / lowest.mask % (1U << width) : 0;
}

const char *table_name(uint32_t address) {
    static char name[24];
    if (address >= ADDRESSES || !row_at[address])
        return NULL;
    snprintf(name, sizeof name, "%.*s", (int)strcspn(row_at[address]->names + 1, "/"),
             row_at[address]->names + 1);
    return name;
}
