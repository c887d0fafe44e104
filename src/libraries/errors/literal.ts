import { isLeftOut, partly } from '../../go/code/code';
import type { Code } from '../../go/code/code';
import { stringCode } from '../../go/code/string-code';
import { unboxed } from '../../snapshot/values/values';
import type { Value } from '../../snapshot/values/values';
import { libraryType } from '../registry';
import { attempt, field, items, string, target } from '../toolkit/fields';
import type { ProgramNames, SeenValues } from '../toolkit/program';
import type { RecipeContext, RecipeScope } from '../toolkit/recipe';

export function errorsNew(text: string, scope: RecipeScope): Code {
  return scope.call('errors', 'New', stringCode(text));
}

function wrappedBy(error: Value): Value[] {
  return attempt(() => [field(error, 'err')]) ?? items(field(error, 'errs'));
}

/** Finds which of the wrapped errors have a `Format` method. */
export async function findFormatters({ cells }: SeenValues, program: ProgramNames): Promise<void> {
  const wrapped = cells.flatMap(({ value }) => attempt(() => wrappedBy(value)) ?? []);
  for (const type of new Set(wrapped.map((inner) => target(unboxed(inner)).type))) {
    if (!libraryType(type)?.formatsAsError && (await program.hasMethod(type, 'Format')))
      program.formatters.add(type);
  }
}

/** Writes a call of `fmt.Errorf` with a format that gives the same text again. */
export function errorf(error: Value, { scope, code }: RecipeContext): Code {
  const escaped = (text: string): string => text.replaceAll('%', '%%');
  const wrapped = wrappedBy(error);
  const message = string(field(error, 'msg'));
  let rest = message;
  let format = '';
  const args: Code[] = [];
  const omissions: string[] = [];
  for (const inner of wrapped) {
    const argument = code(inner, 'typed');
    if (inner.kind === 'nil' || isLeftOut(argument)) {
      omissions.push(isLeftOut(argument) ? argument.what : 'the wrapping of a nil error');
      continue;
    }
    const { type } = target(unboxed(inner));
    // A `Format` method may print anything, and need not heed a precision.
    if (scope.names.formatters?.has(type))
      omissions.push(`the exact text of an error, as the ${type.name} in it formats itself`);
    // Where a method panics on a nil receiver, `fmt` prints this whatever the precision.
    const text = scope.errorText(inner) ?? (unboxed(inner).kind === 'nil' ? '<nil>' : undefined);
    const at =
      text === undefined ? -1 : wrapped.length > 1 ? rest.indexOf(text) : rest.lastIndexOf(text);
    // Where the wrapped error's text is unknown, `%.0w` wraps it and prints none of it.
    format += at < 0 ? '%.0w' : `${escaped(rest.slice(0, at))}%w`;
    if (at >= 0) rest = rest.slice(at + (text?.length ?? 0));
    args.push(argument);
  }
  if (args.length === 0 && omissions.length > 0)
    return omissions.reduce<Code>(partly, errorsNew(message, scope));
  // Only a format with several `%w` makes a `wrapErrors`, and it skips the operands that are nil.
  if (error.type.name === 'fmt.wrapErrors' && wrapped.length < 2)
    omissions.push('the wrapping of a nil or repeated error');
  const made = scope.call('fmt', 'Errorf', stringCode(format + escaped(rest)), ...args);
  return omissions.reduce<Code>(partly, made);
}
