// Drives bare.v with the stimulus of characters.c.

#include <Vbare.h>

int main() {
    constexpr unsigned COUNT = 1000000, RS = 0x100, E = 0x400;
    Vbare model;
    model.now_i = 50000000000;
    const auto change = [&model](unsigned pins, uint64_t wait_ns) {
        model.pins_i = static_cast<uint16_t>(pins);
        model.step_i ^= 1;
        model.eval();
        model.now_i += 1000 * wait_ns;
    };
    for (unsigned i = 0; i < COUNT; i++) {
        const unsigned pins = RS | ('@' + i % 32);
        change(pins, 100);
        change(pins | E, 500);
        change(pins, 60000);
    }
    return model.faults_o != 0;
}
