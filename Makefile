# Every cmd/NAME.c becomes build/bin/NAME. Everything in libcommon/ but cli/ is the library.

# `make setup GOAL...` installs what those goals need, and only then starts on them, even under -j.
ifneq ($(filter setup,$(MAKECMDGOALS)),)
GOALS := $(filter-out setup,$(MAKECMDGOALS))
.PHONY: setup $(GOALS)
setup:
	@.ci/setup $(GOALS)
	@$(if $(GOALS),$(MAKE) --no-print-directory $(GOALS))
$(GOALS): setup
	@:
else

VERSION := 0.1.0
BUILD ?= build$(SANITIZE:%=/%)

# SANITIZE=address or SANITIZE=thread builds, in a folder of its own, programs that check themselves.
SANITIZER_address := -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all -DLP_SEPARATE_BLOCKS
SANITIZER_thread := -fsanitize=thread
# clang objects to NULL + 0, the end of an empty list. gcc, which allows that, checks pointers for overflow.
SANITIZER_fuzzer := $(SANITIZER_address) -fsanitize=fuzzer-no-link -fno-sanitize=pointer-overflow
ifdef SANITIZE
CFLAGS ?= -Og -g1
endif
CFLAGS ?= -O2 -g
WARNINGS := -Wall -Wextra -Wshadow -Wstrict-prototypes -Wmissing-prototypes -Wvla -Wno-missing-field-initializers $(if $(WERROR),-Werror)
# Fused multiply-add rounds differently, and a seed must give the same bytes on every machine.
# Packing a point's x and y into one register stalls the search's loads, and costs it a tenth.
PROJECT_CFLAGS := -std=c11 -pthread -ffp-contract=off -fno-math-errno -fno-tree-slp-vectorize $(WARNINGS) $(SANITIZER_$(SANITIZE))
PROJECT_CPPFLAGS := -Ilibcommon -D_XOPEN_SOURCE=700 -DLP_VERSION='"$(VERSION)"'
LIBS := -Wl,--as-needed -lyaml -lplanarity -lpng -lexpat -lz -lm
COMPILE = $(CC) $(PROJECT_CPPFLAGS) $(CPPFLAGS) $(PROJECT_CFLAGS) $(CFLAGS)

CLI_SOURCES := $(wildcard libcommon/cli/*.c)
LIB_SOURCES := $(filter-out $(CLI_SOURCES) libcommon/ports/%,$(wildcard libcommon/*/*.c libcommon/*/*/*.c libcommon/*/*/*/*.c))
CMD_SOURCES := $(wildcard cmd/*.c)
PROGRAMS := $(CMD_SOURCES:cmd/%.c=$(BUILD)/bin/%)
OBJECTS := $(patsubst %.c,$(BUILD)/obj/%.o,$(LIB_SOURCES) $(CLI_SOURCES) $(CMD_SOURCES))
ARCHIVE := $(BUILD)/obj/libcommon.a

.PHONY: all demo clean
.SECONDARY:
all: $(PROGRAMS)

$(BUILD)/obj/%.o: %.c
	@mkdir -p $(@D)
	$(COMPILE) -MMD -MP -c -o $@ $<

$(ARCHIVE): $(patsubst %.c,$(BUILD)/obj/%.o,$(LIB_SOURCES) $(CLI_SOURCES))
	@rm -f $@
	$(AR) qcs $@ $^

$(BUILD)/bin/%: $(BUILD)/obj/cmd/%.o $(ARCHIVE)
	@mkdir -p $(@D)
	$(COMPILE) $(LDFLAGS) -o $@ $^ $(LIBS)

demo: private export PATH := $(abspath $(BUILD)/bin):$(PATH)
demo: private SHELL := /bin/bash
demo:
	@echo "Building the programs in $(BUILD)/bin"
	@$(MAKE) --silent --no-print-directory all
	@set -o pipefail; graph-embed examples/dungeon.yaml | chain-decompose | cspace-build | \
	    layout-anneal --seed 1 --count 4 | layout-validate | layout-render -o $(BUILD)/dungeon.svg
	@echo "The picture is $(abspath $(BUILD)/dungeon.svg)"

clean:
	rm -rf $(BUILD)

include $(wildcard libcommon/*.mk tests/*.mk)

-include $(OBJECTS:.o=.d)

endif
