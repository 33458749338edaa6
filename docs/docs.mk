# The examples and the reference manual.

# docs/examples/NAME.c becomes the program NAME, NAME.cpp NAME_cpp, and NAME.f90 NAME_f90.
programs = $(patsubst %.c,$(BUILD)/%,$(patsubst %.cpp,$(BUILD)/%_cpp,$(1:%.f90=$(BUILD)/%_f90)))
EXAMPLES := $(filter-out %/make_frame.c,$(wildcard $(addprefix docs/examples/*.,c cpp f90)))
EXAMPLE := $(BUILD)/docs/examples

$(EXAMPLE)/%.o: private ALL_CPPFLAGS = $(PUBLIC_CPPFLAGS)
$(EXAMPLE)/%: $(EXAMPLE)/%.o $(LIB)/libbackpar.so
	$(LINK) $(USE_LIBRARY)
$(EXAMPLE)/%_cpp: docs/examples/%.cpp $(LIB)/libbackpar.so $(BUILD)/language-flags
	$(STEP) $(CXX) -Iinclude $(ALL_CXXFLAGS) $(LDFLAGS) $< $(USE_LIBRARY) -o $@
$(BUILD)/%_f90: %.f90 $(BUILD)/include/backpar.o $(LIB)/libbackpar.so
	$(STEP) $(FC) $(ALL_FFLAGS) $(MODULE_FLAGS) $(LDFLAGS) $(filter %.f90 %.o,$^) $(USE_LIBRARY) -o $@

# These rules serve every program that uses MPI.
MPI_SOURCES := $(wildcard docs/examples/distributed.* tests/mpi/test_* tests/bench/bench_mpi.c)
MPI_C := $(call programs,$(filter %.c,$(MPI_SOURCES)))
MPI_FORTRAN := $(call programs,$(filter %.f90,$(MPI_SOURCES)))
$(MPI_C) $(MPI_FORTRAN): $(LIB)/libbackpar_mpi.so
$(MPI_C) $(MPI_FORTRAN): private USE_LIBRARY := -lbackpar_mpi $(USE_LIBRARY) $(MPI_LIBS)
$(MPI_C:=.o): private ALL_CFLAGS += $(call foreign,$(MPI_CFLAGS))
$(MPI_FORTRAN): $(BUILD)/include/backpar_mpi.o
$(MPI_FORTRAN): private FC = $(MPIFC)

.PHONY: run docs
run: $(EXAMPLE)/paper $(COMMAND)
	@$(EXAMPLE)/paper
	@$(if $(wildcard docs/examples/frame.mk),$(MAKE) run-frame)

docs:
	@mkdir -p $(BUILD)/docs
	@VERSION=$(VERSION) OUTPUT=$(BUILD)/docs doxygen docs/Doxyfile
	@echo 'The reference is $(BUILD)/docs/html/index.html'
