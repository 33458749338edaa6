#include "kron/radau.h"

#include "linalg/dense.h"

void radau_rows(int degree, int stride, double *tested)
{
    /* The polynomials below q - 1 are rows of their own, so the end value needs only the rest. */
    double *const last = tested + (ptrdiff_t)(degree - 1) * stride;
    last[0] += sqrt((2.0 * degree + 1) / (2.0 * degree - 1)) * last[stride];
}

void radau_block(const lsbp_time *grid, time_form form, int64_t interval,
                 double block[MAX_SHAPES][MAX_SHAPES])
{
    double *const entries = (double *)block;
    time_form_block(grid, form, interval, block);
    for (int j = 0; j <= grid->degree; j++)
        radau_rows(grid->degree, MAX_SHAPES, entries + j);
}

typedef double complex square_matrix[MAX_STAGES * MAX_STAGES];

/* The block of D or E without its first column, by columns. */
static void square_block(const lsbp_time *unit, bool derivative, square_matrix a)
{
    const int q = unit->degree;
    double block[MAX_SHAPES][MAX_SHAPES];
    radau_block(unit, (time_form){.derivative = derivative}, 0, block);
    for (int j = 0; j < q; j++)
        for (int m = 0; m < q; m++)
            a[j * q + m] = block[m][j + 1];
}

/* Takes one eigenvector of each conjugate pair for the stages, and the other as its exact
 * conjugate: LAPACK's own differs by rounding, which the inverse would magnify. `column` finds each
 * stage. */
static void pair_up(int q, const double complex *poles, const square_matrix vectors,
                    radau_stages *stages, int *column, square_matrix x)
{
    stages->count = 0;
    for (int k = 0, next = 0; k < q; k++) {
        const bool real = fabs(cimag(poles[k])) < 1e-6 * cabs(poles[k]);
        if (!real && cimag(poles[k]) < 0)
            continue;
        const int s = stages->count++;
        stages->pole[s] = real ? creal(poles[k]) : poles[k];
        column[s] = next;
        /* LAPACK makes an eigenvector's largest entry real, so a real pole has a real one. */
        for (int m = 0; m < q; m++) {
            x[next * q + m] = real ? creal(vectors[k * q + m]) : vectors[k * q + m];
            if (!real)
                x[(next + 1) * q + m] = conj(vectors[k * q + m]);
            stages->out_of[s][m] = (real ? 1 : 2) * x[next * q + m];
        }
        next += real ? 1 : 2;
    }
}

/* With E⁻¹ D = X Λ X⁻¹, the poles are Λ, and the two maps are X⁻¹ E⁻¹ and X. */
lsbp_status radau_stages_of(int degree, radau_stages *stages)
{
    const int q = degree;
    OWNED(lsbp_time_destroy) lsbp_time *unit = NULL;
    TRY(lsbp_time_create_uniform(0, 1, 1, q, &unit));
    square_matrix e;
    square_matrix quotient;
    square_matrix vectors;
    double complex poles[MAX_STAGES];
    square_block(unit, false, e);
    square_block(unit, true, quotient);
    TRY(dense_solve_complex(q, e, quotient));
    TRY(dense_eigen_complex(q, quotient, poles, vectors));

    square_matrix x;
    square_matrix into = {0};
    int column[MAX_STAGES] = {0};
    pair_up(q, poles, vectors, stages, column, x);
    for (int m = 0; m < q; m++)
        into[m * q + m] = 1;
    square_block(unit, false, e);
    TRY(dense_solve_complex(q, e, into));
    TRY(dense_solve_complex(q, x, into));
    for (int s = 0; s < stages->count; s++)
        for (int m = 0; m < q; m++) {
            const double complex entry = into[m * q + column[s]];
            stages->into[s][m] = cimag(stages->pole[s]) == 0 ? creal(entry) : entry;
        }
    return LSBP_OK;
}
