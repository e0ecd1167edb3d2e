# Builds for other systems, each in a folder of its own under build/. levelpipe-ports(7) describes them.
# A port's goal calls make again with PORT set. The libraries that we link are compiled from Debian's sources.
SOURCES := build/sources
FETCH := libcommon/ports/cross/fetch-debian
ZIG ?= $(or $(shell command -v zig),$(abspath build/zig/bin/zig))
MACOS_CPU ?= aarch64
# Such as ccache.
CROSS_LAUNCHER ?=
CROSS_CFLAGS ?= -O2

# Usage: $(call require,COMMAND...,WHAT INSTALLS THEM)
require = for tool in $1; do command -v $$tool >/dev/null || \
    { echo "make $@ needs $$tool: $2" >&2; exit 2; }; done
cross = $(MAKE) --no-print-directory PORT=$@ BUILD=build/$@ CFLAGS="$(CROSS_CFLAGS)" CC="$(CROSS_LAUNCHER) $1" AR="$2" port
OTHER_SOURCES := $(addprefix $(SOURCES)/,libyaml edge-addition-planarity-suite zlib libpng1.6 expat)

.PHONY: windows arm64 macos planarity5 port other-sources
other-sources: $(SOURCES)/include

$(OTHER_SOURCES):
	@$(call require,dpkg-source,apt-get install dpkg-dev)
	$(FETCH) source '' $@ $(@F)

# What their own configure scripts would have written.
$(SOURCES)/include: | $(OTHER_SOURCES)
	@rm -rf $@.new && mkdir $@.new
	@ln -s ../edge-addition-planarity-suite/c $@.new/planarity
	@cp $(SOURCES)/libyaml/include/yaml.h $(SOURCES)/zlib/z*.h $(SOURCES)/libpng1.6/png.h $(SOURCES)/libpng1.6/pngconf.h \
	    $(SOURCES)/expat/expat/lib/expat*.h $@.new
	@sed '/PNG_ZLIB_VERNUM/d' $(SOURCES)/libpng1.6/scripts/pnglibconf.h.prebuilt >$@.new/pnglibconf.h
	@printf '#define %s\n' 'BYTEORDER 1234' 'XML_CONTEXT_BYTES 1024' 'XML_DTD 1' 'XML_GE 1' 'XML_NS 1' >$@.new/expat_config.h
	@printf '#ifndef _WIN32\n#define XML_DEV_URANDOM 1\n#endif\n' >>$@.new/expat_config.h
	@printf '#define YAML_VERSION_%s\n' 'MAJOR 0' 'MINOR 2' 'PATCH 5' 'STRING "0.2.5"' >$@.new/yaml_version.h
	@mv $@.new $@

windows: other-sources
	@$(call require,x86_64-w64-mingw32-gcc-posix zip,apt-get install gcc-mingw-w64-x86-64-posix zip)
	+@$(call cross,x86_64-w64-mingw32-gcc-posix,x86_64-w64-mingw32-ar)

arm64: other-sources
	@$(call require,aarch64-linux-gnu-gcc,apt-get install gcc-aarch64-linux-gnu libc6-dev-arm64-cross)
	+@$(call cross,aarch64-linux-gnu-gcc,aarch64-linux-gnu-ar)

macos: other-sources
	@$(call require,$(ZIG),micromamba create -p $(abspath build/zig) -c conda-forge zig)
	+@$(call cross,$(ZIG) cc -target $(MACOS_CPU)-macos,$(ZIG) ar)

PLANARITY5 := $(abspath $(SOURCES))/planarity5
PLANARITY5_LIB = $(PLANARITY5)/usr/lib/$(shell $(CC) -print-multiarch)
$(PLANARITY5):
	$(FETCH) binary sid $@ libplanarity-dev libplanarity4

# One file knows libplanarity, so the other objects are those of this machine.
planarity5: $(ARCHIVE) $(CMD_SOURCES:%.c=$(BUILD)/obj/%.o) | $(PLANARITY5)
	@mkdir -p build/$@/bin
	$(COMPILE) -isystem $(PLANARITY5)/usr/include -c -o build/$@/planarity.o libcommon/graph/planarity.c
	for name in $(notdir $(PROGRAMS)); do $(COMPILE) $(LDFLAGS) -o build/$@/bin/$$name $(BUILD)/obj/cmd/$$name.o \
	    build/$@/planarity.o $(ARCHIVE) -L$(PLANARITY5_LIB) -Wl,-rpath,$(PLANARITY5_LIB) $(LIBS) || exit; done

