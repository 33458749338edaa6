/* Manufactured solutions converge at the right rates, backward and forward. */
#include "problem/manufactured.h"
#include "problem/solving.h"

/* In L2(L2), and in L2(H¹). */
typedef struct {
    double value, gradient;
} errors;

/* The time grid is so fine that only the mesh matters. The true prior makes a backward solve well
 * posed, and its rates optimal. */
static errors errors_of(scenario s, int64_t steps, int degree, double epsilon)
{
    lsbp_problem *const problem = manufactured(s, unit_space(s.dim, steps, degree));
    OK(lsbp_problem_set_prior(problem, field_of(s, U, 0)));
    SOLUTION *solution = solved(problem, uniform_grid(0, DURATION, degree, 3), epsilon, 1e-7);
    errors e = {0};
    OK(lsbp_solution_error_l2(solution, field_of(s, U, 0), &e.value));
    OK(lsbp_solution_error_h1(solution, field_of(s, GRADIENT, 0), &e.gradient));
    return e;
}

static void check_rates(scenario s, int64_t steps, int degree)
{
    const double directions[] = {FORWARD, 0.5};
    for (int i = 0; i < 2; i++) {
        const errors coarse = errors_of(s, steps, degree, directions[i]);
        const errors fine = errors_of(s, 2 * steps, degree, directions[i]);
        NEAR(log2(coarse.value / fine.value), degree + 1, 0.25);
        NEAR(log2(coarse.gradient / fine.gradient), degree, 0.15);
    }
}

static const int64_t steps_in[] = {[1] = 16, [2] = 6, [3] = 3};

static void each_term_converges(void)
{
    for (int dim = 1; dim <= 3; dim++)
        for (int term = SCALAR; term <= CAPACITY; term *= 2)
            check_rates((scenario){dim, term, DIRICHLET, PLAIN_UNITS}, steps_in[dim], 1);
}

static void each_boundary_kind_converges(void)
{
    for (int dim = 1; dim <= 3; dim++)
        for (boundary kind = DIRICHLET; kind <= ROBIN; kind++)
            check_rates((scenario){dim, 0, kind, PLAIN_UNITS}, steps_in[dim], 1);
}

static void all_at_once_converge(void)
{
    for (int dim = 1; dim <= 3; dim++)
        for (int degree = 1; degree <= 2; degree++)
            check_rates((scenario){dim, ALL_TERMS, MIXED, PLAIN_UNITS},
                        ceiling(steps_in[dim], degree), degree);
}

/* Here ε falls with the mesh's error in H¹. The theory then gives at least the rate ω(t). */
static void all_at_once_converge_without_a_prior(void)
{
    for (int dim = 1; dim <= 3; dim++) {
        const scenario s = {dim, ALL_TERMS, MIXED, PLAIN_UNITS};
        double error[2];
        for (int i = 0; i < 2; i++) {
            const int64_t steps = steps_in[dim] << i;
            SOLUTION *solution = solved(manufactured(s, unit_space(dim, steps, 1)),
                                        uniform_grid(0, DURATION, 2, 3), 0.1 / (double)steps, 1e-7);
            error[i] = error_at(solution, field_of(s, U, 0), 0.75 * DURATION);
        }
        BETWEEN(log2(error[0] / error[1]), 0.75, 2.5);
    }
}

/* The mesh is so fine that only the time grid matters. */
static void time_grids_converge(void)
{
    const scenario s = {1, ALL_TERMS, MIXED, PLAIN_UNITS};
    lsbp_problem *const problem = manufactured(s, unit_space(1, 24, 4));
    OK(lsbp_problem_set_prior(problem, field_of(s, U, 0)));
    for (int i = 0; i < 4; i++) {
        const int degree = 1 + i / 2;
        const bool forward = i % 2;
        double error[2];
        for (int k = 0; k < 2; k++) {
            SOLUTION *solution = solved(problem, uniform_grid(0, DURATION, 4 << k, degree),
                                        forward ? FORWARD : 0.5, 1e-10);
            OK(lsbp_solution_error_l2(solution, field_of(s, U, 0), &error[k]));
        }
        /* Radau collocation of degree 1 is backward Euler. */
        NEAR(log2(error[0] / error[1]), forward && degree == 1 ? 1 : degree + 1, 0.3);
    }
}

