import assert from "node:assert/strict"
import { test } from "node:test"
import { readArt } from "../../workbench/font/art.ts"
import { parallel } from "../support/rigs.js"
import {
    linesOf,
    mark,
    record,
    recordError,
    run,
    sent,
    valueOf,
    VM_ONLY,
} from "../support/run.js"
import { SCREENS } from "./corpus.js"

const WIDE = { columns: 20, rows: 4 }
const IMPORT = `import { hebrew, pinyin, vietnamese } from "devicescript-lcd"\n`

/** A rig whose `rom` is an expression, on a module that has the ROM `wired`. */
function withRom(expression, wired, module) {
    const rig = parallel({ ...module, rom: "?", wired: { rom: wired } })
    const code = rig.code.replace('"?"', expression)
    return {
        ...rig,
        code: `import { CYRILLIC_ROM, romTable } from "devicescript-lcd"\n${code}`,
    }
}
const textOf = ({ glass }) =>
    glass.lcd.text
        .map(row => row.trimEnd())
        .join("\n")
        .trimEnd()
const slotsOf = ({ glass }) =>
    new Set(glass.lcd.codes.flat().filter(code => code < 8)).size
const show = (text, label, options = "undefined") =>
    `await lcd.show(${JSON.stringify(text)}, ${options}); ${mark(label)} ${record(label, "lcd.fallbacks()")}\n`

const pairs = text =>
    new Map(text.split(/\s+/).map(([letter, ...shapes]) => [letter, shapes]))
/** What a reader takes for each letter without a second look: its twins, then its stand-ins. */
const READS_AS =
    pairs(`аa еe оo рp сc уy хx іi АA ВB ЕE КK МM НH ОO РP СC ТT ХX ІI ФΦ ГΓr ПΠn ёë ЁË їï ЇÏ
    ΑA ΒB ΕE ΖZ ΗH ΙI ΚK ΜM ΝN ΟO ΡP ΤT ΥY ΧX οo όóo μµM
    вB кκK мM нH тT з3 З3 ч4 Ч4 б6 Б6 ьb Ьb пn гr иu ИU шw ШW УY
    αa βB γy εe ζz ηn ιi κk νv ρp σs ςs τt υu χx ωw άαa έεe ήn ίi ύu ώw`)
/** These are shapes too, but poorer ones. */
const PASSES_AS = pairs("дg ДD ж* Ж* яR ЯR δd ΔD θ8 Θ8 Γr ΣS ΌO °o")
const DOTS = new Map(readArt().map(({ char, rows }) => [char, rows.join()]))

/** The letters of a screen that the glass shows poorly, and those that it shows as something else. */
function judge(screen, { lines, dots }) {
    const [poor, wrong] = [[], []]
    screen.split("\n").forEach((line, row) =>
        [...line].forEach((letter, column) => {
            const is = char =>
                lines[row][column] === char ||
                DOTS.get(char) === dots[row][column].join()
            const cases = [letter, letter.toLowerCase(), letter.toUpperCase()]
            if ([...cases, ...(READS_AS.get(letter) ?? [])].some(is)) return
            ;(PASSES_AS.get(letter)?.some(is) ? poor : wrong).push(letter)
        })
    )
    return { poor, wrong }
}

for (const [language, screens] of Object.entries(SCREENS))
    test(
        `${language} menus on a 20x4 have no misleading or unknown letter`,
        VM_ONLY,
        async t => {
            const outcome = await run(
                parallel(WIDE),
                `await lcd.init()
            const lines = ${JSON.stringify(screens)}
            for (let i = 0; i < lines.length; i++) { await lcd.show(lines[i]); console.log("#" + i) }`
            )
            const verdicts = screens.map((screen, i) =>
                judge(screen, outcome.at("#" + i).glass.lcd)
            )
            assert.deepEqual(
                verdicts.flatMap(({ wrong }) => wrong),
                []
            )
            t.diagnostic(
                `${verdicts.filter(({ poor }) => poor.length).length} of ${screens.length} have a poorer stand-in`
            )
        }
    )

