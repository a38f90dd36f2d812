/* What the examples need of a board. Link one of the files beside this one. */
#ifndef PORT_H
#define PORT_H

#include "../hd44780.h"

enum { PORT_EIGHT_BIT = 1, PORT_TIMED = 2 };

/* `mode` is a set of these flags. A port ignores a width that it cannot give. */
void port_connect(struct hd44780_bus *bus, unsigned mode);

#endif
