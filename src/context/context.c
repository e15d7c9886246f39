/* A context's life, and its stack of states. */
#include "context/context.h"

static const sp_state_t defaults = {
    .ctm = {1, 0, 0, 1, 0, 0},
    .inverse = {1, 0, 0, 1, 0, 0},
    .flatness = 0.05,
    .op = SP_OPERATOR_OVER,
    .source = {.color = 0xff000000U},
    .color = {.alpha = 1},
    .line = {.width = 2, .miter_limit = 10},
    .clip = {.box = {{-HUGE_VAL, -HUGE_VAL}, {HUGE_VAL, HUGE_VAL}}},
    .font_matrix = {10, 0, 0, 10, 0, 0},
};

static sp_context_t out_of_memory = {.status = SP_STATUS_NO_MEMORY, .is_stillborn = true};

const sp_state_t *sp_state_of(const sp_context_t *ctx)
{
    return ctx && !ctx->is_stillborn ? &ctx->state : &defaults;
}

const sp_state_t *sp_parent_state(const sp_context_t *ctx)
{
    return ctx->saved.count > 0 ? &ctx->saved.at[ctx->saved.count - 1] : &defaults;
}

static void release_state(const sp_state_t *state)
{
    sp_pattern_destroy(state->pattern);
    sp_font_face_destroy(state->font_face);
    if (state->is_group)
        sp_surface_destroy(state->target);
}

sp_status_t sp_push_state(sp_context_t *ctx)
{
    SP_TRY(ctx->saved.count == SP_MAX_NESTING ? SP_STATUS_NESTING_LIMIT
                                              : SP_RESERVE(ctx->saved, 1));
    ctx->saved.at[ctx->saved.count++] = ctx->state;
    ctx->state.is_group = false;
    if (ctx->state.pattern)
        sp_pattern_reference(ctx->state.pattern);
    if (ctx->state.font_face)
        sp_font_face_reference(ctx->state.font_face);
    return SP_STATUS_SUCCESS;
}

void sp_pop_state(sp_context_t *ctx)
{
    release_state(&ctx->state);
    ctx->state = ctx->saved.at[--ctx->saved.count];
}

void sp_context_reset(sp_context_t *ctx)
{
    if (ctx->is_stillborn)
        return;
    while (ctx->saved.count > 0)
        sp_pop_state(ctx);
    release_state(&ctx->state);
    ctx->state = defaults;
    ctx->state.target = ctx->surface;
    ctx->state.clip.rect = sp_surface_rect(ctx->surface);
    sp_path_clear(&ctx->path);
}

sp_context_t *sp_create(sp_surface_t *target)
{
    sp_context_t *const ctx = sp_allocate_zeroed(1, sizeof *ctx);
    if (!ctx)
        return &out_of_memory;
    atomic_init(&ctx->references, 1);
    ctx->filler.scratch_limit = SP_DEFAULT_SCRATCH;
    ctx->surface = sp_surface_reference(target);
    ctx->is_stillborn = sp_fail(ctx, sp_surface_live(target)) != SP_STATUS_SUCCESS;
    sp_context_reset(ctx);
    return ctx;
}

sp_context_t *sp_reference(sp_context_t *ctx)
{
    if (ctx)
        sp_refcount_add(&ctx->references);
    return ctx;
}

void sp_destroy(sp_context_t *ctx)
{
    if (!ctx || !sp_refcount_drop(&ctx->references))
        return;
    sp_context_reset(ctx);
    sp_typesetter_destroy(ctx->typesetter);
    sp_painter_destroy(ctx->painter);
    sp_mask_release(&ctx->new_mask);
    sp_filler_release(&ctx->filler);
    sp_stroke_buffers_release(&ctx->stroke_buffers);
    sp_polyline_release(&ctx->outline);
    sp_path_release(&ctx->clip_segments);
    sp_free(ctx->clip_paths.at);
    for (size_t i = 0; i < ctx->masks.count; i++)
        sp_mask_release(&ctx->masks.at[i]);
    sp_free(ctx->masks.at);
    sp_free(ctx->dashes.at);
    sp_free(ctx->saved.at);
    sp_path_release(&ctx->path);
    sp_surface_destroy(ctx->surface);
    sp_free(ctx);
}

sp_status_t sp_status(sp_context_t *ctx)
{
    return ctx ? ctx->status : SP_STATUS_NULL_POINTER;
}

void sp_clear_status(sp_context_t *ctx)
{
    if (ctx && !ctx->is_stillborn)
        ctx->status = SP_STATUS_SUCCESS;
}

sp_surface_t *sp_get_target(sp_context_t *ctx)
{
    return ctx ? ctx->surface : NULL;
}

void sp_set_scratch_limit(sp_context_t *ctx, size_t bytes)
{
    if (sp_usable(ctx))
        sp_filler_set_limit(&ctx->filler, bytes);
}

void sp_save(sp_context_t *ctx)
{
    if (sp_usable(ctx))
        sp_fail(ctx, sp_push_state(ctx));
}

void sp_restore(sp_context_t *ctx)
{
    if (sp_usable(ctx) &&
        sp_require(ctx, ctx->saved.count > 0 && !ctx->state.is_group, SP_STATUS_INVALID_RESTORE))
        sp_pop_state(ctx);
}

void sp_output_box(sp_box_t box, double *x1, double *y1, double *x2, double *y2)
{
    if (sp_box_is_empty(box))
        box = (sp_box_t){0};
    sp_output(x1, box.min.x);
    sp_output(y1, box.min.y);
    sp_output(x2, box.max.x);
    sp_output(y2, box.max.y);
}