/* The flux is continuous where the conductivity falls by 1e4 and the capacity by 1e3. */
FORMULA(flux_potential, sin(2 * x[0] - 1) * cos(x[1]))
FORMULA(layered, (1 + t * t) * (1 + flux_potential(t, x) / (x[0] < 0.5 ? 1e4 : 1)))
FORMULA(layered_source,
        (x[0] < 0.5 ? 1e3 : 1) * 2 * t * layered(0, x) + 5 * (1 + t * t) * flux_potential(t, x))

static double layered_error(int bisections, lsbp_inner inner, bool forward)
{
    MESH *mesh = NULL;
    OK(lsbp_space_get_mesh(unit_space(2, 2, 1), &mesh));
    refine(&mesh, bisections);
    lsbp_problem *const p = problem_on(POOLED(space, lsbp_space_create, mesh, 1), 0, 0.1);
    lsbp_field *const exact = callback(2, IN_BOTH, layered);
    OK(lsbp_problem_set_diffusion(p, by_halves(1e4, 1)));
    OK(lsbp_problem_set_capacity(p, by_halves(1e3, 1)));
    OK(lsbp_problem_set_source(p, callback(2, IN_BOTH, layered_source)));
    OK(lsbp_problem_set_dirichlet(p, LSBP_WHOLE_BOUNDARY, exact));
    OK(lsbp_problem_set_initial_data(p, exact));
    OK(lsbp_problem_set_final_data(p, exact));
    OK(lsbp_problem_set_prior(p, exact));
    SOLVER *solver = NULL;
    SOLUTION *solution = NULL;
    OK(lsbp_solver_create(p, &solver));
    OK(lsbp_solver_set_inner(solver, inner));
    OK(lsbp_solver_set_epsilon(solver, 0.5));
    OK((forward ? lsbp_solver_solve_forward : lsbp_solver_solve)(solver, &solution));
    CHECK(forward || lsbp_solution_inner(solution) == inner);
    return error_at(solution, exact, 0.05);
}

static void jumps_of_the_coefficients_keep_the_rate(void)
{
    for (int i = 0; i < 3; i++) {
        const lsbp_inner inner = i == 2 ? LSBP_INNER_MULTIGRID : LSBP_INNER_CHOLESKY;
        NEAR(log2(layered_error(6, inner, i == 0) / layered_error(8, inner, i == 0)), 2, 0.15);
    }
}

/* With A(t) = a(t) A, mode k decays by exp(-k² ω(t)). */
FORMULA(omega, (t + 4 * t * t) / 5)
FORMULA(quickening, (1 + 8 * t) / 5 / square(M_PI))
FORMULA(second_mode, exp(-4 * omega(t, x)) * sin(2 * M_PI * x[0]))
FORMULA(third_mode, exp(-9 * omega(t, x)) * sin(3 * M_PI * x[0]))

/* The mode that has just decayed to ε is the worst case, with an error of ε^ω(t). */
static lsbp_solution *recover_mode(lsbp_field *mode, double epsilon)
{
    lsbp_problem *const problem = problem_on(unit_space(1, 16, 4), 0, 1);
    OK(lsbp_problem_set_diffusion(problem, callback(1, IN_TIME, quickening)));
    OK(lsbp_problem_set_dirichlet(problem, LSBP_WHOLE_BOUNDARY, NULL));
    OK(lsbp_problem_set_final_data(problem, mode));
    return solved(problem, NULL, epsilon, 1e-9);
}

static void the_error_follows_omega(void)
{
    lsbp_field *const second = callback(1, IN_BOTH, second_mode);
    lsbp_field *const third = callback(1, IN_BOTH, third_mode);
    SOLUTION *rough = recover_mode(second, exp(-4));
    SOLUTION *fine = recover_mode(third, exp(-9));
    for (int i = 0; i <= 8; i++) {
        const double t = i / 8.0;
        NEAR(log(error_at(rough, second, t) / error_at(fine, third, t)) / 5, omega(t, NULL), 0.03);
    }
}

int main(void)
{
    const test_case tests[] = {
        TEST(each_term_converges),     TEST(each_boundary_kind_converges),
        TEST(all_at_once_converge),    TEST(all_at_once_converge_without_a_prior),
        TEST(time_grids_converge),     TEST(jumps_of_the_coefficients_keep_the_rate),
        TEST(the_error_follows_omega),
    };
    return RUN(tests);
}
