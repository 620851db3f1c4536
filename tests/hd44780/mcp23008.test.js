import assert from "node:assert/strict"
import { test } from "node:test"
import { compile } from "../../workbench/toolchain/compile.ts"
import {
    aip31068,
    backpack,
    mcp23008,
    plate,
    programFor,
    st7032,
} from "../support/rigs.js"
import {
    faultsAt,
    linesOf,
    mark,
    recordError,
    run,
    runUnchecked,
    valueOf,
    VM_ONLY,
} from "../support/run.js"

const expanderOf = ({ simulation }) =>
    simulation.circuit.displays.get("lcd").module.expander

test("another make's ports can be spelled out, and its R/W is kept low", async () => {
    const pinMap = {
        rs: 4,
        rw: 5,
        e: 7,
        data: [0, 1, 2, 3],
        backlight: 6,
        backlightActiveLow: true,
    }
    const outcome = await run(
        mcp23008({ bus: { address: 0x27, pinMap }, columns: 20, rows: 4 }),
        `await lcd.init(); await lcd.show("one\\ntwo\\n21.5°C\\nfour"); ${mark("lit")}
        await lcd.setBrightness(0); await lcd.refresh()`
    )
    assert.deepEqual(linesOf(outcome), ["one", "two", "21.5°C", "four"])
    assert.deepEqual(
        [outcome.at("lit"), outcome].map(({ glass }) => glass.lcd.backlight),
        [true, false]
    )
})

test("after a power cut, text is not sprayed over the expander's registers", async () => {
    let before
    const inject = faultsAt({ cut: { kind: "power-cut", forMs: 5 } })
    const outcome = await run(
        mcp23008(),
        `await lcd.init(); ${mark("cut")} await ds.sleep(60); await lcd.show("0123456789abcdef")`,
        {
            onLog(text, simulation) {
                before = { ...expanderOf({ simulation }).registers }
                inject(text, simulation)
            },
        }
    )
    assert.deepEqual(expanderOf(outcome).registers, before)
})

/** The same hardware, for a program that constructs its own. */
const wired = (rig, name) => ({ ...rig, name, code: "" })
const initError = (label, lcd) => recordError(label, `await new ${lcd}.init()`)
const onBackpack = options =>
    `HD44780(new BackpackBus(${JSON.stringify(options)}))`
const NO_RW = { rs: 1, e: 2, data: [3, 4, 5, 6], backlight: 7 }

test("each class refuses the other expanders, and names the right one", async () => {
    const outcome = await runUnchecked(
        [
            wired(mcp23008(), "small"),
            wired(plate({ address: 0x21 }), "plate"),
            wired(backpack({ bus: { address: 0x22 } }), "pcf"),
            wired(mcp23008({ bus: { address: 0x23 } }), "warm"),
            wired(plate({ address: 0x24 }), "plate2"),
            wired(mcp23008({ bus: { address: 0x25 } }), "small2"),
        ],
        `${initError("no rw", onBackpack({ address: 0x20, pinMap: NO_RW }))}
        ${initError("named", onBackpack({ address: 0x20, pinMap: "ywrobot" }))}
        ${initError("guessed", onBackpack({ address: 0x20 }))}
        ${initError("on a plate", onBackpack({ address: 0x21, pinMap: NO_RW }))}
        await new HD44780(new MCP23008Bus({ address: 0x23 })).init()
        ${initError("warm", onBackpack({ address: 0x23, pinMap: NO_RW }))}
        ${initError("PCF8574", "HD44780(new MCP23008Bus({ address: 0x22 }))")}
        ${initError("MCP23017", "HD44780(new MCP23008Bus({ address: 0x24 }))")}
        ${initError("MCP23008", "MCP23017Plate({ address: 0x25 })")}`
    )
    for (const label of ["no rw", "named", "guessed", "on a plate", "warm"])
        assert.match(
            valueOf(outcome, label),
            /^DriverError: no PCF8574 at 0x2.\. For an MCP23008 use MCP23008Bus/,
            label
        )
    for (const label of ["PCF8574", "MCP23017", "MCP23008"])
        assert.match(
            valueOf(outcome, label),
            /^DriverError: another chip is at 0x2.: use BackpackBus for/,
            label
        )
})

