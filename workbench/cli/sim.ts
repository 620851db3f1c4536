import { once } from "node:events"
import { join, resolve } from "node:path"
import { Run } from "../simulation/live/run.ts"
import { startSimulation, type Simulation } from "../simulation/simulation.ts"
import { findBoard } from "../toolchain/boards.ts"
import { UserError } from "../common/user-error.ts"
import type { WorkbenchOptions } from "../web/server.ts"
import { chooseWiring } from "../wiring/load.ts"
import { runBounded } from "../terminal/bounded.ts"
import { interruption, tell } from "../common/console.ts"
import { EXIT } from "../common/exit-codes.ts"
import { checkFaults, parseFaults } from "./faults.ts"
import { runLive } from "../terminal/live.ts"
import {
    checkOutput,
    findUp,
    isFile,
    locate,
    shown,
} from "../project/project.ts"
import { missingPins } from "../project/target.ts"

/** The options of `devs-lcd sim`, as --help describes them. */
export interface SimOptions {
    /** In milliseconds. */
    for?: number
    wiring?: string
    engine?: "vm" | "pico"
    runtime?: string
    uf2?: string
    speed?: number
    fault?: string[]
    trace?: boolean
    vcd?: string
    png?: string
    json?: boolean
    web?: boolean
    port?: number
}

/** `devs-lcd sim`. Resolves to the exit status. */
export async function sim(
    given: string | undefined,
    options: SimOptions
): Promise<number> {
    checkOptions(options)
    const { project, program } =
        options.uf2 && !given ? imageSurroundings() : locate(given)
    const subject = options.uf2 ?? shown(program)

    const faults = parseFaults(options.fault ?? [])
    const late = faults.find(({ atMs }) => atMs > (options.for ?? Infinity))
    if (late)
        throw new UserError(
            `--fault ${late.text} comes after the run's end. Raise --for.`
        )

    const wiringFile = options.wiring && resolve(options.wiring)
    const choose = (): ReturnType<typeof chooseWiring> =>
        chooseWiring({ project, program, file: wiringFile })

    /** The wiring is read anew for each start, since the user may have edited it. */
    async function start(): Promise<Simulation> {
        const { wiring, file, note } = choose()
        checkFaults(faults, wiring)
        const { engine, runtime, uf2, speed } = options
        const simulation = await startSimulation({
            ...{ project, program, wiring, engine, runtime, uf2, speed },
            jacdac: options.web,
        })
        const advice = note ?? boardMismatch(project, simulation, file)
        if (advice) simulation.notes.unshift(advice)
        return simulation
    }

    tell(
        `${options.uf2 ? "Booting" : "Compiling"} ${subject}, wired as in ${shown(choose().file)}...`
    )
    if (options.for !== undefined)
        return runBounded(
            new Run(await start(), { faults }),
            options.for,
            options
        )

    const watch = [
        program.replace(/\.tsx?$/, ".wiring.json"),
        wiringFile,
        options.uf2,
    ].flatMap(file => (file ? [resolve(file)] : []))
    const session = { start, project, faults, watch }
    return options.web
        ? serve({ ...session, port: options.port })
        : runLive(session, options, subject)
}

function checkOptions(options: SimOptions): void {
    if (options.json && options.for === undefined)
        throw new UserError("--json needs an end to the run. Add --for 5s.")
    if (options.port !== undefined && !options.web)
        throw new UserError("--port is for the browser view. Add --web.")
    if (options.runtime && options.engine !== "pico")
        throw new UserError("--runtime is for the emulator. Add --engine pico.")
    if (options.uf2 !== undefined && !isFile(options.uf2))
        throw new UserError(
            `There is no image ${options.uf2}. "npx devs-lcd bundle pico" writes one.`
        )
    checkOutput("--vcd", options.vcd)
    checkOutput("--png", options.png)
}

/** The wiring file picks the simulated board, whichever one the program imports. */
function boardMismatch(
    project: string,
    { wiring, files }: Simulation,
    wiringFile: string
): string | undefined {
    const problem = missingPins(
        project,
        findBoard(project, wiring.board),
        files
    )
    return (
        problem &&
        `${problem} Change "board" and the pins in ${shown(wiringFile)} to the program's, or import @dsboard/${wiring.board}.`
    )
}

/** An image needs no project or program, but they decide its wiring if they are there. */
function imageSurroundings(): { project: string; program: string } {
    const project = findUp(process.cwd(), "devsconfig.json") ?? process.cwd()
    return { project, program: join(project, "src", "main.ts") }
}

async function serve(options: WorkbenchOptions): Promise<number> {
    const { serveWorkbench } = await import("../web/server.ts")
    const server = await serveWorkbench(options)
    console.log(server.url)
    tell("Open that address in a browser. Ctrl-C quits.")
    await once(interruption(), "abort")
    await server.close()
    return EXIT.interrupted
}
