import * as ds from "@devicescript/core"
import { CharacterLcd } from "../characters/character-lcd"
import {
    DisplayServer,
    guarded,
    LcdServiceOptions,
    prepare,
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

    async set_message(value: string): Promise<void> {
        const text = (this.lcd.text = wholeCharacters(value ?? ""))
        const rightToLeft =
            this.direction === ds.CharacterScreenTextDirection.RightToLeft
        await this.paint(text, rightToLeft ? { rightToLeft } : undefined)
    }

    textDirection(): ds.CharacterScreenTextDirection {
        return this.direction
    }

    async set_textDirection(
        value: ds.CharacterScreenTextDirection
    ): Promise<void> {
        if (
            value === this.direction ||
            (value !== ds.CharacterScreenTextDirection.LeftToRight &&
                value !== ds.CharacterScreenTextDirection.RightToLeft)
        )
            return
        this.direction = value
        await this.set_message(this.lcd.text)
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

    protected async switchGlass(on: boolean): Promise<void> {
        const { lcd } = this
        // Even while the hardware fails, both settings must be noted.
        await guarded(async () => await lcd.setBacklight(on))
        await lcd.setDisplay(on)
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
    const service = await prepare(lcd, options, KEEP_ALIVE_MS)
    const server = new CharacterScreenServer(lcd)
    return new ds.CharacterScreen(publish(server, service))
}
