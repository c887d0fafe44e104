// Traces code that the user has typed. For a variable, that is the call that has given it its value.

import { lastCallAssigning } from '../../analyse/why/assigning-call';
import type { Captured } from '../../capture/capture';
import { decline, unlessDeclined } from '../../evaluate/declined';
import { compileTraced } from '../../evaluate/expression-evaluator';
import { FrameScope } from '../../evaluate/frame-scope';
import { areDeeplyEqual } from '../../evaluate/natives/reflect/deep-equal';
import { EXPRESSION_LIMITS } from '../../evaluate/runtime/limits';
import { andThen } from '../../evaluate/runtime/pausing';
import { recorder } from '../../evaluate/trace/hooks';
import { parseTypedCode } from '../../go/source/typed-code';
import { isIdentifier } from '../../go/type-syntax';
import { siteOf } from '../evaluated-code';
import { MAX_CODE_CHARACTERS } from '../typed-expressions';
import type { TraceRead } from './read';
import { stoppedScope } from './stopped-frame';

const NO_CALL = 'it runs no code. Give a call, such as the one that has made this value';

export async function tracedCode(read: TraceRead): Promise<Captured> {
  const { empty, evaluation, program, target } = read;
  const { expression, stop, frameId } = target.subject;
  if (expression.length > MAX_CODE_CHARACTERS) decline('it is too long');
  const assigned = isIdentifier(expression)
    ? (lastCallAssigning(expression, (await stoppedScope(read, stop.frame(frameId))).scope) ??
      decline(NO_CALL))
    : undefined;
  const code = assigned?.call ?? expression;
  const { body, statements } = parseTypedCode(code) ?? decline('it is not valid Go');
  const site = siteOf(empty, await evaluation.variablesInScope());
  let isSame = false;
  const trace = await read.trace({
    limits: EXPRESSION_LIMITS,
    site: { kind: 'call', node: body, code },
    work() {
      const scope = new FrameScope(program, site);
      return andThen(compileTraced(body, scope)([]), () => {
        if (assigned)
          isSame = unlessDeclined(() => givesVariable(scope, expression, assigned.result)) === true;
      });
    },
  });
  const { root, ending } = trace;
  // The `return` around the code's last expression is not the user's.
  const last = root.steps.at(-1);
  if (last?.site.kind === 'return' && statements !== undefined)
    root.steps.splice(-1, 1, ...last.steps);
  if (root.steps.length === 0 && ending.kind !== 'panics' && !read.isForOneValue)
    decline(ending.kind === 'unknown' ? ending.reason : NO_CALL);
  const subject = { kind: 'trace', of: code.replace(/\s*\n\s*/g, ' ') } as const;
  if (!assigned || read.isForOneValue) return read.answer(subject, trace);
  return read.answer(subject, trace, [
    `This is the call that assigns ${expression} on line ${assigned.line}, run again with the variables as they are now. ${isSame ? `It gives the value that ${expression} has.` : `Its result is not seen to equal ${expression}, so it may have taken another way then.`}`,
  ]);
}

function givesVariable(scope: FrameScope, name: string, result: number): boolean {
  const variable = scope.lookup(name);
  const { type, datum } = recorder().outcome[result];
  return (
    variable.mode === 'value' && variable.type === type && areDeeplyEqual(datum, variable.run([]))
  );
}
