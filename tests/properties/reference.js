/** What a two-line display should show, kept as plainly as possible. */
export class ReferenceLcd {
    ram = Array(80).fill(" ")
    cursor = 0
    shift = 0
    style = "none"
    on = true
    entry = {}

    /** @param glyphs The characters that need one of the eight slots. */
    constructor(columns, rows, glyphs) {
        Object.assign(this, { columns, rows, glyphs })
    }

    indexOf(column, row) {
        return [0, 40, this.columns, 40 + this.columns][row] + column
    }

    /** Blanks `freed`, then fills cells. Glyphs that stay come first; past eight, "?". */
    fill(freed, cells) {
        const before = new Set(this.ram)
        for (const index of freed) this.ram[index] = " "
        const wanted = cells.map(([, char]) => char)
        const order = [
            ...this.ram,
            ...wanted.filter(char => before.has(char)),
            ...wanted,
        ]
        const slots = [
            ...new Set(order.filter(char => this.glyphs.includes(char))),
        ].slice(0, 8)
        for (const [index, char] of cells)
            this.ram[index] =
                this.glyphs.includes(char) && !slots.includes(char) ? "?" : char
    }

    place(column, row, width, lines, align, freed) {
        const cells = lines.flatMap((line, down) => {
            const clipped = line.slice(0, width)
            const spare = width - clipped.length
            const left = { center: spare >> 1, right: spare }[align] ?? 0
            const padded = (" ".repeat(left) + clipped).padEnd(width)
            return [...padded].map((char, across) => [
                this.indexOf(column + across, row + down),
                char,
            ])
        })
        this.fill(freed ?? cells.map(([index]) => index), cells)
        this.shift = 0
    }

    show(text, align) {
        this.place(
            0,
            0,
            this.columns,
            text.split("\n").slice(0, this.rows),
            align,
            this.ram.keys()
        )
    }

    showAt(text, column, row, width, align) {
        this.place(
            column,
            row,
            width,
            text.split("\n").slice(0, this.rows - row),
            align
        )
    }

    print(text) {
        const step = this.entry.rightToLeft ? -1 : 1
        const cells = [...text].map((char, i) => [
            wrap(this.cursor + i * step, 80),
            char,
        ])
        this.fill(
            cells.map(([index]) => index),
            cells
        )
        this.moveCursor(step * text.length)
        if (this.entry.autoShift) this.shift -= step * text.length
    }

    clear() {
        this.ram.fill(" ")
        this.home()
    }

    home() {
        this.cursor = this.shift = 0
    }

    refresh() {}

    setCursor(column, row) {
        this.cursor = this.indexOf(column, row)
    }

    moveCursor(cells) {
        this.cursor = wrap(this.cursor + cells, 80)
    }

    shiftDisplay(cells) {
        this.shift += cells
    }

    setEntryMode(entry) {
        this.entry = entry
    }

    setCursorStyle(style) {
        this.style = style
    }

    setDisplay(on) {
        this.on = on
    }

    /** The rows, and the cursor if it can be seen. */
    glass() {
        let cursor
        const lines = Array.from({ length: this.rows }, (_, row) =>
            Array.from({ length: this.columns }, (_, column) => {
                const unshifted = this.indexOf(column, row)
                const line = unshifted < 40 ? 0 : 40
                const index = line + wrap(unshifted - this.shift, 40)
                if (index === this.cursor && this.style !== "none" && this.on)
                    cursor = {
                        column,
                        row,
                        line: this.style !== "blink",
                        blink: this.style !== "line",
                    }
                return this.on ? this.ram[index] : " "
            }).join("")
        )
        return { lines, cursor }
    }
}

const wrap = (value, size) => ((value % size) + size) % size
