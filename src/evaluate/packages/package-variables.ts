// A package's variable is read from the program, since it may have changed. One that the linker
// dropped cannot have changed, so its initialiser is evaluated.

import { addIfNew } from '../../base/collections';
import { blanked } from '../../go/source/scan';
import type { SyntaxNode } from '../../go/source/syntax-tree';
import type { GlobalName } from '../../go/symbols';
import { isExported } from '../../go/type-syntax';
import { initialValues } from '../compile/declarations';
import { typeOf } from '../compile/expressions';
import { assigned, stored, asValue } from '../compile/operand';
import type { Eval, Operand } from '../compile/operand';
import { FrameLayout } from '../compile/scope';
import type { Scope } from '../compile/scope';
import { decline, Declined, once, OverLimit } from '../declined';
import { areDeeplyEqual } from '../natives/reflect/deep-equal';
import { refTo } from '../runtime/data';
import type { Datum, Ref } from '../runtime/data';
import { currentRun, step } from '../runtime/run';
import type { SourceFile } from '../source/source-file';
import { ANY, PREDECLARED_TYPES, STRING } from '../types/types';
import type { Type } from '../types/types';
import type { GoPackage } from './package-scope';
import { isOnlyPool, keepsItsPool } from './pools';

/** These variables are caches, so they start empty and are not read from the program. */
const CACHES = new Set([
  'encoding/binary.structSize',
  'encoding/json.encodeStatePool',
  'encoding/json.encoderCache',
  'encoding/json.fieldCache',
  'encoding/json/v2.lookupArshalerCache',
  'encoding/xml.tinfoMap',
]);

