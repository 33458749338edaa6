program test_files
    use testing
    implicit none (type, external)
    character(*), parameter :: nl = new_line("a")
    character(4096), save :: stem ! files are written beside this program

    call get_command_argument(0, stem)
    call run("a table's rows are columns of the array", rows_are_columns_of_the_array)
    call run("columns count from one", columns_count_from_one)
    call run("views count from one", views_count_from_one)
    call run("results are written", results_are_written)
    call finish("test_files")

contains

    ! Padded with blanks, as a Fortran program's paths are.
    character(len(stem) + 16) function path(ending)
        character(*), intent(in) :: ending
        path = trim(stem) // ending
    end function

    ! Removes a file, which must be there, and tells its size.
    integer function removed(ending) result(bytes)
        character(*), intent(in) :: ending
        integer :: unit
        inquire (file=path(ending), size=bytes)
        open (newunit=unit, file=path(ending), status="old")
        close (unit, status="delete")
    end function

    subroutine rows_are_columns_of_the_array()
        character(*), parameter :: text = "1,2,3" // nl // "4,5,6  "
        type(lsbp_table) :: table
        real(dp) :: values(3, 2), transposed(2, 3)
        call ok(lsbp_file_check_writable(path(".csv")))
        call ok(lsbp_file_write(text, path(".csv")))
        call ok(lsbp_table_read_grid(path(".csv"), ior(LSBP_READ_NO_HEADER, LSBP_READ_NO_INDEX), &
                table))
        call check(removed(".csv") == len(text))
        call check(all([lsbp_table_row_count(table), lsbp_table_column_count(table)] == [2, 3]))
        call check(len(lsbp_table_layout(table)) > 0)
        call ok(lsbp_table_get_values(table, values))
        call near(values(:, 2), [4.0_dp, 5.0_dp, 6.0_dp], 0.0_dp)
        call fails(lsbp_table_get_values(table, transposed), LSBP_ERROR_ARGUMENT, "2 by 3")
        call lsbp_table_destroy(table)
        call fails(lsbp_table_read_grid(path(".csv"), 0, table), LSBP_ERROR_FILE, ".csv")
    end subroutine

    subroutine columns_count_from_one()
        type(lsbp_table) :: table
        type(lsbp_space) :: space
        type(lsbp_field) :: field
        real(dp) :: values(3)
        call ok(lsbp_table_create(reshape([0, 14, 1, 16, 2, 18] / 2.0_dp, [2, 3]), table))
        call ok(lsbp_table_set_column_name(table, 1, "x"))
        call ok(lsbp_table_set_column_name(table, 2_int64, "heat"))
        call ok(lsbp_table_write_csv(table, path(".csv")))
        call lsbp_table_destroy(table)
        call ok(lsbp_table_read_points(path(".csv"), 0, table))
        call check(removed(".csv") > 0)
        call check(lsbp_table_column_name(table, 2) == "heat")
        space = grid_space([3])
        call ok(lsbp_table_get_field(table, space, field=field))
        call ok(lsbp_field_get_values(field, space, 0.0_dp, values))
        call near(values, [7.0_dp, 8.0_dp, 9.0_dp], 1e-14_dp)
        call lsbp_field_destroy(field)
        call lsbp_space_destroy(space)
        call lsbp_table_destroy(table)
    end subroutine

    subroutine views_count_from_one()
        character(16), parameter :: lines(*) = [character(16) :: "$MeshFormat", "2.2 0 8", &
                "$EndMeshFormat", "$Nodes", "2", "1 0 0 0", "2 3 0 0", "$EndNodes", "$Elements", &
                "1", "1 1 2 1 1 1 2", "$EndElements", "$NodeData", "1", '"heat"', "1", "0", "3", &
                "0", "1", "2", "1 5", "2 6", "$EndNodeData"]
        type(lsbp_gmsh) :: gmsh
        type(lsbp_mesh) :: mesh
        type(lsbp_space) :: space
        type(lsbp_field) :: field
        real(dp) :: values(2)
        integer :: unit, i
        open (newunit=unit, file=path(".msh"), status="replace")
        write (unit, "(a)") (trim(lines(i)), i = 1, size(lines))
        close (unit)
        call ok(lsbp_mesh_read(path(".msh"), mesh))
        call near([lsbp_mesh_measure(mesh)], [3.0_dp], 1e-14_dp)
        call lsbp_mesh_destroy(mesh)
        call ok(lsbp_gmsh_read(path(".msh"), gmsh=gmsh))
        call check(removed(".msh") > 0)
        call check(lsbp_gmsh_axes(gmsh) == "x")
        call check(lsbp_gmsh_view_count(gmsh) == 1)
        call check(lsbp_gmsh_view_name(gmsh, 1) == "heat")
        call ok(lsbp_gmsh_get_mesh(gmsh, mesh))
        call ok(lsbp_space_create(mesh, 1, space))
        call ok(lsbp_gmsh_get_field(gmsh, "heat", LSBP_ONLY_STEP, field))
        call ok(lsbp_field_get_values(field, space, 0.0_dp, values))
        call near(values, [5.0_dp, 6.0_dp], 1e-14_dp)
        call lsbp_field_destroy(field)
        call lsbp_space_destroy(space)
        call lsbp_mesh_destroy(mesh)
        call lsbp_gmsh_destroy(gmsh)
    end subroutine

    subroutine results_are_written()
        type(lsbp_space) :: space
        type(lsbp_field) :: start
        type(lsbp_problem) :: problem
        type(lsbp_solver) :: solver
        type(lsbp_solution) :: u
        space = grid_space([2, 2])
        call ok(lsbp_space_write_vtu(space, "flow", spread([1.0_dp, 2.0_dp], 2, 4), path(".vtu")))
        call check(removed(".vtu") > 0)
        call ok(lsbp_field_create_constant(1.0_dp, start))
        call ok(lsbp_problem_create(space, 0.0_dp, 1.0_dp, problem))
        call ok(lsbp_problem_set_initial_data(problem, start))
        call ok(lsbp_solver_create(problem, solver))
        call ok(lsbp_solver_solve_forward(solver, u))
        call ok(lsbp_solution_write_vtu(u, 1.0_dp, path(".vtu")))
        call ok(lsbp_solution_write_pvd(u, [0.0_dp, 1.0_dp], path(".pvd")))
        call check(all([removed(".vtu"), removed(".pvd"), removed("_0000.vtu"), &
                removed("_0001.vtu")] > 0))
        call lsbp_solution_destroy(u)
        call lsbp_solver_destroy(solver)
        call lsbp_problem_destroy(problem)
        call lsbp_field_destroy(start)
        call lsbp_space_destroy(space)
    end subroutine

end program
