module field_callbacks
    use testing
    implicit none (type, external)

    type :: scaling
        real(dp), allocatable :: factors(:)
        integer, pointer :: ends => null()
    contains
        final :: count_end
    end type

contains

    subroutine count_end(self)
        type(scaling), intent(inout) :: self
        if (associated(self%ends)) self%ends = self%ends + 1
    end subroutine

    integer function stretched(t, points, values, context) result(code)
        real(dp), intent(in) :: t, points(:, :)
        real(dp), intent(out) :: values(:, :)
        class(*), intent(in) :: context
        code = 0
        select type (context)
        type is (scaling)
            values = t * spread(context%factors, 2, size(points, 2)) * points
        type is (integer)
            code = context
        class default
            values = points(:size(values, 1), :)
        end select
    end function

end module

program test_fields
    use field_callbacks
    implicit none (type, external)
    integer, parameter :: both = ior(LSBP_VARIES_IN_SPACE, LSBP_VARIES_IN_TIME)

    call run("a scalar needs no dimension", a_scalar_needs_no_dimension)
    call run("components come first", components_come_first)
    call run("regions may have a default", regions_may_have_a_default)
    call run("a context is copied and finalised", a_context_is_copied_and_finalised)
    call run("a callback may fail", a_callback_may_fail)
    call run("a callback keeps to its dimension", a_callback_keeps_to_its_dimension)
    call finish("test_fields")

