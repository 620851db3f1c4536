import assert from "node:assert/strict"
import { join } from "node:path"
import { test } from "node:test"
import { parseWiring, readWiring } from "../../workbench/wiring/load.ts"
import { scratch } from "../cli/scratch.js"

const read = text => readWiring(join(scratch({ "w.json": text }), "w.json"))
const file = displays => ({ version: 1, displays })
const SMALL = JSON.stringify(file([{ chip: "splc792a" }]))

test("a file may have 256 KB", () => {
    assert.equal(read(SMALL.padEnd(256 * 1024)).displays.length, 1)
    assert.throws(() => read(SMALL.padEnd(256 * 1024 + 1)), {
        name: "UserError",
        message: /w\.json is larger than 256 KB/,
    })
})

test("brackets may nest 32 deep, however they are closed", () => {
    const nested = depth => "[".repeat(depth) + "]".repeat(depth)
    assert.throws(() => read(nested(32)), /the top level is \[\[/)
    for (const text of [
        nested(33),
        "[".repeat(200_000),
        '{"a":'.repeat(40_000),
        "[},".repeat(60_000),
        '[{"a":],'.repeat(30_000),
    ])
        assert.throws(() => read(text), {
            name: "UserError",
            message:
                /w\.json:1: (brackets are nested more than 32 deep|not valid JSON)/,
        })
    const brackets = "[".repeat(100)
    assert.equal(read(`// ${brackets}\n${SMALL}`).version, 1)
})

test("a wiring may have 64 displays", () => {
    const lcds = count =>
        Array.from({ length: count }, (_, n) => ({
            chip: "hd44780",
            name: `lcd${n}`,
            rs: "RS",
            e: `E${n}`,
            data: [..."ABCD"],
        }))
    assert.equal(parseWiring(file(lcds(64))).displays.length, 64)
    assert.throws(() => parseWiring(file(lcds(20_000))), {
        message:
            /^wiring: displays has 20000 entries, and the limit is 64\.[^\n]*$/,
    })
})

test("ten mistakes are listed, and the rest counted", () => {
    assert.throws(
        () => parseWiring(file(Array(64).fill({ chip: "splc792a" }))),
        { message: /^(.*\n){10}wiring: and 116 more\.$/ }
    )
})
