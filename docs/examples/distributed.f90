! One solve across MPI ranks, each of which owns a slab of time. Start it with
!
!     mpirun -n 4 ./distributed
!
! Every rank builds the same problem and makes the same calls.
module decaying_wave
    use, intrinsic :: iso_fortran_env, only: dp => real64
    implicit none
    real(dp), parameter :: pi = acos(-1.0_dp), duration = 0.05_dp
contains
    integer function wave(t, points, values, context) result(code)
        real(dp), intent(in) :: t, points(:, :)
        real(dp), intent(out) :: values(:, :)
        class(*), intent(in) :: context
        values(1, :) = exp(-2 * pi**2 * t) * product(sin(pi * points), dim=1)
        code = 0
    end function
end module

program distributed
    use backpar
    use backpar_mpi
    use decaying_wave
    use mpi_f08
    implicit none
    type(lsbp_mesh) :: box, mesh
    type(lsbp_space) :: space
    type(lsbp_field) :: exact
    type(lsbp_problem) :: problem
    type(lsbp_time) :: time
    type(lsbp_solver) :: solver
    type(lsbp_solution) :: u
    real(dp) :: error
    integer :: threading, rank, ranks

    call MPI_Init_thread(MPI_THREAD_FUNNELED, threading)
    call MPI_Comm_rank(MPI_COMM_WORLD, rank)
    call MPI_Comm_size(MPI_COMM_WORLD, ranks)

    call check(lsbp_mesh_create_box(2, mesh=box))
    call check(lsbp_mesh_refine(box, 8, mesh))
    call check(lsbp_space_create(mesh, 1, space))
    call check(lsbp_field_create_function(2, 1, ior(LSBP_VARIES_IN_SPACE, LSBP_VARIES_IN_TIME), &
            wave, exact))
    call check(lsbp_problem_create(space, 0.0_dp, duration, problem))
    call check(lsbp_problem_set_dirichlet(problem, LSBP_WHOLE_BOUNDARY))
    call check(lsbp_problem_set_final_data(problem, exact))

    call check(lsbp_time_create_uniform(0.0_dp, duration, 32, 1, time))
    call check(lsbp_solver_create(problem, solver))
    call check(lsbp_solver_set_time(solver, time))
    call check(lsbp_solver_set_epsilon(solver, 0.03_dp))
    call check(lsbp_solver_set_method(solver, LSBP_METHOD_PCG))
    call check(lsbp_solver_set_communicator(solver, MPI_COMM_WORLD))
    call check(lsbp_solver_solve(solver, u))
    call check(lsbp_solution_error_at(u, exact, 0.0_dp, error)) ! collective, so not on rank 0 alone
    if (rank == 0) print "(2(a, i0), a, f6.4)", "Ranks: ", ranks, ". Unknowns: ", &
            lsbp_solution_unknowns(u), ". L2 error at the start: ", error

    call lsbp_solution_destroy(u)
    call lsbp_solver_destroy(solver)
    call lsbp_time_destroy(time)
    call lsbp_problem_destroy(problem)
    call lsbp_field_destroy(exact)
    call lsbp_space_destroy(space)
    call lsbp_mesh_destroy(mesh)
    call lsbp_mesh_destroy(box)
    call MPI_Finalize()
    if (.not. error < 0.01_dp) error stop "the error is too large"
contains
    subroutine check(status)
        integer, intent(in) :: status
        if (status /= LSBP_OK) error stop lsbp_last_error()
    end subroutine
end program
