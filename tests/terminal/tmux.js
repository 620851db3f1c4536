import { execFileSync, spawnSync } from "node:child_process"
import { join } from "node:path"
import { COMMAND, eventually, OFFLINE } from "../cli/command.js"
import { scratch } from "../cli/scratch.js"

/** Test options for what needs a terminal. */
export const WITH_TMUX = {
    skip: !!spawnSync("tmux", ["-V"]).error && "tmux is not installed",
}

/** Runs devs-lcd in a real terminal: a tmux server of this test's own. */
export function inTerminal(t, cwd, line, env = {}) {
    const socket = join(scratch(), "tmux")
    const tmux = (...args) =>
        execFileSync("tmux", ["-u", "-f", "/dev/null", "-S", socket, ...args], {
            cwd,
            encoding: "utf8",
            env: { ...process.env, ...OFFLINE, NO_COLOR: undefined, ...env },
        })
    const script = `"$0" "$1" ${line}; echo "status $?"; read x`
    tmux(
        "new-session",
        "-d",
        "-x",
        "80",
        "-y",
        "24",
        "sh",
        "-c",
        script,
        process.execPath,
        COMMAND
    )
    t.after(() => tmux("kill-server"))
    const screen = (...flags) => tmux("capture-pane", "-p", ...flags)
    return {
        screen,
        press: (...keys) => tmux("send-keys", ...keys),
        shows: pattern => eventually(() => pattern.test(screen()), screen),
        state: () =>
            tmux(
                "display-message",
                "-p",
                "alternate #{alternate_on}, cursor #{cursor_flag}"
            ).trim(),
    }
}
