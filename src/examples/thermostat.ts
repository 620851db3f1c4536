// A room thermostat: a 20x4 on a backpack and an SHT30 on the board's I2C pins, a knob with
// its button, and a relay. Turn the knob for the other page, and press it for the menu.
import { startSHT30 } from "@devicescript/drivers"
import {
    startButton,
    startRelay,
    startRotaryEncoder,
} from "@devicescript/servers"
import { pins } from "@dsboard/lcd_pico"
import {
    BackpackBus,
    HD44780,
    homePages,
    MenuItem,
    settingKey,
    startMenu,
    toFixed,
} from "../index"

const MODES = ["Off", "Heat", "Eco"]
const ECO_DROP = 3
const HYSTERESIS = 0.5

const lcd = new HD44780(new BackpackBus(), { columns: 20, rows: 4 })
const encoder = startRotaryEncoder({
    name: "knob",
    pin0: pins.GP14,
    pin1: pins.GP15,
})
const select = startButton({ name: "select", pin: pins.GP16 })
const heater = startRelay({ name: "heater", pin: pins.GP18 })

// A lost sensor ends the program, which then starts again: so the heater goes off first.
await heater.enabled.write(false)
const { temperature, humidity } = await startSHT30({ temperatureName: "room" })

const setPoint: MenuItem = {
    label: "Set point",
    value: 21,
    min: 5,
    max: 30,
    step: 0.5,
    unit: "°C",
    key: settingKey("setPoint"),
}
const mode: MenuItem = {
    label: "Mode",
    choices: MODES,
    value: 1,
    key: settingKey("mode"),
}

let celsius = await temperature.reading.read()
let percent = await humidity.reading.read()
let heating = false

function target(): number {
    return setPoint.value - (MODES[mode.value] === "Eco" ? ECO_DROP : 0)
}

const pages = homePages([
    () =>
        `Room     ${toFixed(celsius, 1)}°C\nTarget   ${toFixed(target(), 1)}°C\n` +
        `Mode     ${MODES[mode.value]}\nHeater   ${heating ? "on" : "off"}`,
    () => `Room     ${toFixed(celsius, 1)}°C\nHumidity ${toFixed(percent, 0)}%`,
])

// The heating must not depend on the display, whose driver logs a fault and keeps trying.
try {
    await lcd.init()
} catch {
    console.warn("going on without the display")
}
await startMenu(lcd, [setPoint, mode], { encoder, select, pages })

setInterval(async () => {
    celsius = await temperature.reading.read()
    percent = await humidity.reading.read()
    const limit = target() + (heating ? HYSTERESIS : -HYSTERESIS)
    heating = MODES[mode.value] !== "Off" && celsius < limit
    await heater.enabled.write(heating)
}, 500)
