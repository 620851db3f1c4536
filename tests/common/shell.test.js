import assert from "node:assert/strict"
import { test } from "node:test"
import { shellWord } from "../../workbench/common/shell.ts"

for (const [platform, path, word] of [
    ["linux", "src/kocioł.ts", "src/kocioł.ts"],
    ["linux", "my $app/it's.ts", `'my $app/it'\\''s.ts'`],
    ["darwin", "/Volumes/RPI-RP2 1", "'/Volumes/RPI-RP2 1'"],
    ["win32", "src\\main.ts", "src/main.ts"],
    ["win32", "E:\\", "E:/"],
    ["win32", "C:\\My Files (2)\\", `"C:/My Files (2)/"`],
])
    test(`on ${platform}, ${path} is suggested as ${word}`, () =>
        assert.equal(shellWord(path, platform), word))
