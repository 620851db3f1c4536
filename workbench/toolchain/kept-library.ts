// Nearly all of a compile goes on parsing and checking libraries that have not
// changed. So their syntax trees are kept, and the type checker that knows them.
// Every file is still read each time, and the user's are parsed and checked afresh.
import { relative } from "node:path"
import { fileURLToPath } from "node:url"
import type {
    ProgramOptions,
    Question,
    SourceFile,
    TsProgram,
    TypeChecker,
    TypeScript,
} from "./cli-types.ts"
import { digest, readCached, writeCached } from "./disk-cache.ts"

const OWN_INDEX = fileURLToPath(new URL("../../src/index.ts", import.meta.url))
const INSTALLED = /(^|\/)node_modules\//
/** The compiler's own packages, which it writes itself. */
const PRELUDE = /(^|\/)node_modules\/@devicescript\//
/** A checker holds on to every program that it has seen. */
const PROGRAMS_PER_CHECKER = 100
const QUESTIONS = [
    "getFullyQualifiedName",
    "getSymbolAtLocation",
    "getTypeAtLocation",
] as const

/** A type checker, and what its answers rest on. */
interface KeptChecker {
    checker: TypeChecker
    /** The program that it serves at present. */
    program: TsProgram
    programs: number
    ambient: SourceFile[]
    imports: WeakMap<SourceFile, Imports>
}

type Imports = (SourceFile | undefined)[]

/** What one project's compiles share. */
export class KeptLibrary {
    private readonly parsed = new Map<string, SourceFile>()
    private idle: KeptChecker | undefined
    private busy: { kept: KeptChecker; userFiles: SourceFile[] } | undefined

    constructor(readonly project: string) {}

    /** Stands in for TypeScript's `createProgram`. */
    createProgram(ts: TypeScript, options: ProgramOptions): TsProgram {
        const { host } = options
        const parse = host.getSourceFile.bind(host)
        host.getSourceFile = (name, ...rest) => {
            const file = this.parsed.get(name)
            return file && file.text === host.readFile(name)
                ? file
                : parse(name, ...rest)
        }
        const program = ts.createProgram(options)
        const library = libraryOf(program)
        const userFiles = program.getSourceFiles().filter(f => !library.has(f))
        for (const file of library) this.parsed.set(file.fileName, file)

        const kept = this.takeChecker(ts, program)
        this.busy = { kept, userFiles }
        host.createTypeChecker = () => kept.checker
        const check = program.getSemanticDiagnostics
        program.getSemanticDiagnostics = () => [
            ...checkOnce([...library], userFiles.filter(isAmbient), check),
            ...userFiles.flatMap(file => check(file)),
        ]
        return program
    }

    /** Call it when a compile has succeeded: its checker may then serve the next. */
    release(): void {
        const { kept, userFiles } = this.busy!
        // It files errors by name, and would give one under @ts-ignore to the next program.
        if (!userFiles.some(file => kept.checker.getDiagnostics(file).length))
            this.idle = kept
    }

    private takeChecker(ts: TypeScript, program: TsProgram): KeptChecker {
        const { idle } = this
        this.idle = undefined
        const kept =
            idle && fits(idle, program) ? idle : newChecker(ts, program)
        kept.program = program
        kept.programs++
        for (const file of program.getSourceFiles()) {
            ts.bindSourceFile(file, program.getCompilerOptions())
            kept.imports.set(file, importsOf(program, file))
        }
        return kept
    }
}

function newChecker(ts: TypeScript, program: TsProgram): KeptChecker {
    const kept = {
        program,
        programs: 0,
        ambient: program.getSourceFiles().filter(isAmbient),
        imports: new WeakMap(),
    }
    const current = new Proxy({} as TsProgram, {
        get: (_, key: keyof TsProgram) => kept.program[key],
    })
    const checker = ts.createTypeChecker(current)
    // The compiler asks these again and again, and each answer is worked out anew.
    for (const question of QUESTIONS)
        checker[question] = remembering(checker[question])
    return Object.assign(kept, { checker })
}

function remembering(ask: Question): Question {
    const answers = new Map<object, unknown>()
    return subject => {
        if (!answers.has(subject)) answers.set(subject, ask(subject))
        return answers.get(subject)
    }
}

/** A checker merges the ambient files as it starts, and follows each import once. */
function fits(kept: KeptChecker, program: TsProgram): boolean {
    const files = program.getSourceFiles()
    return (
        kept.programs < PROGRAMS_PER_CHECKER &&
        sameItems(kept.ambient, files.filter(isAmbient)) &&
        files.every(file => {
            const before = kept.imports.get(file)
            return !before || sameItems(before, importsOf(program, file))
        })
    )
}

/** The library's type errors. Once it has had none, the same text is not checked again. */
function checkOnce(
    library: SourceFile[],
    userAmbient: SourceFile[],
    check: (file: SourceFile) => object[]
): object[] {
    const files = library.filter(file => !PRELUDE.test(file.fileName))
    const texts = [...files, ...userAmbient].map(file => file.text)
    const mark = `${digest(texts.sort())}.checked`
    if (readCached(mark)) return []
    const errors = files.flatMap(file => check(file))
    if (!errors.length) writeCached(mark, "")
    return errors
}

/** The installed packages, or this one in its own checkout, and all that they import. */
function libraryOf(program: TsProgram): Set<SourceFile> {
    const library = new Set(
        program
            .getSourceFiles()
            .filter(
                ({ fileName }) =>
                    INSTALLED.test(fileName) || !relative(fileName, OWN_INDEX)
            )
    )
    for (const file of library)
        for (const imported of importsOf(program, file))
            if (imported) library.add(imported)
    return library
}

function importsOf(program: TsProgram, file: SourceFile): Imports {
    const imports: Imports = []
    file.resolvedModules?.forEach(module =>
        imports.push(module && program.getSourceFile(module.resolvedFileName))
    )
    return imports
}

/** Whether the file declares anything for files that do not import it. */
function isAmbient(file: SourceFile): boolean {
    return !file.externalModuleIndicator || file.moduleAugmentations.length > 0
}

function sameItems<T>(a: T[], b: T[]): boolean {
    return a.length === b.length && a.every((item, at) => item === b[at])
}
