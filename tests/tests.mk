# The tests and the benchmarks.

# Test programs see the internal headers and symbols. A fragment tests/MODULE/NAME.mk may give one
# of them link flags of its own:  $(BUILD)/tests/MODULE/test_TOPIC: TEST_LDFLAGS = ...
$(BUILD)/tests/%.o: private ALL_CPPFLAGS += -Itests
$(BUILD)/tests/%.o: private WARNINGS = -Wall $(FATAL)
SUPPORT := $(patsubst %.c,$(BUILD)/%.o,$(wildcard tests/support/*.c))
$(BUILD)/internal.a: $(OBJECTS) $(BUILD)/objects
	$(ARCHIVE)
$(BUILD)/support.a: $(SUPPORT)
	$(ARCHIVE)
$(BUILD)/tests/%: $(BUILD)/tests/%.o $(BUILD)/support.a $(BUILD)/internal.a
	$(LINK) $(TEST_LDFLAGS) -lcunit $(LIBS)

# Those of the MPI layer, and the benchmarks, go through the shared libraries as a user does.
BENCH_SHARED := $(filter-out tests/bench/bench_%,$(wildcard tests/bench/*.c))
BENCHMARKS := $(call programs,$(wildcard tests/bench/bench_*.c))
$(BENCHMARKS): $(BENCH_SHARED:%.c=$(BUILD)/%.o)
$(sort $(BENCHMARKS) $(filter $(BUILD)/tests/%,$(MPI_C))): %: %.o $(LIB)/libbackpar.so $(BUILD)/support.a
	$(STEP) $(CC) $(ALL_CFLAGS) $(LDFLAGS) $(filter %.o,$^) $(BUILD)/support.a $(USE_LIBRARY) \
		$(TEST_LDFLAGS) -lcunit $(LIBS) -o $@

# What this machine has no compiler or no MPI for.
TESTS := $(wildcard tests/*/test_*.c tests/*/test_*.f90) $(EXAMPLES)
UNBUILDABLE := $(if $(HAVE_MPI),,$(MPI_SOURCES)) $(if $(HAVE_CXX),,%.cpp) \
	$(if $(HAVE_FORTRAN),,%.f90) $(if $(HAVE_MPI_FORTRAN),,$(filter %.f90,$(MPI_SOURCES)))
PROGRAMS := $(call programs,$(filter-out $(UNBUILDABLE),$(TESTS)))
DISTRIBUTED := $(filter $(MPI_C) $(MPI_FORTRAN),$(PROGRAMS))
VECTORISED := $(filter $(BUILD)/tests/linalg/% $(BUILD)/tests/kron/%,$(PROGRAMS))
SCRIPTS := $(addprefix $(BUILD)/,$(wildcard tests/*/test_*.py))

# Each run leaves its output in a .log file, whose last line holds its counts. Programs that use
# MPI run on two ranks, and some of them on each of these numbers.
RANKS := 1 2 3 5
ON_ALL_RANKS := $(filter %/test_solves %/test_traffic,$(DISTRIBUTED))
LOGS := $(SCRIPTS:=.log) $(addsuffix .log,$(filter-out $(DISTRIBUTED),$(PROGRAMS))) \
	$(VECTORISED:=.avx2.log) $(VECTORISED:=.portable.log) \
	$(DISTRIBUTED:=.2-ranks.log) $(foreach ranks,$(RANKS),$(ON_ALL_RANKS:=.$(ranks)-ranks.log)) \
	$(patsubst %,$(BUILD)/%.skipped.log,$(filter $(UNBUILDABLE),$(TESTS)))

# Programs run side by side, so a waiting thread must not spin.
RECORD = @BACKPAR=$(call quoted,$(abspath $(COMMAND))) OMP_WAIT_POLICY=passive \
	OPENBLAS_THREAD_TIMEOUT=4 sh tests/record.sh $@
# Open MPI stays on this machine, whoever the user is and however few the cores. It leaks by itself.
LAUNCH = env OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1 \
	OMPI_MCA_rmaps_base_oversubscribe=1 PRTE_MCA_rmaps_default_mapping_policy=:oversubscribe \
	OMPI_MCA_hwloc_base_binding_policy=none OMPI_MCA_plm=isolated OMPI_MCA_pml=ob1 \
	OMPI_MCA_btl=self,vader OMPI_MCA_btl_vader_single_copy_mechanism=none \
	OMPI_MCA_oob_tcp_if_include=lo ASAN_OPTIONS=$$ASAN_OPTIONS:detect_leaks=0 OMP_NUM_THREADS=1

.PHONY: test test-programs bench always
test: $(LOGS)
	@sh tests/record.sh --total $^
test-programs: all $(PROGRAMS) $(filter-out $(if $(HAVE_MPI),,$(MPI_C)),$(BENCHMARKS))

$(BUILD)/%.log: $(BUILD)/% always | $(COMMAND)
	$(RECORD) $<
$(BUILD)/%.avx2.log: $(BUILD)/% always
	$(RECORD) env BACKPAR_SIMD=avx2 $<
$(BUILD)/%.portable.log: $(BUILD)/% always
	$(RECORD) env BACKPAR_SIMD=portable $<
$(BUILD)/%.skipped.log: always
	$(RECORD) echo '$*: no compiler or no MPI (0 passed, 0 failed, 1 skipped)'
$(BUILD)/%.py.log: %.py all always
	$(RECORD) env BACKPAR_BUILD=$(BUILD) BACKPAR_LIB=$(LIB) \
		COMPILE_C=$(call quoted,$(CC) -std=c11 -Wall $(FATAL) $(INSTRUMENTS) $(LDFLAGS)) \
		COMPILE_CPP=$(call quoted,$(if $(HAVE_CXX),$(CXX) $(ALL_CXXFLAGS) $(LDFLAGS))) \
		COMPILE_FORTRAN=$(call quoted,$(if $(HAVE_FORTRAN),$(FC) $(ALL_FFLAGS) $(LDFLAGS))) \
		$(PYTHON) -B tests/support/run_unittest.py $<
$(BUILD)/tests/build/test_docs.py.log: $(filter $(EXAMPLE)/%,$(PROGRAMS))

define on_ranks
$(BUILD)/%.$(1)-ranks.log: $(BUILD)/% always
	$$(RECORD) $$(LAUNCH) OMPI_MCA_mpi_yield_when_idle=1 $$(MPIRUN) -n $(1) $$<
endef
$(foreach ranks,$(RANKS),$(eval $(call on_ranks,$(ranks))))

CHOSEN := $(if $(BENCH),$(BUILD)/tests/bench/bench_$(BENCH),\
	$(filter-out $(if $(HAVE_MPI),,$(MPI_C)),$(BENCHMARKS)))
bench: $(CHOSEN) $(COMMAND)
	@export BACKPAR=$(call quoted,$(abspath $(COMMAND))); status=0; \
	for program in $(filter-out $(MPI_C),$(CHOSEN)); do $$program || status=1; done; \
	for program in $(filter $(MPI_C),$(CHOSEN)); do \
		$(LAUNCH) $(MPIRUN) -n 2 $$program || status=1; done; \
	exit $$status
