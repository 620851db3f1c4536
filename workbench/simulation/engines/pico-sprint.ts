// The emulator tries each instruction against a long chain of patterns, and ticks
// its clock after every one. This runs the common instructions in a tight loop,
// with the same results and cycle counts, and leaves all others to the emulator.
import type { RP2040 } from "rp2350js"

const FLASH = 0x1000_0000
const RAM = 0x2000_0000
const SP = 13
const LR = 14
const PC = 15
/** The emulator writes LR before it reads it. No compiler emits this. */
const BLX_LR = 0x47f0

/** What an instruction asks of the adder or of memory. The stores and loads are in the order of their opcodes. */
const enum Work {
    Str,
    Strh,
    Strb,
    Ldrsb,
    Ldr,
    Ldrh,
    Ldrb,
    Ldrsh,
    Add,
    Subtract,
}

/** In place of a register, for a comparison. */
const NOWHERE = -1

const BITS_SET = Uint8Array.from(
    { length: 256 },
    (_, byte) => byte.toString(2).replaceAll("0", "").length
)

export class Sprinter {
    private readonly core: RP2040["core0"]
    private readonly registers: Int32Array
    private readonly ram: DataView
    private readonly flash: DataView
    private readonly bootRom: DataView

    constructor(chip: RP2040) {
        this.core = chip.core0
        this.registers = new Int32Array(this.core.registers.buffer)
        this.ram = chip.sramView
        this.flash = chip.flashView
        this.bootRom = new DataView(chip.bootrom.buffer)
    }

