/* Refines a time grid, the worst interval first. Intervals are halved, so that few step lengths
 * arise, unless they hold a jump or a corner, which becomes a knot. */
#include "problem/flow.h"

#include "core/numbers.h"
#include "problem/profiles.h"
#include "problem/signals.h"
#include "time/element.h"

enum {
    MOST_CUTS = 512,       /* that the signals may ask for */
    MOST_FOR_FLOW = 256,   /* the advection asks for no more equal intervals than this */
    MOST_FOR_MOVING = 128, /* nor a moving edge, whose jumps no grid could all meet */
    MOST_GROWTH = 1000,    /* e-foldings; longer steps would damp what should grow */
    CHECKS = 1024,         /* times at which the whole interval is looked at, at least */
    DEEPEST = 4096         /* halving makes no interval shorter than this share of the whole */
};

/* Times closer than this share of the whole interval count as one. */
#define RESOLUTION 1e-7

typedef struct {
    double start, end;
    double outer_start, outer_end; /* an interval of the halvings that holds this one */
    double excess;                 /* its squared error over what is allowed */
    time_signal *worst;
} step;

typedef struct {
    const lsbp_time *grid;
    double tolerance;
    double rounding, resolution; /* of a time */
    signals all;
    int64_t count, capacity;
    step *steps; /* in no order */
} refinement;

static void refinement_clear(refinement *r)
{
    signals_clear(&r->all);
    free(r->steps);
}

/* The polynomial through a signal's values at some times of a step. */
typedef struct {
    int count;
    double places[MAX_SHAPES]; /* between 0 and 1 */
    double *values;            /* at each place */
    double *gap;
} fit;

static void fit_clear(fit *p)
{
    free(p->values);
}

static lsbp_status fit_init(fit *p, const refinement *r, time_signal *s, const step *in)
{
    double weights[MAX_SHAPES];
    p->count = r->grid->degree + 1;
    if (s->kind == SIGNAL_INTERPOLATED)
        COPY(p->places, r->grid->node, p->count);
    else
        gauss_rule(p->count, p->places, weights);
    TRY(ALLOCATE(p->values, (p->count + 1) * s->length));
    p->gap = p->values + p->count * s->length;
    for (int k = 0; k < p->count; k++) {
        const double offset = (1 - p->places[k]) * in->start + p->places[k] * in->end;
        TRY(signal_evaluate(&r->all, s, offset, p->values + k * s->length));
    }
    return LSBP_OK;
}

/* The largest gap between the signal and its fit at one time. */
static lsbp_status fit_error(fit *p, const refinement *r, time_signal *s, const step *in,
                             double offset, double *error)
{
    double shapes[MAX_SHAPES];
    double slopes[MAX_SHAPES];
    lagrange_shapes(p->count, p->places, (offset - in->start) / (in->end - in->start), shapes,
                    slopes);
    TRY(signal_evaluate(&r->all, s, offset, p->gap));
    for (int k = 0; k < p->count; k++)
        add_multiple(s->length, -shapes[k], p->values + k * s->length, p->gap);
    *error = largest_size(s->length, p->gap);
    return LSBP_OK;
}

/* When a step is checked: equispaced from just inside its ends, then its landmarks. */
typedef struct {
    double first, spacing;
    int64_t equispaced;
    range landmarks;
} checks;

static checks plan_checks(const refinement *r, const step *in)
{
    const double margin = fmin(r->resolution, (in->end - in->start) / 4);
    const double span = in->end - in->start - 2 * margin;
    const int64_t gaps =
        larger(2 * r->grid->degree + 4, (int64_t)(CHECKS * (span / r->all.duration)) + 1);
    return (checks){in->start + margin, span / (double)gaps, gaps + 1,
                    signals_landmarks(&r->all, in->start + margin, in->end - margin)};
}

/* The signal's mean squared error on the step, over what is allowed. */
static lsbp_status find_excess(const refinement *r, time_signal *s, const step *in, double *excess)
{
    const double length = in->end - in->start;
    const checks plan = plan_checks(r, in);
    const int64_t count = plan.equispaced + range_size(plan.landmarks);
    /* Rounded times blur a signal by its slope. */
    const double allowed = s->size * (r->tolerance + 4 * r->rounding / length) + s->noise;
    OWNED(fit_clear) fit p = {0};
    TRY(fit_init(&p, r, s, in));
    double sum = 0;
    for (int64_t i = 0; i < count; i++) {
        const double offset =
            i < plan.equispaced
                ? plan.first + (double)i * plan.spacing
                : r->all.landmarks[plan.landmarks.first + i - plan.equispaced].offset;
        double error = 0;
        TRY(fit_error(&p, r, s, in, offset, &error));
        sum += square(error / allowed);
    }
    /* The error of a short step counts for less, as it does in the norm. */
    *excess = sum / (double)count * fmin(1, 16 * length / r->all.duration);
    return LSBP_OK;
}

