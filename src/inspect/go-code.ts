// These functions write Go source that is to go into the user's own code.

import { realpath } from 'node:fs/promises';
import path from 'node:path';
import type { Callee } from '../go/source/callee';
import { importsOf } from '../go/source/file-header';
import { importEdit } from '../go/source/import-edits';
import type { TextEdit } from '../go/source/import-edits';
import { SourcePackage } from '../go/workspace/source-package';
import { Meaning } from '../meaning/meaning';
import type { Document } from '../render/document/document';
import { literalFor, testFor } from '../render/literal/destinations';
import type { Settings } from '../settings/definitions';
import type { RedactedSnapshot } from '../snapshot/redact';
import type { Inspection } from './inspection';
import { joined } from './joining';
import { KeptInspection } from './kept-inspection';
import { LiveInspection } from './live-inspection';

/** A Go file as the editor has it, and the indentation of the line that code is to go on. */
interface InsertionPoint {
  file: string;
  source: string;
  depth: number;
}

/** Writes a literal for a point in a file, with the edit that adds the imports which it needs. */
export async function literalToInsert(
  value: Inspection,
  { file, source, depth }: InsertionPoint,
  settings: Settings,
): Promise<{ document: Document; importsEdit?: TextEdit }> {
  const destination = { imports: await importsOf(source), depth };
  const { snapshot, sources } = await value.meaning({ ...settings, methods: 'evaluate' });
  const meaning = new Meaning(await seenFrom(snapshot, file, source), sources);
  const { document, imports } = await literalFor(meaning, destination);
  return { document, importsEdit: await importEdit(source, imports) };
}

/** Makes one value of several that were read at one stop, so that they go into one file. */
export function together(values: Inspection[]): Inspection {
  const [first] = values;
  const parts = values.map(({ snapshot }) => snapshot);
  const snapshot = joined(parts.map(({ expression }) => expression).join(', '), parts);
  if (first.liveness !== 'kept') return new LiveInspection(snapshot, first.read);
  const saved = values.flatMap((each) => (each.liveness === 'kept' ? each.values : []));
  return new KeptInspection(snapshot, [...new Set(saved)], first);
}

/** Writes a test file that calls a function with the arguments that were read. */
export async function testOfCall(
  args: Inspection,
  callee: Callee,
  settings: Settings,
): Promise<Document> {
  return testFor(await args.meaning({ ...settings, methods: 'evaluate' }), callee);
}

/**
 * Makes a file's package the snapshot's home. It may be another package than the stopped
 * function's, such as its `_test` package.
 */
async function seenFrom(
  snapshot: RedactedSnapshot,
  file: string,
  source: string,
): Promise<RedactedSnapshot> {
  const { site, names } = snapshot;
  const found = SourcePackage.of(file, source);
  if (!found) return snapshot;
  const { name, importPath } = found.facts;
  const isHome = name === site.home.name && (!site.file || (await liesBeside(site.file, file)));
  const importers = await found.importersAmong(names.paths ?? names.packages.keys());
  const home = { ...found.facts, importers, path: isHome ? site.home.path : (importPath ?? file) };
  const packages = new Map([[site.home.path, site.home.name], ...names.packages]);
  return { ...snapshot, site: { ...site, home }, names: { ...names, packages } };
}

/**
 * Tells whether the stopped file is in a file's folder. A program that was built on another
 * machine, or with `-trimpath`, has a path that is not on this one, so only its end can be compared.
 */
async function liesBeside(stopped: string, file: string): Promise<boolean> {
  const folder = path.dirname(file);
  if (path.relative(path.dirname(stopped), folder) === '') return true;
  const [there, here] = await Promise.all(
    [stopped, path.join(folder, path.win32.basename(stopped))].map((each) =>
      realpath(each).catch(() => undefined),
    ),
  );
  if (there) return there === here;
  const stoppedFolder = path.win32.basename(path.win32.dirname(stopped));
  return here !== undefined && stoppedFolder.toLowerCase() === path.basename(folder).toLowerCase();
}
