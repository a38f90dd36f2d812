#include "script.h"

#include <pcf8574.h>
#include <wiringPi.h>

#ifdef I2C
static const int pins[] = {104, 105, 106, 107, 100, 102, 101};
#else
static const int pins[] = {0, 1, 2, 3, 4, 5, 6};
#endif

int main(void) {
    wiringPiSetup();
    if (pins[0])
        pcf8574Setup(100, BACKPACK);
    for (int i = 6; i >= 0; i--)
        pinMode(pins[i], OUTPUT);
    delay(50);
    for (unsigned step = 0; step < sizeof script; step++) {
        for (int i = 0; i < 5; i++)
            digitalWrite(pins[i], script[step] >> i & 1);
        delayMicroseconds(2);
        digitalWrite(pins[5], HIGH);
        delayMicroseconds(2);
        digitalWrite(pins[5], LOW);
        delay(5);
    }
    return 0;
}
