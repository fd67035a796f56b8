/* Which build of the kernels runs (lanes.h). */
#pragma once

#include <stdbool.h>

#ifdef __x86_64__
#define BT_FOR_AVX2 __attribute__((target("avx2")))
#else
#define BT_FOR_AVX2
#endif

bool bt_uses_avx2(void);

/* With false, the kernels run as on a processor without AVX2. It is for tests, and no kernel may be running. */
void bt_allow_avx2(bool is_allowed);
