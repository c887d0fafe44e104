import { logInfo } from '../base/log';
import { Refusal, unlessRefused } from '../session/adapter';
import { Delve, UNMAPPED_ADDRESS, valueAt } from '../session/delve/client';
import type { RequestChannel } from '../session/request-channel';
import type { Frame } from '../session/session';
import type { SessionState } from '../session/session-state';
import type { Machine } from './memory/block';
import { Memory, PAGE_BYTES } from './memory/memory';
import type { PageStore } from './memory/memory';
import { doubtingLastZeros } from './memory/padded-reads';
import { openWindow, routeTo } from './memory/routes';
import { pagesOfStop } from './memory/stop-pages';
import { askMachine, ProcessCache } from './process';
import { TypeCatalog } from './types/catalog';
import { TINY_TINY_HUGE } from './types/describe';
import { headerSize, parseHeader } from './types/descriptor';
import type { TypesSection } from './types/type-cache';

const MAX_PREFETCHED_BYTES = 4 << 20;
const MAX_HIT_PAGES = 256;

const processes = new WeakMap<object, ProcessCache>();

/** A stopped Go program as one capture sees it. What outlives the capture is in `ProcessCache`. */
export class PausedProgram {
  readonly machine: Machine;
  /** This is the memory at the time of this capture. */
  readonly memory: Memory;
  /** This is the memory of the binary itself, whose pages are kept from stop to stop. */
  readonly constants: Memory;
  private catalog?: TypeCatalog;

  private constructor(
    readonly delve: Delve,
    private readonly process: ProcessCache,
    pages?: PageStore,
  ) {
    const { machine, window, constantPages } = process;
    const quickest = routeTo(delve, machine, window?.reference, process.stringType);
    const route = doubtingLastZeros(quickest, () => this.isMacOS());
    this.machine = machine;
    this.memory = new Memory(machine, route, pages);
    this.constants = new Memory(machine, route, constantPages);
    const { section } = process.types;
    // The section also has the string literals and the tables of methods.
    this.memory.constant = section && {
      store: constantPages,
      first: Math.ceil(section.start / PAGE_BYTES),
      end: Math.floor(section.end / PAGE_BYTES),
    };
  }

  /**
   * Opens the program for a capture, with what earlier captures learned of the same process. Unless
   * it starts afresh, it also has the memory that they fetched since the program last changed.
   */
  static async open(
    state: SessionState,
    { stop, frameId }: Frame,
    channel: RequestChannel,
    startsAfresh = false,
  ): Promise<PausedProgram> {
    // A channel that has ended is of an earlier moment, whose memory must not be kept.
    const pages = channel.ending ? undefined : pagesOfStop(state, startsAfresh);
    const key = state.process;
    const delve = new Delve(channel, frameId, state.capabilities);
    const known = processes.get(key);
    if (known?.window?.stop === stop) return new PausedProgram(delve, known, pages);
    const stringType = Number(await delve.word(TINY_TINY_HUGE)) || undefined;
    const isSame = known && known.stringType === stringType;
    const process = isSame ? known : new ProcessCache(await askMachine(delve), stringType);
    process.window = { stop, reference: await openWindow(delve, process.machine, stringType) };
    logInfo(
      `Memory is read ${process.window.reference ? 'with readMemory' : 'by listing arrays, which is slow'}.`,
    );
    const program = new PausedProgram(delve, process, pages);
    if (isSame) return program;
    [process.types.section] = await Promise.all([
      unlessRefused(program.typesSection()),
      program.askRuntimeVersion(),
    ]);
    if (!process.types.section)
      logInfo("The runtime's type descriptors cannot be read, so Delve is asked for each type.");
    processes.set(key, process);
    return new PausedProgram(delve, process, pages);
  }

  get types(): TypeCatalog {
    return (this.catalog ??= new TypeCatalog(this, this.process.types));
  }

  get toolchainMinor(): number | undefined {
    return this.process.facts.get('toolchain') as number | undefined;
  }

  /** Gives the same program with an empty page cache, for use after a call has changed memory. */
  afresh(): PausedProgram {
    return new PausedProgram(this.delve, this.process);
  }

