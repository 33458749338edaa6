/* What one iteration sends, counted through MPI's profiling interface. */
#include "ranks.h"
#include "support/cases.h"

typedef struct {
    int64_t messages, sent, sums, summed;
} traffic;

static traffic counted;

int MPI_Isend(const void *buf, int count, MPI_Datatype datatype, int dest, int tag, MPI_Comm comm,
              MPI_Request *request)
{
    counted.messages++;
    counted.sent += count;
    return PMPI_Isend(buf, count, datatype, dest, tag, comm, request);
}

int MPI_Reduce(const void *sendbuf, void *recvbuf, int count, MPI_Datatype datatype, MPI_Op op,
               int root, MPI_Comm comm)
{
    counted.sums++;
    counted.summed += count;
    return PMPI_Reduce(sendbuf, recvbuf, count, datatype, op, root, comm);
}

static int count_second_iteration(void *context, int64_t iteration, double epsilon, double residual,
                                  double target)
{
    *(traffic *)context = counted;
    counted = (traffic){0};
    return iteration == 2;
}

/* The most of any rank, for the paper's algorithm on 2^levels intervals.
 * `sent` is in columns: spatial vectors. */
static traffic one_iteration(int levels)
{
    traffic t = {0};
    HANDLE(solution) *u = NULL;
    EXAMPLE e = paper_example(2, 2);
    use_grid(&e, 1 << levels, 1);
    use_pcg(&e, LSBP_INNER_MULTIGRID, LSBP_PRECOND_PLAIN);
    OK(lsbp_solver_set_monitor(e.solver, count_second_iteration, &t, NULL));
    OK(lsbp_solver_set_communicator(e.solver, MPI_COMM_WORLD));
    CHECK(lsbp_solver_solve(e.solver, &u) == LSBP_STOPPED);
    t.sent /= lsbp_solution_unknowns(u) / ((1 << levels) + 1);
    MPI_Allreduce(MPI_IN_PLACE, &t, 4, MPI_INT64_T, MPI_MAX, MPI_COMM_WORLD);
    return t;
}

/* A slab has two ends, unless there are just two slabs. */
static void a_rank_sends_a_few_columns_for_each_level(void)
{
    const int ends = ranks > 2 ? 2 : ranks - 1;
    for (int levels = 6; levels <= 12; levels += 3) {
        const traffic t = one_iteration(levels);
        printf("%d intervals: %d messages of %d columns in all, and %d sums\n", 1 << levels,
               (int)t.messages, (int)t.sent, (int)t.sums);
        BETWEEN((double)t.sent, ends, 4 * levels * ends);
        AT_MOST((double)t.messages, 4 * levels * ends);
        AT_MOST((double)t.summed, 5);
    }
}

int main(void)
{
    const test_case tests[] = {TEST(a_rank_sends_a_few_columns_for_each_level)};
    start_ranks();
    const int result = RUN(tests);
    MPI_Finalize();
    return result;
}
