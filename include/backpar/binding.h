/** @file
 *  For layers on top of the library, such as its Fortran module and its MPI library. */
#ifndef BACKPAR_BINDING_H
#define BACKPAR_BINDING_H

#include <backpar/core.h>

#ifdef __cplusplus
extern "C" {
#endif

/** Makes a copy of `message` this thread's lsbp_last_error(), so that a layer can refuse a call in
 *  the library's own way. A very long message is cut short, and NULL is "". */
LSBP_API void lsbp_set_last_error(const char *message);

#ifdef __cplusplus
}
#endif

#endif
