import type { Budget } from '../budget';
import type { ReadOptions, ReadResult, Root, Subject } from '../subject';
import type { Dialect } from './dialect';
import type { Lister } from './lister';
import { RowReader } from './reader';
import { rootsOf } from './roots';

const SUMMARY_CAVEAT = "Some values are given as the debugger's description of them.";

/** Reads a subject from any debugger. Go code written from the result belongs to package main. */
export async function readRows(
  lister: Lister,
  dialect: Dialect,
  subject: Subject,
  budget: Budget,
  { onProgress, mayRunCode = false }: ReadOptions,
): Promise<ReadResult> {
  const reader = new RowReader(lister, dialect, budget, mayRunCode);
  const roots = (await rootsOf(lister, dialect, subject)).map(([name, source]) => {
    const root: Root = { name };
    reader.add(source, (value) => (root.value = value));
    return root;
  });
  await reader.drain(onProgress);
  return {
    roots,
    isForeign: true,
    home: { path: 'main', name: 'main', declared: new Set(), importers: new Set() },
    names: {
      packages: new Map(),
      constants: new Map(),
      globals: new Map(),
      integerTexts: new Map(),
      localTypes: [],
    },
    caveats: [dialect.caveat ?? [], reader.maker.hasSummaries ? SUMMARY_CAVEAT : []].flat(),
  };
}
