import { CaptureError, Refusal, unlessRefused } from '../session/adapter';
import type { RequestChannel } from '../session/request-channel';
import type { SessionState } from '../session/session-state';
import type { Frame } from '../session/session';
import { Delve, UNMAPPED_ADDRESS, valueAt } from './client';
import type { Machine } from './memory/block';
import { Memory } from './memory/memory';
import { openWindow, routeTo } from './memory/routes';
import { TypeCatalog } from './types/catalog';
import { headerSize, parseHeader } from './types/descriptor';

const programs = new WeakMap<object, PausedProgram>();

/** What is known of one debugged process. It serves one capture at a time. */
export class PausedProgram {
  /** The memory of the current capture. */
  memory: Memory;
  /** Pages of the binary that never change, kept from stop to stop. */
  readonly constants: Memory;
  types: TypeCatalog;
  private readonly facts = new Map<string, unknown>();

  private constructor(
    public delve: Delve,
    readonly machine: Machine,
    /** The reference for `readMemory` that was handed out at a stop, if any. */
    private opened: { stop: object; window?: string },
    /** Where the runtime describes `string`. It also tells this binary from another. */
    private readonly stringType: number | undefined,
  ) {
    const route = routeTo(delve, machine, opened.window);
    this.memory = new Memory(machine, route);
    this.constants = new Memory(machine, route);
    this.types = new TypeCatalog(this, undefined);
  }

  /** For the length of one turn. No memory of the program is kept beyond it. */
  static async use<T>(
    state: SessionState,
    { stop, frameId }: Frame,
    channel: RequestChannel,
    work: (program: PausedProgram) => Promise<T>,
  ): Promise<T> {
    const program = await PausedProgram.open(
      state.process,
      stop,
      new Delve(channel, frameId, state.capabilities),
    );
    return work(program).finally(() => program.forgetMemory());
  }

  /** Makes ready for a capture, keeping what earlier ones learned of the same process. */
  private static async open(process: object, stop: object, delve: Delve): Promise<PausedProgram> {
    const known = programs.get(process);
    if (known?.opened.stop === stop) return known.serve(delve);
    const stringType = Number(await delve.word('"runtime".stringType')) || undefined;
    const isSame = known && known.stringType === stringType;
    const machine = isSame ? known.machine : await askMachine(delve);
    const opened = { stop, window: await openWindow(delve, machine, stringType) };
    if (isSame) return known.serve(delve, opened);
    const program = new PausedProgram(delve, machine, opened, stringType);
    program.types = new TypeCatalog(program, await unlessRefused(program.typesSection()));
    programs.set(process, program);
    return program;
  }

  private serve(delve: Delve, opened = this.opened): this {
    this.opened = opened;
    this.delve = delve;
    this.constants.route = routeTo(delve, this.machine, this.opened.window);
    this.forgetMemory();
    return this;
  }

  forgetMemory(): void {
    this.memory = new Memory(this.machine, this.constants.route);
  }

  /** Asks once for something that holds as long as the process lives. */
  async fact<T>(key: string, ask: () => Promise<T>): Promise<T> {
    if (!this.facts.has(key)) this.facts.set(key, await ask());
    return this.facts.get(key) as T;
  }

  moduleField(name: string): Promise<number> {
    return this.fact(`module ${name}`, () =>
      this.delve.number(`"runtime".firstmoduledata.${name}`),
    );
  }

  /** Where a runtime struct keeps the given fields, or nothing if it lacks one of them. */
  offsets(typeName: string, fields: string[]): Promise<number[] | undefined> {
    const offsetOf = async (field: string): Promise<number> =>
      (await this.delve.number(`&${valueAt(typeName, UNMAPPED_ADDRESS)}.${field}`)) -
      UNMAPPED_ADDRESS;
    return this.fact(`${typeName} ${fields.join()}`, () =>
      unlessRefused(Promise.all(fields.map(offsetOf))),
    );
  }

  mapDescriptorSize(): Promise<number> {
    return this.fact('map descriptor size', async () => {
      const names = ['MapType', 'SwissMapType', 'OldMapType'].map((name) => `internal/abi.${name}`);
      for (const name of [...names, 'runtime.maptype']) {
        const size = await unlessRefused(this.delve.sizeOf(name));
        if (size) return size;
      }
      throw new Refusal('the runtime describes maps in an unknown way');
    });
  }

  /** Nothing, if a descriptor that we know does not read as expected. */
  private async typesSection(): Promise<{ start: number; end: number } | undefined> {
    if (!this.stringType) return undefined;
    const { wordSize } = this.machine;
    const [start, end, sample] = await Promise.all([
      this.moduleField('types'),
      this.moduleField('etypes'),
      this.constants.read(this.stringType, headerSize(wordSize)),
    ]);
    const { kind, size, named } = parseHeader(sample, 0);
    return kind === 'string' && size === 2 * wordSize && named ? { start, end } : undefined;
  }
}

async function askMachine(delve: Delve): Promise<Machine> {
  const [wordSize, version] = await Promise.all([
    unlessRefused(delve.sizeOf('uintptr')),
    delve.word('&"runtime".buildVersion'),
  ]);
  if ((wordSize !== 4 && wordSize !== 8) || typeof version !== 'number') {
    throw new CaptureError(
      "The debugger cannot see the Go runtime. Build the program with debug information (no -s or -w), and run it under Delve's own debug adapter.",
    );
  }
  // The version's length is small, so its first byte is zero only on a big-endian machine.
  const firstByte = await delve.number(valueAt('uint8', version + wordSize));
  return { wordSize, littleEndian: firstByte !== 0 };
}
