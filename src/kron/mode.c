/* Rows are rotated into a banded triangle, interval by interval. The normal equations would square
 * a condition number that is already 1 / epsilon. */
#include "kron/mode.h"

#include "kron/radau.h"

/* The entries at an interval's nodes, and then the right-hand side. */
enum { ROW_LENGTH = MAX_SHAPES + 1 };
typedef double triangle[MAX_SHAPES][ROW_LENGTH];

/* D and E on an interval of length 1, by the order of a triangle's columns. */
typedef struct {
    int q;
    double d[MAX_SHAPES][MAX_SHAPES], e[MAX_SHAPES][MAX_SHAPES];
} unit_forms;

static unit_forms unit_forms_of(const lsbp_time *grid)
{
    unit_forms unit = {.q = grid->degree};
    const double root = sqrt(time_step(grid, 0));
    time_form_block(grid, (time_form){.derivative = true}, 0, unit.d);
    time_form_block(grid, (time_form){.derivative = false}, 0, unit.e);
    for (int m = 0; m <= unit.q; m++)
        for (int j = 0; j <= unit.q; j++) {
            unit.d[m][j] *= root;
            unit.e[m][j] /= root;
        }
    return unit;
}

/* The rows of (D + aE) / sqrt(lambda) on a step of length h, with no right-hand side. */
static void fill_rows(const unit_forms *unit, double h, double a, double lambda, triangle rows)
{
    const double scale = 1 / sqrt(h * lambda);
    for (int m = 0; m <= unit->q; m++) {
        for (int j = 0; j <= unit->q; j++)
            rows[m][j] = scale * (unit->d[m][j] + a * h * unit->e[m][j]);
        rows[m][unit->q + 1] = 0;
    }
}

/* Rotates a row of `size` entries into the triangle. What is left of it is its residual. */
static void absorb(int size, triangle r, double *row)
{
    for (int j = 0; j < size; j++) {
        if (row[j] == 0)
            continue;
        const double sum = square(r[j][j]) + square(row[j]);
        const double radius = sum > 1e-280 && sum < 1e280 ? sqrt(sum) : hypot(r[j][j], row[j]);
        const double cosine = r[j][j] / radius;
        const double sine = row[j] / radius;
        for (int k = j; k <= size; k++) {
            const double upper = cosine * r[j][k] + sine * row[k];
            row[k] = cosine * row[k] - sine * r[j][k];
            r[j][k] = upper;
        }
    }
}

/* Moves on to the next interval, whose first node is this one's last. */
static void carry_over(int q, triangle r)
{
    const double diagonal = r[q][q];
    const double rhs = r[q][q + 1];
    CLEAR(r, q + 1);
    r[0][0] = diagonal;
    r[0][q + 1] = rhs;
}

/* Solves for z[j] from the later entries of z. A mode that nothing determines stays zero. */
static double substitute_row(int size, int j, const double *row, const double *z)
{
    double sum = row[size];
    for (int k = j + 1; k < size; k++)
        sum -= row[k] * z[k];
    return row[j] != 0 ? sum / row[j] : 0;
}

static double squared_residual(int q, triangle rows, const double *z)
{
    double sum = 0;
    for (int m = 0; m <= q; m++) {
        double residual = -rows[m][q + 1];
        for (int j = 0; j <= q; j++)
            residual += rows[m][j] * z[j];
        sum += square(residual);
    }
    return sum;
}

static void problem_rows(const lsbp_time *grid, const unit_forms *unit, const mode_problem *p,
                         int64_t interval, triangle rows)
{
    const int q = unit->q;
    fill_rows(unit, time_step(grid, interval), p->a, p->lambda, rows);
    for (int m = 0; p->f && m <= q; m++)
        rows[m][q + 1] = p->f[interval * (q + 1) + m] / sqrt(p->lambda);
}

mode_fit mode_solve(const lsbp_time *grid, mode_problem problem, double *z, double *work)
{
    const unit_forms unit = unit_forms_of(grid);
    const int q = unit.q;
    triangle r = {{problem.epsilon}};
    triangle rows;
    for (int64_t i = 0; i < grid->intervals; i++) {
        problem_rows(grid, &unit, &problem, i, rows);
        for (int m = 0; m <= q; m++)
            absorb(q + 1, r, rows[m]);
        for (int j = 0; j < q; j++)
            COPY(work + (i * q + j) * (q + 2), r[j], q + 2);
        carry_over(q, r);
    }
    double *const end = z + grid->intervals * q;
    *end = (r[0][0] * r[0][q + 1] + problem.g) / (square(r[0][0]) + 1);

    mode_fit fit = {.misfit = square(*end - problem.g)};
    for (int64_t i = grid->intervals - 1; i >= 0; i--) {
        for (int j = q - 1; j >= 0; j--)
            z[i * q + j] = substitute_row(q + 1, j, work + (i * q + j) * (q + 2), z + i * q);
        problem_rows(grid, &unit, &problem, i, rows);
        fit.residual += squared_residual(q, rows, z + i * q);
    }
    return fit;
}

/* From t1 back to t0, so that z(t0) is the last unknown and its diagonal entry is the answer. */
double mode_least_residual(const lsbp_time *grid, double a)
{
    const unit_forms unit = unit_forms_of(grid);
    triangle r = {{0}};
    triangle rows;
    for (int64_t i = grid->intervals - 1; i >= 0; i--) {
        /* Reversing time turns decay into growth. */
        fill_rows(&unit, time_step(grid, i), -a, a, rows);
        for (int m = 0; m <= unit.q; m++)
            absorb(unit.q + 1, r, rows[m]);
        carry_over(unit.q, r);
    }
    return fabs(r[0][0]);
}

/* Writes the step's values for z[0] = 1, and returns its squared residual. */
static double unit_step(const unit_forms *unit, double h, double a, double lambda, double *z)
{
    const int q = unit->q;
    triangle rows;
    triangle r = {{0}};
    fill_rows(unit, h, a, lambda, rows);
    for (int j = 0; j <= q; j++)
        radau_rows(q, ROW_LENGTH, (double *)rows + j);
    for (int m = 0; m < q; m++) {
        rows[m][q + 1] = -rows[m][0];
        absorb(q, r, rows[m] + 1);
    }
    z[0] = 1;
    for (int j = q - 1; j >= 0; j--)
        z[j + 1] = substitute_row(q, j, r[j], z + 1);
    fill_rows(unit, h, a, lambda, rows);
    return squared_residual(q, rows, z);
}

mode_fit mode_stepped(const lsbp_time *grid, double a, double lambda)
{
    const unit_forms unit = unit_forms_of(grid);
    mode_fit fit = {.misfit = 1};
    double z[MAX_SHAPES] = {0};
    double h = 0;
    double residual = 0;
    for (int64_t i = 0; i < grid->intervals && fit.misfit > 1e-200 && fit.misfit < 1e100; i++) {
        if (fabs(time_step(grid, i) - h) > 1e-6 * h) {
            h = time_step(grid, i);
            residual = unit_step(&unit, h, a, lambda, z);
        }
        fit.residual += fit.misfit * residual;
        fit.misfit *= square(z[unit.q]);
    }
    return fit;
}
