! A rod with cold ends has cooled for 0.1 s. How warm was its middle at the start?
program first
    use, intrinsic :: iso_fortran_env, only: dp => real64
    use backpar
    implicit none
    real(dp), parameter :: pi = acos(-1.0_dp), middle(1, 1) = 0.5_dp
    real(dp) :: measured(101), start(1)
    type(lsbp_mesh) :: mesh
    type(lsbp_space) :: space
    type(lsbp_field) :: data
    type(lsbp_problem) :: problem
    type(lsbp_solver) :: solver
    type(lsbp_solution) :: u
    integer :: i

    measured = exp(-pi**2 * 0.1_dp) * sin(pi * [(i, i = 0, 100)] / 100) ! what is left of sin(pi x)
    call check(lsbp_mesh_create_grid([101], mesh=mesh))
    call check(lsbp_space_create(mesh, 1, space))
    call check(lsbp_field_create_nodal(space, measured, data))
    call check(lsbp_problem_create(space, 0.0_dp, 0.1_dp, problem))
    call check(lsbp_problem_set_dirichlet(problem, LSBP_WHOLE_BOUNDARY))
    call check(lsbp_problem_set_final_data(problem, data))
    call check(lsbp_solver_create(problem, solver))
    call check(lsbp_solver_solve(solver, u))
    call check(lsbp_solution_evaluate(u, 0.0_dp, middle, start))
    print "(2(a, f5.3))", "The middle is at ", measured(51), ", and started at ", start

    call lsbp_solution_destroy(u)
    call lsbp_solver_destroy(solver)
    call lsbp_problem_destroy(problem)
    call lsbp_field_destroy(data)
    call lsbp_space_destroy(space)
    call lsbp_mesh_destroy(mesh)
    if (.not. abs(start(1) - 1) < 0.01_dp) error stop "it started at 1"
contains
    subroutine check(status)
        integer, intent(in) :: status
        if (status /= LSBP_OK) error stop lsbp_last_error()
    end subroutine
end program
