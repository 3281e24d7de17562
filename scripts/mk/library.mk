# libwcmst, static and shared, and the examples. Both libraries export the wcmst_* names alone.
VERSION := $(shell sed -n 's/^.define WCMST_VERSION "\(.*\)"/\1/p' include/wcmst.h)
SONAME = libwcmst.so.$(firstword $(subst ., ,$(VERSION)))
STATIC_LIBRARY = $(BUILD)/libwcmst.a
SHARED_LIBRARY = $(BUILD)/libwcmst.so.$(VERSION)
LIBRARY_PARTS = $(call objects,$(wildcard lib/api/*.c)) $(SOLVER)
OBJCOPY ?= objcopy

.PHONY: library examples
library: $(STATIC_LIBRARY) $(SHARED_LIBRARY)

# One object, in which the solver's own names can be made local.
$(BUILD)/libwcmst.o: $(LIBRARY_PARTS)
	$(LD) -r $^ -o $@
	$(OBJCOPY) --wildcard --keep-global-symbol='wcmst_*' $@

$(STATIC_LIBRARY): $(BUILD)/libwcmst.o
	$(RM) $@
	$(AR) rcs $@ $^

$(SHARED_LIBRARY): $(LIBRARY_PARTS) lib/api/exports.map
	$(CC) $(CFLAGS) $(LDFLAGS) -shared -Wl,-soname,$(SONAME) -Wl,--version-script=lib/api/exports.map \
		$(LIBRARY_PARTS) -o $@ $(LIBS)

$(addprefix $(BUILD)/tests/test_,library library_commands exact_library): $(STATIC_LIBRARY)

# The suite of the first release's functions again: built with that release's header, as its users'
# programs were, and run with today's shared library.
.PHONY: test-library-1.0
test: test-library-1.0
test-library-1.0: tests/test_library.c $(SHARED_LIBRARY) $(BUILD)/tests/support.a $(SOLVER)
	ln -sf $(notdir $(SHARED_LIBRARY)) $(BUILD)/$(SONAME)
	$(COMPILE) -iquote tests/fixtures/release-1.0 $(LDFLAGS) $^ -o $(BUILD)/tests/library-1.0 \
		-lcmocka -pthread $(LIBS)
	LD_LIBRARY_PATH=$(BUILD) $(BUILD)/tests/library-1.0

$(BUILD)/examples/plan: $(BUILD)/examples/plan.o $(STATIC_LIBRARY)
	$(CC) $(CFLAGS) $(LDFLAGS) $^ -o $@ $(LIBS)

examples: all $(BUILD)/examples/plan
	$(BUILD)/wcmst solve examples/fibre.csv --cost price --weight days --budget 150 \
		--nodes examples/towns.csv --existing built --keep method \
		-o $(BUILD)/examples/tree.csv --plot $(BUILD)/examples/tree.svg
	$(BUILD)/examples/plan examples/fibre.csv price days 150
