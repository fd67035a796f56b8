#include "io/import/outline.h"

/* Of the coordinates' size. A piece no larger than this is what adding up relative steps leaves of a point. */
static const double ROUNDING_SHARE = 1e-13;
/* Of the last piece's size. Closing a smaller gap with a line would add two kinks that nobody drew. */
static const double GAP_SHARE = 1e-6;
/* By how much the axes of an ellipse may differ for it to be a circle, as a share of them. */
static const double ROUNDNESS = 5e-7;
/* Radians. A quarter of an ellipse is met by one Hermite piece within 3e-8 of its longer half axis. */
static const double MOST_ELLIPTICAL_SWEEP = G_PI / 2;
/* An ellipse whose axes differ by less than this share gets pieces half as long, and so 64 times as true in their
 * curvature. Its own varies so little that their error would add extrema. */
static const double NEAR_ROUNDNESS = 1e-2;
/* Radians. A tangent and a chord fix an arc ever less firmly as it nears a full turn. */
static const double MOST_CIRCULAR_SWEEP = G_PI;
/* Keeps a quarter turn and a rounding error in one piece. */
static const double SWEEP_SLACK = 1e-6;

BtOutline bt_outline_start(BtReader *reader)
{
    return (BtOutline){
        .reader = reader,
        .matrix = bt_translation(0),
        .strokes = g_array_new(FALSE, FALSE, sizeof(BtStroke)),
        .pieces = g_array_new(FALSE, FALSE, sizeof(BtOutlinePiece)),
        .controls = g_array_new(FALSE, FALSE, sizeof(BtVec)),
        .styles = g_ptr_array_new_with_free_func(g_free),
        .groups = g_ptr_array_new_with_free_func((GDestroyNotify)bt_group_unref),
    };
}

void bt_outline_clear(BtOutline *outline)
{
    g_array_unref(outline->strokes);
    g_array_unref(outline->pieces);
    g_array_unref(outline->controls);
    g_ptr_array_unref(outline->styles);
    g_ptr_array_unref(outline->groups);
}

const BtGroup *bt_outline_group(BtOutline *outline, BtGroup fields)
{
    g_autofree char *name = fields.name ? g_strstrip(bt_quote_for_message(fields.name)) : NULL;
    fields.name = isnan(fields.advance) ? name : fields.name; /* a glyph is known by its name */
    g_ptr_array_add(outline->groups, bt_group_new(fields));
    return outline->groups->pdata[outline->groups->len - 1];
}

void bt_outline_paint(BtOutline *outline, guint first, BtStyle style)
{
    BtStyle *shared = g_memdup2(&style, sizeof style);
    g_ptr_array_add(outline->styles, shared);
    for (guint i = first; i < outline->strokes->len; i++) {
        g_array_index(outline->strokes, BtStroke, i).style = shared;
    }
}

void bt_outline_transform(BtOutline *outline, BtAffine inner)
{
    outline->matrix = bt_affine_then(inner, outline->matrix);
}

void bt_outline_hash(GChecksum *hash, const BtVec *points, int count)
{
    for (int i = 0; i < 2 * count; i++) {
        const union {
            float value;
            guint32 bits;
        } number = {(float)(i % 2 ? cimag(points[i / 2]) : creal(points[i / 2])) + 0.0F}; /* no -0 */
        const guint32 bytes = GUINT32_TO_BE(number.bits);
        g_checksum_update(hash, (const guchar *)&bytes, sizeof bytes);
    }
    g_checksum_update(hash, (const guchar[]){(guchar)count}, 1);
}

static BtStroke *last_stroke(const BtOutline *outline)
{
    return &g_array_index(outline->strokes, BtStroke, outline->strokes->len - 1);
}

static BtOutlinePiece *last_piece(const BtOutline *outline)
{
    return &g_array_index(outline->pieces, BtOutlinePiece, outline->pieces->len - 1);
}

static double reach(BtVec from, const BtVec *points, int count)
{
    double farthest = 0;
    for (int i = 0; i < count; i++) {
        const double distance = cabs(points[i] - from);
        farthest = distance <= farthest ? farthest : distance; /* fmax() would hide a NaN */
    }
    return farthest;
}

static void add_piece(BtOutline *outline, const BtVec *points, int degree, double turn)
{
    BtVec *placed = g_newa(BtVec, degree);
    for (int i = 0; i < degree; i++) {
        placed[i] = bt_affine_position(outline->matrix, points[i]);
    }
    if (outline->hash) {
        bt_outline_hash(outline->hash, placed, turn == 0 ? degree : 0);
    }
    const BtVec from = outline->is_down ? last_piece(outline)->to : bt_affine_position(outline->matrix, outline->at);
    outline->at = points[degree - 1];
    if (isfinite(cabs(from)) && reach(from, placed, degree) <= ROUNDING_SHARE * cabs(from)) {
        bt_reader_leave_out(outline->reader, BT_LEFT_REPEAT);
        return;
    }
    if (!bt_reader_goes_on(outline->reader) || !bt_reader_allows_document(outline->reader, outline->pieces->len + 1)) {
        return;
    }
    if (!outline->is_down) {
        const BtStroke stroke = {(int)outline->pieces->len, .name = outline->name, .group = outline->group,
                                 .line = outline->reader->line};
        g_array_append_val(outline->strokes, stroke);
        outline->is_down = true;
    }
    const BtOutlinePiece piece = {from, placed[degree - 1], turn, (int)outline->controls->len, degree - 1};
    g_array_append_val(outline->pieces, piece);
    g_array_append_vals(outline->controls, placed, degree - 1);
    last_stroke(outline)->count++;
}

