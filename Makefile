# `make` builds the programs, `make test` runs the tests; scripts/mk/ holds the other targets.
BUILD ?= build
CFLAGS ?= -O2 -g
WARNINGS = -Wall -Wextra -Wshadow -Wstrict-prototypes -Wmissing-prototypes -Wvla -Wformat=2
INCLUDES = -D_DEFAULT_SOURCE -I. -Isrc -Iinclude
COMPILE_FLAGS = -std=c11 $(INCLUDES) $(WARNINGS) -fPIC -fvisibility=hidden -ftree-vectorize \
	-ffp-contract=off -pthread $(CPPFLAGS) $(CFLAGS)
COMPILE = $(CC) $(COMPILE_FLAGS)
LIBS = $(METIS_LIBS) $(ICONV_LIBS) -lexpat -lyajl -lz -lm -pthread

objects = $(patsubst %.c,$(BUILD)/%.o,$(1))
SOLVER_SOURCES = $(wildcard src/*.c src/*/*.c src/*/*/*.c partition/*.c jobs/*.c jobs/*/*.c \
	lib/*.c lib/report/*.c)
SOLVER = $(BUILD)/solver.a

.PHONY: all clean
.SECONDARY:
.DELETE_ON_ERROR:
all: $(SOLVER)

$(SOLVER): $(call objects,$(SOLVER_SOURCES))
	$(RM) $@
	$(AR) rcs $@ $^

$(BUILD)/%.o: %.c | $(BUILD)/dependencies-found
	@mkdir -p $(@D)
	$(COMPILE) -MMD -MP -c $< -o $@

clean:
	$(RM) -r $(BUILD)

include $(sort $(wildcard scripts/mk/*.mk))
-include $(shell find $(BUILD) -name '*.d' 2>/dev/null)
