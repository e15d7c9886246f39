/*
 * The flattener's vertices become knots, each with the curve's true direction. Steps in which the
 * pen turns too far for the tolerance are halved. The pen's diameter then sweeps a
 * quadrilateral from each knot to the next.
 */
#include "stroke/offset.h"

#include "base/limits.h"
#include "base/status.h"
#include "flatten/steps.h"

enum { MAX_DEPTH = 96 }; /* enough halvings to find a cusp, and then to turn the widest pen there */

/* A wider pen, in pixels, has sides that are mostly out of view even when its middle is in. */
static const double WIDE = 4096;

static double gap_squared(sp_point_t a, sp_point_t b)
{
    return sp_dot(sp_sub(a, b), sp_sub(a, b));
}

static sp_knot_t knot_at(const sp_stroker_t *s, const sp_curve_t *curve, double t, bool after,
                         sp_point_t otherwise)
{
    sp_knot_t knot = {{sp_curve_point(curve, t), otherwise}, t};
    sp_pen_direction(&s->pen, sp_curve_heading(curve, t, after), &knot.pose.direction);
    return knot;
}

/* Whether the rim of a wide pen misses the view on both sides, all the way from a to b. */
static bool sides_are_unseen(const sp_stroker_t *s, sp_pose_t a, sp_pose_t b)
{
    const sp_point_t chord = sp_sub(b.point, a.point);
    sp_point_t along = a.direction;
    sp_pen_direction(&s->pen, chord, &along);
    const double turn =
        sqrt(gap_squared(a.direction, along)) + sqrt(gap_squared(along, b.direction));
    if (turn > 0.5)
        return false;
    const double stray = (sp_norm(chord) + s->pen.radius * turn) * turn + s->tolerance;
    for (int32_t side = SP_LEFT; side <= SP_RIGHT; side++) {
        const sp_point_t from = sp_add(a.point, sp_stroker_offset(s, a.direction, side));
        const sp_point_t to = sp_add(b.point, sp_stroker_offset(s, b.direction, side));
        if (sp_box_meets(s->view, sp_box_grow(sp_box_with((sp_box_t){from, from}, to),
                                              (sp_point_t){stray, stray})))
            return false;
    }
    return true;
}

static bool is_unseen(void *closure, const sp_steps_t *part)
{
    const sp_stroker_t *const s = closure;
    const sp_curve_t *const curve = part->curve;
    if (s->pen.radius <= WIDE && sp_box_holds(s->view, (sp_box_t){curve->to, curve->to}))
        return false;
    if (!sp_box_meets(s->view, sp_box_grow(sp_curve_hull(curve), s->pen.reach)))
        return true;
    if (s->pen.radius <= WIDE || (sp_curve_is_conic(curve) && curve->sweep > 1))
        return false;
    return sides_are_unseen(s, s->last, knot_at(s, curve, 1, false, s->last.direction).pose);
}

static sp_stride_t measure_stride(const sp_stroker_t *s, sp_pose_t a, sp_pose_t b)
{
    const sp_point_t chord =
        sp_mul(sp_map_vector(&s->pen.from_device, sp_sub(b.point, a.point)), s->pen.scale);
    return (sp_stride_t){sp_cross(a.direction, b.direction), sp_dot(chord, a.direction),
                         sp_dot(chord, b.direction)};
}

static inline sp_status_t push_knot(sp_stroker_t *s, sp_knot_t knot)
{
    sp_stroke_buffers_t *const b = s->buffers;
    SP_TRY(b->knots.count > SP_MAX_VERTICES / 8 ? SP_STATUS_VERTEX_LIMIT : SP_RESERVE(b->knots, 1));
    b->knots.at[b->knots.count++] = knot;
    return SP_STATUS_SUCCESS;
}

static bool is_point(const sp_stroker_t *s, sp_point_t a, sp_point_t b)
{
    return gap_squared(a, b) < s->tolerance * s->tolerance / 256;
}

