import {
    cpSync,
    mkdirSync,
    mkdtempSync,
    renameSync,
    rmSync,
    writeFileSync,
} from "node:fs"
import { tmpdir } from "node:os"
import { dirname, join } from "node:path"
import { startSimulation } from "../../workbench/simulation/simulation.ts"
import { serveWorkbench } from "../../workbench/web/server.ts"
import { readWiring } from "../../workbench/wiring/load.ts"
import { ROOT } from "../cli/scratch.js"

/** The start of a program with the three displays of boards/pico.wiring.json. */
export const PREAMBLE = `
import * as ds from "@devicescript/core"
import { pins } from "@dsboard/pico"
import { configureHardware } from "@devicescript/servers"
import {
    HD44780, ParallelBus, SPLC792A, LCM0826B, startCharacterLcd, startSegmentLcd, startSegmentIcons,
} from "devicescript-lcd"
configureHardware({ i2c: { pinSDA: pins.GP4, pinSCL: pins.GP5, kHz: 100 } })
const data = [pins.GP10, pins.GP11, pins.GP12, pins.GP13]
const lcd = new HD44780(new ParallelBus({ rs: pins.GP8, e: pins.GP9, data }))
const cog = new SPLC792A()
const meter = new LCM0826B({ cs: pins.GP17, ck: pins.GP18, cd: pins.GP19 })
`

/** A program that serves all three displays, and then leaves them to the page. */
export const SERVING = `${PREAMBLE}
const screen = await startCharacterLcd(lcd, { roleName: "front" })
await startCharacterLcd(cog, { roleName: "side" })
await startSegmentLcd(meter, { roleName: "reading" })
await startSegmentIcons(meter, { roleName: "legends" })
await screen.message.write("Boiler")
`

/** A user's project in a temporary folder, with the library's sources installed. */
export function makeProject(files) {
    const folder = mkdtempSync(join(tmpdir(), "devs-lcd-web-"))
    const installed = join(folder, "node_modules/devicescript-lcd")
    for (const part of ["package.json", "src"])
        cpSync(join(ROOT, part), join(installed, part), { recursive: true })
    cpSync(
        join(ROOT, "boards/pico.wiring.json"),
        join(folder, "lcd.wiring.json")
    )
    const project = {
        folder,
        installed,
        save(name, text) {
            mkdirSync(dirname(join(folder, name)), { recursive: true })
            writeFileSync(join(folder, name), text)
        },
        saveByRename(name, text) {
            project.save(`${name}~`, text)
            renameSync(join(folder, `${name}~`), join(folder, name))
        },
        remove: () => rmSync(folder, { recursive: true }),
    }
    for (const [name, text] of Object.entries({
        "devsconfig.json": "{}",
        "package.json": `{ "name": "boiler", "version": "1.0.0" }`,
        ...files,
    }))
        project.save(name, text)
    return project
}

/** Serves the page for a new project. `simulations` gains one at each start. */
export async function serveProject(files, { engine, faults } = {}) {
    const project = makeProject(files)
    const simulations = []
    const server = await serveWorkbench({
        project: project.folder,
        faults,
        async start() {
            const simulation = await startSimulation({
                project: project.folder,
                wiring: readWiring(join(project.folder, "lcd.wiring.json")),
                engine,
                jacdac: true,
            })
            simulations.push(simulation)
            return simulation
        },
    })
    return {
        ...project,
        url: server.url,
        simulations,
        glass: name => simulations.at(-1).circuit.glass(name),
        async close() {
            await server.close()
            project.remove()
        },
    }
}
