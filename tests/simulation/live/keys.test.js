import assert from "node:assert/strict"
import { test } from "node:test"
import {
    assignKeys,
    findByKey,
    nudged,
} from "../../../workbench/simulation/live/keys.ts"

const controls = list => list.map(([kind, name]) => ({ kind, name, value: 0 }))
const keysOf = list =>
    assignKeys(controls(list)).map(({ keys }) => keys.join(" "))

test("a button's name chooses its key, and the rest get what is free", () => {
    const device = [
        ["button", "btnUp", "ArrowUp"],
        ["button", "BTN_DOWN", "ArrowDown"],
        ["button", "setup", "1"],
        ["button", "OK", "Enter"],
        ["button", "select", "2"],
        ["relay", "heater", ""],
        ["knob", "volume", "ArrowLeft ArrowRight"],
        ["button", "left", "3"],
        ["sensor", "room", "- +"],
        ["sensor", "humidity", "h H"],
        ["knob", "rate", "a A"],
        ["switch", "door", "4"],
    ]
    assert.deepEqual(
        keysOf(device),
        device.map(([, , keys]) => keys)
    )
})

test("a crowd shares no key, leaves the terminal its own, and keeps them as it grows", () => {
    const crowd = Array.from({ length: 60 }, (_, at) => [
        at % 3 ? "button" : "sensor",
        `qrw${at}`,
    ])
    const keys = assignKeys(controls(crowd)).flatMap(control => control.keys)
    assert.equal(new Set([...keys, "q", "r", "W", " "]).size, keys.length + 4)
    assert.deepEqual(keysOf(crowd).slice(0, 20), keysOf(crowd.slice(0, 20)))
})

test("a key finds its control and its direction", () => {
    const keyed = assignKeys(controls([["sensor", "room"]]))
    assert.deepEqual(
        ["-", "+", "=", "x"].map(key => findByKey(keyed, key)?.direction),
        [-1, 1, 1, undefined]
    )
})

test("a key moves a sensor by its step, within its range", () => {
    const room = { min: -40, max: 125, step: 0.5 }
    assert.equal(nudged({ ...room, value: 21.5 }, 1), 22)
    assert.equal(nudged({ ...room, value: -39.8 }, -1), -40)
    assert.equal(nudged({ min: 0, max: 1, step: 0.01, value: 0.06 }, 1), 0.07)
})
