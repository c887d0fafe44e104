// Infers the type arguments of a generic function. Its signature is written with a placeholder for
// each type parameter, and is unified with the types of the arguments. Constraints such as `~[]E`
// resolve further placeholders from known ones, and untyped constants fill in what is left.

import { decline, unsupported } from '../declined';
import { select, signatureOf } from '../types/members';
import { partsOf, RUNE, Type, unnamed } from '../types/types';
import { defaultTypeOf, integerConstant, ofHigherRank } from './constants';
import type { Constant } from './constants';
import type { GenericOperand, Operand } from './operand';
import { ownType } from './operators';

export class Inference {
  private readonly found = new Map<Type, Type>();

  constructor(
    readonly signature: Type,
    private readonly placeholders: Type[],
    private readonly constraints: Type[],
    private readonly given: Type[] = [],
  ) {
    given.forEach((type, index) => this.found.set(placeholders[index], type));
  }

  static of({ pattern, given }: GenericOperand): Inference {
    const { signature, placeholders, constraints } =
      pattern?.() ?? decline('a generic type lacks its type arguments');
    return new Inference(signature, placeholders, constraints, given);
  }

  isUnresolved(type: Type): boolean {
    return this.placeholders.includes(type) && !this.found.has(type);
  }

  unify(pattern: Type, actual: Type | undefined, isTop = false): void {
    if (!actual || pattern === actual) return;
    if (this.placeholders.includes(pattern)) {
      // Of two arguments with the same underlying type, the named one decides.
      const known = this.found.get(pattern);
      const isGiven = this.placeholders.indexOf(pattern) < this.given.length;
      if (!known || (isTop && !known.name && actual.name && !isGiven))
        this.found.set(pattern, actual);
    } else if (!this.mentionsPlaceholder(pattern)) return;
    else if (
      pattern.name &&
      actual.name?.name === pattern.name.name &&
      actual.name.path === pattern.name.path
    ) {
      pattern.name.args.forEach((arg, index) => this.unify(arg, actual.name?.args[index]));
    } else if (pattern.kind === 'interface') {
      for (const method of pattern.methods)
        this.unify(method.signature, signatureOf(select(actual, method)));
    } else if (pattern.kind === actual.kind) {
      const parts = partsOf(actual.shape);
      partsOf(pattern.shape).forEach((part, index) => this.unify(part, parts[index]));
    }
  }

  applyConstraints(): void {
    for (let known = -1; known < this.found.size;) {
      known = this.found.size;
      this.placeholders.forEach((placeholder, index) => {
        const [constraint, actual] = [this.constraints[index], this.found.get(placeholder)];
        const { core, isCoreExact } = constraint.shape;
        if (actual && this.found.size < this.placeholders.length) {
          if (core) this.unify(core, actual);
          this.unify(constraint, actual);
        }
        const implied = !actual && core && isCoreExact && this.substituted(core);
        if (implied) this.found.set(placeholder, implied);
      });
    }
  }

  /**
   * Replaces the placeholders in a type. It gives nothing if one is unresolved, or is in a named
   * type, a struct or an interface.
   */
  substituted(pattern: Type): Type | undefined {
    if (this.placeholders.includes(pattern)) return this.found.get(pattern);
    if (!this.mentionsPlaceholder(pattern)) return pattern;
    if (pattern.name) return undefined;
    const { shape } = pattern;
    const parts = new Map(partsOf(shape).map((part) => [part, this.substituted(part)]));
    if (shape.fields || shape.methods || [...parts.values()].includes(undefined)) return undefined;
    const known = (part: Type): Type => parts.get(part) as Type;
    return unnamed({
      ...shape,
      elem: shape.elem && known(shape.elem),
      key: shape.key && known(shape.key),
      params: shape.params?.map(known),
      results: shape.results?.map(known),
    });
  }

  typeArguments(): Type[] {
    this.applyConstraints();
    return this.placeholders.map(
      (each) => this.found.get(each) ?? unsupported('a call whose type arguments it cannot infer'),
    );
  }

  private mentionsPlaceholder(type: Type): boolean {
    return (
      this.placeholders.includes(type) ||
      (type.name?.args ?? partsOf(type.shape)).some((part) => this.mentionsPlaceholder(part))
    );
  }
}

/** Instantiates a generic function for a call. */
export function instantiateFor(
  generic: GenericOperand,
  args: Operand[],
  isSpread: boolean,
): Operand {
  const inference = Inference.of(generic);
  const { params, shape } = inference.signature;
  const last = params.length - 1;
  const wanted = args.map((_, index) =>
    shape.variadic && !isSpread && index >= last
      ? params[last].elem
      : (params[index] ?? decline('a call has too many arguments')),
  );
  args.forEach((arg, index) => inference.unify(wanted[index], ownType(arg), true));
  inference.applyConstraints();
  const generics = new Map(
    args.flatMap((arg, index) => (arg.mode === 'generic' ? [[index, arg]] : [])),
  );
  const unifyGenerics = (needsAllParams: boolean): void => {
    for (const [index, arg] of generics) {
      const types = wanted[index].params.map((each) => inference.substituted(each));
      if (needsAllParams && types.includes(undefined)) continue;
      inference.unify(wanted[index], ownType(instantiateForParams(arg, types)));
      generics.delete(index);
    }
  };
  unifyGenerics(true);
  const untyped = new Map<Type, Constant>();
  args.forEach((arg, index) => {
    const param = wanted[index];
    if (!inference.isUnresolved(param)) return;
    const constant =
      arg.mode === 'constant'
        ? arg.constant
        : arg.mode === 'flexible'
          ? integerConstant(0, arg.defaultType === RUNE ? 'rune' : 'int')
          : undefined;
    if (constant) untyped.set(param, ofHigherRank(untyped.get(param) ?? constant, constant));
  });
  for (const [param, constant] of untyped) inference.unify(param, defaultTypeOf(constant));
  unifyGenerics(false);
  return generic.instantiate(inference.typeArguments());
}

function instantiateForParams(generic: GenericOperand, types: (Type | undefined)[]): Operand {
  const inference = Inference.of(generic);
  inference.signature.params.forEach((param, index) => inference.unify(param, types[index]));
  return generic.instantiate(inference.typeArguments());
}

/** Instantiates a generic function that is used as a value, perhaps of a known function type. */
export function instantiateAs(generic: GenericOperand, type?: Type): Operand {
  const inference = Inference.of(generic);
  inference.unify(inference.signature, type);
  return generic.instantiate(inference.typeArguments());
}

/** Makes the type that stands for a type parameter in a signature. */
export function placeholderFor(name: string): Type {
  return new Type({ path: '', name, args: [] }, () => ({ kind: 'invalid' }));
}
