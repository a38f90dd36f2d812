# Tests, linters and the slow checks that run outside CI.

TESTS := $(BUILD)/tests
TEST_SOURCES := $(wildcard tb/support/*.c tb/*/*_test.c)
DRIVER_SOURCES := $(wildcard firmware/*.c) firmware/ports/sim_pins.c
# All but the library's constructor, which would make the tests a driver of `lcdsim run`.
IN_PROCESS := $(filter-out %/runtime.o %/attach.o,$(HOST_OBJECTS)) $(CORE)
MODEL_RTL := $(patsubst rtl/%,$(RTL)/%,$(shell cat rtl/hd44780_model.f))
REPLAY := $(BUILD)/replay/Vreplay_bench
SANITIZERS := -fsanitize=address,undefined -fno-sanitize-recover=all

.PHONY: test test-programs sanitize lint coverage mutate fuzz bench

test: all ## run the tests; ONLY=WORD picks those with it in their file or name
	@$(NEED) test icarus waves
	+@$(AGAIN) product test-programs
	@BUILD=$(BUILD) $(TESTS) $(ONLY)

test-programs: $(TESTS) $(REPLAY)
	@:

$(OBJ)/tb/%.o: OWN_FLAGS = -Itb -O0 -Wno-conversion
$(TESTS): $(call objects,$(TEST_SOURCES) $(DRIVER_SOURCES)) $(IN_PROCESS)
	@echo "  LINK     $@"
	@$(LINK) $^ -lcmocka $(LIBRARIES) -o $@

# Compiled here, because the makefile that Verilator writes refuses a path with a blank.
$(REPLAY): $(MODEL_RTL) tb/hdl/replay_bench.v
	@echo "  VERILATE tb/hdl/replay_bench.v"
	@rm -rf $(@D) && mkdir -p $(@D)
	@verilator --cc --main --timing -Wno-fatal -DUNIT=1us -DPS_PER_UNIT=1.0e6 $(VERILATOR_FLAGS) \
		--top-module replay_bench --Mdir $(@D) $^
	@cd $(@D) && printf '#include "%s"\n' V*.cpp verilated.cpp verilated_threads.cpp \
		verilated_timing.cpp $(VERILATOR_EXTRAS:%=%.cpp) > all.cpp
	@$(CXX) -std=c++20 -fcoroutines -w -DVL_TIME_CONTEXT $(VERILATED_FLAGS) $(@D)/all.cpp -lpthread -o $@

sanitize: ## run the tests under ASan and UBSan
	+@$(AGAIN) test BUILD=$(BUILD)/sanitize OPTIMISE=-O1 SANITIZE='$(SANITIZERS)'
