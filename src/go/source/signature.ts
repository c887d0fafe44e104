import type { Callee, Parameter } from './callee';
import { declarationsIn } from './declarations';
import { importsOf } from './file-header';
import { loadParser, parseGo } from './syntax-tree';
import type { SyntaxNode } from './syntax-tree';

/** Reads the declaration of the top-level function that holds a line. */
export async function signatureAbove(source: string, line: number): Promise<Callee | undefined> {
  const lineEnd = source.split('\n', line).join('\n').length;
  const declaration = declarationsIn(source).findLast(
    ({ keyword, from }) => keyword === 'func' && from < lineEnd,
  );
  await loadParser();
  const node = declaration && parseGo(declaration.text).root.children[0];
  if (!node?.optional('name') || !node.optional('parameters')) return undefined;
  return {
    name: node.part('name').text,
    isGeneric: node.optional('type_parameters') !== undefined,
    typeParams: parameters(node.optional('type_parameters')),
    imports: await importsOf(source),
    receiver: parameters(node.optional('receiver'))[0],
    params: parameters(node.part('parameters')),
    results: parameters(node.optional('result')),
  };
}

/** A single result stands without parentheses. */
function parameters(list: SyntaxNode | undefined): Parameter[] {
  if (!list?.kind.endsWith('parameter_list')) return list ? [{ type: list.text }] : [];
  return list.children.flatMap((declaration): Parameter[] => {
    const type =
      (declaration.kind.startsWith('variadic') ? '...' : '') +
      (declaration.optional('type')?.text ?? '');
    const names = declaration.all('name');
    return names.length > 0
      ? names.map(({ text }) => ({ name: text === '_' ? undefined : text, type }))
      : [{ type }];
  });
}
