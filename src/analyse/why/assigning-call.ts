// Finds the call from which a local variable has most likely got its value.

import { hasCall } from '../../go/source/expression-forms';
import type { FunctionSource } from '../../go/source/function-source';

interface AssigningCall {
  call: string;
  line: number;
  /** The variable takes the result at this index. */
  result: number;
}

/**
 * Looks at the last assignment above `offset`, and passes over those in a block that has ended by leaving. It gives nothing
 * unless that is of a call whose names all mean the same at `offset`.
 */
export function lastCallAssigning(
  name: string,
  { source, offset }: { source: FunctionSource; offset: number },
): AssigningCall | undefined {
  const local = source.resolve(name, offset);
  const use = source.uses.findLast(({ local: own, isAssigned, nodes }) => {
    if (!local || own !== local || !isAssigned || nodes.length > 1 || nodes[0].from >= offset)
      return false;
    const lists = source
      .ancestorsOf(nodes[0])
      .filter(({ kind, to }) => kind === 'statement_list' && to <= offset);
    return !lists.some(({ children }) => /^(return|continue)_/.test(children.at(-1)?.kind ?? ''));
  });
  if (!use) return undefined;
  const [node] = use.nodes;
  const [parent, grandparent] = source.ancestorsOf(node);
  const [statement, names] =
    parent.kind === 'var_spec' ? [parent, parent.all('name')] : [grandparent, parent.children];
  const values = (statement.optional('right') ?? statement.optional('value'))?.children ?? [];
  const isPlain =
    statement.kind !== 'range_clause' && (statement.optional('operator')?.text ?? '=') === '=';
  const index = names.indexOf(node);
  const value = values.length === 1 ? values[0] : values.at(index);
  if (!isPlain || !value || !hasCall(value) || statement.to > offset) return undefined;
  const keepsMeaning = source.uses.every(
    ({ local: own, nodes: [{ from, text }] }) =>
      from < value.from ||
      from >= value.to ||
      (own && own.from > value.from && own.from < value.to) ||
      source.resolve(text, offset) === own,
  );
  return keepsMeaning
    ? { call: value.text, line: use.line, result: values.length === 1 ? index : 0 }
    : undefined;
}
