import { UserError } from "../common/user-error.ts"
import type { DisplayWiring, PinName, Wiring } from "../wiring/types.ts"
import { Clock } from "./clock.ts"
import { FaultInjector } from "./faults.ts"
import { BackpackModule } from "./hd44780/backpack-module.ts"
import type { Hd44780 } from "./hd44780/chip.ts"
import { ParallelModule } from "./hd44780/parallel-module.ts"
import { I2CBus } from "./i2c-bus.ts"
import type { Lcm0826b } from "./lcm0826b/chip.ts"
import { Lcm0826bModule } from "./lcm0826b/module.ts"
import type { Bench, Module } from "./module.ts"
import { Report } from "./monitor.ts"
import { NackGate } from "./nack-gate.ts"
import { Nets } from "./nets.ts"
import type { Splc792a } from "./splc792a/chip.ts"
import { Splc792aModule } from "./splc792a/module.ts"
import type {
    Drive,
    Fault,
    Glass,
    Hardware,
    I2CTarget,
    Transfer,
    Violation,
} from "./types.ts"

/** The model of a display's controller. */
export type ChipModel = Hd44780 | Splc792a | Lcm0826b

interface Display {
    module: Module<ChipModel>
    injector: FaultInjector
}

/** The displays of a wiring, on the board's pins and I2C bus. Power comes on at time 0. */
export class Circuit implements Hardware {
    private readonly clock = new Clock()
    private readonly report = new Report()
    private readonly displays = new Map<string, Display>()
    readonly nets = new Nets()
    readonly i2c = new I2CBus(this.clock)
    /** The first 1,000 real violations and the first 1,000 excused ones. Listeners hear of all. */
    readonly violations: Violation[] = this.report.violations

    constructor(readonly wiring: Wiring) {
        for (const display of wiring.displays)
            this.displays.set(display.name, this.plugIn(display))
        for (const { module } of this.displays.values())
            module.setPower(true, 0)
    }

    drive(pin: PinName, drive: Drive, ns: number): void {
        this.clock.runTo(ns)
        const net = this.nets.get(pin)
        if (net.board === drive) return
        net.board = drive
        net.settle(ns)
    }

    level(pin: PinName, ns: number): 0 | 1 {
        this.clock.runTo(ns)
        return this.nets.get(pin).read(ns)
    }

    advance(ns: number): void {
        this.clock.runTo(ns)
    }

    /** A snapshot of what one sees on a display. */
    glass(name: string): Glass {
        return this.find(name).module.glass()
    }

    /** A snapshot of every display, by name. */
    glasses(): Record<string, Glass> {
        return Object.fromEntries(
            [...this.displays.keys()].map(name => [name, this.glass(name)])
        )
    }

    /** Returns the function that stops listening. */
    onTransfer(listener: (transfer: Transfer) => void): () => void {
        return this.report.transferListeners.add(listener)
    }

    /** Returns the function that stops listening. */
    onViolation(listener: (violation: Violation) => void): () => void {
        return this.report.violationListeners.add(listener)
    }

    /** Starts a fault. Throws `UserError` if it does not fit that display. */
    inject(fault: Fault, ns: number): void {
        this.clock.runTo(ns)
        this.find(fault.display).injector.inject(fault, ns)
    }

    /** The kinds of fault that a display can have. */
    faultsFor(name: string): Fault["kind"][] {
        return [...this.find(name).module.faultKinds]
    }

    /** Puts any other device on the I2C bus. */
    attach(address: number, target: I2CTarget): void {
        this.i2c.attach(address, target)
    }

    /** A display's controller, for its RAM, registers and start state. Index 1 is a 40x4's lower half. */
    chip(name: string, index = 0): ChipModel {
        const chip = this.find(name).module.chips[index]
        if (chip) return chip
        throw new UserError(
            `The display "${name}" has no chip ${index}. Use 0, or 1 for the lower half of a 40x4.`
        )
    }

    private find(name: string): Display {
        const display = this.displays.get(name)
        if (display) return display
        throw new UserError(
            `The wiring has no display "${name}". Use one of ${[...this.displays.keys()].join(", ")}.`
        )
    }

    private plugIn(wiring: DisplayWiring): Display {
        const { nets, clock, report } = this
        const bench: Bench = { nets, clock, report }
        if (wiring.chip === "hd44780" || wiring.chip === "lcm0826b") {
            const module =
                wiring.chip === "hd44780"
                    ? new ParallelModule(wiring, bench)
                    : new Lcm0826bModule(wiring, bench)
            return { module, injector: new FaultInjector(module, clock) }
        }
        const module =
            wiring.chip === "splc792a"
                ? new Splc792aModule(wiring, bench)
                : new BackpackModule(wiring, bench)
        const gate = new NackGate(module, clock)
        this.attach(wiring.address, gate)
        return { module, injector: new FaultInjector(module, clock, gate) }
    }
}
