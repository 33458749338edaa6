/* backpar solve and backpar forward. */
#ifndef CLI_RUN_H
#define CLI_RUN_H

#include "options.h"

outcome run(const options *o);

#endif
