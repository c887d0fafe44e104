// These functions work with the types of a function's parameters as its source writes them.

import type { Code } from '../../go/code/code';
import type { Callee } from '../../go/source/callee';
import type { PackageScope } from './package-scope';

const NAME = /([\p{L}_][\p{L}\p{N}_]*(?:\.[\p{L}_][\p{L}\p{N}_]*)?)/u;

function namesIn(type: string): string[] {
  return type.split(NAME).filter((_, index) => index % 2 === 1);
}

/** Returns a type's code, and registers its imports and names, so that no variable shadows them. */
export function sourceTypeCode(type: string, { imports = [] }: Callee, scope: PackageScope): Code {
  return type.split(NAME).map((part, index) => {
    if (index % 2 === 0) return part;
    const [first, name] = part.split('.');
    const from = imports.find(({ path, alias = scope.nameOf(path) }) => alias === first);
    return name && from ? scope.global(from.path, name, 'type') : scope.global('', part, 'type');
  });
}

/** Lists the type parameters that the compiler cannot infer from the arguments that have values. */
export function undeterminedTypes({ typeParams = [], params, receiver }: Callee): string[] {
  const given = params.filter(({ name }) => name).flatMap(({ type }) => namesIn(type));
  const known = new Set(given);
  // `S ~[]E` determines `E` once `S` is known.
  for (const name of known) {
    const constraint = typeParams.find((param) => param.name === name)?.type ?? '';
    for (const other of namesIn(constraint)) known.add(other);
  }
  const unnamed = [receiver, ...params].flatMap((param) =>
    param && !param.name ? namesIn(param.type) : [],
  );
  const ofReceiver = namesIn(receiver?.type ?? '').slice(1);
  return [
    ...typeParams.flatMap(({ name = '_' }) =>
      !known.has(name) || unnamed.includes(name) ? [name] : [],
    ),
    ...ofReceiver.filter((name) => unnamed.includes(name)),
  ];
}
