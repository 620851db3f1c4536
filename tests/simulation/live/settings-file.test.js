import assert from "node:assert/strict"
import { existsSync, readFileSync } from "node:fs"
import { join, posix, win32 } from "node:path"
import { test } from "node:test"
import {
    defaultSettingsFile,
    SettingsFile,
} from "../../../workbench/simulation/live/settings-file.ts"
import { scratch } from "../../cli/scratch.js"

test("each program has a file in its project, on Windows and macOS too", () => {
    for (const [path, project, program, name] of [
        [posix, "/Users/a b/app", "/Users/a b/app/src/main.ts", "src-main.ts"],
        [posix, "/app", "/elsewhere/main.ts", "..-elsewhere-main.ts"],
        [win32, "C:\\My app", "c:\\my app\\src\\main.ts", "src-main.ts"],
        [win32, "C:\\app", "D:\\demo\\main.ts", "D-demo-main.ts"],
        [win32, "C:\\app", "\\\\nas\\code\\main.ts", "-nas-code-main.ts"],
    ])
        assert.equal(
            defaultSettingsFile(project, program, path),
            path.join(project, ".devicescript", "settings", `${name}.json`)
        )
})

test("settings are written, read and wiped", () => {
    const path = join(scratch(), "new", "folder", "kept.json")
    const file = new SettingsFile(path)
    assert.deepEqual(file.read(), {})
    file.write({ target: 21.5, room: "Küche" })
    assert.deepEqual(new SettingsFile(path).read(), {
        target: 21.5,
        room: "Küche",
    })
    file.wipe()
    assert.ok(!existsSync(path))
    file.wipe()
})

test("a file from Notepad or PowerShell is read, and so is an empty one", () => {
    const text = '\ufeff{"settings": {"room": "Küche"}}\r\n'
    const folder = scratch({ a: text, b: Buffer.from(text, "utf16le"), c: "" })
    assert.deepEqual(
        ["a", "b", "c"].map(name =>
            new SettingsFile(join(folder, name)).read()
        ),
        [{ room: "Küche" }, { room: "Küche" }, {}]
    )
})

test("any other file is refused, and not wiped", () => {
    for (const text of [
        "{",
        "null",
        '{"settings": []}',
        '{"name": "app", "settings": {}}',
    ]) {
        const path = join(scratch({ "other.json": text }), "other.json")
        for (const use of ["read", "wipe"])
            assert.throws(() => new SettingsFile(path)[use](), {
                name: "UserError",
                message: /other\.json does not hold.*--settings/,
            })
        assert.equal(readFileSync(path, "utf8"), text)
    }
})
