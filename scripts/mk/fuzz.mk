# libFuzzer targets, built by clang with sanitizers. `make fuzz-NAME` runs tests/fuzz/fuzz_NAME.c
# for FUZZ_SECONDS and keeps its corpus; `make fuzz-smoke` runs each briefly from its seeds alone.
FUZZERS = $(patsubst tests/fuzz/fuzz_%.c,%,$(wildcard tests/fuzz/fuzz_*.c))
FUZZ_BUILD = $(BUILD)/fuzz
FUZZ_CC ?= clang
FUZZ_SECONDS ?= 60
FUZZ_CFLAGS ?= -O0 -gline-tables-only -fsanitize=fuzzer-no-link,address,undefined \
	-fno-sanitize-recover=all

READERS = instance dimacs geojson matrix matrix_market nodes pajek points tsplib

$(foreach name,$(READERS),$(eval fuzz_limits_$(name) = -max_len=1500 -dict=tests/fuzz/instance.dict))
fuzz_limits_certificate = -max_len=600
fuzz_limits_checkpoint = -max_len=40
fuzz_seeds_instance = tests/fixtures/instances $(READERS:%=tests/fuzz/seeds/%)

# $(1) is the target and $(2) its corpus. Checkpoints are synced, so scratch files go to memory.
run_fuzzer = mkdir -p $(2) && TMPDIR=$(firstword $(wildcard /dev/shm) /tmp) \
	$(FUZZ_BUILD)/tests/fuzz/fuzz_$(1) -timeout=20 -artifact_prefix=$(FUZZ_BUILD)/$(1)- \
	$(fuzz_limits_$(1)) $(2) tests/fuzz/seeds/$(1) $(fuzz_seeds_$(1))

.PHONY: fuzzers fuzz-smoke $(FUZZERS:%=fuzz-%) $(FUZZERS:%=fuzz-smoke-%)
fuzzers:
	$(MAKE) -s $(if $(filter -j%,$(MAKEFLAGS)),,-j"$$(nproc)") BUILD=$(FUZZ_BUILD) CC=$(FUZZ_CC) \
		CFLAGS='$(FUZZ_CFLAGS)' $(FUZZERS:%=$(FUZZ_BUILD)/tests/fuzz/fuzz_%)

fuzz-smoke: $(FUZZERS:%=fuzz-smoke-%)

$(FUZZERS:%=fuzz-smoke-%): fuzz-smoke-%: fuzzers
	$(RM) -r $(FUZZ_BUILD)/smoke/$*
	$(call run_fuzzer,$*,$(FUZZ_BUILD)/smoke/$*) -seed=1 -runs=20000 -max_total_time=2 -verbosity=0 \
		-print_funcs=0

$(FUZZERS:%=fuzz-%): fuzz-%: fuzzers
	$(call run_fuzzer,$*,$(FUZZ_BUILD)/corpus/$*) -max_total_time=$(FUZZ_SECONDS)

$(BUILD)/tests/fuzz/cli.a: $(call objects,$(filter-out cli/main.c,$(wildcard cli/*.c)) mpi/alone.c \
		mpi/launcher.c)
	$(RM) $@
	$(AR) rcs $@ $^

$(FUZZERS:%=$(BUILD)/tests/fuzz/fuzz_%): %: %.o $(BUILD)/tests/fuzz/fuzz.o \
		$(BUILD)/tests/fuzz/cli.a $(SOLVER)
	$(CC) $(CFLAGS) -fsanitize=fuzzer $(LDFLAGS) $(filter %.o,$^) $(filter %.a,$^) -o $@ $(LIBS)

$(BUILD)/tests/fuzz/fuzz_certificate: $(BUILD)/tests/support/checker.o
$(READERS:%=$(BUILD)/tests/fuzz/fuzz_%): $(BUILD)/tests/fuzz/reader.o
