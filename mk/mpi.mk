# The two implementations of mpi/cluster.h: one process without libmpi, and many ranks with it.
MPICC ?= mpicc
ifndef MPI_LIBS
MPI_CFLAGS := $(shell $(MPICC) --showme:compile 2>/dev/null || pkg-config --cflags mpi 2>/dev/null)
MPI_LIBS := $(shell $(MPICC) --showme:link 2>/dev/null || pkg-config --libs mpi 2>/dev/null)
endif
MPI_INCLUDES = $(patsubst -I%,-isystem %,$(MPI_CFLAGS))

MPI_SOURCES = $(filter-out mpi/alone.c,$(wildcard mpi/*.c))
ALONE_OBJECTS = $(call objects,mpi/alone.c mpi/launcher.c)
MPI_OBJECTS = $(call objects,$(MPI_SOURCES))

$(BUILD)/mpi/%.o: INCLUDES += $(MPI_INCLUDES)
