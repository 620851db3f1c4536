import { AsyncVoid } from "@devicescript/core"
import { checkInteger, refuse } from "../platform/check"
import { repeat } from "../text/format"
import { Editor, MenuItem } from "./item"
import { cycle } from "./values"

// Values that are edited a field at a time: `select` goes to the next, and after the last confirms.

const MINUTES = 24 * 60
const LONGEST_TEXT = 40
/** In the draft of a text, where it ends. */
const END = "\n"
const LETTERS =
    "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789 -_."

/** What `timeItem`, `textItem` and `pinItem` take. The fields are as in `MenuItem`. */
export interface ValueItem<T> extends Pick<
    MenuItem,
    "label" | "hidden" | "locked" | "key"
> {
    value: T
    onChange?: (value: T) => AsyncVoid
}

/** What `textItem` takes. */
export interface TextItem extends ValueItem<string> {
    /** The most characters, up to 40. Default: 8. */
    length?: number
    /** The characters to choose from. Default: English letters, digits, space and "-_.". */
    alphabet?: string
}

/** `field` in brackets between the other two, shifted so that it ends within `width`. */
function bracket(
    before: string,
    field: string,
    after: string,
    width: number
): string {
    const head = `${before}[${field}]`
    const start = Math.max(0, head.length - width)
    return (head + after).slice(start, start + width)
}

function replace(text: string, index: number, char: string): string {
    return text.slice(0, index) + char + text.slice(index + 1)
}

/** @devsWhenUsed */
class TimeEditor implements Editor {
    private onMinutes = false

    accept(name: string, minutes: number): void {
        checkInteger(name, minutes, 0, MINUTES - 1)
    }

    open(minutes: number): number {
        this.onMinutes = false
        return minutes
    }

    text(time: number, width?: number): string {
        const hours = ("0" + Math.idiv(time, 60)).slice(-2)
        const minutes = ("0" + (time % 60)).slice(-2)
        if (!width) return `${hours}:${minutes}`
        return this.onMinutes
            ? `${hours}:[${minutes}]`
            : `[${hours}]:${minutes}`
    }

    step(time: number, by: number): number {
        return this.onMinutes
            ? time - (time % 60) + cycle(time + by, 60)
            : cycle(time + 60 * by, MINUTES)
    }

    next(time: number): number | undefined {
        if (this.onMinutes) return time
        this.onMinutes = true
        return undefined
    }

    json(time: number): string {
        return "" + time
    }
}

/** @devsWhenUsed */
class TextEditor implements Editor {
    private cursor = 0

    /** @param ring The characters to choose from, and `END`. */
    constructor(
        private readonly size: number,
        private readonly ring: string
    ) {}

    accept(name: string, text: string): void {
        if (
            typeof text !== "string" ||
            text.length > this.size ||
            text.indexOf(END) >= 0
        )
            refuse(name, text, `one line of up to ${this.size} characters`)
    }

    open(text: string): string {
        this.cursor = 0
        return text
    }

    text(text: string, width?: number): string {
        if (!width) return text
        const { cursor } = this
        const before = text.slice(0, cursor)
        return (text[cursor] ?? END) === END
            ? bracket(before, "OK", "", width)
            : bracket(before, text[cursor], text.slice(cursor + 1), width)
    }

    step(text: string, by: number): string {
        const { cursor, ring } = this
        const index = cycle(ring.indexOf(text[cursor] ?? END) + by, ring.length)
        return replace(text, cursor, ring[index])
    }

    next(text: string): string | undefined {
        if ((text[this.cursor] ?? END) === END)
            return text.slice(0, this.cursor)
        return ++this.cursor === this.size ? text : undefined
    }

    json(text: string): string {
        let json = ""
        for (const char of text)
            json +=
                char.byteLength > 1 ? char : JSON.stringify(char).slice(1, -1)
        return `"${json}"`
    }
}

/** @devsWhenUsed */
class PinEditor implements Editor {
    private cursor = 0

    constructor(private readonly size: number) {}

    accept(name: string, pin: string): void {
        let good = typeof pin === "string" && pin.length === this.size
        if (good)
            for (const char of pin)
                if ("0123456789".indexOf(char) < 0) good = false
        if (!good) refuse(name, pin, `a string of ${this.size} digits`)
    }

    /** From zeros, so that editing does not give the PIN away. */
    open(): string {
        this.cursor = 0
        return repeat("0", this.size)
    }

    text(pin: string, width?: number): string {
        const { cursor } = this
        const stars = repeat("*", this.size)
        return width
            ? bracket(
                  stars.slice(0, cursor),
                  pin[cursor],
                  stars.slice(cursor + 1),
                  width
              )
            : stars
    }

    step(pin: string, by: number): string {
        return replace(
            pin,
            this.cursor,
            "" + cycle(parseInt(pin[this.cursor]) + by, 10)
        )
    }

    next(pin: string): string | undefined {
        return ++this.cursor === this.size ? pin : undefined
    }

    json(pin: string): string {
        return `"${pin}"`
    }
}

function withEditor(item: MenuItem, editor: Editor): MenuItem {
    item.editor = editor
    return item
}

/** A time of day, shown as "07:30". Its value is the minutes since midnight. */
export function timeItem(item: ValueItem<number>): MenuItem {
    return withEditor(item, new TimeEditor())
}

/** A short text. Between the alphabet's last character and its first stands "OK", which ends the text there. */
export function textItem(item: TextItem): MenuItem {
    const { label, length, alphabet } = item
    if (alphabet !== undefined && (typeof alphabet !== "string" || !alphabet))
        refuse(`${label}: alphabet`, alphabet, "one or more characters")
    const size = checkInteger(`${label}: length`, length ?? 8, 1, LONGEST_TEXT)
    return withEditor(item, new TextEditor(size, (alphabet ?? LETTERS) + END))
}

/** A string of as many digits as its first `value` has. Only the digit being chosen is shown. */
export function pinItem(item: ValueItem<string>): MenuItem {
    return withEditor(item, new PinEditor(item.value?.length || 4))
}
