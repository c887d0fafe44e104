import type { Task } from '../../base/task';
import { builtin, call, composite, NIL, numeral, partly } from '../../go/code/code';
import type { Code, Omission, Position } from '../../go/code/code';
import { libraryType } from '../../libraries/registry';
import { attempt } from '../../libraries/toolkit/fields';
import type { RecipeContext } from '../../libraries/toolkit/recipe';
import { addressKey } from '../../snapshot/sharing/ancestry';
import { isNamed } from '../../snapshot/values/types';
import type { GoType } from '../../snapshot/values/types';
import type { ChanValue, Gap, PointerValue, Value } from '../../snapshot/values/values';
import { isZero } from '../../snapshot/values/zero';
import { listCode, mapCode, structCode } from './composites';
import { filledCopy, hoistSteps } from './filling';
import { interfaceCode } from './interfaces';
import { funcCode, variableCode } from './named-values';
import type { PackageScope } from './package-scope';
import { scalarCode } from './scalars';
import type { Scalar } from './scalars';
import type { Storage } from './storage';
import { isDeclared, TypeCode } from './type-code';
import { zeroCode } from './zeros';

type Compound = Extract<Value, { kind: 'struct' } | { capacity: number } | { keys: Value[] }>;

/** Turns values into code. What a value refers to becomes a storage, whose code is made later. */
export class Builder implements RecipeContext {
  readonly types: TypeCode;
  readonly storages: Storage[] = [];
  private readonly byIdentity = new Map<unknown, Storage>();
  /** The method calls inside each function that `filledCopy` has written, by that function's code. */
  readonly fillingSteps = new WeakMap<object, Code[]>();
  private built = 0;
  /**
   * Set when writing a test. It returns a variable for the user to fill in, for a field that cannot
   * be made.
   */
  blankFor?: (owner: GoType, value: Value, code: Code, name: string) => Code | undefined;

  constructor(
    readonly scope: PackageScope,
    /** The values may come of several reads, each with its own copy of what is at one address. */
    private readonly sharesByAddress = false,
  ) {
    this.types = new TypeCode(scope);
  }

  /** `field` names the struct field that holds the value, if one does. */
  readonly code = (value: Value, position: Position, field?: string): Code => {
    switch (value.kind) {
      case 'nil':
        return zeroCode(this, value.type, position) ?? this.unnameable(value.type, position);
      case 'missing':
        return this.leftOut(value.type, position, this.gapText(value.gap, 'a value'));
      case 'unsafe':
        return this.leftOut(value.type, position, 'an unsafe.Pointer');
      case 'interface':
        return interfaceCode(this, value, position, field);
      case 'pointer':
        return this.pointer(value, position, field);
      case 'func':
        return funcCode(this, value, position);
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
      hoistSteps(this, storage);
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
      (position === 'boxed' ? NIL : zeroCode(this, type, position)) ?? call(this.types.any, NIL);
    return { form: 'omission', code, what, total: true };
  }

  unnameable(type: GoType, position: Position): Omission {
    return this.leftOut(type, position, `a ${type.name}, which cannot be named here`);
  }

  /** Writes an element or a key. A declared container type cannot hold a reduced type (see `TypeCode`). */
  member(owner: GoType, value: Value): Code {
    return isDeclared(owner) && this.types.isReduced(value.type) && !isZero(value)
      ? this.unnameable(value.type, 'typed')
      : this.code(value, 'typed');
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
      const recipe = this.scope.recipeOf(value);
      const steps = type && this.stepsOf(value);
      if (steps) {
        storage.fillings = [{ selector: '', steps }];
        return composite(type);
      }
      const made = attempt(() => recipe?.pointer?.(value, this));
      storage.constructed = made !== undefined || !type;
      if (storage.constructed) return made ?? this.unnameable(value.type, 'boxed');
      return this.code(value, this.scope.hasNewOfValue ? 'free' : 'typed', storage.field);
    }
    if (value.kind === 'chan') return this.chan(value, type ?? '');
    if (value.kind === 'map') return mapCode(this, value, type ?? '');
    return value.kind === 'list' || value.kind === 'bytes' ? listCode(this, value, type ?? '') : '';
  }

