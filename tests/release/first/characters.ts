// Written against c77e696. Add to it, never change it.
import * as ds from "@devicescript/core"
import { DriverError } from "@devicescript/drivers"
import { pins } from "@dsboard/pico"
import {
    Alignment,
    BackpackBus,
    BackpackBusOptions,
    BackpackName,
    BackpackPinMap,
    barGraph,
    bigDigits,
    CharacterLcd,
    CursorStyle,
    Diagnosis,
    EntryMode,
    FieldOptions,
    FollowerRatio,
    GlyphArt,
    HD44780,
    HD44780Options,
    LcdServiceOptions,
    Marquee,
    MarqueeOptions,
    padEnd,
    padStart,
    ParallelBus,
    ParallelBusOptions,
    repeat,
    scanI2C,
    selfTest,
    sparkline,
    SparklineOptions,
    SPLC792A,
    SPLC792AOptions,
    startCharacterLcd,
    startMarquee,
    TextOptions,
    toFixed,
} from "devicescript-lcd"

const data = [pins.GP10, pins.GP11, pins.GP12, pins.GP13]
const wideLines: ParallelBusOptions = {
    rs: pins.GP8,
    e: pins.GP9,
    e2: pins.GP6,
    rw: pins.GP7,
    busyPolling: false,
    data: [
        pins.GP0,
        pins.GP1,
        pins.GP2,
        pins.GP3,
        data[0],
        data[1],
        data[2],
        data[3],
    ],
    backlight: pins.GP14,
    backlightActiveLow: true,
}
const wideModule: HD44780Options = {
    columns: 40,
    rows: 4,
    rom: "A02",
    split: false,
    font: "5x8",
}
const wide = new HD44780(new ParallelBus(wideLines), wideModule)
const lcd = new HD44780(new ParallelBus({ rs: pins.GP8, e: pins.GP15, data }))
const make: BackpackName = "mjkdz"
const namedAt: BackpackBusOptions = { address: 0x27, pinMap: make }
const namedBus = new BackpackBus(namedAt)
const named = new HD44780(namedBus, { rows: 1, split: true, rom: "ascii" })
const pinMap: BackpackPinMap = {
    rs: 4,
    rw: 5,
    e: 6,
    data: [3, 2, 1, 0],
    backlight: 7,
    backlightActiveLow: true,
}
const spelled = new HD44780(new BackpackBus({ address: 0x20, pinMap }), {
    columns: 8,
    rows: 1,
    font: "5x10",
    rom: "A00",
})
const ratio: FollowerRatio = 4
const cogOptions: SPLC792AOptions = {
    address: 0x3c,
    reset: pins.GP16,
    volts: 6,
    followerRatio: ratio,
    bias: "1/4",
    booster: true,
}
const cog = new SPLC792A(cogOptions)
const all: CharacterLcd[] = [wide, lcd, named, spelled, cog]

for (const display of all) {
    await display.init()
    await display.show(`${display.columns}x${display.rows} 5°C`)
    await display.refresh()
}
console.log("sizes")
console.log(
    `address ${namedBus.address} ${new SPLC792A({ contrast: 29, bias: "1/5" }).rows}`
)

const align: Alignment = "center"
const layout: TextOptions = { wrap: true, align }
await lcd.show("The boiler is warming up", layout)
console.log("wrapped")
await lcd.show("abc", { rightToLeft: true })
const field: FieldOptions = { width: 5, height: 1, align: "right" }
await lcd.showAt(11, 1, "on", field)
await lcd.showAt(
    0,
    1,
    padEnd(padStart(toFixed(71.84, 1), 5), 6) + repeat("-", 2)
)
console.log("fields")

const art: GlyphArt = [1, 2, 4, 8, 16, 8, 4, 2]
await lcd.defineGlyph("🔋", art)
await lcd.defineGlyph("¤", "#####\n.....\n#####\n.....\n#####\n.....\n#####")
await lcd.show("🔋¤ł☃")
console.log("glyphs")
console.log(`fallbacks ${lcd.fallbacks().join("")}`)

const levels: SparklineOptions = { min: 0, max: 4, levels: 4 }
await lcd.show(barGraph(0.5, 4) + sparkline([0, 4], levels))
console.log("widgets")
await lcd.show(bigDigits("1"))
console.log("big")

await lcd.clear()
const where: MarqueeOptions = { row: 1, column: 2, width: 4, stepMs: 300 }
const marquee: Marquee = await startMarquee(lcd, "abcdefgh", where)
await lcd.showAt(0, 0, "beside")
await ds.sleep(400)
console.log("marquee")
await marquee.setText("ok")
marquee.stop()
console.log("stopped")

await lcd.clear()
const style: CursorStyle = "both"
await lcd.setCursorStyle(style)
await lcd.setCursor(1, 0)
await lcd.print("PIN\n")
await lcd.printCodes([0x41, 0xdf])
await lcd.moveCursor(2)
await lcd.shiftDisplay(1)
console.log("printed")
await lcd.home()
const mode: EntryMode = { rightToLeft: true, autoShift: false }
await lcd.setEntryMode(mode)
await lcd.setCursor(15, 0)
await lcd.print("ab")
console.log("leftward")

await wide.setCursor(3, 1)
const codes = await wide.readCodes(0, 0, 2)
console.log(
    `read ${await wide.readAddress()} ${codes.toString()} ${(await wide.readGlyphRam()).length}`
)
await wide.setBacklight(false)
await wide.setDisplay(false)
await cog.setVolts(5.5)
await cog.setContrast(29, 4)
await cog.setIcons(2, 0x11)
await cog.setDoubleHeight(true)
console.log(`volts ${toFixed(cog.volts(), 1)} ${cog.rows}`)

try {
    await lcd.setCursor(16, 0)
} catch (error) {
    console.log(`range ${error instanceof RangeError}`)
}
try {
    await new HD44780(new BackpackBus({ address: 0x21 })).init()
} catch (error) {
    console.log(`driver ${error instanceof DriverError}`)
}

const diagnosis: Diagnosis = await selfTest(named)
console.log(
    `tested ${diagnosis.ok} ${diagnosis.findings.length > 0} ${(await scanI2C()).indexOf(0x27) >= 0}`
)

const service: LcdServiceOptions = { roleName: "status", keepAliveMs: 0 }
const screen = await startCharacterLcd(named, service)
await screen.message.write("Served")
await ds.sleep(200)
console.log(`served ${await screen.message.read()}`)

lcd.keepAlive(100)
console.log("scramble")
await ds.sleep(400)
lcd.keepAlive(0)
console.log("healed")
