# The npm package and the playground, which levelpipe-web(7) describes.
# Each is copied to build/web and built there, so that no node_modules lands among the sources.
WEB := build/web
WEB_SOURCE_package := libcommon/ports/wasm
WEB_SOURCE_playground := examples/playground
NPM := npm --no-audit --no-fund --ignore-scripts --loglevel error
NPM_PACKAGE := build/levelpipe-$(VERSION).tgz
PLAYGROUND := build/playground/index.html
WEB_TOOLS := $(WEB)/package/node_modules/.bin
WASM_CC ?= emcc
WASM_FILES := $(foreach name,core full,build/wasm/lib/$(name).js build/wasm/lib/$(name).wasm)

.PHONY: wasm npm playground check-web lint-web format-web
wasm: other-sources
	@$(call require,emcc,apt-get install emscripten)
	+@$(call cross,$(WASM_CC),emar)
$(WASM_FILES): $(if $(PORT),,wasm ;)

npm: $(NPM_PACKAGE)
	@echo "The package is $(abspath $<)"

playground: $(PLAYGROUND)
	@echo "Open $(abspath $<)"

.SECONDEXPANSION:
$(WEB)/%.installed: $$(WEB_SOURCE_$$*)/package-lock.json
	@$(call require,node npm,apt-get install nodejs npm)
	@mkdir -p $(WEB)/$* && cp $< $(<D)/package.json $(WEB)/$*
	cd $(WEB)/$* && $(NPM) ci
	@touch $@

$(WEB)/%.copied: $$(shell find $$(WEB_SOURCE_$$*) -name node_modules -prune -o -print) $(WEB)/%.installed
	@rm -rf $(WEB)/$*/src && cp -R $(WEB_SOURCE_$*)/. $(WEB)/$*
	@touch $@

# The playground and the tests import it by its name.
$(WEB)/package.compiled: $(WEB)/package.copied libcommon/install/level.schema.json
	@rm -rf $(WEB)/package/dist/*.*
	$(WEB_TOOLS)/tsc --project $(WEB)/package
	@cp libcommon/install/level.schema.json LICENSE $(WEB)/package
	@mkdir -p $(WEB)/node_modules && ln -sfn ../package $(WEB)/node_modules/levelpipe
	@touch $@

$(NPM_PACKAGE): $(WEB)/package.compiled $(WASM_FILES)
	@mkdir -p $(WEB)/package/dist/wasm $(WEB)/package/licences
	@cp $(WASM_FILES) $(WEB)/package/dist/wasm
	@for source in $(OTHER_SOURCES); do cp $$source/debian/copyright $(WEB)/package/licences/$${source##*/}.txt || exit; done
	@cp /usr/share/doc/emscripten/copyright $(WEB)/package/licences/emscripten.txt
	cd $(WEB)/package && $(NPM) pkg set version=$(VERSION) && $(NPM) pack --pack-destination $(abspath $(@D)) >/dev/null

$(PLAYGROUND): $(NPM_PACKAGE) $(WEB)/playground.copied $(wildcard examples/*.yaml)
	cd $(WEB)/playground && node build.mjs $(abspath examples) $(abspath $(@D))

WEB_LINTED := $(abspath $(WEB_SOURCE_package) $(WEB_SOURCE_playground) tests/web)
BIOME := cd $(WEB_SOURCE_package) && $(abspath $(WEB_TOOLS))/biome check --error-on-warnings
lint-web: $(WEB)/package.compiled $(WEB)/playground.copied
	$(BIOME) $(WEB_LINTED)
	$(WEB_TOOLS)/tsc --project $(WEB)/playground

format-web: $(WEB)/package.installed
	$(BIOME) --write $(WEB_LINTED)

$(BUILD)/results/web/package.tap: $(NPM_PACKAGE) $(PROGRAMS)
$(BUILD)/results/web/playground.tap: $(PLAYGROUND)
$(BUILD)/results/web/%.tap: tests/web/%.test.mjs always
	@NPM_PACKAGE=$(abspath $(NPM_PACKAGE)) $(RECORD) node --test-reporter=tap $<

check-web: $(patsubst %,$(BUILD)/results/web/%.tap,$(or $(ONLY),package playground))
	@tests/tap count $^

bench-wasm: $(NPM_PACKAGE)

ifeq ($(PORT),wasm)
PROJECT_CFLAGS := $(filter-out -pthread -fPIC -fno-semantic-interposition,$(PROJECT_CFLAGS))
# Debian's Emscripten looks there for its own scripts' modules.
export NODE_PATH := /usr/share/nodejs
# The package fetches or reads the WebAssembly itself, so that one script serves Node, pages and workers.
WASM_SETTINGS := MODULARIZE EXPORT_ES6 USE_ES6_IMPORT_META=0 ENVIRONMENT=web WASM_BIGINT DYNAMIC_EXECUTION=0 \
    ALLOW_MEMORY_GROWTH ALLOW_TABLE_GROWTH MALLOC=emmalloc TOTAL_STACK=8MB INITIAL_MEMORY=32MB \
    INCOMING_MODULE_JS_API=instantiateWasm EXPORTED_RUNTIME_METHODS=addFunction,removeFunction

# The core must stay small, so most code is optimised as a whole, for size. The code that the search spends its time
# in is left out of that, which would make it three times as slow.
WASM_FEATURES := -msign-ext -mnontrapping-fptoint -mbulk-memory
WASM_HOT := geometry/% method/place/aim/% method/place/board/% method/place/fit/% base/text.o syntax/emit.o \
    document/layout_write.o
override CFLAGS = $(WASM_FEATURES) $(if $(filter $(addprefix $(BUILD)/obj/libcommon/,$(WASM_HOT)),$@), \
    -O2 -msimd128 -fno-vectorize -fno-unroll-loops,-Oz -flto)
OTHER_OPTIMISATION := $(WASM_FEATURES) -Oz -flto

$(BUILD)/obj/core.exports: $(BUILD)/obj/levelpipe.exports
	grep -v -e ^lp_filter_ -e ^lp_pipeline_ -e ^lp_layout_read -e ^lp_layout_write $< >$@

port: $(WASM_FILES)
$(BUILD)/lib/core.js: $(BUILD)/obj/core.exports
$(BUILD)/lib/core.js: WASM_SETTINGS += FILESYSTEM=0 BINARYEN_EXTRA_PASSES=--flatten,--rereloop,-Oz,-Oz
$(BUILD)/lib/full.js: $(BUILD)/obj/levelpipe-full.exports
$(BUILD)/lib/%.js: $(ARCHIVE) libcommon/web.mk
	@mkdir -p $(@D)
	emcc -Oz --no-entry $(WASM_SETTINGS:%=-s%) -o $@ $(ARCHIVE) $(LIBS) \
	    -sEXPORTED_FUNCTIONS=$$(sed 's/.*/_&,/' $(filter %.exports,$^) | tr -d '\n')_malloc,_free
$(BUILD)/lib/%.wasm: $(BUILD)/lib/%.js ;
endif
