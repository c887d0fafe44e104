/** How a type is spelled, with full import paths. It says nothing about layout. */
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
  /** Empty for predeclared types. */
  path: string;
  name: string;
  args: TypeSyntax[];
  /** The linker's spelling of everything after the package, as in `Pair[int,math/big.Int]`. */
  linkName: string;
  /** Such as `·1` for a type declared inside a function, else empty. */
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
  /** The package that an unexported name belongs to; empty for an exported one. */
  path: string;
  type: TypeSyntax;
  embedded: boolean;
  tag: string;
}

export interface MethodSyntax {
  name: string;
  /** The package that an unexported name belongs to; empty for an exported one. */
  path: string;
  type: FuncSyntax;
}

export function predeclared(name: string): NamedSyntax {
  return { form: 'named', path: '', name, args: [], linkName: name, localSuffix: '' };
}

export function isExported(name: string): boolean {
  return /^\p{Lu}/u.test(name);
}

/** The name that a field gets when this type is embedded. */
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

export function spell(syntax: TypeSyntax, dialect: TypeSpelling): string {
  switch (syntax.form) {
    case 'named':
      return dialect.named(syntax);
    case 'pointer':
      return `*${spell(syntax.elem, dialect)}`;
    case 'slice':
      return `[]${spell(syntax.elem, dialect)}`;
    case 'array':
      return `[${syntax.length}]${spell(syntax.elem, dialect)}`;
    case 'map':
      return `map[${spell(syntax.key, dialect)}]${spell(syntax.elem, dialect)}`;
    case 'chan': {
      const elem = spell(syntax.elem, dialect);
      // Without parentheses the arrow would bind to the outer `chan`.
      const ambiguous = syntax.direction === 'chan' && elem.startsWith('<-');
      return `${syntax.direction} ${ambiguous ? `(${elem})` : elem}`;
    }
    case 'func':
      return `func${spellSignature(syntax, dialect)}`;
    case 'struct':
      return dialect.struct(syntax.fields);
    case 'interface':
      return dialect.interface(syntax.methods);
  }
}

export function spellSignature(syntax: FuncSyntax, dialect: TypeSpelling): string {
  const params = syntax.params.map((param, index) => {
    const text = spell(param, dialect);
    return syntax.variadic && index === syntax.params.length - 1 ? `...${text.slice(2)}` : text;
  });
  const results = syntax.results.map((result) => spell(result, dialect)).join(', ');
  const tail = syntax.results.length > 1 ? ` (${results})` : results && ` ${results}`;
  return `(${params.join(', ')})${tail}`;
}

/** Likely names of the package at an import path, best first. */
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

/** The package of the compiler's stand-ins for type arguments. */
export const SHAPE_PATH = 'go.shape';
