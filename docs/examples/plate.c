/* A plate of 200 mm by 100 mm, half aluminium and half steel, whose edges are cooled by a flow of
 * water. A camera sees it 5 s after a torch has heated the seam. How hot did the seam get?
 * Units are SI, with temperatures in degrees Celsius. plate.f90 is the same in Fortran. */
#include <backpar.h>

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum { ALUMINIUM = 1, STEEL = 2 };
enum { NX = 41, NY = 21, PIXELS = NX * NY, CELLS = 2 * (NX - 1) * (NY - 1) };
static const double duration = 5, seam[] = {0.1, 0.05};

static void check(lsbp_status status)
{
    if (status != LSBP_OK) {
        fprintf(stderr, "%s\n", lsbp_last_error());
        exit(EXIT_FAILURE);
    }
}

static int torch(void *context, double t, int64_t count, const double *points, double *values)
{
    (void)context, (void)t;
    for (int64_t i = 0; i < count; i++) {
        const double r = hypot(points[2 * i] - seam[0], points[2 * i + 1] - seam[1]) / 0.03;
        values[i] = 20 + 180 * exp(-r * r);
    }
    return 0;
}

/* A vertex at each pixel, and steel to the right of the seam. */
static lsbp_mesh *make_mesh(void)
{
    static double vertices[PIXELS][2];
    static int64_t cells[CELLS][3];
    lsbp_mesh *mesh;
    check(lsbp_mesh_create_grid(2, (int64_t[]){NX, NY}, (double[]){0, 0}, (double[]){0.2, 0.1},
                                &mesh));
    check(lsbp_mesh_get_vertices(mesh, PIXELS, vertices[0]));
    check(lsbp_mesh_get_cells(mesh, CELLS, cells[0]));
    for (int64_t c = 0; c < CELLS; c++) {
        const int64_t *const v = cells[c];
        const double x = (vertices[v[0]][0] + vertices[v[1]][0] + vertices[v[2]][0]) / 3;
        check(lsbp_mesh_tag_cells(mesh, x < seam[0] ? ALUMINIUM : STEEL, NULL, 1, &c));
    }
    return mesh;
}

static lsbp_problem *make_problem(lsbp_space *space)
{
    const int metals[] = {ALUMINIUM, STEEL};
    lsbp_field *conductivity, *capacity, *transfer, *water;
    check(lsbp_field_create_regions(1, 2, metals, (double[]){205, 50}, NULL, &conductivity));
    check(lsbp_field_create_regions(1, 2, metals, (double[]){2.43e6, 3.8e6}, NULL, &capacity));
    check(lsbp_field_create_constant(1, (double[]){500}, &transfer)); /* W/(m² K) */
    check(lsbp_field_create_constant(1, (double[]){20}, &water));

    lsbp_problem *problem;
    check(lsbp_problem_create(space, 0, duration, &problem));
    check(lsbp_problem_set_diffusion(problem, conductivity)); /* W/(m K) */
    check(lsbp_problem_set_capacity(problem, capacity));      /* J/(m³ K) */
    check(lsbp_problem_set_robin(problem, LSBP_WHOLE_BOUNDARY, transfer, water));
    lsbp_field_destroy(&conductivity);
    lsbp_field_destroy(&capacity);
    lsbp_field_destroy(&transfer);
    lsbp_field_destroy(&water);
    return problem;
}

/* Stands in for the camera: runs forward with finer elements, and rounds to 0.1 K. */
static void photograph(lsbp_mesh *mesh, double *frame)
{
    static double pixels[PIXELS][2];
    lsbp_space *space;
    lsbp_field *start;
    lsbp_solver *solver;
    lsbp_solution *u;
    check(lsbp_space_create(mesh, 2, &space));
    lsbp_problem *problem = make_problem(space);
    check(lsbp_field_create_function(1, LSBP_VARIES_IN_SPACE, torch, NULL, NULL, &start));
    check(lsbp_problem_set_initial_data(problem, start));
    check(lsbp_solver_create(problem, &solver));
    check(lsbp_solver_solve_forward(solver, &u));
    check(lsbp_mesh_get_vertices(mesh, PIXELS, pixels[0]));
    check(lsbp_solution_evaluate(u, duration, PIXELS, pixels[0], frame));
    for (int i = 0; i < PIXELS; i++)
        frame[i] = round(10 * frame[i]) / 10;
    lsbp_solution_destroy(&u);
    lsbp_solver_destroy(&solver);
    lsbp_field_destroy(&start);
    lsbp_problem_destroy(&problem);
    lsbp_space_destroy(&space);
}

int main(void)
{
    double frame[PIXELS], temperature = 0;
    lsbp_mesh *mesh = make_mesh();
    photograph(mesh, frame);

    lsbp_space *space;
    lsbp_field *data;
    lsbp_solver *solver;
    lsbp_solution *u;
    check(lsbp_space_create(mesh, 1, &space));
    lsbp_problem *problem = make_problem(space);
    check(lsbp_field_create_nodal(space, 1, PIXELS, frame, &data));
    check(lsbp_problem_set_final_data(problem, data));
    check(lsbp_solver_create(problem, &solver));
    check(lsbp_solver_solve(solver, &u));
    for (int second = 5; second >= 0; second--) {
        check(lsbp_solution_evaluate(u, second, 1, seam, &temperature));
        printf("After %d s the seam was at %7.3f C\n", second, temperature);
    }
    printf("The torch left it at 200 C. The solver chose epsilon = %.6f\n",
           lsbp_solution_epsilon(u));

    lsbp_solution_destroy(&u);
    lsbp_solver_destroy(&solver);
    lsbp_field_destroy(&data);
    lsbp_problem_destroy(&problem);
    lsbp_space_destroy(&space);
    lsbp_mesh_destroy(&mesh);
    return fabs(temperature - 200) < 10 ? EXIT_SUCCESS : EXIT_FAILURE;
}
