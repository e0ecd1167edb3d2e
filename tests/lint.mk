# `make -k -j2 lint` checks the whole project, and `make -k lint FILES="FILE-OR-FOLDER..."` a part of it.
FILES ?= cmd libcommon man tests examples .ci
ifneq ($(filter lint,$(MAKECMDGOALS)),)
LINTED := $(sort $(shell find $(FILES) -type f))
SCRIPTS := $(shell awk '/^.!.*[\/ ](ba)?sh$$/ { print FILENAME } { nextfile }' $(LINTED) </dev/null)
endif
C_FILES := $(filter %.c %.h,$(LINTED))
SHELL_FILES := $(sort $(filter %.sh %.bash %.bats,$(LINTED)) $(SCRIPTS))
MANUAL_PAGES := $(filter %.1 %.3 %.5 %.7,$(filter man/%,$(LINTED)))
PYTHON_FILES := $(filter %.py,$(LINTED))
JS_FILES := $(filter %.js,$(LINTED))
PAGE := $(filter %/html_page.c,$(LINTED))
PRODUCT_C := $(filter-out tests/%,$(filter %.c,$(C_FILES)))
TIDY_GOALS := $(patsubst %/,lint-tidy/%,$(sort $(dir $(filter %.c,$(C_FILES)))))

.PHONY: lint lint-format lint-cppcheck lint-shell lint-manual lint-python lint-js $(TIDY_GOALS)
lint: lint-cppcheck lint-shell lint-python lint-js lint-format lint-manual $(TIDY_GOALS)

lint-format:
	@$(if $(C_FILES),clang-format --dry-run -Werror $(C_FILES))

# One run for a folder, since starting it costs as much as a file does. It counts aloud the warnings in
# system headers that it hides, unless carets are off.
$(TIDY_GOALS): lint-tidy/%:
	@clang-tidy --quiet $(filter $(wildcard $*/*.c),$(C_FILES)) -- $(PROJECT_CPPFLAGS) -std=c11 $(WARNINGS) -fno-caret-diagnostics

lint-cppcheck:
	@$(if $(PRODUCT_C),cppcheck --quiet --error-exitcode=1 --std=c11 --enable=warning --enable=portability \
	    --inline-suppr --suppress='ctuuninitvar:libcommon/method/place/fit/*' --template=gcc $(PROJECT_CPPFLAGS) $(PRODUCT_C))

lint-shell:
	@$(if $(SHELL_FILES),shellcheck --external-sources --format=gcc $(SHELL_FILES))

lint-python:
	@$(if $(PYTHON_FILES),/usr/bin/python3 -m flake8 --jobs 1 --max-line-length 120 $(PYTHON_FILES))

# NODE_PATH is for a node that is not Debian's own. The script of the HTML page is a string in C.
PAGE_SCRIPT := '/lp_html_script/,$$s/^ *"\(.*\)\\n";*$$/\1/p'
lint-js: export NODE_PATH := /usr/share/nodejs:/usr/lib/nodejs
lint-js:
	@$(if $(JS_FILES),eslint --format unix $(JS_FILES))
	@$(if $(PAGE),sed -n $(PAGE_SCRIPT) $(PAGE) | eslint --format unix --stdin)

# mandoc looks for other pages among those installed; tests/manual.bats looks for ours in man/.
lint-manual:
	@$(if $(MANUAL_PAGES),! stdbuf -oL mandoc -T lint $(MANUAL_PAGES) 2>&1 | \
	    grep -v -e 'referenced manual not found' -e 'outdated mandoc.db')
