import { byId, element, toast } from "./common/dom.ts"

const COLUMNS = 5
const HEART = [
    ".....",
    ".#.#.",
    "#####",
    "#####",
    "#####",
    ".###.",
    "..#..",
    ".....",
]
const ROWS = HEART.length
const ARROWS: Record<string, [number, number] | undefined> = {
    ArrowLeft: [-1, 0],
    ArrowRight: [1, 0],
    ArrowUp: [0, -1],
    ArrowDown: [0, 1],
}

/** A 5x8 grid to draw on, and the code that defines the drawing. */
export class GlyphEditor {
    private readonly character = byId<HTMLInputElement>("glyph-character")
    private readonly code = byId("glyph-code")
    private readonly lit = [...HEART.join("")].map(mark => mark === "#")
    private readonly dots = this.lit.map((_, at) => this.makeDot(at))
    /** What a drag makes of the dots that it crosses. */
    private brush?: boolean

    constructor() {
        byId("glyph-dots").append(...this.dots)
        byId("glyph-clear").onclick = () => this.setAll(() => false)
        byId("glyph-invert").onclick = () => this.setAll(lit => !lit)
        byId("glyph-copy").onclick = () => this.copy()
        this.character.oninput = () => this.draw()
        this.character.onfocus = () => this.character.select()
        for (const end of ["pointerup", "pointercancel"])
            addEventListener(end, () => (this.brush = undefined))
        this.draw()
    }

    private makeDot(at: number): HTMLButtonElement {
        const [x, y] = [at % COLUMNS, Math.floor(at / COLUMNS)]
        const dot = element("button", {
            "aria-label": `Row ${y + 1}, column ${x + 1}`,
            tabindex: at === 0 ? "0" : "-1",
        })
        dot.onpointerdown = event => {
            if (event.button !== 0) return
            // A touch is captured by its first dot, and would never enter the others.
            dot.releasePointerCapture(event.pointerId)
            this.brush = !this.lit[at]
            this.set(at, this.brush)
        }
        dot.onpointerenter = () => {
            if (this.brush !== undefined) this.set(at, this.brush)
        }
        dot.onclick = event => {
            const byKeyboard = event.detail === 0
            if (byKeyboard) this.set(at, !this.lit[at])
        }
        // The whole grid is one stop for Tab.
        dot.onfocus = () =>
            this.dots.forEach(
                other => (other.tabIndex = other === dot ? 0 : -1)
            )
        dot.onkeydown = event => {
            const step = ARROWS[event.key]
            if (!step) return
            event.preventDefault()
            const column = (x + step[0] + COLUMNS) % COLUMNS
            this.dots[((y + step[1] + ROWS) % ROWS) * COLUMNS + column].focus()
        }
        return dot
    }

    private set(at: number, lit: boolean): void {
        this.lit[at] = lit
        this.draw()
    }

    private setAll(change: (lit: boolean) => boolean): void {
        this.lit.forEach((lit, at) => (this.lit[at] = change(lit)))
        this.draw()
    }

    private draw(): void {
        this.dots.forEach((dot, at) => (dot.ariaPressed = String(this.lit[at])))
        const [character = "♥"] = this.character.value.trim().normalize()
        const marks = this.lit.map(lit => (lit ? "#" : ".")).join("")
        const art = HEART.map(
            (_, y) => `    ${marks.slice(y * COLUMNS, (y + 1) * COLUMNS)}\n`
        )
        this.code.textContent = `await lcd.defineGlyph(${JSON.stringify(character)}, \`\n${art.join("")}\`)`
    }

    private async copy(): Promise<void> {
        try {
            await navigator.clipboard.writeText(this.code.textContent ?? "")
            toast("The code is on the clipboard.")
        } catch {
            getSelection()?.selectAllChildren(this.code)
            toast("The code is selected: copy it with the keyboard.")
        }
    }
}