contains

    ! Checks a scalar field at t = 1/2 on the nodes 0, 1/2 and 1, and destroys it.
    subroutine expect(field, expected)
        type(lsbp_field), intent(inout) :: field
        integer, intent(in) :: expected(3)
        type(lsbp_space) :: space
        real(dp) :: values(3)
        space = grid_space([3])
        call ok(lsbp_field_get_values(field, space, 0.5_dp, values))
        call near(values, real(expected, dp), 1e-14_dp)
        call lsbp_space_destroy(space)
        call lsbp_field_destroy(field)
    end subroutine

    subroutine a_scalar_needs_no_dimension()
        type(lsbp_field) :: constant, series, grid, combined
        call ok(lsbp_field_create_constant(3.0_dp, constant))
        call ok(lsbp_field_create_series([0.0_dp, 1.0_dp], [2.0_dp, 6.0_dp], series))
        call ok(lsbp_field_create_grid([2], values=[1.0_dp, 3.0_dp], field=grid))
        call ok(lsbp_field_create_product(series, grid, combined))
        call expect(combined, [4, 8, 12])
        call ok(lsbp_field_create_sum(constant, grid, combined))
        call expect(combined, [4, 5, 6])
        call expect(constant, [3, 3, 3])
        call expect(series, [4, 4, 4])
        call expect(grid, [1, 2, 3])
    end subroutine

    subroutine components_come_first()
        type(lsbp_space) :: space
        type(lsbp_field) :: field
        real(dp) :: given(3, 4), back(4, 4), flat(8), deep(2, 2, 2)
        integer :: i
        space = grid_space([2, 2])
        given = reshape([(i, i = 1, 12)], [3, 4])
        back = 0
        call ok(lsbp_field_create_nodal(space, given(1:3:2, :), field))
        call check(lsbp_field_components(field) == 2)
        call ok(lsbp_field_get_values(field, space, 0.0_dp, back(2:3, :)))
        call near([back(2:3, :), sum(back)], [given(1:3:2, :), 52.0_dp], 1e-13_dp)
        call fails(lsbp_field_get_values(field, space, 0.0_dp, flat), LSBP_ERROR_ARGUMENT, &
                "must have the shape 2 by 8, but has 1 by 8")
        call fails(lsbp_field_get_values(field, space, 0.0_dp, deep), LSBP_ERROR_ARGUMENT, &
                "too many dimensions")
        call lsbp_field_destroy(field)
        call fails(lsbp_field_create_nodal(space, flat(1:0), field), LSBP_ERROR_ARGUMENT, "is 0")
        call lsbp_space_destroy(space)
    end subroutine

    subroutine regions_may_have_a_default()
        type(lsbp_mesh) :: mesh
        type(lsbp_space) :: space
        type(lsbp_field) :: field
        real(dp) :: values(3)
        call ok(lsbp_mesh_create_grid([3], mesh=mesh))
        call ok(lsbp_mesh_tag_cells(mesh, 4, cells=[2]))
        call ok(lsbp_space_create(mesh, 1, space))
        call ok(lsbp_field_create_regions([4], [8.0_dp], 5.0_dp, field))
        call ok(lsbp_field_get_values(field, space, 0.0_dp, values))
        call near(values(1:3:2), [5.0_dp, 8.0_dp], 0.0_dp)
        call lsbp_field_destroy(field)
        call ok(lsbp_field_create_regions([4], [8.0_dp], field=field))
        call fails(lsbp_field_get_values(field, space, 0.0_dp, values), LSBP_ERROR_ARGUMENT, "region")
        call lsbp_field_destroy(field)
        call lsbp_space_destroy(space)
        call lsbp_mesh_destroy(mesh)
    end subroutine

    subroutine a_context_is_copied_and_finalised()
        integer, target, save :: ends = 0
        type(scaling) :: context
        type(lsbp_space) :: space
        type(lsbp_field) :: field
        real(dp) :: nodes(2, 6), values(2, 6)
        allocate(context%factors, source=[2.0_dp, 3.0_dp])
        context%ends => ends
        call ok(lsbp_field_create_function(2, 2, both, stretched, field, context))
        context%factors = 0
        space = grid_space([2, 3])
        call ok(lsbp_space_get_nodes(space, nodes))
        call ok(lsbp_field_get_values(field, space, 10.0_dp, values))
        call near([values(1, :), values(2, :)], [20 * nodes(1, :), 30 * nodes(2, :)], 1e-13_dp)
        call check(ends == 0)
        call lsbp_field_destroy(field)
        call check(ends == 1)
        call fails(lsbp_field_create_function(2, -1, both, stretched, field, context), &
                LSBP_ERROR_ARGUMENT, "-1")
        call check(ends == 2)
        call lsbp_space_destroy(space)
    end subroutine

    subroutine a_callback_may_fail()
        type(lsbp_space) :: space
        type(lsbp_field) :: field
        real(dp) :: values(3)
        space = grid_space([3])
        call ok(lsbp_field_create_function(1, 1, both, stretched, field, 42))
        call fails(lsbp_field_get_values(field, space, 0.0_dp, values), LSBP_ERROR_CALLBACK, "42")
        call lsbp_field_destroy(field)
        call lsbp_space_destroy(space)
    end subroutine

    subroutine a_callback_keeps_to_its_dimension()
        type(lsbp_space) :: space
        type(lsbp_problem) :: problem
        type(lsbp_field) :: solid, two, twice
        real(dp) :: values(3)
        space = grid_space([3])
        call fails(lsbp_field_create_function(4, 1, both, stretched, solid), LSBP_ERROR_ARGUMENT, &
                "but is 4")
        call ok(lsbp_field_create_function(3, 1, both, stretched, solid))
        call ok(lsbp_field_create_constant(2.0_dp, two))
        call ok(lsbp_field_create_product(two, solid, twice))
        call ok(lsbp_problem_create(space, 0.0_dp, 1.0_dp, problem))
        call fails(lsbp_field_get_values(solid, space, 0.0_dp, values), LSBP_ERROR_ARGUMENT, &
                "is a field in 3 dimensions, but is used in 1")
        call fails(lsbp_problem_set_source(problem, twice), LSBP_ERROR_ARGUMENT, "3 dimensions")
        call ok(lsbp_problem_set_source(problem, two))
        call lsbp_problem_destroy(problem)
        call lsbp_field_destroy(twice)
        call lsbp_field_destroy(two)
        call lsbp_field_destroy(solid)
        call lsbp_space_destroy(space)
    end subroutine

end program
