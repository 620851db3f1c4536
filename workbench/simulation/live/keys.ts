// The terminal and the page share these, so this file must run in a browser too.
import type { Control } from "../types.ts"

/** By the words in a button's name. Keys are named as in the DOM. */
const BUTTON_KEYS = new Map([
    ["up", "ArrowUp"],
    ["down", "ArrowDown"],
    ["left", "ArrowLeft"],
    ["right", "ArrowRight"],
    ["select", "Enter"],
    ["ok", "Enter"],
    ["enter", "Enter"],
    ["back", "Backspace"],
    ["cancel", "Backspace"],
])
const LABELS = new Map([
    ["ArrowUp", "↑"],
    ["ArrowDown", "↓"],
    ["ArrowLeft", "←"],
    ["ArrowRight", "→"],
])
const DIGITS = [..."1234567890"]
/** Without q, r and w, which are the terminal's own. */
const LETTERS = [..."abcdefghijklmnopstuvxyz"]

/** A control, with one key to press or flip it, two for less and more, or none. */
export interface KeyedControl extends Control {
    keys: string[]
}

/** Gives each input its keys. A control that joins later changes none of those before it. */
export function assignKeys(controls: Control[]): KeyedControl[] {
    const taken = new Set<string>()
    return controls.map(control => {
        const keys =
            choicesFor(control).find(
                keys => !keys.some(key => taken.has(key))
            ) ?? []
        for (const key of keys) taken.add(key)
        return { ...control, keys }
    })
}

/** A key as a legend shows it. */
export function keyLabel(key: string): string {
    return LABELS.get(key) ?? key
}

/** The control that a key operates, and which way if it has two keys. */
export function findByKey(
    controls: KeyedControl[],
    typed: string
): { control: KeyedControl; direction: number } | undefined {
    const key = typed === "=" ? "+" : typed // Many keyboards have both on one key.
    const control = controls.find(({ keys }) => keys.includes(key))
    return control && { control, direction: control.keys[0] === key ? -1 : 1 }
}

/** A sensor's value after one press of a key. */
export function nudged(control: Control, direction: number): number {
    const { value, min = 0, max = 1, step = 1 } = control
    const moved = Number((value + direction * step).toFixed(9))
    return Math.min(max, Math.max(min, moved))
}

function choicesFor({ kind, name }: Control): string[][] {
    const own = [...name.toLowerCase()].filter(char => LETTERS.includes(char))
    const letters = [...own, ...LETTERS]
    const singles = [...DIGITS, ...letters].map(key => [key])
    const pairs = [["-", "+"], ...letters.map(key => [key, key.toUpperCase()])]
    if (kind === "knob") return [["ArrowLeft", "ArrowRight"], ...pairs]
    if (kind === "sensor") return pairs
    if (kind === "switch" || kind === "pin-in") return singles
    if (kind !== "button") return []
    const named = (name.match(/[A-Z]?[a-z]+|[A-Z]+/g) ?? []).flatMap(
        word => BUTTON_KEYS.get(word.toLowerCase()) ?? []
    )
    return [...named.map(key => [key]), ...singles]
}
