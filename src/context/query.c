/* The calls that read the current path. */
#include "context/outline.h"
#include "flatten/hit.h"
#include "path/bounds.h"
#include "path/object.h"

sp_bool_t sp_has_current_point(sp_context_t *ctx)
{
    return sp_usable(ctx) && ctx->path.has_point;
}

void sp_get_current_point(sp_context_t *ctx, double *x, double *y)
{
    sp_point_t point = {0, 0};
    if (sp_has_current_point(ctx))
        point = sp_map_point(&ctx->state.inverse, sp_path_current(&ctx->path));
    sp_output(x, point.x);
    sp_output(y, point.y);
}

void sp_path_extents(sp_context_t *ctx, double *x1, double *y1, double *x2, double *y2)
{
    sp_output_box(sp_usable(ctx) ? sp_path_bounds(&ctx->path, &ctx->state.inverse) : SP_BOX_EMPTY,
                  x1, y1, x2, y2);
}

void sp_fill_extents(sp_context_t *ctx, double *x1, double *y1, double *x2, double *y2)
{
    sp_output_box(sp_usable(ctx) ? sp_path_area_bounds(&ctx->path, &ctx->state.inverse)
                                 : SP_BOX_EMPTY,
                  x1, y1, x2, y2);
}

static bool outline_whole_stroke(sp_context_t *ctx)
{
    bool is_simple;
    return sp_usable(ctx) &&
           sp_fail(ctx, sp_outline_stroke(ctx, SP_BOX_ALL, &is_simple)) == SP_STATUS_SUCCESS;
}

void sp_stroke_extents(sp_context_t *ctx, double *x1, double *y1, double *x2, double *y2)
{
    sp_box_t box = SP_BOX_EMPTY;
    if (outline_whole_stroke(ctx))
        for (size_t i = 0; i < ctx->outline.count; i++)
            box = sp_box_with(box,
                              sp_map_point(&ctx->state.inverse, sp_polyline_at(&ctx->outline, i)));
    sp_output_box(box, x1, y1, x2, y2);
}

/* Only curves near the point are flattened, so the finest flatness costs little. */
bool sp_outline_holds(sp_context_t *ctx, sp_cursor_t path, sp_fill_rule_t rule, sp_point_t point)
{
    const sp_flattening_t how = {.tolerance = 0.001, .close_all = true, .view = {point, point}};
    return sp_point_in_range(point) &&
           sp_fail(ctx, sp_flatten_path(&ctx->outline, path, &how)) == SP_STATUS_SUCCESS &&
           sp_polyline_contains(&ctx->outline, point, rule);
}

sp_bool_t sp_in_fill(sp_context_t *ctx, double x, double y)
{
    return SP_REQUIRE_FINITE(ctx, x, y) &&
           sp_outline_holds(ctx, sp_path_begin(&ctx->path), ctx->state.fill_rule,
                            sp_map_point(&ctx->state.ctm, (sp_point_t){x, y}));
}

sp_bool_t sp_in_stroke(sp_context_t *ctx, double x, double y)
{
    if (!SP_REQUIRE_FINITE(ctx, x, y))
        return false;
    const sp_point_t point = sp_map_point(&ctx->state.ctm, (sp_point_t){x, y});
    bool is_simple;
    return sp_point_in_range(point) &&
           sp_fail(ctx, sp_outline_stroke(ctx, sp_view_of(ctx, (sp_rect_t){0}, sp_neg(point)),
                                          &is_simple)) == SP_STATUS_SUCCESS &&
           sp_polyline_contains(&ctx->outline, point, SP_FILL_RULE_WINDING);
}

static void emit_outline(const sp_polyline_t *line, const sp_matrix_t *m, sp_vertex_func_t emit,
                         void *closure)
{
    for (size_t c = 0, i = 0; c < line->contours.count; c++) {
        const sp_contour_t contour = line->contours.at[c];
        for (const size_t first = i; i < contour.end; i++) {
            const sp_point_t p = sp_map_point(m, sp_polyline_at(line, i));
            const bool closes = contour.closed && i + 1 == contour.end;
            emit(closure,
                 i == first ? SP_VERTEX_MOVE
                 : closes   ? SP_VERTEX_CLOSE
                            : SP_VERTEX_LINE,
                 p.x, p.y);
        }
    }
}

sp_status_t sp_flatten(sp_context_t *ctx, sp_vertex_func_t emit, void *closure)
{
    if (!sp_require(ctx, emit != NULL, SP_STATUS_NULL_POINTER))
        return sp_status(ctx);
    const sp_flattening_t how = {.tolerance = ctx->state.flatness, .view = SP_BOX_ALL};
    SP_TRY(sp_fail(ctx, sp_flatten_path(&ctx->outline, sp_path_begin(&ctx->path), &how)));
    emit_outline(&ctx->outline, &ctx->state.inverse, emit, closure);
    return SP_STATUS_SUCCESS;
}

/* An sp_vertex_func_t that builds a path, and keeps the first error in it. */
static void add_vertex(void *closure, sp_vertex_kind_t kind, double x, double y)
{
    sp_path_t *const path = closure;
    if (path->status != SP_STATUS_SUCCESS)
        return;
    if (kind == SP_VERTEX_CLOSE)
        path->status = sp_path_close(path);
    else
        path->status =
            (kind == SP_VERTEX_MOVE ? sp_path_move : sp_path_line)(path, (sp_point_t){x, y});
}

sp_path_t *sp_copy_path_flat(sp_context_t *ctx)
{
    sp_path_t copy = {0};
    const sp_status_t status = sp_flatten(ctx, add_vertex, &copy);
    return sp_path_adopt(&copy, sp_set_error(&copy.status, status));
}

sp_path_t *sp_copy_path(sp_context_t *ctx)
{
    sp_path_t copy = {0};
    return sp_path_adopt(&copy, sp_usable(ctx)
                                    ? sp_path_append(&copy, &ctx->path, &ctx->state.inverse)
                                    : sp_status(ctx));
}

void sp_stroke_to_path(sp_context_t *ctx)
{
    if (!outline_whole_stroke(ctx))
        return;
    sp_path_t stroke = {0};
    emit_outline(&ctx->outline, &SP_IDENTITY, add_vertex, &stroke);
    if (sp_fail(ctx, stroke.status) == SP_STATUS_SUCCESS) {
        const sp_path_t old = ctx->path;
        ctx->path = stroke;
        stroke = old;
    }
    sp_path_release(&stroke);
}
