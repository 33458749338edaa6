/* backpar info: how a file is understood. */
#ifndef CLI_INFO_H
#define CLI_INFO_H

#include "options.h"

outcome describe_file(const options *o);

#endif
