import { quote } from '../../go/quote';
import type { GlobalName, HomePackage, Names } from '../../snapshot/snapshot';
import { splitSymbol } from '../../go/symbols';
import type { NamedSyntax } from '../../go/type-syntax';
import { qualifiedName } from '../../snapshot/values/types';
import type { GoType } from '../../snapshot/values/types';
import type { Cell, Integer } from '../../snapshot/values/values';
import { attempt, field, string } from '../../libraries/toolkit/fields';
import { Interruption } from '../session/adapter';
import type { Row } from '../session/stop';
import type { PausedProgram } from './paused-program';
import { SENTINELS } from './sentinels';
import type { NameCandidates } from './name-candidates';
import { delveName, escapePath } from './type-names';

/** After so many values without a name, a type is taken to have no constants. */
const MAX_MISSES = 6;
const MAX_HOME_SENTINELS = 64;

interface KnownConstants {
  named: Map<Integer, GlobalName[]>;
  unnamed: Set<Integer>;
}

/** Asks what the program calls the values that were seen. Every answer is kept for the process. */
export class NameFinder {
  private readonly constants = new Map<GoType, ReadonlyMap<Integer, GlobalName[]>>();
  private readonly globals = new Map<Integer, GlobalName>();
  private readonly errnos = new Map<Integer, string>();

  constructor(
    private readonly program: PausedProgram,
    private readonly home: HomePackage,
  ) {}

  async find(seen: NameCandidates): Promise<Names> {
    const { types } = this.program;
    try {
      if (seen.hasLocation) await this.findLocations();
      if (seen.hasFile) await this.findStandardFiles();
      await this.findSentinels(seen);
      await types.markLocalTypes(this.home.path);
      for (const [type, values] of seen.integers) {
        if (qualifiedName(type) === 'syscall.Errno') await this.findErrnos(values);
        if (qualifiedName(type) !== 'time.Duration') await this.findConstants(type, values);
      }
    } catch (error) {
      // The values are whole without their names.
      if (!(error instanceof Interruption)) throw error;
    }
    const { constants, globals, errnos } = this;
    const localTypes = types.localTypes(this.home.path);
    return { packages: new Map(types.packageNames), constants, globals, errnos, localTypes };
  }

  private async findLocations(): Promise<void> {
    await this.noteGlobal('&"time".localLoc', { path: 'time', name: 'Local' });
    await this.noteGlobal('&"time".utcLoc', { path: 'time', name: 'UTC' });
  }

  private async findStandardFiles(): Promise<void> {
    for (const name of ['Stdin', 'Stdout', 'Stderr'])
      await this.noteGlobal(`"os".${name}`, { path: 'os', name });
  }

  private async findSentinels({ errors }: NameCandidates): Promise<void> {
    const pointerIn = ({ path, name }: GlobalName): string =>
      `${quote(escapePath(path))}.${name}.(data)`;
    const textOf = (cell: Cell): string | undefined =>
      attempt(() => string(field(cell.value, 's')));
    const texts = new Set(errors.map(textOf));
    for (const text of texts) {
      const variables = SENTINELS.get(text ?? '')?.map(splitSymbol) ?? [];
      for (const variable of variables) await this.noteGlobal(pointerIn(variable), variables[0]);
      // From Go 1.26 on, Delve takes these names for those of `internal/strconv`, so the text has to do.
      const [only, other] =
        variables[0]?.path === 'strconv' ? errors.filter((cell) => textOf(cell) === text) : [];
      if (only?.address && !other && this.program.types.packageNames.has('strconv'))
        this.globals.set(only.address, variables[0]);
    }
    if (errors.every((cell) => this.globals.has(cell.address ?? 0))) return;
    const { path, declared } = this.home;
    const own = [...declared]
      .filter((name) => /^[Ee]rr[A-Z]/.test(name))
      .slice(0, MAX_HOME_SENTINELS);
    await Promise.all(
      own.map((name) => this.noteGlobal(pointerIn({ path, name }), { path, name })),
    );
  }

  private async noteGlobal(pointer: string, name: GlobalName): Promise<void> {
    const address = await this.program.fact(pointer, () => this.program.delve.word(pointer));
    if (address && !this.globals.has(address)) this.globals.set(address, name);
  }

  private async findErrnos(values: Set<Integer>): Promise<void> {
    const { program } = this;
    const { delve } = program;
    const entry = (index: Integer): Promise<Row | undefined> =>
      delve.probe(`"syscall".errors[${index}]`);
    const textOf = async (errno: Integer): Promise<string | undefined> => {
      const row = await entry(errno);
      const shown = row ? await delve.stringIn(row) : { text: '', cut: false };
      return shown && !shown.cut ? shown.text || `errno ${errno}` : undefined;
    };
    // Windows has no such table.
    if (!(await program.fact('errno table', () => entry(1)))) return;
    for (const errno of values) {
      const text = await program.fact(`errno ${errno}`, () => textOf(errno));
      if (text !== undefined) this.errnos.set(errno, text);
    }
  }

  private async findConstants(type: GoType, values: Set<Integer>): Promise<void> {
    if (type.syntax.form !== 'named') return;
    const typeName = delveName(type.syntax);
    const known = await this.program.fact(
      `constants of ${typeName}`,
      async (): Promise<KnownConstants> => {
        return { named: new Map(), unnamed: new Set() };
      },
    );
    for (const value of [...values].sort((a, b) => Number(a) - Number(b))) {
      if (known.named.size === 0 && known.unnamed.size >= MAX_MISSES) break;
      if (known.named.has(value) || known.unnamed.has(value)) continue;
      const names = await this.constantsFor(type.syntax, value);
      if (names && (names.length === 1 || (await this.areFlags(type.syntax, value))))
        known.named.set(value, names);
      else known.unnamed.add(value);
    }
    this.constants.set(type, new Map(known.named));
  }

  /** Delve shows `Read|Write (3)`, with a package path only where that is not the type's. */
  private async constantsFor(type: NamedSyntax, value: Integer): Promise<GlobalName[] | undefined> {
    const conversion = `${quote(delveName(type))}(${value})`;
    const row = await this.program.fact(conversion, () => this.program.delve.probe(conversion));
    const symbols = /^(\S+) \(-?\d+\)/.exec(row?.value ?? '')?.[1].split('|');
    return symbols?.map(splitSymbol).map(({ path, name }) => ({ path: path || type.path, name }));
  }

  /** Delve adds up any constants that are powers of two, also those that merely count 0, 1, 2. */
  private async areFlags(type: NamedSyntax, value: Integer): Promise<boolean> {
    return (await this.constantsFor(type, value === 3 ? 0 : 3))?.length !== 1;
  }
}
