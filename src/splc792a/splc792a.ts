import { OutputPin } from "@devicescript/core"
import { SPLC792ABus } from "./bus"
import { checkChoice, checkInteger, refuse } from "../platform/check"
import { checkAddress } from "../platform/i2c"
import { claimPins, HIGH, LOW } from "../platform/pins"
import { waitMs } from "../platform/wait"
import { Diagnosis } from "../platform/diagnosis"
import { diagnoseSPLC792A } from "./self-test"
import { CharacterLcd } from "../characters/character-lcd"
import { Geometry } from "../characters/geometry"
import {
    EIGHT_BITS,
    ENTRY_MODE,
    FUNCTION_SET,
    INCREMENT,
    LINE,
    TALL,
    TWO_LINES,
} from "../characters/instructions"
import {
    followerOf,
    FollowerRatio,
    Voltage,
    voltageFromContrast,
    voltageFromVolts,
    voltsOf,
} from "./voltage"

/** How an SPLC792A is wired and driven. The defaults suit the FM1602LF. */
export interface SPLC792AOptions {
    /** 0x3C to 0x3F. Default: 0x3E. */
    address?: number
    /** The pin on RESET. Leave it out if that is tied high. */
    reset?: OutputPin
    /** The LCD voltage, 7 at most. Default: 6. */
    volts?: number
    /** The voltage as the chip's own setting, 0 to 63, in place of `volts`. */
    contrast?: number
    /** Default: 4, or the nearest that can make `volts`. */
    followerRatio?: FollowerRatio
    /** Default: "1/4". */
    bias?: "1/4" | "1/5"
    /** False if the LCD voltage comes from outside. Default: true. */
    booster?: boolean
}

// The second instruction table, which is selected only while we use it.
const TABLE_1 = 0x01
const BIAS = 0x14
const QUARTER_BIAS = 0x08
const SET_ICON_ADDRESS = 0x40
const POWER = 0x50
const ICONS_ON = 0x08
const BOOSTER_ON = 0x04
const FOLLOWER_ON = 0x68
const CONTRAST_LOW = 0x70

/** Ratio 4, which makes 7 V at most. */
const SAFE_FOLLOWER = 5
const FOLLOWER_START_MS = 200
const ICON_ADDRESSES = 16

/**
 * The SPLC792A I2C controller of the FM1602LF, a 16x2 module.
 *
 * @devsWhenUsed
 */
export class SPLC792A extends CharacterLcd {
    /** @internal */
    readonly bus: SPLC792ABus
    private voltage: Voltage
    private readonly icons = Buffer.alloc(ICON_ADDRESSES)
    private power: number
    private readonly bias: number
    private readonly options: SPLC792AOptions

    constructor(options?: SPLC792AOptions) {
        options = options ?? {}
        const { volts, contrast, followerRatio, bias } = options
        const address = checkAddress(
            options.address ?? 0x3e,
            address => address >> 2 === 0x3c >> 2,
            "0x3C to 0x3F"
        )
        if (volts !== undefined && contrast !== undefined)
            refuse("contrast", contrast, "left out when volts is given")
        const follower = followerOf(followerRatio)
        const voltage =
            contrast === undefined
                ? voltageFromVolts(
                      volts ?? 6,
                      follower,
                      followerRatio !== undefined
                  )
                : voltageFromContrast(contrast, follower)
        const fifth = checkChoice("bias", bias ?? "1/4", ["1/4", "1/5"])
        if (Object.keys(options).indexOf("reset") >= 0)
            claimPins([options.reset as OutputPin], ["reset"])

        const bus = new SPLC792ABus(address)
        const geometry = new Geometry(16, 2, false, 1)
        super("SPLC792A", bus, geometry, "SPLC792A", true, false)
        this.bus = bus
        this.options = options
        this.voltage = voltage
        this.bias = fifth ? BIAS : BIAS | QUARTER_BIAS
        this.power = options.booster === false ? POWER : POWER | BOOSTER_ON
    }

    /** The LCD voltage, by the manual's formula. */
    volts(): number {
        return voltsOf(this.voltage)
    }

    /** Sets the LCD voltage, which is the contrast. Over 7 V is refused. */
    async setVolts(volts: number): Promise<void> {
        const pinned = this.options.followerRatio !== undefined
        await this.setVoltage(from => voltageFromVolts(volts, from, pinned))
    }

