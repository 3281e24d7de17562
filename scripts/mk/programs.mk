# Two programs from the same objects: wcmst starts without libmpi, and becomes wcmst-mpi where MPI
# is wanted.
CLI_OBJECTS = $(call objects,$(wildcard cli/*.c))

all: $(BUILD)/wcmst $(BUILD)/wcmst-mpi

$(BUILD)/wcmst: $(CLI_OBJECTS) $(ALONE_OBJECTS) $(SOLVER)
	$(CC) $(CFLAGS) $(LDFLAGS) $^ -o $@ $(LIBS)

$(BUILD)/wcmst-mpi: $(CLI_OBJECTS) $(MPI_OBJECTS) $(SOLVER)
	$(MPI_COMPILER) $(CFLAGS) $(LDFLAGS) $^ -o $@ $(MPI_LIBS) $(LIBS)
