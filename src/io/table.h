/* Grids and tables of points. */
#ifndef IO_TABLE_H
#define IO_TABLE_H

#include "io/source.h"
#include "mesh/mesh.h"

#include <backpar/io.h>

typedef struct {
    char *name;             /* NULL if it has none */
    int digits, last_place; /* the most significant digits of a cell, and the finest place */
    int64_t bad_row;        /* the first that holds no finite number, or -1 */
    excerpt bad_text;
} table_column;

struct lsbp_table {
    references references;
    int64_t row_count, column_count;
    double *values;
    table_column *columns; /* NULL for a grid */
    char *path;
    int64_t *lines;       /* of each row in the file; NULL if the rows are the caller's */
    int64_t first_column; /* the file's number for column 0, less 1 */
    char layout[256];
};

static inline double table_value(const lsbp_table *table, int64_t row, int64_t column)
{
    return table->values[row * table->column_count + column];
}

static inline int64_t table_line(const lsbp_table *table, int64_t row)
{
    return table->lines ? table->lines[row] : row + 1;
}

#define TABLE_FAULT(table, row, column, ...)                                                       \
    FAULT((table)->path, table_line(table, row), (table)->first_column + (column) + 1, __VA_ARGS__)

/* A table whose values the caller fills in. */
lsbp_status table_allocate(const char *path, int64_t row_count, int64_t column_count,
                           lsbp_table **result);

/* Makes it a table of points, with columns that are nameless, exact and complete. */
lsbp_status table_add_columns(lsbp_table *table);

/* Refuses a cell that should hold a finite number, but holds `text`. */
lsbp_status table_refuse_cell(const lsbp_table *table, int64_t row, int64_t column,
                              const char *text);

/* Like lsbp_table_read_grid() or lsbp_table_read_points(), from memory. */
lsbp_status table_parse(source *file, bool points, int options, lsbp_table **result);

/* The columns of a table of points that make a field. */
typedef struct {
    const lsbp_table *table;
    int dim;
    int64_t coordinate[MAX_DIM], value;
} point_columns;

/* Finds them, and checks that they are complete. `name` is that of the values, or NULL. */
lsbp_status choose_columns(const lsbp_table *table, int dim, const char *name,
                           point_columns *chosen);

static inline double point_coordinate(const point_columns *points, int64_t row, int axis)
{
    return table_value(points->table, row, points->coordinate[axis]);
}

/* How far a coordinate near `x` may have moved when it was rounded for the file. */
double point_rounding(const point_columns *points, int axis, double x);

/* Interpolates points that form a regular grid. Other points leave `field` NULL. */
lsbp_status lattice_field(const point_columns *points, const lsbp_mesh *mesh, lsbp_field **field);

#endif
