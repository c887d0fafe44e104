import { builtin, call, composite, is, isLeftOut } from '../../go/code/code';
import type { Code, Composite, Item, Statement, ValueRef } from '../../go/code/code';
import { isNamed } from '../../snapshot/values/types';
import { isZero } from '../../snapshot/values/zero';
import type { Builder } from './builder';
import type { Storage } from './storage';
import { missingMembersIn } from './type-code';
import { newCode } from './zeros';

/**
 * Gives code its final shape: references become names or literals, element types are elided, and
 * what is left out becomes a comment above the line that it is on.
 */
export class Finisher {
  /** The descriptions of all that was left out. */
  readonly omissions = new Set<string>();

  constructor(private readonly builder: Builder) {}

  /** Comments for the current line are added to `comments`. */
  finish(code: Code, comments: string[]): Code {
    if (typeof code === 'string') return code;
    if (Array.isArray(code)) return code.map((part) => this.finish(part, comments));
    switch (code.form) {
      case 'ref': {
        const resolved = this.resolve(code, comments);
        const { assertedAs, storage } = code;
        return assertedAs && !isLeftOut(storage.content)
          ? [resolved, '.(', assertedAs, ')']
          : resolved;
      }
      case 'omission':
        this.omit(code.what, comments);
        return this.finish(code.code, comments);
      case 'call':
        return {
          ...code,
          callee: this.finish(code.callee, comments),
          args: code.args.map((arg) => this.finish(arg, comments)),
        };
      case 'block':
        return {
          ...code,
          statements: code.statements.map((statement) => this.statement(statement)),
        };
      case 'composite':
        return this.composite(code, comments);
      default:
        return code;
    }
  }

  statement(statement: Statement): Statement {
    const comments: string[] = [];
    const code = this.finish(statement.code, comments);
    if (this.builder.types.hasReduced)
      for (const what of missingMembersIn(code)) this.omit(what, comments);
    return { ...statement, code, comments };
  }

  private omit(what: string, comments: string[]): void {
    this.omissions.add(what);
    comments.push(`Left out: ${what}.`);
  }

  private composite(made: Composite, outerComments: string[]): Composite {
    const items = made.items.map((item): Item => {
      if (!item.key && is(item.value, 'word')) return item;
      const comments: string[] = [];
      const part = (code: Code | undefined, elides = false): Code | undefined => {
        const finished = code && this.finish(code, comments);
        return elides && is(finished, 'composite')
          ? { ...finished, type: '' }
          : finished || undefined;
      };
      const key = part(item.key, made.elides?.keys);
      const value = part(item.value, made.elides?.values);
      return { ...item, key, value, comments: comments.length > 0 ? comments : undefined };
    });
    if (items.some((item) => item.value)) return { ...made, items };
    for (const item of items) outerComments.push(...(item.comments ?? []));
    return { ...made, items: [] };
  }

  private resolve(ref: ValueRef, comments: string[]): Code {
    const { storage, value, position } = ref;
    const owner = storage.within?.owner ?? storage;
    if (storage.constructed && isLeftOut(storage.content) && !storage.within) {
      return this.finish(
        this.builder.leftOut(value.type, position, storage.content.what),
        comments,
      );
    }
    const code = owner.variable
      ? this.viaVariable(ref, owner.variable)
      : this.inPlace(storage, comments);
    // The code's type is undefined here if it is an unnamed pointer or slice type.
    const isOwnType = storage.kind !== 'cell' && owner.kind !== 'cell' && !storage.within?.path;
    const codeType = isOwnType ? owner.value.type : undefined;
    const isAssignable = position === 'typed' && !(isNamed(codeType) && isNamed(value.type));
    const isSame = codeType
      ? codeType === value.type
      : !isNamed(value.type) || (value === storage.value && storage.kind === 'cell');
    return isSame || isAssignable ? code : this.builder.types.convert(value.type, code);
  }

  private viaVariable({ storage: { within }, value }: ValueRef, variable: Code): Code {
    if (!within) return variable;
    const { owner, path, from } = within;
    if (from === undefined || !('length' in value)) return ['&', variable, path];
    const to = from + value.length;
    const reachesEnd = !path && 'length' in owner.value && to === owner.value.length;
    if (reachesEnd && from === 0 && owner.kind === 'slice') return variable;
    return [variable, `${path}[${from || ''}:${reachesEnd ? '' : to}]`];
  }

  private inPlace(storage: Storage, comments: string[]): Code {
    const { builder } = this;
    const content = this.finish(storage.content, comments);
    if (storage.kind !== 'cell' || storage.constructed) return content;
    const { value } = storage;
    const type = builder.types.of(value.type) ?? '';
    const isLiteral =
      is(content, 'composite') && value.type.kind !== 'pointer' && value.type.kind !== 'interface';
    if (isLiteral) return { ...content, type: ['&', content.type] };
    if (isZero(value) || isLeftOut(storage.content)) return newCode(builder, type);
    if (builder.scope.hasNewOfValue) return call(builtin('new'), content);
    // Before Go 1.26, `&[]T{v}[0]` is the only expression that can give any value an address.
    return ['&', composite(['[]', type], [{ value: content }]), '[0]'];
  }
}