  private constructed(value: Value): Code | undefined {
    const recipe = this.scope.recipeOf(value);
    const type = recipe && this.types.of(value.type);
    if (!recipe || (type && isZero(value))) return undefined;
    const steps = type && this.stepsOf(value);
    if (steps) return filledCopy(this, value, type, steps);
    const pointer = recipe.isUncopyable ? undefined : recipe.pointer;
    return attempt(() => recipe.value?.(value, this) ?? (pointer && ['*', pointer(value, this)]));
  }

  private stepsOf(value: Value): Code[] | undefined {
    return isZero(value)
      ? undefined
      : attempt(() => this.scope.recipeFor(value.type)?.steps?.(value, this));
  }

  private compound(original: Compound, position: Position, field?: string): Code {
    const needsUnderlyingType = position === 'typed' && !this.types.of(original.type);
    const underlying = needsUnderlyingType ? this.types.underlyingOf(original.type) : undefined;
    const value = underlying ? { ...original, type: underlying } : original;
    const type = this.types.of(value.type);
    if (!type) return this.unnameable(value.type, position);
    if (value.kind === 'chan' && this.scope.shadows('make'))
      return this.leftOut(value.type, position, 'a channel, as this package has its own make');
    if (value.kind === 'struct') return structCode(this, value, type);
    if (value.kind === 'map' || value.kind === 'chan') {
      const identity = value.address ? `${value.kind} ${value.address}` : original;
      const storage = this.storage(value.kind, identity, value, { field });
      return { form: 'ref', storage, value, position };
    }
    if (value.type.kind === 'array' || value.length === 0) return listCode(this, value, type);
    const storage = this.storage('slice', original, value, { field, address: value.address });
    return { form: 'ref', storage, value, position };
  }

  private pointer(pointer: PointerValue, position: Position, field?: string): Code {
    const { type, target } = pointer;
    const { value, address } = target;
    const variable = variableCode(this, pointer, position);
    if (variable) return variable;
    if (value.kind === 'missing')
      return this.leftOut(type, position, this.gapText(value.gap, 'a value'));
    if (libraryType(value.type)?.isResource)
      return this.leftOut(type, position, `a ${type.name}, which cannot be copied`);
    if (!this.types.of(type) && (isNamed(type) || !this.scope.recipeFor(value.type)?.pointer)) {
      return this.unnameable(type, position);
    }
    const isReduced = isDeclared(type) && this.types.isReduced(value.type);
    if (isNamed(type) && (isReduced || !this.types.of(value.type)))
      return this.leftOut(type, position, this.unnameable(value.type, position).what);
    // Values of size zero all have one address, which says nothing about sharing.
    const hasSize = value.type.size > 0;
    const details = {
      field,
      address: hasSize && typeof address === 'number' ? address : undefined,
    };
    const identity =
      this.sharesByAddress && details.address ? addressKey(value.type, address) : hasSize && target;
    const storage = this.storage('cell', identity, value, details);
    return { form: 'ref', storage, value: pointer, position };
  }

  private scalar(value: Scalar, position: Position): Code {
    const { type } = value;
    const made = scalarCode(value, this.scope, position !== 'typed');
    if (!made) return this.leftOut(type, position, 'a number, as this package has its own complex');
    const fits =
      made.type === 'own' || made.type === type.name || (made.untyped && position === 'typed');
    if (!fits && !this.types.of(type)) return this.unnameable(type, position);
    const code = fits ? made.code : this.types.convert(type, made.code);
    return value.kind === 'string' && value.gap
      ? partly(code, this.gapText(value.gap, 'the end of a string'))
      : code;
  }
}