    /**
     * Runs until `budget` cycles are spent, and returns how many were. It stops
     * short before an instruction that is rare, reaches a peripheral or stores
     * to the word at `watched`. It takes no interrupt.
     *
     * One long function, so that the core's state stays in local variables.
     */
    run(budget: number, watched: number): number {
        const { core, registers: r, ram, flash, bootRom } = this
        const ramEnd = RAM + ram.byteLength
        const flashEnd = FLASH + flash.byteLength
        const romEnd = bootRom.byteLength
        let pc = r[PC] & ~1
        let cycles = 0
        // N is the sign of `sign`, V the sign of `overflow`, and Z is `result === 0`.
        let sign = core.N ? -1 : 0
        let result = core.Z ? 0 : 1
        let carry = core.C ? 1 : 0
        let overflow = core.V ? -1 : 0

        sprint: while (cycles < budget) {
            let op: number
            if (pc >= FLASH && pc < flashEnd)
                op = flash.getUint16(pc - FLASH, true)
            else if (pc >= RAM && pc < ramEnd)
                op = ram.getUint16(pc - RAM, true)
            else if (pc >= 0 && pc < romEnd) op = bootRom.getUint16(pc, true)
            else break

            // A case either finishes its instruction, or sets these for the code below.
            let work: Work
            let target = op & 7
            let a = r[(op >> 3) & 7]
            let b = (op >> 6) & 31
            const upper = (op >> 8) & 7

            done: {
                switch (op >> 11) {
                    case 0b00000: // LSLS
                        if (b) carry = (a >>> (32 - b)) & 1
                        sign = result = r[target] = a << b
                        break done
                    case 0b00001: // LSRS
                        carry = (a >>> (b - 1)) & 1
                        sign = result = r[target] = b ? (a >>> b) | 0 : 0
                        break done
                    case 0b00010: // ASRS
                        carry = (a >>> (b - 1)) & 1
                        sign = result = r[target] = a >> (b || 31)
                        break done
                    case 0b00011: // ADDS and SUBS of a register or three bits
                        work = op & 0x200 ? Work.Subtract : Work.Add
                        b = op & 0x400 ? b & 7 : r[b & 7]
                        break
                    case 0b00100: // MOVS
                        sign = result = r[upper] = op & 0xff
                        break done
                    case 0b00101: // CMP
                    case 0b00110: // ADDS
                    case 0b00111: // SUBS
                        work = op & 0x800 ? Work.Subtract : Work.Add
                        target = op & 0x1000 ? upper : NOWHERE
                        a = r[upper]
                        b = op & 0xff
                        break
                    case 0b01000:
                        if (op & 0x400) {
                            // ADD, CMP, MOV, BX and BLX, which reach the high registers
                            const from = (op >> 3) & 15
                            target |= (op >> 4) & 8
                            if (from === PC || op === BLX_LR) break sprint
                            b = r[from]
                            if ((op & 0x300) === 0x300) {
                                // A negative address returns from an exception.
                                if (op & 7 || b < 0) break sprint
                                if (op & 0x80) r[LR] = pc + 3
                                pc = b & ~1
                                cycles += 2
                                continue
                            }
                            if (target === PC || target === SP) break sprint
                            a = r[target]
                            if (!(op & 0x100)) {
                                r[target] = op & 0x200 ? b : a + b
                                break done
                            }
                            work = Work.Subtract
                            target = NOWHERE
                            break
                        }
                        b = a
                        a = r[target]
                        if ((op & 0x3c0) === 0x280) {
                            work = Work.Subtract // CMP
                            target = NOWHERE
                            break
                        }
                        if ((op & 0x3c0) === 0x240) {
                            work = Work.Subtract // NEGS
                            a = 0
                            break
                        }
                        switch ((op >> 6) & 15) {
                            case 0b0000: // ANDS
                                a &= b
                                break
                            case 0b0001: // EORS
                                a ^= b
                                break
                            case 0b0010: // LSLS
                                if (b & ~31) break sprint
                                if (b) carry = (a >>> (32 - b)) & 1
                                a <<= b
                                break
                            case 0b0011: // LSRS
                            case 0b0100: // ASRS
                                if (b & ~31) break sprint
                                carry = (a >>> (b - 1)) & 1
                                a = op & 0x100 ? a >> b : (a >>> b) | 0
                                break
                            case 0b0101: // ADCS
                            case 0b0110: {
                                // SBCS. The emulator adds the carry first, and may overflow there.
                                if (op & 0x80) b = ~b
                                if (
                                    a === 0x7fff_ffff ||
                                    b === 0x7fff_ffff ||
                                    b === -0x8000_0000
                                )
                                    break sprint
                                const sum = (a + b + carry) | 0
                                overflow = (a ^ sum) & (b ^ sum)
                                carry = ((a & b) | ((a | b) & ~sum)) >>> 31
                                a = sum
                                break
                            }
                            case 0b0111: // RORS
                                a = (a >>> b) | (a << -b)
                                carry = a >>> 31
                                break
                            case 0b1000: // TST
                                sign = result = a & b
                                break done
                            case 0b1100: // ORRS
                                a |= b
                                break
                            case 0b1101: // MULS
                                a = Math.imul(a, b)
                                break
                            case 0b1110: // BICS
                                a &= ~b
                                break
                            case 0b1111: // MVNS
                                a = ~b
                                break
                            default:
                                break sprint
                        }
                        sign = result = r[target] = a
                        break done
                    case 0b01001: // LDR of a literal
                        work = Work.Ldr
                        target = upper
                        a = (pc + 4) & ~3
                        b = (op & 0xff) << 2
                        break
                    case 0b01010: // Stores and loads at a register's offset
                    case 0b01011:
                        work = (op >> 9) & 7
                        b = r[b & 7]
                        break
                    case 0b01100:
                    case 0b01101:
                        work = op & 0x800 ? Work.Ldr : Work.Str
                        b <<= 2
                        break
                    case 0b01110:
                    case 0b01111:
                        work = op & 0x800 ? Work.Ldrb : Work.Strb
                        break
                    case 0b10000:
                    case 0b10001:
                        work = op & 0x800 ? Work.Ldrh : Work.Strh
                        b <<= 1
                        break
                    case 0b10010: // STR and LDR on the stack
                    case 0b10011:
                        work = op & 0x800 ? Work.Ldr : Work.Str
                        target = upper
                        a = r[SP]
                        b = (op & 0xff) << 2
                        break
                    case 0b10101: // ADD to SP, into a register
                        r[upper] = r[SP] + ((op & 0xff) << 2)
                        break done
                    case 0b10110:
                    case 0b10111: {
                        if ((op & 0xf00) === 0) {
                            // ADD to SP and SUB from it
                            b = (op & 0x7f) << 2
                            r[SP] += op & 0x80 ? -b : b
                            break done
                        }
                        if ((op & 0xf00) === 0x200) {
                            // SXTH, SXTB, UXTH and UXTB
                            b = op & 0x40 ? 24 : 16
                            r[target] =
                                op & 0x80 ? (a << b) >>> b : (a << b) >> b
                            break done
                        }
                        if ((op & 0x600) !== 0x400) break sprint
                        const count = BITS_SET[op & 0xff]
                        const bytes = (count << 2) + ((op >> 6) & 4)
                        const start = op & 0x800 ? r[SP] : r[SP] - bytes
                        if (start < RAM || start > ramEnd - bytes) break sprint
                        let at = start - RAM
                        if (op & 0x800) {
                            // POP
                            b =
                                op & 0x100
                                    ? ram.getInt32(at + bytes - 4, true)
                                    : pc + 2
                            if (b < 0) break sprint
                            for (
                                let list = op & 0xff;
                                list;
                                list &= list - 1, at += 4
                            )
                                r[31 - Math.clz32(list & -list)] = ram.getInt32(
                                    at,
                                    true
                                )
                            r[SP] = start + bytes
                            pc = b & ~1
                            cycles += count + (op & 0x100 ? 3 : 1)
                            continue
                        }
                        // PUSH
                        for (
                            let list = op & 0xff;
                            list;
                            list &= list - 1, at += 4
                        )
                            ram.setInt32(
                                at,
                                r[31 - Math.clz32(list & -list)],
                                true
                            )
                        if (op & 0x100) ram.setInt32(at, r[LR], true)
                        r[SP] = start
                        cycles += count
                        break done
                    }
                    case 0b11000: // STMIA
                    case 0b11001: {
                        // LDMIA
                        const count = BITS_SET[op & 0xff]
                        const start = r[upper]
                        if (start < RAM || start > ramEnd - (count << 2))
                            break sprint
                        const end = start + (count << 2)
                        if (watched + 4 > start && watched < end) break sprint
                        let at = start - RAM
                        for (
                            let list = op & 0xff;
                            list;
                            list &= list - 1, at += 4
                        ) {
                            const register = 31 - Math.clz32(list & -list)
                            if (op & 0x800) r[register] = ram.getInt32(at, true)
                            else ram.setInt32(at, r[register], true)
                        }
                        if (!(op & (1 << upper))) r[upper] = end
                        cycles += count
                        break done
                    }
                    case 0b11010: // B on a condition; the lowest bit of its code negates it
                    case 0b11011: {
                        let holds: boolean
                        switch ((op >> 9) & 7) {
                            case 0:
                                holds = result === 0
                                break
                            case 1:
                                holds = carry !== 0
                                break
                            case 2:
                                holds = sign < 0
                                break
                            case 3:
                                holds = overflow < 0
                                break
                            case 4:
                                holds = carry !== 0 && result !== 0
                                break
                            case 5:
                                holds = (sign ^ overflow) >= 0
                                break
                            case 6:
                                holds = (sign ^ overflow) >= 0 && result !== 0
                                break
                            default:
                                break sprint
                        }
                        if (holds === !(op & 0x100)) {
                            pc += ((op << 24) >> 23) + 2
                            cycles++
                        }
                        break done
                    }
                    case 0b11100: // B
                        pc += ((op << 21) >> 20) + 2
                        cycles++
                        break done
                    case 0b11110: // BL, in flash and to a target within 4 MB
                        if (pc < FLASH || pc + 4 > flashEnd) break sprint
                        b = flash.getUint16(pc + 2 - FLASH, true)
                        if (b < 0xf800) break sprint
                        r[LR] = pc + 5
                        pc += ((op << 21) >> 9) + ((b & 0x7ff) << 1) + 2
                        cycles += 2
                        break done
                    default:
                        break sprint
                }

                if (work === Work.Subtract) {
                    sign = result = (a - b) | 0
                    carry = a >>> 0 >= b >>> 0 ? 1 : 0
                    overflow = (a ^ b) & (a ^ result)
                    if (target !== NOWHERE) r[target] = result
                    break done
                }
                const sum = (a + b) | 0
                if (work === Work.Add) {
                    sign = result = r[target] = sum
                    carry = sum >>> 0 < a >>> 0 ? 1 : 0
                    overflow = (a ^ sum) & (b ^ sum)
                    break done
                }

                // The emulator does not wrap the address of a byte or a half-word.
                if ((a | b) < 0 && work !== Work.Ldr && work !== Work.Str)
                    break sprint
                let memory = ram
                let at = sum - RAM
                if (sum < RAM || sum > ramEnd - 4) {
                    if (work < Work.Ldrsb || sum < FLASH || sum > flashEnd - 4)
                        break sprint
                    memory = flash
                    at = sum - FLASH
                } else if (work < Work.Ldrsb && (sum & ~3) === watched)
                    break sprint
                switch (work) {
                    case Work.Str:
                        memory.setInt32(at, r[target], true)
                        break
                    case Work.Strh:
                        memory.setInt16(at, r[target], true)
                        break
                    case Work.Strb:
                        memory.setInt8(at, r[target])
                        break
                    case Work.Ldrsb:
                        r[target] = memory.getInt8(at)
                        break
                    case Work.Ldr:
                        r[target] = memory.getInt32(at, true)
                        break
                    case Work.Ldrh:
                        r[target] = memory.getUint16(at, true)
                        break
                    case Work.Ldrb:
                        r[target] = memory.getUint8(at)
                        break
                    case Work.Ldrsh:
                        r[target] = memory.getInt16(at, true)
                }
                cycles++
            }
            pc += 2
            cycles++
        }

        r[PC] = pc
        core.N = sign < 0
        core.Z = result === 0
        core.C = carry !== 0
        core.V = overflow < 0
        core.cycles += cycles
        return cycles
    }
}
