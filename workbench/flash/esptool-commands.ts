import path from "node:path"
import { isFile, isFolder } from "../project/project.ts"

/** A program and its first arguments. */
export type Command = string[]

/** The commands that may run esptool on a platform, likeliest first. */
export function usualCommands(
    platform = process.platform,
    { IDF_PATH, HOME, USERPROFILE } = process.env
): Command[] {
    const { join } = platform === "win32" ? path.win32 : path.posix
    const home = platform === "win32" ? USERPROFILE : HOME
    // Where pipx puts commands, which is not on the PATH until the user sees to that.
    const folders = home ? ["", join(home, ".local/bin")] : [""]
    const inIdf = "components/esptool_py/esptool/esptool.py"
    return [
        ...folders.flatMap(folder => commandsIn(folder, join)),
        ...byPython(platform, "-m", "esptool"),
        ...(IDF_PATH ? byPython(platform, join(IDF_PATH, inIdf)) : []),
    ]
}

/** What the value of --esptool may mean: a program, a script, their folder, or a command line. */
export function givenCommands(
    given: string,
    platform = process.platform
): Command[] {
    const full = path.resolve(given)
    if (isFile(given))
        return /\.py$/i.test(given)
            ? [[full], ...byPython(platform, full)]
            : [[full]]
    if (isFolder(given)) return commandsIn(full, path.join)
    const words = given.match(/"[^"]+"|\S+/g) ?? [given]
    return [words.map(word => word.replace(/^"(.*)"$/, "$1"))]
}

/** Version 5's name, and then version 4's. */
function commandsIn(folder: string, join: typeof path.join): Command[] {
    return ["esptool", "esptool.py"].map(name => [join(folder, name)])
}

function byPython(platform: string, ...args: string[]): Command[] {
    const pythons =
        platform === "win32"
            ? ["py", "python", "python3"]
            : ["python3", "python"]
    return pythons.map(python => [python, ...args])
}
