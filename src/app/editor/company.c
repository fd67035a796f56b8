#include "app/editor/company.h"

static const double SPIKE = 2.5; /* times the typical peak, from which a curve's teeth are compressed */

static const BtSamples *samples_of(const BtStrand *strand)
{
    return bt_samples_of(strand->result);
}

static int by_peak(gconstpointer a, gconstpointer b)
{
    return bt_by_value(&(*(const BtSamples *const *)a)->usual_peak, &(*(const BtSamples *const *)b)->usual_peak);
}

/* The typical strand is the median by length of those that bend. */
static void choose_scale(BtCompany *company)
{
    g_autoptr(GPtrArray) bent = g_ptr_array_new();
    double length = 0;
    for (guint i = 0; i < company->strands->len; i++) {
        const BtSamples *samples = samples_of(bt_company_strand(company, i));
        if (samples->result->certificate->peak > 0) {
            g_ptr_array_add(bent, (gpointer)samples);
            length += bt_samples_length(samples) / 2;
            company->has_spike |= samples->has_spike;
        }
    }
    g_ptr_array_sort(bent, by_peak);
    const BtSamples *typical = samples_of(bt_company_strand(company, 0));
    for (guint i = 0; i < bent->len && length > 0; i++) {
        typical = bent->pdata[i];
        length -= bt_samples_length(typical);
    }
    const BtSamples *tightest = bent->len > 0 ? bent->pdata[bent->len - 1] : typical;
    company->has_spike |= tightest->usual_peak > SPIKE * typical->usual_peak;
    company->usual_peak = (company->has_spike ? typical : tightest)->usual_peak;
    company->usual_size = bt_box_size(typical->bounds);
}

static bool is_same(const BtCompany *a, const BtCompany *b)
{
    return a->indices->len == b->indices->len &&
           memcmp(a->indices->data, b->indices->data, a->indices->len * sizeof(int)) == 0 &&
           memcmp(a->results->pdata, b->results->pdata, a->results->len * sizeof(gpointer)) == 0;
}

BtCompany *bt_company_follow(BtCompany *old, const BtResult *const *results, int count, const GArray *meetings,
                             int edited)
{
    BtCompany *company = g_rc_box_new0(BtCompany);
    company->results = g_ptr_array_new_with_free_func((GDestroyNotify)bt_result_unref);
    company->indices = g_array_new(FALSE, FALSE, sizeof(int));
    g_array_append_val(company->indices, edited);
    for (int i = 0; i < count; i++) {
        if (results[i]) {
            g_ptr_array_add(company->results, bt_result_ref(results[i]));
            g_array_append_val(company->indices, i);
        }
    }
    if (old && is_same(old, company)) {
        bt_company_unref(company);
        return old;
    }
    g_clear_pointer(&old, bt_company_unref);
    company->strands = bt_strands_of(results, count, meetings, edited);
    choose_scale(company);
    return company;
}

BtCompany *bt_company_ref(const BtCompany *company)
{
    return g_rc_box_acquire((BtCompany *)company);
}

static void company_clear(gpointer data)
{
    BtCompany *company = data;
    g_clear_pointer(&company->strands, g_array_unref);
    g_ptr_array_unref(company->results);
    g_array_unref(company->indices);
}

void bt_company_unref(BtCompany *company)
{
    g_rc_box_release_full(company, company_clear);
}
