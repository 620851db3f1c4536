import { checkInteger, refuse } from "../platform/check"
import { MenuItem, Value } from "./item"

// Switches, choices and numbers. Other kinds bring an `editor`, and cost nothing unless used.

/** Speeding up never crosses a range in fewer strides than this. */
const FEWEST_STRIDES = 25

/** Returns `value` if it is a number from `min` to `max`. */
export function checkNumber(
    name: string,
    value: number,
    min: number,
    max: number
): number {
    // NaN is tested by itself, as a Pico takes it for infinity.
    if (
        typeof value !== "number" ||
        value !== value ||
        value < min ||
        value > max
    )
        refuse(name, value, `a number from ${min} to ${max}`)
    return value
}

/** The nearest whole multiple of `1 / scale`. Dividing gives the very double that its literal would. */
export function round(value: number, scale: number): number {
    return Math.round(value * scale) / scale
}

/** Returns `value` as the item keeps it, or throws a RangeError. */
export function accept(item: MenuItem, name: string, value: Value): Value {
    if (item.scale)
        return round(
            checkNumber(name, value, item.min as number, item.max as number),
            item.scale
        )
    if (item.editor) item.editor.accept(name, value)
    else if (item.choices) checkInteger(name, value, 0, item.choices.length - 1)
    else if (value !== !!value)
        refuse(name, value, "true or false, or see textItem")
    return value
}

/** A number with the item's decimals. It is rounded already, which spares the size and time of `toFixed`. */
export function numberText(value: number, scale: number): string {
    const size = Math.abs(value)
    const whole = size | 0
    const text = (value < 0 ? "-" : "") + whole
    // A leading 1 keeps the zeros.
    return scale > 1
        ? text + "." + ("" + Math.round((size - whole + 1) * scale)).slice(1)
        : text
}

/** `index`, brought round to within `count`. */
export function cycle(index: number, count: number): number {
    return ((index % count) + count) % count
}

export function clamp(value: number, min: number, max: number): number {
    if (value > max) value = max
    return value < min ? min : value
}

/** A draft, `by` steps on. A number's strides grow with the `run` of quick inputs. */
export function stepped(
    item: MenuItem,
    draft: Value,
    by: number,
    run: number,
    wrap: boolean
): Value {
    const { min, max, step, scale } = item as Required<MenuItem>
    if (item.editor) return item.editor.step(draft, by)
    if (item.choices) return cycle(draft + by, item.choices.length)
    if (item.action) return by & 1 ? !draft : draft
    if (wrap && draft === (by > 0 ? max : min)) return by > 0 ? min : max
    if (run > 7)
        by *= clamp(
            (run * run) >> 5,
            1,
            ((max - min) / step / FEWEST_STRIDES) | 0
        )
    return clamp(round(draft + by * step, scale), min, max)
}
