!> backpar for Fortran 2018. Compile this file with your program, and link with -lbackpar.
!>
!> Each call has the name and the contract that the C headers give it, except that
!>  - lengths of arrays are left out, and points are columns: points(dim, count);
!>  - indices count from 1, and may have 32 or 64 bits;
!>  - what may be NULL is optional;
!>  - a callback's context comes last, is optional and of any type, and is copied.
!>
!> `make fortran` writes this file from the headers and from src/binding.
module backpar
    use, intrinsic :: iso_c_binding, only: c_associated, c_char, c_double, c_f_pointer, c_int, &
            c_int32_t, c_int64_t, c_loc, c_null_char, c_null_ptr, c_ptr, c_size_t
    implicit none (type, external)
    private

    ! An extent that a handle cannot tell. It is not checked here, for the C call refuses the handle.
    integer, parameter :: unknown = -9

    ! Each `handle` is the C pointer, so it can be passed to and from C.
    type, public :: lsbp_field
        type(c_ptr) :: handle = c_null_ptr
        integer, private :: dim = unknown
    end type
    type, public :: lsbp_gmsh
        type(c_ptr) :: handle = c_null_ptr
    end type
    type, public :: lsbp_table
        type(c_ptr) :: handle = c_null_ptr
    end type
    type, public :: lsbp_matrix
        type(c_ptr) :: handle = c_null_ptr
    end type
    type, public :: lsbp_mesh
        type(c_ptr) :: handle = c_null_ptr
    end type
    type, public :: lsbp_problem
        type(c_ptr) :: handle = c_null_ptr
        integer, private :: dim = unknown
    end type
    type, public :: lsbp_solution
        type(c_ptr) :: handle = c_null_ptr
    end type
    type, public :: lsbp_solver
        type(c_ptr) :: handle = c_null_ptr
    end type
    type, public :: lsbp_space
        type(c_ptr) :: handle = c_null_ptr
    end type
    type, public :: lsbp_system
        type(c_ptr) :: handle = c_null_ptr
    end type
    type, public :: lsbp_operator
        type(c_ptr) :: handle = c_null_ptr
    end type
    type, public :: lsbp_precond
        type(c_ptr) :: handle = c_null_ptr
    end type
    type, public :: lsbp_time
        type(c_ptr) :: handle = c_null_ptr
    end type

    ! binding.h
    public :: lsbp_set_last_error

    ! core.h
    integer(c_int), parameter, public :: LSBP_OK = 0
    integer(c_int), parameter, public :: LSBP_NOT_CONVERGED = 1
    integer(c_int), parameter, public :: LSBP_STOPPED = 2
    integer(c_int), parameter, public :: LSBP_ERROR_ARGUMENT = 3
    integer(c_int), parameter, public :: LSBP_ERROR_STATE = 4
    integer(c_int), parameter, public :: LSBP_ERROR_UNSUPPORTED = 5
    integer(c_int), parameter, public :: LSBP_ERROR_LIMIT = 6
    integer(c_int), parameter, public :: LSBP_ERROR_MEMORY = 7
    integer(c_int), parameter, public :: LSBP_ERROR_CALLBACK = 8
    integer(c_int), parameter, public :: LSBP_ERROR_NUMERICAL = 9
    integer(c_int), parameter, public :: LSBP_ERROR_FILE = 10
    integer(c_int), parameter, public :: LSBP_ERROR_FORMAT = 11
    integer(c_int), parameter, public :: LSBP_ERROR_COMMUNICATION = 12
    integer(c_int), parameter, public :: LSBP_MAX_CELLS = 268435456
    integer(c_int), parameter, public :: LSBP_MAX_NODES = 1073741824
    integer(c_int), parameter, public :: LSBP_MAX_INTERVALS = 4194304
    integer(c_int), parameter, public :: LSBP_MAX_SPACE_DEGREE = 4
    integer(c_int), parameter, public :: LSBP_MAX_TIME_DEGREE = 8
    integer(c_int), parameter, public :: LSBP_MAX_COMPONENTS = 9
    integer(c_int), parameter, public :: LSBP_MAX_THREADS = 1024
    public :: lsbp_version
    public :: lsbp_last_error
    public :: lsbp_status_string

    ! field.h
    integer(c_int), parameter, public :: LSBP_VARIES_IN_SPACE = 1
    integer(c_int), parameter, public :: LSBP_VARIES_IN_TIME = 2
    public :: lsbp_field_create_constant
    public :: lsbp_field_create_function
    public :: lsbp_field_create_nodal
    public :: lsbp_field_create_regions
    public :: lsbp_field_create_series
    public :: lsbp_field_create_grid
    interface lsbp_field_create_grid
        module procedure field_create_grid_32, field_create_grid_64
    end interface
    public :: lsbp_field_create_product
    public :: lsbp_field_create_sum
    public :: lsbp_field_destroy
    public :: lsbp_field_components
    public :: lsbp_field_get_values

    ! io.h
    integer(c_int), parameter, public :: LSBP_MAX_LINE_LENGTH = 67108864
    integer(c_int), parameter, public :: LSBP_MAX_TIMES = 100000
    integer(c_int), parameter, public :: LSBP_READ_DECIMAL_POINT = 1
    integer(c_int), parameter, public :: LSBP_READ_DECIMAL_COMMA = 2
    integer(c_int), parameter, public :: LSBP_READ_HEADER = 4
    integer(c_int), parameter, public :: LSBP_READ_NO_HEADER = 8
    integer(c_int), parameter, public :: LSBP_READ_INDEX = 16
    integer(c_int), parameter, public :: LSBP_READ_NO_INDEX = 32
    integer(c_int), parameter, public :: LSBP_ONLY_STEP = -1
    public :: lsbp_mesh_read
    public :: lsbp_gmsh_read
    public :: lsbp_gmsh_destroy
    public :: lsbp_gmsh_get_mesh
    public :: lsbp_gmsh_axes
    public :: lsbp_gmsh_view_count
    public :: lsbp_gmsh_view_name
    interface lsbp_gmsh_view_name
        module procedure gmsh_view_name_32, gmsh_view_name_64
    end interface
    public :: lsbp_gmsh_get_field
    interface lsbp_gmsh_get_field
        module procedure gmsh_get_field_32, gmsh_get_field_64
    end interface
    public :: lsbp_table_read_grid
    public :: lsbp_table_read_points
    public :: lsbp_table_create
    public :: lsbp_table_set_column_name
    interface lsbp_table_set_column_name
        module procedure table_set_column_name_32, table_set_column_name_64
    end interface
    public :: lsbp_table_destroy
    public :: lsbp_table_row_count
    public :: lsbp_table_column_count
    public :: lsbp_table_column_name
    interface lsbp_table_column_name
        module procedure table_column_name_32, table_column_name_64
    end interface
    public :: lsbp_table_layout
    public :: lsbp_table_get_values
    public :: lsbp_table_get_field
    public :: lsbp_table_write_csv
    public :: lsbp_space_write_vtu
    public :: lsbp_solution_write_vtu
    public :: lsbp_solution_write_pvd
    public :: lsbp_file_write
    public :: lsbp_file_check_writable

    ! matrix.h
    public :: lsbp_matrix_create
    interface lsbp_matrix_create
        module procedure matrix_create_32, matrix_create_64
    end interface
    public :: lsbp_matrix_destroy
    public :: lsbp_matrix_row_count
    public :: lsbp_matrix_column_count
    public :: lsbp_matrix_entry_count
    public :: lsbp_matrix_get_csr
    interface lsbp_matrix_get_csr
        module procedure matrix_get_csr_32, matrix_get_csr_64
    end interface

    ! mesh.h
    integer(c_int), parameter, public :: LSBP_TAG_REGION = 0
    integer(c_int), parameter, public :: LSBP_TAG_BOUNDARY = 1
    public :: lsbp_mesh_create_box
    public :: lsbp_mesh_create_grid
    interface lsbp_mesh_create_grid
        module procedure mesh_create_grid_32, mesh_create_grid_64
    end interface
    public :: lsbp_mesh_create
    interface lsbp_mesh_create
        module procedure mesh_create_32, mesh_create_64
    end interface
    public :: lsbp_mesh_refine
    public :: lsbp_mesh_refine_cells
    interface lsbp_mesh_refine_cells
        module procedure mesh_refine_cells_32, mesh_refine_cells_64
    end interface
    public :: lsbp_mesh_destroy
    public :: lsbp_mesh_dim
    public :: lsbp_mesh_vertex_count
    public :: lsbp_mesh_cell_count
    public :: lsbp_mesh_measure
    public :: lsbp_mesh_get_vertices
    public :: lsbp_mesh_get_cells
    interface lsbp_mesh_get_cells
        module procedure mesh_get_cells_32, mesh_get_cells_64
    end interface
    public :: lsbp_mesh_locate
    interface lsbp_mesh_locate
        module procedure mesh_locate_32, mesh_locate_64
    end interface
    public :: lsbp_mesh_tag_cells
    interface lsbp_mesh_tag_cells
        module procedure mesh_tag_cells_32, mesh_tag_cells_64
    end interface
    public :: lsbp_mesh_tag_facets
    interface lsbp_mesh_tag_facets
        module procedure mesh_tag_facets_32, mesh_tag_facets_64
    end interface
    public :: lsbp_mesh_tag_count
    public :: lsbp_mesh_get_tags
    public :: lsbp_mesh_tag_name
    public :: lsbp_mesh_tag_size
    public :: lsbp_mesh_find_tag

    ! problem.h
    integer(c_int), parameter, public :: LSBP_WHOLE_BOUNDARY = -1
    public :: lsbp_problem_create
    public :: lsbp_problem_destroy
    public :: lsbp_problem_set_final_data
    public :: lsbp_problem_set_initial_data
    public :: lsbp_problem_set_source
    public :: lsbp_problem_set_prior
    public :: lsbp_problem_set_diffusion
    public :: lsbp_problem_set_advection
    public :: lsbp_problem_set_reaction
    public :: lsbp_problem_set_capacity
    public :: lsbp_problem_set_dirichlet
    public :: lsbp_problem_set_neumann
    public :: lsbp_problem_set_robin
    public :: lsbp_problem_create_algebraic
    public :: lsbp_problem_add_operator
    public :: lsbp_problem_add_load
    public :: lsbp_problem_set_norm_matrix
    public :: lsbp_problem_set_final_values
    public :: lsbp_problem_set_initial_values
    public :: lsbp_problem_set_prior_values

    ! solution.h
    integer(c_int), parameter, public :: LSBP_METHOD_AUTO = 0
    integer(c_int), parameter, public :: LSBP_METHOD_PCG = 1
    integer(c_int), parameter, public :: LSBP_METHOD_REDUCED = 2
    integer(c_int), parameter, public :: LSBP_METHOD_FORWARD = 3
    integer(c_int), parameter, public :: LSBP_INNER_AUTO = 0
    integer(c_int), parameter, public :: LSBP_INNER_CHOLESKY = 1
    integer(c_int), parameter, public :: LSBP_INNER_MULTIGRID = 2
    integer(c_int), parameter, public :: LSBP_PRECOND_AUTO = 0
    integer(c_int), parameter, public :: LSBP_PRECOND_PLAIN = 1
    integer(c_int), parameter, public :: LSBP_PRECOND_DECAY = 2
    integer(c_int), parameter, public :: LSBP_PRECOND_CUSTOM = 3
    integer(c_int), parameter, public :: LSBP_WARNING_NOT_CONVERGED = 1
    integer(c_int), parameter, public :: LSBP_WARNING_NO_INFORMATION = 2
    integer(c_int), parameter, public :: LSBP_WARNING_TIME_GRID = 4
    integer(c_int), parameter, public :: LSBP_WARNING_BOUNDARY = 8
    integer(c_int), parameter, public :: LSBP_WARNING_ADVECTION = 16
    integer(c_int), parameter, public :: LSBP_PHASE_TOTAL = 0
    integer(c_int), parameter, public :: LSBP_PHASE_ASSEMBLY = 1
    integer(c_int), parameter, public :: LSBP_PHASE_SETUP = 2
    integer(c_int), parameter, public :: LSBP_PHASE_OPERATOR = 3
    integer(c_int), parameter, public :: LSBP_PHASE_PRECOND = 4
    integer(c_int), parameter, public :: LSBP_PHASE_ITERATION = 5
    public :: lsbp_solution_destroy
    public :: lsbp_solution_get_values
    public :: lsbp_solution_evaluate
    public :: lsbp_solution_get_space
    public :: lsbp_solution_get_time
    public :: lsbp_solution_epsilon
    public :: lsbp_solution_iterations
    public :: lsbp_solution_unknowns
    public :: lsbp_solution_method
    public :: lsbp_solution_inner
    public :: lsbp_solution_precond_kind
    public :: lsbp_solution_seconds
    public :: lsbp_solution_residual
    public :: lsbp_solution_misfit
    public :: lsbp_solution_departure
    public :: lsbp_solution_history_count
    public :: lsbp_solution_get_history
    public :: lsbp_solution_condition
    public :: lsbp_solution_energy_error
    public :: lsbp_solution_noise
    public :: lsbp_solution_get_resolution
    public :: lsbp_solution_warnings
    public :: lsbp_solution_warning_text
    public :: lsbp_solution_estimate_error_at
    public :: lsbp_solution_estimate_error_sobolev
    public :: lsbp_solution_error_at
    public :: lsbp_solution_error_l2
    public :: lsbp_solution_error_h1
    public :: lsbp_solution_error_sobolev_bound

    ! solver.h
    public :: lsbp_solver_create
    public :: lsbp_solver_destroy
    public :: lsbp_solver_set_time
    public :: lsbp_solver_set_epsilon
    public :: lsbp_solver_unset_epsilon
    public :: lsbp_solver_set_data_error
    public :: lsbp_solver_set_test_increment
    public :: lsbp_solver_set_method
    public :: lsbp_solver_set_inner
    public :: lsbp_solver_set_precond_kind
    public :: lsbp_solver_set_tolerance
    public :: lsbp_solver_unset_tolerance
    public :: lsbp_solver_set_max_iterations
    interface lsbp_solver_set_max_iterations
        module procedure solver_set_max_iterations_32, solver_set_max_iterations_64
    end interface
    public :: lsbp_solver_set_threads
    public :: lsbp_solver_set_sampling
    public :: lsbp_solver_set_monitor
    public :: lsbp_solver_solve
    public :: lsbp_solver_solve_forward
    public :: lsbp_solver_sweep
    public :: lsbp_solver_inf_sup

    ! space.h
    public :: lsbp_space_create
    public :: lsbp_space_destroy
    public :: lsbp_space_degree
    public :: lsbp_space_node_count
    public :: lsbp_space_get_nodes
    public :: lsbp_space_get_mesh

    ! system.h
    integer(c_int), parameter, public :: LSBP_OPERATOR_B = 0
    integer(c_int), parameter, public :: LSBP_OPERATOR_B_TRANSPOSED = 1
    integer(c_int), parameter, public :: LSBP_OPERATOR_S = 2
    public :: lsbp_system_create
    public :: lsbp_system_destroy
    public :: lsbp_system_trial_count
    public :: lsbp_system_test_count
    public :: lsbp_system_spatial_count
    public :: lsbp_system_get_nodes
    interface lsbp_system_get_nodes
        module procedure system_get_nodes_32, system_get_nodes_64
    end interface
    public :: lsbp_system_get_rhs
    public :: lsbp_system_get_operator
    public :: lsbp_system_get_trial_precond
    public :: lsbp_system_get_test_precond
    public :: lsbp_system_term_count
    public :: lsbp_system_get_term
    interface lsbp_system_get_term
        module procedure system_get_term_32, system_get_term_64
    end interface
    public :: lsbp_system_get_mass_matrix
    public :: lsbp_system_get_norm_matrix
    public :: lsbp_system_make_solution
    public :: lsbp_operator_destroy
    public :: lsbp_operator_apply
    public :: lsbp_precond_create_function
    public :: lsbp_precond_destroy
    public :: lsbp_precond_apply
    public :: lsbp_solver_set_precond

    ! time.h
    public :: lsbp_time_create
    public :: lsbp_time_create_uniform
    interface lsbp_time_create_uniform
        module procedure time_create_uniform_32, time_create_uniform_64
    end interface
    public :: lsbp_time_destroy
    public :: lsbp_time_degree
    public :: lsbp_time_knot_count
    public :: lsbp_time_get_knots
    public :: lsbp_time_node_count
    public :: lsbp_time_get_nodes

    ! transport.h
    public :: lsbp_solver_set_transport

    public :: lsbp_function, lsbp_monitor, lsbp_precond_function
    public :: lsbp_sum_function, lsbp_exchange_function
    abstract interface
        !> points(dim, count); values(components, count)
        integer function lsbp_function(t, points, values, context)
            import
            real(c_double), intent(in) :: t, points(:, :)
            real(c_double), intent(out) :: values(:, :)
            class(*), intent(in) :: context
        end function
        integer function lsbp_monitor(iteration, epsilon, residual, target, context)
            import
            integer(c_int64_t), intent(in) :: iteration
            real(c_double), intent(in) :: epsilon, residual, target
            class(*), intent(in) :: context
        end function
        integer function lsbp_precond_function(in, out, context)
            import
            real(c_double), intent(in) :: in(:)
            real(c_double), intent(out) :: out(:)
            class(*), intent(in) :: context
        end function
        integer function lsbp_sum_function(values, context)
            import
            real(c_double), intent(inout) :: values(:)
            class(*), intent(in) :: context
        end function
        !> Ranks count from 0, as MPI's do.
        integer function lsbp_exchange_function(to, send_lengths, outgoing, from, receive_lengths, &
                incoming, context)
            import
            integer(c_int), intent(in) :: to(:), from(:)
            integer(c_int64_t), intent(in) :: send_lengths(:), receive_lengths(:)
            real(c_double), intent(in) :: outgoing(:)
            real(c_double), intent(out) :: incoming(:)
            class(*), intent(in) :: context
        end function
    end interface

    ! The context of the C callbacks, which call the Fortran ones.
    type :: closure
        procedure(lsbp_function), pointer, nopass :: function => null()
        procedure(lsbp_monitor), pointer, nopass :: monitor => null()
        procedure(lsbp_precond_function), pointer, nopass :: precond => null()
        procedure(lsbp_sum_function), pointer, nopass :: sum => null()
        procedure(lsbp_exchange_function), pointer, nopass :: exchange => null()
        integer :: dim = 0, components = 0
        class(*), allocatable :: context
    end type

    type :: no_context
    end type

    interface dim_of
        module procedure dim_of_mesh, dim_of_space, dim_of_solution, dim_of_field, dim_of_problem
    end interface

    abstract interface
        subroutine c_release(context) bind(c)
            import
            type(c_ptr), value :: context
        end subroutine
        integer(c_int) function c_function(context, t, count, points, values) bind(c)
            import
            type(c_ptr), value :: context
            real(c_double), value :: t
            integer(c_int64_t), value :: count
            real(c_double), intent(in) :: points(*)
            real(c_double), intent(inout) :: values(*)
        end function
        integer(c_int) function c_monitor(context, iteration, epsilon, residual, target) bind(c)
            import
            type(c_ptr), value :: context
            integer(c_int64_t), value :: iteration
            real(c_double), value :: epsilon
            real(c_double), value :: residual
            real(c_double), value :: target
        end function
        integer(c_int) function c_precond_function(context, count, in, out) bind(c)
            import
            type(c_ptr), value :: context
            integer(c_int64_t), value :: count
            real(c_double), intent(in) :: in(*)
            real(c_double), intent(inout) :: out(*)
        end function
        integer(c_int) function c_sum_function(context, count, values) bind(c)
            import
            type(c_ptr), value :: context
            integer(c_int64_t), value :: count
            real(c_double), intent(inout) :: values(*)
        end function
        integer(c_int) function c_exchange_function(context, sends, to, send_lengths, outgoing, &
                receives, from, receive_lengths, incoming) bind(c)
            import
            type(c_ptr), value :: context
            integer(c_int), value :: sends
            integer(c_int), intent(in) :: to(*)
            integer(c_int64_t), intent(in) :: send_lengths(*)
            real(c_double), intent(in) :: outgoing(*)
            integer(c_int), value :: receives
            integer(c_int), intent(in) :: from(*)
            integer(c_int64_t), intent(in) :: receive_lengths(*)
            real(c_double), intent(inout) :: incoming(*)
        end function
    end interface

    interface
        subroutine c_set_last_error(message) bind(c, name="lsbp_set_last_error")
            import
            character(kind=c_char), intent(in) :: message(*)
        end subroutine
        type(c_ptr) function c_version() bind(c, name="lsbp_version")
            import
        end function
        type(c_ptr) function c_last_error() bind(c, name="lsbp_last_error")
            import
        end function
        type(c_ptr) function c_status_string(status) bind(c, name="lsbp_status_string")
            import
            integer(c_int), value :: status
        end function
        integer(c_int) function c_field_create_constant(components, values, field) bind(c, &
                name="lsbp_field_create_constant")
            import
            integer(c_int), value :: components
            real(c_double), intent(in) :: values(*)
            type(c_ptr), intent(inout) :: field
        end function
        integer(c_int) function c_field_create_function(components, varies, function, context, &
                release, field) bind(c, name="lsbp_field_create_function")
            import
            integer(c_int), value :: components
            integer(c_int), value :: varies
            procedure(c_function) :: function
            type(c_ptr), value :: context
            procedure(c_release) :: release
            type(c_ptr), intent(inout) :: field
        end function
        integer(c_int) function c_field_create_nodal(space, components, node_count, values, field) &
                bind(c, name="lsbp_field_create_nodal")
            import
            type(c_ptr), value :: space
            integer(c_int), value :: components
            integer(c_int64_t), value :: node_count
            real(c_double), intent(in) :: values(*)
            type(c_ptr), intent(inout) :: field
        end function
        integer(c_int) function c_field_create_regions(components, count, tags, values, elsewhere, &
                field) bind(c, name="lsbp_field_create_regions")
            import
            integer(c_int), value :: components
            integer(c_int64_t), value :: count
            integer(c_int), intent(in) :: tags(*)
            real(c_double), intent(in) :: values(*)
            real(c_double), intent(in), optional :: elsewhere(*)
            type(c_ptr), intent(inout) :: field
        end function
        integer(c_int) function c_field_create_series(components, count, times, values, field) &
                bind(c, name="lsbp_field_create_series")
            import
            integer(c_int), value :: components
            integer(c_int64_t), value :: count
            real(c_double), intent(in) :: times(*)
            real(c_double), intent(in) :: values(*)
            type(c_ptr), intent(inout) :: field
        end function
        integer(c_int) function c_field_create_grid(dim, counts, lower, upper, components, &
                point_count, values, field) bind(c, name="lsbp_field_create_grid")
            import
            integer(c_int), value :: dim
            integer(c_int64_t), intent(in) :: counts(*)
            real(c_double), intent(in), optional :: lower(*)
            real(c_double), intent(in), optional :: upper(*)
            integer(c_int), value :: components
            integer(c_int64_t), value :: point_count
            real(c_double), intent(in) :: values(*)
            type(c_ptr), intent(inout) :: field
        end function
        integer(c_int) function c_field_create_product(a, b, field) bind(c, &
                name="lsbp_field_create_product")
            import
            type(c_ptr), value :: a
            type(c_ptr), value :: b
            type(c_ptr), intent(inout) :: field
        end function
        integer(c_int) function c_field_create_sum(a, b, field) bind(c, &
                name="lsbp_field_create_sum")
            import
            type(c_ptr), value :: a
            type(c_ptr), value :: b
            type(c_ptr), intent(inout) :: field
        end function
        subroutine c_field_destroy(field) bind(c, name="lsbp_field_destroy")
            import
            type(c_ptr), intent(inout) :: field
        end subroutine
        integer(c_int) function c_field_components(field) bind(c, name="lsbp_field_components")
            import
            type(c_ptr), value :: field
        end function
        integer(c_int) function c_field_get_values(field, space, t, node_count, values) bind(c, &
                name="lsbp_field_get_values")
            import
            type(c_ptr), value :: field
            type(c_ptr), value :: space
            real(c_double), value :: t
            integer(c_int64_t), value :: node_count
            real(c_double), intent(inout) :: values(*)
        end function
        integer(c_int) function c_mesh_read(path, mesh) bind(c, name="lsbp_mesh_read")
            import
            character(kind=c_char), intent(in) :: path(*)
            type(c_ptr), intent(inout) :: mesh
        end function
        integer(c_int) function c_gmsh_read(path, base, gmsh) bind(c, name="lsbp_gmsh_read")
            import
            character(kind=c_char), intent(in) :: path(*)
            type(c_ptr), value :: base
            type(c_ptr), intent(inout) :: gmsh
        end function
        subroutine c_gmsh_destroy(gmsh) bind(c, name="lsbp_gmsh_destroy")
            import
            type(c_ptr), intent(inout) :: gmsh
        end subroutine
        integer(c_int) function c_gmsh_get_mesh(gmsh, mesh) bind(c, name="lsbp_gmsh_get_mesh")
            import
            type(c_ptr), value :: gmsh
            type(c_ptr), intent(inout) :: mesh
        end function
        type(c_ptr) function c_gmsh_axes(gmsh) bind(c, name="lsbp_gmsh_axes")
            import
            type(c_ptr), value :: gmsh
        end function
        integer(c_int64_t) function c_gmsh_view_count(gmsh) bind(c, name="lsbp_gmsh_view_count")
            import
            type(c_ptr), value :: gmsh
        end function
        type(c_ptr) function c_gmsh_view_name(gmsh, view) bind(c, name="lsbp_gmsh_view_name")
            import
            type(c_ptr), value :: gmsh
            integer(c_int64_t), value :: view
        end function
        integer(c_int) function c_gmsh_get_field(gmsh, name, step, field) bind(c, &
                name="lsbp_gmsh_get_field")
            import
            type(c_ptr), value :: gmsh
            character(kind=c_char), intent(in), optional :: name(*)
            integer(c_int64_t), value :: step
            type(c_ptr), intent(inout) :: field
        end function
        integer(c_int) function c_table_read_grid(path, options, table) bind(c, &
                name="lsbp_table_read_grid")
            import
            character(kind=c_char), intent(in) :: path(*)
            integer(c_int), value :: options
            type(c_ptr), intent(inout) :: table
        end function
        integer(c_int) function c_table_read_points(path, options, table) bind(c, &
                name="lsbp_table_read_points")
            import
            character(kind=c_char), intent(in) :: path(*)
            integer(c_int), value :: options
            type(c_ptr), intent(inout) :: table
        end function
        integer(c_int) function c_table_create(row_count, column_count, values, table) bind(c, &
                name="lsbp_table_create")
            import
            integer(c_int64_t), value :: row_count
            integer(c_int64_t), value :: column_count
            real(c_double), intent(in) :: values(*)
            type(c_ptr), intent(inout) :: table
        end function
        integer(c_int) function c_table_set_column_name(table, column, name) bind(c, &
                name="lsbp_table_set_column_name")
            import
            type(c_ptr), value :: table
            integer(c_int64_t), value :: column
            character(kind=c_char), intent(in) :: name(*)
        end function
        subroutine c_table_destroy(table) bind(c, name="lsbp_table_destroy")
            import
            type(c_ptr), intent(inout) :: table
        end subroutine
        integer(c_int64_t) function c_table_row_count(table) bind(c, name="lsbp_table_row_count")
            import
            type(c_ptr), value :: table
        end function
        integer(c_int64_t) function c_table_column_count(table) bind(c, &
                name="lsbp_table_column_count")
            import
            type(c_ptr), value :: table
        end function
        type(c_ptr) function c_table_column_name(table, column) bind(c, &
                name="lsbp_table_column_name")
            import
            type(c_ptr), value :: table
            integer(c_int64_t), value :: column
        end function
        type(c_ptr) function c_table_layout(table) bind(c, name="lsbp_table_layout")
            import
            type(c_ptr), value :: table
        end function
        integer(c_int) function c_table_get_values(table, count, values) bind(c, &
                name="lsbp_table_get_values")
            import
            type(c_ptr), value :: table
            integer(c_int64_t), value :: count
            real(c_double), intent(inout) :: values(*)
        end function
        integer(c_int) function c_table_get_field(table, space, column, field) bind(c, &
                name="lsbp_table_get_field")
            import
            type(c_ptr), value :: table
            type(c_ptr), value :: space
            character(kind=c_char), intent(in), optional :: column(*)
            type(c_ptr), intent(inout) :: field
        end function
        integer(c_int) function c_table_write_csv(table, path) bind(c, name="lsbp_table_write_csv")
            import
            type(c_ptr), value :: table
            character(kind=c_char), intent(in) :: path(*)
        end function
        integer(c_int) function c_space_write_vtu(space, name, components, node_count, values, &
                path) bind(c, name="lsbp_space_write_vtu")
            import
            type(c_ptr), value :: space
            character(kind=c_char), intent(in) :: name(*)
            integer(c_int), value :: components
            integer(c_int64_t), value :: node_count
            real(c_double), intent(in) :: values(*)
            character(kind=c_char), intent(in) :: path(*)
        end function
        integer(c_int) function c_solution_write_vtu(solution, t, path) bind(c, &
                name="lsbp_solution_write_vtu")
            import
            type(c_ptr), value :: solution
            real(c_double), value :: t
            character(kind=c_char), intent(in) :: path(*)
        end function
        integer(c_int) function c_solution_write_pvd(solution, count, times, path) bind(c, &
                name="lsbp_solution_write_pvd")
            import
            type(c_ptr), value :: solution
            integer(c_int64_t), value :: count
            real(c_double), intent(in) :: times(*)
            character(kind=c_char), intent(in) :: path(*)
        end function
        integer(c_int) function c_file_write(size, bytes, path) bind(c, name="lsbp_file_write")
            import
            integer(c_int64_t), value :: size
            character(kind=c_char), intent(in) :: bytes(*)
            character(kind=c_char), intent(in) :: path(*)
        end function
        integer(c_int) function c_file_check_writable(path) bind(c, name="lsbp_file_check_writable")
            import
            character(kind=c_char), intent(in) :: path(*)
        end function
        integer(c_int) function c_matrix_create(rows, columns, entry_count, starts, indices, &
                values, matrix) bind(c, name="lsbp_matrix_create")
            import
            integer(c_int64_t), value :: rows
            integer(c_int64_t), value :: columns
            integer(c_int64_t), value :: entry_count
            integer(c_int64_t), intent(in) :: starts(*)
            integer(c_int64_t), intent(in) :: indices(*)
            real(c_double), intent(in) :: values(*)
            type(c_ptr), intent(inout) :: matrix
        end function
        subroutine c_matrix_destroy(matrix) bind(c, name="lsbp_matrix_destroy")
            import
            type(c_ptr), intent(inout) :: matrix
        end subroutine
        integer(c_int64_t) function c_matrix_row_count(matrix) bind(c, name="lsbp_matrix_row_count")
            import
            type(c_ptr), value :: matrix
        end function
        integer(c_int64_t) function c_matrix_column_count(matrix) bind(c, &
                name="lsbp_matrix_column_count")
            import
            type(c_ptr), value :: matrix
        end function
        integer(c_int64_t) function c_matrix_entry_count(matrix) bind(c, &
                name="lsbp_matrix_entry_count")
            import
            type(c_ptr), value :: matrix
        end function
        integer(c_int) function c_matrix_get_csr(matrix, rows, entry_count, starts, indices, &
                values) bind(c, name="lsbp_matrix_get_csr")
            import
            type(c_ptr), value :: matrix
            integer(c_int64_t), value :: rows
            integer(c_int64_t), value :: entry_count
            integer(c_int64_t), intent(inout) :: starts(*)
            integer(c_int64_t), intent(inout) :: indices(*)
            real(c_double), intent(inout) :: values(*)
        end function
        integer(c_int) function c_mesh_create_box(dim, lower, upper, mesh) bind(c, &
                name="lsbp_mesh_create_box")
            import
            integer(c_int), value :: dim
            real(c_double), intent(in), optional :: lower(*)
            real(c_double), intent(in), optional :: upper(*)
            type(c_ptr), intent(inout) :: mesh
        end function
        integer(c_int) function c_mesh_create_grid(dim, counts, lower, upper, mesh) bind(c, &
                name="lsbp_mesh_create_grid")
            import
            integer(c_int), value :: dim
            integer(c_int64_t), intent(in) :: counts(*)
            real(c_double), intent(in), optional :: lower(*)
            real(c_double), intent(in), optional :: upper(*)
            type(c_ptr), intent(inout) :: mesh
        end function
        integer(c_int) function c_mesh_create(dim, vertex_count, vertices, cell_count, cells, &
                mesh) bind(c, name="lsbp_mesh_create")
            import
            integer(c_int), value :: dim
            integer(c_int64_t), value :: vertex_count
            real(c_double), intent(in) :: vertices(*)
            integer(c_int64_t), value :: cell_count
            integer(c_int64_t), intent(in) :: cells(*)
            type(c_ptr), intent(inout) :: mesh
        end function
        integer(c_int) function c_mesh_refine(coarse, bisections, fine) bind(c, &
                name="lsbp_mesh_refine")
            import
            type(c_ptr), value :: coarse
            integer(c_int), value :: bisections
            type(c_ptr), intent(inout) :: fine
        end function
        integer(c_int) function c_mesh_refine_cells(coarse, count, cells, fine) bind(c, &
                name="lsbp_mesh_refine_cells")
            import
            type(c_ptr), value :: coarse
            integer(c_int64_t), value :: count
            integer(c_int64_t), intent(in) :: cells(*)
            type(c_ptr), intent(inout) :: fine
        end function
        subroutine c_mesh_destroy(mesh) bind(c, name="lsbp_mesh_destroy")
            import
            type(c_ptr), intent(inout) :: mesh
        end subroutine
        integer(c_int) function c_mesh_dim(mesh) bind(c, name="lsbp_mesh_dim")
            import
            type(c_ptr), value :: mesh
        end function
        integer(c_int64_t) function c_mesh_vertex_count(mesh) bind(c, name="lsbp_mesh_vertex_count")
            import
            type(c_ptr), value :: mesh
        end function
        integer(c_int64_t) function c_mesh_cell_count(mesh) bind(c, name="lsbp_mesh_cell_count")
            import
            type(c_ptr), value :: mesh
        end function
        real(c_double) function c_mesh_measure(mesh) bind(c, name="lsbp_mesh_measure")
            import
            type(c_ptr), value :: mesh
        end function
        integer(c_int) function c_mesh_get_vertices(mesh, vertex_count, vertices) bind(c, &
                name="lsbp_mesh_get_vertices")
            import
            type(c_ptr), value :: mesh
            integer(c_int64_t), value :: vertex_count
            real(c_double), intent(inout) :: vertices(*)
        end function
        integer(c_int) function c_mesh_get_cells(mesh, cell_count, cells) bind(c, &
                name="lsbp_mesh_get_cells")
            import
            type(c_ptr), value :: mesh
            integer(c_int64_t), value :: cell_count
            integer(c_int64_t), intent(inout) :: cells(*)
        end function
        integer(c_int) function c_mesh_locate(mesh, count, points, cells) bind(c, &
                name="lsbp_mesh_locate")
            import
            type(c_ptr), value :: mesh
            integer(c_int64_t), value :: count
            real(c_double), intent(in) :: points(*)
            integer(c_int64_t), intent(inout) :: cells(*)
        end function
        integer(c_int) function c_mesh_tag_cells(mesh, tag, name, count, cells) bind(c, &
                name="lsbp_mesh_tag_cells")
            import
            type(c_ptr), value :: mesh
            integer(c_int), value :: tag
            character(kind=c_char), intent(in), optional :: name(*)
            integer(c_int64_t), value :: count
            integer(c_int64_t), intent(in) :: cells(*)
        end function
        integer(c_int) function c_mesh_tag_facets(mesh, tag, name, count, facets) bind(c, &
                name="lsbp_mesh_tag_facets")
            import
            type(c_ptr), value :: mesh
            integer(c_int), value :: tag
            character(kind=c_char), intent(in), optional :: name(*)
            integer(c_int64_t), value :: count
            integer(c_int64_t), intent(in) :: facets(*)
        end function
        integer(c_int64_t) function c_mesh_tag_count(mesh, kind) bind(c, name="lsbp_mesh_tag_count")
            import
            type(c_ptr), value :: mesh
            integer(c_int), value :: kind
        end function
        integer(c_int) function c_mesh_get_tags(mesh, kind, tag_count, tags) bind(c, &
                name="lsbp_mesh_get_tags")
            import
            type(c_ptr), value :: mesh
            integer(c_int), value :: kind
            integer(c_int64_t), value :: tag_count
            integer(c_int), intent(inout) :: tags(*)
        end function
        type(c_ptr) function c_mesh_tag_name(mesh, kind, tag) bind(c, name="lsbp_mesh_tag_name")
            import
            type(c_ptr), value :: mesh
            integer(c_int), value :: kind
            integer(c_int), value :: tag
        end function
        integer(c_int64_t) function c_mesh_tag_size(mesh, kind, tag) bind(c, &
                name="lsbp_mesh_tag_size")
            import
            type(c_ptr), value :: mesh
            integer(c_int), value :: kind
            integer(c_int), value :: tag
        end function
        integer(c_int) function c_mesh_find_tag(mesh, kind, name, tag) bind(c, &
                name="lsbp_mesh_find_tag")
            import
            type(c_ptr), value :: mesh
            integer(c_int), value :: kind
            character(kind=c_char), intent(in) :: name(*)
            integer(c_int), intent(inout) :: tag
        end function
        integer(c_int) function c_problem_create(space, t0, t1, problem) bind(c, &
                name="lsbp_problem_create")
            import
            type(c_ptr), value :: space
            real(c_double), value :: t0
            real(c_double), value :: t1
            type(c_ptr), intent(inout) :: problem
        end function
        subroutine c_problem_destroy(problem) bind(c, name="lsbp_problem_destroy")
            import
            type(c_ptr), intent(inout) :: problem
        end subroutine
        integer(c_int) function c_problem_set_final_data(problem, data) bind(c, &
                name="lsbp_problem_set_final_data")
            import
            type(c_ptr), value :: problem
            type(c_ptr), value :: data
        end function
        integer(c_int) function c_problem_set_initial_data(problem, data) bind(c, &
                name="lsbp_problem_set_initial_data")
            import
            type(c_ptr), value :: problem
            type(c_ptr), value :: data
        end function
        integer(c_int) function c_problem_set_source(problem, source) bind(c, &
                name="lsbp_problem_set_source")
            import
            type(c_ptr), value :: problem
            type(c_ptr), value :: source
        end function
        integer(c_int) function c_problem_set_prior(problem, prior) bind(c, &
                name="lsbp_problem_set_prior")
            import
            type(c_ptr), value :: problem
            type(c_ptr), value :: prior
        end function
        integer(c_int) function c_problem_set_diffusion(problem, diffusion) bind(c, &
                name="lsbp_problem_set_diffusion")
            import
            type(c_ptr), value :: problem
            type(c_ptr), value :: diffusion
        end function
        integer(c_int) function c_problem_set_advection(problem, velocity) bind(c, &
                name="lsbp_problem_set_advection")
            import
            type(c_ptr), value :: problem
            type(c_ptr), value :: velocity
        end function
        integer(c_int) function c_problem_set_reaction(problem, rate) bind(c, &
                name="lsbp_problem_set_reaction")
            import
            type(c_ptr), value :: problem
            type(c_ptr), value :: rate
        end function
        integer(c_int) function c_problem_set_capacity(problem, capacity) bind(c, &
                name="lsbp_problem_set_capacity")
            import
            type(c_ptr), value :: problem
            type(c_ptr), value :: capacity
        end function
        integer(c_int) function c_problem_set_dirichlet(problem, tag, value) bind(c, &
                name="lsbp_problem_set_dirichlet")
            import
            type(c_ptr), value :: problem
            integer(c_int), value :: tag
            type(c_ptr), value :: value
        end function
        integer(c_int) function c_problem_set_neumann(problem, tag, inflow) bind(c, &
                name="lsbp_problem_set_neumann")
            import
            type(c_ptr), value :: problem
            integer(c_int), value :: tag
            type(c_ptr), value :: inflow
        end function
        integer(c_int) function c_problem_set_robin(problem, tag, transfer, ambient) bind(c, &
                name="lsbp_problem_set_robin")
            import
            type(c_ptr), value :: problem
            integer(c_int), value :: tag
            type(c_ptr), value :: transfer
            type(c_ptr), value :: ambient
        end function
        integer(c_int) function c_problem_create_algebraic(mass, t0, t1, problem) bind(c, &
                name="lsbp_problem_create_algebraic")
            import
            type(c_ptr), value :: mass
            real(c_double), value :: t0
            real(c_double), value :: t1
            type(c_ptr), intent(inout) :: problem
        end function
        integer(c_int) function c_problem_add_operator(problem, matrix, factor) bind(c, &
                name="lsbp_problem_add_operator")
            import
            type(c_ptr), value :: problem
            type(c_ptr), value :: matrix
            type(c_ptr), value :: factor
        end function
        integer(c_int) function c_problem_add_load(problem, node_count, load, factor) bind(c, &
                name="lsbp_problem_add_load")
            import
            type(c_ptr), value :: problem
            integer(c_int64_t), value :: node_count
            real(c_double), intent(in) :: load(*)
            type(c_ptr), value :: factor
        end function
        integer(c_int) function c_problem_set_norm_matrix(problem, norm) bind(c, &
                name="lsbp_problem_set_norm_matrix")
            import
            type(c_ptr), value :: problem
            type(c_ptr), value :: norm
        end function
        integer(c_int) function c_problem_set_final_values(problem, node_count, values) bind(c, &
                name="lsbp_problem_set_final_values")
            import
            type(c_ptr), value :: problem
            integer(c_int64_t), value :: node_count
            real(c_double), intent(in) :: values(*)
        end function
        integer(c_int) function c_problem_set_initial_values(problem, node_count, values) bind(c, &
                name="lsbp_problem_set_initial_values")
            import
            type(c_ptr), value :: problem
            integer(c_int64_t), value :: node_count
            real(c_double), intent(in) :: values(*)
        end function
        integer(c_int) function c_problem_set_prior_values(problem, node_count, values) bind(c, &
                name="lsbp_problem_set_prior_values")
            import
            type(c_ptr), value :: problem
            integer(c_int64_t), value :: node_count
            real(c_double), intent(in) :: values(*)
        end function
        subroutine c_solution_destroy(solution) bind(c, name="lsbp_solution_destroy")
            import
            type(c_ptr), intent(inout) :: solution
        end subroutine
        integer(c_int) function c_solution_get_values(solution, t, node_count, values) bind(c, &
                name="lsbp_solution_get_values")
            import
            type(c_ptr), value :: solution
            real(c_double), value :: t
            integer(c_int64_t), value :: node_count
            real(c_double), intent(inout) :: values(*)
        end function
        integer(c_int) function c_solution_evaluate(solution, t, count, points, values) bind(c, &
                name="lsbp_solution_evaluate")
            import
            type(c_ptr), value :: solution
            real(c_double), value :: t
            integer(c_int64_t), value :: count
            real(c_double), intent(in) :: points(*)
            real(c_double), intent(inout) :: values(*)
        end function
        integer(c_int) function c_solution_get_space(solution, space) bind(c, &
                name="lsbp_solution_get_space")
            import
            type(c_ptr), value :: solution
            type(c_ptr), intent(inout) :: space
        end function
        integer(c_int) function c_solution_get_time(solution, time) bind(c, &
                name="lsbp_solution_get_time")
            import
            type(c_ptr), value :: solution
            type(c_ptr), intent(inout) :: time
        end function
        real(c_double) function c_solution_epsilon(solution) bind(c, name="lsbp_solution_epsilon")
            import
            type(c_ptr), value :: solution
        end function
        integer(c_int64_t) function c_solution_iterations(solution) bind(c, &
                name="lsbp_solution_iterations")
            import
            type(c_ptr), value :: solution
        end function
        integer(c_int64_t) function c_solution_unknowns(solution) bind(c, &
                name="lsbp_solution_unknowns")
            import
            type(c_ptr), value :: solution
        end function
        integer(c_int) function c_solution_method(solution) bind(c, name="lsbp_solution_method")
            import
            type(c_ptr), value :: solution
        end function
        integer(c_int) function c_solution_inner(solution) bind(c, name="lsbp_solution_inner")
            import
            type(c_ptr), value :: solution
        end function
        integer(c_int) function c_solution_precond_kind(solution) bind(c, &
                name="lsbp_solution_precond_kind")
            import
            type(c_ptr), value :: solution
        end function
        real(c_double) function c_solution_seconds(solution, phase) bind(c, &
                name="lsbp_solution_seconds")
            import
            type(c_ptr), value :: solution
            integer(c_int), value :: phase
        end function
        real(c_double) function c_solution_residual(solution) bind(c, name="lsbp_solution_residual")
            import
            type(c_ptr), value :: solution
        end function
        real(c_double) function c_solution_misfit(solution) bind(c, name="lsbp_solution_misfit")
            import
            type(c_ptr), value :: solution
        end function
        real(c_double) function c_solution_departure(solution) bind(c, &
                name="lsbp_solution_departure")
            import
            type(c_ptr), value :: solution
        end function
        integer(c_int64_t) function c_solution_history_count(solution) bind(c, &
                name="lsbp_solution_history_count")
            import
            type(c_ptr), value :: solution
        end function
        integer(c_int) function c_solution_get_history(solution, count, history) bind(c, &
                name="lsbp_solution_get_history")
            import
            type(c_ptr), value :: solution
            integer(c_int64_t), value :: count
            real(c_double), intent(inout) :: history(*)
        end function
        real(c_double) function c_solution_condition(solution) bind(c, &
                name="lsbp_solution_condition")
            import
            type(c_ptr), value :: solution
        end function
        real(c_double) function c_solution_energy_error(solution) bind(c, &
                name="lsbp_solution_energy_error")
            import
            type(c_ptr), value :: solution
        end function
        real(c_double) function c_solution_noise(solution) bind(c, name="lsbp_solution_noise")
            import
            type(c_ptr), value :: solution
        end function
        integer(c_int) function c_solution_get_resolution(solution, t, length) bind(c, &
                name="lsbp_solution_get_resolution")
            import
            type(c_ptr), value :: solution
            real(c_double), value :: t
            real(c_double), intent(inout) :: length
        end function
        integer(c_int) function c_solution_warnings(solution) bind(c, name="lsbp_solution_warnings")
            import
            type(c_ptr), value :: solution
        end function
        type(c_ptr) function c_solution_warning_text(solution, warning) bind(c, &
                name="lsbp_solution_warning_text")
            import
            type(c_ptr), value :: solution
            integer(c_int), value :: warning
        end function
        integer(c_int) function c_solution_estimate_error_at(solution, t, estimate) bind(c, &
                name="lsbp_solution_estimate_error_at")
            import
            type(c_ptr), value :: solution
            real(c_double), value :: t
            real(c_double), intent(inout) :: estimate
        end function
        integer(c_int) function c_solution_estimate_error_sobolev(solution, beta, estimate) &
                bind(c, name="lsbp_solution_estimate_error_sobolev")
            import
            type(c_ptr), value :: solution
            real(c_double), value :: beta
            real(c_double), intent(inout) :: estimate
        end function
        integer(c_int) function c_solution_error_at(solution, exact, t, error) bind(c, &
                name="lsbp_solution_error_at")
            import
            type(c_ptr), value :: solution
            type(c_ptr), value :: exact
            real(c_double), value :: t
            real(c_double), intent(inout) :: error
        end function
        integer(c_int) function c_solution_error_l2(solution, exact, error) bind(c, &
                name="lsbp_solution_error_l2")
            import
            type(c_ptr), value :: solution
            type(c_ptr), value :: exact
            real(c_double), intent(inout) :: error
        end function
        integer(c_int) function c_solution_error_h1(solution, gradient, error) bind(c, &
                name="lsbp_solution_error_h1")
            import
            type(c_ptr), value :: solution
            type(c_ptr), value :: gradient
            real(c_double), intent(inout) :: error
        end function
        integer(c_int) function c_solution_error_sobolev_bound(solution, exact, gradient, beta, &
                bound) bind(c, name="lsbp_solution_error_sobolev_bound")
            import
            type(c_ptr), value :: solution
            type(c_ptr), value :: exact
            type(c_ptr), value :: gradient
            real(c_double), value :: beta
            real(c_double), intent(inout) :: bound
        end function
        integer(c_int) function c_solver_create(problem, solver) bind(c, name="lsbp_solver_create")
            import
            type(c_ptr), value :: problem
            type(c_ptr), intent(inout) :: solver
        end function
        subroutine c_solver_destroy(solver) bind(c, name="lsbp_solver_destroy")
            import
            type(c_ptr), intent(inout) :: solver
        end subroutine
        integer(c_int) function c_solver_set_time(solver, time) bind(c, name="lsbp_solver_set_time")
            import
            type(c_ptr), value :: solver
            type(c_ptr), value :: time
        end function
        integer(c_int) function c_solver_set_epsilon(solver, epsilon) bind(c, &
                name="lsbp_solver_set_epsilon")
            import
            type(c_ptr), value :: solver
            real(c_double), value :: epsilon
        end function
        integer(c_int) function c_solver_unset_epsilon(solver) bind(c, &
                name="lsbp_solver_unset_epsilon")
            import
            type(c_ptr), value :: solver
        end function
        integer(c_int) function c_solver_set_data_error(solver, rms) bind(c, &
                name="lsbp_solver_set_data_error")
            import
            type(c_ptr), value :: solver
            real(c_double), value :: rms
        end function
        integer(c_int) function c_solver_set_test_increment(solver, increment) bind(c, &
                name="lsbp_solver_set_test_increment")
            import
            type(c_ptr), value :: solver
            integer(c_int), value :: increment
        end function
        integer(c_int) function c_solver_set_method(solver, method) bind(c, &
                name="lsbp_solver_set_method")
            import
            type(c_ptr), value :: solver
            integer(c_int), value :: method
        end function
        integer(c_int) function c_solver_set_inner(solver, inner) bind(c, &
                name="lsbp_solver_set_inner")
            import
            type(c_ptr), value :: solver
            integer(c_int), value :: inner
        end function
        integer(c_int) function c_solver_set_precond_kind(solver, kind) bind(c, &
                name="lsbp_solver_set_precond_kind")
            import
            type(c_ptr), value :: solver
            integer(c_int), value :: kind
        end function
        integer(c_int) function c_solver_set_tolerance(solver, tolerance) bind(c, &
                name="lsbp_solver_set_tolerance")
            import
            type(c_ptr), value :: solver
            real(c_double), value :: tolerance
        end function
        integer(c_int) function c_solver_unset_tolerance(solver) bind(c, &
                name="lsbp_solver_unset_tolerance")
            import
            type(c_ptr), value :: solver
        end function
        integer(c_int) function c_solver_set_max_iterations(solver, limit) bind(c, &
                name="lsbp_solver_set_max_iterations")
            import
            type(c_ptr), value :: solver
            integer(c_int64_t), value :: limit
        end function
        integer(c_int) function c_solver_set_threads(solver, threads) bind(c, &
                name="lsbp_solver_set_threads")
            import
            type(c_ptr), value :: solver
            integer(c_int), value :: threads
        end function
        integer(c_int) function c_solver_set_sampling(solver, share) bind(c, &
                name="lsbp_solver_set_sampling")
            import
            type(c_ptr), value :: solver
            real(c_double), value :: share
        end function
        integer(c_int) function c_solver_set_monitor(solver, monitor, context, release) bind(c, &
                name="lsbp_solver_set_monitor")
            import
            type(c_ptr), value :: solver
            procedure(c_monitor), optional :: monitor
            type(c_ptr), value :: context
            procedure(c_release), optional :: release
        end function
        integer(c_int) function c_solver_solve(solver, solution) bind(c, name="lsbp_solver_solve")
            import
            type(c_ptr), value :: solver
            type(c_ptr), intent(inout) :: solution
        end function
        integer(c_int) function c_solver_solve_forward(solver, solution) bind(c, &
                name="lsbp_solver_solve_forward")
            import
            type(c_ptr), value :: solver
            type(c_ptr), intent(inout) :: solution
        end function
        integer(c_int) function c_solver_sweep(solver, count, epsilons, residuals, departures, &
                criteria) bind(c, name="lsbp_solver_sweep")
            import
            type(c_ptr), value :: solver
            integer(c_int64_t), value :: count
            real(c_double), intent(in) :: epsilons(*)
            real(c_double), intent(inout), optional :: residuals(*)
            real(c_double), intent(inout), optional :: departures(*)
            real(c_double), intent(inout), optional :: criteria(*)
        end function
        integer(c_int) function c_solver_inf_sup(solver, eigenvalue) bind(c, &
                name="lsbp_solver_inf_sup")
            import
            type(c_ptr), value :: solver
            real(c_double), intent(inout) :: eigenvalue
        end function
        integer(c_int) function c_space_create(mesh, degree, space) bind(c, &
                name="lsbp_space_create")
            import
            type(c_ptr), value :: mesh
            integer(c_int), value :: degree
            type(c_ptr), intent(inout) :: space
        end function
        subroutine c_space_destroy(space) bind(c, name="lsbp_space_destroy")
            import
            type(c_ptr), intent(inout) :: space
        end subroutine
        integer(c_int) function c_space_degree(space) bind(c, name="lsbp_space_degree")
            import
            type(c_ptr), value :: space
        end function
        integer(c_int64_t) function c_space_node_count(space) bind(c, name="lsbp_space_node_count")
            import
            type(c_ptr), value :: space
        end function
        integer(c_int) function c_space_get_nodes(space, node_count, points) bind(c, &
                name="lsbp_space_get_nodes")
            import
            type(c_ptr), value :: space
            integer(c_int64_t), value :: node_count
            real(c_double), intent(inout) :: points(*)
        end function
        integer(c_int) function c_space_get_mesh(space, mesh) bind(c, name="lsbp_space_get_mesh")
            import
            type(c_ptr), value :: space
            type(c_ptr), intent(inout) :: mesh
        end function
        integer(c_int) function c_system_create(solver, system) bind(c, name="lsbp_system_create")
            import
            type(c_ptr), value :: solver
            type(c_ptr), intent(inout) :: system
        end function
        subroutine c_system_destroy(system) bind(c, name="lsbp_system_destroy")
            import
            type(c_ptr), intent(inout) :: system
        end subroutine
        integer(c_int64_t) function c_system_trial_count(system) bind(c, &
                name="lsbp_system_trial_count")
            import
            type(c_ptr), value :: system
        end function
        integer(c_int64_t) function c_system_test_count(system) bind(c, &
                name="lsbp_system_test_count")
            import
            type(c_ptr), value :: system
        end function
        integer(c_int64_t) function c_system_spatial_count(system) bind(c, &
                name="lsbp_system_spatial_count")
            import
            type(c_ptr), value :: system
        end function
        integer(c_int) function c_system_get_nodes(system, spatial_count, nodes) bind(c, &
                name="lsbp_system_get_nodes")
            import
            type(c_ptr), value :: system
            integer(c_int64_t), value :: spatial_count
            integer(c_int64_t), intent(inout) :: nodes(*)
        end function
        integer(c_int) function c_system_get_rhs(system, trial_count, rhs) bind(c, &
                name="lsbp_system_get_rhs")
            import
            type(c_ptr), value :: system
            integer(c_int64_t), value :: trial_count
            real(c_double), intent(inout) :: rhs(*)
        end function
        integer(c_int) function c_system_get_operator(system, kind, op) bind(c, &
                name="lsbp_system_get_operator")
            import
            type(c_ptr), value :: system
            integer(c_int), value :: kind
            type(c_ptr), intent(inout) :: op
        end function
        integer(c_int) function c_system_get_trial_precond(system, kind, precond) bind(c, &
                name="lsbp_system_get_trial_precond")
            import
            type(c_ptr), value :: system
            integer(c_int), value :: kind
            type(c_ptr), intent(inout) :: precond
        end function
        integer(c_int) function c_system_get_test_precond(system, precond) bind(c, &
                name="lsbp_system_get_test_precond")
            import
            type(c_ptr), value :: system
            type(c_ptr), intent(inout) :: precond
        end function
        integer(c_int64_t) function c_system_term_count(system) bind(c, &
                name="lsbp_system_term_count")
            import
            type(c_ptr), value :: system
        end function
        integer(c_int) function c_system_get_term(system, term, temporal, spatial) bind(c, &
                name="lsbp_system_get_term")
            import
            type(c_ptr), value :: system
            integer(c_int64_t), value :: term
            type(c_ptr), intent(inout) :: temporal
            type(c_ptr), intent(inout) :: spatial
        end function
        integer(c_int) function c_system_get_mass_matrix(system, mass) bind(c, &
                name="lsbp_system_get_mass_matrix")
            import
            type(c_ptr), value :: system
            type(c_ptr), intent(inout) :: mass
        end function
        integer(c_int) function c_system_get_norm_matrix(system, norm) bind(c, &
                name="lsbp_system_get_norm_matrix")
            import
            type(c_ptr), value :: system
            type(c_ptr), intent(inout) :: norm
        end function
        integer(c_int) function c_system_make_solution(system, trial_count, w, solution) bind(c, &
                name="lsbp_system_make_solution")
            import
            type(c_ptr), value :: system
            integer(c_int64_t), value :: trial_count
            real(c_double), intent(in) :: w(*)
            type(c_ptr), intent(inout) :: solution
        end function
        subroutine c_operator_destroy(op) bind(c, name="lsbp_operator_destroy")
            import
            type(c_ptr), intent(inout) :: op
        end subroutine
        integer(c_int) function c_operator_apply(op, in_count, in, out_count, out) bind(c, &
                name="lsbp_operator_apply")
            import
            type(c_ptr), value :: op
            integer(c_int64_t), value :: in_count
            real(c_double), intent(in) :: in(*)
            integer(c_int64_t), value :: out_count
            real(c_double), intent(inout) :: out(*)
        end function
        integer(c_int) function c_precond_create_function(function, context, release, precond) &
                bind(c, name="lsbp_precond_create_function")
            import
            procedure(c_precond_function) :: function
            type(c_ptr), value :: context
            procedure(c_release) :: release
            type(c_ptr), intent(inout) :: precond
        end function
        subroutine c_precond_destroy(precond) bind(c, name="lsbp_precond_destroy")
            import
            type(c_ptr), intent(inout) :: precond
        end subroutine
        integer(c_int) function c_precond_apply(precond, count, in, out) bind(c, &
                name="lsbp_precond_apply")
            import
            type(c_ptr), value :: precond
            integer(c_int64_t), value :: count
            real(c_double), intent(in) :: in(*)
            real(c_double), intent(inout) :: out(*)
        end function
        integer(c_int) function c_solver_set_precond(solver, precond) bind(c, &
                name="lsbp_solver_set_precond")
            import
            type(c_ptr), value :: solver
            type(c_ptr), value :: precond
        end function
        integer(c_int) function c_time_create(knot_count, knots, degree, time) bind(c, &
                name="lsbp_time_create")
            import
            integer(c_int64_t), value :: knot_count
            real(c_double), intent(in) :: knots(*)
            integer(c_int), value :: degree
            type(c_ptr), intent(inout) :: time
        end function
        integer(c_int) function c_time_create_uniform(t0, t1, intervals, degree, time) bind(c, &
                name="lsbp_time_create_uniform")
            import
            real(c_double), value :: t0
            real(c_double), value :: t1
            integer(c_int64_t), value :: intervals
            integer(c_int), value :: degree
            type(c_ptr), intent(inout) :: time
        end function
        subroutine c_time_destroy(time) bind(c, name="lsbp_time_destroy")
            import
            type(c_ptr), intent(inout) :: time
        end subroutine
        integer(c_int) function c_time_degree(time) bind(c, name="lsbp_time_degree")
            import
            type(c_ptr), value :: time
        end function
        integer(c_int64_t) function c_time_knot_count(time) bind(c, name="lsbp_time_knot_count")
            import
            type(c_ptr), value :: time
        end function
        integer(c_int) function c_time_get_knots(time, knot_count, knots) bind(c, &
                name="lsbp_time_get_knots")
            import
            type(c_ptr), value :: time
            integer(c_int64_t), value :: knot_count
            real(c_double), intent(inout) :: knots(*)
        end function
        integer(c_int64_t) function c_time_node_count(time) bind(c, name="lsbp_time_node_count")
            import
            type(c_ptr), value :: time
        end function
        integer(c_int) function c_time_get_nodes(time, node_count, times) bind(c, &
                name="lsbp_time_get_nodes")
            import
            type(c_ptr), value :: time
            integer(c_int64_t), value :: node_count
            real(c_double), intent(inout) :: times(*)
        end function
        integer(c_int) function c_solver_set_transport(solver, rank, size, sum, exchange, context, &
                release) bind(c, name="lsbp_solver_set_transport")
            import
            type(c_ptr), value :: solver
            integer(c_int), value :: rank
            integer(c_int), value :: size
            procedure(c_sum_function) :: sum
            procedure(c_exchange_function) :: exchange
            type(c_ptr), value :: context
            procedure(c_release) :: release
        end function
        integer(c_size_t) function c_strlen(text) bind(c, name="strlen")
            import
            type(c_ptr), value :: text
        end function
    end interface

