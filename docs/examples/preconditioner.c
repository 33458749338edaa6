/* Your own preconditioner in the library's PCG. On a uniform rod with cold ends, sines diagonalise
 * M and K, and leave one tridiagonal system in time for each. That inverts S exactly, so PCG is
 * done at once. */
#include <backpar.h>

#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum { CELLS = 32, INSIDE = CELLS - 1, STEPS = 16 };
static const double pi = 3.14159265358979323846, duration = 0.05, epsilon = 0.01;

static void check(lsbp_status status)
{
    if (status != LSBP_OK) {
        fprintf(stderr, "%s\n", lsbp_last_error());
        exit(EXIT_FAILURE);
    }
}

/* Solves in place with DᵀD / lambda + lambda EᵀE + 2 e1 e1ᵀ + (epsilon² - 1) e0 e0ᵀ, which is S
 * for an eigenvalue lambda of (K, M). DᵀD and EᵀE are the stiffness and mass matrices in time. */
static void solve_in_time(double lambda, double *x)
{
    const double step = lambda * duration / STEPS;
    const double half = 1 / step + step / 3, beside = -1 / step + step / 6;
    double pivot[STEPS + 1] = {half + epsilon * epsilon - 1};
    for (int n = 1; n <= STEPS; n++) {
        pivot[n] = (n < STEPS ? 2 * half : half + 2) - beside * beside / pivot[n - 1];
        x[n] -= beside * x[n - 1] / pivot[n - 1];
    }
    for (int n = STEPS; n >= 0; n--)
        x[n] = (x[n] - (n < STEPS ? beside * x[n + 1] : 0)) / pivot[n];
}

/* The context says which node each spatial unknown belongs to. */
static int invert(void *context, int64_t count, const double *in, double *out)
{
    const int64_t *const nodes = context;
    for (int64_t i = 0; i < count; i++)
        out[i] = 0;
    for (int mode = 1; mode <= INSIDE; mode++) {
        const double theta = pi * mode / CELLS;
        const double mass = (2 + cos(theta)) / 6, stiffness = (1 - cos(theta)) * CELLS * CELLS;
        double sine[INSIDE], x[STEPS + 1] = {0};
        for (int i = 0; i < INSIDE; i++)
            sine[i] = sin(theta * (double)nodes[i]);
        for (int64_t i = 0; i < count; i++)
            x[i / INSIDE] += sine[i % INSIDE] * in[i];
        solve_in_time(stiffness / mass, x);
        for (int64_t i = 0; i < count; i++)
            out[i] += sine[i % INSIDE] * x[i / INSIDE] / mass;
    }
    return 0;
}

static lsbp_solver *make_solver(void)
{
    double hump[CELLS + 1];
    for (int i = 0; i <= CELLS; i++)
        hump[i] = i * i * (CELLS - i) / pow(CELLS, 3);

    lsbp_mesh *mesh;
    lsbp_space *space;
    lsbp_time *time;
    lsbp_field *data;
    lsbp_problem *problem;
    lsbp_solver *solver;
    check(lsbp_mesh_create_grid(1, (int64_t[]){CELLS + 1}, NULL, NULL, &mesh));
    check(lsbp_space_create(mesh, 1, &space));
    check(lsbp_time_create_uniform(0, duration, STEPS, 1, &time));
    check(lsbp_field_create_nodal(space, 1, CELLS + 1, hump, &data));
    check(lsbp_problem_create(space, 0, duration, &problem));
    check(lsbp_problem_set_dirichlet(problem, LSBP_WHOLE_BOUNDARY, NULL));
    check(lsbp_problem_set_final_data(problem, data));
    check(lsbp_solver_create(problem, &solver));
    check(lsbp_solver_set_time(solver, time));
    check(lsbp_solver_set_epsilon(solver, epsilon));
    check(lsbp_solver_set_inner(solver, LSBP_INNER_CHOLESKY));
    check(lsbp_solver_set_tolerance(solver, 1e-8));
    lsbp_problem_destroy(&problem);
    lsbp_field_destroy(&data);
    lsbp_time_destroy(&time);
    lsbp_space_destroy(&space);
    lsbp_mesh_destroy(&mesh);
    return solver;
}

static int64_t solve(lsbp_solver *solver, const char *name)
{
    lsbp_solution *u;
    double start;
    check(lsbp_solver_solve(solver, &u));
    check(lsbp_solution_evaluate(u, 0, 1, (double[]){0.5}, &start));
    const int64_t iterations = lsbp_solution_iterations(u);
    printf("With %-6s u(0, 0.5) = %.6f, iterations: %" PRId64 "\n", name, start, iterations);
    lsbp_solution_destroy(&u);
    return iterations;
}

int main(void)
{
    lsbp_solver *solver = make_solver();
    check(lsbp_solver_set_precond_kind(solver, LSBP_PRECOND_PLAIN));
    solve(solver, "G_X:");

    int64_t nodes[INSIDE];
    lsbp_system *system;
    lsbp_precond *sines;
    check(lsbp_system_create(solver, &system));
    check(lsbp_system_get_nodes(system, INSIDE, nodes));
    check(lsbp_precond_create_function(invert, nodes, NULL, &sines));
    check(lsbp_solver_set_precond(solver, sines));
    const int64_t iterations = solve(solver, "sines:");

    lsbp_precond_destroy(&sines);
    lsbp_system_destroy(&system);
    lsbp_solver_destroy(&solver);
    return iterations == 1 ? EXIT_SUCCESS : EXIT_FAILURE;
}
