/* The limits that doc/limits.md states and that the status strings name. */
#ifndef SP_BASE_LIMITS_H
#define SP_BASE_LIMITS_H

/* Ten times the promised 1e15, so that a shape within that may have control points beyond it. */
#define SP_MAX_COORDINATE 1e16

/* Past this angle the two branches of cosh and sinh differ by more than the coordinate range. */
#define SP_MAX_HYPERBOLIC_ANGLE 40.0

/* A fuzzer's build divides the counts by this, so that its time goes on new inputs. */
#ifndef SP_LIMIT_DIVISOR
#define SP_LIMIT_DIVISOR 1
#endif

enum {
    SP_MAX_TURNS = (1 << 16) / SP_LIMIT_DIVISOR,
    SP_MAX_VERTICES = (1 << 25) / SP_LIMIT_DIVISOR,
    SP_MAX_DASHES = (1 << 21) / SP_LIMIT_DIVISOR,
    SP_MAX_NESTING = 1 << 16,
};

#endif
