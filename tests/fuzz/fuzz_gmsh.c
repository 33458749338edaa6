#include "fuzz/parsers.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    if (!gmsh_is_handled(bytes, size))
        abort();
    return 0;
}
