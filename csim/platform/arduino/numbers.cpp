// The core's arithmetic, and avr-libc's conversions to text.

#include <Arduino.h>

char *ultoa(unsigned long value, char *text, int base) {
    const unsigned radix = base < 2 || base > 36 ? 10 : static_cast<unsigned>(base);
    size_t length = 1;
    for (unsigned long rest = value; rest >= radix; rest /= radix)
        length++;
    text[length] = '\0';
    for (; length; value /= radix)
        text[--length] = "0123456789abcdefghijklmnopqrstuvwxyz"[value % radix];
    return text;
}

// Only base 10 has a sign. Other bases show the 32 bits that the target's long has.
char *ltoa(long value, char *text, int base) {
    if (value >= 0)
        return ultoa(static_cast<unsigned long>(value), text, base);
    if (base != 10)
        return ultoa(static_cast<uint32_t>(value), text, base);
    *text = '-';
    ultoa(0UL - static_cast<unsigned long>(value), text + 1, base);
    return text;
}

char *itoa(int value, char *text, int base) {
    return ltoa(value, text, base);
}

char *utoa(unsigned value, char *text, int base) {
    return ultoa(value, text, base);
}

char *dtostrf(double value, signed char width, unsigned char decimals, char *text) {
    sprintf(text, "%*.*f", width, decimals, value);
    return text;
}

long map(long value, long from_low, long from_high, long to_low, long to_high) {
    return to_low + (value - from_low) * (to_high - to_low) / (from_high - from_low);
}

long random(long below) {
    return below > 0 ? random() % below : 0;
}

long random(long from, long below) {
    return from + random(below - from);
}

void randomSeed(unsigned long seed) {
    srandom(static_cast<unsigned>(seed));
}
