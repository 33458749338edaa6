module solve_callbacks
    use testing
    implicit none (type, external)
    real(dp), parameter :: duration = 0.05_dp
    integer :: sums = 0
contains

    ! A solution of the heat equation, or with the context "slope" its derivative in x.
    integer function wave(t, points, values, context) result(code)
        real(dp), intent(in) :: t, points(:, :)
        real(dp), intent(out) :: values(:, :)
        class(*), intent(in) :: context
        values = exp(-pi**2 * t) * sin(pi * points)
        select type (context)
        type is (character(*))
            if (context == "slope") values = exp(-pi**2 * t) * pi * cos(pi * points)
        end select
        code = 0
    end function

    integer function stop_at(iteration, epsilon, residual, target, context) result(code)
        integer(int64), intent(in) :: iteration
        real(dp), intent(in) :: epsilon, residual, target
        class(*), intent(in) :: context
        call near([epsilon], [0.01_dp], 0.0_dp)
        call check(residual > target)
        code = 0
        select type (context)
        type is (integer)
            if (iteration >= context) code = 1
        end select
    end function

    integer function forward_to(in, out, context) result(code)
        real(dp), intent(in) :: in(:)
        real(dp), intent(out) :: out(:)
        class(*), intent(in) :: context
        code = 1
        select type (context)
        type is (lsbp_precond)
            code = lsbp_precond_apply(context, in, out)
        end select
    end function

    ! The other rank adds nothing to a sum, and never answers a message.
    integer function add_nothing(values, context) result(code)
        real(dp), intent(inout) :: values(:)
        class(*), intent(in) :: context
        sums = sums + 1
        code = 0
    end function

    integer function no_answer(to, send_lengths, outgoing, from, receive_lengths, incoming, &
            context) result(code)
        integer, intent(in) :: to(:), from(:)
        integer(int64), intent(in) :: send_lengths(:), receive_lengths(:)
        real(dp), intent(in) :: outgoing(:)
        real(dp), intent(out) :: incoming(:)
        class(*), intent(in) :: context
        call check(all([to, from] == 1))
        call check(size(outgoing) == sum(send_lengths) .and. size(incoming) == sum(receive_lengths))
        incoming = 0
        code = 17
    end function

end module

program test_solves
    use solve_callbacks
    implicit none (type, external)
    type(lsbp_field) :: exact
    type(lsbp_problem) :: problem
    type(lsbp_solver) :: solver
    type(lsbp_solution) :: u

    call run("the report is consistent", the_report_is_consistent)
    call run("errors are those of the elements", errors_are_those_of_the_elements)
    call run("a monitor stops the solve", a_monitor_stops_the_solve)
    call run("a sweep is a row of solves", a_sweep_is_a_row_of_solves)
    call run("every term is heeded", every_term_is_heeded)
    call run("the system is the solver's", the_system_is_the_solvers)
    call run("matrices make a problem", matrices_make_a_problem)
    call run("a transport is called", a_transport_is_called)
    call finish("test_solves")

