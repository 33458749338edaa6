# make fuzz runs libFuzzer on each parser in turn; make fuzz-gmsh and make fuzz-table run one.
# An input that breaks a parser is saved in tests/fuzz/inputs/, where test_inputs then replays it.

FUZZ_SECONDS ?= 600
FUZZ_CFLAGS := -O1 -g -fsanitize=fuzzer-no-link,address,undefined,float-cast-overflow \
	-fno-sanitize-recover=all
SEEDS_gmsh := tests/io/meshes
SEEDS_table := tests/io/tables

$(BUILD)/tests/fuzz/fuzz_%: $(BUILD)/tests/fuzz/fuzz_%.o $(BUILD)/internal.a
	$(LINK) -fsanitize=fuzzer $(LIBS)

.PHONY: fuzz
fuzz:
	@$(MAKE) fuzz-gmsh
	@$(MAKE) fuzz-table
fuzz-%: always
	@$(MAKE) $(BUILD)/fuzz/tests/fuzz/fuzz_$* BUILD=$(BUILD)/fuzz CC=clang CFLAGS='$(FUZZ_CFLAGS)'
	@mkdir -p $(BUILD)/fuzz/corpus/$* tests/fuzz/inputs/$*
	OMP_NUM_THREADS=1 $(BUILD)/fuzz/tests/fuzz/fuzz_$* -max_total_time=$(FUZZ_SECONDS) -timeout=10 \
		-max_len=4096 -dict=tests/fuzz/$*.dict -artifact_prefix=tests/fuzz/inputs/$*/ \
		$(BUILD)/fuzz/corpus/$* $(SEEDS_$*) tests/fuzz/inputs/$*
