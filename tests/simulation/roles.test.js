// Roles that have no pin: declared ones, and those of the stock I2C drivers.
import assert from "node:assert/strict"
import { test } from "node:test"
import { parallel, programFor } from "../support/rigs.js"
import { ENGINE, VM_ONLY } from "../support/run.js"
import { logOver, runUntil, start } from "./device.js"

test("a declared role gets a part, and one that cannot is named", async () => {
    const simulation = await start(
        `const room = new ds.Temperature()
        const outside = new ds.Temperature("attic")
        const zone = new ds.Relay(), annex = new ds.Relay("annex")
        const go = new ds.Button(), dial = new ds.RotaryEncoder()
        const computed = new ds.Humidity("cellar" + ds.millis() * 0)
        const tilt = new ds.Accelerometer("tilt")
        const arm = servers.startServo({ pin: pins.GP7, name: "arm" })
        console.log("read " + (await room.reading.read()) + " " + (await outside.reading.read()))
        go.down.subscribe(async () => {
            await zone.enabled.write(true)
            console.log("go " + (await dial.reading.read()) + " " + (await computed.reading.read()))
        })
        await dial.reading.read()`,
        { setUp: simulation => simulation.set("attic", -7.25) }
    )
    assert.equal(simulation.log.at(-1).text, "read 21 -7.25")
    assert.deepEqual(simulation.controls()[0], {
        ...{ name: "room", kind: "sensor", pins: [], value: 21 },
        ...{ min: -40, max: 125, step: 0.5, unit: "°C" },
    })

    simulation.set("cellar0", 80)
    simulation.turn("dial", -2)
    // The runtime answers from its cache for 500 ms after a read.
    simulation.run(500)
    simulation.press("go")
    assert.deepEqual(logOver(simulation, 200), ["go -2 80"])
    assert.deepEqual([simulation.get("zone"), simulation.get("annex")], [1, 0])
    assert.deepEqual(simulation.notes, [])

    simulation.run(2400)
    const [tilt, arm] = simulation.notes.toSorted().reverse()
    assert.match(
        tilt,
        /"tilt" is still unbound after 3 s: nothing .* offers the Accelerometer/
    )
    if (ENGINE === "pico") assert.equal(arm, undefined)
    else
        assert.match(
            arm,
            /"arm" is still unbound .* the VM has no Servo service/
        )
})

test("roles find their own parts again after ds.restart()", async () => {
    const simulation = await start(
        `const second = new ds.Relay("b")
        await second.enabled.write(false)
        const first = new ds.Relay("a"), again = new ds.Button()
        again.down.subscribe(() => ds.restart())
        pins.GP20.setMode(ds.GPIOMode.InputPullUp)
        await ds.sleep(20)
        await (pins.GP20.value ? second : first).enabled.write(true)
        await ds.sleep(20)
        console.log("ready")`
    )
    const relays = () => ["a", "b"].map(name => simulation.get(name))
    assert.deepEqual(relays(), [0, 1])
    simulation.set("GP20", 0)
    simulation.press("again")
    runUntil(simulation, "ready")
    assert.deepEqual(relays(), [1, 0])
})

test("the stock temperature and humidity drivers read what is set", async () => {
    const values = {
        inside: -12.5,
        damp: 80,
        attic_Temperature: 60,
        shed: 4.5,
        cellar: 33,
    }
    const simulation = await start(
        `import { startAHT20, startSHT30, startSHTC3 } from "@devicescript/drivers"
        const a = await startSHT30({ temperatureName: "inside", humidityName: "damp" })
        const b = await startSHT30({ address: 0x45, baseName: "attic" })
        const { temperature: shed, humidity } = await startAHT20()
        const d = await startSHTC3({ temperatureName: "cellar" })
        for (const role of [a.temperature, a.humidity, b.temperature, b.humidity, shed, humidity, d.temperature])
            console.log(Math.round(10 * (await role.reading.read())) / 10)`,
        {
            setUp(simulation) {
                for (const [name, value] of Object.entries(values))
                    simulation.set(name, value)
            },
        }
    )
    assert.deepEqual(
        simulation.log
            .filter(({ level }) => level === "log")
            .map(({ text }) => Number(text)),
        [-12.5, 80, 60, 45, 4.5, 45, 33]
    )
    assert.throws(
        () => simulation.set("shed", 100),
        /from -40 to 85 °C, not 100/
    )
    assert.match(
        simulation.notes.join(),
        /On a real board, add configureHardware/
    )
})

test("a driver whose chip has no model is served by the VM, and named by the Pico", async () => {
    const simulation = await start(
        `import { startBME680 } from "@devicescript/drivers"
        try {
            const { pressure } = await startBME680()
            console.log(await pressure.reading.read())
        } catch { console.log("not found") }`
    )
    const onPico = ENGINE === "pico"
    assert.equal(simulation.log.at(-1).text, onPico ? "not found" : "1013")
    assert.equal(/no model of the BME680/.test(simulation.notes.join()), onPico)
})

test(
    "a sensor with no I2C pins is named, since a board would not find it",
    VM_ONLY,
    async () => {
        const { wiring } = programFor(parallel(), "")
        const { notes } = await start(
            `import { startSHT30 } from "@devicescript/drivers"; await startSHT30()`,
            { wiring }
        )
        assert.match(
            notes.join(),
            /will not find the SHT30\. Add configureHardware/
        )
    }
)

test("two parts on one pin are named", VM_ONLY, async () => {
    const simulation = await start(
        "const up = servers.startButton({ pin: pins.GP14 }), fan = servers.startRelay({ pin: pins.GP14 })"
    )
    assert.deepEqual(simulation.notes, [
        '"up" and "fan" share GP14. Give each a pin of its own.',
    ])
})
