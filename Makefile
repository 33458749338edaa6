# backpar

VERSION := $(shell sed -n 's/^\#define LSBP_VERSION "\(.*\)"/\1/p' include/backpar/core.h)
SONAME := libbackpar.so.0

BUILD ?= .build
CFLAGS ?= -O2 -g
WARNINGS := -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wstrict-prototypes \
	-Wmissing-prototypes -Wcast-qual -Wformat=2 -Wundef -Wvla
ALL_CPPFLAGS = -D_DEFAULT_SOURCE -Iinclude -Isrc -isystem /usr/include/suitesparse $(CPPFLAGS)
ALL_CFLAGS = -std=c11 -fPIC -fvisibility=hidden -fopenmp -fno-math-errno $(CFLAGS)
LIBS = -lumfpack -lcholmod -lsuitesparseconfig -lopenblas -lm

MODULES := core linalg mesh time space problem kron precond solver io
SOURCES := $(wildcard $(MODULES:%=src/%/*.c))
OBJECTS := $(SOURCES:%.c=$(BUILD)/%.o)

# The vector kernels are written once, and built again for each wider instruction set.
KERNELS := $(wildcard src/linalg/kernels.c)
ifneq ($(findstring x86_64,$(shell $(CC) -dumpmachine)),)
OBJECTS += $(KERNELS:%.c=$(BUILD)/%-avx2.o) $(KERNELS:%.c=$(BUILD)/%-avx512.o)
endif

.PHONY: all clean
all: lib/libbackpar.so

COMPILE = mkdir -p $(@D) && $(CC) $(ALL_CPPFLAGS) $(WARNINGS) $(ALL_CFLAGS) -MMD -MP -c $< -o $@

$(BUILD)/src/%.o: src/%.c
	$(COMPILE)
$(BUILD)/src/linalg/kernels.o: src/linalg/kernels.c
	$(COMPILE) -ffp-contract=fast
$(BUILD)/src/%-avx2.o: src/%.c
	$(COMPILE) -ffp-contract=fast -DKERNEL_SET=avx2 -mavx2 -mfma
$(BUILD)/src/%-avx512.o: src/%.c
	$(COMPILE) -ffp-contract=fast -DKERNEL_SET=avx512 -mavx512f -mfma

lib/libbackpar.so: $(OBJECTS)
	$(CC) $(ALL_CFLAGS) $(LDFLAGS) -shared -Wl,-soname,$(SONAME) $^ $(LIBS) -o lib/$(SONAME)
	ln -sf $(SONAME) $@

# Tests link the internal symbols too.
$(BUILD)/internal.a: $(OBJECTS)
	rm -f $@ && $(AR) qcs $@ $^

SUPPORT := $(patsubst %.c,$(BUILD)/%.o,$(wildcard tests/support/*.c))
$(BUILD)/tests/%.o: tests/%.c
	mkdir -p $(@D) && $(CC) $(ALL_CPPFLAGS) -Itests -Wall $(ALL_CFLAGS) -MMD -MP -c $< -o $@
$(BUILD)/support.a: $(SUPPORT)
	rm -f $@ && $(AR) qcs $@ $^
$(BUILD)/tests/%: $(BUILD)/tests/%.o $(BUILD)/support.a $(BUILD)/internal.a
	$(CC) $(ALL_CFLAGS) $(LDFLAGS) $^ -lcunit $(LIBS) -o $@

# The command sees the public headers only.
CLI := $(patsubst %.c,$(BUILD)/%.o,$(wildcard src/cli/*.c))
$(CLI): ALL_CPPFLAGS = -D_DEFAULT_SOURCE -Iinclude $(CPPFLAGS)
$(BUILD)/bin/backpar: $(CLI) $(BUILD)/internal.a
	mkdir -p $(@D) && $(CC) $(ALL_CFLAGS) $(LDFLAGS) $^ -lpng $(LIBS) -o $@

FILES ?= $(shell find include src tests -name '*.[ch]')
.PHONY: lint
lint:
	clang-format --dry-run --Werror $(FILES)
	clang-tidy --quiet $(filter %.c,$(FILES)) -- $(ALL_CPPFLAGS) -Itests -std=c11 -fopenmp 2>&1 \
		| (! grep -v 'warnings\? generated')

clean:
	rm -rf $(BUILD) lib/*

.SECONDARY:
-include $(shell find $(BUILD) -name '*.d' 2>/dev/null)
