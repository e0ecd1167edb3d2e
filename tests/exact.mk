# `make bench-exact` sets the search against brute force on 4,000 small levels, or on SEEDS of them.
OBJECTS += $(BUILD)/obj/tests/bench/small_levels.o

$(BUILD)/bench/small_levels: $(BUILD)/obj/tests/bench/small_levels.o $(UNIT_SUPPORT) $(ARCHIVE)
	@mkdir -p $(@D)
	$(COMPILE) $(LDFLAGS) -o $@ $^ $(LIBS) -lcmocka

.PHONY: bench-exact
bench-exact: $(BUILD)/bench/small_levels
	@$< $(SEEDS)
