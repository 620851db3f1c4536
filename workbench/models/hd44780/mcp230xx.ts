import type { RandomBytes } from "../random.ts"

/** The registers of one port, in the order of their addresses. */
const REGISTERS = [
    "IODIR",
    "IPOL",
    "GPINTEN",
    "DEFVAL",
    "INTCON",
    "IOCON",
    "GPPU",
    "INTF",
    "INTCAP",
    "GPIO",
    "OLAT",
] as const
type Register = (typeof REGISTERS)[number]

const BANK = 0x80
const SEQOP = 0x20

/** The registers of an MCP23008, which has one port of eight pins, or an MCP23017, which has two. Port A is the low byte. */
export class Mcp230xx {
    /** Each holds both ports' bits, but for IOCON, which they share. */
    readonly registers = {} as Record<Register, number>
    private pointer = 0
    private awaitsPointer = false

    /** @param sense The levels on the pins. */
    constructor(
        private readonly ports: 1 | 2,
        private readonly sense: () => number
    ) {
        this.reset()
    }

    /** The pins that are outputs. */
    get outputs(): number {
        return ~this.registers.IODIR & this.allPins
    }

    reset(): void {
        for (const name of REGISTERS) this.registers[name] = 0
        this.registers.IODIR = this.allPins
        this.pointer = 0
    }

    scramble(random: RandomBytes): void {
        for (const name of REGISTERS)
            for (let port = 0; port < this.ports; port++)
                this.store(name, port, random())
    }

    /** A write begins with a register's address; a read goes on from the last. */
    start(reading: boolean): void {
        this.awaitsPointer = !reading
    }

    write(byte: number): void {
        if (this.awaitsPointer) {
            this.awaitsPointer = false
            this.pointer = byte
            return
        }
        const [name, port] = this.selected()
        if (name) this.store(name, port, byte)
        this.advance()
    }

    read(): number {
        const [name, port] = this.selected()
        const { registers } = this
        this.advance()
        if (!name) return 0
        if (name === "IOCON") return registers.IOCON
        const bits =
            name === "GPIO"
                ? this.sense() ^ (registers.IPOL & registers.IODIR)
                : registers[name]
        return (bits >> (8 * port)) & 0xff
    }

    private get allPins(): number {
        return (1 << (8 * this.ports)) - 1
    }

    /** Whether the registers of ports A and B alternate, as they do after power-on. */
    private get paired(): boolean {
        return this.ports === 2 && !(this.registers.IOCON & BANK)
    }

    private selected(): [Register | undefined, number] {
        const { pointer, paired } = this
        const port = paired ? pointer & 1 : pointer >> 4
        const name = REGISTERS[paired ? pointer >> 1 : pointer & 0x0f]
        return [port < this.ports ? name : undefined, port]
    }

    private store(name: Register, port: number, byte: number): void {
        const { registers } = this
        if (name === "IOCON")
            registers.IOCON = byte & (this.ports === 2 ? 0xfe : 0x3e)
        else if (name !== "INTF" && name !== "INTCAP") {
            const target = name === "GPIO" ? "OLAT" : name
            const others = registers[target] & ~(0xff << (8 * port))
            registers[target] = others | (byte << (8 * port))
        }
    }

    private advance(): void {
        if (this.registers.IOCON & SEQOP) {
            if (this.paired) this.pointer ^= 1
            return
        }
        const [name, port] = this.selected()
        if (name !== "OLAT") this.pointer = (this.pointer + 1) & 0xff
        else if (port === this.ports - 1) this.pointer = 0
        else this.pointer = this.paired ? this.pointer + 1 : 0x10
    }
}
