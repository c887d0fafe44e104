// Runs the user's Go over the rows of a table, as a filter or as a column.

import { noteSlowStep, Pacer } from '../../base/pacer';
import {
  decline,
  Declined,
  orDeclined,
  OverLimit,
  Waiting,
  whenLoaded,
} from '../../evaluate/declined';
import type { ExpressionSite } from '../../evaluate/frame-scope';
import { MemoryReads, SIZES_FOR_METHODS } from '../../evaluate/memory-reads';
import { UNDATED_NOTE } from '../../evaluate/method-evaluator';
import { SourceProgram } from '../../evaluate/packages/source-program';
import { RowEvaluator } from '../../evaluate/row-evaluator';
import { Build } from '../../evaluate/source/build';
import type { BuildFacts } from '../../evaluate/source/build';
import { hasCall } from '../../go/source/expression-forms';
import { blanked } from '../../go/source/scan';
import { loadParser } from '../../go/source/syntax-tree';
import { parseTypedCode } from '../../go/source/typed-code';
import { isIdentifier } from '../../go/type-syntax';
import type { RowResult } from '../../render/table/columns';
import type { Rows } from '../../render/table/rows';
import { NeedsPage } from '../../snapshot/pages/visible-pages';
import { keyOf, member } from '../../snapshot/paths/value-path';
import { isHarmless } from '../../snapshot/secrets/harmless';
import { spelledNames } from '../../snapshot/secrets/names';
import { ANY_TYPE, assembledList } from '../../snapshot/values/assembled';
import type { Cell, Value } from '../../snapshot/values/values';
import { siteOf } from '../evaluated-code';
import { MOVED_ON } from '../evaluation';
import { allowsParts, visiblePart } from '../redaction';
import type { VisualContext } from './subject';

/** Code that is declined for this many rows, and for no other before them, is not tried on the rest. */
const [MAX_DECLINED, MAX_OVER_LIMIT] = [100, 3];
const MAX_CODE_CHARACTERS = 10_000;
const ROW_SELECTOR = /(?<![\w.])row\./g;
const NO_SOURCE = /^the source of \S+ is not on this machine$/;
/** No source is found for this, so code has only the types of the value itself. */
const UNKNOWN_BUILD: BuildFacts = {
  goVersion: '',
  buildInfo: '',
  sourceFiles: [],
  wordSize: 8,
  knownToExistAt: 0,
  startedAt: 0,
  isBuiltHere: false,
  substitutions: [],
  folders: [[]],
};

/** Gives a result for each of some rows, or else the cause why no row has one. */
export type RowCode = (indexes: number[], signal?: AbortSignal) => Promise<RowResult[] | string>;

export async function compileRowCode(
  text: string,
  rows: Rows,
  context: VisualContext,
): Promise<RowCode> {
  if (context.snapshot.isForeign) return async () => 'the value is not of a Go program';
  await loadParser();
  const { source, slots } = withRecordedNames(text, rows);
  const code = text.length <= MAX_CODE_CHARACTERS ? parseTypedCode(source) : undefined;
  if (!code) return async () => 'it is not valid Go';
  const { site, program, memory, whyNoSource } = await surroundingsOf(context, hasCall(code.body));
  const evaluator = new RowEvaluator(code.body, site, program);
  const pacer = new Pacer();
  let [declined, overLimit, hasRun] = [0, 0, false];
  return async (indexes, signal) => {
    const results: RowResult[] = [];
    while (results.length < indexes.length) {
      try {
        const row = indexes[results.length];
        const variables = variablesOf(rows, row, slots);
        results.push(rows.gapAt(row)?.detail ?? evaluator.valueFor(variables, memory));
        hasRun = true;
      } catch (error) {
        if (error instanceof Waiting || error instanceof NeedsPage) await error.load();
        else if (!(error instanceof Declined)) throw error;
        else {
          const cause = (NO_SOURCE.test(error.message) && whyNoSource) || error.message;
          results.push(cause);
          overLimit += Number(error instanceof OverLimit);
          const isHopeless = !hasRun && ++declined >= Math.min(rows.count, MAX_DECLINED);
          if (isHopeless || overLimit >= MAX_OVER_LIMIT) return cause;
        }
      }
      noteSlowStep();
      if (pacer.due()) await pacer.rest();
      signal?.throwIfAborted();
    }
    if (program.usesUndatedSource) context.out.note(UNDATED_NOTE);
    return redactedResults(results, text, hasCall(code.body), context);
  };
}

