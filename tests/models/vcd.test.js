import assert from "node:assert/strict"
import { test } from "node:test"
import { recordVcd } from "../../workbench/models/vcd.ts"
import { LcmRig } from "./lcm0826b-rig.js"
import { MS } from "./rig.js"

/** Each signal's changes as [tick, level], in the file's order. */
function parse(vcd) {
    const names = new Map(
        [...vcd.matchAll(/\$var wire 1 (\S+) (\S+)/g)].map(([, id, name]) => [
            id,
            name,
        ])
    )
    const signals = Object.fromEntries(
        [...names.values()].map(name => [name, []])
    )
    let tick = -1
    for (const line of vcd.split("\n")) {
        if (line[0] === "#") {
            assert.ok(Number(line.slice(1)) > tick, "time goes forward")
            tick = Number(line.slice(1))
        } else if (/^[01]/.test(line))
            signals[names.get(line.slice(1))].push([tick, Number(line[0])])
    }
    return signals
}

function record(rig, waveform) {
    const chunks = []
    const recording = recordVcd(rig.circuit, text => chunks.push(text))
    waveform()
    const streamed = chunks.length
    recording.end(rig.ns)
    return { signals: parse(chunks.join("")), streamed }
}

test("the wired pins are recorded in ticks of 100 ns", () => {
    const rig = new LcmRig()
    const { signals } = record(rig, () => {
        rig.wait(MS)
        rig.set("SPARE", 1)
        rig.frame()
    })
    assert.deepEqual(Object.keys(signals), [
        "CS",
        "CK",
        "CD",
        "INT",
        "SDA",
        "SCL",
    ])
    assert.deepEqual(signals.CS, [
        [0, 1],
        [10_000, 0],
        [10_010, 1],
    ])
})

test("I2C is drawn bit by bit, with its acknowledge", () => {
    const rig = new LcmRig({}, { chip: "splc792a", name: "cog", address: 0x3e })
    const { SDA, SCL } = record(rig, () => {
        rig.i2cWrite(0x3e, [0x80])
        rig.i2cWrite(0x20, [])
    }).signals
    const rises = SCL.slice(1).filter(([, level]) => level)
    const bits = rises
        .map(([tick]) => SDA.findLast(([at]) => at <= tick)[1])
        .join("")
    // Each stop adds a rise of SCL with SDA low.
    assert.equal(
        bits,
        "01111100 0 10000000 0 0 01000000 1 0".replaceAll(" ", "")
    )
})

test("a long trace is streamed, and INT keeps its times among I2C bytes", () => {
    const rig = new LcmRig().ready()
    rig.circuit.drive("INT", "pull-up", rig.ns)
    rig.frame(0x32, 0x31)
    const { signals, streamed } = record(rig, () => {
        for (let i = 0; i < 2000; i++) rig.i2cWrite(0x20, [])
    })
    assert.ok(streamed > 2)
    const ticks = signals.INT.slice(1).map(([tick]) => tick)
    assert.equal(ticks.length, 21)
    for (let i = 1; i < ticks.length; i++)
        assert.ok(Math.abs(ticks[i] - ticks[i - 1] - 1e7 / 96) <= 1)
})