test("a crowded screen gives its slots by need, shares them between cases, and keeps them", async () => {
    const CROWDED =
        "Температура   21.5°C\nВлажность       45%\nНасос включён\nЛюбой этаж"
    const outcome = await run(
        parallel(WIDE),
        `await lcd.init(); ${show(CROWDED, "first")} ${show(CROWDED.replace("1.5", "1.6"), "digit")}
        ${show(CROWDED.split("\n")[0], "roomy")}
        await lcd.clear(); await lcd.showAt(0, 0, "вкмнтзчб"); await lcd.showAt(0, 1, "лю")
        ${mark("fields")} ${record("fields", "lcd.fallbacks()")}`
    )
    const first = outcome.at("first")
    assert.deepEqual(judge(CROWDED, first.glass.lcd), { poor: [], wrong: [] })
    assert.equal(
        first.glass.lcd.codes[3][0],
        first.glass.lcd.codes[1][1],
        "Л shares л's slot"
    )
    assert.deepEqual(valueOf(outcome, "first").join(""), "мптньвкЛ")
    assert.deepEqual(sent(outcome.at("digit"), "data"), [0x36])
    assert.deepEqual(valueOf(outcome, "digit"), valueOf(outcome, "first"))
    assert.equal(textOf(outcome.at("roomy")), "Температура   21.5°C")
    assert.deepEqual(valueOf(outcome, "roomy"), [])
    assert.match(linesOf(outcome.at("fields"))[0], /^.KM.{5}$/)
    assert.equal(outcome.at("fields").glass.lcd.text[1].trimEnd(), "лю")
    assert.deepEqual(valueOf(outcome, "fields").toSorted(), ["к", "м"])
})

test("on the Cyrillic ROM Russian takes no slot, and the braces that it lacks are drawn", async () => {
    const PANGRAM =
        "Съешь же ещё этих\nмягких французских\nбулок, да выпей чаю\nЖДИ ЦЕЛЫЙ ЭТАЖ №5"
    const outcome = await run(
        withRom("CYRILLIC_ROM", "cyrillic", WIDE),
        `await lcd.init(); ${show(PANGRAM, "Russian")} ${show("{a|b}", "braces")}`
    )
    assert.equal(textOf(outcome.at("Russian")), PANGRAM)
    assert.equal(slotsOf(outcome.at("Russian")), 0)
    assert.equal(textOf(outcome), "{a|b}")
    assert.equal(slotsOf(outcome), 3)
})

test("a ROM table of the user's own", async () => {
    const table = runs => `romTable(${JSON.stringify(runs)})`
    const WRONG = {
        abc: /the table is "abc"; it must be runs like/,
        "00:ab":
            /a code in the table is "00"; it must be two hex digits from 10/,
        "A0:a\nxy:b": /a code in the table is "xy"/,
        ":a": /a code in the table is ""/,
        "FE:abc\n  ": /the length of the run at FE is 3; it must be .* 1 to 2/,
        "F0:｡": /the code of "｡" is 240/,
    }
    const outcome = await run(
        withRom(table("\n    A0:אבג ה\n    F0:°\n    7B:{|}\n"), "A00"),
        `await lcd.init(); await lcd.show("אגה°}é")
        ${Object.keys(WRONG)
            .map((runs, i) => recordError("#" + i, table(runs)))
            .join("\n")}`
    )
    assert.deepEqual(
        outcome.glass.lcd.codes[0].slice(0, 6),
        [0xa0, 0xa2, 0xa4, 0xf0, 0x7d, 0]
    )
    Object.values(WRONG).forEach((message, i) =>
        assert.match(valueOf(outcome, "#" + i), message)
    )
})

