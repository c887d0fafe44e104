// Says whether an expression still leads to the lock that it once did. A function's own assignments are
// followed in its flow, so this looks for what other code can do.

import type { PackageSource } from '../../../evaluate/source/package-source';
import { blanked } from '../../../go/source/scan';
import type { SyntaxNode } from '../../../go/source/syntax-tree';
import { isExported } from '../../../go/type-syntax';
import { ownNodes } from '../sources';
import type { FrameSource } from '../sources';
import { assignmentsOf } from './effects';
import { addressOperand } from './identities';
import { declaredBy } from './variables';

/** From this release on, each turn of a loop has variables of its own. */
const OWN_LOOP_VARIABLES = 22;

/** Tells whether other code than the frame's may give a variable another value. */
export function mayChange(name: string, frame: FrameSource): boolean {
  const nodes = ownNodes(frame.function);
  // Another call of a function literal shares the variables that it has captured.
  const isDeclared = nodes.some((node) => new Map(declaredBy(node)).has(name));
  const own = new Set(isDeclared ? nodes : []);
  const sharesLoops = frame.package.goMinor < OWN_LOOP_VARIABLES;
  const assigns = (node: SyntaxNode): boolean =>
    node.kind === 'range_clause'
      ? sharesLoops || !node.text.includes(':=')
      : !/_declaration$/.test(node.kind);
  for (const node of frame.parsed.root.descendants()) {
    if (addressOperand(node)?.text === name) return true;
    if (!own.has(node) && assignmentsOf(node).has(name) && assigns(node)) return true;
  }
  return frame.package.declares(name, 'var') && mayChangeInPackage(name, frame.package);
}

function mayChangeInPackage(name: string, source: PackageSource): boolean {
  if (isExported(name) && source.name !== 'main') return true;
  const addressTaken = new RegExp(`&${name}\\b(?!\\.)`);
  const assigned = new RegExp(`(?<![.\\w])${name}(,[^=\\n]*)? *(?<![:=!<>])=(?!=)`);
  return source.files.some(({ declarations }) =>
    declarations.some(({ keyword, text }) => {
      const code = text.includes(name) ? blanked(text) : '';
      return addressTaken.test(code) || (keyword === 'func' && assigned.test(code));
    }),
  );
}
