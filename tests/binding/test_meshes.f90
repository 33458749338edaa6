program test_meshes
    use, intrinsic :: iso_c_binding, only: c_associated
    use testing
    implicit none (type, external)
    ! A rectangle of 2 by 1, cut along its rising diagonal.
    real(dp), parameter :: corners(2, 4) = reshape([0, 0, 2, 0, 2, 1, 0, 1], [2, 4])
    integer, parameter :: triangles(3, 2) = reshape([1, 2, 3, 1, 3, 4], [3, 2])

    call run("cells count from one", cells_count_from_one)
    call run("sections are arrays too", sections_are_arrays_too)
    call run("corners are optional", corners_are_optional)
    call run("tags have ordinary names", tags_have_ordinary_names)
    call run("wrong shapes are refused", wrong_shapes_are_refused)
    call run("an empty handle is refused", an_empty_handle_is_refused)
    call run("time grids read back", time_grids_read_back)
    call run("matrices count from one", matrices_count_from_one)
    call finish("test_meshes")

contains

    subroutine cells_count_from_one()
        type(lsbp_mesh) :: mesh, fine
        real(dp) :: vertices(2, 4)
        integer :: found(3), none(0)
        integer(int64) :: cells(3, 2)
        call ok(lsbp_mesh_create(corners, triangles, mesh))
        call near([lsbp_mesh_measure(mesh)], [2.0_dp], 1e-14_dp)
        call ok(lsbp_mesh_get_vertices(mesh, vertices))
        call near([vertices], [corners], 0.0_dp)
        call ok(lsbp_mesh_get_cells(mesh, cells))
        call check(all(sum(cells, 1) == [6, 8] .and. product(cells, 1) == [6, 12]))
        call ok(lsbp_mesh_locate(mesh, reshape([15, 1, 1, 9, 30, 0] / 10.0_dp, [2, 3]), found))
        call check(all(found == [1, 2, 0]))
        call ok(lsbp_mesh_locate(mesh, corners(:, 1:0), none))
        call ok(lsbp_mesh_refine_cells(mesh, [2], fine))
        call check(lsbp_mesh_cell_count(fine) > 2)
        call lsbp_mesh_destroy(fine)
        call lsbp_mesh_destroy(mesh)
        call check(.not. c_associated(mesh%handle))
        call fails(lsbp_mesh_create(corners, triangles - 1, mesh), LSBP_ERROR_ARGUMENT, &
                "counts from 0")
    end subroutine

    subroutine sections_are_arrays_too()
        type(lsbp_mesh) :: mesh
        real(dp) :: in_space(3, 4), back(3, 8)
        integer(int64) :: labelled(4, 2)
        in_space = 7
        in_space(1:2, :) = corners
        labelled = 99
        labelled(2:4, :) = triangles
        call ok(lsbp_mesh_create(in_space(1:2, :), labelled(2:4, :), mesh))
        back = -1
        call ok(lsbp_mesh_get_vertices(mesh, back(2:3, 8:1:-2)))
        call near([back(2:3, 8:1:-2)], [corners], 0.0_dp)
        call check(count(back < 0) == 16)
        call lsbp_mesh_destroy(mesh)
    end subroutine

    subroutine corners_are_optional()
        type(lsbp_mesh) :: mesh, fine, again
        type(lsbp_space) :: space
        real(dp) :: nodes(1, 9)
        call ok(lsbp_mesh_create_box(3, [1.0_dp, 1.0_dp, 1.0_dp], [2.0_dp, 3.0_dp, 4.0_dp], mesh))
        call near([lsbp_mesh_measure(mesh)], [6.0_dp], 1e-13_dp)
        call lsbp_mesh_destroy(mesh)
        call ok(lsbp_mesh_create_grid([3_int64, 4_int64], mesh=mesh))
        call check(lsbp_mesh_dim(mesh) == 2)
        call check(lsbp_mesh_vertex_count(mesh) == 12)
        call lsbp_mesh_destroy(mesh)
        call ok(lsbp_mesh_create_box(1, mesh=mesh))
        call ok(lsbp_mesh_refine(mesh, 1, fine))
        call ok(lsbp_space_create(fine, 2, space))
        call check(lsbp_space_degree(space) == 2)
        call check(lsbp_space_node_count(space) == 9)
        call ok(lsbp_space_get_nodes(space, nodes))
        call near([sum(nodes), maxval(nodes)], [4.5_dp, 1.0_dp], 1e-14_dp)
        call ok(lsbp_space_get_mesh(space, again))
        call check(c_associated(again%handle, fine%handle))
        call lsbp_mesh_destroy(again)
        call lsbp_space_destroy(space)
        call lsbp_mesh_destroy(fine)
        call lsbp_mesh_destroy(mesh)
    end subroutine

    subroutine tags_have_ordinary_names()
        character(20), parameter :: padded = "cast iron"
        type(lsbp_mesh) :: mesh
        integer :: tags(2), tag
        call ok(lsbp_mesh_create(corners, triangles, mesh))
        call ok(lsbp_mesh_tag_cells(mesh, 7, padded, [2]))
        call ok(lsbp_mesh_tag_cells(mesh, 0, cells=[1, 2]))
        call ok(lsbp_mesh_tag_facets(mesh, 5, "top", reshape([3, 4], [2, 1])))
        call check(lsbp_mesh_tag_count(mesh, LSBP_TAG_REGION) == 2)
        call ok(lsbp_mesh_get_tags(mesh, LSBP_TAG_REGION, tags))
        call check(all(tags == [0, 7]))
        call check(lsbp_mesh_tag_name(mesh, LSBP_TAG_REGION, 7) // "|" == "cast iron|")
        call check(len(lsbp_mesh_tag_name(mesh, LSBP_TAG_REGION, 0)) == 0)
        call check(lsbp_mesh_tag_size(mesh, LSBP_TAG_BOUNDARY, 5) == 1)
        call ok(lsbp_mesh_find_tag(mesh, LSBP_TAG_REGION, padded, tag))
        call check(tag == 7)
        call fails(lsbp_mesh_find_tag(mesh, LSBP_TAG_BOUNDARY, "lid", tag), LSBP_ERROR_ARGUMENT, &
                "lid")
        call lsbp_mesh_destroy(mesh)
    end subroutine

    subroutine wrong_shapes_are_refused()
        type(lsbp_mesh) :: mesh
        real(dp) :: transposed(4, 2), short(2, 3)
        integer :: found(3)
        call fails(lsbp_mesh_create(corners, transpose(triangles), mesh), LSBP_ERROR_ARGUMENT, &
                "cells must have the shape 3 by 3, but has 2 by 3")
        call fails(lsbp_mesh_create_box(2, [0.0_dp], [1.0_dp, 1.0_dp], mesh), &
                LSBP_ERROR_ARGUMENT, "lower must have the shape 2, but has 1")
        call check(.not. c_associated(mesh%handle))
        call ok(lsbp_mesh_create(corners, triangles, mesh))
        call fails(lsbp_mesh_get_vertices(mesh, transposed), LSBP_ERROR_ARGUMENT, "4 by 2")
        call fails(lsbp_mesh_get_vertices(mesh, short), LSBP_ERROR_ARGUMENT, "must be 4")
        call fails(lsbp_mesh_locate(mesh, corners, found), LSBP_ERROR_ARGUMENT, "cells")
        call fails(lsbp_mesh_tag_cells(mesh, 1, cells=[-huge(0_int64)]), LSBP_ERROR_ARGUMENT, "cell")
        call lsbp_mesh_destroy(mesh)
    end subroutine

    subroutine an_empty_handle_is_refused()
        type(lsbp_mesh) :: mesh
        type(lsbp_space) :: space
        real(dp) :: points(2, 4)
        call lsbp_mesh_destroy(mesh)
        call fails(lsbp_mesh_get_vertices(mesh, points), LSBP_ERROR_ARGUMENT, "mesh is NULL")
        call fails(lsbp_space_get_nodes(space, points), LSBP_ERROR_ARGUMENT, "space is NULL")
        call lsbp_set_last_error("my own words  ")
        call check(lsbp_last_error() // "|" == "my own words|")
        call check(verify(lsbp_version(), "0123456789.") == 0)
        call check(index(lsbp_status_string(LSBP_ERROR_MEMORY), "memory") > 0)
    end subroutine

    subroutine time_grids_read_back()
        type(lsbp_time) :: time
        real(dp) :: knots(3), nodes(5)
        call ok(lsbp_time_create([0.0_dp, 1.0_dp, 4.0_dp], 2, time))
        call check(lsbp_time_degree(time) == 2)
        call check(lsbp_time_node_count(time) == 5)
        call ok(lsbp_time_get_nodes(time, nodes))
        call near(nodes, [0, 1, 2, 5, 8] / 2.0_dp, 1e-14_dp)
        call lsbp_time_destroy(time)
        call ok(lsbp_time_create_uniform(1.0_dp, 3.0_dp, 2, 1, time))
        call check(lsbp_time_knot_count(time) == 3)
        call ok(lsbp_time_get_knots(time, knots))
        call near(knots, [1.0_dp, 2.0_dp, 3.0_dp], 1e-14_dp)
        call lsbp_time_destroy(time)
        call fails(lsbp_time_create_uniform(0.0_dp, 1.0_dp, 2_int64**62, 1, time), &
                LSBP_ERROR_LIMIT, "4611686018427387904")
    end subroutine

    subroutine matrices_count_from_one()
        type(lsbp_matrix) :: matrix
        integer :: starts(3), indices(3)
        real(dp) :: values(3)
        call ok(lsbp_matrix_create(2, 3, [1, 3, 4], [3, 1, 2], [5.0_dp, 6.0_dp, 7.0_dp], matrix))
        call check(lsbp_matrix_row_count(matrix) == 2)
        call check(lsbp_matrix_column_count(matrix) == 3)
        call check(lsbp_matrix_entry_count(matrix) == 3)
        call ok(lsbp_matrix_get_csr(matrix, starts, indices, values))
        call check(all(starts == [1, 3, 4] .and. indices == [1, 3, 2]))
        call near(values, [6.0_dp, 5.0_dp, 7.0_dp], 0.0_dp)
        call fails(lsbp_matrix_get_csr(matrix, starts, indices, values(:2)), LSBP_ERROR_ARGUMENT, &
                "values")
        call lsbp_matrix_destroy(matrix)
        call fails(lsbp_matrix_create(2, 3, [1, 2], [1], [1.0_dp], matrix), LSBP_ERROR_ARGUMENT, &
                "starts")
    end subroutine

end program
