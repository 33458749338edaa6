# Installing, and the source tarball.

PREFIX ?= $(or $(prefix),/usr/local)
BINDIR ?= $(PREFIX)/bin
INCLUDEDIR ?= $(PREFIX)/include
LIBDIR ?= $(PREFIX)/lib
# Outside /usr, the flags from pkg-config also tell a program where to find the library as it starts.
RPATH ?= $(if $(filter /usr /usr/,$(PREFIX)),,yes)

# A setting as an absolute path, which may hold spaces, and the place where its files go.
absolute = $(shell realpath -ms -- $(call quoted,$(patsubst ~/%,$(HOME)/%,$($(1)))))
staged = $(call quoted,$(DESTDIR)$(call absolute,$(1)))

# What a static link needs: our dependencies, and theirs if they are static too. Debian has METIS
# as a shared library only, which may lack its plain name.
links = $(call succeeds,$(CC) -shared -xc /dev/null $(LDFLAGS) $(filter -L%,$(LIBS)) $(1) -o /dev/null)
available = $(foreach library,$(1),$(if $(call links,$(library)),$(library)))
# The OpenMP runtime is named, for the host may be built by another compiler. clang says where it is.
DRY_RUN := -\#\#\#
OPENMP_LIBS = $(if $(IS_CLANG),$(shell $(CC) -fopenmp $(DRY_RUN) -xc /dev/null 2>&1 | \
	grep -oE -- '-L[^"]*llvm[^"]*|-lg?omp'),-lgomp)
STATIC_LIBS = $(SUITESPARSE_LIBS) \
	$(call available,-lamd -lcamd -lcolamd -lccolamd -lsuitesparseconfig) \
	$(firstword $(call available,-lmetis -l:libmetis.so.5)) $(BLAS_LIBS) \
	$(call available,-lgfortran -lquadmath) $(OPENMP_LIBS) -lpthread -lm $(LDLIBS)

comma := ,
escaped = $(subst |,\|,$(subst &,\&,$(subst \,\\,$(1))))
FILL = sed $(foreach name,PREFIX INCLUDEDIR LIBDIR,\
		-e $(call quoted,s|@$(name)@|$(call escaped,$(call absolute,$(name)))|g)) \
	$(foreach name,VERSION STATIC_LIBS MPI_CFLAGS MPI_LIBS,\
		-e $(call quoted,s|@$(name)@|$(call escaped,$(strip $($(name))))|g)) \
	-e 's|@RPATH@|$(if $(RPATH),"-Wl$(comma)-rpath$(comma)$${libdir}")|'

HEADERS := $(patsubst include/%,%,$(wildcard include/backpar/*.h))
library_files = lib$(1).a lib$(1).so lib$(1).so.$(SOVERSION) lib$(1).so.$(VERSION)

.PHONY: install uninstall dist distcheck
install: all
	@umask 022 && set -e && bin=$(call staged,BINDIR) include=$(call staged,INCLUDEDIR) \
		lib=$(call staged,LIBDIR); \
	mkdir -p "$$bin" "$$include/backpar" "$$lib/pkgconfig" "$$lib/cmake/backpar"; \
	install -m 755 $(COMMAND) "$$bin"; \
	install -m 644 $(HEADERS:%=include/%) "$$include/backpar"; \
	for name in $(LIBRARIES); do \
		install -m 644 include/$$name.h include/$$name.f90 "$$include"; \
		install -m 644 $(LIB)/lib$$name.a $(LIB)/lib$$name.so.$(VERSION) "$$lib"; \
		ln -sf lib$$name.so.$(VERSION) "$$lib/lib$$name.so.$(SOVERSION)"; \
		ln -sf lib$$name.so.$(VERSION) "$$lib/lib$$name.so"; \
	done; \
	for file in $(subst _,-,$(LIBRARIES:%=pkgconfig/%.pc)) \
		cmake/backpar/backparConfig.cmake cmake/backpar/backparConfigVersion.cmake; do \
		$(FILL) pkgconfig/$${file##*/}.in >"$$lib/$$file"; \
	done; \
	echo "Installed backpar $(VERSION) in "$(call staged,PREFIX)

uninstall:
	@set -e && bin=$(call staged,BINDIR) include=$(call staged,INCLUDEDIR) \
		lib=$(call staged,LIBDIR); \
	rm -f "$$bin/backpar" $(HEADERS:%="$$include"/%) "$$lib"/pkgconfig/backpar.pc \
		"$$lib"/pkgconfig/backpar-mpi.pc "$$lib"/cmake/backpar/backparConfig*.cmake \
		$(foreach name,backpar backpar_mpi,"$$include"/$(name).h "$$include"/$(name).f90 \
			$(addprefix "$$lib"/,$(call library_files,$(name)))); \
	rmdir "$$include/backpar" "$$lib/cmake/backpar" 2>/dev/null || true

# The files that git knows; outside a repository, all that were not built.
TARBALL := $(BUILD)/backpar-$(VERSION).tar.gz
dist:
	@mkdir -p $(BUILD)
	@$(if $(wildcard .git),git ls-files -z,find . -type f ! -path './.build/*' ! -path './$(BUILD)/*' \
		! -path './lib/lib*' -printf '%P\0') | LC_ALL=C sort -z | tar -czf $(TARBALL) --null -T - \
		--owner=0 --group=0 --numeric-owner --transform 's,^,backpar-$(VERSION)/,S'
	@echo 'Wrote $(TARBALL)'

distcheck: dist
	+@CC=$(call quoted,$(CC)) CXX=$(call quoted,$(CXX)) FC=$(call quoted,$(FC)) \
		LAUNCH="$(LAUNCH) $(MPIRUN)" bash pkgconfig/distcheck.sh $(TARBALL)
