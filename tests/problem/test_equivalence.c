/* One problem, stated in two ways, has one answer. */
#include "problem/manufactured.h"
#include "problem/solving.h"

enum { STEPS = 6, NODES = (STEPS + 1) * (STEPS + 1) };

/* Writes u at the start and half-way, in the units of the formulas. */
static void solve_in_units(scenario s, double epsilon, double *values)
{
    const double duration = s.in.time * DURATION;
    lsbp_problem *const problem = manufactured(s, cube_space(2, s.in.length, STEPS, 1));
    lsbp_time *const grid = uniform_grid(s.in.t0, s.in.t0 + duration, 3, 3);
    SOLUTION *solution = solved(problem, epsilon == CHOSEN ? NULL : grid, epsilon, 1e-13);
    for (int i = 0; i < 2; i++)
        OK(lsbp_solution_get_values(solution, s.in.t0 + i * duration / 2, NODES,
                                    values + i * NODES));
    for (int i = 0; i < 2 * NODES; i++)
        values[i] = (values[i] - s.in.zero) / s.in.temperature;
}

/* The first changes everything at once. */
static const units others[] = {{2.54e-6, 1e-9, 5e7, 1e-3, 1e-7, -1e9},
                               {1e-6, 1e-9, 1, 1e-20, 0, 0},
                               {1e3, 3600, 1e-8, 4.2e9, 0, 0},
                               {1, 1, 1.8, 1, -37.5, 273.15}};

static void check_units(int count, int terms, boundary kind, double epsilon, double tolerance)
{
    double plain[2 * NODES];
    solve_in_units((scenario){2, terms, kind, PLAIN_UNITS}, epsilon, plain);
    for (int i = 0; i < count; i++) {
        double other[2 * NODES];
        solve_in_units((scenario){2, terms, kind, others[i]}, epsilon, other);
        AT_MOST(largest_gap(2 * NODES, plain, other), tolerance);
    }
}

static void units_and_origins_change_only_the_rounding(void)
{
    for (boundary kind = DIRICHLET; kind <= MIXED; kind++) {
        check_units(4, ALL_TERMS, kind, 0.01, 1e-9);
        check_units(4, TENSOR | CAPACITY, kind, 0.01, 1e-9);
    }
    check_units(4, ALL_TERMS, MIXED, FORWARD, 1e-11);
}

static void units_and_origins_do_not_change_what_is_chosen(void)
{
    check_units(1, ALL_TERMS, MIXED, CHOSEN, 1e-6);
    check_units(1, CAPACITY, NEUMANN, CHOSEN, 1e-6);
}

FORMULA(tent, fmin(3 * x[0], 1 - x[0]))

/* Linear elements on a rod that is held at zero, first from a mesh and then from their matrices. */
static void compare_with_own_matrices(lsbp_field *conductivity, double speed, double epsilon)
{
    enum { INNER = 19 };
    const double h = 1.0 / (INNER + 1);
    lsbp_space *const space = unit_space(1, INNER + 1, 1);
    lsbp_field *const heating = series(LIST(0, 0.02, 0.02, 0.1, /**/ 9, 5, 0, 0));
    lsbp_problem *const on_mesh = problem_on(space, 0, 0.1);
    OK(lsbp_problem_set_dirichlet(on_mesh, LSBP_WHOLE_BOUNDARY, NULL));
    OK(lsbp_problem_set_diffusion(on_mesh, conductivity));
    OK(lsbp_problem_set_advection(on_mesh, constant(speed)));
    OK(lsbp_problem_set_source(on_mesh, heating));
    OK(lsbp_problem_set_initial_data(on_mesh, interpolant(space, tent)));
    OK(lsbp_problem_set_final_data(on_mesh, interpolant(space, tent)));
    OK(lsbp_problem_set_prior(on_mesh, interpolant(space, tent)));

    SCOPED double *nodal = at_nodes(space, tent, 0);
    double load[INNER];
    for (int i = 0; i < INNER; i++)
        load[i] = h;
    lsbp_matrix *const stiffness = tridiagonal(INNER, -1 / h, 2 / h, -1 / h);
    lsbp_problem *const own = problem_of_mass(tridiagonal(INNER, h / 6, 4 * h / 6, h / 6), 0, 0.1);
    OK(lsbp_problem_add_operator(own, stiffness, conductivity));
    OK(lsbp_problem_add_operator(own, tridiagonal(INNER, -0.5, 0, 0.5), constant(speed)));
    OK(lsbp_problem_add_load(own, INNER, load, heating));
    OK(lsbp_problem_set_norm_matrix(own, stiffness));
    OK(lsbp_problem_set_initial_values(own, INNER, nodal + 1));
    OK(lsbp_problem_set_final_values(own, INNER, nodal + 1));
    OK(lsbp_problem_set_prior_values(own, INNER, nodal + 1));

    SOLUTION *first = solved(on_mesh, uniform_grid(0, 0.1, 5, 3), epsilon, 1e-12);
    SOLUTION *second = solved(own, uniform_grid(0, 0.1, 5, 3), epsilon, 1e-12);
    CHECK(lsbp_solution_method(first) == lsbp_solution_method(second));
    for (int i = 0; i <= 3; i++) {
        SCOPED double *all = values_at(first, 0.033 * i, INNER + 2);
        SCOPED double *inner = values_at(second, 0.033 * i, INNER);
        AT_MOST(largest_gap(INNER, all + 1, inner), 1e-8);
    }
}

static void own_matrices_give_the_answer_of_the_mesh(void)
{
    const double directions[] = {FORWARD, 0.05};
    for (int i = 0; i < 2; i++) {
        compare_with_own_matrices(constant(1), 0, directions[i]);
        compare_with_own_matrices(series(LIST(0, 0.1, /**/ 0.5, 1.5)), 3, directions[i]);
    }
}

int main(void)
{
    const test_case tests[] = {
        TEST(units_and_origins_change_only_the_rounding),
        TEST(units_and_origins_do_not_change_what_is_chosen),
        TEST(own_matrices_give_the_answer_of_the_mesh),
    };
    return RUN(tests);
}