test("the search for a backpack points to the class of what it finds instead", async () => {
    const body = `${initError("search", onBackpack({}))} ${initError("0x3E", onBackpack({ address: 0x3e }))}`
    const said = async rig => {
        const outcome = await runUnchecked(wired(rig, "other"), body)
        return [valueOf(outcome, "search"), valueOf(outcome, "0x3E")]
    }
    const NATIVE = /an AiP31068 or ST7032/
    assert.match((await said(mcp23008()))[0], /answering: 0x20.*MCP23008Bus/)
    for (const message of await said(aip31068())) assert.match(message, NATIVE)
    const [search, given] = await said(st7032())
    assert.match(search, /no backpack at /)
    assert.match(given, /no answer from I2C address 0x3E.*ST7032/)
})

test("bad options and colours are refused", VM_ONLY, async () => {
    const CASES = [
        [
            "new MCP23008Bus({ address: 0x40 })",
            /0x20 to 0x27 \(that is an 8-bit address: use 0x20\)/,
        ],
        [
            'new MCP23008Bus({ pinMap: "ywrobot" as any })',
            /pinMap is "ywrobot"; it must be one of adafruit/,
        ],
        ["new MCP23017Plate({ address: 0x38 })", /address is 0x38/],
        ["new MCP23017Plate({ rows: 3 })", /rows is 3/],
        [
            "await new MCP23017Plate().setColor(0, 0.5, 0)",
            /green is 0.5; .* 0 to 255/,
        ],
        [
            'new AiP31068({ rgb: "grove" as any })',
            /rgb is "grove"; it must be one of grove-v4, grove-v5/,
        ],
        ["new AiP31068({ address: 0x7c })", /use 0x3E/],
        ["await new AiP31068().setColor(1, 2, 3)", /give the rgb option/],
        [
            'await new AiP31068({ rgb: "waveshare" }).setColor(1, 2, 256)',
            /blue is 256/,
        ],
        [
            "new ST7032({ supply: NaN })",
            /supply is NaN; it must be from 2.7 to 5.5/,
        ],
        [
            "new ST7032({ supply: 5, booster: 0.5 as any })",
            /false at a supply of over 3.5 V/,
        ],
        [
            "new ST7032({ followerRatio: 4 as any })",
            /followerRatio is 4; it must be one of 1, 1.25/,
        ],
        [
            "new ST7032({ supply: 5, contrast: 40 })",
            /contrast is 40; it must be 34 at most/,
        ],
        ["new ST7032({ columns: 41 })", /columns is 41/],
    ]
    const outcome = await runUnchecked(
        wired(st7032(), "lcd"),
        CASES.map(([code], i) => recordError(`case ${i}`, code)).join("")
    )
    CASES.forEach(([, message], i) =>
        assert.match(valueOf(outcome, `case ${i}`), message)
    )
})

test("a hello holds none of the other modules", VM_ONLY, async () => {
    const CLASSES = [
        "BackpackBus",
        "MCP23008Bus",
        "PlateBus",
        "ButtonServer",
        "AiP31068",
        "ST7032",
        "SPLC792A",
    ]
    for (const [rig, own] of [
        [backpack(), "BackpackBus"],
        [mcp23008(), "MCP23008Bus"],
        [plate(), "PlateBus"],
        [aip31068(), "AiP31068"],
        [st7032(), "ST7032"],
    ]) {
        const { source } = programFor(
            rig,
            `await lcd.init(); await lcd.show("1")`
        )
        const { debug } = await compile({ project: ".", source })
        const names = debug.functions.map(({ name }) => name)
        assert.deepEqual(
            CLASSES.filter(name => names.includes(name)),
            [own]
        )
    }
})
