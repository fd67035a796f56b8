#include "numeric/processor.h"

static bool allows_avx2 = true;

bool bt_uses_avx2(void)
{
#ifdef __x86_64__
    return allows_avx2 && __builtin_cpu_supports("avx2");
#else
    return false;
#endif
}

void bt_allow_avx2(bool is_allowed)
{
    allows_avx2 = is_allowed;
}