# `make check-ports PORTS=...` chooses the systems whose bytes are compared with this machine's.
PORTS ?= arm64 windows web
port_results = $(1:%=$(BUILD)/results/ports/%.tap)
$(call port_results,windows): windows | wine
$(call port_results,macos): macos
SAME_BYTES := $(call port_results,$(addprefix same-bytes/,rest $(notdir $(wildcard examples/*.yaml examples/*.json))))
$(SAME_BYTES): $(call port_results,same-bytes/%): $(PROGRAMS) $(PORTS:web=npm) always | \
    $(if $(filter windows,$(PORTS)),wine) $(if $(filter arm64,$(PORTS)),qemu)
	@PORTS='$(PORTS)' EXAMPLE=$* $(RECORD) bats --tap --print-output-on-failure \
	    --filter '$(if $(filter rest,$*),the rest,one example)' tests/ports/same-bytes.bats

.PHONY: wine qemu check-ports check-windows check-arm64 check-macos check-planarity5
wine:
	@$(call require,wine unzip,apt-get install wine wine64 unzip)
qemu:
	@$(call require,qemu-aarch64,apt-get install qemu-user)

check-ports: $(SAME_BYTES) $(call port_results,$(filter windows,$(PORTS)))
check-macos: $(call port_results,macos)
check-ports check-macos:
	@tests/tap count $^

check-windows check-arm64:
	+@$(MAKE) --no-print-directory check-ports PORTS=$(@:check-%=%)

check-planarity5: planarity5
	LEVELPIPE_BIN=$(abspath build/planarity5/bin) bats tests/stages.bats tests/diagnosis.bats tests/seeds.bats

ifdef PORT
.DELETE_ON_ERROR:
OTHER_C := $(addprefix $(SOURCES)/,$(addprefix libyaml/src/,api.c reader.c scanner.c parser.c) \
    $(addprefix zlib/,adler32.c compress.c crc32.c deflate.c inffast.c inflate.c inftrees.c trees.c uncompr.c zutil.c) \
    $(addprefix expat/expat/lib/,xmlparse.c xmlrole.c xmltok.c)) \
    $(filter-out %/pngtest.c,$(wildcard $(SOURCES)/libpng1.6/png*.c)) \
    $(wildcard $(addprefix $(SOURCES)/edge-addition-planarity-suite/c/,graph*.c listcoll.c stack.c strbuf.c))
OTHERS := $(BUILD)/obj/libothers.a
OTHER_FLAGS := -isystem $(SOURCES)/include -DYAML_DECLARE_STATIC -DXML_STATIC
PROJECT_CPPFLAGS += $(OTHER_FLAGS)
LIBS := $(OTHERS) -lm

$(BUILD)/others/%.o: $(SOURCES)/%.c
	@mkdir -p $(@D)
	$(CC) $(OTHER_FLAGS) -include yaml_version.h -DPNG_ARM_NEON_OPT=0 $(or $(OTHER_OPTIMISATION),-O2) -w -fPIC -ffp-contract=off -c -o $@ $<

$(OTHERS): $(OTHER_C:$(SOURCES)/%.c=$(BUILD)/others/%.o)
	@rm -f $@
	$(AR) qcs $@ $^

$(ARCHIVE): | $(OTHERS)
endif

ifeq ($(PORT),arm64)
LDFLAGS += -static
port: $(PROGRAMS)
endif

ifeq ($(PORT),macos)
# Old zlib and libpng take TARGET_OS_MAC for the classic Mac OS.
OTHER_FLAGS += -fno-define-target-os-macros
port: all
endif

ifeq ($(PORT),windows)
# MinGW's printf takes C99's formats, but the compiler would check them against Microsoft's.
PROJECT_CFLAGS += -Wno-format
PROJECT_CPPFLAGS += -D__USE_MINGW_ANSI_STDIO -DWIN32_LEAN_AND_MEAN -D_WIN32_WINNT=0x0601
LDFLAGS += -static -s -Wl,--no-insert-timestamp
DLL := $(BUILD)/bin/levelpipe.dll
PACKAGE := levelpipe-$(VERSION)-windows-x64

$(DLL): $(BUILD)/obj/levelpipe-full.exports $(ARCHIVE)
	@mkdir -p $(@D) $(BUILD)/lib
	@{ echo LIBRARY $(@F); echo EXPORTS; cat $<; } >$(BUILD)/lib/levelpipe.def
	$(COMPILE) $(LDFLAGS) -shared -o $@ $(BUILD)/lib/levelpipe.def $(WANTED) $(ARCHIVE) $(LIBS) \
	    -Wl,--out-implib,$(BUILD)/lib/levelpipe.lib

# The programs share the DLL, and have as much stack as on Linux.
$(BUILD)/bin/%.exe: $(BUILD)/obj/cmd/%.o $(CLI_SOURCES:%.c=$(BUILD)/obj/%.o) $(DLL)
	$(COMPILE) $(LDFLAGS) -Wl,--stack,8388608 -o $@ $(filter %.o,$^) $(BUILD)/lib/levelpipe.lib $(ARCHIVE)

port: $(BUILD)/$(PACKAGE).zip
$(BUILD)/$(PACKAGE).zip: $(PROGRAMS:=.exe) $(wildcard man/* examples/*.* libcommon/levelpipe*.h)
	@$(call require,mandoc,apt-get install mandoc)
	libcommon/ports/cross/pack-windows $(BUILD) $(PACKAGE) $(OTHER_SOURCES)
endif
