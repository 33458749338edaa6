# The sample frame, and its reconstruction. docs/images/frame.png is a copy of the picture.

$(BUILD)/frame.csv: $(EXAMPLE)/make_frame
	@$< >$@

.PHONY: run-frame
run-frame: $(BUILD)/frame.csv $(COMMAND)
	$(COMMAND) solve $< --duration 6 --size 0.32 --diffusion 1.2e-5 -o $(BUILD)/frame.png
