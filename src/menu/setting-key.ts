import * as ds from "@devicescript/core"
import { Packet, Settings, sleep } from "@devicescript/core"
import { refuse } from "../platform/check"
import { call } from "./callback"
import { MenuItem, SettingKey } from "./item"
import { listen } from "./packets"
import { accept, numberText } from "./values"

// This is the service, the role and the JSON of @devicescript/settings. That package is
// not imported, as its top-level code would then be in every program.

const ROLE = "settings0"
const GET = 0x80
const LONGEST_KEY = 13

/** The one role of the settings service: a second would never be bound. */
async function settingsRole(): Promise<Settings> {
    // The compiler knows a role's prototype only through the namespace.
    const shared: Partial<Settings> & { role?: Settings } =
        ds.Settings.prototype
    if (!shared.role) {
        // A role cannot be looked up, but the runtime calls it when it is bound, and twice a second.
        shared._onPacket = async function (this: Settings, packet: Packet) {
            shared.role = this
            delete shared._onPacket
            await this._onPacket(packet)
        }
        try {
            new Settings(ROLE)
        } catch {
            // The program has imported the package, which made the role.
        }
    }
    while (!shared.role) await sleep(2)
    return shared.role
}

/** What is stored under the key: empty if nothing is. */
async function read(key: string): Promise<Buffer> {
    const role = await settingsRole()
    let stored: Buffer | undefined
    listen(role, packet => {
        if (
            packet?.isReport &&
            packet.serviceCommand === GET &&
            packet.decode()[0] === key
        )
            stored = packet.decode()[1]
    })
    await role.get(key)
    while (!stored) await sleep(2)
    delete (role as Partial<Settings>)._onPacket
    return stored
}

async function load(
    item: MenuItem,
    taken: Record<string, MenuItem>
): Promise<void> {
    const { name } = item.key as SettingKey
    if (typeof name !== "string" || !name || name.byteLength > LONGEST_KEY)
        refuse("key", name, `a string of 1 to ${LONGEST_KEY} bytes`)
    // The space keeps it apart from "constructor". One item may stand in several submenus.
    const slot = " " + name
    const other = taken[slot] ?? item
    if (other !== item) refuse("key", name, `other than that of ${other.label}`)
    taken[slot] = item

    const { value } = item
    const stored = await read(name)
    try {
        if (stored.length)
            item.value = accept(item, "it", JSON.parse(stored.toString()))
    } catch (error) {
        console.warn(
            `menu: setting "${name}" is ignored: ${(error as Error).message}`
        )
    }
    if (item.value !== value) call(item, item.onChange, item.value)
}

async function store(item: MenuItem): Promise<void> {
    const { key, value, scale, editor } = item
    // The runtime's own JSON has seven digits, and in the VM garbles all but ASCII.
    const json = editor
        ? editor.json(value)
        : scale
          ? numberText(value, scale)
          : "" + value
    const role = await settingsRole()
    await role.set((key as SettingKey).name, Buffer.from(json))
}

/**
 * An item's `key`: its value is loaded at the start, and stored whenever it changes.
 * `readSetting(name)` of `@devicescript/settings` gives it too. A name has up to 13 bytes.
 */
export function settingKey(name: string): SettingKey {
    return { name, load, store }
}
