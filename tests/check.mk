# Each tests/unit/NAME_test.c is a cmocka program; each tests/NAME.bats tests the programs, and each
# tests/external/NAME.bats needs other people's programs too. `make check ONLY="NAME..."` runs some of them.
UNIT_SOURCES := $(wildcard tests/unit/*_test.c)
UNIT_SUPPORT := $(patsubst %.c,$(BUILD)/obj/%.o,$(wildcard tests/unit/support/*.c))
OBJECTS += $(UNIT_SUPPORT) $(UNIT_SOURCES:%.c=$(BUILD)/obj/%.o)

TEST_FILES := $(UNIT_SOURCES) $(wildcard tests/*.bats)
# ThreadSanitizer runs the Bats tests with "thread" in their names, and the unit tests that start threads.
ifeq ($(SANITIZE),thread)
TEST_FILES := $(shell grep -lE '^@test.*thread|\.jobs|pthread_create' $(TEST_FILES) </dev/null)
BATS_FLAGS := --filter thread
endif
chosen = $(if $(ONLY),$(filter $(foreach name,$(ONLY),%/$(name).bats %/$(name)_test.c),$1),$1)
results_of = $(patsubst tests/%,$(BUILD)/results/%.tap,$(basename $(call chosen,$1)))

# A test that calls make must not inherit this call's settings. A sanitizer's finding has a status of its
# own, so that no test takes it for the answer no.
RECORD = env -u MAKEFLAGS -u MAKELEVEL -u SANITIZE -u BUILD -u ONLY CMOCKA_MESSAGE_OUTPUT=TAP \
    LEVELPIPE_BIN=$(abspath $(BUILD)/bin) LEVELPIPE_SANITIZER=$(SANITIZE) \
    ASAN_OPTIONS=exitcode=99:allocator_may_return_null=1 UBSAN_OPTIONS=exitcode=99:print_stacktrace=1 \
    TSAN_OPTIONS=exitcode=99 tests/tap record $@

$(BUILD)/unit/%: $(BUILD)/obj/tests/unit/%.o $(UNIT_SUPPORT) $(ARCHIVE)
	@mkdir -p $(@D)
	$(COMPILE) $(LDFLAGS) -o $@ $^ $(LIBS) -lcmocka

$(BUILD)/results/unit/%.tap: $(BUILD)/unit/% always
	@$(RECORD) $<

$(BUILD)/results/%.tap: tests/%.bats $(PROGRAMS) always
	@$(RECORD) bats $(BATS_FLAGS) --tap --print-output-on-failure $<

# Debian has no package of Khronos's validator.
GLTF_VALIDATOR := build/npm/node_modules/gltf-validator
$(BUILD)/results/external/render-3d.tap: | $(GLTF_VALIDATOR)
$(GLTF_VALIDATOR):
	npm install --prefix build/npm --no-save --no-audit --no-fund --ignore-scripts --loglevel error \
	    gltf-validator@2.0.0-dev.3.10

SCHEMA_WRITER := $(BUILD)/support/schema
OBJECTS += $(BUILD)/obj/tests/support/schema.o
$(BUILD)/results/tables.tap: $(SCHEMA_WRITER)
$(SCHEMA_WRITER): $(BUILD)/obj/tests/support/schema.o $(ARCHIVE)
	@mkdir -p $(@D)
	$(COMPILE) $(LDFLAGS) -o $@ $^ $(LIBS)

.PHONY: check check-external renew-seeds renew-schema always
check: $(call results_of,$(TEST_FILES))
	@tests/tap count $(filter %.tap,$^)

check-external: $(call results_of,$(wildcard tests/external/*.bats))
	@tests/tap count $(filter %.tap,$^)

renew-schema: $(SCHEMA_WRITER)
	$< >libcommon/install/level.schema.json

renew-seeds: $(PROGRAMS)
	PATH="$(abspath $(BUILD)/bin):$$PATH" tests/seeds >$(BUILD)/seeds.txt
	cp $(BUILD)/seeds.txt tests/seeds.txt
