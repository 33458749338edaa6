/** @file
 *  Files: Gmsh meshes and data, grids and tables of numbers, and VTK results.
 *
 *  Reading does not depend on the host's locale. A message about a file's content starts with
 *  `file:line:column`. A file is written under a temporary name, flushed to the disk and then
 *  renamed, so that a failure leaves what was there before. */
#ifndef BACKPAR_IO_H
#define BACKPAR_IO_H

#include <backpar/solution.h>

#ifdef __cplusplus
extern "C" {
#endif

/** What a Gmsh file holds: a mesh, and views, which are its named sets of `$NodeData`. */
typedef struct lsbp_gmsh lsbp_gmsh;

/** Rows of numbers, with or without names for the columns. */
typedef struct lsbp_table lsbp_table;

/** Limits of files. Later releases may raise them. */
enum {
    LSBP_MAX_LINE_LENGTH = 67108864, /**< Bytes in a line of a grid or table. */
    LSBP_MAX_TIMES = 100000          /**< Times in a PVD series. */
};

/** How a file of numbers is laid out; join them with `|`. What is not stated is worked out from
 *  the file, and is an error where the file could mean either. */
enum {
    LSBP_READ_DECIMAL_POINT = 1, /**< One and a half is written 1.5. */
    LSBP_READ_DECIMAL_COMMA = 2, /**< One and a half is written 1,5. */
    LSBP_READ_HEADER = 4,        /**< The first row labels the columns, even if with numbers. */
    LSBP_READ_NO_HEADER = 8,     /**< The first row of numbers is data. */
    LSBP_READ_INDEX = 16,        /**< The first column labels the rows, even if with numbers. */
    LSBP_READ_NO_INDEX = 32      /**< The first column is data. */
};

/** Stands for the time step of a view that has just one. */
enum { LSBP_ONLY_STEP = -1 /**< An error if the view has several. */ };

/** Reads the mesh of a Gmsh file of format 2.2 or 4.1, text or binary.
 *
 *  The cells are the simplices of the highest dimension, taken as straight, and the vertices are
 *  their corners, by rising node number. Physical groups become regions and boundary parts. A
 *  mesh of fewer than three dimensions keeps the coordinates that vary, in their order. */
LSBP_API lsbp_status lsbp_mesh_read(const char *path, lsbp_mesh **mesh);

/** Like lsbp_mesh_read(), but reads the views too.
 *
 *  A file that holds views alone takes its mesh and node numbers from `base`, which may be NULL. */
LSBP_API lsbp_status lsbp_gmsh_read(const char *path, const lsbp_gmsh *base, lsbp_gmsh **gmsh);

/** Gives up this reference. */
LSBP_API void lsbp_gmsh_destroy(lsbp_gmsh **gmsh);

/** Hands out a new reference to the mesh. */
LSBP_API lsbp_status lsbp_gmsh_get_mesh(const lsbp_gmsh *gmsh, lsbp_mesh **mesh);

/** The file's coordinates that the mesh has, such as "xy" or "xz". The text belongs to `gmsh`. */
LSBP_API const char *lsbp_gmsh_axes(const lsbp_gmsh *gmsh);

/** The number of views. */
LSBP_API int64_t lsbp_gmsh_view_count(const lsbp_gmsh *gmsh);

/** The name of a view, or "" if there is no such view. The text belongs to `gmsh`. */
LSBP_API const char *lsbp_gmsh_view_name(const lsbp_gmsh *gmsh, int64_t view);

/** One time step of a view, as a field that is linear in each cell of the file's mesh.
 *
 *  `name` may be NULL if there is just one view. `step` is the file's own number for it, or
 *  ::LSBP_ONLY_STEP. Every vertex needs a finite value. */
LSBP_API lsbp_status lsbp_gmsh_get_field(const lsbp_gmsh *gmsh, const char *name, int64_t step,
                                         lsbp_field **field);

/** Reads a grid of numbers, such as a camera's frame, without the labels around it.
 *
 *  `options` is 0, or what is known of the layout, such as ::LSBP_READ_DECIMAL_COMMA. A file
 *  whose header names coordinates is a table of points, and gives ::LSBP_ERROR_UNSUPPORTED. */
LSBP_API lsbp_status lsbp_table_read_grid(const char *path, int options, lsbp_table **table);

/** Reads a table with a row for each point. Its columns are named by its header, or else are the
 *  coordinates and then the value. `options` is as for lsbp_table_read_grid(). */
LSBP_API lsbp_status lsbp_table_read_points(const char *path, int options, lsbp_table **table);

/** A grid of finite values, given row by row. Naming a column makes it a table of points. */
LSBP_API lsbp_status lsbp_table_create(int64_t row_count, int64_t column_count,
                                       const double *values, lsbp_table **table);

/** Names a column. No other thread may be using the table. */
LSBP_API lsbp_status lsbp_table_set_column_name(lsbp_table *table, int64_t column,
                                                const char *name);

/** Gives up this reference. */
LSBP_API void lsbp_table_destroy(lsbp_table **table);

/** The number of rows of values. */
LSBP_API int64_t lsbp_table_row_count(const lsbp_table *table);

/** The number of columns of values. */
LSBP_API int64_t lsbp_table_column_count(const lsbp_table *table);

/** A column's name in UTF-8, or "" if it has none. The text belongs to the table. */
LSBP_API const char *lsbp_table_column_name(const lsbp_table *table, int64_t column);

/** How the file was understood, in a few words to show to a user. The text belongs to the table. */
LSBP_API const char *lsbp_table_layout(const lsbp_table *table);

/** Writes the values row by row; `count` is rows times columns. A column of a table of points
 *  that holds anything but numbers has NaN there. */
LSBP_API lsbp_status lsbp_table_get_values(const lsbp_table *table, int64_t count, double *values);

/** The scalar field that a table gives on a space's mesh.
 *
 *  A grid is stretched over the mesh's bounding box, with its first row at the top. Points are
 *  matched to the space's nodes or else to the mesh's vertices, allowing for rounded digits, or
 *  are interpolated if they form a regular grid. `column` names the values of a table of points,
 *  and may be NULL if only one column can be meant. */
LSBP_API lsbp_status lsbp_table_get_field(const lsbp_table *table, lsbp_space *space,
                                          const char *column, lsbp_field **field);

/** Writes a CSV file whose numbers read back exactly, with a header if a column has a name. */
LSBP_API lsbp_status lsbp_table_write_csv(const lsbp_table *table, const char *path);

/** Writes a VTU file with the array `name`, of `components` values at each node of a space.
 *  Degrees above 1 become VTK's Lagrange cells. */
LSBP_API lsbp_status lsbp_space_write_vtu(const lsbp_space *space, const char *name, int components,
                                          int64_t node_count, const double *values,
                                          const char *path);

/** Writes u(t) to a VTU file, as the array "u".
 *
 *  After a distributed solve this call and the next are collective, and rank 0 writes. */
LSBP_API lsbp_status lsbp_solution_write_vtu(const lsbp_solution *solution, double t,
                                             const char *path);

/** Writes u at `count` rising times as a series for ParaView.
 *
 *  `NAME.pvd` lists `NAME_0000.vtu`, `NAME_0001.vtu` and so on, which lie beside it. No file is
 *  renamed into place before all are written. */
LSBP_API lsbp_status lsbp_solution_write_pvd(const lsbp_solution *solution, int64_t count,
                                             const double *times, const char *path);

/** Writes `size` bytes in the same safe way, for a format of the caller's own. */
LSBP_API lsbp_status lsbp_file_write(int64_t size, const void *bytes, const char *path);

/** Checks that a file could be written, and changes nothing. Call it before a long solve. */
LSBP_API lsbp_status lsbp_file_check_writable(const char *path);

#ifdef __cplusplus
}
#endif

#endif
