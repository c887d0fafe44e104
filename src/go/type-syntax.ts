/** The spelling of a type, with full import paths. It says nothing about layout. */
export type TypeSyntax =
  | NamedSyntax
  | { form: 'pointer' | 'slice'; elem: TypeSyntax }
  | { form: 'array'; length: number; elem: TypeSyntax }
  | { form: 'map'; key: TypeSyntax; elem: TypeSyntax }
  | { form: 'chan'; direction: ChanDirection; elem: TypeSyntax }
  | FuncSyntax
  | { form: 'struct'; fields: FieldSyntax[] }
  | { form: 'interface'; methods: MethodSyntax[] };

export type ChanDirection = 'chan' | '<-chan' | 'chan<-';

export interface NamedSyntax {
  form: 'named';
  /** The import path is empty for predeclared types. */
  path: string;
  name: string;
  args: TypeSyntax[];
  /** The linker's spelling of all that follows the package, as in `Pair[int,math/big.Int]`. */
  linkName: string;
  /** A type declared inside a function has a suffix such as `·1`. For others it is empty. */
  localSuffix: string;
}

export interface FuncSyntax {
  form: 'func';
  params: TypeSyntax[];
  results: TypeSyntax[];
  /** If set, the last parameter is a slice written with `...`. */
  variadic: boolean;
}

export interface FieldSyntax {
  name: string;
  /** An unexported name belongs to this package. The path is empty for an exported name. */
  path: string;
  type: TypeSyntax;
  embedded: boolean;
  tag: string;
}

export interface MethodSyntax {
  name: string;
  /** An unexported name belongs to this package. The path is empty for an exported name. */
  path: string;
  type: FuncSyntax;
}

export function predeclared(name: string): NamedSyntax {
  return { form: 'named', path: '', name, args: [], linkName: name, localSuffix: '' };
}

export function isIdentifier(name: string): boolean {
  return /^[\p{L}_][\p{L}\p{Nd}_]*$/u.test(name);
}

export function isExported(name: string): boolean {
  return /^\p{Lu}/u.test(name);
}

/** Gives the name that a field gets when this type is embedded. */
export function embeddedName(syntax: TypeSyntax): string | undefined {
  const base = syntax.form === 'pointer' ? syntax.elem : syntax;
  return base.form === 'named' ? base.name : undefined;
}

/** The parts of a type's spelling that differ between `reflect` and Go source. */
export interface TypeSpelling {
  named(syntax: NamedSyntax): string;
  struct(fields: FieldSyntax[]): string;
  interface(methods: MethodSyntax[]): string;
}

export function spell(syntax: TypeSyntax, spelling: TypeSpelling): string {
  switch (syntax.form) {
    case 'named':
      return spelling.named(syntax);
    case 'pointer':
      return `*${spell(syntax.elem, spelling)}`;
    case 'slice':
      return `[]${spell(syntax.elem, spelling)}`;
    case 'array':
      return `[${syntax.length}]${spell(syntax.elem, spelling)}`;
    case 'map':
      return `map[${spell(syntax.key, spelling)}]${spell(syntax.elem, spelling)}`;
    case 'chan': {
      const elem = spell(syntax.elem, spelling);
      // Without parentheses the arrow would bind to the outer `chan`.
      const ambiguous = syntax.direction === 'chan' && elem.startsWith('<-');
      return `${syntax.direction} ${ambiguous ? `(${elem})` : elem}`;
    }
    case 'func':
      return `func${spellSignature(syntax, spelling)}`;
    case 'struct':
      return spelling.struct(syntax.fields);
    case 'interface':
      return spelling.interface(syntax.methods);
  }
}

export function spellSignature(syntax: FuncSyntax, spelling: TypeSpelling): string {
  const params = syntax.params.map((param, index) => {
    const text = spell(param, spelling);
    return syntax.variadic && index === syntax.params.length - 1 ? `...${text.slice(2)}` : text;
  });
  const results = syntax.results.map((result) => spell(result, spelling)).join(', ');
  const tail = syntax.results.length > 1 ? ` (${results})` : results && ` ${results}`;
  return `(${params.join(', ')})${tail}`;
}

/** Lists the likely names of the package at an import path, best first. */
export function guessPackageNames(path: string): string[] {
  const parts = path.split('/');
  const last = parts.pop() ?? '';
  // A module's major version starts at 2.
  const stems =
    /^v(?![01]$)\d+$/.test(last) && parts.length > 0 ? [parts.pop() ?? '', last] : [last];
  const guesses = stems.flatMap((stem) => {
    const bare = stem.replace(/\.(v\d+|go)$/, '').replace(/^go[-.]|-go$/g, '');
    return [bare.replace(/\W/g, ''), bare.replace(/\W/g, '_'), ...bare.split(/\W/).reverse()];
  });
  const valid = [...new Set(guesses)].filter((guess) => /^[A-Za-z]\w*$/.test(guess));
  return valid.length > 0 ? valid : ['pkg'];
}

/** The compiler's GC shapes, which stand in for type arguments in generic code, are in this package. */
export const SHAPE_PATH = 'go.shape';

/** Lists the named types that a type is spelled with, but not their type arguments. */
export function namedParts(syntax: TypeSyntax): NamedSyntax[] {
  return syntax.form === 'named' ? [syntax] : syntaxParts(syntax).flatMap(namedParts);
}

/** Lists the types that a type is directly spelled with. */
export function syntaxParts(syntax: TypeSyntax): TypeSyntax[] {
  switch (syntax.form) {
    case 'named':
      return syntax.args;
    case 'map':
      return [syntax.key, syntax.elem];
    case 'func':
      return [...syntax.params, ...syntax.results];
    case 'struct':
      return syntax.fields.map(({ type }) => type);
    case 'interface':
      return syntax.methods.flatMap(({ type }) => syntaxParts(type));
    default:
      return [syntax.elem];
  }
}