test("Vietnamese, pinyin and Hebrew: reported without their alphabets, drawn with them", async () => {
    const VIETNAMESE = "Nhiệt độ\nCửa mở"
    const PINYIN = "Nǐ hǎo, lǜ sè\nDōng"
    const outcome = await run(
        parallel(),
        `${IMPORT} await lcd.init()
        ${show(VIETNAMESE, "bare")} ${show(VIETNAMESE.normalize("NFD"), "bare apart")} ${show(PINYIN, "bare pinyin")}
        ${show("и\u0301 q\u0303 Ĉ", "other marks")}
        for (const alphabet of [hebrew, pinyin, vietnamese]) await lcd.addAlphabet(alphabet)
        ${show(VIETNAMESE, "whole")} ${show(VIETNAMESE.normalize("NFD"), "apart")}
        ${show("Nhiê\u0323t đô\u0323\nCư\u0309a mơ\u0309", "tone apart")}
        ${show(PINYIN, "pinyin")} ${show(PINYIN.normalize("NFD"), "pinyin apart")}
        ${show("חוֹם 21.5°C\nWiFi ב-5 (כן)", "Hebrew", "{ rightToLeft: true }")}
        ${recordError("wrong", 'await lcd.addAlphabet("hebrew" as any)')}`
    )
    const seen = label => [
        textOf(outcome.at(label)),
        valueOf(outcome, label).join(" "),
    ]
    assert.deepEqual(seen("bare"), ["Nhiêt đô\nCua mo", "ệ ộ ử ở"])
    assert.deepEqual(seen("bare apart"), [
        "Nhiêt đô\nCua mo",
        "ệ ộ ử ở".normalize("NFD"),
    ])
    assert.equal(seen("bare pinyin")[1], "ǐ ǎ ǜ ō")
    assert.deepEqual(seen("other marks"), ["и q C", "Ĉ и\u0301 q\u0303"])
    for (const label of ["whole", "apart", "tone apart"])
        assert.deepEqual(seen(label), [VIETNAMESE, ""], label)
    for (const label of ["pinyin", "pinyin apart"])
        assert.deepEqual(seen(label), [PINYIN, ""], label)
    assert.deepEqual(seen("Hebrew"), ["      21.5°C םוח\n   (ןכ) 5-ב WiFi", ""])
    assert.match(
        valueOf(outcome, "wrong"),
        /alphabet is "hebrew"; it must be one of the imports/
    )
})

test("a flag, a skin tone and a family are one cell each, which a glyph can be bound to", async () => {
    const CLUSTERS = ["🇩🇪", "🇫🇷", "👍🏽", "👨‍👩‍👧", "🏳️‍🌈", "🏴󠁧󠁢󠁳󠁣󠁴󠁿", "🏃‍♂️"]
    const TEXT = CLUSTERS.join("") + "❤️|"
    const outcome = await run(
        parallel(),
        `await lcd.init(); ${show(TEXT, "unbound")}
        ${CLUSTERS.map((char, i) => `await lcd.defineGlyph("${char}", [${Array(8).fill(i + 1)}])`).join("\n")}
        ${show(TEXT, "bound")} ${show("👍👨🇩|", "parts")}
        ${recordError("two", 'await lcd.defineGlyph("🇩🇪🇫🇷", [1, 1, 1, 1, 1, 1, 1])')}`
    )
    assert.equal(textOf(outcome.at("unbound")), "???????♥|")
    assert.deepEqual(
        valueOf(outcome, "unbound"),
        CLUSTERS.map(cluster => cluster.replace(/\ufe0f$/, ""))
    )
    const { dots, text } = outcome.at("bound").glass.lcd
    assert.deepEqual(
        dots[0].slice(0, 7).map(rows => rows[0]),
        [1, 2, 3, 4, 5, 6, 7]
    )
    assert.equal(text[0].slice(7, 9), "♥|")
    assert.deepEqual(valueOf(outcome, "bound"), [])
    assert.equal(textOf(outcome.at("parts")), "???|")
    assert.match(valueOf(outcome, "two"), /must be one character/)
})

test(
    "hundreds of different characters neither fill the heap nor disturb a glyph",
    VM_ONLY,
    async () => {
        const outcome = await run(
            parallel(),
            `await lcd.init(); await lcd.show("Żółć")
        for (let code = 0x4e00; code < 0x5100; code += 16) {
            let line = ""
            for (let i = 0; i < 16; i++) line += String.fromCharCode(code + i)
            if (code & 0x100) await lcd.show("Żółć\\n" + line)
            else await lcd.showAt(0, 1, line)
        }
        await lcd.showAt(0, 1, "ąęłńś", { width: 16 })`
        )
        assert.equal(textOf(outcome), "Żółć\nąęłńś")
    }
)
