import { getOrMake } from '../base/collections';
import { logInfo } from '../base/log';
import { Refusal, unlessRefused } from '../session/adapter';
import type { Delve } from '../session/delve/client';
import type { Integer } from '../snapshot/values/values';
import type { Machine } from './memory/block';
import { Memory, PAGE_BYTES, PageStore } from './memory/memory';
import { withoutZeroPadding } from './memory/padded-reads';
import { routeTo } from './memory/routes';
import type { Process } from './process';
import { TypeCatalog } from './types/catalog';
import { headerSize, parseHeader } from './types/descriptor';
import type { TypesSection } from './types/type-cache';

const MAX_PREFETCHED_BYTES = 4 << 20;
const MAX_HIT_PAGES = 256;

/** A stopped Go program as one read sees it: the caches of `Program`, and a channel to Delve. */
export class PausedProgram {
  readonly machine: Machine;
  /** The process's memory at the time of this read. */
  readonly memory: Memory;
  /** The binary's read-only memory, whose pages are kept from stop to stop. */
  readonly constants: Memory;
  private catalog?: TypeCatalog;
  private readonly asked = new Map<string, Promise<unknown>>();

  constructor(
    readonly delve: Delve,
    readonly process: Process,
    private readonly window: string | undefined,
    pages?: PageStore,
  ) {
    const { machine, constantPages } = process;
    const quickest = routeTo(delve, machine, window, process.stringType);
    const route = withoutZeroPadding(quickest, () => this.isMacOS());
    this.machine = machine;
    this.memory = new Memory(machine, route, pages);
    this.constants = new Memory(machine, route, constantPages);
    const { section } = process.types;
    // The section also has the string literals and the itabs.
    this.memory.constant = section && {
      pages: constantPages.pages,
      first: Math.ceil(section.start / PAGE_BYTES),
      end: Math.floor(section.end / PAGE_BYTES),
    };
  }

  /** Finds the runtime's version and its type descriptors. It is called once for each process. */
  async learnRuntime(): Promise<void> {
    const { types } = this.process;
    [types.section] = await Promise.all([
      unlessRefused(this.typesSection()),
      this.askRuntimeVersion(),
    ]);
    if (!types.section)
      logInfo("The runtime's type descriptors cannot be read, so Delve is asked for each type.");
  }

  get types(): TypeCatalog {
    return (this.catalog ??= new TypeCatalog(this, this.process.types));
  }

  /** Returns the same program with an empty page cache, for use after a call has changed memory. */
  withEmptyCache(): PausedProgram {
    return new PausedProgram(this.delve, this.process, this.window);
  }

  /** Returns a memory for a large read that is not to be kept. */
  passingMemory(): Memory {
    return this.over(this.delve, new PageStore(this.memory.store)).memory;
  }

  /** Returns the program at the same stop, for a later read with a channel of its own. */
  over(delve: Delve, pages: PageStore): PausedProgram {
    return new PausedProgram(delve, this.process, this.window, pages);
  }

  /** Prefetches the pages that the last first screen of this expression used, and records those used now. */
  async prefetchFirstScreen(expression: string): Promise<void> {
    const last = this.process.firstScreen;
    this.process.firstScreen = { expression, pages: (this.memory.used = new Set()) };
    if (last?.expression === expression) await this.memory.prefetch(last.pages);
  }

  /** Works like `prefetchFirstScreen` for a point's hits, whose values mostly lie where they did before. */
  async prefetchHit(key: string): Promise<void> {
    const { hitPages } = this.process;
    const last = hitPages.get(key);
    hitPages.set(key, this.memory.collectUsed());
    if (last && last.size <= MAX_HIT_PAGES) await this.memory.prefetch(last);
  }

  knowsFact(key: string): boolean {
    return this.process.facts.has(key);
  }

  /** Asks once in this read, however many of its jobs want the answer at the same time. */
  once<T>(key: string, ask: () => Promise<T>): Promise<T> {
    return getOrMake(this.asked, key, ask) as Promise<T>;
  }

  /** Asks once for something that holds as long as the process lives. */
  async fact<T>(key: string, ask: () => Promise<T>): Promise<T> {
    if (!this.process.facts.has(key)) this.process.facts.set(key, await this.once(key, ask));
    return this.process.facts.get(key) as T;
  }

  /** Works like `Delve.word`, for a pointer that never changes. */
  fixedAddress(expression: string): Promise<Integer | undefined> {
    return this.fact(expression, () => this.delve.word(expression));
  }

  moduleField(name: string): Promise<number> {
    return this.fact(`module ${name}`, () =>
      this.delve.number(`"runtime".firstmoduledata.${name}`),
    );
  }

  /** Returns the offsets of the fields in a runtime struct, or undefined if it lacks one of them. */
  offsets(typeName: string, fields: string[]): Promise<number[] | undefined> {
    return this.fact(`${typeName} ${fields.join()}`, () =>
      unlessRefused(Promise.all(fields.map((field) => this.delve.offsetOf(typeName, `.${field}`)))),
    );
  }

  /** Fetches the rest of the types section, unless that is `MAX_PREFETCHED_BYTES` or more. */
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
    this.process.toolchainMinor = Number(/^go1\.(\d+)/.exec(version)?.[1]) || undefined;
    const { wordSize, littleEndian } = this.machine;
    logInfo(
      `The program was built with ${version}, for ${wordSize * 8} bits, ${littleEndian ? 'little' : 'big'}-endian.`,
    );
  }

  /** Finds the types section. Returns undefined if the descriptor of `string` reads wrongly. */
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