contains

    ! The wave on a rod of 32 cells with cold ends, and 8 intervals of degree 2.
    subroutine set_up()
        type(lsbp_space) :: space
        type(lsbp_time) :: time
        space = grid_space([33])
        call ok(lsbp_field_create_function(1, 1, 3, wave, exact))
        call ok(lsbp_problem_create(space, 0.0_dp, duration, problem))
        call ok(lsbp_problem_set_dirichlet(problem, LSBP_WHOLE_BOUNDARY))
        call ok(lsbp_problem_set_final_data(problem, exact))
        call ok(lsbp_solver_create(problem, solver))
        call ok(lsbp_time_create_uniform(0.0_dp, duration, 8, 2, time))
        call ok(lsbp_solver_set_time(solver, time))
        call ok(lsbp_solver_set_epsilon(solver, 0.01_dp))
        call ok(lsbp_solver_set_method(solver, LSBP_METHOD_PCG))
        call ok(lsbp_solver_set_inner(solver, LSBP_INNER_CHOLESKY))
        call ok(lsbp_solver_set_precond_kind(solver, LSBP_PRECOND_PLAIN))
        call ok(lsbp_solver_set_tolerance(solver, 1e-11_dp))
        call ok(lsbp_solver_set_threads(solver, 1))
        call lsbp_time_destroy(time)
        call lsbp_space_destroy(space)
    end subroutine

    subroutine tear_down()
        call lsbp_solution_destroy(u)
        call lsbp_solver_destroy(solver)
        call lsbp_problem_destroy(problem)
        call lsbp_field_destroy(exact)
    end subroutine

    subroutine the_report_is_consistent()
        type(lsbp_time) :: time
        real(dp), allocatable :: history(:)
        real(dp) :: length
        call set_up()
        call ok(lsbp_solver_solve(solver, u))
        call check(lsbp_solution_unknowns(u) == 17 * 31)
        call check(lsbp_solution_method(u) == LSBP_METHOD_PCG)
        call check(lsbp_solution_inner(u) == LSBP_INNER_CHOLESKY)
        call check(lsbp_solution_precond_kind(u) == LSBP_PRECOND_PLAIN)
        call near([lsbp_solution_epsilon(u)], [0.01_dp], 0.0_dp)
        call near([lsbp_solution_departure(u)], [sqrt(0.5_dp)], 0.01_dp)
        call near([lsbp_solution_misfit(u), lsbp_solution_noise(u), lsbp_solution_energy_error(u)], &
                [0.0_dp, 0.0_dp, 0.0_dp], 0.01_dp)
        call check(lsbp_solution_condition(u) >= 1)
        call check(lsbp_solution_seconds(u, LSBP_PHASE_TOTAL) > 0)
        call check(iand(lsbp_solution_warnings(u), LSBP_WARNING_NOT_CONVERGED) == 0)
        allocate(history(lsbp_solution_history_count(u)))
        call check(size(history) == lsbp_solution_iterations(u) + 1)
        call ok(lsbp_solution_get_history(u, history))
        call near([history(1), history(size(history))], [1.0_dp, 0.0_dp], 1e-11_dp)
        call ok(lsbp_solution_get_resolution(u, 0.0_dp, length))
        call check(length > 1 / 32.0_dp .and. length < 1)
        call ok(lsbp_solution_get_time(u, time))
        call check(lsbp_time_knot_count(time) == 9)
        call lsbp_time_destroy(time)
        call tear_down()
    end subroutine

    subroutine errors_are_those_of_the_elements()
        real(dp), parameter :: h = 1 / 32.0_dp
        type(lsbp_field) :: slope
        real(dp) :: at_start, l2, h1, bound, norm, estimate, values(1)
        call set_up()
        call ok(lsbp_solver_solve(solver, u))
        call ok(lsbp_field_create_function(1, 1, 3, wave, slope, "slope"))
        call ok(lsbp_solution_error_at(u, exact, 0.0_dp, at_start))
        call ok(lsbp_solution_error_l2(u, exact, l2))
        call ok(lsbp_solution_error_h1(u, slope, h1))
        call check(at_start < (pi * h)**2 .and. l2 < (pi * h)**2 * sqrt(duration))
        call check(h1 < pi**2 * h * sqrt(duration / 24))
        call ok(lsbp_solution_error_sobolev_bound(u, exact, slope, 0.0_dp, bound))
        call near([bound], [l2], 1e-9_dp)
        call ok(lsbp_solution_error_at(u, t=0.0_dp, error=norm))
        call near([norm], [lsbp_solution_departure(u)], 1e-9_dp)
        call ok(lsbp_solution_estimate_error_at(u, 0.0_dp, estimate))
        call check(estimate > at_start)
        call ok(lsbp_solution_estimate_error_sobolev(u, 0.0_dp, estimate))
        call check(estimate > l2)
        call fails(lsbp_solution_evaluate(u, 0.0_dp, reshape([h, h], [2, 1]), values), &
                LSBP_ERROR_ARGUMENT, "points must have the shape 1 by 1, but has 2 by 1")
        call lsbp_field_destroy(slope)
        call tear_down()
    end subroutine

    subroutine a_monitor_stops_the_solve()
        call set_up()
        call ok(lsbp_solver_set_monitor(solver, stop_at, 2))
        call check(lsbp_solver_solve(solver, u) == LSBP_STOPPED)
        call check(lsbp_solution_iterations(u) == 2)
        call lsbp_solution_destroy(u)
        call ok(lsbp_solver_set_monitor(solver))
        call ok(lsbp_solver_set_max_iterations(solver, 3))
        call check(lsbp_solver_solve(solver, u) == LSBP_NOT_CONVERGED)
        call check(len(lsbp_solution_warning_text(u, LSBP_WARNING_NOT_CONVERGED)) > 0)
        call tear_down()
    end subroutine

    subroutine a_sweep_is_a_row_of_solves()
        real(dp) :: departures(2), eigenvalue
        call set_up()
        call ok(lsbp_solver_sweep(solver, [0.01_dp, 0.5_dp], departures=departures))
        call ok(lsbp_solver_solve(solver, u))
        call near(departures(1:1), [lsbp_solution_departure(u)], 1e-7_dp)
        call check(departures(2) < departures(1))
        call fails(lsbp_solver_sweep(solver, [0.1_dp], criteria=departures), LSBP_ERROR_ARGUMENT, &
                "criteria")
        call ok(lsbp_solver_set_test_increment(solver, 2))
        call ok(lsbp_solver_inf_sup(solver, eigenvalue))
        call near([eigenvalue], [1.0_dp], 1e-6_dp)
        call fails(lsbp_solver_set_data_error(solver, -1.0_dp), LSBP_ERROR_ARGUMENT, "-1")
        call fails(lsbp_solver_set_sampling(solver, 7.0_dp), LSBP_ERROR_ARGUMENT, "7")
        call tear_down()
    end subroutine

    ! With c = kappa = r = b = f = 2, u = 1 is steady, and meets both boundary conditions.
    subroutine every_term_is_heeded()
        type(lsbp_field) :: one, two
        real(dp) :: values(33)
        call set_up()
        call ok(lsbp_field_create_constant(1.0_dp, one))
        call ok(lsbp_field_create_constant(2.0_dp, two))
        call ok(lsbp_problem_set_capacity(problem, two))
        call ok(lsbp_problem_set_diffusion(problem, two))
        call ok(lsbp_problem_set_reaction(problem, two))
        call ok(lsbp_problem_set_advection(problem, two))
        call ok(lsbp_problem_set_source(problem, two))
        call ok(lsbp_problem_set_neumann(problem, 1))
        call ok(lsbp_problem_set_robin(problem, 2, two, one))
        call ok(lsbp_problem_set_prior(problem, one))
        call ok(lsbp_problem_set_initial_data(problem, one))
        call ok(lsbp_solver_set_time(solver))
        call ok(lsbp_solver_solve_forward(solver, u))
        call ok(lsbp_solution_get_values(u, duration, values))
        call near(values, spread(1.0_dp, 1, 33), 1e-10_dp)
        call lsbp_field_destroy(one)
        call lsbp_field_destroy(two)
        call tear_down()
    end subroutine

    subroutine the_system_is_the_solvers()
        type(lsbp_system) :: system
        type(lsbp_operator) :: b
        type(lsbp_precond) :: g_x, g_y, own
        type(lsbp_matrix) :: temporal, spatial, mass, norm
        type(lsbp_solution) :: remade
        real(dp) :: values(33), w(31, 17), rhs(31 * 17), bw(31 * 24), gbw(31 * 24)
        integer :: nodes(31), n
        call set_up()
        call ok(lsbp_system_create(solver, system))
        call check(all([lsbp_system_spatial_count(system), lsbp_system_trial_count(system), &
                lsbp_system_test_count(system), lsbp_system_term_count(system)] &
                == [size(nodes), size(w), size(bw), 2]))
        call ok(lsbp_system_get_nodes(system, nodes))
        call check(minval(nodes) == 2 .and. maxval(nodes) == 32)
        call ok(lsbp_system_get_rhs(system, rhs))
        call check(count(abs(rhs) > 0) == 31)
        call ok(lsbp_system_get_term(system, 2, temporal, spatial))
        call ok(lsbp_system_get_mass_matrix(system, mass))
        call ok(lsbp_system_get_norm_matrix(system, norm))
        call check(all([lsbp_matrix_row_count(temporal), lsbp_matrix_row_count(mass), &
                lsbp_matrix_row_count(norm)] == [24, 31, 31]))

        call ok(lsbp_system_get_trial_precond(system, LSBP_PRECOND_PLAIN, g_x))
        call ok(lsbp_precond_create_function(forward_to, own, g_x))
        call ok(lsbp_solver_set_precond(solver, own))
        call ok(lsbp_solver_solve(solver, u))
        call check(lsbp_solution_precond_kind(u) == LSBP_PRECOND_CUSTOM)
        do n = 1, 17
            call ok(lsbp_solution_get_values(u, duration * (n - 1) / 16, values))
            w(:, n) = values(nodes)
        end do
        call ok(lsbp_system_get_operator(system, LSBP_OPERATOR_B, b))
        call ok(lsbp_system_get_test_precond(system, g_y))
        call ok(lsbp_operator_apply(b, [w], bw))
        call ok(lsbp_precond_apply(g_y, bw, gbw))
        call ok(lsbp_system_make_solution(system, [w], remade))
        call near([lsbp_solution_residual(u), lsbp_solution_residual(remade)], &
                spread(sqrt(dot_product(bw, gbw)), 1, 2), 1e-9_dp)

        call lsbp_solution_destroy(remade)
        call lsbp_operator_destroy(b)
        call lsbp_precond_destroy(own)
        call lsbp_precond_destroy(g_x)
        call lsbp_precond_destroy(g_y)
        call lsbp_matrix_destroy(temporal)
        call lsbp_matrix_destroy(spatial)
        call lsbp_matrix_destroy(mass)
        call lsbp_matrix_destroy(norm)
        call lsbp_system_destroy(system)
        call tear_down()
    end subroutine

    ! u' + u = 3 has the solution 3 + exp(-t).
    subroutine matrices_make_a_problem()
        type(lsbp_matrix) :: one
        type(lsbp_space) :: space
        real(dp) :: start(1)
        call ok(lsbp_matrix_create(1, 1, [1, 2], [1], [1.0_dp], one))
        call ok(lsbp_problem_create_algebraic(one, 0.0_dp, 1.0_dp, problem))
        call ok(lsbp_problem_add_operator(problem, one))
        call ok(lsbp_problem_add_load(problem, [3.0_dp]))
        call ok(lsbp_problem_set_norm_matrix(problem, one))
        call ok(lsbp_problem_set_prior_values(problem, [3.0_dp]))
        call ok(lsbp_problem_set_initial_values(problem, [4.0_dp]))
        call ok(lsbp_problem_set_final_values(problem, [3 + exp(-1.0_dp)]))
        call ok(lsbp_solver_create(problem, solver))
        call ok(lsbp_solver_unset_epsilon(solver))
        call ok(lsbp_solver_unset_tolerance(solver))
        call ok(lsbp_solver_solve(solver, u))
        call ok(lsbp_solution_get_values(u, 0.0_dp, start))
        call near(start, [4.0_dp], 1e-4_dp)
        call check(lsbp_solution_get_space(u, space) /= LSBP_OK)
        call lsbp_matrix_destroy(one)
        call tear_down()
    end subroutine

    subroutine a_transport_is_called()
        call set_up()
        call ok(lsbp_solver_set_transport(solver, 0, 2, add_nothing, no_answer))
        call fails(lsbp_solver_solve(solver, u), LSBP_ERROR_COMMUNICATION, "17")
        call check(sums > 0)
        call tear_down()
    end subroutine

end program
