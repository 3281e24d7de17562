# Two programs from the same objects: wcmst starts without libmpi, and becomes wcmst-mpi where MPI
# is wanted.
CLI_OBJECTS = $(call objects,$(wildcard cli/*.c))

all: $(BUILD)/wcmst $(BUILD)/wcmst-mpi

$(BUILD)/wcmst: $(CLI_OBJECTS) $(ALONE_OBJECTS) $(SOLVER)
	$(CC) $(CFLAGS) $(LDFLAGS) $^ -o $@ $(LIBS)

$(BUILD)/wcmst-mpi: $(CLI_OBJECTS) $(MPI_OBJECTS) $(SOLVER)
	$(MPI_COMPILER) $(CFLAGS) $(LDFLAGS) $^ -o $@ $(MPI_LIBS) -ldl $(LIBS)

# The checker of certificates shares nothing with the solver, not even a library.
all: $(BUILD)/wcmst-verify

$(BUILD)/wcmst-verify: $(BUILD)/jobs/certificate/checker/verify.o
	$(CC) $(CFLAGS) $(LDFLAGS) $^ -o $@
