/* The problem that the flags describe. */
#ifndef CLI_PHYSICS_H
#define CLI_PHYSICS_H

#include "input.h"

/* The caller destroys the problem, after a failure too. */
outcome pose_problem(const options *o, const input *in, lsbp_problem **problem);

#endif
