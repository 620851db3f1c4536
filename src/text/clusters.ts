// A cell holds one code point. Where several make one character, as in a flag, a private-use
// code point takes their place. It says where they are in `clusters`, and how many.

const FIRST_ALIAS = 0x100000
export const LONGEST_CLUSTER = 15
/** Text from outside must not fill the heap. */
const MOST_CODE_POINTS = 400

let clusters: string | undefined

/** The code point for a cluster, or "�" if there is no room for another and it is not `vital`. */
export function aliasOf(cluster: string, vital?: boolean): string {
    if (!clusters) clusters = ""
    let at = clusters.indexOf(cluster)
    if (at < 0) {
        at = clusters.length
        if (at > MOST_CODE_POINTS && !vital) return "\ufffd"
        clusters += cluster
    }
    return String.fromCharCode(FIRST_ALIAS + 16 * at + cluster.length)
}

/** The cluster that `char` takes the place of, or else `char`. */
export function clusterOf(char: string): string {
    const code = char.charCodeAt(0) - FIRST_ALIAS
    const at = code >> 4
    return (code > 0 && clusters?.slice(at, at + (code & 15))) || char
}
