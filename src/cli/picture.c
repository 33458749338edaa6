#include "picture.h"

#include "canvas.h"
#include "sample.h"

/* In pixels. */
enum {
    WIDEST = 560,
    TALLEST = 480,
    NARROWEST = 48,
    CURVE_HEIGHT = 360,
    LEAST_ROOM = 340,
    LEFT_MARGIN = 110,
    TOP_MARGIN = 76,
    TITLE_ROW = 22,
    NAME_ROW = 50, /* a row of its own, since a title may be wider than its panel */
    BOTTOM_MARGIN = 60,
    BAR_GAP = 32,
    BAR_WIDTH = 22,
    RIGHT_MARGIN = 120,
    TICK = 5,
    LABEL_HEIGHT = 12,
    TITLE_HEIGHT = 16
};

typedef struct {
    double low, high;
    char name;
} scale;

typedef struct {
    int left, top, width, height;
} box;

/* What both panels share. */
typedef struct {
    bool curve;
    int width, height;
    int axes[2]; /* the coordinates that run across and up */
    scale across, up, values;
    double plane;
} view;

static double share_of(scale s, double value)
{
    return (value - s.low) / (s.high - s.low);
}

outcome check_slice(const options *o, const input *in)
{
    if (isnan(o->slice))
        return DONE;
    const int j = o->slice_axis;
    REQUIRE(in->dim == MAX_DIM, MISUSED, "--slice is for a 3D mesh, but this is %dD", in->dim);
    REQUIRE(o->slice >= in->lower[j] && o->slice <= in->upper[j], MISUSED,
            "--slice %c=%g misses the mesh, which runs from %g to %g", 'x' + j, o->slice,
            in->lower[j], in->upper[j]);
    return DONE;
}

static view choose_view(const options *o, const input *in)
{
    const int normal = o->slice_axis;
    view v = {.curve = in->dim == 1, .width = WIDEST, .height = CURVE_HEIGHT};
    v.axes[0] = normal == 0;
    v.axes[1] = normal == 2 ? 1 : 2;
    v.plane = isnan(o->slice) ? (in->lower[normal] + in->upper[normal]) / 2 : o->slice;
    v.across = (scale){in->lower[v.axes[0]], in->upper[v.axes[0]], in->axes[v.axes[0]]};
    if (v.curve)
        return v;
    v.up = (scale){in->lower[v.axes[1]], in->upper[v.axes[1]], in->axes[v.axes[1]]};
    const double aspect = (v.across.high - v.across.low) / (v.up.high - v.up.low);
    v.width = (int)lround(fmax(fmin(WIDEST, TALLEST * aspect), NARROWEST));
    v.height = (int)lround(fmax(fmin(TALLEST, WIDEST / aspect), NARROWEST));
    return v;
}

/* The centres of a panel's pixels, row by row from the top. */
static void place_points(const view *v, int dim, int64_t count, double *points)
{
    for (int64_t i = 0; i < count; i++) {
        const int64_t row = i / v->width;
        const double x = ((double)(i % v->width) + 0.5) / v->width;
        const double y = ((double)row + 0.5) / v->height;
        for (int j = 0; j < dim; j++)
            points[i * dim + j] = j == v->axes[0]
                                      ? v->across.low + x * (v->across.high - v->across.low)
                                  : j == v->axes[1] ? v->up.high - y * (v->up.high - v->up.low)
                                                    : v->plane;
    }
}

/* Rounding noise on a constant must not fill the scale. */
static scale scale_for(int64_t count, const double *values, double margin)
{
    scale s = {NAN, NAN, 'u'};
    widen_range(count, values, 1, &s.low, &s.high);
    const double size = fmax(fabs(s.low), fabs(s.high));
    const double pad = s.high - s.low > 1e-7 * size ? margin * (s.high - s.low)
                       : size > 0                   ? 0.01 * size
                                                    : 1;
    return (scale){s.low - pad, s.high + pad, s.name};
}

/* 1, 2 or 5 times a power of ten, for at most about `most` steps. */
static double tick_step(scale s, double most)
{
    const double least = (s.high - s.low) / fmax(most, 1.5);
    const double power = pow(10, floor(log10(least)));
    return power * (least <= power ? 1 : least <= 2 * power ? 2 : least <= 5 * power ? 5 : 10);
}

/* Draws ticks and their numbers along a line, on the side that `outward` points to. */
static void draw_scale(canvas *c, scale s, spot from, spot to, spot outward)
{
    enum { MOST_TICKS = 16, SPACING_UP = 45, SPACING_ACROSS = 90 };
    const double length = hypot(to.x - from.x, to.y - from.y);
    const double step = tick_step(s, length / (outward.y != 0 ? SPACING_ACROSS : SPACING_UP));
    const double first = ceil(s.low / step - 1e-9);
    for (int k = 0; k < MOST_TICKS && first + k <= s.high / step + 1e-9; k++) {
        const double value = (first + k) * step;
        const double share = share_of(s, value);
        const spot at = {round(from.x + share * (to.x - from.x)),
                         round(from.y + share * (to.y - from.y))};
        draw_line(c, at, (spot){at.x + TICK * outward.x, at.y + TICK * outward.y}, 1);
        char label[32];
        snprintf(label, sizeof label, "%.*g", fabs(value) > 1e4 * step ? 12 : 6, value);
        draw_text(c, (spot){at.x + 2 * TICK * outward.x, at.y + (TICK + LABEL_HEIGHT) * outward.y},
                  outward.x < 0   ? RIGHT_END
                  : outward.x > 0 ? LEFT_END
                                  : MIDDLE,
                  LABEL_HEIGHT, label);
    }
}

