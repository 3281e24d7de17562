# Two programs from the same objects: wcmst starts without libmpi, and becomes wcmst-mpi where MPI
# is wanted.
PENDING = $(call objects,cli/pending.c)
CLI_OBJECTS = $(filter-out $(PENDING),$(call objects,$(wildcard cli/*.c)))

all: $(BUILD)/wcmst $(if $(wildcard mpi/cluster.c),$(BUILD)/wcmst-mpi)

$(BUILD)/wcmst: $(CLI_OBJECTS) $(ALONE_OBJECTS) $(SOLVER) $(PENDING)
	$(CC) $(CFLAGS) $(LDFLAGS) $^ -o $@ $(LIBS)

$(BUILD)/wcmst-mpi: $(CLI_OBJECTS) $(MPI_OBJECTS) $(SOLVER) $(PENDING)
	$(CC) $(CFLAGS) $(LDFLAGS) $^ -o $@ $(MPI_LIBS) $(LIBS)
