/** What `init` writes for one module. */
export interface Module {
    description: string
    /** Names to import from the library. */
    imports: string
    /** The program below its imports. */
    code: string
    /** What can burn the module or leave it blank. */
    caution: string
}

const HELLO = `await lcd.init()
await lcd.show("Hello, world!\\n21.5°C")
`

const PARALLEL = {
    imports: "HD44780, ParallelBus",
    code: `const bus = new ParallelBus({
    rs: pins.RS_CK,
    e: pins.LCD_E,
    data: [pins.LCD_D4, pins.LCD_D5, pins.LCD_D6, pins.LCD_D7],
})
const lcd = new HD44780(bus, { columns: 16, rows: 2 })

${HELLO}`,
}

/** The modules that `init` knows, by the name --module takes. */
export const MODULES: Record<string, Module> = {
    lcm1602c: {
        ...PARALLEL,
        description: "16x2, parallel, the common pin-out",
        caution:
            "Pin 1 is ground and pin 2 the supply; the backlight's anode is pin 15. Ground R/W.",
    },
    "1602zfa": {
        ...PARALLEL,
        description: "16x2, parallel, power pins swapped",
        caution:
            "Pin 1 is the SUPPLY and pin 2 GROUND, the reverse of most modules. Ground R/W.",
    },
    smc1602a: {
        ...PARALLEL,
        description: "16x2, parallel, backlight pins swapped",
        caution:
            "Pin 15 is the backlight's CATHODE, the reverse of most modules. Ground R/W.",
    },
    backpack: {
        description: "16x2 with a PCF8574 I2C backpack",
        imports: "BackpackBus, HD44780",
        code: `const lcd = new HD44780(new BackpackBus(), { columns: 16, rows: 2 })

${HELLO}`,
        caution:
            "At 5 V a backpack pulls SDA and SCL up to 5 V: put a level shifter between it and the board.",
    },
    fm1602lf: {
        description: "16x2, SPLC792A on I2C",
        imports: "SPLC792A",
        code: `const lcd = new SPLC792A()

${HELLO}`,
        caution:
            "The glass stays blank without the booster's capacitors and pull-ups on SDA and SCL.",
    },
    lcm0826b: {
        description: "8 digits and 14 legends, three wires",
        imports: "LCM0826B",
        code: `const meter = new LCM0826B({
    cs: pins.METER_CS,
    ck: pins.RS_CK,
    cd: pins.METER_CD,
})

await meter.init()
await meter.show("17.40")
`,
        caution: "Supply it with 2.4 to 3.3 V, never 5 V.",
    },
}
