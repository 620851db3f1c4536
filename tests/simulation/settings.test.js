import assert from "node:assert/strict"
import { test } from "node:test"
import { SettingsKeeper } from "../../workbench/simulation/settings.ts"
import { deployToVm } from "../../workbench/toolchain/deploy.ts"

const stored = values =>
    Object.fromEntries(
        Object.entries(values).map(([key, text]) => [key, Buffer.from(text)])
    )

test("only what differs from the .env files is carried over, so that an edit of them shows", () => {
    const own = { unit: '"C"', limit: "30", token: '"secret"' }
    const keeper = new SettingsKeeper(stored(own))
    keeper.take(stored({ ...own, unit: '"F"', limit: "", boots: "2" }))
    assert.deepEqual(keeper.values(), { unit: "F", boots: 2 })
    // A deleted value of the .env files stays deleted through a restart.
    assert.deepEqual(
        keeper.changed,
        stored({ unit: '"F"', limit: "", boots: "2" })
    )
    keeper.wipe()
    assert.deepEqual(keeper.changed, {})
})

test("a value of the .env files that is too long is named", () => {
    const settings = stored({ TOKEN: "x".repeat(300) })
    assert.throws(() => deployToVm({ settings }, { now: () => 1 }), {
        name: "UserError",
        message: /"TOKEN" takes 300 bytes, .* room for 230\. Shorten it/,
    })
})
