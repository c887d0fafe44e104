import { declaredConstant } from '../compile/declarations';
import type { Operand } from '../compile/operand';
import { Scope } from '../compile/scope';
import type { OuterScope } from '../compile/scope';
import { unsupported } from '../declined';
import type { LocalName } from '../source/local-names';

/**
 * Looks a name up among those that a function has declared. Only the debugger has a variable's value, so
 * that is left to the caller. `scopeOf` makes the scope in which a constant was declared.
 */
export function localOperand(
  declared: LocalName[],
  name: string,
  scopeOf: (before: LocalName[]) => OuterScope,
): Operand | 'variable' | undefined {
  const at = declared.findLastIndex((each) => each.name === name);
  if (at < 0) return undefined;
  const { kind, constant } = declared[at];
  if (kind === 'type') unsupported(`the local type ${name}`);
  if (!constant) return 'variable';
  const before = new Scope(scopeOf(declared.slice(0, at)));
  return declaredConstant(constant.specs, constant.index, constant.position, before);
}