/* True if halving the step would leave it near one of so many equal parts, or above. */
static bool is_longer(const refinement *r, const step *in, int parts)
{
    return in->end - in->start > 1.5 * r->all.duration / parts;
}

static lsbp_status assess(const refinement *r, step *in)
{
    const bool fine_enough_for_edges = !is_longer(r, in, MOST_FOR_MOVING);
    in->excess = 0;
    for (int64_t j = 0; j < r->all.count; j++) {
        time_signal *const s = r->all.items[j];
        double excess = 0;
        if (s->size > 0 && !(s->moving && fine_enough_for_edges))
            TRY(find_excess(r, s, in, &excess));
        if (excess > in->excess) {
            in->excess = excess;
            in->worst = s;
        }
    }
    return LSBP_OK;
}

/* A span of time, with the largest change of a signal from one end to the other. */
typedef struct {
    double start, end, change;
} span;

/* Of `parts` equal parts of a span, keeps the one over which the signal changes most. */
static lsbp_status narrow(const refinement *r, time_signal *s, int64_t parts, span *around)
{
    const span whole = *around;
    SCOPED double *room = NULL;
    TRY(ALLOCATE(room, 2 * s->length));
    double *before = room;
    double *after = room + s->length;
    span part = {.end = whole.start};
    around->change = -1;
    TRY(signal_evaluate(&r->all, s, part.end, after));
    for (int64_t i = 1; i <= parts; i++) {
        const double share = (double)i / (double)parts;
        double *const spare = before;
        before = after;
        after = spare;
        part.start = part.end;
        part.end = i < parts ? whole.start + share * (whole.end - whole.start) : whole.end;
        TRY(signal_evaluate(&r->all, s, part.end, after));
        add_multiple(s->length, -1, after, before);
        part.change = largest_size(s->length, before);
        if (part.change > around->change)
            *around = part;
    }
    return LSBP_OK;
}

/* Closes in on the steepest change of a step's worst signal. It is a jump if it does not fade.
 * Writes NaN if there is none. */
static lsbp_status find_jump(const refinement *r, const step *in, double *offset)
{
    time_signal *const s = in->worst;
    const checks plan = plan_checks(r, in);
    const double finest = fmax(r->rounding, DBL_EPSILON * r->all.duration);
    span around = {plan.first, plan.first + (double)(plan.equispaced - 1) * plan.spacing, 0};
    TRY(narrow(r, s, plan.equispaced - 1, &around));
    const double least = fmax(around.change / 4, s->noise + r->tolerance * s->size);
    const double first_width = around.end - around.start;
    while (around.change > least && around.end - around.start > finest)
        TRY(narrow(r, s, 2, &around));
    const bool closed_in = 16 * (around.end - around.start) < first_width;
    *offset = closed_in && around.change > least ? around.end : NAN;
    return LSBP_OK;
}

/* The sharp landmark nearest to the middle of a step, or NaN. */
static double find_corner(const refinement *r, const step *in)
{
    const range inside = plan_checks(r, in).landmarks;
    const double middle = (in->start + in->end) / 2;
    double best = NAN;
    for (int64_t i = inside.first; i < inside.end; i++) {
        const landmark mark = r->all.landmarks[i];
        if (mark.sharp && (isnan(best) || fabs(mark.offset - middle) < fabs(best - middle)))
            best = mark.offset;
    }
    return best;
}

static bool is_inside(const refinement *r, const step *in, double offset)
{
    return offset > in->start + r->resolution && offset < in->end - r->resolution;
}

/* The first midpoint of the halvings that falls inside a step, or NaN if it would be too fine. */
static double find_midpoint(const refinement *r, step *in)
{
    while (in->outer_end - in->outer_start > 1.5 * r->all.duration / DEEPEST) {
        const double middle = (in->outer_start + in->outer_end) / 2;
        if (is_inside(r, in, middle))
            return middle;
        *(middle < (in->start + in->end) / 2 ? &in->outer_start : &in->outer_end) = middle;
    }
    return NAN;
}

