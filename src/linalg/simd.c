/* Chooses the kernels at run time. */
#include "linalg/kernels.h"

#include <pthread.h>

extern const kernel_set kernels_portable, kernels_avx2, kernels_avx512;

static const kernel_set *chosen = &kernels_portable;

static void choose(void)
{
#ifdef __x86_64__
    const char *const setting = getenv("BACKPAR_SIMD");
    const char *const cap = setting ? setting : "";
    __builtin_cpu_init();
    if (strcmp(cap, "portable") == 0 || !__builtin_cpu_supports("avx2") ||
        !__builtin_cpu_supports("fma"))
        return;
    const bool widest = strcmp(cap, "avx2") != 0 && __builtin_cpu_supports("avx512f");
    chosen = widest ? &kernels_avx512 : &kernels_avx2;
#endif
}

const kernel_set *kernels(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    (void)pthread_once(&once, choose);
    return chosen;
}
