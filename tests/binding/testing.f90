! What the Fortran tests share. They report in the same words as those in C.
module testing
    use, intrinsic :: iso_fortran_env, only: dp => real64, int64
    use backpar
    implicit none (type, external)

    real(dp), parameter :: pi = acos(-1.0_dp)
    integer, private :: passed = 0, failed = 0, checks = 0, faults = 0

    abstract interface
        subroutine test_case()
        end subroutine
    end interface

contains

    subroutine run(name, test)
        character(*), intent(in) :: name
        procedure(test_case) :: test
        checks = 0
        faults = 0
        call test()
        if (faults > 0) print "(2a)", "... in ", name
        passed = passed + merge(1, 0, faults == 0)
        failed = failed + merge(0, 1, faults == 0)
    end subroutine

    subroutine finish(suite)
        character(*), intent(in) :: suite
        print "(2a, 2(i0, a))", suite, " (", passed, " passed, ", failed, " failed, 0 skipped)"
        if (failed > 0) error stop
    end subroutine

    subroutine check(holds, detail)
        logical, intent(in) :: holds
        character(*), intent(in), optional :: detail
        checks = checks + 1
        if (holds) return
        faults = faults + 1
        print "(a, i0, a)", "check ", checks, " fails"
        if (present(detail)) print "(4x, a)", trim(detail)
    end subroutine

    subroutine ok(status)
        integer, intent(in) :: status
        call check(status == LSBP_OK, lsbp_last_error())
    end subroutine

    subroutine fails(status, expected, words)
        integer, intent(in) :: status, expected
        character(*), intent(in) :: words
        call check(status == expected .and. index(lsbp_last_error(), words) > 0, &
                lsbp_status_string(status) // ": " // lsbp_last_error())
    end subroutine

    subroutine near(values, expected, tolerance)
        real(dp), intent(in) :: values(:), expected(:), tolerance
        character(32) :: detail
        write (detail, "(a, es10.2)") "off by", maxval(abs(values - expected))
        call check(all(abs(values - expected) <= tolerance), detail)
    end subroutine

    ! Linear elements on the unit box, with counts(i) vertices along axis i.
    type(lsbp_space) function grid_space(counts) result(space)
        integer, intent(in) :: counts(:)
        type(lsbp_mesh) :: mesh
        call ok(lsbp_mesh_create_grid(counts, mesh=mesh))
        call ok(lsbp_space_create(mesh, 1, space))
        call lsbp_mesh_destroy(mesh)
    end function

end module
