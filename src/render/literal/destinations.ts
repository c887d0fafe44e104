// This module writes the source that is not a style: a literal to insert in a file, and a test.

import { runPaced } from '../../base/task';
import type { Task } from '../../base/task';
import type { Import } from '../../go/code/imports';
import type { Callee } from '../../go/source/callee';
import type { Meaning } from '../../meaning/meaning';
import { settle } from '../../meaning/settling';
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

function written(
  meaning: Meaning,
  write: (source: SourceUnit) => Task,
  destination?: Destination,
): Promise<Written> {
  const { snapshot } = meaning;
  return settle([meaning], async () => {
    const out = new Writer(0);
    const source = new SourceUnit(snapshot, out, meaning, destination);
    for (const caveat of snapshot.caveats) out.note(caveat);
    await runPaced(write(source), () => out.full);
    return { document: out.finish(), imports: source.imports };
  });
}

export function literalFor(meaning: Meaning, destination: Destination): Promise<Written> {
  const { root } = meaning.snapshot;
  return written(meaning, (source) => writeLiteral(source, root), destination);
}

/** The snapshot's root is a struct of the callee's arguments. */
export async function testFor(meaning: Meaning, callee: Callee): Promise<Document> {
  const { root } = meaning.snapshot;
  if (root.kind !== 'struct') throw new Error('The arguments were not read.');
  return (await written(meaning, (source) => writeTestFunction(source, callee, root))).document;
}
