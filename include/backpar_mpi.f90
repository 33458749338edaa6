!> The solver across MPI ranks. Compile it after backpar.f90, with MPI's Fortran compiler.
!> The contract is that of backpar_mpi.h.
module backpar_mpi
    use, intrinsic :: iso_c_binding, only: c_int, c_ptr
    use backpar, only: lsbp_solver
    use mpi_f08, only: MPI_Comm
    implicit none (type, external)
    private

    !> Takes the communicator of the module mpi_f08, or the integer of the module mpi and of mpif.h.
    public :: lsbp_solver_set_communicator
    interface lsbp_solver_set_communicator
        module procedure set_communicator, set_integer_communicator
    end interface

    interface
        integer(c_int) function c_set_communicator(solver, communicator) &
                bind(c, name="lsbp_solver_set_communicator_fortran")
            import
            type(c_ptr), value :: solver
            integer(c_int), value :: communicator
        end function
    end interface

contains

    integer(c_int) function set_communicator(solver, communicator) result(status)
        type(lsbp_solver), intent(in) :: solver
        type(MPI_Comm), intent(in) :: communicator
        status = set_integer_communicator(solver, communicator%MPI_VAL)
    end function

    integer(c_int) function set_integer_communicator(solver, communicator) result(status)
        type(lsbp_solver), intent(in) :: solver
        integer, intent(in) :: communicator
        status = c_set_communicator(solver%handle, int(communicator, c_int))
    end function

end module
