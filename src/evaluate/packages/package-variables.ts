// A package's variable is read from the program, since it may have changed. One that the linker
// dropped cannot have changed, so its initialiser is evaluated.

import type { SyntaxNode } from '../../go/source/syntax-tree';
import type { GlobalName } from '../../go/symbols';
import { initialValues } from '../compile/declarations';
import { typeOf } from '../compile/expressions';
import { assigned, stored, valueOf } from '../compile/operand';
import type { Operand } from '../compile/operand';
import { FrameLayout } from '../compile/scope';
import type { Scope } from '../compile/scope';
import { decline, once } from '../declined';
import { refTo } from '../runtime/data';
import type { Ref } from '../runtime/data';
import { currentRun } from '../runtime/run';
import { ANY } from '../types/types';
import type { Type } from '../types/types';
import { FileScope } from './file-scope';
import type { GoPackage } from './package-scope';

export function packageVariable(
  { program, source }: GoPackage,
  spec: SyntaxNode,
  position: number,
  outer: Scope,
): Operand {
  const name = { path: source.path, name: spec.all('name')[position].text };
  const typeNode = spec.optional('type');
  const scope = outer.open({ layout: new FrameLayout(spec), early: [] });
  const initialiser = once(() => {
    let type = ANY;
    const run = scope.sequenced(() => {
      const { operands, type: declared } = initialValues(spec, scope);
      type = declared ?? valueOf(operands[position], scope).type;
      return assigned(operands[position], type, scope);
    });
    return { type, run };
  });
  const type = typeNode ? typeOf(typeNode, scope) : initialiser().type;
  // An `init` function does not run in a package that is not linked.
  const isSetElsewhere = once(
    () => isSetByToolchain(name, spec, scope) || source.initMentions(name.name),
  );
  const initial = (): Ref => {
    if (isSetElsewhere()) decline(`the linker dropped the variable ${name.name}`);
    return refTo(initialiser().run([]));
  };
  const fromProgram = once(() => {
    if (hasNoLastingState(type)) return false;
    if (program.isAmbiguous(name))
      decline(`the debugger cannot tell ${name.path}.${name.name} from another variable`);
    return true;
  });
  const read = (): Ref | undefined => {
    const { memory } = currentRun();
    const request = { kind: 'variable', name } as const;
    const runtime = memory.snapshotOf(request)?.root.type;
    if (runtime && program.types.sourceType(runtime) !== type)
      decline(`the variable ${name.name} has another type than its source says`);
    return memory.refTo(request);
  };
  return stored(type, () => {
    const { variables } = currentRun();
    let ref = variables.get(name);
    if (!ref) variables.set(name, (ref = (fromProgram() ? read() : undefined) ?? initial()));
    return ref;
  });

  /** A pool with a `New` function may always be empty, so it need not be read. */
  function hasNoLastingState({ name: typeName }: Type): boolean {
    return (
      typeName?.path === 'sync' && typeName.name === 'Pool' && spec.optional('value') !== undefined
    );
  }
}

/** An embedded file, another package's variable and `-ldflags -X` give a value that the source lacks. */
function isSetByToolchain(
  { path, name }: GlobalName,
  spec: SyntaxNode,
  { outer, program }: Scope,
): boolean {
  const hasDirectives =
    outer instanceof FileScope && /^\s*\/\/go:(embed|linkname)\b/m.test(outer.file.text);
  return (
    (hasDirectives && !spec.optional('value')) ||
    program.build.linkerFlags.includes(`${path}.${name}=`)
  );
}
