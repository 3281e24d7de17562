# Each tests/test_NAME.c is a cmocka program; `make test-NAME` runs one, from the project's root.
SUITES = $(patsubst tests/test_%.c,%,$(wildcard tests/test_*.c))
SUPPORT = $(BUILD)/tests/support.a

.PHONY: test test-programs
test: $(addprefix test-,$(SUITES))
test-programs: $(addprefix $(BUILD)/tests/test_,$(SUITES))

test-%: $(BUILD)/tests/test_% all
	WCMST_BUILD=$(BUILD) $<

$(SUPPORT): $(call objects,$(wildcard tests/support/*.c))
	$(RM) $@
	$(AR) rcs $@ $^

$(BUILD)/tests/test_%: $(BUILD)/tests/test_%.o $(SUPPORT) $(SOLVER)
	$(CC) $(CFLAGS) $(LDFLAGS) $^ -o $@ -lcmocka $(TEST_LIBS) $(LIBS)
$(BUILD)/tests/test_exact_%: TEST_LIBS = -lgmp
$(BUILD)/tests/test_stealing: $(call objects,mpi/master/stealing.c mpi/master/termination.c)

# Builds as at other sites. They need more packages than `make test`; .ci/run names them.
.PHONY: check-sites check-aarch64
check-sites check-aarch64: check-%: all
	tests/builds/$*.sh $(BUILD)
