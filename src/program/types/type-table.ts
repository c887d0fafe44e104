import { appendTo, getOrMake } from '../../base/collections';
import { reflectName } from '../../go/reflect-name';
import { guessPackageNames, namedParts, predeclared, SHAPE_PATH } from '../../go/type-syntax';
import type { NamedSyntax, TypeSyntax } from '../../go/type-syntax';
import { measure, UNMEASURED } from '../../snapshot/values/layout';
import { KINDS } from '../../snapshot/values/types';
import type { Field, GoType, Kind } from '../../snapshot/values/types';

export type UnnamedSyntax = Exclude<TypeSyntax, NamedSyntax>;

export type Parts = Partial<
  Pick<GoType, 'elem' | 'key' | 'length' | 'fields' | 'hasMethods' | 'direction' | 'signature'>
>;

interface Survey {
  all: Set<GoType>;
  byPath: Map<string, GoType[]>;
  typeArguments: NamedSyntax[];
  paths: Set<string>;
}

/** The types met in one process. Each has one object, however it was learned. */
export class TypeTable {
  readonly packageNames = new Map([
    ['main', 'main'],
    ['unsafe', 'unsafe'],
    [SHAPE_PATH, SHAPE_PATH],
  ]);
  private readonly types = new Map<string | number, GoType>();
  private readonly ids = new WeakMap<GoType, number>();
  /** Every read asks for these, and most meet no new type. */
  private lastSurvey?: Survey;
  private nextId = 0;
  private added: (string | number)[] = [];
  private latestLookup: Promise<unknown> = Promise.resolve();

  constructor(readonly wordSize: number) {}

  /** The key is a descriptor's address or Delve's name for a named type. */
  get(key: string | number): GoType | undefined {
    return this.types.get(key);
  }

  add(key: string | number, type: GoType): GoType {
    this.types.set(key, type);
    this.added.push(key);
    this.lastSurvey = undefined;
    return type;
  }

  all(): ReadonlySet<GoType> {
    return this.survey.all;
  }

  /** Returns the named types of a package. */
  declaredIn(path: string): readonly GoType[] {
    return this.survey.byPath.get(path) ?? [];
  }

  /** Lists the named types in the type arguments of all types, however deep. */
  typeArguments(): readonly NamedSyntax[] {
    return this.survey.typeArguments;
  }

  /** Lists the packages of all types, and of their type arguments. */
  packagePaths(): ReadonlySet<string> {
    return this.survey.paths;
  }

  private get survey(): Survey {
    return (this.lastSurvey ??= surveyOf(this.types.values()));
  }

  /**
   * Runs one lookup, after those before it. Types refer to each other, so neither a failure nor another
   * lookup may find one of them half built.
   */
  transaction<T>(lookup: () => Promise<T>): Promise<T> {
    const result = this.latestLookup.then(async () => {
      this.added = [];
      try {
        const found = await lookup();
        for (const key of this.added) measure(this.types.get(key) as GoType, this.wordSize);
        return found;
      } catch (error) {
        for (const key of this.added) this.types.delete(key);
        this.lastSurvey = undefined;
        throw error;
      }
    });
    this.latestLookup = result.catch(() => {});
    return result;
  }

  /** Makes a type that is still to be filled in. */
  shell(syntax: TypeSyntax, kind: Kind): GoType {
    const name = reflectName(
      syntax,
      (path) => this.packageNames.get(path) ?? guessPackageNames(path)[0],
    );
    return { kind, name, syntax, size: UNMEASURED, align: 1, fields: [] };
  }

  /** Returns a built-in type, such as `int`, `error` or `unsafe.Pointer`. */
  builtin(name: string): GoType | undefined {
    const kind = name === 'error' ? 'interface' : KINDS.find((kind) => kind === name);
    if (!kind) return undefined;
    const syntax =
      kind === 'unsafe.Pointer' ? { ...predeclared('Pointer'), path: 'unsafe' } : predeclared(name);
    return this.get(name) ?? this.add(name, { ...this.shell(syntax, kind), hasMethods: true });
  }

  /** A type without a name is the same type wherever it has the same parts. */
  unnamed(syntax: UnnamedSyntax, parts: Parts): GoType {
    const shell = this.shell(syntax, syntax.form);
    const ids = typesAmong(parts).map((type) => getOrMake(this.ids, type, () => this.nextId++));
    const key = `${ids.join()} ${[shell.name, ...(parts.fields ?? []).map((f) => f.path + f.name)].join()}`;
    return this.get(key) ?? this.add(key, Object.assign(shell, parts));
  }

  /** Makes a GC shape type, such as `go.shape.int`. All pointers share one shape, so it has no element type. */
  shape(syntax: TypeSyntax, layout: Omit<GoType, 'name' | 'syntax'>): GoType {
    const elem = layout.kind === 'pointer' ? undefined : layout.elem;
    return {
      ...layout,
      elem,
      syntax,
      name: this.shell(syntax, layout.kind).name,
      descriptor: undefined,
    };
  }

  struct(fields: Field[]): GoType {
    const members = fields.map((field) => ({ ...field, type: field.type.syntax }));
    return this.unnamed({ form: 'struct', fields: members }, { fields });
  }
}

function surveyOf(types: Iterable<GoType>): Survey {
  const all = new Set(types);
  const byPath = new Map<string, GoType[]>();
  for (const type of all)
    if (type.syntax.form === 'named') appendTo(byPath, type.syntax.path, type);
  const argumentsOf = (syntax: TypeSyntax): NamedSyntax[] =>
    syntax.form === 'named' ? syntax.args.flatMap(namedParts) : [];
  const typeArguments = [...all].flatMap(({ syntax }) => argumentsOf(syntax));
  for (const syntax of typeArguments) typeArguments.push(...argumentsOf(syntax));
  const paths = [...byPath.keys(), ...typeArguments.map(({ path }) => path)];
  return { all, byPath, typeArguments, paths: new Set(paths.filter(Boolean)) };
}

/** Lists the types that a type is directly made of. */
export function typesAmong({ elem, key, signature, fields = [] }: Parts): GoType[] {
  const { params = [], results = [] } = signature ?? {};
  const all = [elem, key, ...params, ...results, ...fields.map((field) => field.type)];
  return all.filter((type) => type !== undefined);
}