    /** Sets the contrast, 0 to 63, and with it the follower's ratio if one is given. */
    async setContrast(contrast: number, ratio?: FollowerRatio): Promise<void> {
        await this.setVoltage(from =>
            voltageFromContrast(
                contrast,
                ratio === undefined ? from : followerOf(ratio)
            )
        )
    }

    /** Stretches the first row over the whole glass; `rows` is then 1. */
    async setDoubleHeight(on: boolean): Promise<void> {
        const self = this
        const { controller } = this
        await this.supervisor.run(async () => {
            self.setRows(on ? 1 : 2)
            await self.selectTable(0)
            await controller.distrust()
            await controller.sendState()
        })
    }

    /** Sets the five icon bits at one of the 16 addresses. The glass decides what each lights. */
    async setIcons(address: number, bits: number): Promise<void> {
        const self = this
        checkInteger("address", address, 0, ICON_ADDRESSES - 1)
        checkInteger("bits", bits, 0, 0x1f)
        await this.supervisor.run(async () => {
            self.icons[address] = bits
            self.power |= ICONS_ON
            await self.selectTable(TABLE_1)
            await self.sendIcons()
            await self.sendPower()
            await self.leaveTable1()
        })
    }

    /** @internal */
    async diagnose(): Promise<Diagnosis> {
        return await diagnoseSPLC792A(this, this.bus.address)
    }

    protected override forget(): void {
        this.setRows(2)
        this.icons.fillAt(0, ICON_ADDRESSES, 0)
        this.power &= ~ICONS_ON
    }

    protected override async reset(wipe: boolean): Promise<void> {
        // A reset blanks the glass, so a refresh does without.
        const { reset } = this.options
        if (reset && (wipe || this.supervisor.fault)) {
            reset.setMode(LOW)
            await waitMs(1)
            reset.setMode(HIGH)
        }
    }

    protected async configure(): Promise<void> {
        // The icons go out in one run, which needs the address to count upward.
        await this.controller.command(ENTRY_MODE | INCREMENT)
        await this.sendTable1(false)
        await waitMs(FOLLOWER_START_MS)
    }

    protected async heal(): Promise<void> {
        // The follower comes last: if the power was cut, nothing then has to wait for it.
        await this.selectTable(0)
        await this.controller.distrust()
        await this.controller.sendState()
        await this.sendTable1(true)
    }

    private setRows(rows: number): void {
        const { controller } = this
        this.rows = this.screen.geometry.rows = rows
        controller.size = rows * LINE
        controller.cursor %= controller.size
    }

    private async selectTable(table: number): Promise<void> {
        const height = this.rows === 1 ? TALL : TWO_LINES
        await this.controller.command(
            FUNCTION_SET | EIGHT_BITS | height | table
        )
    }

    private async leaveTable1(): Promise<void> {
        await this.selectTable(0)
        await this.controller.sendCursor()
    }

    private async sendIcons(): Promise<void> {
        if (!this.supervisor.offline)
            await this.bus.write(
                SET_ICON_ADDRESS,
                this.icons,
                0,
                ICON_ADDRESSES
            )
    }

    private async sendPower(): Promise<void> {
        await this.controller.command(this.power | (this.voltage.contrast >> 4))
    }

    /**
     * Contrast and ratio take three instructions, and a mix of old and new bits
     * could overshoot. Ratio 4 is harmless at any contrast, so a higher one comes last.
     *
     * @param unchanged The chip should have this voltage already, so do not dip to ratio 4.
     */
    private async sendVoltage(unchanged: boolean): Promise<void> {
        const { controller } = this
        const { follower, contrast } = this.voltage
        if (!unchanged || follower <= SAFE_FOLLOWER)
            await controller.command(
                FOLLOWER_ON | Math.min(follower, SAFE_FOLLOWER)
            )
        await controller.command(CONTRAST_LOW | (contrast & 15))
        await this.sendPower()
        if (follower > SAFE_FOLLOWER)
            await controller.command(FOLLOWER_ON | follower)
    }

    private async sendTable1(unchanged: boolean): Promise<void> {
        await this.selectTable(TABLE_1)
        await this.controller.command(this.bias)
        if (this.power & ICONS_ON) await this.sendIcons()
        await this.sendVoltage(unchanged)
        await this.leaveTable1()
    }

    private async setVoltage(
        choose: (follower: number) => Voltage
    ): Promise<void> {
        const self = this
        await this.supervisor.run(async () => {
            self.voltage = choose(self.voltage.follower)
            await self.selectTable(TABLE_1)
            await self.sendVoltage(false)
            await self.leaveTable1()
        })
    }
}
