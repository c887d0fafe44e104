import { getOrMake } from '../../base/collections';
import { builtin, call, is, visit, word } from '../../go/code/code';
import type { Code, TypeBody } from '../../go/code/code';
import { canBackquote } from '../../go/code/string-code';
import { quote } from '../../go/quote';
import { reflectName } from '../../go/reflect-name';
import { embeddedName } from '../../go/type-syntax';
import type { FieldSyntax, FuncSyntax, NamedSyntax, TypeSyntax } from '../../go/type-syntax';
import { exportedName } from '../../libraries/registry';
import { attempt, giveUp } from '../../libraries/toolkit/fields';
import { isNamed } from '../../snapshot/values/types';
import type { Field, GoType } from '../../snapshot/values/types';
import { isLocal, LocalTypes, underlyingSyntax } from './local-types';
import type { PackageScope } from './package-scope';

/** These predeclared types have two names, of which the first is the usual one. */
const SPELLINGS = new Map([
  ['uint8', ['byte', 'uint8']],
  ['int32', ['int32', 'rune']],
]);

/**
 * Spells types as source in the home package. A struct type of which only some fields can be spelled
 * is written with those, and is then called reduced. It is not the same type as the real one.
 */
export class TypeCode {
  readonly locals: LocalTypes;
  /** Set once a type has been spelled without some of its members. */
  hasReduced = false;
  private readonly spelled = new Map<GoType, Code | undefined>();
  private readonly reduced = new Set<GoType>();
  private readonly underlyingTypes = new Map<GoType, GoType>();

  constructor(private readonly scope: PackageScope) {
    this.locals = new LocalTypes(scope);
  }

  /** Spells a type, or returns undefined if the home package cannot name it. */
  of(type: GoType): Code | undefined {
    if (!this.spelled.has(type)) {
      const code = attempt(() => this.spell(type.syntax));
      this.spelled.set(type, code);
      if (missingMembersIn(code).length > 0) this.reduced.add(type);
    }
    return this.spelled.get(type);
  }

  isReduced(type: GoType): boolean {
    return this.of(type) !== undefined && this.reduced.has(type);
  }

  /** Tells whether the spelling of a struct has a field, and code here can set it. */
  hasField(struct: GoType, field: Field): boolean {
    if (field.name === '_' || !this.scope.canSelect(field)) return false;
    return isDeclared(struct) ? !this.isReduced(field.type) : this.of(field.type) !== undefined;
  }

  /** Tells whether a type as it is spelled here is sure to have the methods of the real one. */
  keepsMethods(type: GoType): boolean {
    const base = pointee(type);
    if (base.kind !== 'struct' || isDeclared(base)) return true;
    // Such a struct has only the methods of what it embeds.
    return base.fields.every((field) => {
      if (!field.embedded) return true;
      const inner = pointee(field.type);
      if (isLocal(inner.syntax))
        return inner.kind !== 'interface' && !inner.fields.some(({ embedded }) => embedded);
      return this.hasField(base, field) && embeddedName(inner.syntax) === field.name;
    });
  }

  /**
   * Returns the unnamed type that a private one is defined as, if that can be spelled. Go assigns a
   * `[]string` to another package's private `type tags []string`.
   */
  underlyingOf(type: GoType): GoType | undefined {
    // Only a descriptor has the tags of a struct, which are part of its type.
    const syntax = isNamed(type) && type.descriptor ? underlyingSyntax(type) : undefined;
    if (!syntax || syntax.form === 'named') return undefined;
    const underlying = getOrMake(this.underlyingTypes, type, () => ({ ...type, syntax }));
    return this.of(underlying) && !this.isReduced(underlying) ? underlying : undefined;
  }

  get any(): Code {
    return this.scope.hasAny ? builtin('any', 'type') : word('interface{}', 'type');
  }

  /** Writes `T(value)`. The type must be one that can be named. */
  convert(type: GoType, value: Code): Code {
    const code = this.of(type) ?? this.any;
    return call(needsParentheses(type.syntax) ? ['(', code, ')'] : code, value);
  }

