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
  const body = [...(node.optional('body')?.descendants() ?? [])];
  const withUses = (parameter: Parameter): Parameter => ({
    ...parameter,
    selected: selectedIn(body, parameter.name),
  });
  return {
    name: node.part('name').text,
    isGeneric: node.optional('type_parameters') !== undefined,
    typeParams: parameters(node.optional('type_parameters')),
    imports: await importsOf(source),
    receiver: parameters(node.optional('receiver')).map(withUses)[0],
    params: parameters(node.part('parameters')).map(withUses),
    results: parameters(node.optional('result')),
  };
}

function selectedIn(nodes: SyntaxNode[], name: string | undefined): string[] | undefined {
  const isName = ({ kind, text }: SyntaxNode): boolean => kind === 'identifier' && text === name;
  const selectors = nodes.filter(
    (node) => node.kind === 'selector_expression' && isName(node.part('operand')),
  );
  return selectors.length === nodes.filter(isName).length
    ? selectors.map((node) => node.part('field').text)
    : undefined;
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
