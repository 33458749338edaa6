/* Prints the sample frame: a thermal camera's view of a steel plate, 0.32 m wide, 6 s after a hand
 * left its warm print there. It blurs the print with the heat kernel, and so owes nothing to the
 * library that is to recover it. */
#include <math.h>
#include <stdint.h>
#include <stdio.h>

enum { COLUMNS = 161, ROWS = 121, REACH = 40 };

static const double PIXEL = 0.002;                        /* m */
static const double DIFFUSIVITY = 1.2e-5;                 /* m²/s */
static const double DURATION = 6;                         /* s */
static const double ROOM = 20, WARMTH = 10, NOISE = 0.02; /* °C */

/* 1 inside the hand and 0 outside, with a soft edge. Lengths are in millimetres. */
static double hand(double x, double y)
{
    /* Each part is what lies within a radius of a segment: x0, y0, x1, y1, radius. */
    static const double parts[][5] = {{150, 62, 176, 62, 30},  {146, 92, 180, 92, 28},
                                      {128, 66, 84, 108, 10},  {132, 110, 116, 186, 8},
                                      {155, 115, 152, 202, 8}, {177, 115, 186, 194, 8},
                                      {198, 105, 218, 168, 7}};
    double depth = -INFINITY;
    for (size_t k = 0; k < sizeof parts / sizeof *parts; k++) {
        const double *const p = parts[k];
        const double dx = p[2] - p[0];
        const double dy = p[3] - p[1];
        const double along = ((x - p[0]) * dx + (y - p[1]) * dy) / (dx * dx + dy * dy);
        const double s = fmin(fmax(along, 0), 1);
        depth = fmax(depth, p[4] - hypot(x - p[0] - s * dx, y - p[1] - s * dy));
    }
    return (1 + tanh(depth / 4)) / 2;
}

/* The heat kernel's weight at a distance of some pixels along one axis. */
static double kernel(int pixels)
{
    const double spread = 4 * DIFFUSIVITY * DURATION / (PIXEL * PIXEL);
    return exp(-pixels * pixels / spread) / sqrt(M_PI * spread);
}

/* An insulated edge acts as a mirror. */
static int mirrored(int i, int count)
{
    return i < 0 ? -i : i >= count ? 2 * (count - 1) - i : i;
}

/* Nearly normal, and the same on every machine. */
static double noise(void)
{
    static uint64_t state = 1;
    double sum = -6;
    for (int k = 0; k < 12; k++) {
        state = 6364136223846793005U * state + 1442695040888963407U;
        sum += (double)(state >> 11) * 0x1p-53;
    }
    return NOISE * sum;
}

int main(void)
{
    static double start[ROWS][COLUMNS];
    static double across[ROWS][COLUMNS];
    for (int r = 0; r < ROWS; r++) {
        for (int c = 0; c < COLUMNS; c++)
            start[r][c] = WARMTH * hand(1000 * PIXEL * c, 1000 * PIXEL * (ROWS - 1 - r));
        for (int c = 0; c < COLUMNS; c++)
            for (int k = -REACH; k <= REACH; k++)
                across[r][c] += kernel(k) * start[r][mirrored(c + k, COLUMNS)];
    }
    for (int r = 0; r < ROWS; r++)
        for (int c = 0; c < COLUMNS; c++) {
            double end = ROOM + noise();
            for (int k = -REACH; k <= REACH; k++)
                end += kernel(k) * across[mirrored(r + k, ROWS)][c];
            printf("%.2f%c", end, c + 1 < COLUMNS ? ',' : '\n');
        }
    return fflush(stdout) != 0;
}
