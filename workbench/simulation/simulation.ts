import { setUpBoard } from "./engines/board-setup.ts"
import { loadEmulator, PicoEngine } from "./engines/pico.ts"
import type { Engine, EngineHost } from "./engines/types.ts"
import { VIRTUAL_HARDWARE, VmEngine } from "./engines/vm.ts"
import { Circuit } from "../models/circuit.ts"
import type { Fault } from "../models/types.ts"
import { FATAL, parseLogLine } from "./program-log.ts"
import type { LogLine, Running, RunOptions } from "./types.ts"
import { findBoard } from "../toolchain/boards.ts"
import { compile, type Program } from "../toolchain/compile.ts"
import { findRuntimeImage } from "../toolchain/runtime-image.ts"
import { buildUf2, readUf2 } from "../toolchain/uf2.ts"
import { UserError } from "../common/user-error.ts"
import type { Wiring } from "../wiring/types.ts"

export type { LogLine }

export interface SimulationOptions extends RunOptions {
    wiring: Wiring
    /** A bundled image to boot on the Pico engine, in place of a program. */
    uf2?: string
    /** Connect to the board's Jacdac bus, for `sendFrame` and `onFrame`. */
    jacdac?: boolean
    /** Notice when the program's top-level code ends. This adds a line to the program. */
    watchForEnd?: boolean
}

const END_OF_PROGRAM = "\u0002"
const UNHANDLED = "Unhandled exception"
const LOG_LINES_KEPT = 10_000
/** Long enough for the runtime to print the stack that follows a fatal error. */
const STACK_TRACE_MS = 20

type Listener<T> = (value: T) => void

/** A program running against the chip models. Time passes only inside `run`. */
export class Simulation implements Running {
    readonly circuit: Circuit
    readonly wiring: Wiring
    /** The latest lines of the program's log. */
    readonly log: LogLine[] = []
    /** The source files of the program. */
    readonly files: string[]
    /** Advice on the set-up, to print once. */
    readonly notes: string[] = []
    /** The error that ended the program. Nothing runs after it. */
    crash: string | undefined
    /** Whether the top-level code has ended; needs `watchForEnd`. */
    ended = false

    private engine!: Engine
    private readonly logListeners = new Set<Listener<LogLine>>()
    private readonly frameListeners = new Set<Listener<Uint8Array>>()
    private crashing = false

    private constructor(
        wiring: Wiring,
        private readonly program?: Program
    ) {
        this.wiring = wiring
        this.circuit = new Circuit(wiring)
        this.files = program?.files ?? []
    }

    /**
     * Compiles the program and powers the board on.
     * @param compiled The result of `compileFor`, to save compiling it again.
     */
    static async start(
        options: SimulationOptions,
        compiled?: Program
    ): Promise<Simulation> {
        const { project, wiring, uf2, speed = 1 } = options
        const board = findBoard(project, wiring.board)
        const onPico = engineOf(options) === "pico"
        if (onPico && board.archId !== "rp2040")
            throw new UserError(
                `The Pico engine cannot run board ${board.id} (${board.archId}). ` +
                    `Use the VM engine, or a wiring for a Pico.`
            )
        const emulator = onPico ? await loadEmulator() : undefined
        const program = uf2
            ? undefined
            : (compiled ?? (await compileFor(options)))
        const setup = setUpBoard(board, wiring, program?.hardware ?? {})

        const simulation = new Simulation(wiring, program)
        const host = simulation.createHost(setup.pins, speed, options.jacdac)
        const usesI2C = wiring.displays.some(display => "address" in display)
        if (program && usesI2C && setup.i2cAdvice)
            simulation.notes.push(setup.i2cAdvice)

        if (!emulator)
            simulation.engine = await VmEngine.start(program!, host, {
                i2cKHz: setup.i2cKHz,
                pollInputs: wiring.displays.some(d => "int" in d && d.int),
                gcStress: options.gcStress ?? false,
            })
        else {
            const file =
                uf2 ?? (await findRuntimeImage(project, board, options.runtime))
            let image = readUf2(file)
            if (program)
                image = await buildUf2(image, board, program, setup.settings)
            simulation.engine = new PicoEngine(emulator, image, host)
        }
        return simulation
    }

