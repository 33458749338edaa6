# The pictures of docs/guide.md.

GUIDE := $(BUILD)/docs/guide

$(GUIDE)/%.o: private ALL_CPPFLAGS = $(PUBLIC_CPPFLAGS) -Itests
$(GUIDE)/tables: $(GUIDE)/tables.o $(BUILD)/support.a $(LIB)/libbackpar.so
	$(LINK) $(USE_LIBRARY) -lcunit -lm
test-programs: $(GUIDE)/tables

.PHONY: guide
guide: $(GUIDE)/tables
	@command -v gnuplot >/dev/null || { echo 'The pictures need gnuplot: make deps guide' >&2; exit 1; }
	@cd $(GUIDE) && ./tables && gnuplot $(call quoted,$(abspath docs/guide/pictures.gp))
	@cp $(GUIDE)/guide-*.png docs/images
