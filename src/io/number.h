/* Decimal numbers to and from text, whatever the locale. */
#ifndef IO_NUMBER_H
#define IO_NUMBER_H

#include "io/source.h"

typedef struct {
    double value;   /* correctly rounded; infinite if it overflows */
    int digits;     /* significant ones, as written */
    int last_place; /* the power of ten of the last digit */
    bool whole;     /* written with neither a decimal mark nor an exponent */
    bool doubtful;  /* its only mark was taken to group thousands, as in 1,234 */
} number;

/* True if all of the text is one number with this decimal mark. It may have Fortran's exponents,
 * a typographic minus sign, and groups of thousands. */
bool number_parse(span text, char mark, number *result);

typedef struct {
    char text[32];
} numeral;

/* Text that reads back as the same value, and is short if the value is. */
numeral number_format(double value);

#endif
