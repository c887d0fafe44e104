import { getOrMake } from '../../base/collections';
import type { GlobalName } from '../../go/symbols';
import { libraryType } from '../../libraries/registry';
import type { ProgramNames, VariableRelation } from '../../libraries/toolkit/program';
import type { PausedProgram } from '../../program/paused-program';
import { findConstants } from '../../program/symbols/constants';
import { errorVariables, findErrorVariables } from '../../program/symbols/error-variables';
import { markPlugins } from '../../program/symbols/plugins';
import { globalExpression } from '../../program/types/delve-names';
import { Interruption, unlessRefused } from '../../session/adapter';
import { isOwnPackage } from '../../snapshot/snapshot';
import type { HomePackage, Names } from '../../snapshot/snapshot';
import type { GoType } from '../../snapshot/values/types';
import type { Integer, Value } from '../../snapshot/values/values';
import { Budget } from '../budget';
import type { NameCandidates } from './name-candidates';
import { readExpression } from './roots';
import { ValueReader } from './values/reader';

const MAX_VARIABLE_NODES = 1000;

/** Asks what the program calls the values that were seen. Every answer is kept for the process. */
export class NameFinder implements ProgramNames {
  readonly globals = new Map<Integer, GlobalName>();
  readonly formatters = new Set<GoType>();
  isWindows?: boolean;
  private readonly constants = new Map<GoType, ReadonlyMap<Integer, GlobalName[]>>();
  private readonly integerTexts = new Map<GoType, Map<Integer, string>>();

  constructor(
    private readonly program: PausedProgram,
    readonly home: HomePackage,
    /** Only Go code needs `all`. A draft has the constants of the user's `own` types alone. */
    private readonly wanted: 'all' | 'for texts' | 'own',
  ) {}

  async find(candidates: NameCandidates): Promise<Names> {
    const { program, constants, globals, integerTexts, formatters, home, wanted } = this;
    const isForLiterals = wanted === 'all';
    const { types } = program;
    const { byType } = candidates;
    const paths = new Set([...types.packagePaths(), ...candidates.functionPaths()]);
    const isOwn = ({ syntax }: GoType): boolean =>
      syntax.form === 'named' && isOwnPackage(syntax.path, home);
    let sentinels: Names['sentinels'];
    try {
      for (const [type, seen] of byType) await libraryType(type)?.findNames?.(seen, this);
      if (isForLiterals) await types.markLocalTypes(home.path);
      const enumerations = [...byType.values()].filter(
        ({ type, integers }) =>
          integers.size > 0 &&
          !libraryType(type)?.hasUnitConstants &&
          (wanted !== 'own' || isOwn(type)),
      );
      const found = await Promise.all(
        enumerations.map(({ type, integers }) => findConstants(program, type, integers)),
      );
      enumerations.forEach(({ type }, index) => constants.set(type, found[index]));
      const errors = await candidates.errorWords((type) => this.hasMethod(type, 'Error'));
      for (const address of globals.keys()) errors.delete(address);
      if (isForLiterals && errors.size > 0)
        sentinels = await findErrorVariables(program, errors, home.path);
      for (const byValue of [...constants.values(), ...(sentinels?.values() ?? [])])
        for (const names of byValue.values()) for (const { path } of names) paths.add(path);
      if (isForLiterals) await markPlugins(program, paths);
    } catch (error) {
      // The values are complete without their names, so an interruption is not an error.
      if (!(error instanceof Interruption)) throw error;
    }
    const packages = new Map(types.packageNames);
    const localTypes = types.localTypes(home.path);
    return {
      packages,
      paths,
      constants,
      globals,
      integerTexts,
      localTypes,
      sentinels,
      formatters,
      isWindows: this.isWindows,
      toolchainMinor: program.process.toolchainMinor,
    };
  }

  async mustGuessSentinels(): Promise<boolean> {
    return this.wanted === 'all' && !(await errorVariables(this.program));
  }

  async hasMethod(type: GoType, method: string): Promise<boolean> {
    const receiver = await unlessRefused(this.program.types.receiverOf(type, method));
    return receiver === 'value' || receiver === 'pointer';
  }

  knowsPackage(path: string): boolean {
    return this.program.types.packageNames.has(path);
  }

  async nameTarget(
    variable: GlobalName,
    relation: VariableRelation,
    shownAs = variable,
  ): Promise<void> {
    const name = globalExpression(variable);
    const pointer = { itself: `&${name}`, pointer: name, interface: `${name}.(data)` }[relation];
    const address = await this.program.fixedAddress(pointer);
    if (address && !this.globals.has(address)) this.globals.set(address, shownAs);
  }

  tableEntry(table: GlobalName, index: Integer): Promise<{ text?: string } | undefined> {
    const { delve } = this.program;
    const element = `${globalExpression(table)}[${index}]`;
    return this.program.fact(element, async () => {
      const row = await delve.probe(element);
      const shown = row && (await delve.stringIn(row));
      return row && { text: shown?.cut ? undefined : shown?.text };
    });
  }

  async variable(name: GlobalName): Promise<Value | undefined> {
    const { program } = this;
    const expression = globalExpression(name);
    if (!(await program.fixedAddress(`&${expression}`))) return undefined;
    const reader = new ValueReader(program, new Budget(MAX_VARIABLE_NODES), true);
    return reader.toEnd((deliver) => readExpression(reader, expression, deliver));
  }

  setText(type: GoType, value: Integer, text: string): void {
    getOrMake(this.integerTexts, type, () => new Map()).set(value, text);
  }
}