export class PackageVariable {
  private readonly name: GlobalName;
  private readonly request: { kind: 'variable'; name: GlobalName };
  private readonly initialiser = once(() => this.compileInitialiser());
  private readonly type = once(() => this.findType());
  private readonly isToBeRead = once(() => this.needsReading());
  private readonly isPlain = once(
    () => !/[(*]/.test(blanked(this.spec.optional('value')?.text ?? '')),
  );
  private readonly isSetElsewhere = once(
    // An `init` function does not run in a package that is not linked.
    () => this.isSetByToolchain() || this.owner.source.initMentions(this.name.name),
  );

  /** `position` tells which of the spec's names it is. */
  constructor(
    private readonly owner: GoPackage,
    private readonly file: SourceFile,
    private readonly spec: SyntaxNode,
    private readonly position: number,
    private readonly outer: Scope,
  ) {
    this.name = { path: owner.source.path, name: spec.all('name')[position].text };
    this.request = { kind: 'variable', name: this.name };
  }

  operand(): Operand {
    const locate = (isRead: boolean): Ref => {
      const { variables, initialising } = currentRun();
      let ref = variables.get(this) ?? this.fromProgram();
      if (!ref) {
        ref = this.fromSource();
        initialising?.checked.add(this);
      }
      variables.set(this, ref);
      if (initialising && (isRead || !initialising.isPlain) && addIfNew(initialising.checked, this))
        this.requireUnchanged(ref);
      return ref;
    };
    return stored(
      this.type(),
      () => locate(false),
      () => locate(true).get(),
    );
  }

  /**
   * A dropped variable's initialiser must see what other variables held at start-up, so this
   * declines if one has changed, in any part.
   */
  private requireUnchanged(ref: Ref): void {
    // The standard library changes its own tables and caches only in ways that no result shows.
    const isTable =
      this.owner.source.isStandard && (this.isPrivate() || this.name.path === 'unicode');
    const isBasic = PREDECLARED_TYPES.has(this.type().kind);
    if ((isTable && !isBasic) || !this.isToBeRead()) return;
    step();
    if (this.isSetByToolchain() || !areDeeplyEqual(ref.get(), this.firstValue()))
      decline(
        `a variable that the linker dropped was made from ${this.name.name}, which ${isBasic ? 'has' : 'may have'} changed`,
      );
  }

  /** Evaluates the initialiser, whatever the program has assigned since. */
  initialValue(): Datum {
    return this.initialiser().run([]);
  }

  private compileInitialiser(): { type: Type; run: Eval } {
    const { spec, position } = this;
    const scope = this.outer.open({ layout: new FrameLayout(spec), hoisted: [] });
    let type = ANY;
    const run = scope.withHoisting(() => {
      const { operands, type: declared } = initialValues(spec, scope);
      type = declared ?? asValue(operands[position], scope).type;
      return assigned(operands[position], type, scope);
    });
    return { type, run };
  }

  /** If the initialiser cannot be compiled, the program may still have the variable, and so its type. */
  private findType(): Type {
    const { spec, outer, owner } = this;
    const written = spec.optional('type');
    if (written) return typeOf(written, outer.open({ layout: new FrameLayout(spec), hoisted: [] }));
    try {
      return this.initialiser().type;
    } catch (error) {
      if (!(error instanceof Declined) || error instanceof OverLimit) throw error;
      const found = currentRun().memory.snapshotOf(this.request);
      if (!found) throw error;
      return owner.program.types.sourceType(found.root.type);
    }
  }

  private needsReading(): boolean {
    const { path, name } = this.name;
    return !CACHES.has(`${path}.${name}`) && !this.isPoolOrItsMethod();
  }

  private isPoolOrItsMethod(): boolean {
    const value = this.spec.optional('value')?.children[this.position];
    if (!value || !this.isPrivate()) return false;
    const isMethod = value.kind === 'selector_expression' && this.type().kind === 'func';
    const receiver = isMethod ? this.owner.member(value.part('operand').text) : undefined;
    const { owner } = this;
    const type = receiver?.mode === 'value' ? receiver.type : this.type();
    if (!isOnlyPool(type) || this.isSetElsewhere()) return false;
    if (owner.source.isStandard) return true;
    if (!isMethod) return !isExported(this.name.name) && keepsItsPool(owner, this.name.name, type);
    const held = currentRun().memory.snapshotOf(this.request)?.root;
    const isSameMethod =
      !held || (held.kind === 'func' && !!held.name?.endsWith(`.${value.part('field').text}-fm`));
    const pool = value.part('operand').text;
    return isSameMethod && !isExported(pool) && keepsItsPool(owner, pool, type);
  }

  /** Tells whether no other module can assign to the variable. */
  private isPrivate(): boolean {
    return !isExported(this.name.name) || /(^|\/)internal(\/|$)/.test(this.name.path);
  }

  private fromProgram(): Ref | undefined {
    const { memory, program } = currentRun();
    const root = this.isToBeRead() ? memory.snapshotOf(this.request)?.root : undefined;
    if (!root) return undefined;
    const { name } = this;
    const type = this.type();
    if (program.types.sourceType(root.type) !== type)
      decline(`the variable ${name.name} has another type than its source says`);
    return memory.refTo(this.request);
  }

  private fromSource(): Ref {
    if (this.isSetElsewhere()) decline(`the linker dropped the variable ${this.name.name}`);
    return refTo(this.firstValue());
  }

  /** Evaluates the initialiser, and declines unless it sees what it saw at start-up. */
  private firstValue(): Datum {
    const run = currentRun();
    const outer = run.initialising;
    run.initialising = { isPlain: this.isPlain(), checked: outer?.checked ?? new Set() };
    try {
      return this.initialValue();
    } finally {
      run.initialising = outer;
    }
  }

  /** An embedded file, another package's variable and `-ldflags -X` give a value that the source lacks. */
  private isSetByToolchain(): boolean {
    const { path, name } = this.name;
    const hasDirectives = /^\s*\/\/go:(embed|linkname)\b/m.test(this.file.text);
    // A build with `-trimpath` does not record its linker's flags, so any string may have been set.
    const isSetByLinker =
      this.owner.program.build.linkerFlags?.includes(`${path}.${name}=`) ??
      (this.type() === STRING && !this.owner.source.isStandard);
    return (hasDirectives && !this.spec.optional('value')) || isSetByLinker;
  }
}
