// Stands for those headers of an ESP8266's SDK that libraries include but hardly use.
#ifndef ESP8266
#error                                                                                             \
    "version.h, mem.h, os_type.h, user_interface.h or ets_sys.h is missing; add yours, or give --mcu esp8266 for its SDK's"
#endif

#include <Arduino.h>
