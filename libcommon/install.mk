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
PROJECT_CFLAGS += -fPIC -fno-semantic-interposition
# The number changes only if a program linked with an earlier release would break.
ABI := 0
# liblevelpipe has what generating needs, and liblevelpipe-full has that and all the rest.
LIBRARY_NAMES := levelpipe levelpipe-full
HEADERS := $(wildcard libcommon/levelpipe*.h)
LIBRARIES := $(foreach name,$(LIBRARY_NAMES),$(BUILD)/lib/lib$(name).a $(BUILD)/lib/lib$(name).so.$(VERSION))

.PHONY: install uninstall dist
all: $(LIBRARIES)

# The inner names start with lp_ too, so the headers' own functions are the list of what to link and export.
$(BUILD)/obj/levelpipe.exports: libcommon/levelpipe.h
$(BUILD)/obj/levelpipe-full.exports: $(HEADERS)
$(BUILD)/obj/%.exports:
	@mkdir -p $(@D)
	sed -n '/^typedef/d; s/^[a-z].*[ *]\(lp_[a-z_]*\)(.*/\1/p' $^ >$@
WANTED = $$(sed 's/^/-Wl,-u,/' $<)

$(BUILD)/lib/lib%.a: $(BUILD)/obj/%.exports $(ARCHIVE)
	@mkdir -p $(@D)
	@rm -f $@
	$(CC) -r -nostdlib -o $(BUILD)/obj/$*.o $(WANTED) $(ARCHIVE)
	$(OBJCOPY) --keep-global-symbols=$< $(BUILD)/obj/$*.o
	$(AR) qcs $@ $(BUILD)/obj/$*.o

$(BUILD)/lib/lib%.so.$(VERSION): $(BUILD)/obj/%.exports $(ARCHIVE)
	@mkdir -p $(@D)
	@{ echo '{ global:'; sed 's/$$/;/' $<; echo 'local: *; };'; } >$<.map
	$(COMPILE) $(LDFLAGS) -shared -Wl,-soname,lib$*.so.$(ABI),--version-script=$<.map -o $@ $(WANTED) $(ARCHIVE) $(LIBS)
	@ln -sf $(@F) $(@D)/lib$*.so.$(ABI)
	@ln -sf $(@F) $(@D)/lib$*.so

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
	    ln -sf lib$$name.so.$(VERSION) "$(DESTDIR)$(LIBDIR)/lib$$name.so.$(ABI)" && \
	    ln -sf lib$$name.so.$(ABI) "$(DESTDIR)$(LIBDIR)/lib$$name.so" && \
	    { printf '%s\n' "libdir=$(LIBDIR)" "includedir=$(INCLUDEDIR)" "version=$(VERSION)" | sed 's/ /\\ /g'; \
	        cat libcommon/install/$$name.pc.in; } >"$(DESTDIR)$(LIBDIR)/pkgconfig/$$name.pc" && \
	    chmod 644 "$(DESTDIR)$(LIBDIR)/pkgconfig/$$name.pc" || exit; done
	install -m 644 libcommon/install/level.schema.json $(wildcard LICENSE) "$(DESTDIR)$(DATADIR)/levelpipe"
	install -m 644 libcommon/install/completion.bash "$(DESTDIR)$(COMPLETIONS)/levelpipe"
	for name in $(PROGRAM_NAMES); do ln -sf levelpipe "$(DESTDIR)$(COMPLETIONS)/$$name" || exit; done
	for page in $(PAGES); do \
	    install -D -m 644 man/$$page "$(DESTDIR)$(MANDIR)/man$${page##*.}/$$page" || exit; done
	for file in $(EXAMPLES); do mode=644; [ ! -x $$file ] || mode=755; \
	    install -D -m $$mode $$file "$(DESTDIR)$(DATADIR)/levelpipe/$$file" || exit; done
	@$(REFRESH_LINKER)

uninstall:
	for name in $(PROGRAM_NAMES); do \
	    rm -f "$(DESTDIR)$(BINDIR)/$$name" "$(DESTDIR)$(COMPLETIONS)/$$name" || exit; done
	for name in $(foreach name,$(LIBRARY_NAMES),$(addprefix lib$(name).,a so so.$(ABI) so.$(VERSION)) pkgconfig/$(name).pc); do \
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
