import { AsyncValue, AsyncVoid } from "@devicescript/core"

/** A boolean, a number or a string: which, the item's kind tells and the compiler cannot. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type Value = any

/**
 * One row of a menu. Its fields tell its kind: `items`, `action`, `read`, `choices`,
 * or a `value` that is a boolean or a number. See also `timeItem`, `textItem` and `pinItem`.
 */
export interface MenuItem {
    /** Any text that `show` takes. One too long for its row scrolls while it is selected. */
    label: string
    /** While this is true, the item is left out. */
    hidden?: () => boolean
    /** While this is true, the item shows but cannot be used. */
    locked?: () => boolean

    /** A submenu. */
    items?: MenuItem[]

    /** What `select` does. It is not started again while it runs. */
    action?: () => AsyncVoid
    /** The action asks "Sure?" first. */
    confirm?: boolean

    /** A live value. It is asked for at each redraw, which waits for it. */
    read?: () => AsyncValue<string | number>

    /** The default, and from then on the present value. Change it with `menu.set`. */
    value?: Value
    /** The texts of a choice. Its `value` is an index into them. */
    choices?: string[]
    /** A number's lowest value. */
    min?: number
    /** A number's highest value. */
    max?: number
    /** Default: 1. Up to six decimals. */
    step?: number
    /** Follows a number or a live value, with no space between. */
    unit?: string
    /** Keeps the value over a restart: `key: settingKey("setPoint")`. */
    key?: SettingKey
    /** Called with a new value, whether it was confirmed, set or loaded. */
    onChange?: (value: Value) => AsyncVoid
    /** Called at each step of editing, for a preview, and with the old value on a cancel. */
    onStep?: (value: Value) => AsyncVoid

    /** @internal */
    editor?: Editor
    /** @internal The label, one character to a cell. */
    cells?: string
    /** @internal The choices and the unit, likewise. */
    texts?: string[]
    /** @internal */
    suffix?: string
    /** @internal The action is under way. */
    running?: boolean
    /** @internal A number times this power of ten is whole. */
    scale?: number
}

/** What `settingKey` gives. */
export interface SettingKey {
    readonly name: string
    /** @internal Gives the item its stored value. `taken` has the items that were loaded before, by key. */
    load(item: MenuItem, taken: Record<string, MenuItem>): Promise<void>
    /** @internal */
    store(item: MenuItem): Promise<void>
}

/** @internal A kind of value that is edited a field at a time. */
export interface Editor {
    /** Refuses a bad value. */
    accept(name: string, value: Value): void
    /** The draft that editing starts from. */
    open(value: Value): Value
    /** The value, or else the draft with its field in brackets, within the first `width` cells. */
    text(value: Value, width?: number): string
    step(draft: Value, by: number): Value
    /** Goes to the next field, or after the last returns the value. */
    next(draft: Value): Value
    json(value: Value): string
}
