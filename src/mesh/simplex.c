#include "mesh/simplex.h"

/* Vectors have three components in every dimension; the spare ones are zero. */
typedef struct {
    double x, y, z;
} vector;

static inline vector between(int dim, const double *from, const double *to)
{
    return (vector){to[0] - from[0], dim > 1 ? to[1] - from[1] : 0, dim > 2 ? to[2] - from[2] : 0};
}

static inline vector edge(const lsbp_mesh *mesh, int32_t from, int32_t to)
{
    return between(mesh->dim, mesh_vertex(mesh, from), mesh_vertex(mesh, to));
}

static inline double dot(vector a, vector b)
{
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

static inline vector cross(vector a, vector b)
{
    return (vector){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

/* a - s b */
static inline vector less(vector a, double s, vector b)
{
    return (vector){a.x - s * b.x, a.y - s * b.y, a.z - s * b.z};
}

static inline void store_scaled(vector a, double scale, double *target)
{
    target[0] = scale * a.x;
    target[1] = scale * a.y;
    target[2] = scale * a.z;
}

void mesh_cell_frame(const lsbp_mesh *mesh, int64_t cell, cell_frame *frame)
{
    static const double unit_measure[] = {1, 1, 1.0 / 2, 1.0 / 6};
    const int32_t *const corners = mesh_cell(mesh, cell);
    const int dim = mesh->dim;
    const vector a = edge(mesh, corners[0], corners[1]);
    const vector b = dim > 1 ? edge(mesh, corners[0], corners[2]) : (vector){0, 1, 0};
    const vector c = dim > 2 ? edge(mesh, corners[0], corners[3]) : (vector){0, 0, 1};
    const double determinant = dot(a, cross(b, c));
    const double inverse = 1 / determinant;
    frame->measure = fabs(determinant) * unit_measure[dim];
    frame->positive = determinant > 0;
    double(*const gradient)[MAX_DIM] = frame->gradient;
    store_scaled(cross(b, c), inverse, gradient[1]);
    store_scaled(cross(c, a), dim > 1 ? inverse : 0, gradient[2]);
    store_scaled(cross(a, b), dim > 2 ? inverse : 0, gradient[3]);
    for (int j = 0; j < MAX_DIM; j++)
        gradient[0][j] = -(gradient[1][j] + gradient[2][j] + gradient[3][j]);
}

void mesh_barycentric(const lsbp_mesh *mesh, int64_t cell, const double *point,
                      double barycentric[MAX_CORNERS])
{
    cell_frame frame;
    mesh_cell_frame(mesh, cell, &frame);
    const vector offset = between(mesh->dim, mesh_vertex(mesh, mesh_cell(mesh, cell)[0]), point);
    barycentric[0] = 1;
    for (int k = 1; k < MAX_CORNERS; k++) {
        const double *const g = frame.gradient[k];
        barycentric[k] = dot((vector){g[0], g[1], g[2]}, offset);
        barycentric[0] -= barycentric[k];
    }
}

/* Projects a point on the plane through `count` vertices, by Gram-Schmidt. Gives the distance, or
 * infinity if the projection is outside their simplex. */
static double project(const lsbp_mesh *mesh, int count, const int32_t *vertices,
                      const double *point, double *weights)
{
    vector rest = between(mesh->dim, mesh_vertex(mesh, vertices[0]), point);
    vector basis[MAX_CORNERS];
    double overlap[MAX_CORNERS][MAX_CORNERS] = {{0}};
    for (int k = 1; k < count; k++) {
        basis[k] = edge(mesh, vertices[0], vertices[k]);
        for (int j = 1; j < k; j++) {
            overlap[j][k] = dot(basis[k], basis[j]) / dot(basis[j], basis[j]);
            basis[k] = less(basis[k], overlap[j][k], basis[j]);
        }
        weights[k] = dot(rest, basis[k]) / dot(basis[k], basis[k]);
        rest = less(rest, weights[k], basis[k]);
    }
    weights[0] = 1;
    for (int j = count - 1; j > 0; j--) {
        for (int k = j + 1; k < count; k++)
            weights[j] -= overlap[j][k] * weights[k];
        if (weights[j] < 0)
            return INFINITY;
        weights[0] -= weights[j];
    }
    return weights[0] >= 0 ? sqrt(dot(rest, rest)) : INFINITY;
}

double mesh_cell_distance(const lsbp_mesh *mesh, int64_t cell, const double *point,
                          double barycentric[MAX_CORNERS])
{
    double least = INFINITY;
    for (int subset = 1; subset < 2 << mesh->dim; subset++) {
        int32_t vertices[MAX_CORNERS] = {0};
        int count = 0;
        for (int k = 0; k <= mesh->dim; k++)
            if (subset >> k & 1)
                vertices[count++] = mesh_cell(mesh, cell)[k];
        double weights[MAX_CORNERS] = {0};
        const double distance = project(mesh, count, vertices, point, weights);
        if (distance >= least)
            continue;
        least = distance;
        for (int k = 0, next = 0; k < MAX_CORNERS; k++)
            barycentric[k] = subset >> k & 1 ? weights[next++] : 0;
    }
    return least;
}

double simplex_measure(const lsbp_mesh *mesh, int dim, const int32_t *corners)
{
    if (dim == 0)
        return 1;
    const vector a = edge(mesh, corners[0], corners[1]);
    if (dim == 1)
        return sqrt(dot(a, a));
    const vector normal = cross(a, edge(mesh, corners[0], corners[2]));
    if (dim == 2)
        return sqrt(dot(normal, normal)) / 2;
    return fabs(dot(normal, edge(mesh, corners[0], corners[3]))) / 6;
}

double mesh_cell_diameter(const lsbp_mesh *mesh, int64_t cell)
{
    const int32_t *const corners = mesh_cell(mesh, cell);
    double longest = 0;
    for (int k = 1; k <= mesh->dim; k++)
        for (int j = 0; j < k; j++) {
            const vector e = edge(mesh, corners[j], corners[k]);
            longest = dot(e, e) > longest ? dot(e, e) : longest;
        }
    return sqrt(longest);
}

void simplex_point(const lsbp_mesh *mesh, int dim, const int32_t *corners,
                   const double *barycentric, double *point)
{
    /* Starting from a corner that counts keeps a point of a side exactly on that side. */
    int base = 0;
    while (base < dim && barycentric[base] == 0)
        base++;
    const double *const origin = mesh_vertex(mesh, corners[base]);
    for (int j = 0; j < mesh->dim; j++) {
        double offset = 0;
        for (int k = base + 1; k <= dim; k++)
            offset += barycentric[k] * (mesh_vertex(mesh, corners[k])[j] - origin[j]);
        point[j] = origin[j] + offset;
    }
}

vertex_list list_vertices(int count, const int32_t *vertices)
{
    vertex_list list = {""};
    for (int k = 0; k < count; k++) {
        const size_t used = strlen(list.text);
        format_text(list.text + used, sizeof list.text - used, "%s%d", k ? ", " : "", vertices[k]);
    }
    return list;
}
