import type { Task } from '../../base/task';
import {
  builtin,
  call,
  composite,
  isLeftOut,
  NIL,
  numeral,
  partly,
  word,
} from '../../go/code/code';
import type { Code, Omission, Position } from '../../go/code/code';
import { splitSymbol } from '../../go/symbols';
import { isReturnedInterface } from '../../libraries/registry';
import { attempt } from '../../libraries/toolkit/fields';
import type { RecipeContext } from '../../libraries/toolkit/recipe';
import { isNamed } from '../../snapshot/values/types';
import type { GoType } from '../../snapshot/values/types';
import type {
  ChanValue,
  FuncValue,
  Gap,
  InterfaceValue,
  PointerValue,
  Value,
} from '../../snapshot/values/values';
import { isZero } from '../../snapshot/values/zero';
import { listCode, mapCode, structCode } from './composites';
import type { PackageScope } from './package-scope';
import { scalarCode } from './scalars';
import type { Scalar } from './scalars';
import type { Storage } from './storage';
import { TypeCode } from './type-code';

const FUNCTION = /^(?:(\(\*)?([\p{L}_][\p{L}\p{N}_]*)\)?\.)?([\p{L}_][\p{L}\p{N}_]*)$/u;
const MADE_BY_COMPILER = /^(func|gowrap|deferwrap)\d+$|^init$/;

/** Turns values into code. What a value refers to becomes a storage, whose code is made later. */
export class Builder implements RecipeContext {
  readonly types: TypeCode;
  readonly storages: Storage[] = [];
  private readonly byIdentity = new Map<unknown, Storage>();
  private built = 0;

  constructor(readonly scope: PackageScope) {
    this.types = new TypeCode(scope);
  }

  /** `field` names the struct field that holds the value, if one does. */
  readonly code = (value: Value, position: Position, field?: string): Code => {
    switch (value.kind) {
      case 'nil':
        return this.zero(value.type, position) ?? this.unnameable(value.type, position);
      case 'missing':
        return this.leftOut(value.type, position, this.gapText(value.gap, 'a value'));
      case 'unsafe':
        return this.leftOut(value.type, position, 'an unsafe.Pointer');
      case 'interface':
        return this.boxed(value, position, field);
      case 'pointer':
        return this.pointer(value, position, field);
      case 'func':
        return this.func(value, position);
      case 'struct':
      case 'list':
      case 'bytes':
      case 'map':
      case 'chan':
        return this.constructed(value) ?? this.compound(value, position, field);
      default:
        return this.scalar(value, position);
    }
  };

  /** Makes the code of every storage, and of those that this leads to. */
  *fill(): Task {
    while (this.built < this.storages.length) {
      const storage = this.storages[this.built++];
      storage.content = this.contentOf(storage);
      yield;
    }
  }

  storage(
    kind: Storage['kind'],
    identity: unknown,
    value: Value,
    details: Partial<Storage>,
  ): Storage {
    let storage = this.byIdentity.get(identity);
    if (!storage) {
      this.storages.push((storage = { kind, value, content: '', ...details }));
      if (identity) this.byIdentity.set(identity, storage);
    }
    return storage;
  }

  gapText({ reason, detail }: Gap, what: string): string {
    if (reason === 'masked') return `${what} (redacted)`;
    return `${what} (${reason === 'unreadable' ? 'unreadable' : 'not read'}: ${detail})`;
  }

  leftOut(type: GoType, position: Position, what: string): Omission {
    const code =
      (position === 'boxed' ? NIL : this.zero(type, position)) ?? call(this.types.any, NIL);
    return { form: 'omission', code, what, total: true };
  }

  chan(chan: ChanValue, type: Code): Code {
    const made = call(
      builtin('make'),
      type,
      ...(chan.capacity > 0 ? [numeral(chan.capacity)] : []),
    );
    const open = chan.closed ? partly(made, 'the closing of a channel') : made;
    return chan.length > 0
      ? partly(open, `the contents of a channel (${chan.length} queued)`)
      : open;
  }

  private contentOf(storage: Storage): Code {
    const { kind, value } = storage;
    if (kind === 'box') return this.code(value, 'boxed');
    const type = this.types.of(value.type);
    if (kind === 'cell') {
      const made = attempt(() => this.scope.recipeFor(value.type)?.pointer?.(value, this));
      storage.constructed = made !== undefined || !type;
      if (storage.constructed) return made ?? this.unnameable(value.type, 'boxed');
      return this.code(value, this.scope.hasNewOfValue ? 'free' : 'typed', storage.field);
    }
    if (value.kind === 'chan') return this.chan(value, type ?? '');
    if (value.kind === 'map') return mapCode(this, value, type ?? '');
    return value.kind === 'list' || value.kind === 'bytes' ? listCode(this, value, type ?? '') : '';
  }

  private constructed(value: Value): Code | undefined {
    const recipe = this.scope.recipeFor(value.type);
    if (!recipe || (isZero(value) && this.types.of(value.type))) return undefined;
    const pointer = recipe.isUncopyable ? undefined : recipe.pointer;
    return attempt(() => recipe.value?.(value, this) ?? (pointer && ['*', pointer(value, this)]));
  }

