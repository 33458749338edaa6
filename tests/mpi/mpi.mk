$(BUILD)/tests/mpi/test_communicator: $(BUILD)/src/mpi/channel.o

# Allocations can be made to fail only in objects that are linked in.
$(BUILD)/tests/mpi/test_no_memory: $(OBJECTS) $(MPI_OBJECTS)
$(BUILD)/tests/mpi/test_no_memory: TEST_LDFLAGS = -Wl,--wrap=malloc,--wrap=calloc,--wrap=realloc
$(BUILD)/tests/mpi/test_no_memory: private USE_LIBRARY := $(MPI_LIBS)
