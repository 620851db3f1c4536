import assert from "node:assert/strict"
import { existsSync } from "node:fs"
import { delimiter, join } from "node:path"
import { chromium } from "playwright-core"
import { serveProject } from "./bench.js"

const NAMES = ["chromium", "chromium-browser", "google-chrome"]
const executablePath =
    process.env.CHROMIUM ||
    (process.env.PATH ?? "")
        .split(delimiter)
        .flatMap(folder => NAMES.map(name => join(folder, name)))
        .find(file => existsSync(file))
const PATIENCE_MS = 60_000

/** The reason to skip browser tests here, or false. */
export const noBrowser =
    !executablePath && "no Chromium: put it on PATH, or name it in CHROMIUM"

/** Starts Chromium with its own network traffic switched off. */
export function launch() {
    return chromium.launch({
        executablePath,
        args: [
            "--disable-gpu",
            "--disable-quic",
            "--no-first-run",
            "--disable-background-networking",
            "--disable-component-update",
            "--disable-sync",
        ],
    })
}

/** Serves a project and opens its page. */
export async function openPage(files, options) {
    const bench = await serveProject(files, options)
    const opened = await visit(bench.url)
    const close = () => opened.close().finally(() => bench.close())
    return { ...opened, bench, close }
}

/** Opens a workbench's page. `close` fails if the page threw or broke its security policy. */
export async function visit(url, pageOptions) {
    const browser = await launch()
    const page = await browser.newPage({
        viewport: { width: 1280, height: 1000 },
        permissions: ["clipboard-read", "clipboard-write"],
        ...pageOptions,
    })
    page.setDefaultTimeout(PATIENCE_MS)
    const requests = []
    const errors = []
    page.on("request", request => requests.push(request.url()))
    page.on("pageerror", error => errors.push(error.message))
    page.on("console", message => {
        if (message.text().includes("Content Security Policy"))
            errors.push(message.text())
    })
    await page.goto(url)
    return {
        page,
        requests,
        /** Writes a message to a character service, through its box. */
        async send(service, text) {
            await page.getByLabel(`Message for ${service}`).fill(text)
            await page
                .getByRole("button", {
                    name: `Send to ${service}`,
                    exact: true,
                })
                .click()
        },
        /** Waits until a display reads exactly this, its rows joined by " / ". */
        shows: (display, text) =>
            page
                .getByRole("img", {
                    name: `${display} shows: ${text}`,
                    exact: true,
                })
                .waitFor(),
        async close() {
            await browser.close()
            assert.deepEqual(errors, [])
        },
    }
}
