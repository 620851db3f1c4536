import { AsyncVoid } from "@devicescript/core"
import { CharacterLcd } from "../characters/character-lcd"
import { TextOptions } from "../text/layout"
import { MenuItem, Value } from "./item"

/** How often a menu looks at the clock. */
export const POLL_MS = 50
/** The longest time that can be set. */
export const DAY_MS = 86_400_000

/** The menu's own words, for another language. */
export interface MenuWords {
    on?: string
    off?: string
    back?: string
    sure?: string
    yes?: string
    no?: string
}

/** What `homePages` gives. */
export interface HomePages {
    /** @internal The text of the page in front. */
    text(): string
    /** @internal */
    step(by: number): void
    /** @internal Turns pages and closes the menu, for as long as it runs. */
    watch(menu: MenuState): Promise<void>
}

/** What the controls can ask of a menu. */
export enum Input {
    /** Positive is `down`: to the next item, or a lower value. */
    Move,
    /** Positive is clockwise: to the next item, or a higher value. */
    Turn,
    Select,
    Back,
}

/** A list that is open, and the place in it. */
export interface Level {
    /** The submenu. */
    owner: MenuItem
    /** Its items, and any "Back" row. */
    all: MenuItem[]
    /** Those that are not hidden. */
    items: MenuItem[]
    /** The selected item; none if all are hidden. */
    current: MenuItem
    /** Its index. */
    cursor: number
    /** The index of the item on the first row. */
    top: number
    parent: Level | undefined
}

/** What the parts of a menu share. */
export interface MenuState {
    /** None while the pages are in front. */
    level?: Level
    /** While editing: the value so far, or the answer to "Sure?". */
    draft?: Value
    /** How many steps the selected row has scrolled. */
    ticks: number
    lcd: CharacterLcd
    root: MenuItem
    /** Ends each list, where there is no back button. */
    backRow?: MenuItem
    pages?: HomePages
    wrap: boolean
    /** Whether any item has a `hidden` condition. */
    hides?: boolean
    words: Required<MenuWords>
    redrawMs: number
    /** When the next redraw is due. */
    dueAt: number
    inputAt: number
    /** Takes the input, while the display is dark or an alarm is in front. */
    intercept?: (input: Input) => AsyncVoid
    /** What is in front of both menu and pages. */
    cover?: TextOptions & { message: string }
    /** The latest alarm, even if it has been hidden. */
    alarm?: string
    backlightMs?: number
    dark?: boolean
    /** Counts the redraws. */
    id: number
    stopped?: boolean
}