  /** This and the methods below give up on a type that cannot be named. */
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
        const inner = this.spellUnreduced(elem);
        return [word(direction, 'type'), ' ', ambiguous ? ['(', inner, ')'] : inner];
      }
      case 'func':
        return [word('func', 'type'), this.signature(syntax)];
      case 'struct':
        return this.struct(syntax.fields);
      case 'interface': {
        if (syntax.methods.length === 0) return this.any;
        if (!syntax.methods.every((method) => this.scope.canSelect(method))) giveUp();
        const rows = syntax.methods.map(({ name, type }) => [[name, this.signature(type)]]);
        return { form: 'members', keyword: 'interface', rows };
      }
    }
  }

  private spellUnreduced(syntax: TypeSyntax): Code {
    const code = this.spell(syntax);
    if (missingMembersIn(code).length > 0) giveUp();
    return code;
  }

  private named(syntax: NamedSyntax): Code {
    const [{ path, name }, { args }] = [exportedName(syntax), syntax];
    const spellings = (path === '' && SPELLINGS.get(name)) || [name];
    const usable = spellings.find((each) => this.scope.canName({ path, name: each }));
    if (!usable || (args.length > 0 && !this.scope.hasGenerics)) giveUp();
    const base = this.scope.global(path, usable, 'type');
    return args.length > 0 ? [base, '[', this.list(args), ']'] : base;
  }

  private local(syntax: NamedSyntax): Code {
    const name = this.locals.copy(syntax, (type) => {
      const underlying = underlyingSyntax(type);
      const code = underlying && attempt(() => this.spell(underlying));
      if (code || (type.kind !== 'func' && type.kind !== 'interface')) return code;
      // The empty interface holds whatever such a type does.
      const part = type.kind === 'func' ? 'signature' : 'methods';
      return this.body('interface', [], [`the ${part} of the type ${syntax.name}`]);
    });
    if (!name) giveUp();
    return name;
  }

  private struct(fields: FieldSyntax[]): Code {
    const rows: Code[][] = [];
    const lacks: string[] = [];
    for (const field of fields) {
      const { name, type, embedded } = field;
      const typeCode = this.scope.canSelect(field) && attempt(() => this.spell(type));
      if (!typeCode) {
        const typeName = reflectName(type, (path) => this.scope.nameOf(path));
        lacks.push(`the field ${name} ${typeName}, which cannot be declared here`);
        continue;
      }
      const alone = embedded ? this.embedding(field, typeCode) : undefined;
      if (embedded && !alone) lacks.push(`the embedding of the alias ${name}`);
      const cells = alone ? [alone] : [word(name, 'name'), typeCode];
      // gofmt keeps an empty cell between the type and the tag.
      if (field.tag) cells.push(...(alone ? [] : ['']), tagCode(field.tag));
      const base = type.form === 'pointer' ? type.elem : type;
      if (alone && base.form === 'named') this.locals.noteEmbedding(cells, base);
      rows.push(cells);
    }
    if (rows.length === 0 && lacks.length > 0) giveUp();
    return this.body('struct', rows, lacks);
  }

  /**
   * Spells an embedded field. An embedded alias is named after the alias, which is known only if it
   * is predeclared.
   */
  private embedding({ name, type }: FieldSyntax, typeCode: Code): Code | undefined {
    const star = type.form === 'pointer' ? '*' : '';
    const base = type.form === 'pointer' ? type.elem : type;
    const isEmpty = base.form === 'interface' && base.methods.length === 0;
    const own = base.form === 'named' && !base.path ? SPELLINGS.get(base.name) : undefined;
    if (!own && !isEmpty) return embeddedName(type) === name ? typeCode : undefined;
    const isPredeclared = (own ?? ['any']).includes(name) && !this.scope.shadows(name);
    return isPredeclared ? [star, builtin(name, 'type')] : undefined;
  }

  private body(keyword: string, rows: Code[][], lacks: string[]): TypeBody {
    this.hasReduced ||= lacks.length > 0;
    return { form: 'members', keyword, rows, lacks };
  }

  private signature({ params, results, variadic }: FuncSyntax): Code {
    const last = params.at(-1);
    const rest =
      variadic && last?.form === 'slice' ? ['...', this.spellUnreduced(last.elem)] : undefined;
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
    return types.map((type, index) => [index > 0 ? ', ' : '', this.spellUnreduced(type)]);
  }
}

/** Tells whether a type is declared at a package's top level, so that no copy stands for it. */
export function isDeclared(type: GoType): boolean {
  return isNamed(type) && !isLocal(type.syntax);
}

/** Describes the members that the reduced types in `code` lack. */
export function missingMembersIn(code: Code | undefined): string[] {
  const lacks: string[] = [];
  visit(code, (part) => {
    if (is(part, 'members')) lacks.push(...(part.lacks ?? []));
  });
  return lacks;
}

function pointee(type: GoType): GoType {
  return type.syntax.form === 'pointer' ? (type.elem ?? type) : type;
}

/** In `[]func()(nil)` the operand would be taken for the function's result. */
function needsParentheses(syntax: TypeSyntax): boolean {
  if (syntax.form === 'pointer' || syntax.form === 'chan') return true;
  let last: TypeSyntax = syntax;
  while ('elem' in last) last = last.elem;
  return last.form === 'func';
}

function tagCode(tag: string): Code {
  return word(canBackquote(tag) && !tag.includes('\n') ? `\`${tag}\`` : quote(tag), 'string');
}
