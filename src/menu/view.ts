import { millis } from "@devicescript/core"
import { isOn } from "../platform/check"
import { call } from "./callback"
import { MenuItem, Value } from "./item"
import { Level, MenuState } from "./state"
import { clamp, cycle, numberText } from "./values"

/** A label with less room than this gets the whole row, and its value scrolls in after it. */
const LEAST_ROOM = 4
/** From this width on, a value is edited in its row of the list. */
const WIDE = 20
/** Below this width, a list shows one item at a time. */
const NARROW = 12
const SMALL_A = 0x61
const SCROLL_MS = 350
/** The steps for which scrolling text rests at each end. */
export const REST = 3
const SPACES = "                                        "

/** What stands on the right of an item's row, or with a `width` the value that is being edited. */
function valueText(
    menu: MenuState,
    item: MenuItem,
    value: Value,
    width?: number
): string {
    const { words } = menu
    const { read } = item
    if (item.editor) return item.editor.text(value, width)
    let text: string
    if (item.scale) text = numberText(value, item.scale)
    else if (item.texts) text = item.texts[value]
    else if (read) text = call(item, read) ?? "?"
    else if (value === undefined) return item.items ? "→" : ""
    else if (!width) return words[value ? "on" : "off"]
    else
        return (
            words.sure + (width > 8 ? " " : "") + (value ? words.yes : words.no)
        )
    text += item.suffix ?? ""
    // A value that only just fits goes without its brackets.
    return (width as number) > text.length + 1 ? `[${text}]` : text
}

/** The label on the left and the value on the right. Only the `selected` row scrolls. */
function row(
    menu: MenuState,
    mark: string,
    label: string,
    value: string,
    selected: boolean
): string {
    let room = menu.lcd.columns - mark.length - value.length
    let over = label.length - room
    // With no space between, a small letter is still told from a capital or a digit.
    if (!over)
        if (
            label.charCodeAt(room - 1) < SMALL_A ||
            value.charCodeAt(0) >= SMALL_A
        )
            over = 1
    if (over > 0) {
        if (value && label) {
            value = " " + value
            room--
        }
        if (room < LEAST_ROOM) {
            if (selected) label += value
            room += value.length
            value = ""
        }
        over = label.length - room
        if (selected && over > 0) {
            menu.dueAt = millis() + SCROLL_MS
            label = label.slice(
                clamp(cycle(menu.ticks, over + 2 * REST) - REST, 0, over)
            )
        }
    }
    return mark + (label + SPACES).slice(0, room) + value + "\n"
}

/** The open menu, as text. */
export async function menuText(menu: MenuState): Promise<string> {
    const { lcd, draft } = menu
    const level = menu.level as Level
    const { columns, rows } = lcd
    const { cursor, items } = level
    const editing = draft !== undefined
    let index = (level.top = clamp(
        clamp(level.top, cursor - rows + 1, cursor),
        0,
        items.length - rows
    ))
    let text = ""
    for (const item of items.slice(index, index + rows)) {
        let mark = " "
        let label = item.cells as string
        const { editor, read } = item
        const selected = index++ === cursor
        const edited = selected && editing
        let value = edited
            ? valueText(menu, item, draft, columns)
            : valueText(menu, item, item.value)
        // All other text was turned into cells at the start.
        if (editor || read) value = await lcd.cellsOf(value)
        if (selected) {
            mark = isOn(call(item, item.locked)) ? "#" : rows > 1 ? ">" : ""
            if (rows > 1) {
                // On narrow glass the item has the screen to itself, with its value below it.
                if (columns < (edited ? WIDE : NARROW))
                    return (
                        row(menu, mark, label, "", true) +
                        row(menu, "", "", value, true)
                    )
            } else if (edited && value.length + LEAST_ROOM >= columns)
                label = ""
        }
        text += row(menu, mark, label, value, selected)
    }
    return text
}
