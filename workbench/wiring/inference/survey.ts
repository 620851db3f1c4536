import type { Program } from "../../toolchain/compile.ts"
import type { SourceText } from "../program-text.ts"
import { probedClasses, type ClassName } from "./probe.ts"

const NOT_ON_I2C = ["ParallelBus", "HD44780", "LCM0826B"]

/** What can be told of a probed program before it runs. */
export class Survey {
    /** The library's buses and drivers that it may construct. */
    readonly classes: ClassName[]
    readonly i2cClasses: ClassName[]
    /** How many displays its text constructs. A loop makes more, and a condition fewer. */
    readonly displayCount: number
    private readonly code: string

    constructor(
        readonly program: Program,
        readonly texts: SourceText[]
    ) {
        this.code = texts.map(({ text }) => text).join("\n")
        this.classes = probedClasses(program.binary)
        this.i2cClasses = this.classes.filter(
            name => !NOT_ON_I2C.includes(name)
        )
        this.displayCount = this.classes
            .filter(name => !name.endsWith("Bus"))
            .map(name => this.countOf(name) || 1)
            .reduce((sum, count) => sum + count, 0)
    }

    /** At how many places its text constructs a class. */
    countOf(name: ClassName): number {
        return this.count(`new\\s+(\\w+\\.)?${name}`)
    }

    /** Whether a function of this name is in the program. */
    calls(name: string): boolean {
        return this.program.debug.functions.some(f => f.name === name)
    }

    /** Whether its text has this word, which may be a regular expression. */
    mentions(word: string): boolean {
        return this.count(word) > 0
    }

    /** Whether it may reach pins that its text does not name. */
    get computesPins(): boolean {
        return /\bgpio\s*\(|\bpins\b(\s+as\s[^)]*\))?\s*\[/.test(this.code)
    }

    /** Whether it has I2C code that is not the library's: a stock sensor's, or its own. */
    get usesOtherI2C(): boolean {
        return (
            this.calls("I2CDriver") ||
            this.mentions("devicescript/i2c|_i2cTransaction")
        )
    }

    get usesI2C(): boolean {
        return (
            this.i2cClasses.length > 0 ||
            this.calls("scanI2C") ||
            this.usesOtherI2C
        )
    }

    private count(word: string): number {
        return this.code.match(new RegExp(`\\b(${word})\\b`, "g"))?.length ?? 0
    }
}
