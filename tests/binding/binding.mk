$(BUILD)/tests/binding/testing.o: tests/binding/testing.f90 $(BUILD)/include/backpar.o
	$(STEP) $(FC) $(ALL_FFLAGS) $(MODULE_FLAGS) -c $< -o $@
$(call programs,$(wildcard tests/binding/test_*.f90)): $(BUILD)/tests/binding/testing.o
