$(BUILD)/tests/io/test_no_memory: TEST_LDFLAGS = -Wl,--wrap=malloc,--wrap=calloc,--wrap=realloc

# A locale with a decimal comma. Where it cannot be compiled, its test is skipped.
$(BUILD)/tests/io/test_number: | $(BUILD)/tests/io/test_number.locales
$(BUILD)/tests/io/test_number.locales:
	@mkdir -p $@ && { localedef -i de_DE -f ISO-8859-1 $@/de_DE >/dev/null 2>&1 || true; }
