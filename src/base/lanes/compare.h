/* Comparisons, for the levels at which C's own operators give a vmask. */
#ifndef SP_BASE_LANES_COMPARE_H
#define SP_BASE_LANES_COMPARE_H

SP_INLINE vmask less_i(vint a, vint b)
{
    return a < b;
}

SP_INLINE vmask equal_i(vint a, vint b)
{
    return a == b;
}

SP_INLINE vmask less_f(vfloat a, vfloat b)
{
    return a < b;
}

SP_INLINE vmask at_most_f(vfloat a, vfloat b)
{
    return a <= b;
}

SP_INLINE vmask both(vmask a, vmask b)
{
    return a & b;
}

SP_INLINE vmask either(vmask a, vmask b)
{
    return a | b;
}

#endif
