/* Matrices between two spaces on one mesh: a row for each test function v, and a column for each
 * trial function u. */
#ifndef SPACE_ASSEMBLE_H
#define SPACE_ASSEMBLE_H

#include "linalg/sparse.h"
#include "space/numbering.h"
#include "space/patch.h"

typedef enum {
    FORM_MASS,             /* ∫ k u v, the only one that may run over facets */
    FORM_STIFFNESS,        /* ∫ k ∇u·∇v */
    FORM_TENSOR_STIFFNESS, /* ∫ (k ∇u)·∇v, for k of dim² components */
    FORM_ADVECTION         /* ∫ (k·∇u) v, for k of dim components */
} form_kind;

/* For how many places a coefficient has values. The first two are integrated exactly and need no
 * rule; so is any piece on whose points the third has one value. */
typedef enum { GIVEN_ONCE, GIVEN_PER_PIECE, GIVEN_PER_POINT } coefficient_layout;

typedef struct {
    form_kind kind;
    coefficient_layout layout;
    const double *coefficient; /* over the patch */
} bilinear_form;

/* A matrix of zeros, with an entry wherever two nodes share a piece of the patch. It has the first
 * `rows` test and `columns` trial numbers: the unknowns, say, or all nodes. */
lsbp_status pattern_create(const patch *where, const numbering *test, int64_t rows,
                           const numbering *trial, int64_t columns, sparse **result);

/* A matrix of zeros with the entries of `pattern`: much cheaper than finding them again. */
lsbp_status pattern_copy(const sparse *pattern, sparse **result);

/* Adds the form's integral over the patch to a matrix whose pattern covers the patch. Rows and
 * columns that the matrix lacks are left out. */
lsbp_status assemble_add(const patch *where, bilinear_form form, const numbering *test,
                         const numbering *trial, sparse *matrix);

#endif
