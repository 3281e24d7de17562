# The two implementations of mpi/cluster.h: one process without libmpi, and many ranks with it.
# MPICC is any MPI's compiler wrapper, and a build folder remembers it. Where there is none, set
# MPI_CFLAGS and MPI_LIBS instead.
MPICC ?= $(or $(shell cat $(BUILD)/mpi/wrapper 2>/dev/null),mpicc)
WRAPPED_CC = $(if $(filter default,$(origin CC)),,$(foreach name,OMPI_CC MPICH_CC,$(name)=$(call \
	quote,$(CC))))
MPI_COMPILER = $(if $(MPI_LIBS),$(CC),$(WRAPPED_CC) $(MPICC)) $(MPI_CFLAGS)
MPI_INCLUDES = $(patsubst -I%,-isystem %,$(filter -I%,$(or $(MPI_CFLAGS),$(shell $(MPICC) -show))))

MPI_SOURCES = $(filter-out mpi/alone.c,$(wildcard mpi/*.c mpi/*/*.c))
ALONE_OBJECTS = $(call objects,mpi/alone.c mpi/launcher.c)
MPI_OBJECTS = $(call objects,$(MPI_SOURCES))

.PHONY: always
ifneq ($(shell cat $(BUILD)/mpi/wrapper 2>/dev/null),$(MPICC))
$(BUILD)/mpi/wrapper: always
endif
$(BUILD)/mpi/wrapper:
	$(call stop_if,$(call probe,mpi.h,MPI_Init,$(MPI_COMPILER),$(MPI_LIBS)),cannot build with MPI \
		through $(MPICC),Install libopenmpi-dev or load an MPI module; or name a wrapper in MPICC)
	@mkdir -p $(@D) && echo $(call quote,$(MPICC)) > $@

$(BUILD)/mpi/transport.o: mpi/transport.c $(BUILD)/mpi/wrapper
	$(MPI_COMPILER) $(COMPILE_FLAGS) -MMD -MP -c $< -o $@

test-ranks: $(BUILD)/tests/on-ranks

$(BUILD)/tests/on-ranks: $(call objects,$(wildcard tests/ranks/*.c)) $(MPI_OBJECTS) \
		$(BUILD)/tests/support.a $(SOLVER)
	$(MPI_COMPILER) $(CFLAGS) $(LDFLAGS) $^ -o $@ -lcmocka $(MPI_LIBS) -ldl $(LIBS)

.PHONY: test-slurm
test: test-slurm
test-slurm: all
	SLURM_TEST=$(SLURM_TEST) tests/slurm/run.sh $(BUILD)

SOAK_KILLS ?= 1000

.PHONY: soak
soak: all
	$(PYTHON) -B tests/soak.py $(BUILD)/wcmst --kills $(SOAK_KILLS)

# `make scaling` runs the same code on simulated ranks; only the calls of MPI are compiled anew.
SCALING_RANKS ?= 1 16 64 256 1024
SCALING_INSTANCE ?= uniform 40 400 16 1

.PHONY: scaling
scaling: $(BUILD)/bench/simulated
	bench/scaling/table.sh simulated $(BUILD) '$(SCALING_RANKS)' $(SCALING_INSTANCE)

$(BUILD)/bench/simulated_transport.o: mpi/transport.c mpi/transport.h
	@mkdir -p $(@D)
	smpicc -std=c11 $(INCLUDES) $(CFLAGS) -c $< -o $@

$(BUILD)/bench/simulated: $(BUILD)/bench/scaling/simulated.o $(BUILD)/bench/simulated_transport.o \
		$(BUILD)/cli/heap.o $(filter-out %/transport.o,$(MPI_OBJECTS)) $(SOLVER)
	smpicc $(CFLAGS) $(LDFLAGS) -Wl,--wrap=clock_gettime $^ -o $@ $(LIBS)
