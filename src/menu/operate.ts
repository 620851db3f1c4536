import { millis } from "@devicescript/core"
import { isOn } from "../platform/check"
import { DriverError } from "../platform/driver-error"
import { pause } from "../platform/wait"
import { call } from "./callback"
import { MenuItem, Value } from "./item"
import { cancel, close, isBarred, move, open } from "./navigation"
import { HomePages, Input, Level, MenuState } from "./state"
import { stepped } from "./values"
import { menuText, REST } from "./view"

/** Draws what is in front, after moving down the list by `places`. */
export async function draw(menu: MenuState, places?: number): Promise<void> {
    const id = ++menu.id
    menu.dueAt = millis() + menu.redrawMs
    if (menu.level) move(menu, (places as number) | 0)
    await pause()
    const { cover } = menu
    const text = cover
        ? cover.message
        : menu.level
          ? await menuText(menu)
          : (menu.pages as HomePages).text()
    try {
        // The program's text may have taken its time, and no longer be in front.
        if (id === menu.id && !menu.stopped) await menu.lcd.show(text, cover)
    } catch (error) {
        // The driver logs a fault, and repaints when it is over.
        if (!(error instanceof DriverError)) throw error
    }
}

/** Gives an item its value, or with true runs its action. */
export async function commit(
    menu: MenuState,
    item: MenuItem,
    value: Value
): Promise<void> {
    const { action, key } = item
    if (value === (action ? false : item.value) || item.running) return
    if (action) item.running = true
    else item.value = value
    // The glass does not wait for the flash, or for the program.
    await draw(menu)
    if (key) await key.store(item)
    // What an action shows stays until it ends, or until the next input.
    if (action) menu.dueAt = Infinity
    call(item, action ?? item.onChange, item.value)
    item.running = false
}

/** Enters, runs, begins editing or confirms the selected item. */
async function select(menu: MenuState, item: MenuItem): Promise<void> {
    // The conditions may have changed since the item was drawn.
    move(menu, 0)
    if (item !== (menu.level as Level).current || isBarred(item)) return
    const { editor, value } = item
    let { draft } = menu
    if (item.items) return open(menu, item)
    if (draft === undefined) {
        draft = editor
            ? editor.open(value)
            : item.action
              ? !isOn(item.confirm)
              : value
        // A switch, and an action that does not ask, need no editing.
        if (value === !!value) draft = !value
        else if (draft !== true) {
            menu.draft = draft
            return
        }
    } else if (editor) draft = editor.next(draft)
    if (draft === undefined) return
    menu.draft = undefined
    // Where the value scrolls in after its label, it is seen first.
    menu.ticks = -REST
    await commit(menu, item, draft)
}

/** Acts on one input. `run` counts the quick ones that led up to it. */
export async function act(
    menu: MenuState,
    input: Input,
    by = 0,
    run = 0
): Promise<void> {
    if (menu.stopped) return
    menu.inputAt = millis()
    menu.ticks = 0
    const { level, draft } = menu
    const item = level?.current as MenuItem
    if (menu.intercept) await menu.intercept(input)
    else if (!level) {
        if (input === Input.Select) open(menu, menu.root)
        else (menu.pages as HomePages).step(by)
    } else if (input < Input.Select) {
        if (draft === undefined) return await draw(menu, by)
        menu.draft = stepped(
            item,
            draft,
            input === Input.Move ? -by : by,
            run,
            menu.wrap
        )
        if (item.onStep) call.start(item, item.onStep, menu.draft)
    } else if (input === Input.Back || item === menu.backRow) {
        if (draft !== undefined) cancel(menu)
        else if (level.parent) menu.level = level.parent
        else close(menu)
    } else if (item) await select(menu, item)
    await draw(menu)
}
