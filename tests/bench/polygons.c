/* How often Batten and libspiro find a right curve through random points. */
#include "bench/bench.h"
#include "bench/judge.h"
#include "bench/peer.h"
#include "support/curves.h"

static const int POLYGONS = 1000;
static const int CORNERS = 8;

static void score_polygons(Bench *bench, const Match *match, int turn)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(turn);
    int batten[JUDGEMENTS] = {0};
    int spiro[JUDGEMENTS] = {0};
    for (int i = 0; i < POLYGONS; i++) {
        g_autoptr(BtCurve) curve = random_walk(random, match->method, CORNERS, turn, 3);
        batten[judge_batten(curve)]++;
        spiro[judge_spiro(curve, match->knot)]++;
    }
    bench_row(bench, "| `%s` : %s | ±%d° | %d | %d%s | %d | %d |", match->method, match->peer, turn, batten[RIGHT],
              batten[WRONG], bench_mark(bench, batten[WRONG] == 0), spiro[RIGHT], spiro[WRONG]);
}

void bench_polygons(Bench *bench)
{
    bench_table(bench, "Right and wrong curves through 1,000 random polygons\n\n"
                       "| Methods | Turns | Batten right | Batten wrong | libspiro right | libspiro wrong |");
    for (const Match *match = MATCHES; match < MATCHES + G_N_ELEMENTS(MATCHES); match++) {
        for (int turn = 60; turn <= 150 && bench_wants(bench, "polygons/%s", match->method); turn += 30) {
            score_polygons(bench, match, turn);
        }
    }
}