/**
 * A row of hits has fields whose names are expressions, such as `order.ID`. Each that the code selects
 * becomes a variable.
 */
function withRecordedNames(text: string, rows: Rows): { source: string; slots: number[] } {
  const { fields = [] } = rows.container?.value.type.elem ?? {};
  const byLength = [...fields.entries()]
    .filter(([, { name }]) => !isIdentifier(name))
    .sort(([, a], [, b]) => b.name.length - a.name.length);
  const slots: number[] = [];
  let source = text;
  for (const { index } of [...blanked(text).matchAll(ROW_SELECTOR)].reverse()) {
    const rest = source.slice(index + 'row.'.length);
    const [slot, field] =
      byLength.find(
        ([, { name }]) => rest.startsWith(name) && !/^\w/.test(rest.slice(name.length)),
      ) ?? [];
    if (slot === undefined || !field) continue;
    slots.push(slot);
    source = source.slice(0, index) + recordedName(slot) + rest.slice(field.name.length);
  }
  return { source, slots };
}

function recordedName(slot: number): string {
  return `spewRecorded${slot}`;
}

function variablesOf(rows: Rows, row: number, slots: number[]): Record<string, Cell> {
  const { container } = rows;
  const path = rows.at(row);
  return {
    row: path,
    ...(container?.value.kind === 'map' && { key: keyOf(path) }),
    ...Object.fromEntries(slots.map((slot) => [recordedName(slot), member(path, slot)])),
  };
}

/** A saved value has neither a frame nor source, and a program that has moved on has no frame. */
async function surroundingsOf(
  { value, snapshot, settings }: VisualContext,
  calls: boolean,
): Promise<{
  site: ExpressionSite;
  program: SourceProgram;
  memory: MemoryReads;
  whyNoSource?: string;
}> {
  const { evaluation } = value;
  const source = evaluation && (await orDeclined(whenLoaded(() => evaluation.source())));
  const variables = evaluation && (await orDeclined(evaluation.variablesInScope()));
  const whyNoSource =
    source instanceof Declined
      ? source.message
      : source
        ? undefined
        : 'a saved value has only its own fields, and no source';
  const lost = (): never => decline(whyNoSource ?? MOVED_ON);
  const hasFrame = evaluation && variables && !(variables instanceof Declined);
  const [hasSecrets, readsParts] = [settings.redact.length > 0, allowsParts(settings)];
  const { first, max } = SIZES_FOR_METHODS;
  // A copy of a secret is masked only if the secret is in the same read, and a call may come upon one.
  const sizes = {
    first: (hasSecrets && calls) || !readsParts ? max : first,
    max,
    readsParts,
    hasSecrets,
  };
  return {
    whyNoSource,
    site: siteOf(snapshot, hasFrame ? variables : { locals: new Set() }),
    program:
      source instanceof SourceProgram ? source.twin() : new SourceProgram(new Build(UNKNOWN_BUILD)),
    memory: new MemoryReads(
      evaluation?.reader(settings) ?? (async () => lost()),
      evaluation?.findFunction ?? lost,
      sizes,
    ),
  };
}

/** The rows are redacted already. A method's own name counts too, and so does what a result holds. */
async function redactedResults(
  results: RowResult[],
  text: string,
  calls: boolean,
  { snapshot, settings }: VisualContext,
): Promise<RowResult[]> {
  const values = results.filter((result): result is Value => typeof result !== 'string');
  if (settings.redact.length === 0 || values.length === 0) return results;
  const names = spelledNames(text, !calls).map((name) => ({
    ...name,
    isHarmless: isHarmless(name.text ?? '', values[0].type),
  }));
  const list = { root: assembledList(ANY_TYPE, values), address: undefined, several: undefined };
  const { root } = await visiblePart(
    {
      ...snapshot,
      ...list,
      bytes: undefined,
      pages: undefined,
      reachedBy: [names],
      knownSecrets: snapshot.knownSecrets?.forResults,
    },
    settings,
  );
  let at = 0;
  return results.map((result) =>
    typeof result === 'string' ? result : root.kind === 'list' ? root.items[at++] : root,
  );
}
