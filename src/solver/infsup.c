/* The inf-sup constant between two test spaces.
 *
 * With A = Bᵀ G_Y B for the solver's and A' for the proven one, Lanczos finds the largest
 * eigenvalue μ of A⁻¹ (A' - A), and the answer is 1 / (1 + μ). The difference keeps the digits of a
 * μ that is small, and the solves are with the cheaper A.
 *
 * Both get the term at t0 with the least epsilon. Without it they are singular wherever the trial
 * space holds a solution of the homogeneous equation, such as a constant in an insulated body. */
#include "core/guest.h"
#include "linalg/dense.h"
#include "linalg/vector.h"
#include "solver/automatic.h"
#include "solver/job.h"

enum { MOST_STEPS = 2000, WINDOW = 8 };

/* The answer has settled when WINDOW steps move it by less than this share. */
static const double SETTLED = 1e-8;
static const double SOLVE_TOLERANCE = 1e-6;

typedef struct {
    discrete discretes[2];
    normal_system *low, *high;
    pcg *solve;
    double *vectors;
    double *v;                               /* the latest of the A-orthonormal vectors */
    double *last_image, *image, *next_image; /* A times three of them */
    double diagonal[MOST_STEPS], beside[MOST_STEPS], answers[MOST_STEPS];
} lanczos;

static void lanczos_destroy(lanczos **handle)
{
    lanczos *const z = TAKE(*handle);
    if (!z)
        return;
    pcg_destroy(&z->solve);
    normal_destroy(&z->low);
    normal_destroy(&z->high);
    discrete_clear(&z->discretes[0]);
    discrete_clear(&z->discretes[1]);
    free(z->vectors);
    free(z);
}

static lsbp_status lanczos_init(lanczos *z, const job *j)
{
    const lsbp_solver *const solver = j->solver;
    const model_options proven = {j->outline.dim + 1, solver->options.sampling};
    TRY(memory_require(8.0 * (4 + PCG_VECTORS) * (double)j->outline.node_count *
                           (double)time_nodes(solver->time),
                       "the inf-sup constant"));
    TRY(discrete_update_model(&z->discretes[0], solver->problem, solver->time, solver->options));
    TRY(discrete_update_model(&z->discretes[1], solver->problem, solver->time, proven));
    TRY(normal_update(&z->low, &z->discretes[0], LSBP_INNER_CHOLESKY, NULL, j->threads));
    TRY(normal_update(&z->high, &z->discretes[1], LSBP_INNER_CHOLESKY, NULL, j->threads));
    TRY(normal_add_precond(z->low, solver->problem, &z->discretes[0], LSBP_PRECOND_DECAY));
    TRY(normal_tune(z->low, LSBP_PRECOND_DECAY, 0, LEAST_EPSILON));
    TRY(normal_tune(z->high, LSBP_PRECOND_PLAIN, 0, LEAST_EPSILON));
    TRY(pcg_create(z->low, (pcg_options){.kind = LSBP_PRECOND_DECAY, .limit = solver->limit},
                   &z->solve));
    const int64_t length = layout_length(z->solve->layout);
    TRY(ALLOCATE_ALIGNED(z->vectors, 4 * length));
    z->v = z->vectors;
    z->image = z->v + length;
    z->last_image = z->image + length;
    z->next_image = z->last_image + length;
    return LSBP_OK;
}

/* Solves for the vector whose image is next, scales both, and moves on to them. */
static lsbp_status advance(lanczos *z, const job *j, double *norm)
{
    const int64_t length = layout_length(z->solve->layout);
    progress silent = {0};
    lsbp_status outcome = LSBP_OK;
    COPY(z->solve->r, z->next_image, length);
    pcg_start(z->solve, 0);
    TRY(pcg_run(z->solve, (goal){LEAST_EPSILON, SOLVE_TOLERANCE, j->solver->limit, &silent, 0},
                &outcome));
    REQUIRE(outcome == LSBP_OK, LSBP_NOT_CONVERGED,
            "a solve for the inf-sup constant has not converged after %" PRId64 " iterations",
            silent.iterations);
    *norm = sqrt(fmax(0, vector_dot(j->threads, length, z->solve->x, z->next_image)));
    const double scale = *norm > 0 ? 1 / *norm : 0;
    COPY(z->last_image, z->image, length);
    vector_combine(j->threads, length, scale, z->solve->x, 0, z->v);
    vector_combine(j->threads, length, scale, z->next_image, 0, z->image);
    return LSBP_OK;
}

static lsbp_status take_step(lanczos *z, const job *j, int k)
{
    const int64_t length = layout_length(z->solve->layout);
    TRY(normal_apply(z->high, z->v, z->next_image));
    TRY(normal_apply(z->low, z->v, z->solve->q));
    vector_combine(j->threads, length, -1, z->solve->q, 1, z->next_image);
    z->diagonal[k] = vector_dot(j->threads, length, z->v, z->next_image);
    vector_combine(j->threads, length, -z->diagonal[k], z->image, 1, z->next_image);
    if (k > 0)
        vector_combine(j->threads, length, -z->beside[k - 1], z->last_image, 1, z->next_image);
    double largest = 0;
    TRY(tridiagonal_eigenvalue(k + 1, z->diagonal, z->beside, k, &largest));
    z->answers[k] = 1 / (1 + fmax(largest, 0));
    return advance(z, j, &z->beside[k]);
}

static lsbp_status find_eigenvalue(job *j, double *eigenvalue)
{
    OWNED(lanczos_destroy) lanczos *z = NULL;
    TRY(ALLOCATE(z, 1));
    TRY(lanczos_init(z, j));
    const layout *const l = z->solve->layout;
    for (int64_t column = 0; column < l->all_columns; column++)
        for (int64_t i = 0; i < l->nodes; i++)
            z->v[column_start(l, column) + i * LANES] = scrambled(column * l->nodes + i);
    double norm = 0;
    TRY(normal_apply(z->low, z->v, z->next_image));
    TRY(advance(z, j, &norm));

    for (int k = 0; k < MOST_STEPS; k++) {
        TRY(take_step(z, j, k));
        *eigenvalue = z->answers[k];
        const double change = k >= WINDOW ? z->answers[k - WINDOW] / *eigenvalue - 1 : 1;
        REQUIRE(!progress_step(&j->progress, 0, change, SETTLED), LSBP_STOPPED,
                "the monitor stopped the inf-sup constant after %d steps", k + 1);
        if (change <= SETTLED || z->beside[k] * *eigenvalue <= SETTLED)
            return LSBP_OK;
    }
    return FAILURE(LSBP_NOT_CONVERGED, "the inf-sup constant has not settled after %d steps",
                   MOST_STEPS);
}

lsbp_status lsbp_solver_inf_sup(lsbp_solver *solver, double *eigenvalue)
{
    BUSY(solver);
    REQUIRE_GIVEN(eigenvalue);
    job j = job_begin(solver, false);
    REQUIRE(j.outline.space != NULL, LSBP_ERROR_UNSUPPORTED,
            "the inf-sup constant needs a mesh, and a problem from matrices has none");
    REQUIRE(solver->time != NULL, LSBP_ERROR_STATE,
            "the inf-sup constant needs a time grid to be set");
    GUEST(j.threads);
    *eigenvalue = 1;
    TRY(team_agree(solver->team, find_eigenvalue(&j, eigenvalue)));
    return team_broadcast(solver->team, 1, eigenvalue);
}
