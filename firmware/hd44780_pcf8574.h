/* The driver's bus on a PCF8574 I2C backpack. */
#ifndef HD44780_PCF8574_H
#define HD44780_PCF8574_H

#include "hd44780.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Masks of the expander's port. DB4 to DB7 are four bits in a row, from `db4_bit` up. */
struct hd44780_pcf8574_map {
    uint8_t rs, rw, e, backlight, db4_bit;
};
#define HD44780_PCF8574_USUAL_MAP                                                                  \
    { 0x01, 0x02, 0x04, 0x08, 4 }

/* write and read are each one I2C transaction, and return whether it was acknowledged. */
struct hd44780_pcf8574 {
    bool (*write)(void *context, const uint8_t *bytes, size_t count);
    bool (*read)(void *context, uint8_t *byte); /* NULL: wait, which is quicker than polling */
    void (*delay_us)(void *context, uint16_t us);
    void *context;
    struct hd44780_pcf8574_map map;
    bool lit; /* the backlight follows this with the next transfer */
};

/* `backpack` must outlive the bus. */
void hd44780_use_pcf8574(struct hd44780_bus *bus, const struct hd44780_pcf8574 *backpack);

#ifdef __cplusplus
}
#endif

#endif