void bt_outline_bezier(BtOutline *outline, const BtVec *points, int degree)
{
    add_piece(outline, points, degree, 0);
}

void bt_outline_line(BtOutline *outline, BtVec to)
{
    add_piece(outline, &to, 1, 0);
}

static bool is_back_at_start(const BtOutline *outline)
{
    const BtOutlinePiece *first = &g_array_index(outline->pieces, BtOutlinePiece, last_stroke(outline)->first);
    const BtOutlinePiece *last = last_piece(outline);
    const BtVec *controls = last->controls ? &g_array_index(outline->controls, BtVec, last->first_control) : NULL;
    const double size = fmax(cabs(last->to - last->from), reach(last->to, controls, last->controls));
    return cabs(last->to - first->from) <= fmax(GAP_SHARE * size, ROUNDING_SHARE * cabs(first->from));
}

void bt_outline_lift(BtOutline *outline)
{
    if (outline->is_down) {
        last_stroke(outline)->closed = is_back_at_start(outline);
    }
    outline->is_down = false;
}

void bt_outline_move(BtOutline *outline, BtVec to)
{
    bt_outline_lift(outline);
    outline->at = outline->start = to;
    if (outline->hash) {
        bt_outline_hash(outline->hash, NULL, 0);
        bt_outline_hash(outline->hash, (BtVec[]){bt_affine_position(outline->matrix, to)}, 1);
    }
}

void bt_outline_close(BtOutline *outline)
{
    if (outline->is_down && !is_back_at_start(outline)) {
        bt_outline_line(outline, outline->start);
    }
    bt_outline_lift(outline);
    outline->at = outline->start;
}

void bt_hermite_controls(const BtVec *at_start, const BtVec *at_end, BtVec *control)
{
    for (int i = 0; i < BT_HERMITE_TERMS; i++) {
        BtVec early = 0;
        BtVec late = 0;
        double weight = 1; /* (i choose k) / (degree choose k) */
        for (int k = 1; k <= i; k++) {
            weight *= (double)(i - k + 1) / (BT_HERMITE_DEGREE - k + 1);
            early += weight * at_start[k];
            late += (k % 2 ? -weight : weight) * at_end[k];
        }
        control[i] = at_start[0] + early;
        control[BT_HERMITE_DEGREE - i] = at_end[0] + late;
    }
}

/* The Taylor coefficients of an ellipse at `angle`, where it passes `place`, for a parameter that runs over `step`. */
static void expand_ellipse(BtVec u, BtVec v, double angle, double step, BtVec place, BtVec *terms)
{
    terms[0] = place;
    BtVec phase = bt_direction(angle);
    for (int k = 1; k < BT_HERMITE_TERMS; k++) {
        phase = bt_left(phase) * (step / k);
        terms[k] = u * creal(phase) + v * cimag(phase);
    }
}

/* +1 or -1 if the transformed ellipse is within that share of a circle that runs to the left or the right; else 0. */
static int circle_side(const BtOutline *outline, BtVec u, BtVec v, double share)
{
    u = bt_affine_vector(outline->matrix, u);
    v = bt_affine_vector(outline->matrix, v);
    return cabs(v - bt_left(u)) <= share * cabs(u) ? 1 : cabs(v + bt_left(u)) <= share * cabs(u) ? -1 : 0;
}

void bt_outline_arc(BtOutline *outline, BtVec u, BtVec v, double sweep, BtVec to)
{
    const int side = circle_side(outline, u, v, ROUNDNESS);
    const double most_elliptical = MOST_ELLIPTICAL_SWEEP / (circle_side(outline, u, v, NEAR_ROUNDNESS) ? 2 : 1);
    const double share = fabs(sweep) / (side ? MOST_CIRCULAR_SWEEP : most_elliptical);
    const int count = share > 1 ? (int)ceil(share - SWEEP_SLACK) : 1;
    const double step = sweep / count;
    const BtVec start = outline->at;
    for (int i = 1; i <= count; i++) {
        /* From the start and not from the centre, which may be so far away that digits are lost. */
        const BtVec end = i == count ? to : start - 2 * bt_square(sin(i * step / 2)) * u + sin(i * step) * v;
        if (side) {
            add_piece(outline, &end, 1, side * step);
        } else {
            BtVec terms[2][BT_HERMITE_TERMS];
            BtVec control[BT_HERMITE_DEGREE + 1];
            expand_ellipse(u, v, (i - 1) * step, step, outline->at, terms[0]);
            expand_ellipse(u, v, i * step, step, end, terms[1]);
            bt_hermite_controls(terms[0], terms[1], control);
            bt_outline_bezier(outline, control + 1, BT_HERMITE_DEGREE);
        }
    }
}

void bt_outline_turn(BtOutline *outline, double turn, BtVec to)
{
    const BtVec half = (to - outline->at) / 2;
    if (fabs(turn) < ROUNDING_SHARE || half == 0) {
        bt_outline_line(outline, to);
        return;
    }
    const BtVec u = -half - bt_left(half) / tan(turn / 2);
    bt_outline_arc(outline, u, bt_left(u), turn, to);
}

void bt_outline_ellipse(BtOutline *outline, BtVec centre, BtVec u, BtVec v)
{
    const BtVec axes[] = {u, v, -u, -v, u};
    bt_outline_move(outline, centre + u);
    for (int i = 0; i < 4; i++) {
        bt_outline_arc(outline, axes[i], axes[i + 1], G_PI / 2, centre + axes[i + 1]);
    }
    bt_outline_close(outline);
}
