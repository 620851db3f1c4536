import type { Control } from "../simulation/types.ts"

const OUTPUTS: Control["kind"][] = ["relay", "lamp", "buzzer", "pin-out"]

/** Whether the program drives it, and not the user. */
export function isOutput({ kind }: Control): boolean {
    return OUTPUTS.includes(kind)
}

/** A control's value in words, such as "on", "40%" or "21.5 °C". */
export function reading({ kind, value, unit }: Control): string {
    switch (kind) {
        case "button":
            return value ? "down" : "up"
        case "pin-in":
        case "pin-out":
            return value ? "high" : "low"
        case "knob":
        case "sensor":
            return `${Number(value.toFixed(3))} ${unit ?? ""}`.trimEnd()
        case "buzzer":
            return value ? `${Math.round(value)} Hz` : "silent"
        default:
            if (value > 0 && value < 1)
                return `${Math.min(99, Math.max(1, Math.round(100 * value)))}%`
            return value ? "on" : "off"
    }
}
