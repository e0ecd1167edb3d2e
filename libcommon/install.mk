# liblevelpipe, and `make install`, `uninstall` and `dist`.
PREFIX ?= /usr/local
BINDIR ?= $(PREFIX)/bin
LIBDIR ?= $(PREFIX)/lib
INCLUDEDIR ?= $(PREFIX)/include
DATADIR ?= $(PREFIX)/share
MANDIR ?= $(DATADIR)/man
DISTDIR ?= .
OBJCOPY ?= objcopy

# One set of objects serves the programs and both libraries.
ifneq ($(findstring -apple-,$(shell $(CC) -dumpmachine))$(filter macos,$(PORT)),)
PROJECT_CPPFLAGS += -D_DARWIN_C_SOURCE
LIBS := $(subst --as-needed,-dead_strip_dylibs,$(LIBS))
shared = lib$1$(2:%=.%).dylib
LINK_SHARED = sed 's/^/_/' $< >$<.list && $(COMPILE) -dynamiclib \
    -Wl,-install_name,@rpath/$(call shared,$*,$(ABI)) $(if $(PORT),,$(ONLY_EXPORTS))
# Zig's linker, which the cross build uses, lacks this.
ONLY_EXPORTS = -Wl,-exported_symbols_list,$<.list
# Apple's tools have no objcopy, so the inner names stay visible.
MAKE_STATIC = cp $(ARCHIVE) $@
WANTED = $$(sed 's/^/-Wl,-u,_/' $<)
else
PROJECT_CFLAGS += -fPIC -fno-semantic-interposition
shared = lib$1.so$(2:%=.%)
LINK_SHARED = { echo '{ global:'; sed 's/$$/;/' $<; echo 'local: *; };'; } >$<.map && $(COMPILE) -shared \
    -Wl,-soname,$(call shared,$*,$(ABI)),--version-script=$<.map
MAKE_STATIC = $(CC) -r -nostdlib -o $<.o $(WANTED) $(ARCHIVE) && $(OBJCOPY) --keep-global-symbols=$< $<.o && $(AR) qcs $@ $<.o
WANTED = $$(sed 's/^/-Wl,-u,/' $<)
endif
# The number changes only if a program linked with an earlier release would break.
ABI := 0
# liblevelpipe has what generating needs, and liblevelpipe-full has that and all the rest.
LIBRARY_NAMES := levelpipe levelpipe-full
HEADERS := $(wildcard libcommon/levelpipe*.h)
LIBRARIES := $(foreach name,$(LIBRARY_NAMES),$(BUILD)/lib/lib$(name).a $(BUILD)/lib/$(call shared,$(name),$(VERSION)))

.PHONY: install uninstall dist
all: $(LIBRARIES)

# The inner names start with lp_ too, so the headers' own functions are the list of what to link and export.
$(BUILD)/obj/levelpipe.exports: libcommon/levelpipe.h
$(BUILD)/obj/levelpipe-full.exports: $(HEADERS)
$(BUILD)/obj/%.exports:
	@mkdir -p $(@D)
	sed -n '/^typedef/d; s/^[a-z].*[ *]\(lp_[a-z_]*\)(.*/\1/p' $^ >$@

$(BUILD)/lib/lib%.a: $(BUILD)/obj/%.exports $(ARCHIVE)
	@mkdir -p $(@D)
	@rm -f $@
	$(MAKE_STATIC)

$(BUILD)/lib/$(call shared,%,$(VERSION)): $(BUILD)/obj/%.exports $(ARCHIVE)
	@mkdir -p $(@D)
	$(LINK_SHARED) $(LDFLAGS) -o $@ $(WANTED) $(ARCHIVE) $(LIBS)
	@ln -sf $(@F) $(@D)/$(call shared,$*,$(ABI))
	@ln -sf $(@F) $(@D)/$(call shared,$*)