  /**
   * Fetches the pages that the last first screen of an expression took, all in one round, and notes
   * those that this one takes.
   */
  async prefetchFirstScreen(expression: string): Promise<void> {
    const last = this.process.firstScreen;
    this.process.firstScreen = { expression, pages: (this.memory.used = new Set()) };
    if (last?.expression === expression) await this.memory.prefetch(last.pages);
  }

  /** Does the same for the hits of a line, whose values mostly lie where they did the time before. */
  async prefetchHit(key: string): Promise<void> {
    const { hitPages } = this.process;
    const last = hitPages.get(key);
    hitPages.set(key, this.memory.collectUsed());
    if (last && last.size <= MAX_HIT_PAGES) await this.memory.prefetch(last);
  }

  knowsFact(key: string): boolean {
    return this.process.facts.has(key);
  }

  /** Asks once for something that holds as long as the process lives. */
  async fact<T>(key: string, ask: () => Promise<T>): Promise<T> {
    if (!this.process.facts.has(key)) this.process.facts.set(key, await ask());
    return this.process.facts.get(key) as T;
  }

  moduleField(name: string): Promise<number> {
    return this.fact(`module ${name}`, () =>
      this.delve.number(`"runtime".firstmoduledata.${name}`),
    );
  }

  /** Gives the offsets of the fields in a runtime struct, or nothing if it lacks one of them. */
  offsets(typeName: string, fields: string[]): Promise<number[] | undefined> {
    const offsetOf = async (field: string): Promise<number> =>
      (await this.delve.number(`&${valueAt(typeName, UNMAPPED_ADDRESS)}.${field}`)) -
      UNMAPPED_ADDRESS;
    return this.fact(`${typeName} ${fields.join()}`, () =>
      unlessRefused(Promise.all(fields.map(offsetOf))),
    );
  }

  /** Fetches what is left of the types section, unless that is much. */
  async prefetchTypes(): Promise<void> {
    const { start = 0, end = 0 } = this.process.types.section ?? {};
    const left = end - start - this.process.constantPages.bytesFetched;
    if (this.delve.canReadMemory && left < MAX_PREFETCHED_BYTES)
      await this.constants.load([{ address: start, size: end - start }]);
  }

  mapDescriptorSize(): Promise<number> {
    return this.fact('map descriptor size', async () => {
      const names = ['MapType', 'SwissMapType', 'OldMapType'].map((name) => `internal/abi.${name}`);
      const sizes = await Promise.all(
        [...names, 'runtime.maptype'].map((name) => unlessRefused(this.delve.sizeOf(name))),
      );
      const size = sizes.find(Boolean);
      if (size) return size;
      throw new Refusal('the runtime describes maps in an unknown way');
    });
  }

  /** Only the runtime of macOS has this type. */
  isMacOS(): Promise<boolean> {
    return this.fact(
      'is macOS',
      async () => (await unlessRefused(this.delve.sizeOf('runtime.usigactiont'))) !== undefined,
    );
  }

  private async askRuntimeVersion(): Promise<void> {
    const row = await this.delve.probe('"runtime".buildVersion');
    const version = /go[\w.-]+/.exec(row?.value ?? '')?.[0] ?? 'an unknown Go';
    this.process.facts.set('toolchain', Number(/^go1\.(\d+)/.exec(version)?.[1]) || undefined);
    const { wordSize, littleEndian } = this.machine;
    logInfo(
      `The program was built with ${version}, for ${wordSize * 8} bits, ${littleEndian ? 'little' : 'big'}-endian.`,
    );
  }

  /** Finds the types section. Gives nothing if the descriptor of `string` reads wrongly. */
  private async typesSection(): Promise<TypesSection | undefined> {
    if (!this.process.stringType) return undefined;
    const { wordSize } = this.machine;
    const [start, end, sample] = await Promise.all([
      this.moduleField('types'),
      this.moduleField('etypes'),
      this.constants.read(this.process.stringType, headerSize(wordSize)),
    ]);
    const { kind, size, named } = parseHeader(sample, 0);
    return kind === 'string' && size === 2 * wordSize && named ? { start, end } : undefined;
  }
}
