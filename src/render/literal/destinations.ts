// This module writes the source that is not a style: a literal to insert in a file, and a test.

import { runPaced } from '../../base/task';
import type { Task } from '../../base/task';
import type { Import } from '../../go/code/imports';
import type { Callee } from '../../go/source/callee';
import type { MethodEvaluator } from '../../snapshot/evaluation';
import type { RedactedSnapshot } from '../../snapshot/redact';
import type { Document } from '../document/document';
import { Writer } from '../document/writer';
import { writeLiteral } from './literal';
import { SourceUnit } from './source-unit';
import type { Destination } from './source-unit';
import { writeTestFunction } from './test-function';

interface Written {
  document: Document;
  /** The code needs these imports, and its destination does not have them yet. */
  imports: Import[];
}

async function written(
  snapshot: RedactedSnapshot,
  write: (source: SourceUnit) => Task,
  evaluator?: MethodEvaluator,
  destination?: Destination,
): Promise<Written> {
  const out = new Writer(0);
  const source = new SourceUnit(snapshot, out, evaluator, destination);
  for (const caveat of snapshot.caveats) out.note(caveat);
  await runPaced(write(source), () => out.full);
  if (!evaluator?.isWaiting) return { document: out.finish(), imports: source.imports };
  await evaluator.catchUp();
  return written(snapshot, write, evaluator, destination);
}

export function literalFor(
  snapshot: RedactedSnapshot,
  destination: Destination,
  evaluator?: MethodEvaluator,
): Promise<Written> {
  return written(
    snapshot,
    (source) => writeLiteral(source, snapshot.root, false),
    evaluator,
    destination,
  );
}

/** The snapshot's root is a struct of the callee's arguments. */
export async function testFor(
  snapshot: RedactedSnapshot,
  callee: Callee,
  evaluator?: MethodEvaluator,
): Promise<Document> {
  const { root } = snapshot;
  if (root.kind !== 'struct') throw new Error('The arguments were not read.');
  return (await written(snapshot, (source) => writeTestFunction(source, callee, root), evaluator))
    .document;
}