static void draw_name(canvas *c, spot at, scale s)
{
    draw_text(c, at, MIDDLE, TITLE_HEIGHT, (const char[]){s.name, '\0'});
}

/* Draws a line round a box. Gives its corners, anticlockwise from the bottom left. */
static void draw_frame(canvas *c, box b, spot corners[4])
{
    for (int k = 0; k < 4; k++)
        corners[k] = (spot){k == 1 || k == 2 ? b.left + b.width : b.left - 1,
                            k < 2 ? b.top + b.height : b.top - 1};
    for (int k = 0; k < 4; k++)
        draw_line(c, corners[k], corners[(k + 1) % 4], 1);
}

static void draw_map(canvas *c, box b, scale s, const double *values)
{
    for (int y = 0; y < b.height; y++)
        for (int x = 0; x < b.width; x++, values++)
            if (!isnan(*values))
                c->pixels[(b.top + y) * c->width + b.left + x] = colour_map(share_of(s, *values));
}

static void draw_curve(canvas *c, box b, scale s, const double *values)
{
    spot previous = {0, NAN};
    for (int x = 0; x < b.width; x++) {
        const spot next = {b.left + x, b.top + b.height * (1 - share_of(s, values[x])) - 0.5};
        if (isfinite(previous.y) && isfinite(next.y))
            draw_line(c, previous, next, 2);
        previous = next;
    }
}

static void draw_panel(canvas *c, const view *v, int left, const char *title, const double *values)
{
    const box b = {left, TOP_MARGIN, v->width, v->height};
    const scale up = v->curve ? v->values : v->up;
    (v->curve ? draw_curve : draw_map)(c, b, v->values, values);
    spot corners[4];
    draw_frame(c, b, corners);
    draw_scale(c, v->across, corners[0], corners[1], (spot){0, 1});
    draw_scale(c, up, corners[0], corners[3], (spot){-1, 0});
    const double middle = left + v->width / 2.0;
    draw_text(c, (spot){middle, TITLE_ROW}, MIDDLE, TITLE_HEIGHT, title);
    draw_name(c, (spot){middle, c->height - TITLE_HEIGHT - TICK}, v->across);
    draw_name(c, (spot){left - 4 * TICK, NAME_ROW}, up);
}

static void draw_colour_bar(canvas *c, const view *v)
{
    const box b = {c->width - RIGHT_MARGIN - BAR_WIDTH, TOP_MARGIN, BAR_WIDTH, v->height};
    for (int y = 0; y < b.height; y++)
        for (int x = 0; x < b.width; x++)
            c->pixels[(b.top + y) * c->width + b.left + x] = colour_map(1 - (y + 0.5) / b.height);
    spot corners[4];
    draw_frame(c, b, corners);
    draw_scale(c, v->values, corners[1], corners[2], (spot){1, 0});
    draw_name(c, (spot){b.left + b.width / 2.0, NAME_ROW}, v->values);
}

outcome write_picture(const options *o, const input *in, const lsbp_solution *solution, double t,
                      const char *path)
{
    view v = choose_view(o, in);
    const int64_t count = v.width * (v.curve ? 1 : v.height);
    SCOPED double *points = allocate(count * in->dim, sizeof *points);
    SCOPED double *values = allocate(2 * count, sizeof *values);
    place_points(&v, in->dim, count, points);
    TRY(sample_data(in, count, points, values));
    TRY(sample_solution(in, solution, t, count, points, values + count));
    v.values = scale_for(2 * count, values, v.curve ? 0.05 : 0);
    REQUIRE(!isnan(v.values.low), FAILED, "the picture would miss the mesh: choose a --slice");

    const int room = v.width > LEAST_ROOM ? v.width : LEAST_ROOM;
    const int right = BAR_GAP + (v.curve ? 0 : BAR_WIDTH + RIGHT_MARGIN);
    OWNED(canvas_clear)
    canvas c =
        canvas_create(2 * (LEFT_MARGIN + room) + right, TOP_MARGIN + v.height + BOTTOM_MARGIN);
    const bool backward = o->command == SOLVE;
    const char *const names[] = {"data", backward ? "recovered" : "evolved"};
    const double times[] = {backward ? o->duration : 0, t};
    for (int k = 0; k < 2; k++) {
        char title[96];
        const int length = snprintf(title, sizeof title, "%s, t = %g", names[k], times[k]);
        if (in->dim == MAX_DIM)
            snprintf(title + length, sizeof title - (size_t)length, ", %c = %g",
                     'x' + o->slice_axis, v.plane);
        draw_panel(&c, &v, LEFT_MARGIN + k * (LEFT_MARGIN + room) + (room - v.width) / 2, title,
                   values + k * count);
    }
    if (!v.curve)
        draw_colour_bar(&c, &v);
    return canvas_write_png(&c, path);
}
