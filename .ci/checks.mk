# The linters, the coverage, and the record of the binary interface.

FILES ?= $(shell find include src tests docs -name '*.[ch]' -o -name '*.cpp')
TIDY_FLAGS = $(if $(filter %.cpp,$<),-std=c++11,-std=c11 -fopenmp) $(ALL_CPPFLAGS) -Itests \
	$(call foreign,$(MPI_CFLAGS) $(PNG_CFLAGS))

.PHONY: lint linted formatted coverage abi abi-check
lint:
	@$(MAKE) --keep-going linted
linted: formatted $(addprefix tidied/,$(filter %.c %.cpp,$(FILES)))
formatted:
	@clang-format --dry-run --Werror $(FILES)
tidied/%: % always
	@report=$$(clang-tidy --quiet $< -- $(TIDY_FLAGS) 2>&1) || { printf '%s\n' "$$report"; exit 1; }

# The counters are not atomic, so the tests get one thread unless they ask for more.
coverage:
	@! [ -d $(BUILD)/coverage ] || find $(BUILD)/coverage -name '*.gcda' -delete
	@OMP_NUM_THREADS=1 $(MAKE) test BUILD=$(BUILD)/coverage CC=gcc CFLAGS='-Og -g --coverage'
	@$(PYTHON) -B .ci/coverage.py $(BUILD)/coverage

# No public struct has a body, so the libraries are built for this without describing any.
ABI := $(LIBRARIES:%=$(BUILD)/abi/lib%.abi)
ABI_CFLAGS = -O0 -g -femit-struct-debug-detailed=none
.PHONY: abi-libraries
abi-libraries:
	@$(MAKE) all BUILD=$(BUILD)/abi CC=gcc CFLAGS='$(ABI_CFLAGS)' V=$(V) -s
$(BUILD)/abi/%.abi: abi-libraries
	@abidw --exported-interfaces-only --drop-undefined-syms --no-architecture --no-corpus-path \
		--no-comp-dir-path --no-elf-needed --no-show-locs --type-id-style hash \
		--out-file $@ $(BUILD)/abi/lib/$*.so
abi: $(ABI)
	cp $^ .ci/
abi-check: $(ABI)
	@for record in $(^F); do abidiff --no-added-syms .ci/$$record $(BUILD)/abi/$$record || \
		{ echo "This breaks the interface in .ci/$$record: see docs/stability.md"; exit 1; }; done
	@echo 'The binary interface holds'
