/* One solve across MPI ranks, each of which owns a slab of time. Start it with
 *
 *     mpirun -n 4 ./distributed
 *
 * Every rank builds the same problem and makes the same calls. */
#include <backpar_mpi.h>

#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

static const double pi = 3.14159265358979323846, duration = 0.05;

static void check(lsbp_status status)
{
    if (status != LSBP_OK) {
        fprintf(stderr, "%s\n", lsbp_last_error());
        MPI_Abort(MPI_COMM_WORLD, EXIT_FAILURE);
    }
}

static int wave(void *context, double t, int64_t count, const double *points, double *values)
{
    (void)context;
    for (int64_t i = 0; i < count; i++)
        values[i] = exp(-2 * pi * pi * t) * sin(pi * points[2 * i]) * sin(pi * points[2 * i + 1]);
    return 0;
}

int main(int argc, char **argv)
{
    int threading, rank, ranks;
    MPI_Init_thread(&argc, &argv, MPI_THREAD_FUNNELED, &threading);
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    MPI_Comm_size(MPI_COMM_WORLD, &ranks);

    lsbp_mesh *box, *mesh;
    lsbp_space *space;
    lsbp_field *exact;
    lsbp_problem *problem;
    check(lsbp_mesh_create_box(2, NULL, NULL, &box));
    check(lsbp_mesh_refine(box, 8, &mesh));
    check(lsbp_space_create(mesh, 1, &space));
    check(lsbp_field_create_function(1, LSBP_VARIES_IN_SPACE | LSBP_VARIES_IN_TIME, wave, NULL,
                                     NULL, &exact));
    check(lsbp_problem_create(space, 0, duration, &problem));
    check(lsbp_problem_set_dirichlet(problem, LSBP_WHOLE_BOUNDARY, NULL));
    check(lsbp_problem_set_final_data(problem, exact));

    lsbp_time *time;
    lsbp_solver *solver;
    lsbp_solution *u;
    double error;
    check(lsbp_time_create_uniform(0, duration, 32, 1, &time));
    check(lsbp_solver_create(problem, &solver));
    check(lsbp_solver_set_time(solver, time));
    check(lsbp_solver_set_epsilon(solver, 0.03));
    check(lsbp_solver_set_method(solver, LSBP_METHOD_PCG));
    check(lsbp_solver_set_communicator(solver, MPI_COMM_WORLD));
    check(lsbp_solver_solve(solver, &u));
    check(lsbp_solution_error_at(u, exact, 0, &error)); /* collective, so not on rank 0 alone */
    if (rank == 0)
        printf("Ranks: %d. Unknowns: %" PRId64 ". L2 error at the start: %.4f\n", ranks,
               lsbp_solution_unknowns(u), error);

    lsbp_solution_destroy(&u);
    lsbp_solver_destroy(&solver);
    lsbp_time_destroy(&time);
    lsbp_problem_destroy(&problem);
    lsbp_field_destroy(&exact);
    lsbp_space_destroy(&space);
    lsbp_mesh_destroy(&mesh);
    lsbp_mesh_destroy(&box);
    MPI_Finalize();
    return error < 0.01 ? EXIT_SUCCESS : EXIT_FAILURE;
}
