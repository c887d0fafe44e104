// Says what a part of a trace stands for: a line of source, or a value at one step.

import { commentText } from '../../go/quote';
import type { Crumb } from '../../render/document/document';
import { partFor } from '../../render/document/parts';
import type { Part } from '../../render/document/parts';
import { plain, sourceOf } from '../../render/styles/answers/parts';
import { momentOf, valuesOf } from '../../render/styles/traces/values';
import { rootPath } from '../../snapshot/paths/value-path';
import type { ValuePath } from '../../snapshot/paths/value-path';
import type { RedactedSnapshot } from '../../snapshot/redact';
import type { Snapshot } from '../../snapshot/snapshot';
import { mapParts } from '../../snapshot/values/graph';
import type { Node } from '../../snapshot/values/graph';
import { isOfType } from '../../snapshot/values/own-types';
import { ERROR_STEP, isTraceType, TRACE } from '../../snapshot/values/traces';
import type { TraceMoment } from '../../snapshot/values/traces';
import type { SourceLine, Value } from '../../snapshot/values/values';
import type { Inspection, Target } from '../inspection';

const KEPT_COPY =
  "This is what the trace has kept of the value at one of its steps. It is not the program's.";

export interface TracedValue {
  asItWas: ValuePath;
  moment: TraceMoment;
}

/** Tells whether a value is a trace, or one of its steps. */
export function hasSteps({ root }: Snapshot): boolean {
  return isTraceType(root.type);
}

export function traceKindOf({ root }: Snapshot): 'trace' | 'forecast' | 'panic' | undefined {
  if (!isOfType(root.type, TRACE)) return undefined;
  const kind = plain(rootPath(root), 'Kind');
  return kind === 'forecast' || kind === 'panic' ? kind : 'trace';
}

/** Gives the line of the step that a part of a trace belongs to. */
export function lineOfPart(part: ValuePath): SourceLine | undefined {
  if (part.value.kind === 'string' && part.value.source) return part.value.source;
  for (let path: ValuePath | undefined = part; path; path = path.parent) {
    const { type } = path.value;
    const source = (isTraceType(type) || isOfType(type, ERROR_STEP)) && sourceOf(path);
    if (source) return source;
  }
  return undefined;
}

/** Names the calls and turns that lead to a part of a trace. Its path through the trace's fields would tell nothing. */
export function callsAround({ trail }: Part): Crumb[] {
  return trail.flatMap(({ valuePath: step, offset }) => {
    const kind = isTraceType(step.value.type) && plain(step, 'Kind');
    const turn = plain(step, 'Count') ? `turn ${plain(step, 'Count')}` : 'this turn';
    const name = kind === 'call' ? plain(step, 'Code') : kind === 'turn' && turn;
    return name ? { text: ` › ${commentText(`${name}`)}`, offset } : [];
  });
}

/** Finds the input or result that a part of a trace belongs to. A step stands for its first one. */
export function tracedValueOf(part: ValuePath): TracedValue | undefined {
  const trail = [part];
  while (trail[0].parent && !isTraceType(trail[0].value.type)) trail.unshift(trail[0].parent);
  const [step, list, member] = trail;
  const [inputs, results] = [valuesOf(step, 'Inputs'), valuesOf(step, 'Results')];
  const isResult = member ? list.field?.name === 'Results' : results.length > 0;
  const slot = member?.slot ?? 0;
  const asItWas = (isResult ? results : inputs).at(slot);
  if (!asItWas || (member && !isResult && list.field?.name !== 'Inputs')) return undefined;
  return { asItWas, moment: momentOf(step, isResult ? 'Results' : 'Inputs', slot) };
}

/** Targets all of a trace's value. It gives nothing if the trace cannot be made again, or has masked some of the value. */
export function momentTarget(trace: Inspection, value: TracedValue): Target | undefined {
  if (trace.liveness !== 'stopped' || !trace.target.subject.why) return undefined;
  if (hasMaskedPart(value.asItWas.value)) return undefined;
  const { session, subject } = trace.target;
  return { session, subject: { ...subject, why: { ...subject.why, moment: value.moment } } };
}

/** A later step may have told that a part is a secret, which a run that ends at the value would not find. */
function hasMaskedPart(value: Value): boolean {
  const nodes = new Set<Node>([value]);
  for (const node of nodes) {
    if ('gap' in node && node.gap?.reason === 'masked') return true;
    if ('hasMasks' in node && node.hasMasks) return true;
    mapParts(node, (part) => (nodes.add(part), part));
  }
  return false;
}

export function keptCopy(
  trace: Inspection,
  shown: RedactedSnapshot,
  { asItWas, moment: { label } }: TracedValue,
): Inspection {
  const snapshot = {
    ...partFor(shown, asItWas).snapshot,
    expression: label,
    leads: new Map([[label, undefined]]),
    caveats: [KEPT_COPY],
  };
  return trace.narrowedTo({ snapshot, isNameless: true });
}
