// Run by `devs run`, where there are no pins and no I2C: the demo, then the rest of the API.
import "../../src/main"
import { assert, restart, sleep } from "@devicescript/core"
import { pins } from "@dsboard/pico"
import {
    BackpackBus,
    HD44780,
    LCM0826B,
    ParallelBus,
    selfTest,
    SPLC792A,
    startCharacterLcd,
    startSegmentLcd,
} from "../../src/index"

const data = [pins.GP10, pins.GP11, pins.GP12, pins.GP13]
const lcd = new HD44780(
    new ParallelBus({
        rs: pins.GP8,
        e: pins.GP9,
        rw: pins.GP7,
        backlight: pins.GP6,
        data,
    })
)
const cog = new SPLC792A({ reset: pins.GP2 })
const backpack = new HD44780(new BackpackBus())
const meter = new LCM0826B({ cs: pins.GP17, ck: pins.GP18, cd: pins.GP19 })

for (const display of [lcd, cog, backpack]) {
    await display.init()
    await display.show("21.5°C ż")
    await display.print("x")
    await display.shiftDisplay(1)
    await display.setBacklight(false)
    await display.refresh()
    await display.clear()
}
await cog.setVolts(5)
await cog.setIcons(0, 1)
await cog.setDoubleHeight(true)

const screen = await startCharacterLcd(lcd, {
    roleName: "mine",
    keepAliveMs: 50,
})
await screen.message.write("Hello")
await sleep(200)
assert((await screen.message.read()) === "Hello", "message")
assert((await screen.columns.read()) === 16, "columns")
assert((await lcd.readCodes(0, 0, 5)).toString() === "Hello", "read-back")

const digits = await startSegmentLcd(meter, "digits")
await digits.setNumber(7)
await sleep(200)
await meter.standby()
await meter.reset()
assert((await meter.readRam(3, 2)).join() === "10,8", "the 7 in RAM")
assert((await digits.digitCount.read()) === 8, "digit count")
assert(!(await selfTest(meter)).ok, "self-test")

console.log("all checks ran")
restart()
