# The libraries and the command.

SOURCES := $(filter-out src/cli/% src/mpi/%,$(sort $(wildcard src/*/*.c)))
OBJECTS := $(SOURCES:%.c=$(BUILD)/%.o)
MPI_OBJECTS := $(patsubst %.c,$(BUILD)/%.o,$(wildcard src/mpi/*.c))
CLI_OBJECTS := $(patsubst %.c,$(BUILD)/%.o,$(wildcard src/cli/*.c))

# The vector kernels are written once, and built again for each wider instruction set.
ifneq ($(findstring x86_64,$(MACHINE)),)
OBJECTS += $(BUILD)/src/linalg/kernels-avx2.o $(BUILD)/src/linalg/kernels-avx512.o
endif
$(eval $(call remember,objects,OBJECTS))

LIBRARIES := backpar $(if $(HAVE_MPI),backpar_mpi)
COMMAND := $(BUILD)/bin/backpar

.PHONY: all
all: $(LIBRARIES:%=$(LIB)/lib%.so) $(LIBRARIES:%=$(LIB)/lib%.a) $(COMMAND)

COMPILE = $(STEP) $(CC) $(ALL_CPPFLAGS) $(WARNINGS) $(ALL_CFLAGS) -MMD -MP -c $< -o $@
LINK = $(STEP) $(CC) $(ALL_CFLAGS) $(LDFLAGS) $(filter %.o %.a,$^) -o $@
ARCHIVE = $(STEP) rm -f $@ && $(AR) qcs $@ $(filter %.o,$^)

$(BUILD)/%.o: %.c $(BUILD)/flags
	$(COMPILE)
$(BUILD)/src/linalg/kernels.o: src/linalg/kernels.c $(BUILD)/flags
	$(COMPILE) -ffp-contract=fast
$(BUILD)/src/%-avx2.o: src/%.c $(BUILD)/flags
	$(COMPILE) -ffp-contract=fast -DKERNEL_SET=avx2 -mavx2 -mfma
$(BUILD)/src/%-avx512.o: src/%.c $(BUILD)/flags
	$(COMPILE) -ffp-contract=fast -DKERNEL_SET=avx512 -mavx512f -mfma

# The MPI layer and the command see the public headers only.
$(MPI_OBJECTS): ALL_CPPFLAGS = $(PUBLIC_CPPFLAGS) $(call foreign,$(MPI_CFLAGS))
$(MPI_OBJECTS): $(BUILD)/mpi-flags
$(CLI_OBJECTS): ALL_CPPFLAGS = $(PUBLIC_CPPFLAGS) $(call foreign,$(PNG_CFLAGS))

# A sanitizer may leave its own symbols for the program to define.
SHARED = -shared -Wl,-soname,$(@F:.$(VERSION)=.$(SOVERSION)) -Wl,--version-script=src/exports.map \
	$(if $(INSTRUMENTS),,-z defs)

$(LIB)/libbackpar.so.$(VERSION): $(OBJECTS) $(BUILD)/objects src/exports.map
	$(LINK) $(SHARED) $(LIBS)
$(LIB)/libbackpar_mpi.so.$(VERSION): $(MPI_OBJECTS) $(LIB)/libbackpar.so src/exports.map
	$(LINK) $(SHARED) -L$(LIB) -Wl,-rpath,'$$ORIGIN' -lbackpar $(MPI_LIBS)
$(LIB)/%.so: $(LIB)/%.so.$(VERSION)
	@ln -sf $(<F) $@.$(SOVERSION) && ln -sf $(<F) $@

# The static library is one object in which only lsbp_* stay global, so that no internal name can
# clash with a host's. Link-time optimisation must therefore end here.
LTO := $(filter -flto%,$(CFLAGS))
$(BUILD)/backpar.o: $(OBJECTS) $(BUILD)/objects
	$(STEP) $(CC) -r -nostdlib $(if $(LTO),$(LTO) $(if $(IS_CLANG),,-flinker-output=nolto-rel)) \
		$(OBJECTS) -o $@ && $(OBJCOPY) --wildcard --keep-global-symbol='lsbp_*' $@
$(LIB)/libbackpar.a: $(BUILD)/backpar.o
	$(ARCHIVE)
$(LIB)/libbackpar_mpi.a: $(MPI_OBJECTS)
	$(ARCHIVE)

# The command carries the library with it, so it runs wherever it is put.
$(COMMAND): $(CLI_OBJECTS) $(LIB)/libbackpar.a
	$(LINK) $(PNG_LIBS) $(LIBS)

# How a program in this tree links the shared libraries.
USE_LIBRARY = -L$(LIB) -Wl,-rpath,$(call quoted,$(abspath $(LIB))) -lbackpar -lm

# The Fortran modules are installed as source. These objects serve the examples and the tests.
MODULE_FLAGS = -I$(BUILD)/include -J$(@D)
$(BUILD)/include/backpar.o: include/backpar.f90 $(BUILD)/language-flags
	$(STEP) $(FC) $(ALL_FFLAGS) -O0 $(MODULE_FLAGS) -c $< -o $@
$(BUILD)/include/backpar_mpi.o: include/backpar_mpi.f90 $(BUILD)/include/backpar.o
	$(STEP) $(MPIFC) $(ALL_FFLAGS) $(MODULE_FLAGS) -c $< -o $@

.PHONY: fortran
fortran:
	$(PYTHON) -B src/binding/fortran.py
