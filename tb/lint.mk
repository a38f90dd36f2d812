# Formatting, clang-tidy, Verilator's lint, and the compiler's warnings as errors.

CODE_FILES := $(shell find csim firmware tb -name '*.[ch]' -o -name '*.cpp' -o -name '*.ino')
# No source of ours includes the libraries that come with a board.
BOARD_LIBRARIES := $(patsubst %,csim/platform/arduino/include/%.h,Esp Preferences SD Servo WebServer \
	ESPAsyncWebServer BluetoothSerial lcdsim_ticker)
TIDY := $(addprefix tidy/,$(filter %.c %.cpp,$(CODE_FILES)) $(BOARD_LIBRARIES))
# Registers have initial values on purpose, and a bench need not look at the glass. Version 5.020
# takes a task's own variables for registers.
known_warning = $(shell verilator $(1) --version >/dev/null 2>&1 && echo $(1))
VERILOG_LINT = verilator --lint-only -Wall $(call known_warning,-Wno-PROCASSINIT) \
	$(call known_warning,-Wno-UNUSEDLOOP) $(if $(filter 5.020,$(VERILATOR_VERSION)),-Wno-BLKSEQ)

.PHONY: lint lint-verilog lint-format lint-firmware format $(TIDY)

lint: ## run the linters, and compile with warnings as errors
	@$(NEED) build test lint icarus
	+@$(AGAIN) BUILD=$(BUILD)/lint WERROR=-Werror product
	+@$(AGAIN) BUILD=$(BUILD)/lint lint-verilog lint-format lint-firmware $(TIDY)

format: ## format the C and C++ in place
	@$(NEED) lint
	clang-format -i $(CODE_FILES)

lint-format:
	@clang-format --dry-run --Werror $(CODE_FILES)

lint-firmware:
	@$(CC) -std=c99 -pedantic $(WARNINGS) -Werror -Icsim/include -fsyntax-only \
		$(filter-out %/avr.c,$(filter firmware/%.c,$(CODE_FILES)))
	@avr-gcc -std=c99 -pedantic $(WARNINGS) -Werror $(AVR_FLAGS) -fsyntax-only firmware/ports/avr.c

lint-verilog:
	$(VERILOG_LINT) --top-module lcdsim_board $(BOARD_RTL)
	$(VERILOG_LINT) --top-module lcdsim_backpack $(BOARD_RTL)
	$(VERILOG_LINT) --timing --top-module lcd_controller_bench -f rtl/hd44780_model.f rtl/examples/*.v
	$(VERILOG_LINT) --timing --top-module replay_bench -f rtl/hd44780_model.f tb/hdl/replay_bench.v
	$(VERILOG_LINT) --timing --top-module icarus_bench -f rtl/hd44780_model.f tb/bench/icarus_bench.v
	$(VERILOG_LINT) --timing --top-module core_bench -f rtl/hd44780_model.f tb/released/0.1.0/core_bench.v
	$(VERILOG_LINT) tb/bench/bare.v
	$(VERILOG_LINT) rtl/examples/ticker.v rtl/examples/lcd_controller.v
	$(VERILOG_LINT) tb/hdl/poller.v
	$(VERILOG_LINT) tb/hdl/i2c_writer.v
	$(VERILOG_LINT) tb/hdl/lcdsim_top.v
	iverilog -g2012 -t null $(BOARD_RTL)

AVR_FLAGS := -mmcu=atmega16 -Os -DF_CPU=8000000UL
$(foreach platform,$(PLATFORMS),$(eval tidy/csim/platform/$(platform)/% tidy/tb/platforms/$(platform)_%: \
	TIDY_FLAGS = $(call platform_flags,$(platform))))
tidy/csim/platform/arduino/include/lcdsim_ticker.h: TIDY_FLAGS += -DESP8266
tidy/csim/platform/arduino/include/Esp.h: TIDY_FLAGS += $(call platform_flags,esp-idf)
tidy/csim/avr/% tidy/tb/bench/simavr_%: TIDY_FLAGS = $(SIMAVR_FLAGS)
tidy/csim/model/verilated.cpp: TIDY_FLAGS = $(VERILATED_FLAGS)
tidy/firmware/ports/avr.c: TIDY_FLAGS = --target=avr $(AVR_FLAGS) \
	-isystem $(dir $(realpath $(shell avr-gcc -print-file-name=libc.a)))../include -w
tidy/csim/hdl/harness/%: TIDY_FLAGS = -isystem $(BUILD)/design $(VERILATED_FLAGS)
tidy/csim/hdl/harness/harness.cpp: $(BUILD)/design/Vdesign.h
$(BUILD)/design/Vdesign.h: tb/hdl/lcdsim_top.v
	@verilator --cc --prefix Vdesign --Mdir $(@D) $<
tidy/tb/examples/% tidy/tb/released/0%: TIDY_FLAGS = -Ifirmware
tidy/tb/bench/bare.cpp: TIDY_FLAGS = -isystem $(BUILD)/bare $(VERILATED_FLAGS)
tidy/tb/bench/bare.cpp: $(BUILD)/bare/Vbare
tidy/tb/bench/ticker.cpp: TIDY_FLAGS = -isystem $(BUILD)/ticker $(VERILATED_FLAGS)
tidy/tb/bench/ticker.cpp: $(BUILD)/ticker/Vticker.h
$(BUILD)/ticker/Vticker.h: rtl/examples/ticker.v rtl/examples/lcd_controller.v
	@verilator --cc --Mdir $(@D) $^

$(TIDY): tidy/%:
	@echo "  TIDY     $*"
	@found=$$(clang-tidy --quiet $* -- $(if $(filter %.c,$*),-std=c11,-xc++ -std=c++17) $(PREPROCESS) -Itb \
		$(TIDY_FLAGS) 2>&1) || { echo "$$found"; exit 1; }
