Makefile
MCU = atmega8
F_CPU := 8e6
ifdef A
CFLAGS += -DB=1
endif
CFLAGS = -DWIDE -D ROWS=4
RATE = 9600
CFLAGS += -DBAUD=$(RATE)UL
