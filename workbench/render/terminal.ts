import { stripVTControlCharacters } from "node:util"
import type { CharacterGlass, Glass } from "../models/types.ts"
import { glassColors, type Rgb } from "./backlight.ts"
import { blinkIsSolid } from "./dots.ts"
import { glassRemarks, plainCells, plainLines } from "./plain-text.ts"
import { brailleLines, segmentLines } from "./text-art.ts"

/** The terminal to draw for. */
export interface TerminalOptions {
    color: boolean
    /** In columns. */
    width: number
    /** The lines that the displays may take; unlimited if left out. */
    height?: number
    /** Sets the phase of a blinking cursor. */
    timeMs: number
}

const SEGMENT_COLORS = { paper: [175, 215, 175], ink: [0, 0, 0] }
/** The levels of red, green and blue in the 256-colour palette, which is all that macOS's Terminal has. */
const PALETTE_LEVELS = [0, 95, 135, 175, 215, 255]
const DOUBLE_WIDTH = /[\p{Script=Han}\p{Emoji_Presentation}]/gu

/**
 * The displays as dots and segments, each with its text beside or below
 * it. Where the dots do not fit, the text stands alone. No final newline.
 */
export function drawTerminal(
    glasses: Record<string, Glass>,
    options: TerminalOptions
): string {
    const panels = Object.entries(glasses).map(([name, glass]) =>
        panelChoices(name, glass, options)
    )
    const detailed = panels.flatMap(
        ({ choices, plain }) =>
            choices.find(lines => widthOf(lines) <= options.width) ?? plain
    )
    const fits = detailed.length <= (options.height ?? Infinity)
    return (fits ? detailed : panels.flatMap(({ plain }) => plain)).join("\n")
}

/** The displays as framed plain text, for pipes and logs. No final newline. */
export function describeGlass(glasses: Record<string, Glass>): string {
    return Object.entries(glasses)
        .flatMap(([name, glass]) => frame(name, glass, plainLines(glass)))
        .join("\n")
}

function panelChoices(
    name: string,
    glass: Glass,
    options: TerminalOptions
): { choices: string[][]; plain: string[] } {
    const ink = options.color ? inkFor(glass) : undefined
    const [art, text] =
        glass.kind === "characters"
            ? [brailleLines(glass, options.timeMs), withCursor(glass, options)]
            : [segmentLines(glass), plainLines(glass)]
    const dots = frame(name, glass, art, ink)
    // Braille is faint in some fonts, so the same text is spelled out too.
    const perRow = art.length / text.length
    const captioned = dots.map((line, at) => {
        const caption = text[(at - 1) / perRow]
        return caption ? `${line}  ${caption}` : line
    })
    const subtitled = [...dots, ...text.map(line => ` ${line}`)]
    return {
        choices: glass.kind === "characters" ? [captioned, subtitled] : [dots],
        plain: frame(name, glass, text, ink),
    }
}

function withCursor(glass: CharacterGlass, options: TerminalOptions): string[] {
    const cells = plainCells(glass)
    const { cursor } = glass
    if (glass.on && cursor) {
        const row = cells[cursor.row]
        const under = row[cursor.column]
        if (cursor.blink && blinkIsSolid(options.timeMs))
            row[cursor.column] = "█"
        else if (cursor.line && options.color)
            row[cursor.column] = `\x1b[4m${under}\x1b[24m`
        else if (cursor.line && under === " ") row[cursor.column] = "_"
    }
    return cells.map(row => row.join(""))
}

function inkFor(glass: Glass): string {
    const { ink, paper } =
        glass.kind === "segments" ? SEGMENT_COLORS : glassColors(glass)
    return `38;5;${paletteIndex(ink)};48;5;${paletteIndex(paper)}`
}

function paletteIndex(color: Rgb): number {
    const nearest = (part: number): number => {
        const distances = PALETTE_LEVELS.map(level => Math.abs(level - part))
        return distances.indexOf(Math.min(...distances))
    }
    return 16 + color.reduce((index, part) => 6 * index + nearest(part), 0)
}

function frame(
    name: string,
    glass: Glass,
    lines: string[],
    ink?: string
): string[] {
    const width = widthOf(lines)
    const remarks = glassRemarks(glass).join(", ")
    const title = remarks ? ` ${name} (${remarks}) ` : ` ${name} `
    const rule = "─".repeat(Math.max(0, width - columnsOf(title)))
    const body = lines
        .map(line => line + " ".repeat(width - columnsOf(line)))
        .map(line => (ink ? `\x1b[${ink}m${line}\x1b[0m` : line))
    return [
        columnsOf(title) > width ? `┌${title.trimEnd()}` : `┌${title}${rule}┐`,
        ...body.map(line => `│${line}│`),
        `└${"─".repeat(width)}┘`,
    ]
}

function widthOf(lines: string[]): number {
    return Math.max(...lines.map(columnsOf))
}

function columnsOf(line: string): number {
    const visible = stripVTControlCharacters(line).replace(/\p{Mn}/gu, "")
    return [...visible.replace(DOUBLE_WIDTH, "..")].length
}
