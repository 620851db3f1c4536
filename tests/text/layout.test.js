import assert from "node:assert/strict"
import { test } from "node:test"
import { parallel } from "../support/rigs.js"
import { linesOf, mark, record, run, valueOf } from "../support/run.js"

/** Makes each call on a 16x4, and compares the glass after it. */
async function assertScreens(cases) {
    const calls = cases.map(
        ([call], i) => `await lcd.${call}; ${mark("#" + i)}`
    )
    const outcome = await run(
        parallel({ rows: 4 }),
        `await lcd.init()\n${calls.join("\n")}`,
        { limitMs: 120_000 }
    )
    cases.forEach(([call, expected], i) =>
        assert.equal(
            linesOf(outcome.at("#" + i))
                .join("|")
                .replace(/\|+$/, ""),
            expected,
            call
        )
    )
}

test("alignment and direction", () =>
    assertScreens([
        ['show("ab\\n5°C", { align: "center" })', "       ab|      5°C"],
        [
            'show("ab\\n0123456789abcdefgh", { align: "right" })',
            "              ab|0123456789abcdef",
        ],
        [
            'show("abc°\\nd", { rightToLeft: true })',
            "            °cba|               d",
        ],
        [
            'show("abcdefghijklmnopqr", { rightToLeft: true })',
            "ponmlkjihgfedcba",
        ],
        ['show("abc", { rightToLeft: true, align: "left" })', "cba"],
    ]))

test("from the right, a number keeps its order, its sign and its unit", () =>
    assertScreens(
        Object.entries({
            "ABC 25.3°C 12:45": "12:45 25.3°C CBA",
            "ab -5 +0.5 .7 −3": "-3 .7 +0.5 -5 ba",
            "ab:45%, (3/4).": ".(3/4) ,45%:ba",
            "5 °C 12kWh T-5": "5-T 12kWh °C 5",
            "$1,200.50 x": "x $1,200.50",
        }).map(([text, expected]) => [
            `show("${text}", { rightToLeft: 0.9 as any, align: "left" })`,
            expected,
        ])
    ))

test("a number in a field is never clipped", () =>
    assertScreens([
        ["showAt(0, 0, -105, { width: 3 })", "###"],
        ["showAt(0, 0, 21.456, { width: 4 })", "21.5"],
        ['showAt(0, 0, 0.1 + 0.2, { width: 5, align: "right" })', "  0.3"],
        ["showAt(13, 0, 1234)", "  0.3        ###"],
        ["showAt(0, 0, 4000000001)", "4000000001   ###"],
        [
            "clear(); await lcd.print(-21.5); await lcd.print(4000000001)",
            "-21.54000000001",
        ],
    ]))

test("text that is laid out only on a second try leaves its neighbours and their glyphs", () =>
    assertScreens([
        ['show("abcdef\\nxy…")', "abcdef|xy..."],
        ['show("abcdef\\nxy…")', "abcdef|xy..."],
        ['show("abcdef\\nxy")', "abcdef|xy"],
        ['showAt(0, 0, "1\\u200b\\u200b2")', "12cdef|xy"],
        ['show("abcdef\\nxy")', "abcdef|xy"],
        ['show("abcdef\\nzz\\r\\nthird")', "abcdef|zz|third"],
    ]))

test("word wrap", () =>
    assertScreens([
        [
            'show("The boiler is at 21.5°C and rising fast", { wrap: true })',
            "The boiler is at|21.5°C and|rising fast",
        ],
        [
            'show("Supercalifragilistic word", { wrap: 0.9 as any })',
            "Supercalifragili|stic word",
        ],
        [
            'show("one\\n\\n  two three four five", { wrap: true })',
            "one||  two three four|five",
        ],
        [
            'show("exactly sixteen! \\nnext", { wrap: true })',
            "exactly sixteen!|next",
        ],
        [
            'show("gap of many       spaces", { wrap: true, align: "right" })',
            "     gap of many|          spaces",
        ],
        [
            'show(repeat("word ", 50), { wrap: true })',
            Array(4).fill("word word word").join("|"),
        ],
    ]))

