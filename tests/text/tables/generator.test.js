import assert from "node:assert/strict"
import { readFileSync } from "node:fs"
import { test } from "node:test"
import { PNG } from "pngjs"
import {
    ALPHABETS,
    parseArt,
    readAlphabet,
    readArt,
    readBuiltIn,
} from "../../../workbench/font/art.ts"
import {
    alphabetsSource,
    fontSource,
    kanaSource,
} from "../../../workbench/font/pack.ts"
import { drawFontChart } from "../../../workbench/font/picture.ts"

const STALE = "Stale: run `npx tsx workbench/font/generate.ts`."
const read = path => readFileSync(new URL(`../../../${path}`, import.meta.url))
const readText = path => read(path).toString().replaceAll("\r\n", "\n")

test("the packed tables are up to date", () => {
    const folder = "src/text/tables"
    assert.equal(
        readText(`${folder}/font-data.ts`),
        fontSource(readBuiltIn()),
        STALE
    )
    assert.equal(
        readText(`${folder}/alphabets.ts`),
        alphabetsSource(ALPHABETS.map(name => [name, readAlphabet(name)])),
        STALE
    )
    assert.equal(readText(`${folder}/kana-data.ts`), kanaSource(), STALE)
})

test("the font's chart is up to date", () => {
    const { data } = PNG.sync.read(read("docs/images/font.png"))
    assert.ok(data.equals(drawFontChart(readArt()).data), STALE)
})

test("art gives each label the rows beneath it", () => {
    const text = "// note\r\nΐ      €=E\r\n" + "#....  ...##\r\n".repeat(8)
    assert.deepEqual(parseArt(text, "a.txt"), [
        { char: "ΐ", simpler: "ϊ", mark: "\u0301", rows: Array(8).fill(16) },
        { char: "€", simpler: "E", rows: Array(8).fill(3) },
    ])
})

test("wrong art is refused with the file, the character and the mend", () => {
    const parse = (label, row, count) => () =>
        parseArt(`${label}\n${`${row}\n`.repeat(count)}`, "a.txt")
    assert.throws(parse("é", "#....", 7), /a\.txt: draw é as eight rows/)
    assert.throws(parse("é", "#...", 8), /a\.txt: draw é as eight rows of five/)
    assert.throws(parse("€", "#....", 8), /write the label € as €=x/)
    assert.throws(parse("é=e", "#....", 8), /write the label é=e as é\./)
})
