! A plate of 200 mm by 100 mm, half aluminium and half steel, whose edges are cooled by a flow of
! water. A camera sees it 5 s after a torch has heated the seam. How hot did the seam get?
! Units are SI, with temperatures in degrees Celsius. plate.c is the same in C.
module plate_model
    use, intrinsic :: iso_fortran_env, only: dp => real64
    use backpar
    implicit none
    integer, parameter :: aluminium = 1, steel = 2
    integer, parameter :: nx = 41, ny = 21, pixel_count = nx * ny
    real(dp), parameter :: duration = 5, seam(2) = [0.1_dp, 0.05_dp]
contains
    subroutine check(status)
        integer, intent(in) :: status
        if (status /= LSBP_OK) error stop lsbp_last_error()
    end subroutine

    integer function torch(t, points, values, context) result(code)
        real(dp), intent(in) :: t, points(:, :)
        real(dp), intent(out) :: values(:, :)
        class(*), intent(in) :: context
        associate (r => hypot(points(1, :) - seam(1), points(2, :) - seam(2)) / 0.03_dp)
            values(1, :) = 20 + 180 * exp(-r**2)
        end associate
        code = 0
    end function

    ! A vertex at each pixel, and steel to the right of the seam.
    type(lsbp_mesh) function make_mesh() result(mesh)
        real(dp) :: vertices(2, pixel_count), x
        integer :: cells(3, 2 * (nx - 1) * (ny - 1)), c
        call check(lsbp_mesh_create_grid([nx, ny], [0.0_dp, 0.0_dp], [0.2_dp, 0.1_dp], mesh))
        call check(lsbp_mesh_get_vertices(mesh, vertices))
        call check(lsbp_mesh_get_cells(mesh, cells))
        do c = 1, size(cells, 2)
            x = sum(vertices(1, cells(:, c))) / 3
            call check(lsbp_mesh_tag_cells(mesh, merge(aluminium, steel, x < seam(1)), cells=[c]))
        end do
    end function

    type(lsbp_problem) function make_problem(space) result(problem)
        type(lsbp_space), intent(in) :: space
        integer, parameter :: metals(2) = [aluminium, steel]
        type(lsbp_field) :: conductivity, capacity, transfer, water
        call check(lsbp_field_create_regions(metals, [205.0_dp, 50.0_dp], field=conductivity))
        call check(lsbp_field_create_regions(metals, [2.43e6_dp, 3.8e6_dp], field=capacity))
        call check(lsbp_field_create_constant(500.0_dp, transfer)) ! W/(m² K)
        call check(lsbp_field_create_constant(20.0_dp, water))

        call check(lsbp_problem_create(space, 0.0_dp, duration, problem))
        call check(lsbp_problem_set_diffusion(problem, conductivity)) ! W/(m K)
        call check(lsbp_problem_set_capacity(problem, capacity))      ! J/(m³ K)
        call check(lsbp_problem_set_robin(problem, LSBP_WHOLE_BOUNDARY, transfer, water))
        call lsbp_field_destroy(conductivity)
        call lsbp_field_destroy(capacity)
        call lsbp_field_destroy(transfer)
        call lsbp_field_destroy(water)
    end function

    ! Stands in for the camera: runs forward with finer elements, and rounds to 0.1 K.
    function photograph(mesh) result(frame)
        type(lsbp_mesh), intent(in) :: mesh
        real(dp) :: frame(pixel_count), pixels(2, pixel_count)
        type(lsbp_space) :: space
        type(lsbp_problem) :: problem
        type(lsbp_field) :: start
        type(lsbp_solver) :: solver
        type(lsbp_solution) :: u
        call check(lsbp_space_create(mesh, 2, space))
        problem = make_problem(space)
        call check(lsbp_field_create_function(2, 1, LSBP_VARIES_IN_SPACE, torch, start))
        call check(lsbp_problem_set_initial_data(problem, start))
        call check(lsbp_solver_create(problem, solver))
        call check(lsbp_solver_solve_forward(solver, u))
        call check(lsbp_mesh_get_vertices(mesh, pixels))
        call check(lsbp_solution_evaluate(u, duration, pixels, frame))
        frame = anint(10 * frame) / 10
        call lsbp_solution_destroy(u)
        call lsbp_solver_destroy(solver)
        call lsbp_field_destroy(start)
        call lsbp_problem_destroy(problem)
        call lsbp_space_destroy(space)
    end function
end module

program plate
    use plate_model
    implicit none
    type(lsbp_mesh) :: mesh
    type(lsbp_space) :: space
    type(lsbp_problem) :: problem
    type(lsbp_field) :: data
    type(lsbp_solver) :: solver
    type(lsbp_solution) :: u
    real(dp) :: temperature(1)
    integer :: elapsed

    mesh = make_mesh()
    call check(lsbp_space_create(mesh, 1, space))
    problem = make_problem(space)
    call check(lsbp_field_create_nodal(space, photograph(mesh), data))
    call check(lsbp_problem_set_final_data(problem, data))
    call check(lsbp_solver_create(problem, solver))
    call check(lsbp_solver_solve(solver, u))
    do elapsed = 5, 0, -1
        call check(lsbp_solution_evaluate(u, real(elapsed, dp), reshape(seam, [2, 1]), temperature))
        print "(a, i0, a, f7.3, a)", "After ", elapsed, " s the seam was at ", temperature, " C"
    end do
    print "(a, f8.6)", "The torch left it at 200 C. The solver chose epsilon = ", &
            lsbp_solution_epsilon(u)

    call lsbp_solution_destroy(u)
    call lsbp_solver_destroy(solver)
    call lsbp_field_destroy(data)
    call lsbp_problem_destroy(problem)
    call lsbp_space_destroy(space)
    call lsbp_mesh_destroy(mesh)
    if (.not. abs(temperature(1) - 200) < 10) error stop "the seam started at 200 C"
end program
