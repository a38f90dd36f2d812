// The pin calls of lcdsim.h and lcdsim_platform.h.

#include "host/host.h"
#include "lcdsim_platform.h"

_Static_assert(LCDSIM_RS == MASK_RS && LCDSIM_RW == MASK_RW && LCDSIM_E == MASK_E,
               "the public masks are the model's pin vector");

static bool accepts_pin_call(struct host *host) {
    return host_accepts(host, host->record->setup.wiring == WIRING_PORT,
                        "the driver uses the port pins, but this --wiring has none; leave --wiring "
                        "out, or use lcdsim_bus_write() or lcdsim_i2c_write()");
}

void lcdsim_write(unsigned pins, unsigned levels) {
    struct host *host = HOST_ENTER();
    struct port port = host->port;
    pins &= MASK_PINS;
    port.levels = (uint16_t)((port.levels & ~pins) | (levels & pins));
    port.driven |= (uint16_t)pins;
    port.wired |= (uint16_t)pins;
    if (accepts_pin_call(host))
        host_drive(host, port);
    host_leave(host);
}

void lcdsim_release(unsigned pins) {
    struct host *host = HOST_ENTER();
    struct port port = host->port;
    port.driven &= (uint16_t)~pins;
    port.wired |= (uint16_t)(pins & MASK_PINS);
    if (accepts_pin_call(host))
        host_drive(host, port);
    host_leave(host);
}

unsigned lcdsim_read(unsigned pins) {
    struct host *host = HOST_ENTER();
    const unsigned levels = accepts_pin_call(host) ? host_sample(host, pins) & pins : 0;
    host_leave(host);
    return levels;
}

// The module's pin that a platform's pin is wired to, as a mask, or 0.
static unsigned module_pin(const struct host *host, uint64_t number) {
    const struct setup *setup = &host->record->setup;
    for (unsigned pin = 0; pin < PINS && setup->wiring == WIRING_PORT; pin++)
        if (setup->pins[pin] != PIN_UNWIRED && (uint64_t)setup->pins[pin] == number)
            return 1U << pin;
    return 0;
}

static void configure(struct host *host, unsigned first, uint64_t mask, const uint64_t *outputs,
                      const uint64_t *levels) {
    struct port port = host->port;
    for (; mask; mask &= mask - 1) {
        const unsigned bit = (unsigned)__builtin_ctzll(mask);
        const uint64_t number = (uint64_t)first + bit;
        if (number >= HOST_PINS)
            break;
        if (outputs)
            host->outputs[number] = *outputs >> bit & 1;
        if (levels)
            host->latches[number] = *levels >> bit & 1;
        const unsigned pin = module_pin(host, number);
        port.levels = (uint16_t)(host->latches[number] ? port.levels | pin : port.levels & ~pin);
        port.driven = (uint16_t)(host->outputs[number] ? port.driven | pin : port.driven & ~pin);
        host->record->unwired_output |= !pin && host->outputs[number];
    }
    if (host_accepts(host, true, NULL))
        host_drive(host, port);
    host_leave(host);
}

void lcdsim_gpio_write(unsigned first, uint64_t mask, uint64_t levels) {
    configure(HOST_ENTER(), first, mask, NULL, &levels);
}

void lcdsim_gpio_direct(unsigned first, uint64_t mask, uint64_t outputs) {
    configure(HOST_ENTER(), first, mask, &outputs, NULL);
}

void lcdsim_gpio_configure(unsigned first, uint64_t mask, uint64_t outputs, uint64_t levels) {
    configure(HOST_ENTER(), first, mask, &outputs, &levels);
}

uint64_t lcdsim_gpio_latches(unsigned first) {
    struct host *host = HOST_ENTER();
    uint64_t latches = 0;
    for (unsigned bit = 0; bit < 64 && (uint64_t)first + bit < HOST_PINS; bit++)
        latches |= (uint64_t)host->latches[first + bit] << bit;
    host_leave(host);
    return latches;
}

uint64_t lcdsim_gpio_read(unsigned first, uint64_t mask) {
    uint64_t result = lcdsim_gpio_latches(first) & mask;
    struct host *host = HOST_ENTER();
    unsigned pins = 0;
    for (uint64_t rest = mask; rest; rest &= rest - 1)
        pins |= module_pin(host, (uint64_t)first + (unsigned)__builtin_ctzll(rest));
    const unsigned levels = host_accepts(host, true, NULL) ? host_sample(host, pins) : 0;
    for (; pins; pins &= pins - 1) {
        const int pin = __builtin_ctz(pins);
        const unsigned bit = (unsigned)host->record->setup.pins[pin] - first;
        result = (result & ~(UINT64_C(1) << bit)) | (uint64_t)(levels >> pin & 1) << bit;
    }
    host_leave(host);
    return result;
}
