/* The problem in time for one mode, against closed forms. */
#include "kron/mode.h"
#include "kron/radau.h"
#include "support/check.h"
#include "support/systems.h"

static lsbp_time *unit_grid(int64_t intervals, int degree)
{
    lsbp_time *grid = NULL;
    need(lsbp_time_create_uniform(0, 1, intervals, degree, &grid));
    return grid;
}

/* A step multiplies by the (q - 1, q) Padé approximant of the exponential. */
static void radau_steps_are_pade_approximants(void)
{
    const double z = 1.7;
    const double factors[] = {1 / (1 + z), (6 - 2 * z) / (6 + 4 * z + z * z),
                              (60 - 24 * z + 3 * z * z) / (60 + 36 * z + 9 * z * z + z * z * z)};
    for (int q = 1; q <= 3; q++) {
        HANDLE(time) *grid = unit_grid(1, q);
        CLOSE(sqrt(mode_stepped(grid, z, z).misfit), factors[q - 1], 1e-13);
    }
}

/* That approximant's denominator has the sum of roots q². */
static void the_poles_add_up_to_the_degree_squared(void)
{
    for (int q = 1; q <= LSBP_MAX_TIME_DEGREE; q++) {
        radau_stages stages;
        OK(radau_stages_of(q, &stages));
        CHECK(stages.count == (q + 1) / 2);
        double sum = 0;
        for (int s = 0; s < stages.count; s++)
            sum += (cimag(stages.pole[s]) == 0 ? 1 : 2) * creal(stages.pole[s]);
        CLOSE(sum, (double)q * q, 1e-9);
    }
}

/* With s = exp(-a), moving z(1) by d from s z(0) costs 2 d² / (1 - s²). */
static void a_fine_grid_gives_the_continuous_minimiser(void)
{
    const double a = 3;
    const double epsilon = 0.02;
    HANDLE(time) *grid = unit_grid(8, 8);
    NUMBERS *z = zeroed(time_nodes(grid), sizeof *z);
    NUMBERS *work = zeroed(mode_work_length(grid), sizeof *work);
    const mode_fit fit = mode_solve(grid, (mode_problem){a, a, 1, epsilon, NULL}, z, work);
    const double s = exp(-a);
    const double softness = 1 + (1 - s * s) / 2;
    CLOSE(z[0], s / (s * s + softness * epsilon * epsilon), 1e-10);
    CLOSE(fit.residual + fit.misfit, square(1 - s * z[0]) / softness, 1e-9);
}

static void the_least_residual_falls_with_the_degree_as_its_order(void)
{
    for (int q = 1; q <= 4; q++) {
        HANDLE(time) *coarse = unit_grid(16, q);
        HANDLE(time) *fine = unit_grid(32, q);
        NEAR(log2(mode_least_residual(coarse, 2) / mode_least_residual(fine, 2)), q, 0.02);
    }
}

int main(void)
{
    const test_case tests[] = {TEST(radau_steps_are_pade_approximants),
                               TEST(the_poles_add_up_to_the_degree_squared),
                               TEST(a_fine_grid_gives_the_continuous_minimiser),
                               TEST(the_least_residual_falls_with_the_degree_as_its_order)};
    return RUN(tests);
}
