# The paper's experiments: see docs/experiments.md. COARSER=2 leaves out the two finest levels.

EXPERIMENTS := $(BUILD)/docs/experiments
RESULTS ?= $(BUILD)/experiments

$(EXPERIMENTS)/%.o: private ALL_CPPFLAGS = $(PUBLIC_CPPFLAGS)
$(EXPERIMENTS)/run: $(EXPERIMENTS)/run.o $(EXPERIMENTS)/problems.o $(LIB)/libbackpar.so
	$(LINK) $(USE_LIBRARY)

# The tests hold the same problems to independent values.
$(BUILD)/tests/solver/test_paper: %: %.o $(EXPERIMENTS)/problems.o $(BUILD)/support.a $(BUILD)/internal.a
	$(LINK) -lcunit $(LIBS)
test-programs: $(EXPERIMENTS)/run

.PHONY: experiments
experiments: $(EXPERIMENTS)/run
	@command -v gnuplot >/dev/null || { echo 'The plots need gnuplot: make deps experiments' >&2; exit 1; }
	@mkdir -p $(call quoted,$(RESULTS))
	@cd $(call quoted,$(RESULTS)) && $(call quoted,$(abspath $<)) $(COARSER) && \
		gnuplot $(call quoted,$(abspath docs/experiments/plots.gp))
	@echo The tables and plots are in $(call quoted,$(RESULTS))