/* The chord's direction counts too, for a step that bends one way and then back. */
static inline bool turns_gently(const sp_stroker_t *s, sp_pose_t a, sp_pose_t b)
{
    const sp_point_t chord = sp_map_vector(&s->pen.from_device, sp_sub(b.point, a.point));
    const double aside = sp_cross(a.direction, chord);
    return gap_squared(a.direction, b.direction) <= s->step_chord &&
           ((aside * aside <= s->step_chord * sp_dot(chord, chord) &&
             sp_dot(a.direction, chord) >= 0) ||
            is_point(s, a.point, b.point));
}

/* The knot halfway. Once the two all but meet, as at a cusp, the pen turns where it stands. */
static sp_knot_t knot_between(const sp_stroker_t *s, const sp_curve_t *curve, sp_knot_t a,
                              sp_knot_t b)
{
    const double t = (a.t + b.t) / 2;
    if (!is_point(s, a.pose.point, b.pose.point) && t > a.t && t < b.t)
        return knot_at(s, curve, t, true, a.pose.direction);
    const sp_point_t sum = sp_add(a.pose.direction, b.pose.direction);
    const double size = sp_norm(sum);
    return (sp_knot_t){{sp_lerp(a.pose.point, b.pose.point, 0.5),
                        size > 1e-6 ? sp_mul(sum, 1 / size) : sp_perp(a.pose.direction)},
                       t};
}

/* Adds the knots that are needed between a and b. */
static sp_status_t refine(sp_stroker_t *s, const sp_curve_t *curve, sp_knot_t a, sp_knot_t b,
                          int32_t depth)
{
    const bool is_stuck = !(a.t < (a.t + b.t) / 2 && (a.t + b.t) / 2 < b.t) &&
                          gap_squared(a.pose.direction, b.pose.direction) <= s->step_chord;
    if (depth == MAX_DEPTH || is_stuck || turns_gently(s, a.pose, b.pose) ||
        (s->pen.radius > WIDE && sides_are_unseen(s, a.pose, b.pose)))
        return SP_STATUS_SUCCESS;
    const sp_knot_t middle = knot_between(s, curve, a, b);
    SP_TRY(refine(s, curve, a, middle, depth + 1));
    SP_TRY(push_knot(s, middle));
    return refine(s, curve, middle, b, depth + 1);
}

static sp_status_t find_knots(sp_stroker_t *s, const sp_steps_t *run, bool is_seen)
{
    sp_stroke_buffers_t *const b = s->buffers;
    const size_t room = (size_t)run->count + SP_OVERRUN;
    SP_TRY(SP_RESERVE(b->samples, 4 * room));
    const sp_vertices_t v = {b->samples.at, b->samples.at + room, b->samples.at + 2 * room,
                             b->samples.at + 3 * room, false};
    if (is_seen)
        sp_run_vertices(run, &v);

    sp_knot_t previous = {s->last, 0};
    b->knots.count = 0;
    SP_TRY(push_knot(s, previous));
    const double step = 1 / run->span;
    for (int64_t i = 0; i < run->count; i++) {
        sp_knot_t knot = previous;
        if (i + 1 == run->count) {
            knot = knot_at(s, run->curve, 1, false, previous.pose.direction);
        } else {
            knot.pose.point = (sp_point_t){v.x[i], v.y[i]};
            knot.t = (double)(i + 1) * step;
            sp_pen_direction(&s->pen, (sp_point_t){v.dx[i], v.dy[i]}, &knot.pose.direction);
        }
        if (is_seen && !turns_gently(s, previous.pose, knot.pose))
            SP_TRY(refine(s, run->curve, previous, knot, 0));
        SP_TRY(push_knot(s, knot));
        previous = knot;
    }
    return SP_STATUS_SUCCESS;
}

/* One side of the stroke, seen as if it were the left. */
typedef struct {
    const sp_stroker_t *s;
    sp_polyline_t *line;
    const sp_knot_t *knots;
    const sp_stride_t *strides;
    double sign;
} side_t;

