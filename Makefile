# backpar, for GNU make 4.2 or later. docs/install.md describes the settings.
#
#   make              the libraries in lib/ and the command in .build/bin/
#   make deps         install the missing packages; may be joined with any goal: make deps test
#   make run          solve the paper's example, and recover a camera frame
#   make test         the tests and the examples
#   make bench        the benchmarks, or with BENCH=name just one
#   make install      into PREFIX, /usr/local by default; make uninstall undoes it
#   make info         the compilers, flags and libraries that a build would use
#   make docs         the reference manual
#   make guide        redraw the pictures of docs/guide.md
#   make clean        remove all that was built
#
# For contributors:
#   make deps-ci      install the tools of all the goals below
#   make lint         clang-format and clang-tidy, or with FILES=... on some files
#   make fortran      rewrite include/backpar.f90 from the headers
#   make coverage     the library's lines that no test reaches
#   make abi          rewrite the record of the binary interface; make abi-check compares with it
#   make dist         the source tarball; make distcheck installs from it and from a clone

BUILD ?= .build
LIB := $(if $(filter .build,$(BUILD)),lib,$(BUILD)/lib)

# Work in parallel unless the command line says otherwise.
ifeq ($(MAKELEVEL),0)
MAKEFLAGS += -j$(shell getconf _NPROCESSORS_ONLN)
endif
MAKEFLAGS += --no-builtin-rules --no-print-directory
.DEFAULT_GOAL := all
.DELETE_ON_ERROR:
.SECONDARY:

ifneq ($(and $(word 2,$(MAKECMDGOALS)),$(filter-out $(BUILD)/%,$(MAKECMDGOALS))),)

# Several goals run in turn, each in a make of its own. So none looks for a compiler or a library
# before deps has installed it, and none builds while clean removes.
.PHONY: $(MAKECMDGOALS) in-turn
$(MAKECMDGOALS): in-turn
	@:
in-turn:
	@for goal in $(filter deps%,$(MAKECMDGOALS)) $(filter-out deps%,$(MAKECMDGOALS)); do \
		$(MAKE) $$goal GOALS='$(MAKECMDGOALS)' || exit; done

else ifneq ($(filter deps deps-ci clean help,$(MAKECMDGOALS)),)

.PHONY: deps deps-ci clean help
deps:
	@sh pkgconfig/deps.sh $(or $(filter-out deps,$(GOALS)),test)
deps-ci:
	@sh pkgconfig/deps.sh deps-ci
clean:
	rm -rf $(BUILD) $(LIB)/libbackpar*
help:
	@sed -n '/^$$/q; s/^# \{0,1\}//p' Makefile

else

include pkgconfig/config.mk src/library.mk pkgconfig/install.mk docs/docs.mk tests/tests.mk
include .ci/checks.mk $(wildcard tests/*/*.mk docs/*/*.mk)
-include $(shell find $(BUILD)/src $(BUILD)/tests $(BUILD)/docs -name '*.d' 2>/dev/null)

endif
