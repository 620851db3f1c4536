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
        super(ds.CharacterScreen.spec, lcd)
    }

    message(): string {
        const text = this.lcd.shownText()
        const head = Buffer.alloc(Math.min(text.byteLength, MAX_PAYLOAD))
        head.blitAt(0, text, 0, MAX_PAYLOAD)
        return wholeCharacters(head.toString())
    }

    async set_message(value: string): Promise<void> {
        const { lcd } = this
        const text = wholeCharacters(value ?? "")
        const rightToLeft =
            this.direction === ds.CharacterScreenTextDirection.RightToLeft
        const options = rightToLeft ? { rightToLeft } : undefined
        await guarded(async () => await lcd.post(text, options))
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
        await this.set_message(this.lcd.shownText())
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

    protected async dim(level: number, switches: boolean): Promise<void> {
        const { lcd } = this
        // Even while the hardware fails, both settings must be noted.
        await guarded(async () => await lcd.setBrightness(level))
        if (switches) await lcd.setDisplay(level > 0)
    }
}

/**
 * Offers a character display as a Jacdac CharacterScreen, and returns its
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
