# These tests link the shared libraries.
$(BUILD)/results/pipeline.tap $(BUILD)/results/memory.tap: $(LIBRARIES) $(BUILD)/support/chain

$(BUILD)/support/chain: $(BUILD)/obj/tests/support/chain.o $(ARCHIVE)
	@mkdir -p $(@D)
	$(COMPILE) $(LDFLAGS) -o $@ $^ $(LIBS)
