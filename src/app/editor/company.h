/* The selected curves as strands, while there are several. */
#pragma once

#include "analysis/samples.h"
#include "analysis/strand.h"

enum {
    BT_MOST_COMPANY = 500 /* curves. Of more, only the edited one has a comb and a plot. */
};

/* It is immutable. */
typedef struct {
    GArray *strands; /* BtStrand; the first holds the edited curve */
    /* One scale for all their combs. */
    double usual_peak, usual_size;
    bool has_spike;

    /*< private >*/
    GPtrArray *results;
    GArray *indices;
} BtCompany;

/* The company of those results that are not NULL, which all have a shape; or `old` again if it is the same. It takes
 * that over, which may be NULL. */
BtCompany *bt_company_follow(BtCompany *old, const BtResult *const *results, int count, const GArray *meetings,
                             int edited);
BtCompany *bt_company_ref(const BtCompany *company);
void bt_company_unref(BtCompany *company);

static inline const BtStrand *bt_company_strand(const BtCompany *company, guint index)
{
    return &g_array_index(company->strands, BtStrand, index);
}