/* The later part becomes the last step. */
static lsbp_status cut(refinement *r, int64_t index, double offset)
{
    TRY(RESERVE(r->steps, r->capacity, r->count + 1));
    r->steps[r->count] = r->steps[index];
    r->steps[index].end = r->steps[r->count++].start = offset;
    return LSBP_OK;
}

/* Writes NaN if the step cannot be cut. */
static lsbp_status choose_cut(const refinement *r, step *in, double *offset)
{
    double special = find_corner(r, in);
    if (isnan(special) && !in->worst->moving)
        TRY(find_jump(r, in, &special));
    const double middle = find_midpoint(r, in);
    const bool at_middle = fabs(special - middle) <= r->resolution;
    *offset = is_inside(r, in, special) && !at_middle ? special : middle;
    return LSBP_OK;
}

static lsbp_status follow_signals(refinement *r)
{
    for (int64_t i = 0; i < r->count; i++)
        TRY(assess(r, &r->steps[i]));
    for (const int64_t most = smaller(r->count + MOST_CUTS, LSBP_MAX_INTERVALS); r->count < most;) {
        int64_t worst = 0;
        for (int64_t i = 1; i < r->count; i++)
            worst = r->steps[i].excess > r->steps[worst].excess ? i : worst;
        if (r->steps[worst].excess <= 1)
            break;
        double offset = NAN;
        TRY(choose_cut(r, &r->steps[worst], &offset));
        r->steps[worst].excess = 0;
        if (isnan(offset))
            continue;
        TRY(cut(r, worst, offset));
        TRY(assess(r, &r->steps[worst]));
        TRY(assess(r, &r->steps[r->count - 1]));
    }
    return LSBP_OK;
}

/* A polynomial of degree q follows exp(iωt) over a step h to 2 (ωh/4)^(q+1) / (q+1)!. The fastest
 * wave that matters is the one that diffusion damps to the tolerance by the end. */
static lsbp_status follow_flow(refinement *r, const lsbp_problem *problem)
{
    const int order = r->grid->degree + 1;
    flow advection = {0};
    TRY(flow_measure(problem, r->all.flow_peak, fmax(2, -log(r->tolerance)) / r->all.duration,
                     &advection));
    double growth = 0;
    TRY(growth_measure(problem, &growth));
    REQUIRE(growth * r->all.duration <= MOST_GROWTH, LSBP_ERROR_NUMERICAL,
            "the negative reaction overflows: its rate of %g makes u grow by exp(%g)", growth,
            growth * r->all.duration);
    const double phase = 4 * pow(r->tolerance * tgamma(order + 1) / 2, 1.0 / order);
    for (int64_t i = 0; i < r->count;) {
        const double length = r->steps[i].end - r->steps[i].start;
        const bool too_long = fmax(advection.frequency, growth) * length > phase &&
                              is_longer(r, &r->steps[i], MOST_FOR_FLOW);
        const double middle = too_long ? find_midpoint(r, &r->steps[i]) : NAN;
        if (isnan(middle))
            i++;
        else
            TRY(cut(r, i, middle));
    }
    return LSBP_OK;
}

static lsbp_status make_grid(const refinement *r, lsbp_time **result)
{
    SCOPED double *offsets = NULL;
    TRY(ALLOCATE(offsets, r->count + 1));
    for (int64_t i = 0; i < r->count; i++)
        offsets[i + 1] = r->steps[i].end;
    qsort(offsets, (size_t)r->count + 1, sizeof *offsets, compare_doubles);
    return time_create_from_offsets(r->grid->t0, r->grid->t1, r->count, offsets, r->grid->degree,
                                    result);
}

lsbp_status problem_adapt_grid(const lsbp_problem *problem, lsbp_time *grid, double tolerance,
                               lsbp_time **adapted)
{
    TRY(problem_require_grid(problem, grid));
    OWNED(refinement_clear) refinement r = {.grid = grid, .tolerance = fmax(tolerance, 1e-12)};
    r.rounding = DBL_EPSILON * fmax(fabs(grid->t0), fabs(grid->t1));
    r.resolution = fmax(RESOLUTION * time_length(grid), 2 * r.rounding);
    TRY(signals_init(&r.all, problem));
    TRY(RESERVE(r.steps, r.capacity, grid->intervals));
    for (const double *knot = grid->offsets; r.count < grid->intervals; knot++)
        r.steps[r.count++] = (step){knot[0], knot[1], knot[0], knot[1], 0, NULL};
    TRY(follow_flow(&r, problem));
    TRY(follow_signals(&r));
    if (r.count > grid->intervals)
        return make_grid(&r, adapted);
    *adapted = RETAIN(grid);
    return LSBP_OK;
}
