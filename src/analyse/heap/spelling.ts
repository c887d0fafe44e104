// Writes a way to an object twice: as a path to read, and as an expression that gives the pointer at its end.
// If that has no known type, the expression ends at the last value that has one.

import { Pacer } from '../../base/pacer';
import { asOperand } from '../../go/source/scan';
import { delveName } from '../../program/types/delve-names';
import type { HeapGraph } from '../../program/heap/graph';
import { valueAt } from '../../session/delve/client';
import { typeText } from '../../snapshot/paths/expression';
import type { GoType } from '../../snapshot/values/types';
import type { Way } from './holders';
import type { Place, Step } from './places';
import type { Shapes } from './shapes';
import type { Walk } from './walk';

/** Of a longer way, only this many edges at each end are spelled. */
const EDGES_AT_EACH_END = 24;

export type WayStep =
  | (Step & { keyAddress?: number })
  /** An expression can start anew here, with the value at this address. */
  | { kind: 'anew'; type: GoType; address: number };

export async function stepsOf(
  { root, edges }: Way,
  graph: HeapGraph,
  shapes: Shapes,
  walk: Walk,
): Promise<WayStep[]> {
  const steps: WayStep[] = [];
  let place: Place = root;
  const pacer = new Pacer();
  for (const [at, edge] of edges.entries()) {
    if (pacer.due()) await pacer.rest();
    const { steps: own, shape } = await shapes.hopFrom(place, edge);
    const isLeftOut = at >= EDGES_AT_EACH_END && at < edges.length - EDGES_AT_EACH_END;
    const start = graph.startOf(place.node);
    if (!isLeftOut)
      steps.push(
        ...own.map((step) =>
          'keyAt' in step ? { ...step, keyAddress: start + step.keyAt } : step,
        ),
      );
    else if (at === EDGES_AT_EACH_END)
      steps.push({
        kind: 'aside',
        text: `${(edges.length - 2 * EDGES_AT_EACH_END).toLocaleString('en')} more pointers`,
      });
    place = walk.placeAt(edge, shape);
    const isLast = at === edges.length - 1;
    if (shape.form === 'value' && (!isLeftOut || at === edges.length - EDGES_AT_EACH_END - 1)) {
      if (isLast && steps.at(-1)?.kind === 'target') steps.pop();
      steps.push({
        kind: 'anew',
        type: shape.type,
        address: graph.startOf(place.node) + place.from,
      });
    }
  }
  return steps;
}

/** Delve takes no composite literal, so a key may be shown in another way than it is read. */
interface KeyTexts {
  shown: string;
  read: string;
}

/** `keyOf` spells the key of an entry, or gives nothing if it must not be shown. */
export function spelled(
  { name, expression }: Way['root'],
  steps: WayStep[],
  keyOf: (step: WayStep, before: string) => KeyTexts | undefined,
): { path: string; expression?: string } {
  let [path, code, statements] = [name, expression, ''];
  let [lastWhole, isComputed] = [expression, false];
  for (const step of steps) {
    if (code) lastWhole = statements + code;
    if (step.kind === 'anew') {
      if (code === undefined)
        [code, statements, isComputed] = [
          valueAt(delveName(step.type.syntax), step.address),
          '',
          false,
        ];
      continue;
    }
    const key = 'keyAt' in step ? keyOf(step, path) : { shown: '', read: '' };
    const [suffix, read] = [key?.shown, key?.read].map((text) =>
      suffixOf(step, text ?? '<redacted>'),
    );
    // Only Delve goes into a channel or a closure, and it takes no call before that.
    const isBlocked = isComputed && (step.kind === 'queued' || step.kind === 'captured');
    isComputed ||= step.kind === 'stored' || ('name' in step && step.name.endsWith(')'));
    if (step.kind === 'target') [path, code] = [`(*${path})`, code && `(*${code})`];
    else if (
      step.kind === 'aside' ||
      isBlocked ||
      key === undefined ||
      ('name' in step && step.name === '_')
    )
      [path, code] = [path + suffix, undefined];
    else if (step.kind === 'stored' && code) {
      // `Load` has two results, so it needs a statement.
      const result = `stored${statements.split(';').length}`;
      [path, statements, code] = [
        path + suffix,
        `${statements}${result}, _ := ${asOperand(code)}${read}; `,
        result,
      ];
    } else [path, code] = [path + suffix, code && asOperand(code) + read];
  }
  return { path: withoutRepeats(path), expression: code ? statements + code : lastWhole };
}

function suffixOf(step: Step, key: string): string {
  switch (step.kind) {
    case 'field':
    case 'captured':
      return `.${step.name}`;
    case 'element':
      return `[${step.index}]`;
    case 'queued':
      return `.buf[${step.index}]`;
    case 'entry':
      return `[${key}]`;
    case 'stored':
      return `.Load(${key})`;
    case 'assertion':
      return `.(${typeText(step.type) ?? 'data'})`;
    case 'aside':
      return step.text === '…' ? '…' : ` (${step.text}) `;
    default:
      return '';
  }
}

function withoutRepeats(path: string): string {
  return path
    .replace(
      /(\.[\p{L}_][\p{L}\p{N}_]*\b)\1{4,}\b/gu,
      (all, one: string) => `${one} (×${all.length / one.length}) `,
    )
    .replace(/…{2,}/g, '…')
    .replace(/ {2,}/g, ' ')
    .trim();
}
