/* I2C through pigpio's daemon, which is never contacted. The calls for pins are left out: each
 * takes a round trip on a socket, for which there is no least time. */
#ifndef LCDSIM_PIGPIOD_IF2_H
#define LCDSIM_PIGPIOD_IF2_H

#include <pigpio.h>

#define pigpio_start(address, port) 0
#define pigpio_stop(pi) ((void)(pi))
#define i2c_open(pi, ...) i2cOpen(__VA_ARGS__)
#define i2c_close(pi, handle) i2cClose(handle)
#define i2c_write_byte(pi, ...) i2cWriteByte(__VA_ARGS__)
#define i2c_read_byte(pi, handle) i2cReadByte(handle)
#define i2c_write_byte_data(pi, ...) i2cWriteByteData(__VA_ARGS__)
#define i2c_read_byte_data(pi, ...) i2cReadByteData(__VA_ARGS__)
#define i2c_write_device(pi, ...) i2cWriteDevice(__VA_ARGS__)
#define i2c_read_device(pi, ...) i2cReadDevice(__VA_ARGS__)

#endif
