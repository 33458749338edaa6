/* One rank runs out of memory, at each of its allocations in turn. All ranks must hear of it. */
#include "ranks.h"
#include "support/cases.h"
#include "support/countdown.h"

static lsbp_status solve_and_read(lsbp_solver *solver)
{
    HANDLE(solution) *u = NULL;
    double error = 0;
    const lsbp_status status = lsbp_solver_solve(solver, &u);
    return status != LSBP_OK ? status : lsbp_solution_error_at(u, NULL, 0, &error);
}

static example small_example(void)
{
    const example e = example_in_box(1, 1, 1, 0, 0.1, true);
    give_formula(&e, lsbp_problem_set_final_data, 1, STEADY, sines);
    use_grid(&e, 9, 1);
    use_pcg(&e, LSBP_INNER_CHOLESKY, LSBP_PRECOND_DECAY);
    need(lsbp_solver_set_epsilon(e.solver, 0.5));
    need(lsbp_solver_set_communicator(e.solver, MPI_COMM_WORLD));
    return e;
}

static void one_ranks_lack_of_memory_fails_on_all(void)
{
    const int poor = ranks - 1;
    for (int64_t failing = 1;; failing++) {
        EXAMPLE e = small_example();
        countdown = rank == poor ? failing : 0;
        const lsbp_status status = solve_and_read(e.solver);
        int finished = countdown > 0;
        countdown = 0;
        MPI_Bcast(&finished, 1, MPI_INT, poor, MPI_COMM_WORLD);
        if (finished) {
            CHECK(status == LSBP_OK && failing > 10);
            return;
        }
        FAILS(status, LSBP_ERROR_MEMORY, "out of memory");
        /* The ranks now differ in what they have kept, and must still solve together. */
        if (failing % 16 == 0)
            OK(solve_and_read(e.solver));
    }
}

int main(void)
{
    const test_case tests[] = {TEST(one_ranks_lack_of_memory_fails_on_all)};
    start_ranks();
    const int result = RUN(tests);
    MPI_Finalize();
    return result;
}
