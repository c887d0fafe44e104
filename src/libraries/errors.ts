import { unboxed } from '../snapshot/values/values';
import type { Value } from '../snapshot/values/values';
import { field, items, giveUp, string, target } from './toolkit/fields';
import { builtinText } from './registry';
import { call, isLeftOut, partly } from '../go/code/code';
import type { Code } from '../go/code/code';
import { stringCode } from '../go/code/string-code';
import type { RecipeContext, Recipe, Recipes } from '../render/literal/recipes/recipe';

/** `fmt.Errorf` with a format that gives the same text again. */
function errorf(error: Value, wrapped: Value[], { scope, code }: RecipeContext): Code {
  const escaped = (text: string): string => text.replaceAll('%', '%%');
  let rest = string(field(error, 'msg'));
  let format = '';
  const args: Code[] = [];
  const omissions: string[] = [];
  for (const inner of wrapped) {
    const argument = inner.kind === 'nil' ? giveUp() : code(inner, 'typed');
    if (isLeftOut(argument)) {
      omissions.push(argument.what);
      continue;
    }
    const text = builtinText(target(unboxed(inner)), 'Error', scope.names);
    const at =
      text === undefined ? -1 : wrapped.length > 1 ? rest.indexOf(text) : rest.lastIndexOf(text);
    // Where the wrapped error's text is unknown, `%.0w` wraps it and prints none of it.
    format += at < 0 ? '%.0w' : `${escaped(rest.slice(0, at))}%w`;
    if (at >= 0) rest = rest.slice(at + (text?.length ?? 0));
    args.push(argument);
  }
  const made =
    args.length > 0
      ? call(scope.global('fmt', 'Errorf'), stringCode(format + escaped(rest)), ...args)
      : call(scope.global('errors', 'New'), stringCode(rest));
  return omissions.reduce<Code>(partly, made);
}

function variable(path: string, name: string): Recipe['value'] {
  return (_, { scope }) => scope.global(path, name);
}

export const ERROR_RECIPES: Recipes = {
  'errors.errorString': {
    pointer: (error, { scope }) =>
      call(scope.global('errors', 'New'), stringCode(string(field(error, 's')))),
  },
  'errors.joinError': {
    pointer: (error, { scope, code }) =>
      call(
        scope.global('errors', 'Join'),
        ...items(field(error, 'errs')).map((inner) => code(inner, 'typed')),
      ),
  },
  'fmt.wrapError': { pointer: (error, builder) => errorf(error, [field(error, 'err')], builder) },
  'fmt.wrapErrors': {
    pointer: (error, builder) => errorf(error, items(field(error, 'errs')), builder),
  },
  'context.deadlineExceededError': { value: variable('context', 'DeadlineExceeded') },
  'internal/poll.errNetClosing': { value: variable('net', 'ErrClosed') },
  'net/http.noBody': { value: variable('net/http', 'NoBody') },
  'internal/poll.DeadlineExceededError': { pointer: variable('os', 'ErrDeadlineExceeded') },
};
