#include "solver/ladder.h"

/* The weights of the errors in a band. They were fitted to the tuning set of
 * tests/bench/bench_choice.c, and to more problems like it. */
static const double WHITE_WEIGHT = 0.8;
static const double CORRELATED_WEIGHT = 2.5;
static const double SCATTER_WEIGHT = 0.4;
static const double PLATEAU_WEIGHT = 0.35;
static const double OVERSHOOT_WEIGHT = 0.6;

/* From rung to rung the bands of noise double, and those of a mode still to come quadruple. */
static const double RISING = 2.6;
static const double WHITE_ROUGHNESS = 0.9;
/* From rung to rung the misfit halves while it is signal, and keeps this share once it is noise. */
static const double STAGNANT = 0.75;

/* A band of noise alone is seldom this many times its expected size. */
static const double SIGNIFICANT = 2.5;

enum { STEPS_PER_RUNG = 64 };

/* How much of a rung's η may be noise. What the penalty alone leaves falls to a quarter from rung
 * to rung, so the rest can be told by extrapolation. It is taken twice, for safety. */
static double possible_noise(const rung *r)
{
    const double squared = (16 * square(r->error) - square(r[-1].error)) / 15;
    return fmin(r->error, 2 * sqrt(fmax(0, squared)));
}

/* The squared noise in band k. It is judged further down, where less signal is left to hide it. */
static double squared_noise(const ladder *l, int k)
{
    const int below = (int)smaller(k + LOOK_AHEAD, l->count - 1);
    const rung *const r = &l->rungs[k];
    const rung *const ahead = &l->rungs[below];
    const double noise = below > 0 ? possible_noise(ahead) : ahead->error;
    const double smooth = noise * sqrt(fmax(0, 1 - square(ahead->roughness)));
    const double share = r->waves.share + 1 / (double)l->unknowns;
    const double random = hypot(WHITE_WEIGHT * noise, CORRELATED_WEIGHT * smooth);

    /* What the mesh scatters from mode to mode, as far as the misfit bears that out. */
    const double scatter =
        fmin(SCATTER_WEIGHT * r->waves.excess / square(band_folds(k)) * r->departure, smooth);

    /* Noise of any other kind shows in the later band itself. */
    const double plateau = PLATEAU_WEIGHT * ldexp(ahead->band, -below);
    return ldexp(share * square(random) + square(scatter) + square(plateau), 2 * k);
}

/* A band must stand out from its noise, and from the mesh's error in the waves that a load keeps up
 * at t1, which a false u(t0) explains perfectly. */
static bool is_certain(const ladder *l, int k)
{
    const rung *const r = &l->rungs[k];
    const double forced = r->waves.excess / fmax(1, band_folds(k)) * l->forced;
    return r->band > fmax(SIGNIFICANT * sqrt(squared_noise(l, k)), ldexp(forced, k));
}

/* Where the bands fall steeply, little signal is left, and the overshoot counts for more. */
static double overshoot_weight(const ladder *l, int k)
{
    const double fall = sqrt(l->rungs[larger(1, k - 2)].band / fmax(l->rungs[k].band, DBL_MIN));
    return OVERSHOOT_WEIGHT * pow(clamp(fall, 1, 4), 1.5);
}

/* By how much each band lowers the squared error. A signal's bands seldom rise, so what an
 * uncertain one has beyond the last is taken for noise. Modes whose decay the mesh overrates come
 * back too large, and their tails in later bands, a quarter less each time, only add to that. A
 * gain that is a small part of its band may be chance, and counts only by that part. */
static void find_gains(const ladder *l, double gains[MOST_RUNGS])
{
    double trusted = 0;
    double overshoot = 0;
    for (int k = 1; k < l->count; k++) {
        const double band = l->rungs[k].band;
        trusted = is_certain(l, k) ? band : fmin(band, trusted);
        overshoot = overshoot / 4 + l->rungs[k].waves.excess * square(band);
        const double gain =
            square(trusted) - squared_noise(l, k) - overshoot_weight(l, k) * overshoot;
        gains[k] = gain > 0 ? square(gain / band) : gain;
    }
    gains[0] = gains[1];
}

/* The integral of the gains' broken line. Beyond the last rung there is only loss. */
static double gain_to(const ladder *l, const double *gains, double place)
{
    const int last = l->count - 1;
    double sum = -fabs(gains[last]) * fmax(0, place - last);
    for (int k = 0; k < last && k < place; k++) {
        const double part = fmin(1, place - k);
        sum += part * (gains[k] + part / 2 * (gains[k + 1] - gains[k]));
    }
    return sum;
}

static bool is_above_floor(const ladder *l, double place)
{
    const int k = (int)ceil(place);
    const double departure =
        pow(l->rungs[k - 1].departure, k - place) * pow(l->rungs[k].departure, 1 - (k - place));
    return exp2(-place) * departure >= l->floor;
}

double ladder_best(const ladder *l)
{
    double gains[MOST_RUNGS] = {0};
    find_gains(l, gains);
    double best = 0;
    double most = 0;
    for (int step = 1; step <= (l->count - 1) * STEPS_PER_RUNG; step++) {
        const double place = (double)step / STEPS_PER_RUNG;
        const double gain = gain_to(l, gains, place);
        if (gain > most && is_above_floor(l, place)) {
            most = gain;
            best = place;
        }
    }
    return best;
}

double ladder_criterion(const ladder *l, double place)
{
    ladder unbounded = *l;
    unbounded.floor = 0;
    const double best = ladder_best(&unbounded);
    double gains[MOST_RUNGS] = {0};
    find_gains(l, gains);
    const double loss = gain_to(l, gains, best) - gain_to(l, gains, place);
    return sqrt(squared_noise(l, (int)fmax(1, best)) + fmax(0, loss));
}

bool ladder_is_rising(const ladder *l)
{
    return l->count < 3 || l->rungs[l->count - 1].band > RISING * l->rungs[l->count - 2].band;
}

static bool is_white(const rung *r)
{
    return r->roughness >= WHITE_ROUGHNESS;
}

/* For any rung but the first. */
static bool is_stagnant(const rung *r)
{
    return r->error >= STAGNANT * r[-1].error;
}

/* Until the mesh runs out of true modes, the noise is not known while the misfit still falls, nor
 * is a smooth misfit given up before anything has been found. Later it earns one more rung, since
 * it may hide a mode beyond a gap in the spectrum. */
bool ladder_is_complete(const ladder *l)
{
    if (l->count == MOST_RUNGS || ladder_is_rising(l))
        return l->count == MOST_RUNGS;
    const rung *const last = &l->rungs[l->count - 1];
    const double best = ladder_best(l);
    const bool is_noise = is_stagnant(last) && (best > 0 || is_white(last));
    return (is_noise || last->waves.excess > 1) &&
           l->count > (int)best + LOOK_AHEAD + !is_white(last);
}

double ladder_noise(const ladder *l, double place)
{
    const rung *r = &l->rungs[smaller((int)place + 1, l->count - 1)];
    while (r < l->rungs + l->count - 1 && !is_stagnant(r))
        r++;
    return r->nodal_misfit * (is_stagnant(r) && !is_white(r) ? 1 : r->roughness);
}
