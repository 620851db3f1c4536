import assert from "node:assert/strict"
import { renameSync, rmSync } from "node:fs"
import { join, posix, relative, win32 } from "node:path"
import { test } from "node:test"
import {
    isGenerated,
    setUpFiles,
} from "../../../workbench/simulation/live/watched-files.ts"
import {
    stampFiles,
    watchOnce,
} from "../../../workbench/simulation/live/watcher.ts"
import { scratch, writeFiles } from "../../cli/scratch.js"

test("the compiler's own files are told apart, on Windows and macOS too", () => {
    for (const [path, project, file, generated] of [
        [
            win32,
            "C:\\app",
            "C:\\app\\node_modules\\@dsboard\\pico\\index.ts",
            true,
        ],
        [win32, "C:\\app", "c:/app/.devicescript/lib/core.d.ts", true],
        [win32, "C:\\app", "C:\\app\\src\\main.ts", false],
        [
            win32,
            "C:\\@devicescript\\app",
            "C:\\@devicescript\\app\\main.ts",
            false,
        ],
        [
            posix,
            "/Users/me/app",
            "/Users/me/app/node_modules/@devicescript/core/a.ts",
            true,
        ],
        [
            posix,
            "/Users/me/.devicescript/app",
            "/Users/me/.devicescript/app/main.ts",
            false,
        ],
    ])
        assert.equal(isGenerated(project, file, path), generated, file)
})

test("set-up files are watched, but not a run's own output or macOS's litter", () => {
    const watched = [
        ".env.local",
        "LCD.Wiring.json",
        "devsconfig.json",
        join("boards", "my.board.json"),
    ]
    const others = ["kept.json", ".DS_Store", "._lcd.wiring.json"]
    const project = scratch(
        Object.fromEntries([...watched, ...others].map(name => [name, ""]))
    )
    assert.deepEqual(
        setUpFiles(project)
            .map(file => relative(project, file))
            .sort(),
        watched.sort()
    )
})

for (const [way, change] of Object.entries({
    "written in place": folder => writeFiles(folder, { "a.wiring.json": "22" }),
    "renamed over": folder =>
        renameSync(join(folder, "new"), join(folder, "a.wiring.json")),
    made: folder => writeFiles(folder, { "b.wiring.json": "1" }),
    deleted: folder => rmSync(join(folder, "a.wiring.json")),
}))
    test(`a file that is ${way} is noticed`, { timeout: 30_000 }, async t => {
        const folder = scratch({ "a.wiring.json": "1", new: "2" })
        const list = () => setUpFiles(folder)
        await new Promise(noticed => {
            t.after(watchOnce(list, stampFiles(list()), noticed))
            change(folder)
        })
    })
