# The two implementations of mpi/cluster.h: one process without libmpi, and many ranks with it.
MPICC ?= mpicc
ifndef MPI_LIBS
MPI_CFLAGS := $(shell $(MPICC) --showme:compile 2>/dev/null || pkg-config --cflags mpi 2>/dev/null)
MPI_LIBS := $(shell $(MPICC) --showme:link 2>/dev/null || pkg-config --libs mpi 2>/dev/null)
endif
MPI_INCLUDES = $(patsubst -I%,-isystem %,$(MPI_CFLAGS))

MPI_SOURCES = $(filter-out mpi/alone.c,$(wildcard mpi/*.c mpi/*/*.c))
ALONE_OBJECTS = $(call objects,mpi/alone.c mpi/launcher.c)
MPI_OBJECTS = $(call objects,$(MPI_SOURCES))

$(BUILD)/mpi/%.o: INCLUDES += $(MPI_INCLUDES)

test-ranks: $(BUILD)/tests/on-ranks

$(BUILD)/tests/on-ranks: $(call objects,$(wildcard tests/ranks/*.c)) $(MPI_OBJECTS) \
		$(BUILD)/tests/support.a $(SOLVER)
	$(CC) $(CFLAGS) $(LDFLAGS) $^ -o $@ -lcmocka $(MPI_LIBS) $(LIBS)

.PHONY: test-slurm
test: test-slurm
test-slurm: all
	SLURM_TEST=$(SLURM_TEST) tests/slurm/run.sh $(BUILD)

# `make scaling` runs the same code on simulated ranks; only the calls of MPI are compiled anew.
SCALING_RANKS ?= 1 16 64 256
SCALING_INSTANCE ?= outliers 200 9950 5 2

.PHONY: scaling
scaling: $(BUILD)/bench/simulated
	bench/scaling/table.sh simulated $(BUILD) '$(SCALING_RANKS)' $(SCALING_INSTANCE)

$(BUILD)/bench/simulated_transport.o: mpi/transport.c mpi/transport.h
	@mkdir -p $(@D)
	smpicc -std=c11 $(INCLUDES) $(CFLAGS) -c $< -o $@

$(BUILD)/bench/simulated: $(BUILD)/bench/scaling/simulated.o $(BUILD)/bench/simulated_transport.o \
		$(filter-out %/transport.o,$(MPI_OBJECTS)) $(SOLVER)
	smpicc $(CFLAGS) $(LDFLAGS) -Wl,--wrap=clock_gettime $^ -o $@ $(LIBS)
