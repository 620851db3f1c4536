// An ESP32 in download mode, on a loopback socket: as much of its serial protocol as writing an image takes.
import { createHash } from "node:crypto"
import { once } from "node:events"
import { createServer } from "node:net"
import { inflateSync } from "node:zlib"

const OP = {
    flashBegin: 0x02,
    flashData: 0x03,
    memoryEnd: 0x06,
    sync: 0x08,
    readRegister: 0x0a,
    changeBaud: 0x0f,
    packedBegin: 0x10,
    packedData: 0x11,
    md5: 0x13,
    securityInfo: 0x14,
}
const CHIP_MAGIC = 0x40001000
const FLASH_ID_4MB = 0x1640ef
const UNKNOWN_COMMAND = [1, 5]
const CHIPS = {
    esp32: {
        registers: {
            [CHIP_MAGIC]: 0x00f01d83,
            [0x3ff42080]: FLASH_ID_4MB,
            // The calibration of a 40 MHz crystal, which scales the baud rate.
            [0x3ff5f06c]: 800 << 7,
            [0x3ff5a010]: 128,
        },
    },
    esp32c3: {
        id: 5,
        registers: { [CHIP_MAGIC]: 0x1b31506f, [0x60002058]: FLASH_ID_4MB },
    },
}

// SLIP frames, as Latin-1 text.
const frame = bytes =>
    `\xc0${bytes.toString("latin1").replaceAll("\xdb", "\xdb\xdd").replaceAll("\xc0", "\xdb\xdc")}\xc0`
const unframe = text =>
    Buffer.from(
        text.replaceAll("\xdb\xdc", "\xc0").replaceAll("\xdb\xdd", "\xdb"),
        "latin1"
    )

/**
 * Serves a chip until the test ends. What it is sent lands in `offset` and `written()`.
 * With `garbles`, its answers are noise once the baud rate has changed.
 */
export async function bootLoader(t, chip, { garbles } = {}) {
    const board = { blocks: [], packed: false }
    board.written = () =>
        (board.packed ? inflateSync : Buffer.from)(Buffer.concat(board.blocks))
    const server = createServer({ noDelay: true }, socket => {
        const send = bytes => socket.write(frame(bytes), "latin1")
        const obey = session(CHIPS[chip], board, send)
        let unread = ""
        socket.on("error", () => {})
        socket.setEncoding("latin1").on("data", text => {
            const frames = (unread + text).split("\xc0")
            unread = frames.pop()
            for (const command of frames.filter(Boolean))
                if (garbles && board.baud) socket.write("noise")
                else obey(unframe(command))
        })
    })
    await once(server.listen(0, "127.0.0.1"), "listening")
    t.after(() => server.close())
    board.port = `socket://127.0.0.1:${server.address().port}`
    return board
}

function session({ id, registers }, board, send) {
    let stub = false
    return command => {
        const [op, data] = [command[1], command.subarray(8)]
        const word = index => data.readUInt32LE(4 * index)
        const reply = ({ value = 0, body = [], status = [0, 0] } = {}) => {
            const rest = [...body, ...status, ...(stub ? [] : [0, 0])]
            const head = Buffer.from([1, op, rest.length, 0, 0, 0, 0, 0])
            head.writeUInt32LE(value, 4)
            send(Buffer.from([...head, ...rest]))
        }
        switch (op) {
            case OP.sync:
                for (let i = 0; i < 8; i++) reply({ value: 0x20120707 })
                return
            case OP.readRegister:
                return reply({ value: registers[word(0)] })
            case OP.securityInfo:
                return id
                    ? reply({ body: Buffer.alloc(20).fill(id, 12, 13) })
                    : reply({ status: UNKNOWN_COMMAND })
            case OP.memoryEnd:
                reply()
                stub = true
                return send(Buffer.from("OHAI"))
            case OP.changeBaud:
                board.baud = word(0)
                return reply()
            case OP.flashBegin:
            case OP.packedBegin:
                if (word(0)) {
                    board.offset = word(3)
                    board.packed = op === OP.packedBegin
                }
                return reply()
            case OP.flashData:
            case OP.packedData:
                board.blocks.push(data.subarray(16))
                return reply()
            case OP.md5: {
                const written = board.written().subarray(0, word(1))
                const md5 = createHash("md5").update(written).digest()
                return reply({
                    body: stub ? md5 : Buffer.from(md5.toString("hex")),
                })
            }
            default:
                return reply()
        }
    }
}
