import { isOn } from "../platform/check"
import { call } from "./callback"
import { MenuItem } from "./item"
import { Level, MenuState } from "./state"
import { clamp, cycle } from "./values"

// Where the user is in the tree. Nothing here draws, so no input ever waits for the display.

export function isBarred(item: MenuItem): boolean {
    return isOn(call(item, item.hidden)) || isOn(call(item, item.locked))
}

export function open(menu: MenuState, owner: MenuItem): void {
    const parent = menu.level
    const all = (owner.items as MenuItem[]).slice()
    if (parent ?? menu.pages) if (menu.backRow) all.push(menu.backRow)
    menu.level = {
        owner,
        all,
        items: all,
        current: all[0],
        cursor: 0,
        top: 0,
        parent,
    }
}

/** Cancels any edit. */
export function cancel(menu: MenuState): void {
    if (menu.draft === undefined) return
    menu.draft = undefined
    const item = (menu.level as Level).current
    call.start(item, item.onStep, item.value)
}

/** Cancels any edit, and goes to the pages, or with none to the first item. */
export function close(menu: MenuState): void {
    cancel(menu)
    menu.level = undefined
    if (!menu.pages) open(menu, menu.root)
}

/** Asks the conditions again, leaves whatever they bar, and moves down the list by `places`. */
export function move(menu: MenuState, places: number): void {
    for (let inner = menu.level as Level; inner.parent; inner = inner.parent)
        if (isBarred(inner.owner)) {
            cancel(menu)
            menu.level = inner.parent
        }
    const level = menu.level as Level
    const { current } = level
    let { cursor } = level
    if (menu.draft !== undefined && isBarred(current)) cancel(menu)

    if (menu.hides) {
        level.items = []
        for (const item of level.all) {
            if (item === current) cursor = level.items.length
            if (!isOn(call(item, item.hidden))) level.items.push(item)
        }
    }
    const { items } = level
    const count = items.length
    cursor = clamp(cursor, 0, count - 1) + places
    level.cursor = menu.wrap
        ? cycle(cursor, count)
        : clamp(cursor, 0, count - 1)
    level.current = items[level.cursor]
}
