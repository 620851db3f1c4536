import type { Legend, SegmentGlass } from "../types.ts"

/** Where each legend is in RAM, from the manual's table. */
const LEGENDS: [legend: Legend, address: number, bit: number][] = [
    ["heat", 0, 3],
    ["flow", 0, 0],
    ["remaining", 18, 0],
    ["total", 16, 0],
    ["supply", 14, 0],
    ["return", 12, 0],
    ["kilo", 2, 3],
    ["wattHours", 1, 3],
    ["megajoules", 2, 1],
    ["cubicMetres", 2, 2],
    ["per", 1, 2],
    ["hour", 0, 2],
    ["celsius", 1, 1],
    ["error", 2, 0],
]

/** How lit segments read. Where a digit and a letter look alike, the digit wins. */
const SHAPES =
    "0:abcdef 1:bc 2:abdeg 3:abcdg 4:bcfg 5:acdfg 6:acdefg 7:abc 7:abcf 8:abcdefg 9:abcdfg " +
    "A:abcefg a:abcdeg b:cdefg C:adef c:deg d:bcdeg E:adefg e:abdefg F:aefg G:acdef H:bcefg h:cefg " +
    "I:ef i:e i:c J:bcde J:bcd L:def N:abcef n:ceg o:cdeg P:abefg q:abcfg r:eg t:defg U:bcdef u:cde y:bcdfg " +
    "-:g _:d ¯:a =:dg ≡:adg °:abfg ]:abcd \":bf ':b ':f"

const POINT = 0x80

function segmentBit(segment: string): number {
    return 1 << "abcdefg".indexOf(segment)
}

const CHARACTERS = new Map([[0, " "]])
for (const shape of SHAPES.split(" "))
    CHARACTERS.set(
        [...shape.slice(2)].reduce(
            (bits, segment) => bits | segmentBit(segment),
            0
        ),
        shape[0]
    )

/** The segments that a nibble lights, given those on its bits from bit 3 down. */
function lit(nibble: number, segments: string): number {
    return [...segments].reduce(
        (bits, segment, i) =>
            nibble & (8 >> i) ? bits | segmentBit(segment) : bits,
        0
    )
}

/** Digit `n`, where 1 is leftmost. The point after it shares an address with the next digit. */
function digit(ram: Uint8Array, n: number): number {
    const point = n >= 4 && n <= 7 && ram[18 - 2 * n] & 1 ? POINT : 0
    return lit(ram[19 - 2 * n], "bgcd") | lit(ram[20 - 2 * n], "afe") | point
}

/** What one sees on an LCM0826B with this RAM. */
export function drawSegments(ram: Uint8Array, on: boolean): SegmentGlass {
    const digits = Array.from({ length: 8 }, (_, i) =>
        on ? digit(ram, i + 1) : 0
    )
    return {
        kind: "segments",
        on,
        text: digits
            .map(
                bits =>
                    (CHARACTERS.get(bits & ~POINT) ?? "?") +
                    (bits & POINT ? "." : "")
            )
            .join(""),
        digits,
        icons: LEGENDS.filter(
            ([, address, bit]) => on && (ram[address] >> bit) & 1
        ).map(([legend]) => legend),
    }
}
