import assert from "node:assert/strict"
import { readFileSync } from "node:fs"
import { join } from "node:path"
import { test } from "node:test"
import { checkFaults, parseFaults } from "../../workbench/cli/faults.ts"
import { HELP } from "../../workbench/cli/help.ts"
import { readWiring } from "../../workbench/wiring/load.ts"
import { ROOT } from "./scratch.js"

const wiring = readWiring(join(ROOT, "boards/pico.wiring.json"))

function parse(texts) {
    const faults = parseFaults(texts)
    checkFaults(faults, wiring)
    return faults
}

for (const [text, atMs, fields] of [
    ["lcd:stray-pulse@2s", 2000, {}],
    ["lcd:stray-pulse=1:0x4@1.5s", 1500, { rs: 1, value: 4 }],
    ["lcd:scramble=7@2min", 120_000, { seed: 7 }],
    ["cog:unplug@1s+500ms", 1000, { forMs: 500 }],
    ["cog:nack=0@0", 0, { afterBytes: 0 }],
    ["lcd:stuck-line=d5:0@0s", 0, { line: "D5", level: 0 }],
    ["lcd:shorted-lines=D4:D5@0s+1s", 0, { lines: ["D4", "D5"], forMs: 1000 }],
    ["lcd:slow-oscillator=100@10ms", 10, { kHz: 100 }],
])
    test(`--fault ${text}`, () => {
        const [display, kind] = text.split(/[:=@]/)
        assert.deepEqual(parse([text]), [
            { atMs, text, fault: { display, kind, ...fields } },
        ])
    })

for (const [text, message] of [
    ["unplug", /write DISPLAY:KIND/],
    ["lcd:unplug", /write DISPLAY:KIND/],
    ["metre:unplug@1s", /no display "metre"\. Did you mean "meter"/],
    ["lcd:stray@1s", /Did you mean "stray-pulse"/],
    ["lcd:nack@1s", /lcd has no fault "nack"/],
    ["lcd:power-cut@2", /"2" is not a time/],
    ["lcd:power-cut@2s+", /"" is not a time/],
    ["lcd:scramble@1s+1s", /write it like lcd:scramble=7@2s/],
    ["lcd:stuck-line=D5@0s", /write it like lcd:stuck-line=D5:0@0s/],
    ["lcd:stuck-line=D1:0@0s", /"D1".*D4/],
])
    test(`--fault ${text} is refused`, () => {
        assert.throws(() => parse([text]), {
            name: "UserError",
            message,
        })
    })

test("the examples in the manual and in --help are valid", () => {
    const manual = readFileSync(join(ROOT, "docs/simulator.md"), "utf8")
    const examples = (manual + HELP.sim).match(
        /(lcd|cog|meter):[^\s`]+@[^\s`]+/g
    )
    const kinds = parse(examples).map(({ fault }) => fault.kind)
    assert.equal(new Set(kinds).size, 10)
})
