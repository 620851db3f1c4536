import assert from "node:assert/strict"
import { posix, win32 } from "node:path"
import { test } from "node:test"
import { shown } from "../../workbench/project/project.ts"

test("a path is shown from the current folder if it is near, on Windows too", () => {
    const fromApp = path => shown(path, "c:\\Users\\Me\\my app", win32)
    assert.equal(fromApp("C:\\Users\\me\\my app\\src\\main.ts"), "src\\main.ts")
    assert.equal(fromApp("C:\\Users\\Me\\my app"), ".")
    assert.equal(
        fromApp("C:\\Users\\Me\\lcd.wiring.json"),
        "..\\lcd.wiring.json"
    )
    for (const far of ["C:\\Temp\\a.ts", "D:\\a.ts", "\\\\nas\\share\\a.ts"])
        assert.equal(fromApp(far), far)
})

test("and on macOS", () => {
    const fromApp = path => shown(path, "/Users/me/my app", posix)
    assert.equal(fromApp("/Users/me/my app/src/main.ts"), "src/main.ts")
    assert.equal(fromApp("/Volumes/NO NAME/a.ts"), "/Volumes/NO NAME/a.ts")
})
