/* The paper's example and algorithm on all ranks, and then on one; and the messages of an
 * iteration. Start it with one thread for each rank. With the argument "messages" it counts those
 * alone. */
#include "bench/measure.h"
#include "support/cases.h"

#include <backpar_mpi.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

enum { SUMS, MESSAGES, BYTES, COUNTS };
static double counts[COUNTS];

/* MPI's profiling interface lets these two stand in for its own. */
int MPI_Isend(const void *buf, int count, MPI_Datatype datatype, int dest, int tag, MPI_Comm comm,
              MPI_Request *request)
{
    counts[MESSAGES]++;
    counts[BYTES] += 8.0 * count;
    return PMPI_Isend(buf, count, datatype, dest, tag, comm, request);
}

int MPI_Bcast(void *buffer, int count, MPI_Datatype datatype, int root, MPI_Comm comm)
{
    counts[SUMS]++;
    return PMPI_Bcast(buffer, count, datatype, root, comm);
}

static double largest(double value)
{
    MPI_Allreduce(MPI_IN_PLACE, &value, 1, MPI_DOUBLE, MPI_MAX, MPI_COMM_WORLD);
    return value;
}

static example distributed(int k, lsbp_precond_kind kind, MPI_Comm ranks)
{
    const example e = paper_example(2, k);
    use_pcg(&e, LSBP_INNER_MULTIGRID, kind);
    need(lsbp_solver_set_threads(e.solver, 1));
    need(lsbp_solver_set_communicator(e.solver, ranks));
    return e;
}

static double seconds_on(int k, lsbp_precond_kind kind, MPI_Comm ranks)
{
    const double start = now();
    EXAMPLE e = distributed(k, kind, ranks);
    HANDLE(solution) *u = solve(&e);
    return now() - start;
}

/* The others wait without spinning, so that rank 0 has the machine to itself. */
static double seconds_alone(int rank, int k, lsbp_precond_kind kind)
{
    const double seconds = rank == 0 ? seconds_on(k, kind, MPI_COMM_SELF) : 0;
    MPI_Request all_here = MPI_REQUEST_NULL;
    MPI_Ibarrier(MPI_COMM_WORLD, &all_here);
    for (int done = 0; !done; usleep(10000))
        MPI_Test(&all_here, &done, MPI_STATUS_IGNORE);
    return seconds;
}

static void compare_times(int rank, int size)
{
    const double together = seconds_on(7, LSBP_PRECOND_PLAIN, MPI_COMM_WORLD);
    const double share = largest(peak_bytes());
    const double alone = seconds_alone(rank, 7, LSBP_PRECOND_PLAIN);
    const double whole = peak_bytes();
    const double stepped_together = seconds_on(6, LSBP_PRECOND_DECAY, MPI_COMM_WORLD);
    const double stepped_alone = seconds_alone(rank, 6, LSBP_PRECOND_DECAY);
    if (rank > 0)
        return;
    printf("k = 7, the paper's algorithm, on 1 rank and on %d\n", size);
    report("seconds on one", alone);
    report("seconds on all", together);
    report_at_least("the speed-up", alone / together, 0.8 * size);
    report("MB on one", 1e-6 * whole);
    report_at_most("the largest rank's share of that", share / whole, 0.6);
    puts("k = 6, with the decay correction");
    report("seconds on one", stepped_alone);
    report("the speed-up", stepped_alone / stepped_together);
}

/* All memory is in use after one iteration. */
static double bytes_at_level_8(MPI_Comm ranks)
{
    EXAMPLE e = distributed(8, LSBP_PRECOND_PLAIN, ranks);
    need(lsbp_solver_set_tolerance(e.solver, 0.99));
    HANDLE(solution) *u = solve(&e);
    return peak_bytes();
}

static void compare_memory(int rank)
{
    const double share = largest(bytes_at_level_8(MPI_COMM_WORLD));
    if (rank > 0)
        return;
    const double whole = bytes_at_level_8(MPI_COMM_SELF);
    puts("k = 8, the paper's algorithm");
    report("MB on one", 1e-6 * whole);
    report("the largest rank's share of that", share / whole);
}

/* The difference between solves of two iterations and of one, on a small mesh and a long grid. */
static void count_messages(int rank, int size, lsbp_precond_kind kind)
{
    enum { INTERVALS = 4096 };
    EXAMPLE e = distributed(3, kind, MPI_COMM_WORLD);
    use_grid(&e, INTERVALS, 1);
    double column = 0;
    for (int limit = 1; limit <= 2; limit++) {
        HANDLE(solution) *u = NULL;
        for (int k = 0; k < COUNTS; k++)
            counts[k] = limit == 1 ? 0 : -counts[k];
        need(lsbp_solver_set_max_iterations(e.solver, limit));
        need(lsbp_solver_solve(e.solver, &u) == LSBP_NOT_CONVERGED ? LSBP_OK : LSBP_ERROR_STATE);
        column = 8 * (double)lsbp_solution_unknowns(u) / (INTERVALS + 1);
    }
    const double most[COUNTS] = {largest(counts[SUMS]), largest(counts[MESSAGES]),
                                 largest(counts[BYTES])};
    if (rank > 0)
        return;
    printf("one iteration %s the decay correction, on the busiest of %d ranks\n",
           kind == LSBP_PRECOND_DECAY ? "with" : "without", size);
    report("sums over all ranks", most[SUMS]);
    report("messages sent", most[MESSAGES]);
    report("spatial vectors sent", most[BYTES] / column);
}

int main(int count, char **arguments)
{
    int rank = 0;
    int size = 1;
    MPI_Init(&count, &arguments);
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    MPI_Comm_size(MPI_COMM_WORLD, &size);
    if (count < 2 || strcmp(arguments[1], "messages") != 0) {
        compare_times(rank, size);
        compare_memory(rank);
    }
    count_messages(rank, size, LSBP_PRECOND_PLAIN);
    count_messages(rank, size, LSBP_PRECOND_DECAY);
    MPI_Finalize();
    return 0;
}
