#include "flatten/flatten.h"

#include "base/status.h"
#include "flatten/flatten_kernels.h"

typedef struct {
    sp_polyline_t *line;
    const sp_flattening_t *how;
} flattener_t;

static bool is_unseen(void *closure, const sp_steps_t *part)
{
    const flattener_t *const f = closure;
    return !sp_box_meets(f->how->view, sp_curve_hull(part->curve));
}

static sp_status_t add_run(void *closure, const sp_steps_t *run, bool is_seen)
{
    const flattener_t *const f = closure;
    sp_polyline_t *const line = f->line;
    SP_TRY(sp_polyline_reserve(line, (size_t)run->count));
    if (is_seen)
        sp_run_vertices(run, &(sp_vertices_t){line->x + line->count, line->y + line->count,
                                              .keep_area = f->how->keep_area});
    line->count += (size_t)run->count - 1;
    sp_polyline_push(line, run->curve->to);
    return SP_STATUS_SUCCESS;
}

sp_status_t sp_flatten_curve(sp_polyline_t *line, const sp_curve_t *curve,
                             const sp_flattening_t *how)
{
    flattener_t flattener = {line, how};
    return sp_visit_runs(curve, how->tolerance, 0,
                         &(sp_run_visitor_t){how->view, is_unseen, add_run, &flattener});
}

sp_status_t sp_flatten_path(sp_polyline_t *line, sp_cursor_t path, const sp_flattening_t *how)
{
    sp_polyline_clear(line);
    return sp_flatten_kernels()->flatten(line, &path, how);
}
