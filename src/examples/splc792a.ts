// Hello on an FM1602LF, on the board's I2C pins.
import "@dsboard/lcd_pico"
import { SPLC792A } from "../index"

const cog = new SPLC792A()

await cog.init()
await cog.show("Hello, world\n21.5°C")
