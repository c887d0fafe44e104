import { quote } from '../../go/quote';
import { splitSymbol } from '../../go/symbols';
import type { GlobalName } from '../../go/symbols';
import type { NamedSyntax } from '../../go/type-syntax';
import { libraryType } from '../../libraries/registry';
import type { ProgramNames, VariableRelation } from '../../libraries/toolkit/program';
import type { HomePackage, Names } from '../../snapshot/snapshot';
import type { GoType } from '../../snapshot/values/types';
import type { Integer } from '../../snapshot/values/values';
import { Interruption } from '../session/adapter';
import type { NameCandidates } from './name-candidates';
import type { PausedProgram } from './paused-program';
import { delveName, escapePath } from './type-names';

/** After this many values without a name, a type is taken to have no constants. */
const MAX_MISSES = 6;

interface KnownConstants {
  named: Map<Integer, GlobalName[]>;
  unnamed: Set<Integer>;
}

/** Asks what the program calls the values that were seen. Every answer is kept for the process. */
export class NameFinder implements ProgramNames {
  readonly globals = new Map<Integer, GlobalName>();
  private readonly constants = new Map<GoType, ReadonlyMap<Integer, GlobalName[]>>();
  private readonly integerTexts = new Map<GoType, Map<Integer, string>>();

  constructor(
    private readonly program: PausedProgram,
    readonly home: HomePackage,
  ) {}

  async find({ byType }: NameCandidates): Promise<Names> {
    const { types } = this.program;
    try {
      for (const [type, seen] of byType) await libraryType(type)?.findNames?.(seen, this);
      await types.markLocalTypes(this.home.path);
      for (const [type, { integers }] of byType) {
        if (integers.size > 0 && !libraryType(type)?.hasUnitConstants)
          await this.findConstants(type, integers);
      }
    } catch (error) {
      // The values are whole without their names.
      if (!(error instanceof Interruption)) throw error;
    }
    const { constants, globals, integerTexts } = this;
    const localTypes = types.localTypes(this.home.path);
    return { packages: new Map(types.packageNames), constants, globals, integerTexts, localTypes };
  }

  knowsPackage(path: string): boolean {
    return this.program.types.packageNames.has(path);
  }

  async nameTarget(
    variable: GlobalName,
    relation: VariableRelation,
    shownAs = variable,
  ): Promise<void> {
    const name = variableExpression(variable);
    const pointer = { itself: `&${name}`, pointer: name, interface: `${name}.(data)` }[relation];
    const address = await this.program.fact(pointer, () => this.program.delve.word(pointer));
    if (address && !this.globals.has(address)) this.globals.set(address, shownAs);
  }

  tableEntry(table: GlobalName, index: Integer): Promise<{ text?: string } | undefined> {
    const { delve } = this.program;
    const element = `${variableExpression(table)}[${index}]`;
    return this.program.fact(element, async () => {
      const row = await delve.probe(element);
      const shown = row && (await delve.stringIn(row));
      return row && { text: shown?.cut ? undefined : shown?.text };
    });
  }

  setText(type: GoType, value: Integer, text: string): void {
    this.integerTexts.set(
      type,
      (this.integerTexts.get(type) ?? new Map<Integer, string>()).set(value, text),
    );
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

  /**
   * Tells flags from a sequence. Delve adds up any constants that are powers of two, even those
   * that merely count 0, 1, 2.
   */
  private async areFlags(type: NamedSyntax, value: Integer): Promise<boolean> {
    return (await this.constantsFor(type, value === 3 ? 0 : 3))?.length !== 1;
  }
}

function variableExpression({ path, name }: GlobalName): string {
  return `${quote(escapePath(path))}.${name}`;
}
