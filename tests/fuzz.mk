# `make fuzz` runs each tests/fuzz/NAME_fuzz.c under libFuzzer, ASan and UBSan; ONLY="NAME..." chooses some.
# What it learns stays in build/fuzzer/corpus, and an input that stops it in build/fuzzer/found.
FUZZ_SECONDS ?= 300
FUZZ_SOURCES := $(wildcard tests/fuzz/*_fuzz.c)
FUZZ_GOALS := $(addprefix fuzz-,$(or $(ONLY),$(FUZZ_SOURCES:tests/fuzz/%_fuzz.c=%)))
FUZZ_SUPPORT := $(BUILD)/obj/tests/fuzz/mutate.o $(BUILD)/obj/tests/unit/support/trees.o
OBJECTS += $(FUZZ_SUPPORT) $(FUZZ_SOURCES:%.c=$(BUILD)/obj/%.o)

.PHONY: fuzz
fuzz:
	@$(MAKE) --no-print-directory SANITIZE=fuzzer CC=clang CFLAGS='-O1 -g1' $(FUZZ_GOALS)

$(BUILD)/fuzz/%: $(BUILD)/obj/tests/fuzz/%_fuzz.o $(FUZZ_SUPPORT) $(ARCHIVE)
	@mkdir -p $(@D)
	$(COMPILE) -fsanitize=fuzzer $(LDFLAGS) -o $@ $^ $(LIBS)

fuzz-%: $(BUILD)/fuzz/% $(BUILD)/bin/layout-anneal
	PATH="$(abspath $(BUILD)/bin):$$PATH" tests/fuzz/seeds $* $(BUILD)/corpus/$*
	@mkdir -p $(BUILD)/found
	$< -max_total_time=$(FUZZ_SECONDS) -max_len=8192 -timeout=20 -verbosity=0 -print_funcs=0 -print_final_stats=1 \
	    -artifact_prefix=$(BUILD)/found/$*- $(BUILD)/corpus/$*
