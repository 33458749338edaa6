#include "linalg/panels.h"

#include "linalg/vector.h"

range layout_columns(const layout *l, int rank)
{
    const range panels = range_part(ceiling(l->all_columns, LANES), rank, team_size(l->team));
    return (range){panels.first * LANES, smaller(panels.end * LANES, l->all_columns)};
}

int layout_owner(const layout *l, int64_t column)
{
    return (int)(((column / LANES + 1) * team_size(l->team) - 1) / ceiling(l->all_columns, LANES));
}

layout layout_of(const team *t, int threads, int64_t nodes, int64_t all_columns)
{
    layout l = {.team = t, .threads = threads, .nodes = nodes, .all_columns = all_columns};
    l.columns = layout_columns(&l, team_rank(t));
    l.panels = ceiling(range_size(l.columns), LANES);
    return l;
}

lsbp_status panels_dot(const layout *l, const double *x, const double *y, double *product)
{
    *product = vector_dot(l->threads, layout_length(l), x, y);
    return team_sum(l->team, 1, product);
}

void column_get(int64_t nodes, const double *column, double *values)
{
    for (int64_t i = 0; i < nodes; i++)
        values[i] = column[i * LANES];
}

void column_set(int64_t nodes, const double *values, double *column)
{
    for (int64_t i = 0; i < nodes; i++)
        column[i * LANES] = values[i];
}

void column_add(int64_t nodes, double alpha, const double *values, double *column)
{
    for (int64_t i = 0; i < nodes; i++)
        column[i * LANES] += alpha * values[i];
}

void panels_from_array(const layout *l, const double *array, double *x)
{
    vector_clear(l->threads, layout_length(l), x);
    for (int64_t c = 0; c < range_size(l->columns); c++)
        column_set(l->nodes, array + c * l->nodes, x + column_start(l, l->columns.first + c));
}

void panels_to_array(const layout *l, const double *x, double *array)
{
    for (int64_t c = 0; c < range_size(l->columns); c++)
        column_get(l->nodes, x + column_start(l, l->columns.first + c), array + c * l->nodes);
}
