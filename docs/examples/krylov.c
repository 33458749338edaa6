/* Your own Krylov loop around the library's operators: here the conjugate residual method for
 * S w = h, preconditioned with G_X. B and G_Y then measure how well w solves the equation. */
#include <backpar.h>

#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

static void check(lsbp_status status)
{
    if (status != LSBP_OK) {
        fprintf(stderr, "%s\n", lsbp_last_error());
        exit(EXIT_FAILURE);
    }
}

static double *zeros(int64_t n)
{
    double *const x = calloc((size_t)n, sizeof *x);
    if (!x)
        abort();
    return x;
}

static double dot(int64_t n, const double *x, const double *y)
{
    double sum = 0;
    for (int64_t i = 0; i < n; i++)
        sum += x[i] * y[i];
    return sum;
}

/* y = a x + b y */
static void combine(int64_t n, double a, const double *x, double b, double *y)
{
    for (int64_t i = 0; i < n; i++)
        y[i] = a * x[i] + b * y[i];
}

/* Starts from w = 0. z is the preconditioned residual, and p the direction. */
static int conjugate_residuals(lsbp_system *system, double *w)
{
    lsbp_operator *s;
    lsbp_precond *g_x;
    check(lsbp_system_get_operator(system, LSBP_OPERATOR_S, &s));
    check(lsbp_system_get_trial_precond(system, LSBP_PRECOND_PLAIN, &g_x));
    const int64_t n = lsbp_system_trial_count(system);
    double *const z = zeros(5 * n), *sz = z + n, *p = sz + n, *sp = p + n, *work = sp + n;
    check(lsbp_system_get_rhs(system, n, work));
    check(lsbp_precond_apply(g_x, n, work, z));

    int iteration = 0;
    for (double first = 0, previous = INFINITY; iteration < 1000; iteration++) {
        check(lsbp_operator_apply(s, n, z, n, sz));
        const double rho = dot(n, z, sz);
        first = iteration == 0 ? rho : first;
        if (rho <= 1e-20 * first)
            break;
        combine(n, 1, z, rho / previous, p);
        combine(n, 1, sz, rho / previous, sp);
        check(lsbp_precond_apply(g_x, n, sp, work));
        const double alpha = rho / dot(n, sp, work);
        combine(n, alpha, p, 1, w);
        combine(n, -alpha, work, 1, z);
        previous = rho;
    }
    free(z);
    lsbp_precond_destroy(&g_x);
    lsbp_operator_destroy(&s);
    return iteration;
}

/* The root of (Bw)ᵀ G_Y (Bw). With no source, boundary values or prior, that is |Bu - f|. */
static double residual_norm(lsbp_system *system, const double *w)
{
    lsbp_operator *b;
    lsbp_precond *g_y;
    check(lsbp_system_get_operator(system, LSBP_OPERATOR_B, &b));
    check(lsbp_system_get_test_precond(system, &g_y));
    const int64_t m = lsbp_system_test_count(system);
    double *const bw = zeros(2 * m), *gbw = bw + m;
    check(lsbp_operator_apply(b, lsbp_system_trial_count(system), w, m, bw));
    check(lsbp_precond_apply(g_y, m, bw, gbw));
    const double norm = sqrt(dot(m, bw, gbw));
    free(bw);
    lsbp_precond_destroy(&g_y);
    lsbp_operator_destroy(&b);
    return norm;
}

/* lsbp_matrix_get_csr() would hand the entries to another package. */
static void describe_b(const lsbp_system *system)
{
    for (int64_t term = 0; term < lsbp_system_term_count(system); term++) {
        lsbp_matrix *temporal, *spatial;
        check(lsbp_system_get_term(system, term, &temporal, &spatial));
        printf("Term %" PRId64 " of B has %" PRId64 " entries in time and %" PRId64 " in space\n",
               term, lsbp_matrix_entry_count(temporal), lsbp_matrix_entry_count(spatial));
        lsbp_matrix_destroy(&temporal);
        lsbp_matrix_destroy(&spatial);
    }
}

static int bubble(void *context, double t, int64_t count, const double *points, double *values)
{
    (void)context, (void)t;
    for (int64_t i = 0; i < count; i++) {
        const double x = points[2 * i], y = points[2 * i + 1];
        values[i] = 16 * x * (1 - x) * y * (1 - y);
    }
    return 0;
}

static lsbp_solver *make_solver(void)
{
    lsbp_mesh *box, *mesh;
    lsbp_space *space;
    lsbp_time *time;
    lsbp_field *data;
    lsbp_problem *problem;
    lsbp_solver *solver;
    check(lsbp_mesh_create_box(2, NULL, NULL, &box));
    check(lsbp_mesh_refine(box, 6, &mesh));
    check(lsbp_space_create(mesh, 1, &space));
    check(lsbp_time_create_uniform(0, 0.05, 8, 2, &time));
    check(lsbp_field_create_function(1, LSBP_VARIES_IN_SPACE, bubble, NULL, NULL, &data));
    check(lsbp_problem_create(space, 0, 0.05, &problem));
    check(lsbp_problem_set_dirichlet(problem, LSBP_WHOLE_BOUNDARY, NULL));
    check(lsbp_problem_set_final_data(problem, data));
    check(lsbp_solver_create(problem, &solver));
    check(lsbp_solver_set_time(solver, time));
    check(lsbp_solver_set_epsilon(solver, 0.1));
    check(lsbp_solver_set_inner(solver, LSBP_INNER_CHOLESKY));
    check(lsbp_solver_set_tolerance(solver, 1e-10));
    lsbp_problem_destroy(&problem);
    lsbp_field_destroy(&data);
    lsbp_time_destroy(&time);
    lsbp_space_destroy(&space);
    lsbp_mesh_destroy(&mesh);
    lsbp_mesh_destroy(&box);
    return solver;
}

int main(void)
{
    lsbp_solver *solver = make_solver();
    lsbp_system *system;
    check(lsbp_system_create(solver, &system));
    describe_b(system);

    const int64_t n = lsbp_system_trial_count(system);
    double *const w = zeros(n);
    printf("%" PRId64 " unknowns took %d iterations\n", n, conjugate_residuals(system, w));
    lsbp_solution *yours, *ours;
    check(lsbp_system_make_solution(system, n, w, &yours));
    check(lsbp_solver_solve(solver, &ours));

    const double centre[] = {0.5, 0.5};
    const double residual[] = {residual_norm(system, w), lsbp_solution_residual(ours)};
    double start[2];
    check(lsbp_solution_evaluate(yours, 0, 1, centre, &start[0]));
    check(lsbp_solution_evaluate(ours, 0, 1, centre, &start[1]));
    printf("This loop:    u(0) = %.8f at the centre, residual %.8f\n", start[0], residual[0]);
    printf("The library:  u(0) = %.8f at the centre, residual %.8f\n", start[1], residual[1]);

    free(w);
    lsbp_solution_destroy(&ours);
    lsbp_solution_destroy(&yours);
    lsbp_system_destroy(&system);
    lsbp_solver_destroy(&solver);
    return hypot(start[0] - start[1], residual[0] - residual[1]) < 1e-6 ? EXIT_SUCCESS
                                                                        : EXIT_FAILURE;
}