  private compound(
    value: Extract<Value, { kind: 'struct' } | { capacity: number } | { keys: Value[] }>,
    position: Position,
    field?: string,
  ): Code {
    const type = this.types.of(value.type);
    if (!type) return this.unnameable(value.type, position);
    if (value.kind === 'struct') return structCode(this, value, type);
    if (value.kind === 'map' || value.kind === 'chan') {
      const identity = value.address ? `${value.kind} ${value.address}` : value;
      return {
        form: 'ref',
        storage: this.storage(value.kind, identity, value, { field }),
        value,
        position,
      };
    }
    if (value.type.kind === 'array' || value.length === 0) return listCode(this, value, type);
    const storage = this.storage('slice', value, value, { field, address: value.address });
    return { form: 'ref', storage, value, position };
  }

  private pointer(pointer: PointerValue, position: Position, field?: string): Code {
    const { type, target } = pointer;
    const { value, address } = target;
    const global = this.scope.names.globals.get(address ?? 0);
    if (global && this.scope.canName(global)) return this.scope.global(global.path, global.name);
    if (value.kind === 'missing')
      return this.leftOut(type, position, this.gapText(value.gap, 'a value'));
    if (!this.types.of(type) && (isNamed(type) || !this.scope.recipeFor(value.type)?.pointer)) {
      return this.unnameable(type, position);
    }
    if (!this.types.of(value.type) && isNamed(type)) return this.unnameable(value.type, position);
    // Empty values all have one address, which says nothing about sharing.
    const hasSize = value.type.size > 0;
    const details = {
      field,
      address: hasSize && typeof address === 'number' ? address : undefined,
    };
    return {
      form: 'ref',
      storage: this.storage('cell', hasSize && target, value, details),
      value: pointer,
      position,
    };
  }

  private boxed(box: InterfaceValue, position: Position, field?: string): Code {
    const { type, value } = box;
    const hasRecipe = this.scope.recipeFor(value.type) !== undefined;
    const isBox =
      (value.type.kind === 'struct' || value.type.kind === 'array') && value.kind !== 'missing';
    let code: Code =
      isBox && (hasRecipe || this.types.of(value.type))
        ? {
            form: 'ref',
            storage: this.storage('box', box, value, { field }),
            value,
            position: 'boxed',
          }
        : this.code(value, 'boxed', field);
    if (isLeftOut(code)) return this.leftOut(type, position, code.what);
    const asked = this.types.of(type);
    if (!this.types.of(value.type) && type.hasMethods && !isReturnedInterface(type)) {
      if (!asked) return this.unnameable(type, position);
      code = [code, '.(', asked, ')'];
    }
    return position === 'free' ? this.types.convert(type, code) : code;
  }

  private scalar(value: Scalar, position: Position): Code {
    const { type } = value;
    const made = scalarCode(value, this.scope, position !== 'typed');
    const fits =
      made.type === 'own' || made.type === type.name || (made.untyped && position === 'typed');
    if (!fits && !this.types.of(type)) return this.unnameable(type, position);
    const code = fits ? made.code : this.types.convert(type, made.code);
    return value.kind === 'string' && value.gap
      ? partly(code, this.gapText(value.gap, 'the end of a string'))
      : code;
  }

  private func({ type, name: symbol = '' }: FuncValue, position: Position): Code {
    const { path, name } = splitSymbol(symbol);
    const [, star, receiver, last] = FUNCTION.exec(name) ?? [];
    const first = { path, name: receiver ?? last };
    const isDeclared = path && last && !MADE_BY_COMPILER.test(last);
    if (!isDeclared || !this.scope.canName(first) || !this.scope.canName({ path, name: last })) {
      return this.leftOut(
        type,
        position,
        `the ${isDeclared ? 'function' : 'closure'} ${symbol}`.trim(),
      );
    }
    const base = this.scope.global(path, first.name);
    const code = receiver ? [star ? ['(*', base, ')'] : base, `.${last}`] : base;
    if (position === 'typed' || !isNamed(type)) return code;
    return this.types.of(type) ? this.types.convert(type, code) : this.unnameable(type, position);
  }

  private unnameable(type: GoType, position: Position): Omission {
    return this.leftOut(type, position, `a ${type.name}, which cannot be named here`);
  }

  /** Writes a type's zero value, or gives nothing if that takes a type that cannot be named. */
  private zero(type: GoType, position: Position): Code | undefined {
    const name = this.types.of(type);
    // The type's kind is unknown, so `*new(T)` is the only way to write its zero.
    if (type.kind === 'invalid') return name && ['*', call(builtin('new'), name)];
    if (type.kind === 'struct' || type.kind === 'array') {
      // As an element it needs no type, and as a field it is not written at all.
      return name || position === 'typed' ? composite(name ?? '') : undefined;
    }
    const isNumber = /^(u?int\d*|uintptr|float\d+|complex\d+)$/.test(type.kind);
    const plain = isNumber
      ? numeral(0)
      : ({ bool: word('false', 'keyword'), string: word('""', 'string') }[type.kind as string] ??
        NIL);
    return position === 'typed' ? plain : name && this.types.convert(type, plain);
  }
}
