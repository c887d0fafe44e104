import { quote, unquoteAt } from '../../go/quote';
import { reflectName } from '../../go/reflect-name';
import { escapePath, splitSymbol } from '../../go/symbols';
import type { GlobalName } from '../../go/symbols';
import { embeddedName, isExported, SHAPE_PATH } from '../../go/type-syntax';
import type {
  FieldSyntax,
  FuncSyntax,
  MethodSyntax,
  NamedSyntax,
  TypeSyntax,
} from '../../go/type-syntax';
import { Refusal } from '../../session/adapter';
import { valueAt } from '../../session/delve/client';
import type { Delve } from '../../session/delve/client';
import type { Row } from '../../session/stop';

const MAX_NESTING = 200;
const WORD = /[^\s[\](){},;*"=<>]+/y;
export const LOCAL_SUFFIX = /·\d+$/;

/** Returns the name by which Delve knows a type. */
export function delveName(syntax: TypeSyntax): string {
  return reflectName(syntax, escapePath) + (syntax.form === 'named' ? syntax.localSuffix : '');
}

/** Spells a package's variable, constant or function for Delve. */
export function globalExpression({ path, name }: GlobalName): string {
  return `${quote(escapePath(path))}.${name}`;
}

/** Parses a type's name as the Go linker, and so Delve, spells it. */
export function parseTypeName(text: string): TypeSyntax {
  const { syntax, rest } = parseLeadingType(text);
  if (rest) throw notUnderstood(text);
  return syntax;
}

/**
 * Parses the type that starts a text such as `error(*fs.PathError)`, or `string: int`, and also
 * gives what follows it.
 */
export function parseLeadingType(text: string): { syntax: TypeSyntax; rest: string } {
  const parser = new Parser(text);
  return { syntax: parser.type(), rest: text.slice(parser.at) };
}

/**
 * Returns the part in parentheses of `error(*fs.PathError)`. Old versions of Delve have it only in
 * the row's value.
 */
export function dynamicTypeName({ type = '', value }: Row): string | undefined {
  for (const text of [type, value]) {
    try {
      const inner = /^\((.*)/s.exec(parseLeadingType(text).rest)?.[1] ?? '';
      const { rest } = parseLeadingType(inner);
      if (rest.startsWith(')')) return inner.slice(0, -rest.length);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
    }
  }
  return undefined;
}

/**
 * Returns Delve's name for the type of what an interface at an address holds. Unlike a descriptor's
 * own name, it tells a type that is declared in a function from others of that name.
 */
export async function heldTypeName(
  delve: Delve,
  address: number,
  hasMethods = false,
): Promise<string | undefined> {
  const row = await delve.probe(valueAt(hasMethods ? 'error' : 'interface {}', address));
  return row && dynamicTypeName(row);
}

function notUnderstood(text: string): Refusal {
  return new Refusal(`the type name ${JSON.stringify(text.slice(0, 200))} is not understood`);
}

class Parser {
  at = 0;
  private depth = 0;

  constructor(private readonly text: string) {}

  type(): TypeSyntax {
    if (++this.depth > MAX_NESTING) throw notUnderstood(this.text);
    const syntax = this.anyType();
    this.depth--;
    return syntax;
  }

  private anyType(): TypeSyntax {
    if (this.take('*')) return { form: 'pointer', elem: this.type() };
    if (this.take('[]')) return { form: 'slice', elem: this.type() };
    if (this.take('[')) {
      const length = Number(this.word());
      if (!Number.isSafeInteger(length) || length < 0) throw notUnderstood(this.text);
      this.expect(']');
      return { form: 'array', length, elem: this.type() };
    }
    if (this.take('map[')) return { form: 'map', key: this.typeBefore(']'), elem: this.type() };
    for (const direction of ['chan', '<-chan', 'chan<-'] as const) {
      if (this.take(`${direction} `)) return { form: 'chan', direction, elem: this.type() };
    }
    if (this.take('(')) return this.typeBefore(')');
    if (this.take('func(')) return this.signature();
    if (this.take('struct {')) return { form: 'struct', fields: this.members(() => this.field()) };
    // Delve writes this word before a named struct in the array types that it makes up.
    if (this.take('struct ')) return this.type();
    if (this.take('interface {')) {
      return { form: 'interface', methods: this.members(() => this.method()) };
    }
    // The compiler marks a type that is never hashed.
    if (this.take('noalg.')) return this.type();
    return this.take(`${SHAPE_PATH}.`) ? this.shape() : this.named();
  }

  /** Parses a shape, which stands for an unknown type argument. Its one argument is its layout. */
  private shape(): NamedSyntax {
    const start = this.at;
    const args = [this.type()];
    const name = this.text.slice(start, this.at);
    return { form: 'named', path: SHAPE_PATH, name, args, linkName: name, localSuffix: '' };
  }

  private named(): NamedSyntax {
    const { path, name } = splitSymbol(this.word());
    const nameStart = this.at - name.length;
    const args = this.take('[') ? this.typeArguments() : [];
    if (this.text[this.at] === '·') this.word();
    const spelled = this.text.slice(nameStart, this.at);
    return {
      form: 'named',
      path,
      name: name.replace(LOCAL_SUFFIX, ''),
      args,
      linkName: spelled.replace(LOCAL_SUFFIX, ''),
      localSuffix: LOCAL_SUFFIX.exec(spelled)?.[0] ?? '',
    };
  }

  /** A generic type in a generic function has the function's arguments, a `;` and then its own. */
  private typeArguments(): TypeSyntax[] {
    const args = [this.type()];
    while (this.take(',') || this.take(';')) args.push(this.type());
    this.expect(']');
    return args;
  }

  private signature(): FuncSyntax {
    let variadic = false;
    const params = this.list(', ', ')', (): TypeSyntax => {
      variadic = this.take('...');
      return variadic ? { form: 'slice', elem: this.type() } : this.type();
    });
    let results: TypeSyntax[] = [];
    if (this.take(' (')) results = this.list(', ', ')', () => this.type());
    else if (/^ [^}"]/.test(this.text.slice(this.at, this.at + 2))) {
      this.at++;
      results = [this.type()];
    }
    return { form: 'func', params, results, variadic };
  }

  /** Parses `T`, `name T` or `Alias = T`, and then a tag if there is one. */
  private field(): FieldSyntax {
    const start = this.at;
    const first = this.text[start] === '*' ? '' : this.word();
    const renamed = this.take(' = ');
    const hasName = first !== '' && /^ [^}"]/.test(this.text.slice(this.at, this.at + 2));
    const embedded = renamed || !hasName;
    if (!renamed) this.at = hasName ? this.at + 1 : start;
    const type = this.type();
    const symbol = splitSymbol(first);
    const name = renamed || hasName ? symbol.name : (embeddedName(type) ?? '');
    const base = type.form === 'pointer' ? type.elem : type;
    const owner = symbol.path || (base.form === 'named' ? base.path : '');
    const tag = this.text[this.at] === ' ' ? unquoteAt(this.text, this.at + 1) : undefined;
    if (tag) this.at = tag.end;
    return { name, path: isExported(name) ? '' : owner, type, embedded, tag: tag?.text ?? '' };
  }

  private method(): MethodSyntax {
    const symbol = splitSymbol(this.word());
    this.expect('(');
    return { ...symbol, type: this.signature() };
  }

  private members<T>(member: () => T): T[] {
    if (this.take('}')) return [];
    this.expect(' ');
    return this.list('; ', ' }', member);
  }

  private list<T>(separator: string, end: string, item: () => T): T[] {
    const items: T[] = [];
    if (this.take(end)) return items;
    do items.push(item());
    while (this.take(separator));
    this.expect(end);
    return items;
  }

  private typeBefore(end: string): TypeSyntax {
    const syntax = this.type();
    this.expect(end);
    return syntax;
  }

  private word(): string {
    WORD.lastIndex = this.at;
    const word = WORD.exec(this.text)?.[0].replace(/:$/, '');
    if (!word) throw notUnderstood(this.text);
    this.at += word.length;
    return word;
  }

  private take(token: string): boolean {
    const found = this.text.startsWith(token, this.at);
    if (found) this.at += token.length;
    return found;
  }

  private expect(token: string): void {
    if (!this.take(token)) throw notUnderstood(this.text);
  }
}
