/** @file
 *  backpar runs diffusion backwards. This header includes the whole interface. */
#ifndef BACKPAR_H
#define BACKPAR_H

#include <backpar/core.h>
#include <backpar/field.h>
#include <backpar/io.h>
#include <backpar/matrix.h>
#include <backpar/mesh.h>
#include <backpar/problem.h>
#include <backpar/solution.h>
#include <backpar/solver.h>
#include <backpar/space.h>
#include <backpar/system.h>
#include <backpar/time.h>
#include <backpar/transport.h>

#endif