contains

    recursive subroutine lsbp_set_last_error(message)
        character(*), intent(in) :: message
        call c_set_last_error(c_string(message))
    end subroutine

    recursive function lsbp_version() result(answer)
        character(:), allocatable :: answer
        call copy_string(c_version(), answer)
    end function

    recursive function lsbp_last_error() result(answer)
        character(:), allocatable :: answer
        call copy_string(c_last_error(), answer)
    end function

    recursive function lsbp_status_string(status) result(answer)
        integer(c_int), intent(in) :: status
        character(:), allocatable :: answer
        call copy_string(c_status_string(status), answer)
    end function

    !> values(components)
    recursive function lsbp_field_create_constant(values, field) result(status)
        real(c_double), contiguous, target, intent(in) :: values(..)
        type(lsbp_field), intent(out) :: field
        integer(c_int) :: status
        integer(c_int) :: components
        real(c_double), contiguous, pointer :: values_c(:)
        components = int(extent(values, 1, 1), c_int)
        status = check_shape("lsbp_field_create_constant: values", values, [integer(c_int64_t) :: &
                components])
        if (status /= LSBP_OK) return
        call flatten(values, values_c)
        status = c_field_create_constant(components, values_c, field%handle)
    end function

    !> values(components, node_count)
    recursive function lsbp_field_create_nodal(space, values, field) result(status)
        type(lsbp_space), intent(in) :: space
        real(c_double), contiguous, target, intent(in) :: values(..)
        type(lsbp_field), intent(out) :: field
        integer(c_int) :: status
        integer(c_int) :: components
        integer(c_int64_t) :: node_count
        real(c_double), contiguous, pointer :: values_c(:)
        components = int(extent(values, 1, 2), c_int)
        node_count = extent(values, 2, 2)
        status = check_shape("lsbp_field_create_nodal: values", values, [integer(c_int64_t) :: &
                components, node_count])
        if (status /= LSBP_OK) return
        call flatten(values, values_c)
        status = c_field_create_nodal(space%handle, components, node_count, values_c, field%handle)
        if (status == LSBP_OK) field%dim = dim_of(space)
    end function

    !> tags(count); values(components, count); elsewhere(components)
    recursive function lsbp_field_create_regions(tags, values, elsewhere, field) result(status)
        integer(c_int), intent(in) :: tags(:)
        real(c_double), contiguous, target, intent(in) :: values(..)
        real(c_double), contiguous, target, intent(in), optional :: elsewhere(..)
        type(lsbp_field), intent(out) :: field
        integer(c_int) :: status
        integer(c_int) :: components
        integer(c_int64_t) :: count
        real(c_double), contiguous, pointer :: values_c(:)
        real(c_double), contiguous, pointer :: elsewhere_c(:)
        count = extent(tags, 1, 1)
        components = int(extent(values, 1, 2), c_int)
        status = check_shape("lsbp_field_create_regions: values", values, [integer(c_int64_t) :: &
                components, count])
        if (status /= LSBP_OK) return
        call flatten(values, values_c)
        status = check_shape("lsbp_field_create_regions: elsewhere", elsewhere, &
                [integer(c_int64_t) :: components])
        if (status /= LSBP_OK) return
        call flatten(elsewhere, elsewhere_c)
        status = c_field_create_regions(components, count, tags, values_c, elsewhere_c, &
                field%handle)
    end function

    !> times(count); values(components, count)
    recursive function lsbp_field_create_series(times, values, field) result(status)
        real(c_double), intent(in) :: times(:)
        real(c_double), contiguous, target, intent(in) :: values(..)
        type(lsbp_field), intent(out) :: field
        integer(c_int) :: status
        integer(c_int) :: components
        integer(c_int64_t) :: count
        real(c_double), contiguous, pointer :: values_c(:)
        count = extent(times, 1, 1)
        components = int(extent(values, 1, 2), c_int)
        status = check_shape("lsbp_field_create_series: values", values, [integer(c_int64_t) :: &
                components, count])
        if (status /= LSBP_OK) return
        call flatten(values, values_c)
        status = c_field_create_series(components, count, times, values_c, field%handle)
    end function

    !> counts(dim); lower(dim); upper(dim); values(components, point_count)
    recursive function field_create_grid_32(counts, lower, upper, values, field) result(status)
        integer(c_int32_t), intent(in) :: counts(:)
        real(c_double), intent(in), optional :: lower(:)
        real(c_double), intent(in), optional :: upper(:)
        real(c_double), contiguous, target, intent(in) :: values(..)
        type(lsbp_field), intent(out) :: field
        integer(c_int) :: status
        integer(c_int) :: dim
        integer(c_int) :: components
        integer(c_int64_t) :: point_count
        real(c_double), contiguous, pointer :: values_c(:)
        dim = int(extent(counts, 1, 1), c_int)
        components = int(extent(values, 1, 2), c_int)
        point_count = extent(values, 2, 2)
        status = check_shape("lsbp_field_create_grid: lower", lower, [integer(c_int64_t) :: dim])
        if (status /= LSBP_OK) return
        status = check_shape("lsbp_field_create_grid: upper", upper, [integer(c_int64_t) :: dim])
        if (status /= LSBP_OK) return
        status = check_shape("lsbp_field_create_grid: values", values, [integer(c_int64_t) :: &
                components, point_count])
        if (status /= LSBP_OK) return
        call flatten(values, values_c)
        status = c_field_create_grid(dim, int(counts, c_int64_t), lower, upper, components, &
                point_count, values_c, field%handle)
    end function

    recursive function field_create_grid_64(counts, lower, upper, values, field) result(status)
        integer(c_int64_t), intent(in) :: counts(:)
        real(c_double), intent(in), optional :: lower(:)
        real(c_double), intent(in), optional :: upper(:)
        real(c_double), contiguous, target, intent(in) :: values(..)
        type(lsbp_field), intent(out) :: field
        integer(c_int) :: status
        integer(c_int) :: dim
        integer(c_int) :: components
        integer(c_int64_t) :: point_count
        real(c_double), contiguous, pointer :: values_c(:)
        dim = int(extent(counts, 1, 1), c_int)
        components = int(extent(values, 1, 2), c_int)
        point_count = extent(values, 2, 2)
        status = check_shape("lsbp_field_create_grid: lower", lower, [integer(c_int64_t) :: dim])
        if (status /= LSBP_OK) return
        status = check_shape("lsbp_field_create_grid: upper", upper, [integer(c_int64_t) :: dim])
        if (status /= LSBP_OK) return
        status = check_shape("lsbp_field_create_grid: values", values, [integer(c_int64_t) :: &
                components, point_count])
        if (status /= LSBP_OK) return
        call flatten(values, values_c)
        status = c_field_create_grid(dim, counts, lower, upper, components, point_count, values_c, &
                field%handle)
    end function

    recursive function lsbp_field_create_product(a, b, field) result(status)
        type(lsbp_field), intent(in) :: a
        type(lsbp_field), intent(in) :: b
        type(lsbp_field), intent(out) :: field
        integer(c_int) :: status
        status = check_dim("lsbp_field_create_product: a", a, dim_of(b))
        if (status /= LSBP_OK) return
        status = check_dim("lsbp_field_create_product: b", b, dim_of(a))
        if (status /= LSBP_OK) return
        status = c_field_create_product(a%handle, b%handle, field%handle)
        if (status == LSBP_OK) field%dim = max(dim_of(a), dim_of(b))
    end function

    recursive function lsbp_field_create_sum(a, b, field) result(status)
        type(lsbp_field), intent(in) :: a
        type(lsbp_field), intent(in) :: b
        type(lsbp_field), intent(out) :: field
        integer(c_int) :: status
        status = check_dim("lsbp_field_create_sum: a", a, dim_of(b))
        if (status /= LSBP_OK) return
        status = check_dim("lsbp_field_create_sum: b", b, dim_of(a))
        if (status /= LSBP_OK) return
        status = c_field_create_sum(a%handle, b%handle, field%handle)
        if (status == LSBP_OK) field%dim = max(dim_of(a), dim_of(b))
    end function

    recursive subroutine lsbp_field_destroy(field)
        type(lsbp_field), intent(inout) :: field
        call c_field_destroy(field%handle)
    end subroutine

    recursive function lsbp_field_components(field) result(answer)
        type(lsbp_field), intent(in) :: field
        integer(c_int) :: answer
        answer = c_field_components(field%handle)
    end function

    !> values(components_of(field), node_count)
    recursive function lsbp_field_get_values(field, space, t, values) result(status)
        type(lsbp_field), intent(in) :: field
        type(lsbp_space), intent(in) :: space
        real(c_double), intent(in) :: t
        real(c_double), contiguous, target, intent(out) :: values(..)
        integer(c_int) :: status
        integer(c_int64_t) :: node_count
        real(c_double), contiguous, pointer :: values_c(:)
        node_count = extent(values, 2, 2)
        status = check_dim("lsbp_field_get_values: field", field, dim_of(space))
        if (status /= LSBP_OK) return
        status = check_shape("lsbp_field_get_values: values", values, [integer(c_int64_t) :: &
                components_of(field), node_count])
        if (status /= LSBP_OK) return
        call flatten(values, values_c)
        status = c_field_get_values(field%handle, space%handle, t, node_count, values_c)
    end function

    recursive function lsbp_mesh_read(path, mesh) result(status)
        character(*), intent(in) :: path
        type(lsbp_mesh), intent(out) :: mesh
        integer(c_int) :: status
        status = c_mesh_read(c_string(path), mesh%handle)
    end function

    recursive function lsbp_gmsh_read(path, base, gmsh) result(status)
        character(*), intent(in) :: path
        type(lsbp_gmsh), intent(in), optional :: base
        type(lsbp_gmsh), intent(out) :: gmsh
        integer(c_int) :: status
        type(c_ptr) :: base_c
        base_c = c_null_ptr
        if (present(base)) base_c = base%handle
        status = c_gmsh_read(c_string(path), base_c, gmsh%handle)
    end function

    recursive subroutine lsbp_gmsh_destroy(gmsh)
        type(lsbp_gmsh), intent(inout) :: gmsh
        call c_gmsh_destroy(gmsh%handle)
    end subroutine

    recursive function lsbp_gmsh_get_mesh(gmsh, mesh) result(status)
        type(lsbp_gmsh), intent(in) :: gmsh
        type(lsbp_mesh), intent(out) :: mesh
        integer(c_int) :: status
        status = c_gmsh_get_mesh(gmsh%handle, mesh%handle)
    end function

    recursive function lsbp_gmsh_axes(gmsh) result(answer)
        type(lsbp_gmsh), intent(in) :: gmsh
        character(:), allocatable :: answer
        call copy_string(c_gmsh_axes(gmsh%handle), answer)
    end function

    recursive function lsbp_gmsh_view_count(gmsh) result(answer)
        type(lsbp_gmsh), intent(in) :: gmsh
        integer(c_int64_t) :: answer
        answer = c_gmsh_view_count(gmsh%handle)
    end function

    !> view from 1
    recursive function gmsh_view_name_32(gmsh, view) result(answer)
        type(lsbp_gmsh), intent(in) :: gmsh
        integer(c_int32_t), intent(in) :: view
        character(:), allocatable :: answer
        call copy_string(c_gmsh_view_name(gmsh%handle, from_zero(int(view, c_int64_t))), answer)
    end function

    recursive function gmsh_view_name_64(gmsh, view) result(answer)
        type(lsbp_gmsh), intent(in) :: gmsh
        integer(c_int64_t), intent(in) :: view
        character(:), allocatable :: answer
        call copy_string(c_gmsh_view_name(gmsh%handle, from_zero(view)), answer)
    end function

    recursive function gmsh_get_field_32(gmsh, name, step, field) result(status)
        type(lsbp_gmsh), intent(in) :: gmsh
        character(*), intent(in), optional :: name
        integer(c_int32_t), intent(in) :: step
        type(lsbp_field), intent(out) :: field
        integer(c_int) :: status
        character(kind=c_char), allocatable :: name_c(:)
        if (present(name)) allocate(name_c, source=c_string(name))
        status = c_gmsh_get_field(gmsh%handle, name_c, int(step, c_int64_t), field%handle)
    end function

    recursive function gmsh_get_field_64(gmsh, name, step, field) result(status)
        type(lsbp_gmsh), intent(in) :: gmsh
        character(*), intent(in), optional :: name
        integer(c_int64_t), intent(in) :: step
        type(lsbp_field), intent(out) :: field
        integer(c_int) :: status
        character(kind=c_char), allocatable :: name_c(:)
        if (present(name)) allocate(name_c, source=c_string(name))
        status = c_gmsh_get_field(gmsh%handle, name_c, step, field%handle)
    end function

    recursive function lsbp_table_read_grid(path, options, table) result(status)
        character(*), intent(in) :: path
        integer(c_int), intent(in) :: options
        type(lsbp_table), intent(out) :: table
        integer(c_int) :: status
        status = c_table_read_grid(c_string(path), options, table%handle)
    end function

    recursive function lsbp_table_read_points(path, options, table) result(status)
        character(*), intent(in) :: path
        integer(c_int), intent(in) :: options
        type(lsbp_table), intent(out) :: table
        integer(c_int) :: status
        status = c_table_read_points(c_string(path), options, table%handle)
    end function

    !> values(column_count, row_count)
    recursive function lsbp_table_create(values, table) result(status)
        real(c_double), intent(in) :: values(:, :)
        type(lsbp_table), intent(out) :: table
        integer(c_int) :: status
        integer(c_int64_t) :: row_count
        integer(c_int64_t) :: column_count
        column_count = extent(values, 1, 2)
        row_count = extent(values, 2, 2)
        status = c_table_create(row_count, column_count, values, table%handle)
    end function

    !> column from 1
    recursive function table_set_column_name_32(table, column, name) result(status)
        type(lsbp_table), intent(in) :: table
        integer(c_int32_t), intent(in) :: column
        character(*), intent(in) :: name
        integer(c_int) :: status
        status = c_table_set_column_name(table%handle, from_zero(int(column, c_int64_t)), &
                c_string(name))
        if (status == LSBP_ERROR_ARGUMENT) call mention_origin()
    end function

    recursive function table_set_column_name_64(table, column, name) result(status)
        type(lsbp_table), intent(in) :: table
        integer(c_int64_t), intent(in) :: column
        character(*), intent(in) :: name
        integer(c_int) :: status
        status = c_table_set_column_name(table%handle, from_zero(column), c_string(name))
        if (status == LSBP_ERROR_ARGUMENT) call mention_origin()
    end function

    recursive subroutine lsbp_table_destroy(table)
        type(lsbp_table), intent(inout) :: table
        call c_table_destroy(table%handle)
    end subroutine

    recursive function lsbp_table_row_count(table) result(answer)
        type(lsbp_table), intent(in) :: table
        integer(c_int64_t) :: answer
        answer = c_table_row_count(table%handle)
    end function

    recursive function lsbp_table_column_count(table) result(answer)
        type(lsbp_table), intent(in) :: table
        integer(c_int64_t) :: answer
        answer = c_table_column_count(table%handle)
    end function

    !> column from 1
    recursive function table_column_name_32(table, column) result(answer)
        type(lsbp_table), intent(in) :: table
        integer(c_int32_t), intent(in) :: column
        character(:), allocatable :: answer
        call copy_string(c_table_column_name(table%handle, from_zero(int(column, c_int64_t))), &
                answer)
    end function

    recursive function table_column_name_64(table, column) result(answer)
        type(lsbp_table), intent(in) :: table
        integer(c_int64_t), intent(in) :: column
        character(:), allocatable :: answer
        call copy_string(c_table_column_name(table%handle, from_zero(column)), answer)
    end function

    recursive function lsbp_table_layout(table) result(answer)
        type(lsbp_table), intent(in) :: table
        character(:), allocatable :: answer
        call copy_string(c_table_layout(table%handle), answer)
    end function

    !> values(columns_of(table), unknown)
    recursive function lsbp_table_get_values(table, values) result(status)
        type(lsbp_table), intent(in) :: table
        real(c_double), intent(out) :: values(:, :)
        integer(c_int) :: status
        integer(c_int64_t) :: count
        count = size(values, kind=c_int64_t)
        status = check_shape("lsbp_table_get_values: values", values, [integer(c_int64_t) :: &
                columns_of(table), unknown])
        if (status /= LSBP_OK) return
        status = c_table_get_values(table%handle, count, values)
    end function

    recursive function lsbp_table_get_field(table, space, column, field) result(status)
        type(lsbp_table), intent(in) :: table
        type(lsbp_space), intent(in) :: space
        character(*), intent(in), optional :: column
        type(lsbp_field), intent(out) :: field
        integer(c_int) :: status
        character(kind=c_char), allocatable :: column_c(:)
        if (present(column)) allocate(column_c, source=c_string(column))
        status = c_table_get_field(table%handle, space%handle, column_c, field%handle)
        if (status == LSBP_OK) field%dim = dim_of(space)
    end function

    recursive function lsbp_table_write_csv(table, path) result(status)
        type(lsbp_table), intent(in) :: table
        character(*), intent(in) :: path
        integer(c_int) :: status
        status = c_table_write_csv(table%handle, c_string(path))
    end function

    !> values(components, node_count)
    recursive function lsbp_space_write_vtu(space, name, values, path) result(status)
        type(lsbp_space), intent(in) :: space
        character(*), intent(in) :: name
        real(c_double), contiguous, target, intent(in) :: values(..)
        character(*), intent(in) :: path
        integer(c_int) :: status
        integer(c_int) :: components
        integer(c_int64_t) :: node_count
        real(c_double), contiguous, pointer :: values_c(:)
        components = int(extent(values, 1, 2), c_int)
        node_count = extent(values, 2, 2)
        status = check_shape("lsbp_space_write_vtu: values", values, [integer(c_int64_t) :: &
                components, node_count])
        if (status /= LSBP_OK) return
        call flatten(values, values_c)
        status = c_space_write_vtu(space%handle, c_string(name), components, node_count, values_c, &
                c_string(path))
    end function

    recursive function lsbp_solution_write_vtu(solution, t, path) result(status)
        type(lsbp_solution), intent(in) :: solution
        real(c_double), intent(in) :: t
        character(*), intent(in) :: path
        integer(c_int) :: status
        status = c_solution_write_vtu(solution%handle, t, c_string(path))
    end function

    !> times(count)
    recursive function lsbp_solution_write_pvd(solution, times, path) result(status)
        type(lsbp_solution), intent(in) :: solution
        real(c_double), intent(in) :: times(:)
        character(*), intent(in) :: path
        integer(c_int) :: status
        integer(c_int64_t) :: count
        count = extent(times, 1, 1)
        status = c_solution_write_pvd(solution%handle, count, times, c_string(path))
    end function

    recursive function lsbp_file_write(bytes, path) result(status)
        character(*), intent(in) :: bytes
        character(*), intent(in) :: path
        integer(c_int) :: status
        integer(c_int64_t) :: size
        size = len(bytes, c_int64_t)
        status = c_file_write(size, bytes, c_string(path))
    end function

    recursive function lsbp_file_check_writable(path) result(status)
        character(*), intent(in) :: path
        integer(c_int) :: status
        status = c_file_check_writable(c_string(path))
    end function

    !> starts(rows + 1) from 1; indices(entry_count) from 1; values(entry_count)
    recursive function matrix_create_32(rows, columns, starts, indices, values, matrix) &
            result(status)
        integer(c_int32_t), intent(in) :: rows
        integer(c_int32_t), intent(in) :: columns
        integer(c_int32_t), intent(in) :: starts(:)
        integer(c_int32_t), intent(in) :: indices(:)
        real(c_double), intent(in) :: values(:)
        type(lsbp_matrix), intent(out) :: matrix
        integer(c_int) :: status
        integer(c_int64_t) :: entry_count
        integer(c_int64_t), allocatable :: starts_c(:)
        integer(c_int64_t), allocatable :: indices_c(:)
        entry_count = extent(indices, 1, 1)
        status = check_shape("lsbp_matrix_create: starts", starts, [integer(c_int64_t) :: rows + 1])
        if (status /= LSBP_OK) return
        allocate(starts_c(extent(starts, 1, 1)), stat=status)
        status = check_allocation("lsbp_matrix_create: starts", status)
        if (status /= LSBP_OK) return
        starts_c(:) = from_zero(int(starts, c_int64_t))
        allocate(indices_c(extent(indices, 1, 1)), stat=status)
        status = check_allocation("lsbp_matrix_create: indices", status)
        if (status /= LSBP_OK) return
        indices_c(:) = from_zero(int(indices, c_int64_t))
        status = check_shape("lsbp_matrix_create: values", values, [integer(c_int64_t) :: &
                entry_count])
        if (status /= LSBP_OK) return
        status = c_matrix_create(int(rows, c_int64_t), int(columns, c_int64_t), entry_count, &
                starts_c, indices_c, values, matrix%handle)
        if (status == LSBP_ERROR_ARGUMENT) call mention_origin()
    end function

    recursive function matrix_create_64(rows, columns, starts, indices, values, matrix) &
            result(status)
        integer(c_int64_t), intent(in) :: rows
        integer(c_int64_t), intent(in) :: columns
        integer(c_int64_t), intent(in) :: starts(:)
        integer(c_int64_t), intent(in) :: indices(:)
        real(c_double), intent(in) :: values(:)
        type(lsbp_matrix), intent(out) :: matrix
        integer(c_int) :: status
        integer(c_int64_t) :: entry_count
        integer(c_int64_t), allocatable :: starts_c(:)
        integer(c_int64_t), allocatable :: indices_c(:)
        entry_count = extent(indices, 1, 1)
        status = check_shape("lsbp_matrix_create: starts", starts, [integer(c_int64_t) :: rows + 1])
        if (status /= LSBP_OK) return
        allocate(starts_c(extent(starts, 1, 1)), stat=status)
        status = check_allocation("lsbp_matrix_create: starts", status)
        if (status /= LSBP_OK) return
        starts_c(:) = from_zero(starts)
        allocate(indices_c(extent(indices, 1, 1)), stat=status)
        status = check_allocation("lsbp_matrix_create: indices", status)
        if (status /= LSBP_OK) return
        indices_c(:) = from_zero(indices)
        status = check_shape("lsbp_matrix_create: values", values, [integer(c_int64_t) :: &
                entry_count])
        if (status /= LSBP_OK) return
        status = c_matrix_create(rows, columns, entry_count, starts_c, indices_c, values, &
                matrix%handle)
        if (status == LSBP_ERROR_ARGUMENT) call mention_origin()
    end function

    recursive subroutine lsbp_matrix_destroy(matrix)
        type(lsbp_matrix), intent(inout) :: matrix
        call c_matrix_destroy(matrix%handle)
    end subroutine

    recursive function lsbp_matrix_row_count(matrix) result(answer)
        type(lsbp_matrix), intent(in) :: matrix
        integer(c_int64_t) :: answer
        answer = c_matrix_row_count(matrix%handle)
    end function

    recursive function lsbp_matrix_column_count(matrix) result(answer)
        type(lsbp_matrix), intent(in) :: matrix
        integer(c_int64_t) :: answer
        answer = c_matrix_column_count(matrix%handle)
    end function

    recursive function lsbp_matrix_entry_count(matrix) result(answer)
        type(lsbp_matrix), intent(in) :: matrix
        integer(c_int64_t) :: answer
        answer = c_matrix_entry_count(matrix%handle)
    end function

    !> starts(rows + 1) from 1; indices(entry_count) from 1; values(entry_count)
    recursive function matrix_get_csr_32(matrix, starts, indices, values) result(status)
        type(lsbp_matrix), intent(in) :: matrix
        integer(c_int32_t), intent(out) :: starts(:)
        integer(c_int32_t), intent(out) :: indices(:)
        real(c_double), intent(out) :: values(:)
        integer(c_int) :: status
        integer(c_int64_t) :: rows
        integer(c_int64_t) :: entry_count
        integer(c_int64_t), allocatable :: starts_c(:)
        integer(c_int64_t), allocatable :: indices_c(:)
        rows = size(starts, kind=c_int64_t) - 1
        entry_count = extent(indices, 1, 1)
        status = check_shape("lsbp_matrix_get_csr: starts", starts, [integer(c_int64_t) :: rows + &
                1])
        if (status /= LSBP_OK) return
        allocate(starts_c(extent(starts, 1, 1)), stat=status)
        status = check_allocation("lsbp_matrix_get_csr: starts", status)
        if (status /= LSBP_OK) return
        allocate(indices_c(extent(indices, 1, 1)), stat=status)
        status = check_allocation("lsbp_matrix_get_csr: indices", status)
        if (status /= LSBP_OK) return
        status = check_shape("lsbp_matrix_get_csr: values", values, [integer(c_int64_t) :: &
                entry_count])
        if (status /= LSBP_OK) return
        status = c_matrix_get_csr(matrix%handle, rows, entry_count, starts_c, indices_c, values)
        if (status == LSBP_OK) status = check_range("lsbp_matrix_get_csr: starts", maxval(starts_c))
        if (status == LSBP_OK) starts = int(starts_c + 1, c_int32_t)
        if (status == LSBP_OK) status = check_range("lsbp_matrix_get_csr: indices", &
                maxval(indices_c))
        if (status == LSBP_OK) indices = int(indices_c + 1, c_int32_t)
    end function

    recursive function matrix_get_csr_64(matrix, starts, indices, values) result(status)
        type(lsbp_matrix), intent(in) :: matrix
        integer(c_int64_t), intent(out) :: starts(:)
        integer(c_int64_t), intent(out) :: indices(:)
        real(c_double), intent(out) :: values(:)
        integer(c_int) :: status
        integer(c_int64_t) :: rows
        integer(c_int64_t) :: entry_count
        integer(c_int64_t), allocatable :: starts_c(:)
        integer(c_int64_t), allocatable :: indices_c(:)
        rows = size(starts, kind=c_int64_t) - 1
        entry_count = extent(indices, 1, 1)
        status = check_shape("lsbp_matrix_get_csr: starts", starts, [integer(c_int64_t) :: rows + &
                1])
        if (status /= LSBP_OK) return
        allocate(starts_c(extent(starts, 1, 1)), stat=status)
        status = check_allocation("lsbp_matrix_get_csr: starts", status)
        if (status /= LSBP_OK) return
        allocate(indices_c(extent(indices, 1, 1)), stat=status)
        status = check_allocation("lsbp_matrix_get_csr: indices", status)
        if (status /= LSBP_OK) return
        status = check_shape("lsbp_matrix_get_csr: values", values, [integer(c_int64_t) :: &
                entry_count])
        if (status /= LSBP_OK) return
        status = c_matrix_get_csr(matrix%handle, rows, entry_count, starts_c, indices_c, values)
        if (status == LSBP_OK) starts = int(starts_c + 1, c_int64_t)
        if (status == LSBP_OK) indices = int(indices_c + 1, c_int64_t)
    end function

    !> lower(dim); upper(dim)
    recursive function lsbp_mesh_create_box(dim, lower, upper, mesh) result(status)
        integer(c_int), intent(in) :: dim
        real(c_double), intent(in), optional :: lower(:)
        real(c_double), intent(in), optional :: upper(:)
        type(lsbp_mesh), intent(out) :: mesh
        integer(c_int) :: status
        status = check_shape("lsbp_mesh_create_box: lower", lower, [integer(c_int64_t) :: dim])
        if (status /= LSBP_OK) return
        status = check_shape("lsbp_mesh_create_box: upper", upper, [integer(c_int64_t) :: dim])
        if (status /= LSBP_OK) return
        status = c_mesh_create_box(dim, lower, upper, mesh%handle)
    end function

    !> counts(dim); lower(dim); upper(dim)
    recursive function mesh_create_grid_32(counts, lower, upper, mesh) result(status)
        integer(c_int32_t), intent(in) :: counts(:)
        real(c_double), intent(in), optional :: lower(:)
        real(c_double), intent(in), optional :: upper(:)
        type(lsbp_mesh), intent(out) :: mesh
        integer(c_int) :: status
        integer(c_int) :: dim
        dim = int(extent(counts, 1, 1), c_int)
        status = check_shape("lsbp_mesh_create_grid: lower", lower, [integer(c_int64_t) :: dim])
        if (status /= LSBP_OK) return
        status = check_shape("lsbp_mesh_create_grid: upper", upper, [integer(c_int64_t) :: dim])
        if (status /= LSBP_OK) return
        status = c_mesh_create_grid(dim, int(counts, c_int64_t), lower, upper, mesh%handle)
    end function

    recursive function mesh_create_grid_64(counts, lower, upper, mesh) result(status)
        integer(c_int64_t), intent(in) :: counts(:)
        real(c_double), intent(in), optional :: lower(:)
        real(c_double), intent(in), optional :: upper(:)
        type(lsbp_mesh), intent(out) :: mesh
        integer(c_int) :: status
        integer(c_int) :: dim
        dim = int(extent(counts, 1, 1), c_int)
        status = check_shape("lsbp_mesh_create_grid: lower", lower, [integer(c_int64_t) :: dim])
        if (status /= LSBP_OK) return
        status = check_shape("lsbp_mesh_create_grid: upper", upper, [integer(c_int64_t) :: dim])
        if (status /= LSBP_OK) return
        status = c_mesh_create_grid(dim, counts, lower, upper, mesh%handle)
    end function

    !> vertices(dim, vertex_count); cells(dim + 1, cell_count) from 1
    recursive function mesh_create_32(vertices, cells, mesh) result(status)
        real(c_double), intent(in) :: vertices(:, :)
        integer(c_int32_t), intent(in) :: cells(:, :)
        type(lsbp_mesh), intent(out) :: mesh
        integer(c_int) :: status
        integer(c_int) :: dim
        integer(c_int64_t) :: vertex_count
        integer(c_int64_t) :: cell_count
        integer(c_int64_t), allocatable :: cells_c(:, :)
        dim = int(extent(vertices, 1, 2), c_int)
        vertex_count = extent(vertices, 2, 2)
        cell_count = extent(cells, 2, 2)
        status = check_shape("lsbp_mesh_create: cells", cells, [integer(c_int64_t) :: dim + 1, &
                cell_count])
        if (status /= LSBP_OK) return
        allocate(cells_c(extent(cells, 1, 2), extent(cells, 2, 2)), stat=status)
        status = check_allocation("lsbp_mesh_create: cells", status)
        if (status /= LSBP_OK) return
        cells_c(:, :) = from_zero(int(cells, c_int64_t))
        status = c_mesh_create(dim, vertex_count, vertices, cell_count, cells_c, mesh%handle)
        if (status == LSBP_ERROR_ARGUMENT) call mention_origin()
    end function

    recursive function mesh_create_64(vertices, cells, mesh) result(status)
        real(c_double), intent(in) :: vertices(:, :)
        integer(c_int64_t), intent(in) :: cells(:, :)
        type(lsbp_mesh), intent(out) :: mesh
        integer(c_int) :: status
        integer(c_int) :: dim
        integer(c_int64_t) :: vertex_count
        integer(c_int64_t) :: cell_count
        integer(c_int64_t), allocatable :: cells_c(:, :)
        dim = int(extent(vertices, 1, 2), c_int)
        vertex_count = extent(vertices, 2, 2)
        cell_count = extent(cells, 2, 2)
        status = check_shape("lsbp_mesh_create: cells", cells, [integer(c_int64_t) :: dim + 1, &
                cell_count])
        if (status /= LSBP_OK) return
        allocate(cells_c(extent(cells, 1, 2), extent(cells, 2, 2)), stat=status)
        status = check_allocation("lsbp_mesh_create: cells", status)
        if (status /= LSBP_OK) return
        cells_c(:, :) = from_zero(cells)
        status = c_mesh_create(dim, vertex_count, vertices, cell_count, cells_c, mesh%handle)
        if (status == LSBP_ERROR_ARGUMENT) call mention_origin()
    end function

    recursive function lsbp_mesh_refine(coarse, bisections, fine) result(status)
        type(lsbp_mesh), intent(in) :: coarse
        integer(c_int), intent(in) :: bisections
        type(lsbp_mesh), intent(out) :: fine
        integer(c_int) :: status
        status = c_mesh_refine(coarse%handle, bisections, fine%handle)
    end function

    !> cells(count) from 1
    recursive function mesh_refine_cells_32(coarse, cells, fine) result(status)
        type(lsbp_mesh), intent(in) :: coarse
        integer(c_int32_t), intent(in) :: cells(:)
        type(lsbp_mesh), intent(out) :: fine
        integer(c_int) :: status
        integer(c_int64_t) :: count
        integer(c_int64_t), allocatable :: cells_c(:)
        count = extent(cells, 1, 1)
        allocate(cells_c(extent(cells, 1, 1)), stat=status)
        status = check_allocation("lsbp_mesh_refine_cells: cells", status)
        if (status /= LSBP_OK) return
        cells_c(:) = from_zero(int(cells, c_int64_t))
        status = c_mesh_refine_cells(coarse%handle, count, cells_c, fine%handle)
        if (status == LSBP_ERROR_ARGUMENT) call mention_origin()
    end function

    recursive function mesh_refine_cells_64(coarse, cells, fine) result(status)
        type(lsbp_mesh), intent(in) :: coarse
        integer(c_int64_t), intent(in) :: cells(:)
        type(lsbp_mesh), intent(out) :: fine
        integer(c_int) :: status
        integer(c_int64_t) :: count
        integer(c_int64_t), allocatable :: cells_c(:)
        count = extent(cells, 1, 1)
        allocate(cells_c(extent(cells, 1, 1)), stat=status)
        status = check_allocation("lsbp_mesh_refine_cells: cells", status)
        if (status /= LSBP_OK) return
        cells_c(:) = from_zero(cells)
        status = c_mesh_refine_cells(coarse%handle, count, cells_c, fine%handle)
        if (status == LSBP_ERROR_ARGUMENT) call mention_origin()
    end function

    recursive subroutine lsbp_mesh_destroy(mesh)
        type(lsbp_mesh), intent(inout) :: mesh
        call c_mesh_destroy(mesh%handle)
    end subroutine

    recursive function lsbp_mesh_dim(mesh) result(answer)
        type(lsbp_mesh), intent(in) :: mesh
        integer(c_int) :: answer
        answer = c_mesh_dim(mesh%handle)
    end function

    recursive function lsbp_mesh_vertex_count(mesh) result(answer)
        type(lsbp_mesh), intent(in) :: mesh
        integer(c_int64_t) :: answer
        answer = c_mesh_vertex_count(mesh%handle)
    end function

    recursive function lsbp_mesh_cell_count(mesh) result(answer)
        type(lsbp_mesh), intent(in) :: mesh
        integer(c_int64_t) :: answer
        answer = c_mesh_cell_count(mesh%handle)
    end function

    recursive function lsbp_mesh_measure(mesh) result(answer)
        type(lsbp_mesh), intent(in) :: mesh
        real(c_double) :: answer
        answer = c_mesh_measure(mesh%handle)
    end function

    !> vertices(dim_of(mesh), vertex_count)
    recursive function lsbp_mesh_get_vertices(mesh, vertices) result(status)
        type(lsbp_mesh), intent(in) :: mesh
        real(c_double), intent(out) :: vertices(:, :)
        integer(c_int) :: status
        integer(c_int64_t) :: vertex_count
        vertex_count = extent(vertices, 2, 2)
        status = check_shape("lsbp_mesh_get_vertices: vertices", vertices, [integer(c_int64_t) :: &
                dim_of(mesh), vertex_count])
        if (status /= LSBP_OK) return
        status = c_mesh_get_vertices(mesh%handle, vertex_count, vertices)
    end function

    !> cells(dim_of(mesh) + 1, cell_count) from 1
    recursive function mesh_get_cells_32(mesh, cells) result(status)
        type(lsbp_mesh), intent(in) :: mesh
        integer(c_int32_t), intent(out) :: cells(:, :)
        integer(c_int) :: status
        integer(c_int64_t) :: cell_count
        integer(c_int64_t), allocatable :: cells_c(:, :)
        cell_count = extent(cells, 2, 2)
        status = check_shape("lsbp_mesh_get_cells: cells", cells, [integer(c_int64_t) :: &
                dim_of(mesh) + 1, cell_count])
        if (status /= LSBP_OK) return
        allocate(cells_c(extent(cells, 1, 2), extent(cells, 2, 2)), stat=status)
        status = check_allocation("lsbp_mesh_get_cells: cells", status)
        if (status /= LSBP_OK) return
        status = c_mesh_get_cells(mesh%handle, cell_count, cells_c)
        if (status == LSBP_OK) status = check_range("lsbp_mesh_get_cells: cells", maxval(cells_c))
        if (status == LSBP_OK) cells = int(cells_c + 1, c_int32_t)
    end function

    recursive function mesh_get_cells_64(mesh, cells) result(status)
        type(lsbp_mesh), intent(in) :: mesh
        integer(c_int64_t), intent(out) :: cells(:, :)
        integer(c_int) :: status
        integer(c_int64_t) :: cell_count
        integer(c_int64_t), allocatable :: cells_c(:, :)
        cell_count = extent(cells, 2, 2)
        status = check_shape("lsbp_mesh_get_cells: cells", cells, [integer(c_int64_t) :: &
                dim_of(mesh) + 1, cell_count])
        if (status /= LSBP_OK) return
        allocate(cells_c(extent(cells, 1, 2), extent(cells, 2, 2)), stat=status)
        status = check_allocation("lsbp_mesh_get_cells: cells", status)
        if (status /= LSBP_OK) return
        status = c_mesh_get_cells(mesh%handle, cell_count, cells_c)
        if (status == LSBP_OK) cells = int(cells_c + 1, c_int64_t)
    end function

    !> points(dim_of(mesh), count); cells(count) from 1
    recursive function mesh_locate_32(mesh, points, cells) result(status)
        type(lsbp_mesh), intent(in) :: mesh
        real(c_double), intent(in) :: points(:, :)
        integer(c_int32_t), intent(out) :: cells(:)
        integer(c_int) :: status
        integer(c_int64_t) :: count
        integer(c_int64_t), allocatable :: cells_c(:)
        count = extent(points, 2, 2)
        status = check_shape("lsbp_mesh_locate: points", points, [integer(c_int64_t) :: &
                dim_of(mesh), count])
        if (status /= LSBP_OK) return
        status = check_shape("lsbp_mesh_locate: cells", cells, [integer(c_int64_t) :: count])
        if (status /= LSBP_OK) return
        allocate(cells_c(extent(cells, 1, 1)), stat=status)
        status = check_allocation("lsbp_mesh_locate: cells", status)
        if (status /= LSBP_OK) return
        status = c_mesh_locate(mesh%handle, count, points, cells_c)
        if (status == LSBP_OK) status = check_range("lsbp_mesh_locate: cells", maxval(cells_c))
        if (status == LSBP_OK) cells = int(cells_c + 1, c_int32_t)
    end function

    recursive function mesh_locate_64(mesh, points, cells) result(status)
        type(lsbp_mesh), intent(in) :: mesh
        real(c_double), intent(in) :: points(:, :)
        integer(c_int64_t), intent(out) :: cells(:)
        integer(c_int) :: status
        integer(c_int64_t) :: count
        integer(c_int64_t), allocatable :: cells_c(:)
        count = extent(points, 2, 2)
        status = check_shape("lsbp_mesh_locate: points", points, [integer(c_int64_t) :: &
                dim_of(mesh), count])
        if (status /= LSBP_OK) return
        status = check_shape("lsbp_mesh_locate: cells", cells, [integer(c_int64_t) :: count])
        if (status /= LSBP_OK) return
        allocate(cells_c(extent(cells, 1, 1)), stat=status)
        status = check_allocation("lsbp_mesh_locate: cells", status)
        if (status /= LSBP_OK) return
        status = c_mesh_locate(mesh%handle, count, points, cells_c)
        if (status == LSBP_OK) cells = int(cells_c + 1, c_int64_t)
    end function

    !> cells(count) from 1
    recursive function mesh_tag_cells_32(mesh, tag, name, cells) result(status)
        type(lsbp_mesh), intent(in) :: mesh
        integer(c_int), intent(in) :: tag
        character(*), intent(in), optional :: name
        integer(c_int32_t), intent(in) :: cells(:)
        integer(c_int) :: status
        character(kind=c_char), allocatable :: name_c(:)
        integer(c_int64_t) :: count
        integer(c_int64_t), allocatable :: cells_c(:)
        count = extent(cells, 1, 1)
        if (present(name)) allocate(name_c, source=c_string(name))
        allocate(cells_c(extent(cells, 1, 1)), stat=status)
        status = check_allocation("lsbp_mesh_tag_cells: cells", status)
        if (status /= LSBP_OK) return
        cells_c(:) = from_zero(int(cells, c_int64_t))
        status = c_mesh_tag_cells(mesh%handle, tag, name_c, count, cells_c)
        if (status == LSBP_ERROR_ARGUMENT) call mention_origin()
    end function

    recursive function mesh_tag_cells_64(mesh, tag, name, cells) result(status)
        type(lsbp_mesh), intent(in) :: mesh
        integer(c_int), intent(in) :: tag
        character(*), intent(in), optional :: name
        integer(c_int64_t), intent(in) :: cells(:)
        integer(c_int) :: status
        character(kind=c_char), allocatable :: name_c(:)
        integer(c_int64_t) :: count
        integer(c_int64_t), allocatable :: cells_c(:)
        count = extent(cells, 1, 1)
        if (present(name)) allocate(name_c, source=c_string(name))
        allocate(cells_c(extent(cells, 1, 1)), stat=status)
        status = check_allocation("lsbp_mesh_tag_cells: cells", status)
        if (status /= LSBP_OK) return
        cells_c(:) = from_zero(cells)
        status = c_mesh_tag_cells(mesh%handle, tag, name_c, count, cells_c)
        if (status == LSBP_ERROR_ARGUMENT) call mention_origin()
    end function

    !> facets(dim_of(mesh), count) from 1
    recursive function mesh_tag_facets_32(mesh, tag, name, facets) result(status)
        type(lsbp_mesh), intent(in) :: mesh
        integer(c_int), intent(in) :: tag
        character(*), intent(in), optional :: name
        integer(c_int32_t), intent(in) :: facets(:, :)
        integer(c_int) :: status
        character(kind=c_char), allocatable :: name_c(:)
        integer(c_int64_t) :: count
        integer(c_int64_t), allocatable :: facets_c(:, :)
        count = extent(facets, 2, 2)
        if (present(name)) allocate(name_c, source=c_string(name))
        status = check_shape("lsbp_mesh_tag_facets: facets", facets, [integer(c_int64_t) :: &
                dim_of(mesh), count])
        if (status /= LSBP_OK) return
        allocate(facets_c(extent(facets, 1, 2), extent(facets, 2, 2)), stat=status)
        status = check_allocation("lsbp_mesh_tag_facets: facets", status)
        if (status /= LSBP_OK) return
        facets_c(:, :) = from_zero(int(facets, c_int64_t))
        status = c_mesh_tag_facets(mesh%handle, tag, name_c, count, facets_c)
        if (status == LSBP_ERROR_ARGUMENT) call mention_origin()
    end function

    recursive function mesh_tag_facets_64(mesh, tag, name, facets) result(status)
        type(lsbp_mesh), intent(in) :: mesh
        integer(c_int), intent(in) :: tag
        character(*), intent(in), optional :: name
        integer(c_int64_t), intent(in) :: facets(:, :)
        integer(c_int) :: status
        character(kind=c_char), allocatable :: name_c(:)
        integer(c_int64_t) :: count
        integer(c_int64_t), allocatable :: facets_c(:, :)
        count = extent(facets, 2, 2)
        if (present(name)) allocate(name_c, source=c_string(name))
        status = check_shape("lsbp_mesh_tag_facets: facets", facets, [integer(c_int64_t) :: &
                dim_of(mesh), count])
        if (status /= LSBP_OK) return
        allocate(facets_c(extent(facets, 1, 2), extent(facets, 2, 2)), stat=status)
        status = check_allocation("lsbp_mesh_tag_facets: facets", status)
        if (status /= LSBP_OK) return
        facets_c(:, :) = from_zero(facets)
        status = c_mesh_tag_facets(mesh%handle, tag, name_c, count, facets_c)
        if (status == LSBP_ERROR_ARGUMENT) call mention_origin()
    end function

    recursive function lsbp_mesh_tag_count(mesh, kind) result(answer)
        type(lsbp_mesh), intent(in) :: mesh
        integer(c_int), intent(in) :: kind
        integer(c_int64_t) :: answer
        answer = c_mesh_tag_count(mesh%handle, kind)
    end function

    !> tags(tag_count)
    recursive function lsbp_mesh_get_tags(mesh, kind, tags) result(status)
        type(lsbp_mesh), intent(in) :: mesh
        integer(c_int), intent(in) :: kind
        integer(c_int), intent(out) :: tags(:)
        integer(c_int) :: status
        integer(c_int64_t) :: tag_count
        tag_count = extent(tags, 1, 1)
        status = c_mesh_get_tags(mesh%handle, kind, tag_count, tags)
    end function

    recursive function lsbp_mesh_tag_name(mesh, kind, tag) result(answer)
        type(lsbp_mesh), intent(in) :: mesh
        integer(c_int), intent(in) :: kind
        integer(c_int), intent(in) :: tag
        character(:), allocatable :: answer
        call copy_string(c_mesh_tag_name(mesh%handle, kind, tag), answer)
    end function

    recursive function lsbp_mesh_tag_size(mesh, kind, tag) result(answer)
        type(lsbp_mesh), intent(in) :: mesh
        integer(c_int), intent(in) :: kind
        integer(c_int), intent(in) :: tag
        integer(c_int64_t) :: answer
        answer = c_mesh_tag_size(mesh%handle, kind, tag)
    end function

    recursive function lsbp_mesh_find_tag(mesh, kind, name, tag) result(status)
        type(lsbp_mesh), intent(in) :: mesh
        integer(c_int), intent(in) :: kind
        character(*), intent(in) :: name
        integer(c_int), intent(out) :: tag
        integer(c_int) :: status
        status = c_mesh_find_tag(mesh%handle, kind, c_string(name), tag)
    end function

    recursive function lsbp_problem_create(space, t0, t1, problem) result(status)
        type(lsbp_space), intent(in) :: space
        real(c_double), intent(in) :: t0
        real(c_double), intent(in) :: t1
        type(lsbp_problem), intent(out) :: problem
        integer(c_int) :: status
        status = c_problem_create(space%handle, t0, t1, problem%handle)
        if (status == LSBP_OK) problem%dim = dim_of(space)
    end function

    recursive subroutine lsbp_problem_destroy(problem)
        type(lsbp_problem), intent(inout) :: problem
        call c_problem_destroy(problem%handle)
    end subroutine

    recursive function lsbp_problem_set_final_data(problem, data) result(status)
        type(lsbp_problem), intent(in) :: problem
        type(lsbp_field), intent(in) :: data
        integer(c_int) :: status
        status = check_dim("lsbp_problem_set_final_data: data", data, dim_of(problem))
        if (status /= LSBP_OK) return
        status = c_problem_set_final_data(problem%handle, data%handle)
    end function

    recursive function lsbp_problem_set_initial_data(problem, data) result(status)
        type(lsbp_problem), intent(in) :: problem
        type(lsbp_field), intent(in) :: data
        integer(c_int) :: status
        status = check_dim("lsbp_problem_set_initial_data: data", data, dim_of(problem))
        if (status /= LSBP_OK) return
        status = c_problem_set_initial_data(problem%handle, data%handle)
    end function

    recursive function lsbp_problem_set_source(problem, source) result(status)
        type(lsbp_problem), intent(in) :: problem
        type(lsbp_field), intent(in), optional :: source
        integer(c_int) :: status
        type(c_ptr) :: source_c
        status = check_dim("lsbp_problem_set_source: source", source, dim_of(problem))
        if (status /= LSBP_OK) return
        source_c = c_null_ptr
        if (present(source)) source_c = source%handle
        status = c_problem_set_source(problem%handle, source_c)
    end function

    recursive function lsbp_problem_set_prior(problem, prior) result(status)
        type(lsbp_problem), intent(in) :: problem
        type(lsbp_field), intent(in), optional :: prior
        integer(c_int) :: status
        type(c_ptr) :: prior_c
        status = check_dim("lsbp_problem_set_prior: prior", prior, dim_of(problem))
        if (status /= LSBP_OK) return
        prior_c = c_null_ptr
        if (present(prior)) prior_c = prior%handle
        status = c_problem_set_prior(problem%handle, prior_c)
    end function

    recursive function lsbp_problem_set_diffusion(problem, diffusion) result(status)
        type(lsbp_problem), intent(in) :: problem
        type(lsbp_field), intent(in), optional :: diffusion
        integer(c_int) :: status
        type(c_ptr) :: diffusion_c
        status = check_dim("lsbp_problem_set_diffusion: diffusion", diffusion, dim_of(problem))
        if (status /= LSBP_OK) return
        diffusion_c = c_null_ptr
        if (present(diffusion)) diffusion_c = diffusion%handle
        status = c_problem_set_diffusion(problem%handle, diffusion_c)
    end function

    recursive function lsbp_problem_set_advection(problem, velocity) result(status)
        type(lsbp_problem), intent(in) :: problem
        type(lsbp_field), intent(in), optional :: velocity
        integer(c_int) :: status
        type(c_ptr) :: velocity_c
        status = check_dim("lsbp_problem_set_advection: velocity", velocity, dim_of(problem))
        if (status /= LSBP_OK) return
        velocity_c = c_null_ptr
        if (present(velocity)) velocity_c = velocity%handle
        status = c_problem_set_advection(problem%handle, velocity_c)
    end function

    recursive function lsbp_problem_set_reaction(problem, rate) result(status)
        type(lsbp_problem), intent(in) :: problem
        type(lsbp_field), intent(in), optional :: rate
        integer(c_int) :: status
        type(c_ptr) :: rate_c
        status = check_dim("lsbp_problem_set_reaction: rate", rate, dim_of(problem))
        if (status /= LSBP_OK) return
        rate_c = c_null_ptr
        if (present(rate)) rate_c = rate%handle
        status = c_problem_set_reaction(problem%handle, rate_c)
    end function

    recursive function lsbp_problem_set_capacity(problem, capacity) result(status)
        type(lsbp_problem), intent(in) :: problem
        type(lsbp_field), intent(in), optional :: capacity
        integer(c_int) :: status
        type(c_ptr) :: capacity_c
        status = check_dim("lsbp_problem_set_capacity: capacity", capacity, dim_of(problem))
        if (status /= LSBP_OK) return
        capacity_c = c_null_ptr
        if (present(capacity)) capacity_c = capacity%handle
        status = c_problem_set_capacity(problem%handle, capacity_c)
    end function

    recursive function lsbp_problem_set_dirichlet(problem, tag, value) result(status)
        type(lsbp_problem), intent(in) :: problem
        integer(c_int), intent(in) :: tag
        type(lsbp_field), intent(in), optional :: value
        integer(c_int) :: status
        type(c_ptr) :: value_c
        status = check_dim("lsbp_problem_set_dirichlet: value", value, dim_of(problem))
        if (status /= LSBP_OK) return
        value_c = c_null_ptr
        if (present(value)) value_c = value%handle
        status = c_problem_set_dirichlet(problem%handle, tag, value_c)
    end function

    recursive function lsbp_problem_set_neumann(problem, tag, inflow) result(status)
        type(lsbp_problem), intent(in) :: problem
        integer(c_int), intent(in) :: tag
        type(lsbp_field), intent(in), optional :: inflow
        integer(c_int) :: status
        type(c_ptr) :: inflow_c
        status = check_dim("lsbp_problem_set_neumann: inflow", inflow, dim_of(problem))
        if (status /= LSBP_OK) return
        inflow_c = c_null_ptr
        if (present(inflow)) inflow_c = inflow%handle
        status = c_problem_set_neumann(problem%handle, tag, inflow_c)
    end function

    recursive function lsbp_problem_set_robin(problem, tag, transfer, ambient) result(status)
        type(lsbp_problem), intent(in) :: problem
        integer(c_int), intent(in) :: tag
        type(lsbp_field), intent(in), optional :: transfer
        type(lsbp_field), intent(in), optional :: ambient
        integer(c_int) :: status
        type(c_ptr) :: transfer_c
        type(c_ptr) :: ambient_c
        status = check_dim("lsbp_problem_set_robin: transfer", transfer, dim_of(problem))
        if (status /= LSBP_OK) return
        transfer_c = c_null_ptr
        if (present(transfer)) transfer_c = transfer%handle
        status = check_dim("lsbp_problem_set_robin: ambient", ambient, dim_of(problem))
        if (status /= LSBP_OK) return
        ambient_c = c_null_ptr
        if (present(ambient)) ambient_c = ambient%handle
        status = c_problem_set_robin(problem%handle, tag, transfer_c, ambient_c)
    end function

    recursive function lsbp_problem_create_algebraic(mass, t0, t1, problem) result(status)
        type(lsbp_matrix), intent(in) :: mass
        real(c_double), intent(in) :: t0
        real(c_double), intent(in) :: t1
        type(lsbp_problem), intent(out) :: problem
        integer(c_int) :: status
        status = c_problem_create_algebraic(mass%handle, t0, t1, problem%handle)
    end function

    recursive function lsbp_problem_add_operator(problem, matrix, factor) result(status)
        type(lsbp_problem), intent(in) :: problem
        type(lsbp_matrix), intent(in) :: matrix
        type(lsbp_field), intent(in), optional :: factor
        integer(c_int) :: status
        type(c_ptr) :: factor_c
        status = check_dim("lsbp_problem_add_operator: factor", factor, dim_of(problem))
        if (status /= LSBP_OK) return
        factor_c = c_null_ptr
        if (present(factor)) factor_c = factor%handle
        status = c_problem_add_operator(problem%handle, matrix%handle, factor_c)
    end function

    !> load(node_count)
    recursive function lsbp_problem_add_load(problem, load, factor) result(status)
        type(lsbp_problem), intent(in) :: problem
        real(c_double), intent(in) :: load(:)
        type(lsbp_field), intent(in), optional :: factor
        integer(c_int) :: status
        integer(c_int64_t) :: node_count
        type(c_ptr) :: factor_c
        node_count = extent(load, 1, 1)
        status = check_dim("lsbp_problem_add_load: factor", factor, dim_of(problem))
        if (status /= LSBP_OK) return
        factor_c = c_null_ptr
        if (present(factor)) factor_c = factor%handle
        status = c_problem_add_load(problem%handle, node_count, load, factor_c)
    end function

    recursive function lsbp_problem_set_norm_matrix(problem, norm) result(status)
        type(lsbp_problem), intent(in) :: problem
        type(lsbp_matrix), intent(in), optional :: norm
        integer(c_int) :: status
        type(c_ptr) :: norm_c
        norm_c = c_null_ptr
        if (present(norm)) norm_c = norm%handle
        status = c_problem_set_norm_matrix(problem%handle, norm_c)
    end function

    !> values(node_count)
    recursive function lsbp_problem_set_final_values(problem, values) result(status)
        type(lsbp_problem), intent(in) :: problem
        real(c_double), intent(in) :: values(:)
        integer(c_int) :: status
        integer(c_int64_t) :: node_count
        node_count = extent(values, 1, 1)
        status = c_problem_set_final_values(problem%handle, node_count, values)
    end function

    !> values(node_count)
    recursive function lsbp_problem_set_initial_values(problem, values) result(status)
        type(lsbp_problem), intent(in) :: problem
        real(c_double), intent(in) :: values(:)
        integer(c_int) :: status
        integer(c_int64_t) :: node_count
        node_count = extent(values, 1, 1)
        status = c_problem_set_initial_values(problem%handle, node_count, values)
    end function

    !> values(node_count)
    recursive function lsbp_problem_set_prior_values(problem, values) result(status)
        type(lsbp_problem), intent(in) :: problem
        real(c_double), intent(in) :: values(:)
        integer(c_int) :: status
        integer(c_int64_t) :: node_count
        node_count = extent(values, 1, 1)
        status = c_problem_set_prior_values(problem%handle, node_count, values)
    end function

    recursive subroutine lsbp_solution_destroy(solution)
        type(lsbp_solution), intent(inout) :: solution
        call c_solution_destroy(solution%handle)
    end subroutine

    !> values(node_count)
    recursive function lsbp_solution_get_values(solution, t, values) result(status)
        type(lsbp_solution), intent(in) :: solution
        real(c_double), intent(in) :: t
        real(c_double), intent(out) :: values(:)
        integer(c_int) :: status
        integer(c_int64_t) :: node_count
        node_count = extent(values, 1, 1)
        status = c_solution_get_values(solution%handle, t, node_count, values)
    end function

    !> points(dim_of(solution), count); values(count)
    recursive function lsbp_solution_evaluate(solution, t, points, values) result(status)
        type(lsbp_solution), intent(in) :: solution
        real(c_double), intent(in) :: t
        real(c_double), intent(in) :: points(:, :)
        real(c_double), intent(out) :: values(:)
        integer(c_int) :: status
        integer(c_int64_t) :: count
        count = extent(points, 2, 2)
        status = check_shape("lsbp_solution_evaluate: points", points, [integer(c_int64_t) :: &
                dim_of(solution), count])
        if (status /= LSBP_OK) return
        status = check_shape("lsbp_solution_evaluate: values", values, [integer(c_int64_t) :: &
                count])
        if (status /= LSBP_OK) return
        status = c_solution_evaluate(solution%handle, t, count, points, values)
    end function

    recursive function lsbp_solution_get_space(solution, space) result(status)
        type(lsbp_solution), intent(in) :: solution
        type(lsbp_space), intent(out) :: space
        integer(c_int) :: status
        status = c_solution_get_space(solution%handle, space%handle)
    end function

    recursive function lsbp_solution_get_time(solution, time) result(status)
        type(lsbp_solution), intent(in) :: solution
        type(lsbp_time), intent(out) :: time
        integer(c_int) :: status
        status = c_solution_get_time(solution%handle, time%handle)
    end function

    recursive function lsbp_solution_epsilon(solution) result(answer)
        type(lsbp_solution), intent(in) :: solution
        real(c_double) :: answer
        answer = c_solution_epsilon(solution%handle)
    end function

    recursive function lsbp_solution_iterations(solution) result(answer)
        type(lsbp_solution), intent(in) :: solution
        integer(c_int64_t) :: answer
        answer = c_solution_iterations(solution%handle)
    end function

    recursive function lsbp_solution_unknowns(solution) result(answer)
        type(lsbp_solution), intent(in) :: solution
        integer(c_int64_t) :: answer
        answer = c_solution_unknowns(solution%handle)
    end function

    recursive function lsbp_solution_method(solution) result(answer)
        type(lsbp_solution), intent(in) :: solution
        integer(c_int) :: answer
        answer = c_solution_method(solution%handle)
    end function

    recursive function lsbp_solution_inner(solution) result(answer)
        type(lsbp_solution), intent(in) :: solution
        integer(c_int) :: answer
        answer = c_solution_inner(solution%handle)
    end function

    recursive function lsbp_solution_precond_kind(solution) result(answer)
        type(lsbp_solution), intent(in) :: solution
        integer(c_int) :: answer
        answer = c_solution_precond_kind(solution%handle)
    end function

    recursive function lsbp_solution_seconds(solution, phase) result(answer)
        type(lsbp_solution), intent(in) :: solution
        integer(c_int), intent(in) :: phase
        real(c_double) :: answer
        answer = c_solution_seconds(solution%handle, phase)
    end function

    recursive function lsbp_solution_residual(solution) result(answer)
        type(lsbp_solution), intent(in) :: solution
        real(c_double) :: answer
        answer = c_solution_residual(solution%handle)
    end function

    recursive function lsbp_solution_misfit(solution) result(answer)
        type(lsbp_solution), intent(in) :: solution
        real(c_double) :: answer
        answer = c_solution_misfit(solution%handle)
    end function

    recursive function lsbp_solution_departure(solution) result(answer)
        type(lsbp_solution), intent(in) :: solution
        real(c_double) :: answer
        answer = c_solution_departure(solution%handle)
    end function

    recursive function lsbp_solution_history_count(solution) result(answer)
        type(lsbp_solution), intent(in) :: solution
        integer(c_int64_t) :: answer
        answer = c_solution_history_count(solution%handle)
    end function

    !> history(count)
    recursive function lsbp_solution_get_history(solution, history) result(status)
        type(lsbp_solution), intent(in) :: solution
        real(c_double), intent(out) :: history(:)
        integer(c_int) :: status
        integer(c_int64_t) :: count
        count = extent(history, 1, 1)
        status = c_solution_get_history(solution%handle, count, history)
    end function

    recursive function lsbp_solution_condition(solution) result(answer)
        type(lsbp_solution), intent(in) :: solution
        real(c_double) :: answer
        answer = c_solution_condition(solution%handle)
    end function

    recursive function lsbp_solution_energy_error(solution) result(answer)
        type(lsbp_solution), intent(in) :: solution
        real(c_double) :: answer
        answer = c_solution_energy_error(solution%handle)
    end function

    recursive function lsbp_solution_noise(solution) result(answer)
        type(lsbp_solution), intent(in) :: solution
        real(c_double) :: answer
        answer = c_solution_noise(solution%handle)
    end function

    recursive function lsbp_solution_get_resolution(solution, t, length) result(status)
        type(lsbp_solution), intent(in) :: solution
        real(c_double), intent(in) :: t
        real(c_double), intent(out) :: length
        integer(c_int) :: status
        status = c_solution_get_resolution(solution%handle, t, length)
    end function

    recursive function lsbp_solution_warnings(solution) result(answer)
        type(lsbp_solution), intent(in) :: solution
        integer(c_int) :: answer
        answer = c_solution_warnings(solution%handle)
    end function

    recursive function lsbp_solution_warning_text(solution, warning) result(answer)
        type(lsbp_solution), intent(in) :: solution
        integer(c_int), intent(in) :: warning
        character(:), allocatable :: answer
        call copy_string(c_solution_warning_text(solution%handle, warning), answer)
    end function

    recursive function lsbp_solution_estimate_error_at(solution, t, estimate) result(status)
        type(lsbp_solution), intent(in) :: solution
        real(c_double), intent(in) :: t
        real(c_double), intent(out) :: estimate
        integer(c_int) :: status
        status = c_solution_estimate_error_at(solution%handle, t, estimate)
    end function

    recursive function lsbp_solution_estimate_error_sobolev(solution, beta, estimate) result(status)
        type(lsbp_solution), intent(in) :: solution
        real(c_double), intent(in) :: beta
        real(c_double), intent(out) :: estimate
        integer(c_int) :: status
        status = c_solution_estimate_error_sobolev(solution%handle, beta, estimate)
    end function

    recursive function lsbp_solution_error_at(solution, exact, t, error) result(status)
        type(lsbp_solution), intent(in) :: solution
        type(lsbp_field), intent(in), optional :: exact
        real(c_double), intent(in) :: t
        real(c_double), intent(out) :: error
        integer(c_int) :: status
        type(c_ptr) :: exact_c
        status = check_dim("lsbp_solution_error_at: exact", exact, dim_of(solution))
        if (status /= LSBP_OK) return
        exact_c = c_null_ptr
        if (present(exact)) exact_c = exact%handle
        status = c_solution_error_at(solution%handle, exact_c, t, error)
    end function

    recursive function lsbp_solution_error_l2(solution, exact, error) result(status)
        type(lsbp_solution), intent(in) :: solution
        type(lsbp_field), intent(in), optional :: exact
        real(c_double), intent(out) :: error
        integer(c_int) :: status
        type(c_ptr) :: exact_c
        status = check_dim("lsbp_solution_error_l2: exact", exact, dim_of(solution))
        if (status /= LSBP_OK) return
        exact_c = c_null_ptr
        if (present(exact)) exact_c = exact%handle
        status = c_solution_error_l2(solution%handle, exact_c, error)
    end function

    recursive function lsbp_solution_error_h1(solution, gradient, error) result(status)
        type(lsbp_solution), intent(in) :: solution
        type(lsbp_field), intent(in), optional :: gradient
        real(c_double), intent(out) :: error
        integer(c_int) :: status
        type(c_ptr) :: gradient_c
        status = check_dim("lsbp_solution_error_h1: gradient", gradient, dim_of(solution))
        if (status /= LSBP_OK) return
        gradient_c = c_null_ptr
        if (present(gradient)) gradient_c = gradient%handle
        status = c_solution_error_h1(solution%handle, gradient_c, error)
    end function

    recursive function lsbp_solution_error_sobolev_bound(solution, exact, gradient, beta, bound) &
            result(status)
        type(lsbp_solution), intent(in) :: solution
        type(lsbp_field), intent(in), optional :: exact
        type(lsbp_field), intent(in), optional :: gradient
        real(c_double), intent(in) :: beta
        real(c_double), intent(out) :: bound
        integer(c_int) :: status
        type(c_ptr) :: exact_c
        type(c_ptr) :: gradient_c
        status = check_dim("lsbp_solution_error_sobolev_bound: exact", exact, dim_of(solution))
        if (status /= LSBP_OK) return
        exact_c = c_null_ptr
        if (present(exact)) exact_c = exact%handle
        status = check_dim("lsbp_solution_error_sobolev_bound: gradient", gradient, &
                dim_of(solution))
        if (status /= LSBP_OK) return
        gradient_c = c_null_ptr
        if (present(gradient)) gradient_c = gradient%handle
        status = c_solution_error_sobolev_bound(solution%handle, exact_c, gradient_c, beta, bound)
    end function

    recursive function lsbp_solver_create(problem, solver) result(status)
        type(lsbp_problem), intent(in) :: problem
        type(lsbp_solver), intent(out) :: solver
        integer(c_int) :: status
        status = c_solver_create(problem%handle, solver%handle)
    end function

    recursive subroutine lsbp_solver_destroy(solver)
        type(lsbp_solver), intent(inout) :: solver
        call c_solver_destroy(solver%handle)
    end subroutine

    recursive function lsbp_solver_set_time(solver, time) result(status)
        type(lsbp_solver), intent(in) :: solver
        type(lsbp_time), intent(in), optional :: time
        integer(c_int) :: status
        type(c_ptr) :: time_c
        time_c = c_null_ptr
        if (present(time)) time_c = time%handle
        status = c_solver_set_time(solver%handle, time_c)
    end function

    recursive function lsbp_solver_set_epsilon(solver, epsilon) result(status)
        type(lsbp_solver), intent(in) :: solver
        real(c_double), intent(in) :: epsilon
        integer(c_int) :: status
        status = c_solver_set_epsilon(solver%handle, epsilon)
    end function

    recursive function lsbp_solver_unset_epsilon(solver) result(status)
        type(lsbp_solver), intent(in) :: solver
        integer(c_int) :: status
        status = c_solver_unset_epsilon(solver%handle)
    end function

    recursive function lsbp_solver_set_data_error(solver, rms) result(status)
        type(lsbp_solver), intent(in) :: solver
        real(c_double), intent(in) :: rms
        integer(c_int) :: status
        status = c_solver_set_data_error(solver%handle, rms)
    end function

    recursive function lsbp_solver_set_test_increment(solver, increment) result(status)
        type(lsbp_solver), intent(in) :: solver
        integer(c_int), intent(in) :: increment
        integer(c_int) :: status
        status = c_solver_set_test_increment(solver%handle, increment)
    end function

    recursive function lsbp_solver_set_method(solver, method) result(status)
        type(lsbp_solver), intent(in) :: solver
        integer(c_int), intent(in) :: method
        integer(c_int) :: status
        status = c_solver_set_method(solver%handle, method)
    end function

    recursive function lsbp_solver_set_inner(solver, inner) result(status)
        type(lsbp_solver), intent(in) :: solver
        integer(c_int), intent(in) :: inner
        integer(c_int) :: status
        status = c_solver_set_inner(solver%handle, inner)
    end function

    recursive function lsbp_solver_set_precond_kind(solver, kind) result(status)
        type(lsbp_solver), intent(in) :: solver
        integer(c_int), intent(in) :: kind
        integer(c_int) :: status
        status = c_solver_set_precond_kind(solver%handle, kind)
    end function

    recursive function lsbp_solver_set_tolerance(solver, tolerance) result(status)
        type(lsbp_solver), intent(in) :: solver
        real(c_double), intent(in) :: tolerance
        integer(c_int) :: status
        status = c_solver_set_tolerance(solver%handle, tolerance)
    end function

    recursive function lsbp_solver_unset_tolerance(solver) result(status)
        type(lsbp_solver), intent(in) :: solver
        integer(c_int) :: status
        status = c_solver_unset_tolerance(solver%handle)
    end function

    recursive function solver_set_max_iterations_32(solver, limit) result(status)
        type(lsbp_solver), intent(in) :: solver
        integer(c_int32_t), intent(in) :: limit
        integer(c_int) :: status
        status = c_solver_set_max_iterations(solver%handle, int(limit, c_int64_t))
    end function

    recursive function solver_set_max_iterations_64(solver, limit) result(status)
        type(lsbp_solver), intent(in) :: solver
        integer(c_int64_t), intent(in) :: limit
        integer(c_int) :: status
        status = c_solver_set_max_iterations(solver%handle, limit)
    end function

    recursive function lsbp_solver_set_threads(solver, threads) result(status)
        type(lsbp_solver), intent(in) :: solver
        integer(c_int), intent(in) :: threads
        integer(c_int) :: status
        status = c_solver_set_threads(solver%handle, threads)
    end function

    recursive function lsbp_solver_set_sampling(solver, share) result(status)
        type(lsbp_solver), intent(in) :: solver
        real(c_double), intent(in) :: share
        integer(c_int) :: status
        status = c_solver_set_sampling(solver%handle, share)
    end function

    recursive function lsbp_solver_solve(solver, solution) result(status)
        type(lsbp_solver), intent(in) :: solver
        type(lsbp_solution), intent(out) :: solution
        integer(c_int) :: status
        status = c_solver_solve(solver%handle, solution%handle)
    end function

    recursive function lsbp_solver_solve_forward(solver, solution) result(status)
        type(lsbp_solver), intent(in) :: solver
        type(lsbp_solution), intent(out) :: solution
        integer(c_int) :: status
        status = c_solver_solve_forward(solver%handle, solution%handle)
    end function

    !> epsilons(count); residuals(count); departures(count); criteria(count)
    recursive function lsbp_solver_sweep(solver, epsilons, residuals, departures, criteria) &
            result(status)
        type(lsbp_solver), intent(in) :: solver
        real(c_double), intent(in) :: epsilons(:)
        real(c_double), intent(out), optional :: residuals(:)
        real(c_double), intent(out), optional :: departures(:)
        real(c_double), intent(out), optional :: criteria(:)
        integer(c_int) :: status
        integer(c_int64_t) :: count
        count = extent(epsilons, 1, 1)
        status = check_shape("lsbp_solver_sweep: residuals", residuals, [integer(c_int64_t) :: &
                count])
        if (status /= LSBP_OK) return
        status = check_shape("lsbp_solver_sweep: departures", departures, [integer(c_int64_t) :: &
                count])
        if (status /= LSBP_OK) return
        status = check_shape("lsbp_solver_sweep: criteria", criteria, [integer(c_int64_t) :: count])
        if (status /= LSBP_OK) return
        status = c_solver_sweep(solver%handle, count, epsilons, residuals, departures, criteria)
    end function

    recursive function lsbp_solver_inf_sup(solver, eigenvalue) result(status)
        type(lsbp_solver), intent(in) :: solver
        real(c_double), intent(out) :: eigenvalue
        integer(c_int) :: status
        status = c_solver_inf_sup(solver%handle, eigenvalue)
    end function

    recursive function lsbp_space_create(mesh, degree, space) result(status)
        type(lsbp_mesh), intent(in) :: mesh
        integer(c_int), intent(in) :: degree
        type(lsbp_space), intent(out) :: space
        integer(c_int) :: status
        status = c_space_create(mesh%handle, degree, space%handle)
    end function

    recursive subroutine lsbp_space_destroy(space)
        type(lsbp_space), intent(inout) :: space
        call c_space_destroy(space%handle)
    end subroutine

    recursive function lsbp_space_degree(space) result(answer)
        type(lsbp_space), intent(in) :: space
        integer(c_int) :: answer
        answer = c_space_degree(space%handle)
    end function

    recursive function lsbp_space_node_count(space) result(answer)
        type(lsbp_space), intent(in) :: space
        integer(c_int64_t) :: answer
        answer = c_space_node_count(space%handle)
    end function

    !> points(dim_of(space), node_count)
    recursive function lsbp_space_get_nodes(space, points) result(status)
        type(lsbp_space), intent(in) :: space
        real(c_double), intent(out) :: points(:, :)
        integer(c_int) :: status
        integer(c_int64_t) :: node_count
        node_count = extent(points, 2, 2)
        status = check_shape("lsbp_space_get_nodes: points", points, [integer(c_int64_t) :: &
                dim_of(space), node_count])
        if (status /= LSBP_OK) return
        status = c_space_get_nodes(space%handle, node_count, points)
    end function

    recursive function lsbp_space_get_mesh(space, mesh) result(status)
        type(lsbp_space), intent(in) :: space
        type(lsbp_mesh), intent(out) :: mesh
        integer(c_int) :: status
        status = c_space_get_mesh(space%handle, mesh%handle)
    end function

    recursive function lsbp_system_create(solver, system) result(status)
        type(lsbp_solver), intent(in) :: solver
        type(lsbp_system), intent(out) :: system
        integer(c_int) :: status
        status = c_system_create(solver%handle, system%handle)
    end function

    recursive subroutine lsbp_system_destroy(system)
        type(lsbp_system), intent(inout) :: system
        call c_system_destroy(system%handle)
    end subroutine

    recursive function lsbp_system_trial_count(system) result(answer)
        type(lsbp_system), intent(in) :: system
        integer(c_int64_t) :: answer
        answer = c_system_trial_count(system%handle)
    end function

    recursive function lsbp_system_test_count(system) result(answer)
        type(lsbp_system), intent(in) :: system
        integer(c_int64_t) :: answer
        answer = c_system_test_count(system%handle)
    end function

    recursive function lsbp_system_spatial_count(system) result(answer)
        type(lsbp_system), intent(in) :: system
        integer(c_int64_t) :: answer
        answer = c_system_spatial_count(system%handle)
    end function

    !> nodes(spatial_count) from 1
    recursive function system_get_nodes_32(system, nodes) result(status)
        type(lsbp_system), intent(in) :: system
        integer(c_int32_t), intent(out) :: nodes(:)
        integer(c_int) :: status
        integer(c_int64_t) :: spatial_count
        integer(c_int64_t), allocatable :: nodes_c(:)
        spatial_count = extent(nodes, 1, 1)
        allocate(nodes_c(extent(nodes, 1, 1)), stat=status)
        status = check_allocation("lsbp_system_get_nodes: nodes", status)
        if (status /= LSBP_OK) return
        status = c_system_get_nodes(system%handle, spatial_count, nodes_c)
        if (status == LSBP_OK) status = check_range("lsbp_system_get_nodes: nodes", maxval(nodes_c))
        if (status == LSBP_OK) nodes = int(nodes_c + 1, c_int32_t)
    end function

    recursive function system_get_nodes_64(system, nodes) result(status)
        type(lsbp_system), intent(in) :: system
        integer(c_int64_t), intent(out) :: nodes(:)
        integer(c_int) :: status
        integer(c_int64_t) :: spatial_count
        integer(c_int64_t), allocatable :: nodes_c(:)
        spatial_count = extent(nodes, 1, 1)
        allocate(nodes_c(extent(nodes, 1, 1)), stat=status)
        status = check_allocation("lsbp_system_get_nodes: nodes", status)
        if (status /= LSBP_OK) return
        status = c_system_get_nodes(system%handle, spatial_count, nodes_c)
        if (status == LSBP_OK) nodes = int(nodes_c + 1, c_int64_t)
    end function

    !> rhs(trial_count)
    recursive function lsbp_system_get_rhs(system, rhs) result(status)
        type(lsbp_system), intent(in) :: system
        real(c_double), intent(out) :: rhs(:)
        integer(c_int) :: status
        integer(c_int64_t) :: trial_count
        trial_count = extent(rhs, 1, 1)
        status = c_system_get_rhs(system%handle, trial_count, rhs)
    end function

    recursive function lsbp_system_get_operator(system, kind, op) result(status)
        type(lsbp_system), intent(in) :: system
        integer(c_int), intent(in) :: kind
        type(lsbp_operator), intent(out) :: op
        integer(c_int) :: status
        status = c_system_get_operator(system%handle, kind, op%handle)
    end function

    recursive function lsbp_system_get_trial_precond(system, kind, precond) result(status)
        type(lsbp_system), intent(in) :: system
        integer(c_int), intent(in) :: kind
        type(lsbp_precond), intent(out) :: precond
        integer(c_int) :: status
        status = c_system_get_trial_precond(system%handle, kind, precond%handle)
    end function

    recursive function lsbp_system_get_test_precond(system, precond) result(status)
        type(lsbp_system), intent(in) :: system
        type(lsbp_precond), intent(out) :: precond
        integer(c_int) :: status
        status = c_system_get_test_precond(system%handle, precond%handle)
    end function

    recursive function lsbp_system_term_count(system) result(answer)
        type(lsbp_system), intent(in) :: system
        integer(c_int64_t) :: answer
        answer = c_system_term_count(system%handle)
    end function

    !> term from 1
    recursive function system_get_term_32(system, term, temporal, spatial) result(status)
        type(lsbp_system), intent(in) :: system
        integer(c_int32_t), intent(in) :: term
        type(lsbp_matrix), intent(out) :: temporal
        type(lsbp_matrix), intent(out) :: spatial
        integer(c_int) :: status
        status = c_system_get_term(system%handle, from_zero(int(term, c_int64_t)), &
                temporal%handle, spatial%handle)
        if (status == LSBP_ERROR_ARGUMENT) call mention_origin()
    end function

    recursive function system_get_term_64(system, term, temporal, spatial) result(status)
        type(lsbp_system), intent(in) :: system
        integer(c_int64_t), intent(in) :: term
        type(lsbp_matrix), intent(out) :: temporal
        type(lsbp_matrix), intent(out) :: spatial
        integer(c_int) :: status
        status = c_system_get_term(system%handle, from_zero(term), temporal%handle, spatial%handle)
        if (status == LSBP_ERROR_ARGUMENT) call mention_origin()
    end function

    recursive function lsbp_system_get_mass_matrix(system, mass) result(status)
        type(lsbp_system), intent(in) :: system
        type(lsbp_matrix), intent(out) :: mass
        integer(c_int) :: status
        status = c_system_get_mass_matrix(system%handle, mass%handle)
    end function

    recursive function lsbp_system_get_norm_matrix(system, norm) result(status)
        type(lsbp_system), intent(in) :: system
        type(lsbp_matrix), intent(out) :: norm
        integer(c_int) :: status
        status = c_system_get_norm_matrix(system%handle, norm%handle)
    end function

    !> w(trial_count)
    recursive function lsbp_system_make_solution(system, w, solution) result(status)
        type(lsbp_system), intent(in) :: system
        real(c_double), intent(in) :: w(:)
        type(lsbp_solution), intent(out) :: solution
        integer(c_int) :: status
        integer(c_int64_t) :: trial_count
        trial_count = extent(w, 1, 1)
        status = c_system_make_solution(system%handle, trial_count, w, solution%handle)
    end function

    recursive subroutine lsbp_operator_destroy(op)
        type(lsbp_operator), intent(inout) :: op
        call c_operator_destroy(op%handle)
    end subroutine

    !> in(in_count); out(out_count)
    recursive function lsbp_operator_apply(op, in, out) result(status)
        type(lsbp_operator), intent(in) :: op
        real(c_double), intent(in) :: in(:)
        real(c_double), intent(out) :: out(:)
        integer(c_int) :: status
        integer(c_int64_t) :: in_count
        integer(c_int64_t) :: out_count
        in_count = extent(in, 1, 1)
        out_count = extent(out, 1, 1)
        status = c_operator_apply(op%handle, in_count, in, out_count, out)
    end function

    recursive subroutine lsbp_precond_destroy(precond)
        type(lsbp_precond), intent(inout) :: precond
        call c_precond_destroy(precond%handle)
    end subroutine

    !> in(count); out(count)
    recursive function lsbp_precond_apply(precond, in, out) result(status)
        type(lsbp_precond), intent(in) :: precond
        real(c_double), intent(in) :: in(:)
        real(c_double), intent(out) :: out(:)
        integer(c_int) :: status
        integer(c_int64_t) :: count
        count = extent(in, 1, 1)
        status = check_shape("lsbp_precond_apply: out", out, [integer(c_int64_t) :: count])
        if (status /= LSBP_OK) return
        status = c_precond_apply(precond%handle, count, in, out)
    end function

    recursive function lsbp_solver_set_precond(solver, precond) result(status)
        type(lsbp_solver), intent(in) :: solver
        type(lsbp_precond), intent(in), optional :: precond
        integer(c_int) :: status
        type(c_ptr) :: precond_c
        precond_c = c_null_ptr
        if (present(precond)) precond_c = precond%handle
        status = c_solver_set_precond(solver%handle, precond_c)
    end function

    !> knots(knot_count)
    recursive function lsbp_time_create(knots, degree, time) result(status)
        real(c_double), intent(in) :: knots(:)
        integer(c_int), intent(in) :: degree
        type(lsbp_time), intent(out) :: time
        integer(c_int) :: status
        integer(c_int64_t) :: knot_count
        knot_count = extent(knots, 1, 1)
        status = c_time_create(knot_count, knots, degree, time%handle)
    end function

    recursive function time_create_uniform_32(t0, t1, intervals, degree, time) result(status)
        real(c_double), intent(in) :: t0
        real(c_double), intent(in) :: t1
        integer(c_int32_t), intent(in) :: intervals
        integer(c_int), intent(in) :: degree
        type(lsbp_time), intent(out) :: time
        integer(c_int) :: status
        status = c_time_create_uniform(t0, t1, int(intervals, c_int64_t), degree, time%handle)
    end function

    recursive function time_create_uniform_64(t0, t1, intervals, degree, time) result(status)
        real(c_double), intent(in) :: t0
        real(c_double), intent(in) :: t1
        integer(c_int64_t), intent(in) :: intervals
        integer(c_int), intent(in) :: degree
        type(lsbp_time), intent(out) :: time
        integer(c_int) :: status
        status = c_time_create_uniform(t0, t1, intervals, degree, time%handle)
    end function

    recursive subroutine lsbp_time_destroy(time)
        type(lsbp_time), intent(inout) :: time
        call c_time_destroy(time%handle)
    end subroutine

    recursive function lsbp_time_degree(time) result(answer)
        type(lsbp_time), intent(in) :: time
        integer(c_int) :: answer
        answer = c_time_degree(time%handle)
    end function

    recursive function lsbp_time_knot_count(time) result(answer)
        type(lsbp_time), intent(in) :: time
        integer(c_int64_t) :: answer
        answer = c_time_knot_count(time%handle)
    end function

    !> knots(knot_count)
    recursive function lsbp_time_get_knots(time, knots) result(status)
        type(lsbp_time), intent(in) :: time
        real(c_double), intent(out) :: knots(:)
        integer(c_int) :: status
        integer(c_int64_t) :: knot_count
        knot_count = extent(knots, 1, 1)
        status = c_time_get_knots(time%handle, knot_count, knots)
    end function

    recursive function lsbp_time_node_count(time) result(answer)
        type(lsbp_time), intent(in) :: time
        integer(c_int64_t) :: answer
        answer = c_time_node_count(time%handle)
    end function

    !> times(node_count)
    recursive function lsbp_time_get_nodes(time, times) result(status)
        type(lsbp_time), intent(in) :: time
        real(c_double), intent(out) :: times(:)
        integer(c_int) :: status
        integer(c_int64_t) :: node_count
        node_count = extent(times, 1, 1)
        status = c_time_get_nodes(time%handle, node_count, times)
    end function

    !> `dim` is the number of rows of the points that `function` takes.
    recursive function lsbp_field_create_function(dim, components, varies, function, field, &
            context) result(status)
        integer(c_int), intent(in) :: dim, components, varies
        procedure(lsbp_function) :: function
        type(lsbp_field), intent(out) :: field
        class(*), intent(in), optional :: context
        integer(c_int) :: status
        type(closure), pointer :: c
        if (dim < 1 .or. dim > 3) then
            status = refuse(LSBP_ERROR_ARGUMENT, "lsbp_field_create_function: dim must be 1, 2 " &
                    // "or 3, but is ", [integer(c_int64_t) :: dim])
            return
        end if
        status = enclose(context, c)
        if (status /= LSBP_OK) return
        c%function => function
        c%dim = dim
        c%components = components
        status = c_field_create_function(components, varies, run_function, c_loc(c), release, &
                field%handle)
        if (status /= LSBP_OK) deallocate(c)
        if (iand(varies, LSBP_VARIES_IN_SPACE) /= 0) field%dim = dim
    end function

    recursive function lsbp_solver_set_monitor(solver, monitor, context) result(status)
        type(lsbp_solver), intent(in) :: solver
        procedure(lsbp_monitor), optional :: monitor
        class(*), intent(in), optional :: context
        integer(c_int) :: status
        type(closure), pointer :: c
        if (.not. present(monitor)) then
            status = c_solver_set_monitor(solver%handle, context=c_null_ptr)
            return
        end if
        status = enclose(context, c)
        if (status /= LSBP_OK) return
        c%monitor => monitor
        status = c_solver_set_monitor(solver%handle, run_monitor, c_loc(c), release)
        if (status /= LSBP_OK) deallocate(c)
    end function

    recursive function lsbp_precond_create_function(function, precond, context) result(status)
        procedure(lsbp_precond_function) :: function
        type(lsbp_precond), intent(out) :: precond
        class(*), intent(in), optional :: context
        integer(c_int) :: status
        type(closure), pointer :: c
        status = enclose(context, c)
        if (status /= LSBP_OK) return
        c%precond => function
        status = c_precond_create_function(run_precond, c_loc(c), release, precond%handle)
        if (status /= LSBP_OK) deallocate(c)
    end function

    recursive function lsbp_solver_set_transport(solver, rank, size, sum, exchange, context) &
            result(status)
        type(lsbp_solver), intent(in) :: solver
        integer(c_int), intent(in) :: rank, size
        procedure(lsbp_sum_function) :: sum
        procedure(lsbp_exchange_function) :: exchange
        class(*), intent(in), optional :: context
        integer(c_int) :: status
        type(closure), pointer :: c
        status = enclose(context, c)
        if (status /= LSBP_OK) return
        c%sum => sum
        c%exchange => exchange
        status = c_solver_set_transport(solver%handle, rank, size, run_sum, run_exchange, &
                c_loc(c), release)
        if (status /= LSBP_OK) deallocate(c)
    end function

    ! Callbacks

    recursive integer(c_int) function enclose(context, c) result(status)
        class(*), intent(in), optional :: context
        type(closure), pointer, intent(out) :: c
        allocate(c, stat=status)
        if (status == 0) then
            if (present(context)) then
                allocate(c%context, source=context, stat=status)
            else
                allocate(no_context :: c%context, stat=status)
            end if
            if (status /= 0) deallocate(c)
        end if
        status = check_allocation("a callback's context", status)
    end function

    recursive subroutine release(context) bind(c, name="")
        type(c_ptr), value :: context
        type(closure), pointer :: c
        call c_f_pointer(context, c)
        deallocate(c)
    end subroutine

    recursive integer(c_int) function run_function(context, t, count, points, values) &
            result(code) bind(c, name="")
        type(c_ptr), value :: context
        real(c_double), value :: t
        integer(c_int64_t), value :: count
        real(c_double), intent(in) :: points(*)
        real(c_double), intent(inout) :: values(*)
        type(closure), pointer :: c
        call c_f_pointer(context, c)
        code = run_shaped(c, t, count, points, values)
    end function

    recursive integer function run_shaped(c, t, count, points, values) result(code)
        type(closure), intent(in) :: c
        integer(c_int64_t), intent(in) :: count
        real(c_double), intent(in) :: t, points(c%dim, count)
        real(c_double), intent(out) :: values(c%components, count)
        code = c%function(t, points, values, c%context)
    end function

    recursive integer(c_int) function run_monitor(context, iteration, epsilon, residual, target) &
            result(code) bind(c, name="")
        type(c_ptr), value :: context
        integer(c_int64_t), value :: iteration
        real(c_double), value :: epsilon, residual, target
        type(closure), pointer :: c
        call c_f_pointer(context, c)
        code = c%monitor(iteration, epsilon, residual, target, c%context)
    end function

    recursive integer(c_int) function run_precond(context, count, in, out) result(code) &
            bind(c, name="")
        type(c_ptr), value :: context
        integer(c_int64_t), value :: count
        real(c_double), intent(in) :: in(*)
        real(c_double), intent(inout) :: out(*)
        type(closure), pointer :: c
        call c_f_pointer(context, c)
        code = c%precond(in(:count), out(:count), c%context)
    end function

    recursive integer(c_int) function run_sum(context, count, values) result(code) bind(c, name="")
        type(c_ptr), value :: context
        integer(c_int64_t), value :: count
        real(c_double), intent(inout) :: values(*)
        type(closure), pointer :: c
        call c_f_pointer(context, c)
        code = c%sum(values(:count), c%context)
    end function

    recursive integer(c_int) function run_exchange(context, sends, to, send_lengths, outgoing, &
            receives, from, receive_lengths, incoming) result(code) bind(c, name="")
        type(c_ptr), value :: context
        integer(c_int), value :: sends, receives
        integer(c_int), intent(in) :: to(*), from(*)
        integer(c_int64_t), intent(in) :: send_lengths(*), receive_lengths(*)
        real(c_double), intent(in) :: outgoing(*)
        real(c_double), intent(inout) :: incoming(*)
        type(closure), pointer :: c
        call c_f_pointer(context, c)
        code = c%exchange(to(:sends), send_lengths(:sends), outgoing(:sum(send_lengths(:sends))), &
                from(:receives), receive_lengths(:receives), &
                incoming(:sum(receive_lengths(:receives))), c%context)
    end function

    ! What a handle says of the arrays that go with it

    recursive integer function dim_of_mesh(mesh) result(dim)
        type(lsbp_mesh), intent(in) :: mesh
        dim = unknown
        if (c_associated(mesh%handle)) dim = lsbp_mesh_dim(mesh)
    end function

    recursive integer function dim_of_space(space) result(dim)
        type(lsbp_space), intent(in) :: space
        type(lsbp_mesh) :: mesh
        dim = unknown
        if (lsbp_space_get_mesh(space, mesh) == LSBP_OK) dim = dim_of_mesh(mesh)
        call lsbp_mesh_destroy(mesh)
    end function

    recursive integer function dim_of_solution(solution) result(dim)
        type(lsbp_solution), intent(in) :: solution
        type(lsbp_space) :: space
        dim = unknown
        if (lsbp_solution_get_space(solution, space) == LSBP_OK) dim = dim_of_space(space)
        call lsbp_space_destroy(space)
    end function

    recursive integer function dim_of_field(field) result(dim)
        type(lsbp_field), intent(in) :: field
        dim = merge(field%dim, unknown, c_associated(field%handle))
    end function

    recursive integer function dim_of_problem(problem) result(dim)
        type(lsbp_problem), intent(in) :: problem
        dim = merge(problem%dim, unknown, c_associated(problem%handle))
    end function

    recursive integer function components_of(field) result(components)
        type(lsbp_field), intent(in) :: field
        components = unknown
        if (c_associated(field%handle)) components = lsbp_field_components(field)
    end function

    recursive integer(c_int64_t) function columns_of(table) result(columns)
        type(lsbp_table), intent(in) :: table
        columns = unknown
        if (c_associated(table%handle)) columns = lsbp_table_column_count(table)
    end function

    ! Checks that C cannot make

    recursive integer(c_int) function refuse(reason, message, numbers) result(status)
        integer(c_int), intent(in) :: reason
        character(*), intent(in) :: message
        integer(c_int64_t), intent(in) :: numbers(:)
        character(1024) :: text
        write (text, "(a, *(i0, :, ' by '))") message, numbers
        call lsbp_set_last_error(text)
        status = reason
    end function

    recursive integer(c_int) function check_shape(name, array, expected) result(status)
        character(*), intent(in) :: name
        type(*), intent(in), optional :: array(..)
        integer(c_int64_t), intent(in) :: expected(:)
        integer(c_int64_t) :: actual(size(expected))
        character(64) :: wanted
        integer :: axis
        status = LSBP_OK
        if (.not. present(array)) return
        actual = [(extent(array, axis, size(expected)), axis = 1, size(expected))]
        if (rank(array) <= size(expected) .and. all(actual == expected .or. expected < 0)) return
        write (wanted, "(*(i0, :, ' by '))") merge(actual, expected, expected < 0)
        if (rank(array) > size(expected)) then
            status = refuse(LSBP_ERROR_ARGUMENT, name // " has too many dimensions: it is ", &
                    shape(array, c_int64_t))
        else
            status = refuse(LSBP_ERROR_ARGUMENT, name // " must have the shape " // trim(wanted) &
                    // ", but has ", actual)
        end if
    end function

    recursive integer(c_int) function check_dim(name, field, dim) result(status)
        character(*), intent(in) :: name
        type(lsbp_field), intent(in), optional :: field
        integer, intent(in) :: dim
        status = LSBP_OK
        if (.not. present(field) .or. dim == unknown) return
        if (any(dim_of_field(field) == [dim, unknown])) return
        status = refuse(LSBP_ERROR_ARGUMENT, name // " is a field in " &
                // achar(iachar("0") + field%dim) // " dimensions, but is used in ", &
                [integer(c_int64_t) :: dim])
    end function

    recursive integer(c_int) function check_allocation(name, stat) result(status)
        character(*), intent(in) :: name
        integer, intent(in) :: stat
        status = LSBP_OK
        if (stat == 0) return
        call lsbp_set_last_error(name // " cannot be copied: out of memory")
        status = LSBP_ERROR_MEMORY
    end function

    recursive integer(c_int) function check_range(name, largest) result(status)
        character(*), intent(in) :: name
        integer(c_int64_t), intent(in) :: largest
        status = LSBP_OK
        if (largest < huge(0_c_int32_t)) return
        status = refuse(LSBP_ERROR_LIMIT, name // " needs 64 bits to hold ", [largest + 1])
    end function

    recursive subroutine mention_origin()
        character(:), allocatable :: message
        call copy_string(c_last_error(), message)
        call lsbp_set_last_error(message // " (any index in this message counts from 0)")
    end subroutine

    ! Conversions

    ! An extent of an array that stands for one of `full_rank`, and may lack leading extents of 1.
    recursive integer(c_int64_t) function extent(array, axis, full_rank) result(length)
        type(*), intent(in) :: array(..)
        integer, intent(in) :: axis, full_rank
        length = 1
        if (axis > full_rank - rank(array)) &
                length = size(array, axis - (full_rank - rank(array)), c_int64_t)
    end function

    ! An absent array gives a null pointer, which is passed on as absent.
    recursive subroutine flatten(array, flat)
        real(c_double), contiguous, target, optional :: array(..)
        real(c_double), contiguous, pointer, intent(out) :: flat(:)
        real(c_double), target, save :: nothing(1)
        nullify(flat)
        if (.not. present(array)) return
        flat => nothing(1:0)
        if (size(array, kind=c_int64_t) > 0) &
                call c_f_pointer(c_loc(array), flat, [size(array, kind=c_int64_t)])
    end subroutine

    elemental integer(c_int64_t) function from_zero(position)
        integer(c_int64_t), intent(in) :: position
        from_zero = max(position, 1 - huge(position)) - 1
    end function

    recursive function c_string(text) result(string)
        character(*), intent(in) :: text
        character(kind=c_char) :: string(len_trim(text) + 1)
        string = transfer(trim(text) // c_null_char, string)
    end function

    ! Not a function: gfortran keeps the length of such a result where threads share it.
    recursive subroutine copy_string(address, text)
        type(c_ptr), intent(in) :: address
        character(:), allocatable, intent(out) :: text
        character(kind=c_char), pointer :: letters(:)
        call c_f_pointer(address, letters, [c_strlen(address)])
        allocate(character(size(letters)) :: text)
        if (len(text) > 0) text(:) = transfer(letters, text)
    end subroutine

end module
