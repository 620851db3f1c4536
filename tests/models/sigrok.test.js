// sigrok's decoders, which we did not write, must see the same bytes as the models.
import assert from "node:assert/strict"
import { execFileSync, spawnSync } from "node:child_process"
import { mkdtempSync, rmSync, writeFileSync } from "node:fs"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { test } from "node:test"
import { fileURLToPath } from "node:url"
import { recordVcd } from "../../workbench/models/vcd.ts"
import { simulate } from "../../workbench/simulation/simulate.ts"
import { ENGINE as engine } from "../support/run.js"

const project = fileURLToPath(new URL("../..", import.meta.url))

const source = `
import { pins } from "@dsboard/pico"
import { SPLC792A, LCM0826B } from "devicescript-lcd"
const cog = new SPLC792A()
const meter = new LCM0826B({ cs: pins.GP17, ck: pins.GP18, cd: pins.GP19 })
await cog.init()
await cog.show("Boiler\\n21.5°C")
await meter.init()
await meter.show("17.40")
`

const wiring = {
    version: 1,
    board: "pico",
    i2c: { sda: "GP4", scl: "GP5", kHz: 400 },
    displays: [
        { chip: "splc792a", name: "cog" },
        { chip: "lcm0826b", name: "meter", cs: "GP17", ck: "GP18", cd: "GP19" },
    ],
}

/** The annotations that one decoder prints, without its name. */
function decode(file, decoder, annotations) {
    const options = [
        "-I",
        "vcd:compress=1000",
        "-i",
        file,
        "-P",
        decoder,
        "-A",
        annotations,
    ]
    const lines = execFileSync("sigrok-cli", options, { encoding: "utf8" })
        .trim()
        .split("\n")
    return lines.map(line => line.replace(/^\S+ /, ""))
}

/** The payload of the I2C transfers, taken apart at the SPLC792A's control bytes. */
function payloadOf(annotations) {
    const payload = []
    let control
    for (const annotation of annotations) {
        const [what, digits] = annotation.split(": ")
        const value = parseInt(digits, 16)
        assert.notEqual(what, "NACK")
        if (what === "Address write") {
            assert.equal(value, 0x3e)
            control = undefined
        } else if (what !== "Data write") continue
        else if (control === undefined) control = value
        else {
            payload.push([control & 0x40 ? "data" : "instruction", value])
            if (control & 0x80) control = undefined
        }
    }
    return payload
}

const skip =
    !!spawnSync("sigrok-cli", ["--version"]).error &&
    "sigrok-cli is not installed"

test(
    `${engine}: sigrok reads the same bytes from the trace as the models`,
    { skip },
    async t => {
        let vcd = ""
        let recording
        const { glass, violations, transfers, simulation } = await simulate({
            project,
            source,
            wiring,
            engine,
            setUp: ({ circuit }) =>
                (recording = recordVcd(circuit, text => (vcd += text))),
        })
        recording.end(simulation.timeMs * 1e6)
        assert.deepEqual(violations, [])
        assert.deepEqual(
            glass.cog.lines.map(line => line.trimEnd()),
            ["Boiler", "21.5°C"]
        )
        assert.equal(glass.meter.text, "    17.40")

        const folder = mkdtempSync(join(tmpdir(), "devs-lcd-"))
        t.after(() => rmSync(folder, { recursive: true }))
        const file = join(folder, "trace.vcd")
        writeFileSync(file, vcd)
        const seenBy = name =>
            transfers.filter(({ display }) => display === name)

        const spi = decode(
            file,
            "spi:cs=GP17:clk=GP18:mosi=GP19:cpol=1:cpha=1",
            "spi=mosi-data"
        )
        assert.deepEqual(
            spi.map(digits => parseInt(digits, 16)),
            seenBy("meter").map(({ value }) => value)
        )

        const i2c = decode(
            file,
            "i2c:scl=SCL:sda=SDA",
            "i2c=address-write:data-write:nack"
        )
        assert.deepEqual(
            payloadOf(i2c),
            seenBy("cog").map(({ kind, value }) => [kind, value])
        )
    }
)
