import type { CharacterGlass, Legend, SegmentGlass } from "../models/types.ts"
import { CELL_WIDTH, isLit, visibleDots } from "./dots.ts"
import { LEGEND_LABELS, UNIT_GROUPS, WORD_LEGENDS } from "./legends.ts"

const BRAILLE_BLANK = 0x2800
/** [y][x]: the bit of each dot in a braille character. */
const BRAILLE_BITS = [
    [0x01, 0x08],
    [0x02, 0x10],
    [0x04, 0x20],
    [0x40, 0x80],
]
/** Indexed by the arms that meet: up 1, down 2, left 4, right 8. */
const JOINTS = " ╹╻┃╸┛┓┫╺┗┏┣"

/** The dots in braille: a 5x8 character takes three columns of two lines. */
export function brailleLines(glass: CharacterGlass, timeMs: number): string[] {
    return visibleDots(glass, timeMs).flatMap(cells =>
        Array.from({ length: Math.ceil(cells[0].length / 4) }, (_, line) =>
            cells
                .map(cell => brailleBand(cell.slice(4 * line, 4 * line + 4)))
                .join("")
        )
    )
}

/** The legends on one line, then the segments and units on three. */
export function segmentLines(glass: SegmentGlass): string[] {
    const label = (legend: Legend): string =>
        glass.on && glass.icons.includes(legend)
            ? LEGEND_LABELS[legend]
            : " ".repeat(LEGEND_LABELS[legend].length)
    const [energy, joules, volume, degrees] = UNIT_GROUPS.map(group =>
        group.map(label).join("")
    )
    const digits = glass.digits.map(bits => digitLines(glass.on ? bits : 0))
    return [
        ` ${WORD_LEGENDS.map(label).join(" ")}    `,
        ...[`${energy} ${joules}`, volume, degrees].map(
            (units, line) =>
                ` ${digits.map(digit => digit[line]).join("")} ${units}`
        ),
    ]
}

function brailleBand(dotRows: number[]): string {
    const patterns = [0, 0, 0]
    dotRows.forEach((bits, y) => {
        for (let x = 0; x < CELL_WIDTH; x++)
            if (isLit(bits, x)) patterns[x >> 1] |= BRAILLE_BITS[y][x & 1]
    })
    // Some fonts draw the blank braille character as eight rings.
    return patterns
        .map(bits => (bits ? String.fromCodePoint(BRAILLE_BLANK + bits) : " "))
        .join("")
}

function digitLines(bits: number): string[] {
    const [a, b, c, d, e, f, g, point] = Array.from(
        { length: 8 },
        (_, bit) => (bits >> bit) & 1
    )
    const line = (left: number, bar: number, right: number): string =>
        JOINTS[left + 8 * bar] + (bar ? "━━" : "  ") + JOINTS[right + 4 * bar]
    return [
        line(2 * f, a, 2 * b) + " ",
        line(f + 2 * e, g, b + 2 * c) + " ",
        line(e, d, c) + (point ? "▪" : " "),
    ]
}
