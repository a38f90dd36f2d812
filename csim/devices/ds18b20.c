// Times and commands are those of Maxim's DS18B20 datasheet.

#include "devices/ds18b20.h"

#include "base/quantity.h"

#include <stddef.h>

// A reset is 480 µs and a slot at most 120, but a driver's counted loop may be far too quick here.
enum { RESET_US = 200, PRESENCE_FROM_US = 20, PRESENCE_UNTIL_US = 200 };
enum { SAMPLE_US = 30, ZERO_US = 45 };
enum { READ_ROM = 0x33, MATCH_ROM = 0x55, SKIP_ROM = 0xCC, SEARCH_ROM = 0xF0 };
enum { WRITE_SCRATCHPAD = 0x4E, READ_SCRATCHPAD = 0xBE };
enum { FIRST_SETTING = 2, SETTINGS = 3, SERIAL_BITS = 8 * DS18B20_SERIAL_BYTES };

// The last byte is the CRC of the others, by x^8 + x^5 + x^4 + 1.
static void seal(uint8_t *bytes, size_t count) {
    uint8_t crc = 0;
    for (size_t bit = 0; bit < 8 * (count - 1); bit++)
        crc = crc >> 1 ^ ((crc ^ bytes[bit / 8] >> bit % 8) & 1 ? 0x8C : 0);
    bytes[count - 1] = crc;
}

void ds18b20_power_up(struct ds18b20 *chip) {
    enum { FAMILY = 0x28, SIXTEENTHS = 25 * 16 };
    *chip = (struct ds18b20){
        .serial = {FAMILY, 1},
        .scratchpad = {SIXTEENTHS % 256, SIXTEENTHS / 256, 75, 70, 0x7F, 0xFF, 0x0C, 0x10}};
    seal(chip->serial, sizeof chip->serial);
    seal(chip->scratchpad, sizeof chip->scratchpad);
}

bool ds18b20_is_reset(uint64_t low_ps) {
    return low_ps >= RESET_US * PS_PER_US;
}

static bool bit_of(const uint8_t *bytes, unsigned bit) {
    return bytes[bit / 8] >> bit % 8 & 1;
}

// A search has three slots for each bit: the bit, its complement, and the host's choice.
static bool bit_to_send(const struct ds18b20 *chip) {
    switch (chip->stage) {
    case DS18B20_SENDS_SERIAL:
        return bit_of(chip->serial, chip->slot);
    case DS18B20_SENDS_SCRATCHPAD:
        return bit_of(chip->scratchpad, chip->slot);
    case DS18B20_IS_SOUGHT:
        return chip->slot % 3 == 2 || bit_of(chip->serial, chip->slot / 3) != chip->slot % 3;
    default:
        return true;
    }
}

static const unsigned slots_of_stage[] = {
    [DS18B20_IDLE] = 1,
    [DS18B20_TAKES_ROM_COMMAND] = 8,
    [DS18B20_SENDS_SERIAL] = SERIAL_BITS,
    [DS18B20_TAKES_SERIAL] = SERIAL_BITS,
    [DS18B20_IS_SOUGHT] = 3 * SERIAL_BITS,
    [DS18B20_TAKES_FUNCTION] = 8,
    [DS18B20_SENDS_SCRATCHPAD] = 8 * DS18B20_SCRATCHPAD_BYTES,
    [DS18B20_TAKES_SETTINGS] = 8 * SETTINGS,
};

// Other functions need no stage: idle, it reads as finished, and as having a supply.
static void begin_next_stage(struct ds18b20 *chip) {
    const uint8_t command = chip->taken;
    if (chip->stage == DS18B20_TAKES_ROM_COMMAND)
        chip->stage = command == READ_ROM     ? DS18B20_SENDS_SERIAL
                      : command == MATCH_ROM  ? DS18B20_TAKES_SERIAL
                      : command == SEARCH_ROM ? DS18B20_IS_SOUGHT
                      : command == SKIP_ROM   ? DS18B20_TAKES_FUNCTION
                                              : DS18B20_IDLE;
    else if (chip->stage == DS18B20_TAKES_FUNCTION)
        chip->stage = command == READ_SCRATCHPAD    ? DS18B20_SENDS_SCRATCHPAD
                      : command == WRITE_SCRATCHPAD ? DS18B20_TAKES_SETTINGS
                                                    : DS18B20_IDLE;
    else if (chip->stage == DS18B20_SENDS_SERIAL || chip->stage == DS18B20_TAKES_SERIAL)
        chip->stage = DS18B20_TAKES_FUNCTION;
    else
        chip->stage = DS18B20_IDLE;
    chip->slot = 0;
}

static void take_slot(struct ds18b20 *chip, bool bit) {
    chip->taken = (uint8_t)(chip->taken >> 1 | bit << 7);
    if (chip->stage == DS18B20_TAKES_SETTINGS && chip->slot % 8 == 7) {
        chip->scratchpad[FIRST_SETTING + chip->slot / 8] = chip->taken;
        seal(chip->scratchpad, sizeof chip->scratchpad);
    }
    if (++chip->slot == slots_of_stage[chip->stage])
        begin_next_stage(chip);
}

void ds18b20_take_pulse(struct ds18b20 *chip, uint64_t fell_at, uint64_t rose_at) {
    if (ds18b20_is_reset(rose_at - fell_at)) {
        chip->stage = DS18B20_TAKES_ROM_COMMAND;
        chip->slot = 0;
        chip->pulls_from = rose_at + PRESENCE_FROM_US * PS_PER_US;
        chip->pulls_until = rose_at + PRESENCE_UNTIL_US * PS_PER_US;
    } else {
        chip->pulls_from = fell_at;
        chip->pulls_until = bit_to_send(chip) ? fell_at : fell_at + ZERO_US * PS_PER_US;
        take_slot(chip, rose_at - fell_at < SAMPLE_US * PS_PER_US);
    }
}

bool ds18b20_read(const struct ds18b20 *chip, uint64_t now_ps) {
    return now_ps < chip->pulls_from || now_ps >= chip->pulls_until;
}
