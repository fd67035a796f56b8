#include "geom/fit/element.h"

#include "geom/extrema.h"

/* Shares of the guide's own. They keep a tuned element from buying its fairness with a detour or a tighter bend. */
static const double MOST_LENGTH_RESIDUAL = 0.02;
static const double MOST_PEAK_GAIN = 0.01;
/* Halving doubles a Bézier's slack, so this stops it short of pieces that are too small to be decided. */
static const double MOST_SLACK_TO_HALVE = 2.5e-7;
static const int MOST_HALVINGS = 40;
/* Radians between the tangents and the chord. Two such kinks are still far below the least that the analysis names. */
static const double LEAST_TURN = 5e-8;

/* Matches signs, in order, with those of the guide's runs between two values of u. */
typedef struct {
    const GArray *runs;
    double from, to;
    guint next;
    int sign;
    bool is_lost;
} Follower;

static void follow(Follower *follower, int sign)
{
    while (sign != 0 && sign != follower->sign && !follower->is_lost) {
        if (follower->next == follower->runs->len) {
            follower->is_lost = true;
            return;
        }
        const BtGuideRun *run = &g_array_index(follower->runs, BtGuideRun, follower->next++);
        if (run->from < follower->to && run->to > follower->from) {
            follower->sign = run->sign;
        }
    }
}

/* What an element's curvature has done so far. */
typedef struct {
    Follower moves, sides;
    double level; /* the present curvature */
    double rise, fall;
    double peak; /* of the pieces that have a move */
} Course;

static void move_to(Course *course, double curvature, int sign)
{
    follow(&course->moves, sign);
    if (curvature > course->level) {
        course->rise += fabs(curvature - course->level);
    } else {
        course->fall += fabs(curvature - course->level);
    }
    course->level = curvature;
}

/* A piece that misses a node's curvature makes a jump there, which is a move like any other. */
static void jump_to(Course *course, double curvature, double blur)
{
    move_to(course, curvature, bt_sign(curvature - course->level, blur));
}

static void follow_piece(Course *course, const BtSegment *piece, const BtSigns *signs)
{
    const BtJet first = bt_segment_jet(piece, 0);
    jump_to(course, first.curvature, bt_curvature_blur(signs, first));
    for (guint i = 0; i < signs->moves->len; i++) {
        const BtSignRun move = g_array_index(signs->moves, BtSignRun, i);
        const double curvature = bt_segment_jet(piece, move.end).curvature;
        course->peak = fmax(course->peak, fmax(fabs(course->level), fabs(curvature)));
        move_to(course, curvature, move.sign);
    }
    move_to(course, bt_segment_jet(piece, 1).curvature, 0);
    for (guint i = 0; i < signs->sides->len; i++) {
        follow(&course->sides, g_array_index(signs->sides, BtSignRun, i).sign);
    }
}

static bool has_length(const BtElement *element, double length)
{
    double sum = 0;
    for (int i = 0; i < element->count; i++) {
        const BtSegment piece = bt_bezier_segment(0, bt_element_piece(element, i, 1));
        sum += bt_segment_arc(&piece, 1);
    }
    return fabs(sum - length) <= MOST_LENGTH_RESIDUAL * length;
}

bool bt_element_is_certified(const BtElement *element, const BtGuide *guide, const BtNode *start, const BtNode *end,
                             double ripple)
{
    const double from = bt_guide_parameter(start);
    const double to = bt_guide_parameter(end);
    Course course = {
        .moves = {.runs = guide->moves, .from = from, .to = to},
        .sides = {.runs = guide->sides, .from = from, .to = to},
        .level = start->jet.curvature,
    };
    g_auto(BtSigns) signs;
    bt_signs_init(&signs);
    for (int i = 0; i < element->count; i++) {
        const BtSegment piece = bt_bezier_segment(0, bt_element_piece(element, i, 1));
        bt_segment_signs(&piece, &signs);
        if (signs.undecided || signs.cusps->len > 0) {
            return false;
        }
        follow_piece(&course, &piece, &signs);
        if (i + 1 == element->count) {
            jump_to(&course, end->jet.curvature, bt_curvature_blur(&signs, bt_segment_jet(&piece, 1)));
        }
    }
    const double peak = bt_guide_peak(guide, start, end);
    const bool only_ripples = MIN(course.rise, course.fall) < ripple * peak && bt_guide_holds_arc(guide, start, end);
    return (!course.moves.is_lost || only_ripples) && !course.sides.is_lost &&
           course.peak <= (1 + MOST_PEAK_GAIN) * peak && has_length(element, end->s - start->s);
}

bool bt_element_straighten(BtElement *element, const BtNode *start, const BtNode *end)
{
    const BtVec chord = end->position - start->position;
    if (fabs(bt_turn(start->jet.tangent, chord)) + fabs(bt_turn(chord, end->jet.tangent)) > LEAST_TURN) {
        return false;
    }
    const int legs = element->degree * element->count;
    for (int i = 0; i < legs; i++) {
        element->control[i] = start->position + chord * i / legs;
    }
    element->control[legs] = end->position;
    return true;
}

static bool has_digits_to_halve(const BtElement *element)
{
    const BtSegment piece = bt_bezier_segment(0, bt_element_piece(element, 0, 1));
    g_auto(BtSigns) signs;
    bt_signs_init(&signs);
    bt_segment_signs(&piece, &signs);
    return signs.slack <= MOST_SLACK_TO_HALVE;
}

static bool cover(const BtHalving *halving, const BtNode *start, const BtNode *end, int depth, int patience)
{
    BtElement element;
    const BtGrade grade = halving->make(halving->data, start, end, &element);
    if (grade == BT_GRADE_CERTIFIED || depth == MOST_HALVINGS ||
        (grade == BT_GRADE_USABLE && (patience == 0 || !has_digits_to_halve(&element)))) {
        return halving->keep(halving->data, start, end, &element, grade);
    }
    const BtNode middle = bt_guide_middle(halving->guide, start, end);
    patience -= grade == BT_GRADE_USABLE;
    return cover(halving, start, &middle, depth + 1, patience) && cover(halving, &middle, end, depth + 1, patience);
}

bool bt_halving_cover(const BtHalving *halving, const BtNode *start, const BtNode *end)
{
    return cover(halving, start, end, 0, halving->patience);
}