    /** Simulated milliseconds since power came on. */
    get timeMs(): number {
        return this.engine.ns / 1e6
    }

    /** Lets `ms` of simulated time pass; less after `stop()`, a crash or the watched end. */
    run(ms: number): void {
        if (this.crash) return
        this.engine.runTo(this.engine.ns + ms * 1e6)
        if (!this.crashing) return
        this.engine.runTo(this.engine.ns + STACK_TRACE_MS * 1e6)
        this.crash = this.describeCrash()
    }

    /** Makes `run` return early. Call it from a listener. */
    stop(): void {
        this.engine.stop()
    }

    /** Injects a fault now. */
    inject(fault: Fault): void {
        this.circuit.inject(fault, this.engine.ns)
    }

    /** Calls back at the instant of each log line. Returns a function that unsubscribes. */
    onLog(listener: Listener<LogLine>): () => void {
        this.logListeners.add(listener)
        return () => this.logListeners.delete(listener)
    }

    /** Calls back with each Jacdac frame from the board. Returns a function that unsubscribes. */
    onFrame(listener: Listener<Uint8Array>): () => void {
        this.frameListeners.add(listener)
        return () => this.frameListeners.delete(listener)
    }

    /** Puts a Jacdac frame on the board's bus. */
    sendFrame(frame: Uint8Array): void {
        this.engine.sendFrame(frame)
    }

    /** The bytes in use on the program's heap, garbage included. */
    heapBytes(): number {
        return this.engine.heapBytes()
    }

    private createHost(
        pins: Record<string, number>,
        speed: number,
        jacdac?: boolean
    ): EngineHost {
        return {
            hardware: this.circuit,
            pins,
            speed,
            onLine: raw => this.takeLine(raw),
            onFrame: jacdac
                ? frame => this.frameListeners.forEach(tell => tell(frame))
                : undefined,
        }
    }

    private takeLine(raw: string): void {
        const line = parseLogLine(raw, this.timeMs, this.program?.debug)
        if (!line) return
        if (line.text === END_OF_PROGRAM) {
            this.ended = true
            return this.stop()
        }
        // The runtime says this before an exception's stack, and again after it.
        if (this.crashing && line.text === UNHANDLED) return
        this.circuit.advance(this.engine.ns)
        if (this.log.push(line) > LOG_LINES_KEPT) this.log.shift()
        if (line.level === "error" && FATAL.test(line.text) && !this.crashing) {
            this.crashing = true
            this.stop()
        }
        this.logListeners.forEach(tell => tell(line))
    }

    /** The runtime prints an exception, its message and its stack in one run of lines. */
    private describeCrash(): string {
        const texts = this.log.map(line => line.text)
        const start = texts.findLastIndex(text => text.startsWith("Exception:"))
        return texts.slice(Math.max(start, 0)).join("\n")
    }
}

function engineOf({ engine, uf2 }: SimulationOptions): "vm" | "pico" {
    if (uf2 && engine === "vm")
        throw new UserError("A UF2 image needs the Pico engine, not the VM.")
    return uf2 ? "pico" : (engine ?? "vm")
}

/** Compiles the program as the chosen engine needs it. */
export function compileFor(options: SimulationOptions): Promise<Program> {
    const end = `console.debug(${JSON.stringify(END_OF_PROGRAM)})`
    return compile({
        ...options,
        before: engineOf(options) === "vm" ? VIRTUAL_HARDWARE : undefined,
        after: options.watchForEnd ? end : undefined,
    })
}

/** Compiles the program and powers the board on. */
export const startSimulation = Simulation.start
