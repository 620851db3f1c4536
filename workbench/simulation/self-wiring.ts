import { UserError } from "../common/user-error.ts"
import { findBoard } from "../toolchain/boards.ts"
import { flashContents, readUf2 } from "../toolchain/uf2.ts"
import {
    Bench,
    driverOf,
    fitAll,
    usualDisplays,
} from "../wiring/inference/bench.ts"
import { displayReader } from "../wiring/inference/constructed.ts"
import { assumedI2C, checkI2C } from "../wiring/inference/i2c-pins.ts"
import { Survey } from "../wiring/inference/survey.ts"
import { programTexts } from "../wiring/program-text.ts"
import type { DisplayWiring } from "../wiring/types.ts"
import {
    compileFor,
    startSimulation,
    type Simulation,
    type SimulationOptions,
} from "./simulation.ts"

/** How long a rehearsal waits for a display, unless it is told. */
export const USUAL_LOOK_AHEAD_MS = 10_000
const LONGEST_LOOK_AHEAD_MS = 60_000
/** Longer than any display's `init`, which may lie between two constructors. */
const QUIET_MS = 500

/** Starts a program with no wiring file: each display is plugged in as the program constructs it. */
export async function startSelfWired(
    options: SimulationOptions,
    survey: Survey,
    lookAheadMs?: number
): Promise<Simulation> {
    const board = findBoard(options.project, options.wiring.board)
    const wiring = { ...options.wiring, i2c: assumedI2C(board, survey) }
    const i2cAdvice = checkI2C(board, survey, wiring, "the simulator")
    const start = { ...options, wiring }

    const displays = await firstDisplays(
        start,
        new Bench(board, survey),
        lookAheadMs
    )
    const simulation = await startOn(start, new Bench(board, survey), displays)
    if (i2cAdvice) simulation.note(i2cAdvice)
    return simulation
}

/** An image has no probes, so its program is rehearsed in the VM. Without one, it gets the usual displays. */
export async function displaysOfImage(
    options: SimulationOptions,
    lookAheadMs = USUAL_LOOK_AHEAD_MS
): Promise<DisplayWiring[]> {
    const board = findBoard(options.project, options.wiring.board)
    const image = Buffer.from(flashContents(readUf2(options.uf2!)))
    const inVm = { ...options, uf2: undefined, engine: "vm" as const }
    const program = await compileFor(inVm).catch(error => {
        if (!(error instanceof UserError)) throw error
    })
    if (!program) return usualDisplays(board)

    const survey = new Survey(program, programTexts(options))
    const wiring = { ...options.wiring, i2c: assumedI2C(board, survey) }
    const bench = new Bench(board, survey)
    // The image may be of another program, with other drivers.
    const others = usualDisplays(board).filter(
        display =>
            image.includes(driverOf(display)) &&
            !survey.calls(driverOf(display))
    )
    const own = await firstDisplays({ ...inVm, wiring }, bench, lookAheadMs)
    return fitAll([...own, ...others])
}

async function startOn(
    options: SimulationOptions,
    bench: Bench,
    displays: DisplayWiring[]
): Promise<Simulation> {
    const { program } = bench.survey
    const intercept = displayReader(bench.board, program.hardware, made => {
        const { module, advice } = bench.take(made, simulation.wiring.displays)
        if (module) simulation.circuit.add(module, simulation.timeMs * 1e6)
        if (advice) simulation.note(advice)
    })
    const wiring = { ...options.wiring, displays }
    const simulation = await startSimulation(
        { ...options, wiring, intercept },
        program
    )
    return simulation
}

/** What is plugged in before power comes on. Where the program's text cannot tell, a rehearsal does. */
async function firstDisplays(
    options: SimulationOptions,
    bench: Bench,
    lookAheadMs?: number
): Promise<DisplayWiring[]> {
    const { constructed, survey } = bench
    const [byHand, scanned] = [bench.handDriven(), bench.scannedFor()]
    const doubtful = byHand.filter(display => bench.isDoubtful(display))
    if (lookAheadMs === undefined && !scanned.length && !doubtful.length)
        return byHand

    const rehearsal = await startOn(
        options,
        bench,
        fitAll([...byHand, ...scanned])
    )
    const endMs = Math.min(
        lookAheadMs ?? USUAL_LOOK_AHEAD_MS,
        LONGEST_LOOK_AHEAD_MS
    )
    let dark = doubtful
    while (rehearsal.timeMs < endMs && !rehearsal.crash) {
        const before = constructed.length
        rehearsal.run(QUIET_MS)
        dark = dark.filter(({ name }) => !rehearsal.circuit.glass(name).on)
        const quiet = constructed.length === before
        if (quiet && before >= survey.displayCount && !dark.length) break
    }
    return fitAll([...constructed, ...byHand.filter(d => !dark.includes(d))])
}
