import type { Aip31068Wiring } from "../../wiring/types.ts"
import { colorLight, plainLight, type Light } from "../backlight.ts"
import { drawCharacters } from "../characters/glass.ts"
import { ControlBytes } from "../control-bytes.ts"
import { I2C_FAULTS, type Bench, type Module } from "../module.ts"
import { Monitor } from "../monitor.ts"
import type { RandomBytes } from "../random.ts"
import type { CharacterGlass, Fault, I2CTarget } from "../types.ts"
import { Aip31068 } from "./chip.ts"
import { Pca9633, Sgm31323, type LedDriver } from "./led-drivers.ts"

const BACKLIGHTS = {
    "grove-v4": { address: 0x62, Driver: Pca9633 },
    "grove-v5": { address: 0x30, Driver: Sgm31323 },
    waveshare: { address: 0x60, Driver: Pca9633 },
}

/** A module with an AiP31068, and perhaps a second chip for a colour backlight. */
export class Aip31068Module implements Module<Aip31068>, I2CTarget {
    readonly faultKinds: Fault["kind"][] = [...I2C_FAULTS, "slow-oscillator"]
    readonly chips: Aip31068[]
    readonly companions = new Map<number, I2CTarget>()
    private readonly monitor: Monitor
    private readonly framing: ControlBytes
    private readonly leds: LedDriver | undefined

    constructor(
        private readonly wiring: Aip31068Wiring,
        { report }: Bench
    ) {
        this.monitor = new Monitor(report, wiring.name)
        const chip = new Aip31068(this.monitor)
        this.chips = [chip]
        this.framing = new ControlBytes(this.monitor, chip.write.bind(chip))
        if (wiring.rgb) {
            const { address, Driver } = BACKLIGHTS[wiring.rgb]
            this.companions.set(address, (this.leds = new Driver()))
        }
    }

    /** It acknowledges a read too, though it has nothing to send. */
    start(_reading: boolean, ns: number, bitNs: number): boolean {
        this.framing.start(ns, bitNs)
        return this.monitor.powered
    }

    write(byte: number, ns: number): boolean {
        if (this.monitor.powered) this.framing.write(byte, ns)
        return this.monitor.powered
    }

    read(): number {
        return 0xff
    }

    stop(): void {
        this.framing.reset()
    }

    glass(): CharacterGlass {
        const [chip] = this.chips
        const { columns, rows } = this.wiring
        const on = this.monitor.powered && chip.displayOn
        const drivers = [{ chip, on, tall: false }]
        return {
            ...drawCharacters({
                drivers,
                columns,
                rows,
                split: false,
                rom: chip.rom,
            }),
            ...this.light(),
            doubleHeight: false,
        }
    }

    setPower(on: boolean, ns: number): void {
        this.monitor.powered = on
        this.framing.reset()
        this.chips[0].powerOn(ns)
        this.leds?.setPower(on)
    }

    scramble(random: RandomBytes): void {
        if (this.monitor.powered) this.leds?.scramble(random)
    }

    private light(): Light {
        if (!this.leds) return plainLight(this.monitor.powered)
        const [red, green, blue] = this.leds.levels()
        return colorLight(red, green, blue)
    }
}
