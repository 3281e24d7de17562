# `make install` honours PREFIX and DESTDIR; `make dist` packs the source.
PREFIX ?= /usr/local
BINDIR ?= $(PREFIX)/bin
LIBDIR ?= $(PREFIX)/lib
INCLUDEDIR ?= $(PREFIX)/include
DATADIR ?= $(PREFIX)/share
MANDIR ?= $(DATADIR)/man
INSTALL ?= install

.PHONY: install uninstall dist list-source check-install

$(BUILD)/wcmst.1: docs/man/wcmst.1.in docs/man/generate.sh $(BUILD)/wcmst
	docs/man/generate.sh $(BUILD)/wcmst $(VERSION) < $< > $@

install: all library $(BUILD)/wcmst.1
	$(INSTALL) -d "$(DESTDIR)$(BINDIR)" "$(DESTDIR)$(LIBDIR)/pkgconfig" "$(DESTDIR)$(INCLUDEDIR)" \
		"$(DESTDIR)$(MANDIR)/man1" $(foreach folder,slurm examples docs,"$(OWN_DATA)/$(folder)")
	$(INSTALL) $(BUILD)/wcmst $(BUILD)/wcmst-mpi $(BUILD)/wcmst-verify "$(DESTDIR)$(BINDIR)"
	$(INSTALL) -m 644 $(STATIC_LIBRARY) $(SHARED_LIBRARY) "$(DESTDIR)$(LIBDIR)"
	ln -sf $(notdir $(SHARED_LIBRARY)) "$(DESTDIR)$(LIBDIR)/$(SONAME)"
	ln -sf $(SONAME) "$(DESTDIR)$(LIBDIR)/libwcmst.so"
	sed -e 's|@PREFIX@|$(PREFIX)|; s|@LIBDIR@|$(LIBDIR)|; s|@INCLUDEDIR@|$(INCLUDEDIR)|' \
		-e '/^[a-z]*=/s| |\\ |g; s|@VERSION@|$(VERSION)|; s|@LIBS@|$(LIBS)|' \
		lib/api/wcmst.pc.in > "$(DESTDIR)$(LIBDIR)/pkgconfig/wcmst.pc"
	chmod 644 "$(DESTDIR)$(LIBDIR)/pkgconfig/wcmst.pc"
	$(INSTALL) -m 644 include/wcmst.h "$(DESTDIR)$(INCLUDEDIR)"
	$(INSTALL) -m 644 $(BUILD)/wcmst.1 "$(DESTDIR)$(MANDIR)/man1"
	$(INSTALL) slurm/* "$(OWN_DATA)/slurm"
	$(INSTALL) -m 644 examples/* "$(OWN_DATA)/examples"
	$(INSTALL) -m 644 $(wildcard docs/*.*) "$(OWN_DATA)/docs"
	$(REFRESH_LOADER)

uninstall:
	$(RM) $(foreach name,wcmst wcmst-mpi wcmst-verify,"$(DESTDIR)$(BINDIR)/$(name)") \
		$(foreach name,libwcmst.a libwcmst.so $(SONAME) $(notdir $(SHARED_LIBRARY)) \
		pkgconfig/wcmst.pc,"$(DESTDIR)$(LIBDIR)/$(name)") \
		"$(DESTDIR)$(INCLUDEDIR)/wcmst.h" "$(DESTDIR)$(MANDIR)/man1/wcmst.1" \
		$(foreach file,$(wildcard slurm/* examples/* docs/*.*),"$(OWN_DATA)/$(file)")
	-rmdir $(foreach folder,slurm examples docs,"$(OWN_DATA)/$(folder)") "$(OWN_DATA)"
	$(REFRESH_LOADER)

OWN_DATA = $(DESTDIR)$(DATADIR)/wcmst
# The loader finds a library under /usr only through its cache.
REFRESH_LOADER = $(if $(DESTDIR),,$(if $(filter /usr/%,$(LIBDIR)),-ldconfig))

RELEASE = wcmst-$(VERSION)
RELEASED = Makefile $(wildcard *.md *.toml LICENSE* .ci .clang-* .flake8 .gitattributes .gitignore \
	bench cli docs examples include jobs lib mpi partition scripts slurm src tests)
NOT_RELEASED = --exclude=__pycache__ --exclude='*.egg-info' --exclude='*.so'

list-source:
	@tar --create --file - $(NOT_RELEASED) $(RELEASED) | tar --list --file - | grep -v '/$$'

dist:
	@mkdir -p $(BUILD)
	tar --create --gzip --file $(BUILD)/$(RELEASE).tar.gz --sort=name --owner=0 --group=0 \
		--numeric-owner $(NOT_RELEASED) --transform='s|^|$(RELEASE)/|S' $(RELEASED)

check-install:
	tests/install.sh