PROGRAM_NAMES := $(notdir $(PROGRAMS))
PAGES := $(notdir $(wildcard man/*.[1-8]))
EXAMPLES = $(shell find examples -type f)
COMPLETIONS = $(DATADIR)/bash-completion/completions

install: all
	install -d "$(DESTDIR)$(BINDIR)" "$(DESTDIR)$(LIBDIR)/pkgconfig" "$(DESTDIR)$(INCLUDEDIR)" \
	    "$(DESTDIR)$(COMPLETIONS)" "$(DESTDIR)$(DATADIR)/levelpipe"
	install -m 755 $(PROGRAMS) "$(DESTDIR)$(BINDIR)"
	install -m 644 $(LIBRARIES) "$(DESTDIR)$(LIBDIR)"
	install -m 644 $(HEADERS) "$(DESTDIR)$(INCLUDEDIR)"
	for name in $(LIBRARY_NAMES); do \
	    ln -sf $(call shared,$$name,$(VERSION)) "$(DESTDIR)$(LIBDIR)/$(call shared,$$name,$(ABI))" && \
	    ln -sf $(call shared,$$name,$(ABI)) "$(DESTDIR)$(LIBDIR)/$(call shared,$$name)" && \
	    { printf '%s\n' "libdir=$(LIBDIR)" "includedir=$(INCLUDEDIR)" "version=$(VERSION)" | sed 's/ /\\ /g'; \
	        cat libcommon/install/$$name.pc.in; } >"$(DESTDIR)$(LIBDIR)/pkgconfig/$$name.pc" && \
	    chmod 644 "$(DESTDIR)$(LIBDIR)/pkgconfig/$$name.pc" || exit; done
	install -m 644 libcommon/install/level.schema.json $(wildcard LICENSE) "$(DESTDIR)$(DATADIR)/levelpipe"
	install -m 644 libcommon/install/completion.bash "$(DESTDIR)$(COMPLETIONS)/levelpipe"
	for name in $(PROGRAM_NAMES); do ln -sf levelpipe "$(DESTDIR)$(COMPLETIONS)/$$name" || exit; done
	for page in $(PAGES); do to="$(DESTDIR)$(MANDIR)/man$${page##*.}"; \
	    install -d "$$to" && install -m 644 man/$$page "$$to" || exit; done
	for file in $(EXAMPLES); do mode=644; [ ! -x $$file ] || mode=755; \
	    to="$(DESTDIR)$(DATADIR)/levelpipe/$${file%/*}"; install -d "$$to" && install -m $$mode $$file "$$to" || exit; done
	@$(REFRESH_LINKER)

uninstall:
	for name in $(PROGRAM_NAMES); do \
	    rm -f "$(DESTDIR)$(BINDIR)/$$name" "$(DESTDIR)$(COMPLETIONS)/$$name" || exit; done
	for name in $(foreach name,$(LIBRARY_NAMES),lib$(name).a $(call shared,$(name)) $(call shared,$(name),$(ABI)) \
	    $(call shared,$(name),$(VERSION)) pkgconfig/$(name).pc); do \
	    rm -f "$(DESTDIR)$(LIBDIR)/$$name" || exit; done
	for name in $(notdir $(HEADERS)); do rm -f "$(DESTDIR)$(INCLUDEDIR)/$$name" || exit; done
	rm -f "$(DESTDIR)$(COMPLETIONS)/levelpipe"
	for page in $(PAGES); do rm -f "$(DESTDIR)$(MANDIR)/man$${page##*.}/$$page" || exit; done
	for file in $(EXAMPLES) level.schema.json LICENSE; do rm -f "$(DESTDIR)$(DATADIR)/levelpipe/$$file" || exit; done
	[ ! -d "$(DESTDIR)$(DATADIR)/levelpipe" ] || find "$(DESTDIR)$(DATADIR)/levelpipe" -type d -empty -delete
	@$(REFRESH_LINKER)

# The dynamic linker finds libraries under /usr through a cache, which only root can renew.
REFRESH_LINKER = $(if $(DESTDIR),,$(if $(filter /usr/%,$(LIBDIR)),[ "$$(id -u)" != 0 ] || ldconfig || true))

dist:
	tar -czf "$(DISTDIR)/levelpipe-$(VERSION).tar.gz" --sort=name --owner=0 --group=0 --numeric-owner \
	    --exclude=__pycache__ --transform='s,^,levelpipe-$(VERSION)/,S' \
	    $(wildcard Makefile README.md LICENSE cmd libcommon man tests examples .ci .clang-* .eslintrc.json .gitignore)
