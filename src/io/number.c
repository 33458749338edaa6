#include "io/number.h"

#include "core/numbers.h"

/* No double needs more digits than this to be rounded correctly. */
enum { MAX_DIGITS = 800, MAX_EXPONENT = 99999999 };

/* The number digits × 10^exponent, as far as it has been read. */
typedef struct {
    span rest;
    char digits[MAX_DIGITS + 24];
    int count;
    int64_t exponent;
} decimal;

static bool take(span *text, const char *prefix)
{
    const bool found = span_starts(*text, prefix);
    text->start += found ? strlen(prefix) : 0;
    return found;
}

/* -1 or 1, or 0 if there is no sign. */
static int take_sign(span *text)
{
    if (take(text, "-") || take(text, "\u2212") || take(text, "\u2013"))
        return -1;
    return take(text, "+");
}

static int64_t take_digits(decimal *d)
{
    const char *const start = d->rest.start;
    const char *c = start;
    for (; c < d->rest.end && is_digit(*c); c++) {
        if (d->count == MAX_DIGITS) {
            d->exponent++;
            if (*c != '0')
                d->digits[MAX_DIGITS - 1] |= 1; /* what is dropped still breaks a tie */
        } else if (d->count > 0 || *c != '0') {
            d->digits[d->count++] = *c;
        }
    }
    d->rest.start = c;
    return c - start;
}

/* The number of groups of three digits that follow, or -1 if one is malformed. */
static int64_t take_groups(decimal *d, const char *separator)
{
    int64_t groups = 0;
    for (; take(&d->rest, separator); groups++)
        if (take_digits(d) != 3)
            return -1;
    return groups;
}

static bool take_thousands(decimal *d, char mark, bool *doubtful)
{
    const char *const separators[] = {
        mark == '.' ? "," : ".", "'", "\u2019", "\u00A0", "\u202F", "\u2009"};
    for (size_t k = 0; k < sizeof separators / sizeof *separators; k++) {
        const int64_t groups = take_groups(d, separators[k]);
        *doubtful = k == 0 && groups == 1 && span_size(d->rest) == 0;
        if (groups != 0)
            return groups > 0;
    }
    return true;
}

/* Fortran drops the letter from an exponent of three digits. */
static bool take_exponent(decimal *d, bool has_mark)
{
    const char letter = lower_case(*d->rest.start);
    const bool lettered = letter == 'e' || letter == 'd' || letter == 'q';
    d->rest.start += lettered;
    const int sign = take_sign(&d->rest);
    if (lettered ? span_size(d->rest) == 0 : !(has_mark && sign && span_size(d->rest) == 3))
        return false;
    int64_t power = 0;
    for (const char *c = d->rest.start; c < d->rest.end; c++) {
        if (!is_digit(*c))
            return false;
        power = smaller(10 * power + (*c - '0'), MAX_EXPONENT);
    }
    d->exponent += sign < 0 ? -power : power;
    return true;
}

static double value_of(decimal *d, int exponent)
{
    static const double exact[] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                   1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
                                   1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};
    if (d->count == 0)
        return 0;
    if (d->count <= DBL_DIG && abs(exponent) < (int)(sizeof exact / sizeof *exact)) {
        double whole = 0;
        for (int k = 0; k < d->count; k++)
            whole = 10 * whole + (d->digits[k] - '0');
        return exponent < 0 ? whole / exact[-exponent] : whole * exact[exponent];
    }
    /* With no decimal mark in it, strtod reads the text alike in every locale. */
    char *out = d->digits + d->count;
    *out++ = 'e';
    *out++ = exponent < 0 ? '-' : '+';
    for (int place = (MAX_EXPONENT + 1) / 10; place > 0; place /= 10)
        *out++ = (char)('0' + abs(exponent) / place % 10);
    *out = '\0';
    return strtod(d->digits, NULL);
}

bool number_parse(span text, char mark, number *result)
{
    decimal d;
    d.rest = text;
    d.count = 0;
    d.exponent = 0;
    *result = (number){0};
    const int sign = take_sign(&d.rest);
    const int64_t leading = take_digits(&d);
    if (leading >= 1 && leading <= 3 && d.count == leading && span_size(d.rest) > 0 &&
        *d.rest.start != mark && !take_thousands(&d, mark, &result->doubtful))
        return false;
    result->whole = span_size(d.rest) == 0;
    const bool has_mark = !result->whole && *d.rest.start == mark;
    d.rest.start += has_mark;
    const int64_t decimals = has_mark ? take_digits(&d) : 0;
    d.exponent -= decimals;
    if (has_mark && mark == ',' && decimals == 0) /* that comma ends an item of a list */
        return false;
    if (leading + decimals == 0 || (span_size(d.rest) > 0 && !take_exponent(&d, has_mark)))
        return false;
    result->digits = d.count;
    result->last_place = (int)larger(-MAX_EXPONENT, smaller(d.exponent, MAX_EXPONENT));
    result->value = copysign(value_of(&d, result->last_place), sign);
    return true;
}

numeral number_format(double value)
{
    numeral written;
    number read;
    format_text(written.text, sizeof written.text, "%.*g", DBL_DIG, value);
    if (!number_parse(span_of(written.text), '.', &read) || read.value != value)
        format_text(written.text, sizeof written.text, "%.*g", DBL_DECIMAL_DIG, value);
    return written;
}
