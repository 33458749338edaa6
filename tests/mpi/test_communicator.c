/* The MPI layer by itself: what it refuses, what it leaves alone, and its messages. */
#include "ranks.h"

#include "mpi/channel.h"

#include <stdlib.h>

/* More than the piece in which a channel sends. */
enum { LONG = (1 << 20) + 5 };

static lsbp_solver *make_solver(void)
{
    lsbp_matrix *one = NULL;
    lsbp_problem *problem = NULL;
    lsbp_solver *solver = NULL;
    if (!lsbp_matrix_create(1, 1, 1, (int64_t[]){0, 1}, (int64_t[]){0}, (double[]){1}, &one) &&
        !lsbp_problem_create_algebraic(one, 0, 1, &problem) &&
        !lsbp_problem_set_initial_values(problem, 1, (double[]){3}))
        (void)lsbp_solver_create(problem, &solver);
    lsbp_problem_destroy(&problem);
    lsbp_matrix_destroy(&one);
    return solver;
}

static lsbp_status before_init;

static void mpi_must_be_running(void)
{
    CHECK(before_init == LSBP_ERROR_STATE);
}

static void bad_communicators_are_refused(void)
{
    lsbp_solver *solver = make_solver();
    FAILS(lsbp_solver_set_communicator(solver, MPI_COMM_NULL), LSBP_ERROR_ARGUMENT,
          "MPI_COMM_NULL");
    FAILS(lsbp_solver_set_communicator_fortran(solver, MPI_Comm_c2f(MPI_COMM_NULL)),
          LSBP_ERROR_ARGUMENT, "MPI_COMM_NULL");
    if (ranks > 1) {
        MPI_Comm group, both;
        MPI_Comm_split(MPI_COMM_WORLD, rank % 2, rank, &group);
        MPI_Intercomm_create(group, 0, MPI_COMM_WORLD, 1 - rank % 2, 0, &both);
        FAILS(lsbp_solver_set_communicator(solver, both), LSBP_ERROR_ARGUMENT, "intercommunicator");
        MPI_Comm_free(&both);
        MPI_Comm_free(&group);
    }
    lsbp_solver_destroy(&solver);
}

static void one_missing_solver_fails_on_all(void)
{
    lsbp_solver *solver = make_solver();
    FAILS(lsbp_solver_set_communicator(rank == 0 ? NULL : solver, MPI_COMM_WORLD),
          LSBP_ERROR_ARGUMENT, rank == 0 ? "solver is NULL" : "another rank");
    lsbp_solver_destroy(&solver);
}

static void the_callers_communicator_is_left_alone(void)
{
    MPI_Comm own;
    MPI_Errhandler handler;
    lsbp_solver *solver = make_solver();
    lsbp_solution *u;
    MPI_Comm_dup(MPI_COMM_WORLD, &own);
    OK(lsbp_solver_set_communicator(solver, own));
    MPI_Comm_get_errhandler(own, &handler);
    CHECK(handler == MPI_ERRORS_ARE_FATAL);
    MPI_Errhandler_free(&handler);
    MPI_Comm_free(&own);

    double value;
    OK(lsbp_solver_solve_forward(solver, &u));
    lsbp_solver_destroy(&solver);
    OK(lsbp_solution_get_values(u, 1, 1, &value));
    NEAR(value, 3, 1e-12);
    lsbp_solution_destroy(&u);
}

static channel *open_channel(void)
{
    channel *const c = channel_create(rank, ranks);
    MPI_Comm_dup(MPI_COMM_WORLD, &c->communicator);
    MPI_Comm_set_errhandler(c->communicator, MPI_ERRORS_RETURN);
    return c;
}

static void long_arrays_arrive_whole(void)
{
    static double outgoing[LONG + 1], incoming[LONG + 1];
    channel *const c = open_channel();
    const int next = (rank + 1) % ranks, previous = (rank + ranks - 1) % ranks;
    const int64_t lengths[] = {LONG, 1};
    for (int i = 0; i <= LONG; i++)
        outgoing[i] = i + rank;
    CHECK(!channel_exchange(c, 2, (int[]){next, next}, lengths, outgoing, 2,
                            (int[]){previous, previous}, lengths, incoming));
    CHECK(!channel_sum(c, LONG + 1, outgoing));
    int wrong = 0;
    for (int i = 0; i <= LONG; i++)
        wrong += incoming[i] != i + previous || outgoing[i] != ranks * (i + (ranks - 1) / 2.0);
    CHECK(wrong == 0);
    channel_release(c);
}

/* A rank never sends to itself, and there Open MPI would cut a long message short in silence. */
static void a_message_of_another_length_is_an_error(void)
{
    channel *const c = open_channel();
    const int next = (rank + 1) % ranks, previous = (rank + ranks - 1) % ranks;
    double outgoing[3] = {0}, incoming[3];
    for (int64_t sent = 1; sent <= (ranks > 1 ? 3 : 2); sent++) {
        const int code =
            channel_exchange(c, 1, &next, &sent, outgoing, 1, &previous, (int64_t[]){2}, incoming);
        CHECK((code == MPI_SUCCESS) == (sent == 2));
    }
    channel_release(c);
}

int main(void)
{
    const test_case tests[] = {TEST(mpi_must_be_running),
                               TEST(bad_communicators_are_refused),
                               TEST(one_missing_solver_fails_on_all),
                               TEST(the_callers_communicator_is_left_alone),
                               TEST(long_arrays_arrive_whole),
                               TEST(a_message_of_another_length_is_an_error)};
    lsbp_solver *survivor = make_solver();
    before_init = lsbp_solver_set_communicator(survivor, MPI_COMM_WORLD);
    start_ranks();
    const int result = RUN(tests);

    /* A solver may outlive MPI. */
    const lsbp_status attached = lsbp_solver_set_communicator(survivor, MPI_COMM_WORLD);
    MPI_Finalize();
    lsbp_solver_destroy(&survivor);
    return attached == LSBP_OK ? result : EXIT_FAILURE;
}
