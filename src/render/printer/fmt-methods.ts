import { builtinText, knownMethods } from '../../libraries/methods';
import type { PrinterMethod } from '../../snapshot/calls';
import { evaluateMethod, whenSettled } from '../../snapshot/evaluation';
import type { MethodEvaluator } from '../../snapshot/evaluation';
import { inside, isPublic } from '../../snapshot/paths/value-path';
import type { ValuePath } from '../../snapshot/paths/value-path';
import type { Names } from '../../snapshot/snapshot';
import type { Value } from '../../snapshot/values/values';
import type { RenderContext } from './context';

/** The texts of methods come from the libraries' entries, and else from the evaluator. */
export interface TextSources {
  names: Names;
  evaluator?: MethodEvaluator;
}

export function textSourcesOf({ snapshot, evaluator }: RenderContext): TextSources {
  return { names: snapshot.names, evaluator };
}

/** Gives the text of the first of the methods that `fmt` would find on a value. */
export function fmtMethodText(
  path: ValuePath,
  methods: PrinterMethod[],
  sources: TextSources,
): string | undefined {
  const receiver = inside(path);
  const hasMethods = isPublic(path) && path.value.kind !== 'interface';
  return hasMethods ? firstMethodText(receiver, methods, receiver !== path, sources) : undefined;
}

/** Gives nothing if the first method that the value has gives no text. */
export function firstMethodText(
  receiver: ValuePath,
  methods: PrinterMethod[],
  byPointer: boolean,
  { names, evaluator }: TextSources,
): string | undefined {
  const { value } = receiver;
  if (!mayHaveMethods(value) || (!byPointer && knownMethods(value)?.onPointer)) return undefined;
  for (const method of methods) {
    const text = builtinText(value, method, names);
    if (text !== undefined) return text;
    const result =
      isWorthEvaluating(value, method) && evaluateMethod(evaluator, receiver, method, byPointer);
    if (result) return 'text' in result ? result.text : undefined;
  }
  return undefined;
}

/** Gives the text of a value's `Error` or `String`, once all that it needs has been loaded. */
export function methodText(receiver: ValuePath, sources: TextSources): Promise<string | undefined> {
  return whenSettled(sources.evaluator, () =>
    firstMethodText(receiver, ['Error', 'String'], true, sources),
  );
}

/** A struct type with no name has the methods of the fields that it embeds. */
export function mayHaveMethods({ kind, type }: Value): boolean {
  const { syntax } = type;
  if (kind === 'missing') return false;
  if (syntax.form !== 'named') return type.fields.some(({ embedded }) => embedded);
  return (
    syntax.path !== '' &&
    syntax.path !== 'C' &&
    type.kind !== 'interface' &&
    type.kind !== 'pointer' &&
    type.kind !== 'unsafe.Pointer'
  );
}

/** A library's entry lists its type's `Error` and `String`, but perhaps not its other methods. */
export function isWorthEvaluating(value: Value, method: PrinterMethod): boolean {
  const known = knownMethods(value);
  return !known || method in known || (method !== 'Error' && method !== 'String');
}
