// An expression that Delve cannot read, such as a call or a string constant, is evaluated from source.

import path from 'node:path';
import { capture, structOf } from '../capture/capture';
import { CaptureError, Interruption } from '../capture/session/adapter';
import type { Root } from '../capture/subject';
import { Declined } from '../evaluate/declined';
import { evaluateExpression } from '../evaluate/expression-evaluator';
import { MemoryReads } from '../evaluate/memory-reads';
import { UNDATED_NOTE } from '../evaluate/method-evaluator';
import { splitAtCommas } from '../go/source/scan';
import { loadParser, parseExpression } from '../go/source/syntax-tree';
import type { SyntaxNode } from '../go/source/syntax-tree';
import type { Settings } from '../settings/definitions';
import type { Names, Snapshot } from '../snapshot/snapshot';
import { Evaluation } from './evaluation';
import type { Target } from './inspection';

interface Captured {
  snapshot: Snapshot;
  requests: number;
}

/** Reads the target's expressions one by one, or throws if one can be neither read nor evaluated. */
export async function readOrEvaluate(
  target: Target,
  settings: Settings,
  signal?: AbortSignal,
): Promise<Captured> {
  const { session, subject } = target;
  const evaluation = new Evaluation(target, session.state.disturbances);
  let requests = 0;
  const read = async (expression: string): Promise<Snapshot> => {
    const captured = await capture(
      session,
      { ...subject, expression },
      { maxNodes: settings.maxNodes, signal },
    );
    requests += captured.requests;
    return captured.snapshot;
  };
  await loadParser();
  const parts: Snapshot[] = [];
  for (const expression of splitAtCommas(subject.expression)) {
    parts.push(
      await read(expression).catch(async (error: unknown) => {
        const node = isUnreadable(error) ? parseExpression(expression) : undefined;
        if (!node) throw error;
        // Any value comes with the place where the program stands.
        const empty = { ...(await read('0')), expression, address: undefined };
        return evaluated(node, empty, evaluation, settings, signal).catch((reason: unknown) => {
          if (!(reason instanceof Declined)) throw reason;
          const hasCall = [...node.descendants()].some(({ kind }) => kind === 'call_expression');
          throw hasCall
            ? new CaptureError(`Cannot evaluate ${expression}: ${reason.message}.`, {
                cause: reason,
              })
            : error;
        });
      }),
    );
  }
  return {
    snapshot: parts.length === 1 ? parts[0] : joined(subject.expression, parts),
    requests: requests + evaluation.requests,
  };
}

/** Tells whether Delve has turned an expression down, while the program is still at its stop. */
export function isUnreadable(error: unknown): boolean {
  return error instanceof CaptureError && !(error instanceof Interruption);
}

async function evaluated(
  node: SyntaxNode,
  empty: Snapshot,
  evaluation: Evaluation,
  settings: Settings,
  signal?: AbortSignal,
): Promise<Snapshot> {
  const { file = '', home } = empty.site;
  const locals = await evaluation.atThisStop(() => evaluation.questions.locals());
  const memory = new MemoryReads(evaluation.reader(settings), [settings.maxNodes]);
  const site = { packagePath: home.path, fileName: path.win32.basename(file), locals };
  const values = await evaluateExpression(node, site, evaluation, memory, signal);
  const { snapshots } = memory;
  const caveats = [
    ...snapshots.flatMap((each) => each.caveats),
    ...(evaluation.source().usesUndatedSource ? [UNDATED_NOTE] : []),
  ];
  const base = {
    ...empty,
    names: mergedNames([empty, ...snapshots]),
    caveats: [...new Set(caveats)],
    size: sizeOf(snapshots),
    isEvaluated: true,
  };
  if (values.length === 1) return { ...base, root: values[0] };
  return joined(
    empty.expression,
    values.map((root, index) => ({ ...base, root, expression: `result${index + 1}` })),
  );
}

/** Makes one snapshot of several values, as a list of expressions has it. */
function joined(expression: string, parts: Snapshot[]): Snapshot {
  const roots = parts.flatMap(({ expression: name, root, address, several }): Root[] =>
    several && root.kind === 'struct'
      ? root.fields.map((value, slot) => ({
          name: `${name} ${root.type.fields[slot].name}`,
          value,
        }))
      : [{ name, value: root, address }],
  );
  return {
    ...parts[0],
    expression,
    root: structOf(roots),
    address: 0,
    several: roots.map(({ address }) => address),
    names: mergedNames(parts),
    caveats: [...new Set(parts.flatMap(({ caveats }) => caveats))],
    size: sizeOf(parts),
    isEvaluated: true,
  };
}

function sizeOf(snapshots: Snapshot[]): number {
  return snapshots.reduce((sum, { size }) => sum + size, 0);
}

function mergedNames(snapshots: Snapshot[]): Names {
  const all = snapshots.map(({ names }) => names);
  const merged = <Key, Item>(pick: (names: Names) => ReadonlyMap<Key, Item>): Map<Key, Item> =>
    new Map(all.flatMap((names) => [...pick(names)]));
  return {
    ...all[0],
    packages: merged(({ packages }) => packages),
    constants: merged(({ constants }) => constants),
    globals: merged(({ globals }) => globals),
    integerTexts: merged(({ integerTexts }) => integerTexts),
    localTypes: [...new Set(all.flatMap(({ localTypes }) => localTypes))],
  };
}
