/* A rod with cold ends has cooled for 0.1 s. How warm was its middle at the start? */
#include <backpar.h>
#include <math.h>
#include <stdio.h>

int main(void)
{
    const double pi = acos(-1), middle = 0.5;
    const int64_t n = 101;
    double measured[101], start = 0;
    for (int i = 0; i < n; i++) /* what is left of sin(pi x) */
        measured[i] = exp(-pi * pi * 0.1) * sin(pi * i / 100);

    lsbp_mesh *mesh = NULL;
    lsbp_space *space = NULL;
    lsbp_field *data = NULL;
    lsbp_problem *problem = NULL;
    lsbp_solver *solver = NULL;
    lsbp_solution *u = NULL;
    if (lsbp_mesh_create_grid(1, &n, NULL, NULL, &mesh) || lsbp_space_create(mesh, 1, &space) ||
        lsbp_field_create_nodal(space, 1, n, measured, &data) ||
        lsbp_problem_create(space, 0, 0.1, &problem) ||
        lsbp_problem_set_dirichlet(problem, LSBP_WHOLE_BOUNDARY, NULL) ||
        lsbp_problem_set_final_data(problem, data) || lsbp_solver_create(problem, &solver) ||
        lsbp_solver_solve(solver, &u) || lsbp_solution_evaluate(u, 0, 1, &middle, &start))
        fprintf(stderr, "%s\n", lsbp_last_error());
    else
        printf("The middle is at %.3f, and started at %.3f\n", measured[50], start);

    lsbp_solution_destroy(&u);
    lsbp_solver_destroy(&solver);
    lsbp_problem_destroy(&problem);
    lsbp_field_destroy(&data);
    lsbp_space_destroy(&space);
    lsbp_mesh_destroy(&mesh);
    return fabs(start - 1) < 0.01 ? 0 : 1;
}
