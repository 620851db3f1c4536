import { refuse } from "../platform/check"
import { Charset } from "./charset"
import { layOut } from "./layout"
import { Alphabet, OwnGlyphs } from "./own-glyphs"
import { load } from "./slots"
import { combine, respell } from "./tables/spelling"

// The work of `defineGlyph`, `addAlphabet` and `fallbacks`, which a program has only if it calls them.

function ownGlyphs(charset: Charset): OwnGlyphs {
    if (!charset.own) charset.own = new OwnGlyphs(charset.rom)
    return charset.own
}

/** Looks every character up again, and redraws those that have a slot. */
async function relearn(charset: Charset): Promise<void> {
    await charset.prune()
    for (let slot = 0; slot < 8; slot++)
        if (charset.owners[slot]) load(charset, slot)
}

/** Binds a glyph to a character, and redraws it if it has a slot. */
export async function define(
    charset: Charset,
    typed: string,
    rows: Buffer
): Promise<void> {
    const own = ownGlyphs(charset)
    let char = typed
    if (typed.length !== 1 || "\r\n".indexOf(typed) >= 0) {
        const speller = { known: "", clusters: "" }
        const lines = await layOut(typed, 2, 2, speller)
        char = lines[0]
        if (lines.length > 1 || char.length !== 1)
            refuse("char", typed, "one character")
        const [cluster] = lostClusters(speller.clusters, undefined)
        if (cluster) char = own.addCluster(cluster)
    }
    const code = char.charCodeAt(0)
    if (charset.ascii[code]) {
        charset.ascii[code] = 0
        charset.asciiIsPlain = false
    }
    if (own.bind(char, rows)) return await relearn(charset)

    const entry = charset.known.indexOf(char)
    if (entry < 0) return
    charset.glyphs[entry] = rows
    const slot = charset.owners.indexOf(entry)
    if (slot >= 0) load(charset, slot)
}

export async function addAlphabet(
    charset: Charset,
    alphabet: Alphabet
): Promise<void> {
    const { alphabets } = ownGlyphs(charset)
    const added = alphabet()
    for (const other of alphabets) if (other.drawn === added.drawn) return
    alphabets.push(added)
    await relearn(charset)
}

/** Whether a code point that shares a cell changes what it says, as a mark does and a selector does not. */
function matters(char: string): boolean {
    const code = char.charCodeAt(0)
    const isMark = (code >= 0x300 && code < 0x370) || code === 0x20e3
    const isSelector = code >= 0xe0100
    return isMark || (code > 0xffff && !isSelector) || respell(char) !== ""
}

/** Of the clusters that spelling met, and their starts, the whole ones that no one character shows. */
function lostClusters(met: string, own: OwnGlyphs | undefined): string[] {
    const lost: string[] = []
    let before = ""
    let letter: string | undefined
    let noted = false
    for (const cluster of met.split("\n").slice(1)) {
        if (cluster.slice(0, -1) !== before) {
            letter = cluster[0]
            noted = false
        }
        before = cluster
        const last = cluster.slice(-1)
        if (!matters(last)) continue
        if (noted) lost.pop()
        letter = own?.aliasOf(cluster) ?? (letter && combine(letter, last))
        noted = !letter
        if (noted) lost.push(cluster)
    }
    return lost
}

/** The characters of the latest text that are shown as something else, and those that lost their slots to it. */
export function fallbacksOf(charset: Charset): string[] {
    const { known, text, own } = charset
    const clusters = lostClusters(charset.clusters, own)
    /** What is on the glass in the place of those. */
    let heads = ""
    for (const cluster of clusters) heads += respell(cluster[0])

    const chars: string[] = []
    for (let entry = 1; entry < known.length; entry++) {
        const char = known[entry]
        const at = text.indexOf(char)
        const waits = charset.waiting.indexOf(entry) >= 0
        const listed = waits
            ? charset.memory.entries.indexOf(entry) >= 0
            : at >= 0 &&
              heads.indexOf(char) < 0 &&
              respell(char) === char &&
              charset.exactly(char, true) === undefined
        if (!listed) continue
        // In the order of the text.
        let place = chars.length
        while (place && text.indexOf(chars[place - 1]) > at) place--
        chars.insert(place, 1)
        chars[place] = char
    }
    if (own)
        for (let i = 0; i < chars.length; i++)
            chars[i] = own.clusterOf(chars[i])
    for (const cluster of clusters)
        if (chars.indexOf(cluster) < 0) chars.push(cluster)
    return chars
}
