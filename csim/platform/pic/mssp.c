// The MSSP as an I2C master (PIC16F87XA datasheet, 9.4.6 to 9.4.13). In SPI mode a byte takes no
// time.

#include "pic.h"

enum {
    I2C_MASTER = 0x8,
    SEN = 0x01,
    RSEN = 0x02,
    PEN = 0x04,
    RCEN = 0x08,
    ACKEN = 0x10,
    COMMANDS = 0x1F
};

static lcdsim_i2c_result step;

static void finish_step(void) {
    uint32_t *commands = small_register("SSPCON2");
    if (small_is_set(small_flag("R_W")))
        small_set(small_flag("ACKSTAT"), !step.acknowledged);
    if (*commands & RCEN)
        *small_register("SSPBUF") = step.byte;
    if (*commands & (SEN | RSEN | PEN)) {
        small_set(small_flag("S"), !(*commands & PEN));
        small_set(small_flag("P"), *commands & PEN);
    }
    small_set(small_flag("BF"), *commands & RCEN);
    small_set(small_flag("R_W"), false);
    small_set(small_flag("SSPIF"), true);
    *commands &= ~(uint32_t)COMMANDS;
}

static uint64_t bit_ps(void) {
    return lcdsim_platform_cycle_ps() * (*small_register("SSPADD") + 1);
}

static void begin_step(lcdsim_i2c_action action) {
    if (action == LCDSIM_I2C_START && !small_is_set(small_flag("SSPEN")))
        lcdsim_cannot_work("the MSSP is started while it is off", "set SSPEN first");
    lcdsim_i2c_speed((uint32_t)(LCDSIM_S / bit_ps()));
    step = lcdsim_i2c_step(action, (uint8_t)*small_register("SSPBUF"));
    small_start_job(step.done_ps, finish_step);
}

// The module ignores its commands and its buffer while it is at work.
static bool collides(uint32_t *cell, uint32_t before) {
    if (!small_has_job())
        return false;
    *cell = before;
    small_set(small_flag("WCOL"), true);
    lcdsim_cannot_work("the MSSP is written while it is at work, which it ignores",
                       "wait for SSPIF, or for SSPCON2 and R_W to clear, first");
    return true;
}

void pic_mssp_follow(uint32_t address, uint32_t before) {
    uint32_t *cell = lcdsim_register(address);
    const bool is_i2c = small_field(small_flag("SSPM0"), 4) == I2C_MASTER;
    const uint32_t command =
        small_is(address, "SSPCON2") && is_i2c ? *cell & ~before & COMMANDS : 0;
    if (small_is(address, "SSPBUF") && !collides(cell, before)) {
        small_set(small_flag("BF"), true);
        small_set(small_flag(is_i2c ? "R_W" : "SSPIF"), true);
        if (is_i2c)
            begin_step(LCDSIM_I2C_SEND);
    } else if (command && !collides(cell, before)) {
        // The acknowledge is asked for only after the byte, so each is taken for the last.
        if (command & ACKEN)
            small_start_job(lcdsim_uptime_ps() + bit_ps(), finish_step);
        else
            begin_step(command & (SEN | RSEN) ? LCDSIM_I2C_START
                       : command & PEN        ? LCDSIM_I2C_STOP
                                              : LCDSIM_I2C_RECEIVE_LAST);
    }
}