/* The point at a number of pen radii from a knot. */
static inline void push_offset(const side_t *side, size_t knot, double radii)
{
    const sp_pose_t pose = side->knots[knot].pose;
    sp_polyline_push(
        side->line,
        sp_add(pose.point, sp_mul(sp_pen_left(&side->s->pen, pose.direction), side->sign * radii)));
}

/* Whether the two diameters of a step cross within the pen, on this side. */
static inline bool folds(const side_t *side, size_t step)
{
    const sp_stride_t stride = side->strides[step];
    const double turn = side->sign * stride.turn;
    return turn > 0 && sp_max(stride.lead, stride.trail) < turn;
}

static void push_crossings(const side_t *side, size_t first, size_t end)
{
    for (size_t i = first; i < end; i++)
        push_offset(side, i,
                    sp_max(side->strides[i].trail / (side->sign * side->strides[i].turn), -1));
}

/*
 * Beyond the crossings, which trace the centres of curvature, the pen moves backwards. That part
 * gets a loop of its own that winds the right way. If all caps and joins are round it is covered
 * anyway, since the nearest point of a path is never one that curves round that far.
 */
static sp_status_t add_fold(const side_t *side, size_t first, size_t end, size_t steps_left)
{
    SP_TRY(sp_polyline_reserve(side->line, 3 * (end - first) + 2 + steps_left));
    push_crossings(side, first, end);
    if (side->s->style.cap != SP_LINE_CAP_ROUND || side->s->style.join != SP_LINE_JOIN_ROUND) {
        for (size_t i = end + 1; i-- > first;)
            push_offset(side, i, 1);
        push_crossings(side, first, end);
    }
    push_offset(side, end, 1);
    return SP_STATUS_SUCCESS;
}

/* A twelfth of a side's length times its turn is the mean gap between it and the true side. */
static inline double mean_gap(const side_t *side, size_t step)
{
    const double turn = side->sign * side->strides[step].turn;
    return (side->strides[step].lead - turn) * turn / 12;
}

/* Knots move by the mean gap of their steps to keep the area. The run's own ends stay. */
static sp_status_t add_side(sp_stroker_t *s, int32_t which, size_t steps)
{
    const side_t side = {s, s->sides[which], s->buffers->knots.at, s->buffers->strides.at,
                         which == SP_LEFT ? 1 : -1};
    const double most = s->tolerance / s->pen.radius;
    SP_TRY(sp_polyline_reserve(side.line, steps));
    for (size_t i = 0; i < steps;) {
        const size_t first = i;
        while (i < steps && folds(&side, i))
            i++;
        if (i > first) {
            s->has_folded = true;
            SP_TRY(add_fold(&side, first, i, steps - i));
            continue;
        }
        double shift = 0;
        if (++i < steps)
            shift = mean_gap(&side, i - 1) * (i == 1 ? 1 : 0.5) +
                    mean_gap(&side, i) * (i + 1 == steps ? 1 : 0.5);
        push_offset(&side, i, 1 - sp_clamp(shift, -most, most));
    }
    return SP_STATUS_SUCCESS;
}

static sp_status_t add_run(void *closure, const sp_steps_t *run, bool is_seen)
{
    sp_stroker_t *const s = closure;
    sp_stroke_buffers_t *const b = s->buffers;
    SP_TRY(find_knots(s, run, is_seen));
    const size_t steps = b->knots.count - 1;
    SP_TRY(SP_RESERVE(b->strides, steps));
    for (size_t i = 0; i < steps; i++)
        b->strides.at[i] = measure_stride(s, b->knots.at[i].pose, b->knots.at[i + 1].pose);
    s->last = b->knots.at[steps].pose;
    s->has_folded |= !is_seen;
    SP_TRY(add_side(s, SP_LEFT, steps));
    return add_side(s, SP_RIGHT, steps);
}

sp_status_t sp_stroker_offset_curve(sp_stroker_t *s, const sp_curve_t *curve)
{
    return sp_visit_runs(
        curve, s->tolerance, s->pen.radius,
        &(sp_run_visitor_t){sp_box_grow(s->view, sp_neg(s->pen.reach)), is_unseen, add_run, s});
}
