#include "channel.h"

#include <backpar/binding.h>
#include <backpar_mpi.h>

#include <stdio.h>

static lsbp_status refuse(lsbp_status status, const char *cause, const char *detail)
{
    char message[MPI_MAX_ERROR_STRING + 256];
    (void)snprintf(message, sizeof message, "lsbp_solver_set_communicator: %s%s", cause, detail);
    lsbp_set_last_error(message);
    return status;
}

static lsbp_status status_of(int code)
{
    if (code == MPI_SUCCESS)
        return LSBP_OK;
    char text[MPI_MAX_ERROR_STRING] = "";
    int length = 0;
    (void)MPI_Error_string(code, text, &length);
    return refuse(LSBP_ERROR_COMMUNICATION, "MPI reports ", text);
}

static lsbp_status require_mpi(void)
{
    return mpi_is_running()
               ? LSBP_OK
               : refuse(LSBP_ERROR_STATE,
                        "MPI is not running: ", "call this between MPI_Init and MPI_Finalize");
}

/* A failure must come back to us, so the caller's error handler, which by default ends the
 * program, steps aside for a moment. The duplicate inherits MPI_ERRORS_RETURN. */
static int duplicate(MPI_Comm original, MPI_Comm *copy)
{
    MPI_Errhandler handler = MPI_ERRHANDLER_NULL;
    int code = MPI_Comm_get_errhandler(original, &handler);
    if (code != MPI_SUCCESS)
        return code;
    code = MPI_Comm_set_errhandler(original, MPI_ERRORS_RETURN);
    if (code == MPI_SUCCESS)
        code = MPI_Comm_dup(original, copy);
    const int restored = MPI_Comm_set_errhandler(original, handler);
    const int freed = MPI_Errhandler_free(&handler);
    return code != MPI_SUCCESS ? code : restored != MPI_SUCCESS ? restored : freed;
}

/* One status for all ranks: a failure, if any of them has one. */
static lsbp_status agree(MPI_Comm communicator, lsbp_status own)
{
    const int given = (int)own;
    int worst = 0;
    const int code = MPI_Allreduce(&given, &worst, 1, MPI_INT, MPI_MAX, communicator);
    if (code != MPI_SUCCESS)
        return status_of(code);
    if (worst == given)
        return own;
    return refuse((lsbp_status)worst,
                  "another rank failed: ", lsbp_status_string((lsbp_status)worst));
}

/* On success the solver owns the communicator. On failure any channel that it got stays closed, so
 * that a solve fails rather than waits for a rank that will not come. */
static lsbp_status attach(lsbp_solver *solver, MPI_Comm communicator)
{
    int rank = 0;
    int size = 1;
    lsbp_status own = status_of(MPI_Comm_rank(communicator, &rank));
    if (own == LSBP_OK)
        own = status_of(MPI_Comm_size(communicator, &size));
    channel *const c = channel_create(rank, size);
    if (!c)
        own = refuse(LSBP_ERROR_MEMORY, "out of memory", "");
    if (!solver)
        own = refuse(LSBP_ERROR_ARGUMENT, "solver is NULL", "");

    const lsbp_status ready = agree(communicator, own);
    if (ready != LSBP_OK || !c) {
        channel_release(c);
        return ready;
    }
    own = lsbp_solver_set_transport(solver, rank, size, channel_sum, channel_exchange, c,
                                    channel_release);
    const lsbp_status attached = agree(communicator, own);
    if (own != LSBP_OK)
        channel_release(c);
    else if (attached == LSBP_OK)
        c->communicator = communicator;
    return attached;
}

lsbp_status lsbp_solver_set_communicator(lsbp_solver *solver, MPI_Comm communicator)
{
    lsbp_status status = require_mpi();
    if (status != LSBP_OK)
        return status;
    /* Open MPI turns a Fortran handle that it does not know into a null pointer. */
    if (communicator == MPI_COMM_NULL || !communicator)
        return refuse(LSBP_ERROR_ARGUMENT, "the communicator is MPI_COMM_NULL, or none at all", "");
    int joins_two_groups = 0;
    status = status_of(MPI_Comm_test_inter(communicator, &joins_two_groups));
    if (status != LSBP_OK)
        return status;
    if (joins_two_groups)
        return refuse(LSBP_ERROR_ARGUMENT, "an intercommunicator cannot hold a solver: ",
                      "join its groups with MPI_Intercomm_merge");

    MPI_Comm copy = MPI_COMM_NULL;
    status = status_of(duplicate(communicator, &copy));
    if (status == LSBP_OK)
        status = attach(solver, copy);
    if (status != LSBP_OK && copy != MPI_COMM_NULL)
        (void)MPI_Comm_free(&copy);
    return status;
}

lsbp_status lsbp_solver_set_communicator_fortran(lsbp_solver *solver, MPI_Fint communicator)
{
    const lsbp_status status = require_mpi();
    return status != LSBP_OK ? status
                             : lsbp_solver_set_communicator(solver, MPI_Comm_f2c(communicator));
}
