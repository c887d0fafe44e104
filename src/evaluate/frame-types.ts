// Finds the program's own types for the names that only the stopped function has.

import { blanked } from '../go/source/scan';
import type { SyntaxNode } from '../go/source/syntax-tree';
import type { SourceProgram } from './packages/source-program';
import { currentRun } from './runtime/run';
import { typeParametersOf } from './source/local-names';
import type { SourceFile } from './source/source-file';
import type { Type } from './types/types';

/**
 * Finds a type that the function declares, unless that is in doubt. The debugger knows it by a number that
 * rises within a file, as in `main.item·3`.
 */
export function localType(
  program: SourceProgram,
  { packagePath: path, line }: { packagePath: string; line: number },
  file: SourceFile,
  name: string,
): Type | undefined {
  const { files } = program.package(path).source;
  const declaration = new RegExp(`^(?!type).*\\btype\\s+${name}\\s+(?!=)`, 'gmu');
  const countIn = (text: string): number =>
    text.includes(name) ? (blanked(text).match(declaration)?.length ?? 0) : 0;
  const count = countIn(file.text);
  const before = file.text.split('\n', line).join('\n');
  const inFunction = countIn(before.slice(before.lastIndexOf('\nfunc ')));
  if (inFunction !== 1 || files.some((each) => each !== file && countIn(each.text) > 0))
    return undefined;
  const request = { name: { path, name }, rank: countIn(before) - 1, count };
  const nil = currentRun().memory.snapshotOf({ kind: 'local type', ...request })?.root;
  return nil?.type.elem && program.types.sourceType(nil.type.elem);
}

/** Tells whether a function or its receiver has a type parameter of this name. */
export function isTypeParameter(func: SyntaxNode, name: string): boolean {
  return typeParametersOf(func).includes(name);
}

/** Finds what a type parameter stands for in this call, from the types that the arguments have. */
export function typeArgument(
  func: SyntaxNode,
  name: string,
  typeOfParameter: (name: string) => Type | undefined,
): Type | undefined {
  const pairs: [SyntaxNode | undefined, Type | undefined][] = [];
  for (const list of ['receiver', 'parameters', 'result'])
    for (const parameter of func.optional(list)?.children ?? []) {
      const written = parameter.optional('type');
      if (![...(written?.descendants() ?? [])].some(({ text }) => text === name)) continue;
      const type = parameter
        .all('name')
        .map(({ text }) => typeOfParameter(text))
        .find(Boolean);
      pairs.push([written, parameter.kind.startsWith('variadic') ? type?.elem : type]);
    }
  for (const [written, type] of pairs) {
    if (!written || !type) continue;
    if (written.text === name) return type;
    if (written.kind === 'map_type') pairs.push([written.part('key'), type.key]);
    if (/^(pointer|slice|array|map|channel)_type$/.test(written.kind))
      pairs.push([written.children.at(-1), type.elem]);
    // An alias may give its arguments to another type in any order.
    if (
      written.kind === 'generic_type' &&
      written.part('type').text.replace(/.*\./, '') === type.name?.name
    )
      written
        .part('type_arguments')
        .children.forEach((each, at) => pairs.push([each, type.name?.args[at]]));
  }
  return undefined;
}
