import { isFunctionSet } from "../characters/controller.ts"
import type { RandomBytes } from "../random.ts"
import { Hd44780 } from "./chip.ts"

const CLEAR = 0x01

/**
 * An HD44780 whose font bit is RE instead, which selects a second table of
 * instructions. Of those, only the choice of four lines is modelled.
 */
export class Ks0073 extends Hd44780 {
    /** The RE bit. It has no initialiser, as the base class's constructor sets it. */
    declare extended: boolean

    override scramble(random: RandomBytes): void {
        super.scramble(random)
        this.fourLines = (random() & 1) !== 0
    }

    protected override setFunction(code: number): void {
        super.setFunction(code & ~0x04)
        this.extended = (code & 0x04) !== 0
    }

    protected override describeFunction(code: number): string {
        return `${code & 0x10 ? 8 : 4}-bit, RE ${code & 0x04 ? 1 : 0}`
    }

    protected override execute(code: number): void {
        if (!this.isExtended(code)) super.execute(code)
        else if (code >> 3 === 1) this.fourLines = (code & 1) !== 0
    }

    protected override describe(code: number): string {
        if (!this.isExtended(code)) return super.describe(code)
        return code >> 3 === 1
            ? `Extended function set: ${code & 1 ? "4 lines" : "1 or 2 lines"}`
            : "An extended instruction"
    }

    private isExtended(code: number): boolean {
        return this.extended && code !== CLEAR && !isFunctionSet(code)
    }
}
