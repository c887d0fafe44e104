import { quote } from '../../go/quote';
import { embeddedName, predeclared } from '../../go/type-syntax';
import type { FieldSyntax, FuncSyntax, NamedSyntax, TypeSyntax } from '../../go/type-syntax';
import type { GoType } from '../../snapshot/values/types';
import { builtin, call, visit, word } from '../../go/code/code';
import type { Code, Name, Statement } from '../../go/code/code';
import type { PackageScope } from './package-scope';
import { canBackquote } from '../../go/code/string-code';

class Unnameable extends Error {}
const UNNAMEABLE = new Unnameable();

interface LocalType {
  name: Name;
  /** Such types are numbered in the order of their declarations. */
  order: number;
  /** This is absent while it is being worked out, as the type may refer to itself. */
  underlying?: Code;
}

/** Spells types as source in the home package. */
export class TypeCode {
  private readonly spelled = new Map<GoType, Code | undefined>();
  private readonly locals = new Map<string, LocalType>();

  constructor(private readonly scope: PackageScope) {}

  /** Spells a type, or gives nothing if the home package cannot name it. */
  of(type: GoType): Code | undefined {
    if (!this.spelled.has(type)) this.spelled.set(type, this.ofSyntax(type.syntax));
    return this.spelled.get(type);
  }

  ofSyntax(syntax: TypeSyntax): Code | undefined {
    try {
      return this.spell(syntax);
    } catch (error) {
      if (error instanceof Unnameable) return undefined;
      throw error;
    }
  }

  get any(): Code {
    return this.scope.hasAny ? builtin('any', 'type') : word('interface{}', 'type');
  }

  /** Writes `T(value)`. The type must be one that can be named. */
  convert(type: GoType, value: Code): Code {
    const code = this.of(type) ?? this.any;
    const { form } = type.syntax;
    return call(
      form === 'pointer' || form === 'func' || form === 'chan' ? ['(', code, ')'] : code,
      value,
    );
  }

  /** A type declared in a function cannot be named outside it, so the code declares a copy. */
  declarationsFor(code: Code): Statement[] {
    if (this.locals.size === 0) return [];
    const byName = new Map([...this.locals.values()].map((local) => [local.name, local]));
    const needed = new Set<LocalType>();
    const see = (part: Code): void => {
      const local = byName.get(part as Name);
      if (local) needed.add(local);
    };
    visit(code, see);
    for (const local of needed) visit(local.underlying, see);
    return [...needed]
      .sort((a, b) => a.order - b.order)
      .map(({ name, underlying = '' }) => ({
        code: [word('type', 'keyword'), ' ', name, ' ', underlying],
      }));
  }

  private spell(syntax: TypeSyntax): Code {
    switch (syntax.form) {
      case 'named':
        return syntax.localSuffix ? this.local(syntax) : this.named(syntax);
      case 'pointer':
        return ['*', this.spell(syntax.elem)];
      case 'slice':
        return ['[]', this.spell(syntax.elem)];
      case 'array':
        return [`[${syntax.length}]`, this.spell(syntax.elem)];
      case 'map':
        return [word('map', 'type'), '[', this.spell(syntax.key), ']', this.spell(syntax.elem)];
      case 'chan': {
        const { direction, elem } = syntax;
        const ambiguous =
          direction === 'chan' && elem.form === 'chan' && elem.direction === '<-chan';
        return [
          word(direction, 'type'),
          ' ',
          ambiguous ? ['(', this.spell(elem), ')'] : this.spell(elem),
        ];
      }
      case 'func':
        return [word('func', 'type'), this.signature(syntax)];
      case 'struct':
        return {
          form: 'members',
          keyword: 'struct',
          rows: syntax.fields.map((field) => this.field(field)),
        };
      case 'interface': {
        if (syntax.methods.length === 0) return this.any;
        if (!syntax.methods.every((method) => this.scope.canSelect(method))) throw UNNAMEABLE;
        const rows = syntax.methods.map(({ name, type }) => [[name, this.signature(type)]]);
        return { form: 'members', keyword: 'interface', rows };
      }
    }
  }

  private named(syntax: NamedSyntax): Code {
    const { path, name, args } = syntax;
    if (!this.scope.canName(syntax)) throw UNNAMEABLE;
    const base = this.scope.global(path, !path && name === 'uint8' ? 'byte' : name, 'type');
    return args.length > 0 ? [base, '[', this.list(args), ']'] : base;
  }

  private local({ path, name, localSuffix }: NamedSyntax): Code {
    const key = name + localSuffix;
    const type = this.scope.names.localTypes.find(
      ({ syntax }) =>
        syntax.form === 'named' && syntax.name + syntax.localSuffix === key && !syntax.args.length,
    );
    if (path !== this.scope.home.path || !type) throw UNNAMEABLE;
    let local = this.locals.get(key);
    if (!local) {
      local = {
        name: { form: 'name', role: 'type', text: name },
        order: Number(localSuffix.slice(1)),
      };
      this.locals.set(key, local);
      try {
        local.underlying = this.spell(underlyingSyntax(type));
      } finally {
        if (!local.underlying) this.locals.delete(key);
      }
    }
    return local.name;
  }

  /** Gives the cells of a field's row. gofmt keeps an empty one between the type and the tag. */
  private field(field: FieldSyntax): Code[] {
    const { name, type, embedded, tag } = field;
    // An embedded alias has a name of its own, which is no longer known to be a type.
    if (
      !this.scope.canSelect(field) ||
      (embedded && (embeddedName(type) !== name || name === 'uint8'))
    ) {
      throw UNNAMEABLE;
    }
    const cells = embedded ? [this.spell(type)] : [word(name, 'name'), this.spell(type)];
    if (!tag) return cells;
    const quoted = word(
      canBackquote(tag) && !tag.includes('\n') ? `\`${tag}\`` : quote(tag),
      'string',
    );
    return embedded ? [...cells, quoted] : [...cells, '', quoted];
  }

  private signature({ params, results, variadic }: FuncSyntax): Code {
    const last = params.at(-1);
    const rest = variadic && last?.form === 'slice' ? ['...', this.spell(last.elem)] : undefined;
    const all = rest
      ? [this.list(params.slice(0, -1)), params.length > 1 ? ', ' : '', rest]
      : this.list(params);
    const tail =
      results.length > 1
        ? [' (', this.list(results), ')']
        : [results[0] ? ' ' : '', this.list(results)];
    return ['(', all, ')', tail];
  }

  private list(types: TypeSyntax[]): Code {
    return types.map((type, index) => [index > 0 ? ', ' : '', this.spell(type)]);
  }
}

function underlyingSyntax({ kind, elem, key, length = 0, fields, hasMethods }: GoType): TypeSyntax {
  if (kind === 'struct')
    return { form: kind, fields: fields.map((field) => ({ ...field, type: field.type.syntax })) };
  if (kind === 'interface' && hasMethods === false) return { form: kind, methods: [] };
  if (elem && (kind === 'pointer' || kind === 'slice')) return { form: kind, elem: elem.syntax };
  if (elem && kind === 'array') return { form: kind, length, elem: elem.syntax };
  if (elem && key) return { form: 'map', key: key.syntax, elem: elem.syntax };
  if (!/^(bool|string|u?int|float|complex)/.test(kind) || kind === 'interface') throw UNNAMEABLE;
  return predeclared(kind);
}
