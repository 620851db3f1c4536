/** Where `value` lies from `min` to `max`, in whole steps from 0 to `steps`. NaN is 0. */
export function scale(
    value: number,
    min: number,
    max: number,
    steps: number
): number {
    // On a Pico, arithmetic and comparisons take NaN for infinity.
    if (value !== value || !(max > min)) return 0
    const step = Math.round(((value - min) / (max - min)) * steps)
    return step > 0 ? Math.min(step, steps) : 0
}
