import * as ds from "@devicescript/core"
import { CharacterLcd } from "../chips/character-lcd"
import {
    DisplayServer,
    LcdServiceOptions,
    prepare,
    serviceOptions,
} from "./display-server"
import { publish } from "./publish"

const KEEP_ALIVE_MS = 2000
const MAX_PAYLOAD = 236

/** Drops the replacement character that a payload cut in mid-character ends in. */
function wholeCharacters(text: string): string {
    return text.slice(-1) === "\ufffd" ? text.slice(0, -1) : text
}

class CharacterScreenServer
    extends DisplayServer
    implements ds.CharacterScreenServerSpec
{
    private direction = ds.CharacterScreenTextDirection.LeftToRight

    constructor(private readonly lcd: CharacterLcd) {
        super(ds.CharacterScreen.spec, lcd.supervisor)
    }

    message(): string {
        const head = Buffer.alloc(
            Math.min(this.lcd.text.byteLength, MAX_PAYLOAD)
        )
        head.blitAt(0, this.lcd.text, 0, MAX_PAYLOAD)
        return wholeCharacters(head.toString())
    }

    set_message(value: string): void {
        const self = this
        const text = (this.lcd.text = wholeCharacters(value ?? ""))
        this.apply("message", async () => {
            // A direct call may have come since, and the last one wins.
            if (self.lcd.text !== text) return
            const rightToLeft =
                self.direction === ds.CharacterScreenTextDirection.RightToLeft
            await self.lcd.show(text, rightToLeft ? { rightToLeft } : undefined)
        })
    }

    /** The brightness register goes by its generic name. */
    intensity(): number {
        return this.level
    }

    set_intensity(value: number): void {
        const { lcd } = this
        if (typeof value !== "number") return
        this.level = value
        this.apply("backlight", async () => await lcd.setBacklight(value > 0))
        this.apply("display", async () => await lcd.setDisplay(value > 0))
    }

    textDirection(): ds.CharacterScreenTextDirection {
        return this.direction
    }

    set_textDirection(value: ds.CharacterScreenTextDirection): void {
        if (
            value === this.direction ||
            (value !== ds.CharacterScreenTextDirection.LeftToRight &&
                value !== ds.CharacterScreenTextDirection.RightToLeft)
        )
            return
        this.direction = value
        this.set_message(this.lcd.text)
    }

    variant(): ds.CharacterScreenVariant {
        return ds.CharacterScreenVariant.LCD
    }

    rows(): number {
        return this.lcd.rows
    }

    columns(): number {
        return this.lcd.columns
    }
}

/**
 * Offers an `HD44780` or `SPLC792A` as a Jacdac CharacterScreen, and returns its
 * client. It calls `init()` if need be, and turns the keep-alive on.
 *
 * @param options The role name, or options.
 */
export async function startCharacterLcd(
    lcd: CharacterLcd,
    options?: string | LcdServiceOptions
): Promise<ds.CharacterScreen> {
    const service = serviceOptions(options)
    await prepare(lcd, service.keepAliveMs, KEEP_ALIVE_MS)
    const server = new CharacterScreenServer(lcd)
    return new ds.CharacterScreen(publish(server, service))
}
