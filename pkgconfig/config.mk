# The compilers, the flags, and where the dependencies are.

VERSION := $(shell sed -n 's/^.define LSBP_VERSION "\(.*\)"/\1/p' include/backpar/core.h)
# It rises only with a release that breaks the binary interface.
SOVERSION := 0

ifeq ($(origin FC),default)
FC := gfortran
endif
MPICC ?= mpicc
MPIFC ?= mpifort
MPIRUN ?= mpirun
OBJCOPY ?= objcopy
PKG_CONFIG ?= pkg-config
PYTHON ?= $(firstword $(wildcard /usr/bin/python3) python3)

CFLAGS ?= -O2 -g
CXXFLAGS ?= -O2 -g
FFLAGS ?= -O2 -g

# $(call found,command) is not empty if the command is there, and $(call succeeds,line) if it works.
found = $(and $(1),$(shell command -v $(firstword $(1))))
succeeds = $(shell { $(1); } >/dev/null 2>&1 && echo yes)
# $(call package,options and names,fallback) asks pkg-config.
package = $(strip $(or $(shell $(PKG_CONFIG) $(1) 2>/dev/null),$(2)))
# Turns -I into -isystem, which spares us the warnings of other projects' headers.
foreign = $(patsubst -I%,-isystem %,$(filter-out -I/usr/include,$(1)))

MACHINE := $(shell $(CC) -dumpmachine)
IS_CLANG := $(findstring clang,$(shell $(CC) --version))

# SuiteSparse has .pc files from release 7.2 on.
SUITESPARSE_CFLAGS ?= $(call package,--cflags CHOLMOD UMFPACK,\
	$(addprefix -I,$(wildcard /usr/local/include/suitesparse /usr/include/suitesparse)))
SUITESPARSE_LIBS ?= $(call package,--libs UMFPACK CHOLMOD SuiteSparse_config,\
	-lumfpack -lcholmod -lsuitesparseconfig)
BLAS_LIBS ?= $(call package,--libs openblas,-lopenblas)
PNG_CFLAGS ?= $(call package,--cflags libpng)
PNG_LIBS ?= $(call package,--libs libpng,-lpng)
LIBS := $(SUITESPARSE_LIBS) $(BLAS_LIBS) -lm $(LDLIBS)

# MPI's wrapper only tells us its flags, so that one compiler builds everything.
MPI_WRAPPER := $(if $(call found,$(MPICC)),$(shell $(MPICC) -show 2>/dev/null))
MPI_CFLAGS ?= $(filter -I% -D% -pthread,$(MPI_WRAPPER))
MPI_LIBS ?= $(filter -L% -l% -Wl% -pthread,$(MPI_WRAPPER))
HAVE_MPI := $(and $(MPI_LIBS),$(call succeeds,$(CC) $(MPI_CFLAGS) -include mpi.h -E -xc /dev/null))
HAVE_CXX := $(call found,$(CXX))
HAVE_FORTRAN := $(call found,$(FC))
HAVE_MPI_FORTRAN := $(and $(HAVE_MPI),$(HAVE_FORTRAN),$(call found,$(MPIFC)))

# WERROR=1 makes warnings errors, as in CI.
FATAL := $(if $(WERROR),-Werror)
WARNINGS := -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wstrict-prototypes \
	-Wmissing-prototypes -Wcast-qual -Wformat=2 -Wundef -Wvla $(FATAL)
# clang reports each `omp simd` loop that it leaves scalar, which is no fault of the code.
WARNINGS += $(if $(IS_CLANG),-Wno-pass-failed)
# What must reach every compiler and the linker once CFLAGS has it.
INSTRUMENTS := $(filter -fsanitize% -fno-sanitize% --coverage,$(CFLAGS))

PUBLIC_CPPFLAGS := -D_DEFAULT_SOURCE -Iinclude $(CPPFLAGS)
ALL_CPPFLAGS := -Isrc $(PUBLIC_CPPFLAGS) $(call foreign,$(SUITESPARSE_CFLAGS))
ALL_CFLAGS = -std=c11 -fPIC -fvisibility=hidden -fopenmp -fno-math-errno $(CFLAGS)
ALL_CXXFLAGS = -std=c++11 -Wall -Wextra -Wpedantic $(FATAL) $(CXXFLAGS) $(INSTRUMENTS)
ALL_FFLAGS = -std=f2018 -Wall -Wno-unused-dummy-argument -Wimplicit-interface $(FATAL) $(FFLAGS) \
	$(INSTRUMENTS)

# A recipe that starts with $(STEP) makes its folder, and shows its target, or with V=1 its command.
SILENT := $(findstring s,$(firstword -$(MAKEFLAGS)))
STEP = $(if $(V),,@$(if $(SILENT),,echo '  $@' &&)) mkdir -p $(@D) &&

quoted = '$(subst ','\'',$(1))'

# $(eval $(call remember,name,variable)) keeps the variable's value in the file $(BUILD)/name, which
# is then newer than whatever was built with another value.
define remember
ifneq ($$(strip $$(file <$(BUILD)/$(1))),$$(strip $$($(2))))
.PHONY: $(BUILD)/$(1)
endif
$(BUILD)/$(1):
	@mkdir -p $$(@D) && printf '%s\n' $$(call quoted,$$($(2))) >$$@
endef

FLAGS := $(CC) $(ALL_CPPFLAGS) $(WARNINGS) $(ALL_CFLAGS) $(LDFLAGS) $(LIBS)
MPI_FLAGS := $(MPI_CFLAGS) $(MPI_LIBS)
LANGUAGE_FLAGS := $(CXX) $(ALL_CXXFLAGS) $(FC) $(ALL_FFLAGS) $(LDFLAGS)
$(eval $(call remember,flags,FLAGS))
$(eval $(call remember,mpi-flags,MPI_FLAGS))
$(eval $(call remember,language-flags,LANGUAGE_FLAGS))

.PHONY: info
info:
	@printf '%-12s %s\n' version $(VERSION) machine $(MACHINE) \
		$(foreach name,CC CPPFLAGS CFLAGS LDFLAGS CXX FC BUILD PREFIX,\
			$(name) $(call quoted,$($(name)))) \
		SuiteSparse $(call quoted,$(SUITESPARSE_CFLAGS) $(SUITESPARSE_LIBS)) \
		OpenBLAS $(call quoted,$(BLAS_LIBS)) libpng $(call quoted,$(PNG_LIBS)) \
		MPI $(call quoted,$(if $(HAVE_MPI),$(MPI_FLAGS),not found: libbackpar_mpi is left out))