test("a field leaves the rest of the glass", () =>
    assertScreens([
        [
            'show("Temp: 100.0 C ok\\n################")',
            "Temp: 100.0 C ok|################",
        ],
        [
            'showAt(6, 0, "9.5", { width: 5, align: "right" })',
            "Temp:   9.5 C ok|################",
        ],
        ['showAt(11, 0, "°")', "Temp:   9.5°C ok|################"],
        ['showAt(14, 0, "clipped\\nx")', "Temp:   9.5°C cl|##############x"],
        ['showAt(3, 1, "")', "Temp:   9.5°C cl|##############x"],
        ['showAt(1, 1, "", { width: 2 })', "Temp:   9.5°C cl|#  ###########x"],
        [
            'showAt(4, 1, "up and away", { width: 6, wrap: true })',
            "Temp:   9.5°C cl|#  #up and####x|    away",
        ],
        [
            'showAt(4, 1, "gone", { width: 4, height: 2 })',
            "Temp:   9.5°C cl|#  #gonend####x",
        ],
    ]))

const HUGE = {
    digits: ["0123456789".repeat(1000), "show(text)", "0123456789012345"],
    "wrapped words": [
        "ab ".repeat(3333),
        "show(text, { wrap: true })",
        Array(4).fill("ab ab ab ab ab").join("|"),
    ],
    newlines: ["x" + "\n".repeat(10_000), "show(text)", "x"],
    umlauts: ["ä".repeat(10_000), "show(text)", "ä".repeat(16)],
    "combining marks": ["\u0301".repeat(10_000) + "x", "show(text)", "x"],
    "marks piled on letters": [
        ("x" + "\u0301".repeat(39)).repeat(250),
        "show(text, { wrap: true })",
        Array(4).fill("x".repeat(16)).join("|"),
    ],
    "printed letters": [
        "z".repeat(10_000),
        "print(text)",
        Array(4).fill("z".repeat(16)).join("|"),
    ],
}
for (const [title, [text, call, expected]] of Object.entries(HUGE))
    test(`10,000 ${title} stay within the runtime's limits`, () =>
        assertScreens([[call.replace("text", JSON.stringify(text)), expected]]))

test("the formatting helpers", async () => {
    const cases = {
        "toFixed(1234.5678, 4)": "1234.5678",
        "toFixed(0.5, 0)": "1",
        "toFixed(1.45, 1)": "1.4",
        "toFixed(-9.996, 2)": "-10.00",
        "toFixed(-0.04, 1)": "0.0",
        "toFixed(-4000000000, 0)": "-4000000000",
        "toFixed(123456789012.345, 3)": "123456789012.345",
        "toFixed(NaN, 2)": "NaN",
        "formatNumber(-105, 3)": "###",
        "formatNumber(-5, 4, { zeros: true })": "-005",
        "formatNumber(21.5, 7, { decimals: 2, sign: 0.9 as any })": " +21.50",
        "formatNumber(0.04, 4, { decimals: 1, sign: true })": " 0.0",
        "formatNumber(-0.04, 4, { decimals: 1, zeros: true })": "00.0",
        "formatNumber(99.996, 5, { decimals: 2 })": "100.0",
        "formatNumber(999.5, 3, { decimals: 1 })": "###",
        "formatNumber(1.46, 2, { decimals: 1 })": " 1",
        "formatNumber(21.299999237, 9)": "     21.3",
        "formatNumber(1200, 5)": " 1200",
        "formatNumber(0, 2)": " 0",
        'formatNumber(NaN, 4, { overflow: "-" })': "----",
        "formatNumber(-Infinity, 10)": "##########",
        'padStart("7", 3, "0")': "007",
        'padStart("long", 2)': "long",
        'padEnd("°C", 4)': "°C  ",
        'repeat("ab", 3)': "ababab",
        'repeat("ab", 0)': "",
    }
    const calls = Object.keys(cases)
    const outcome = await run(
        parallel(),
        `import { formatNumber } from "devicescript-lcd"\n` +
            calls.map((call, i) => record("#" + i, call)).join("\n")
    )
    assert.deepEqual(
        calls.map((_, i) => valueOf(outcome, "#" + i)),
        Object.values(cases)
    )
})
