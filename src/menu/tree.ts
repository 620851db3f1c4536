import { refuse } from "../platform/check"
import { pause } from "../platform/wait"
import { MenuItem } from "./item"
import { MenuState } from "./state"
import { accept, checkNumber, round } from "./values"

const FINEST_SCALE = 1_000_000
const LARGEST = 2_000_000_000

/** Refuses all but an array of one or more elements of that type. */
export function checkList(name: string, list: unknown[], type: string): void {
    let good = Array.isArray(list) && list.length
    if (good) for (const element of list) if (typeof element !== type) good = 0
    if (!good) refuse(name, list, `an array of one or more ${type}s`)
}

/**
 * Checks an item and those under it, loads their settings, and turns their texts into cells,
 * which is too slow for each redraw. An error begins with the labels that lead to the item.
 */
export async function prepare(
    menu: MenuState,
    item: MenuItem,
    keys: Record<string, MenuItem>
): Promise<void> {
    const { lcd } = menu
    const { label, value, min, max, choices } = item as Required<MenuItem>
    if (typeof label !== "string") refuse("label", label, "a string")
    item.cells = await lcd.cellsOf(label)
    await pause()
    try {
        if (item.items) {
            checkList("items", item.items, "object")
            for (const child of item.items) await prepare(menu, child, keys)
        }
        if (item.hidden) menu.hides = true
        if (item.unit) item.suffix = await lcd.cellsOf(item.unit)
        if (choices) {
            checkList("choices", choices, "string")
            item.texts = []
            for (const choice of choices)
                item.texts.push(await lcd.cellsOf(choice))
        } else if (typeof (min ?? value) === "number" && !item.editor) {
            checkNumber(
                "min",
                min,
                -LARGEST,
                checkNumber("max", max, -LARGEST, LARGEST)
            )
            item.step = checkNumber(
                "step",
                item.step ?? 1,
                1 / FINEST_SCALE,
                LARGEST
            )
            let scale = 1
            for (const number of [min, max, item.step, value])
                while (scale < FINEST_SCALE && round(number, scale) !== number)
                    scale *= 10
            item.scale = scale
        }
        if ((value ?? choices ?? min ?? item.editor ?? item.key) !== undefined)
            item.value = accept(item, "value", value)
        if (item.key) {
            if (!item.key.load) refuse("key", item.key, "from settingKey()")
            await item.key.load(item, keys)
        }
    } catch (error) {
        const refusal = error as Error
        refusal.message = `${label}: ${refusal.message}`
        throw refusal
    }
}
