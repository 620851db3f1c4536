// DeviceScript's own command, with none of our tooling in between.
import assert from "node:assert/strict"
import { spawnSync } from "node:child_process"
import { test } from "node:test"

function devs(...args) {
    const { status, stdout, stderr } = spawnSync(
        process.execPath,
        ["node_modules/@devicescript/cli/devicescript", ...args],
        {
            encoding: "utf8",
            timeout: 120_000,
            env: { ...process.env, NO_UPDATE_NOTIFIER: "1" },
        }
    )
    return { status, output: stdout + stderr }
}

test("devs build compiles src/main.ts", () => {
    const { status, output } = devs("build", "src/main.ts")
    assert.equal(status, 0, output)
})

test("in the stock simulator the same program runs, and its services work", () => {
    const { status, output } = devs(
        "run",
        "tests/firmware/stock-simulator.ts",
        "--test",
        "--test-self-exit",
        "--test-timeout",
        "60000"
    )
    assert.match(output, /all checks ran/)
    assert.doesNotMatch(output, /Exception|no answer/)
    assert.equal(status, 0, output)
})
