#include "core/status.h"

#include <backpar/binding.h>

void lsbp_set_last_error(const char *message)
{
    set_message("%s", message ? message : "");
}
