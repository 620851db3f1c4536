// Written against c77e696, as its users would. Add to it, never change it.
import assert from "node:assert/strict"
import { readdirSync, readFileSync, writeFileSync } from "node:fs"
import { join } from "node:path"
import { test } from "node:test"
import {
    devsLcd,
    folderWithLibrary,
    refused,
    RUNTIME,
    startDevsLcd,
    succeeded,
    WITH_RUNTIME,
} from "../../cli/command.js"
import { picoRuntime } from "../../package/stand-ins.js"

const project = folderWithLibrary({
    "pico.uf2": picoRuntime(),
    "drive/INFO_UF2.TXT":
        "UF2 Bootloader v3.0\nModel: Raspberry Pi RP2\nBoard-ID: RPI-RP2\n",
})
const read = name => readFileSync(join(project, name), "latin1")

test("init, and the flags of a bounded sim", async () => {
    assert.match(
        succeeded(await devsLcd(project, "--version")).stdout,
        /^\d+\.\d+\.\d+/
    )
    succeeded(await devsLcd(project, "init --module lcm1602c --board pico"))
    const wiring = {
        version: 1,
        board: "lcd_pico",
        displays: [
            {
                chip: "hd44780",
                rs: "RS_CK",
                e: "LCD_E",
                data: ["LCD_D4", "LCD_D5", "LCD_D6", "LCD_D7"],
            },
        ],
    }
    writeFileSync(join(project, "bench.json"), JSON.stringify(wiring))
    const { stdout } = succeeded(
        await devsLcd(
            project,
            "sim src/main.ts --for 1s --wiring bench.json --engine vm --speed 2 --json --trace --fault lcd:stuck-busy@900ms+10ms --vcd pins.vcd --png glass.png"
        )
    )
    const { ok, timeMs, crash, glass, violations, log, faults, transfers } =
        JSON.parse(stdout)
    assert.deepEqual(
        { ok, crash, violations },
        { ok: true, crash: null, violations: [] }
    )
    assert.ok(timeMs >= 1000 && Array.isArray(log))
    assert.deepEqual(glass.lcd.lines, ["Hello, world!   ", "21.5°C          "])
    assert.equal(faults.length, 1)
    assert.ok(
        transfers.some(
            ({ kind, value, display }) =>
                kind === "data" && value === 0x48 && display === "lcd"
        )
    )
    assert.match(read("pins.vcd"), /\$enddefinitions/)
    assert.match(read("glass.png"), /^.PNG/)
})

test("sim --web --port", async () => {
    const { child, prints, ended } = startDevsLcd(project, "sim --web --port 0")
    try {
        const [url] = await prints(/http:\/\/\S+/)
        assert.match(await (await fetch(url)).text(), /<html/)
    } finally {
        child.kill()
        await ended
    }
})

test("the flags of bundle and flash", async () => {
    const { stdout } = succeeded(
        await devsLcd(
            project,
            "bundle pico src/main.ts --runtime pico.uf2 --out out.uf2"
        )
    )
    assert.equal(stdout, "out.uf2\n")
    assert.match(read("out.uf2"), /^UF2\n/)
    succeeded(
        await devsLcd(
            project,
            "flash pico src/main.ts --runtime pico.uf2 --drive drive --once"
        )
    )
    assert.ok(
        readdirSync(join(project, "drive")).some(name => name.endsWith(".uf2"))
    )
    // No board is here, so the serial flags get as far as their check.
    refused(
        await devsLcd(
            project,
            "flash pico --port none --baud 460800 --esptool esptool.py --once"
        ),
        /--port is for an ESP32/
    )
})

test(
    "sim --engine pico, with --runtime and with --uf2",
    WITH_RUNTIME,
    async () => {
        const runtime = ["--runtime", RUNTIME]
        succeeded(
            await devsLcd(project, [
                "bundle",
                "pico",
                "--out",
                "real.uf2",
                ...runtime,
            ])
        )
        for (const image of [runtime, ["--uf2", "real.uf2"]]) {
            const { stdout } = succeeded(
                await devsLcd(project, [
                    "sim",
                    "--engine",
                    "pico",
                    "--for",
                    "2s",
                    ...image,
                ])
            )
            assert.match(stdout, /Hello, world!/)
        }
    }
)
