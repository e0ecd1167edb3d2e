# The Godot add-on and the C# packages. levelpipe-engines(7) describes them.
# The systems whose native libraries they carry: linux, windows and macos.
FOR ?= linux
# A Godot 4, for the tests. DEBIAN_GODOT is fetched if it is the one given.
GODOT ?=
DEBIAN_GODOT := $(SOURCES)/godot/run
CONDA_DOTNET := $(abspath build/dotnet/lib/dotnet/dotnet)
DOTNET ?= $(or $(shell command -v dotnet),$(CONDA_DOTNET))
DOTNET_ENV = DOTNET=$(DOTNET) DOTNET_NOLOGO=1 DOTNET_CLI_TELEMETRY_OPTOUT=1 DOTNET_SYSTEM_GLOBALIZATION_INVARIANT=1 \
    DOTNET_CLI_WORKLOAD_UPDATE_NOTIFY_DISABLE=1 DOTNET_GENERATE_ASPNET_CERTIFICATE=0

.PHONY: godot csharp linux-others check-engines check-godot check-csharp lint-engines lint-godot lint-csharp

# Native libraries. They hold the libraries that we link, so that a player's machine needs none of those.
ENGINE_LIBRARY_linux = $(BUILD)/engines/lib$1.so
ENGINE_LIBRARY_windows = build/windows/engines/$1.dll
ENGINE_LIBRARY_macos = build/macos/engines/lib$1.dylib
engine_libraries = $(foreach system,$2,$(or $(call ENGINE_LIBRARY_$(system),$1),$(error FOR takes linux, windows and macos)))
ENGINE_NAMES := levelpipe_godot levelpipe_native
GODOT_OBJECT := $(BUILD)/obj/libcommon/ports/godot/extension.o
OBJECTS += $(GODOT_OBJECT)

$(BUILD)/obj/levelpipe_godot.names: $(GODOT_OBJECT)
	@echo lp_godot_enter >$@
$(BUILD)/obj/levelpipe_native.names: $(BUILD)/obj/levelpipe-full.exports
	@cp $< $@
ENGINE_INPUTS = -o $@ $(WANTED) $(if $(findstring godot,$*),$(GODOT_OBJECT)) $(ARCHIVE)

$(BUILD)/engines/lib%.so: $(BUILD)/obj/%.names $(ARCHIVE) | linux-others
	@mkdir -p $(@D)
	$(LINK_SHARED) $(LDFLAGS) -s -Wl,-z,defs $(ENGINE_INPUTS) build/linux-others/obj/libothers.a -lm

linux-others: other-sources
	@mkdir -p build/$@/obj
	+@$(call cross,$(CC),$(AR))

ifeq ($(PORT),linux-others)
port: $(OTHERS)
	@:
else ifneq ($(filter windows macos,$(PORT)),)
port: $(foreach name,$(ENGINE_NAMES),$(call engine_libraries,$(name),$(PORT)))

$(BUILD)/engines/%.dll: $(BUILD)/obj/%.names $(ARCHIVE)
	@mkdir -p $(@D)
	@{ echo LIBRARY $(@F); echo EXPORTS; cat $<; } >$<.def
	$(COMPILE) $(LDFLAGS) -shared $<.def $(ENGINE_INPUTS) $(LIBS)

$(BUILD)/engines/lib%.dylib: $(BUILD)/obj/%.names $(ARCHIVE)
	@mkdir -p $(@D)
	$(LINK_SHARED) $(LDFLAGS) $(ENGINE_INPUTS) $(LIBS)
endif

OTHER_SYSTEMS = $(filter windows macos,$(FOR))
ENGINE_LICENCES := $(BUILD)/engines/licences
$(ENGINE_LICENCES): LICENSE $(if $(filter windows,$(FOR)),always) | other-sources
	@rm -rf $@ && mkdir -p $@/licences && cp LICENSE $@
	@for source in $(OTHER_SOURCES); do cp $$source/debian/copyright $@/licences/$${source##*/}.txt || exit; done
	@$(if $(filter windows,$(FOR)),cp /usr/share/doc/mingw-w64-common/copyright $@/licences/mingw-w64.txt)

engine_parts = $(call engine_libraries,$1,$(filter-out $(OTHER_SYSTEMS),$(FOR))) $(OTHER_SYSTEMS) $(ENGINE_LICENCES)

# Godot.
godot: $(call engine_parts,levelpipe_godot)
	@$(call require,zip,apt-get install zip)
	libcommon/ports/godot/pack $(BUILD)/godot $(VERSION) $(ENGINE_LICENCES) $(call engine_libraries,levelpipe_godot,$(FOR))

$(DEBIAN_GODOT):
	$(FETCH) closure sid $(@D) godot
	install libcommon/ports/godot/run-unpacked $@

GODOT_RESULTS := $(BUILD)/results/engines/godot.tap
GODOT_ENV = GODOT=$(if $(findstring /,$(GODOT)),$(abspath $(GODOT)),$(GODOT))
$(GODOT_RESULTS): tests/engines/godot.bats $(PROGRAMS) godot $(filter $(DEBIAN_GODOT),$(GODOT))
	@$(GODOT_ENV) $(RECORD) bats --tap --print-output-on-failure $<

lint-godot: godot $(filter $(DEBIAN_GODOT),$(GODOT))
	@$(if $(GODOT),$(GODOT_ENV) tests/engines/godot/lint $(BUILD)/godot/demo,echo "GDScript is not linted: that needs GODOT=")

# C#.
$(CONDA_DOTNET):
	@$(call require,micromamba,or give DOTNET= the dotnet of a .NET 8 SDK)
	micromamba create -y -q -p $(abspath build/dotnet) -c conda-forge dotnet-sdk=8

csharp: $(call engine_parts,levelpipe_native) $(filter $(CONDA_DOTNET),$(DOTNET))
	$(DOTNET_ENV) libcommon/ports/csharp/pack $(BUILD)/csharp $(VERSION) $(ENGINE_LICENCES) \
	    $(call engine_libraries,levelpipe_native,$(FOR))

CSHARP_RESULTS := $(BUILD)/results/engines/csharp.tap
$(CSHARP_RESULTS): tests/engines/csharp.bats $(PROGRAMS) csharp
	@$(call require,mono,apt-get install mono-devel)
	@$(DOTNET_ENV) $(RECORD) bats --tap --print-output-on-failure $<

lint-csharp: csharp
	@$(DOTNET_ENV) tests/engines/csharp/lint $(BUILD)/csharp

check-godot: $(GODOT_RESULTS)
check-csharp: $(CSHARP_RESULTS)
check-engines: $(GODOT_RESULTS) $(CSHARP_RESULTS)
check-godot check-csharp check-engines:
	@tests/tap count $^

lint-engines: lint-godot lint-csharp
