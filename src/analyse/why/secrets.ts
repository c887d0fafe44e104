// Redaction goes by the names of fields. A trace also has values with no name, or with an expression for one, and
// it shows a secret before that gets its name. Those are found here.

import { functionName } from '../../evaluate/trace/calls';
import type { NamedValue, TraceStep } from '../../evaluate/trace/steps';
import { byteTextOf, isText } from '../../snapshot/secrets/echoes';
import type { GoType } from '../../snapshot/values/types';
import { unboxed } from '../../snapshot/values/values';

/** Tells whether `redact` masks a value of a type that comes of some code. */
export type SecretTest = (code: string, type?: GoType) => boolean;

/** A shorter secret would be found within other texts by chance. */
const MIN_WITHIN_TEXT = 4;

/** Lists the values to mask. One with a plain name is left to redaction, which then looks for its copies too. */
export function secretsIn(root: TraceStep, isSecret: SecretTest): Set<NamedValue> {
  const [masked, texts, all] = [new Set<NamedValue>(), new Set<string>(), [] as NamedValue[]];
  // Each step comes with the types of the secrets that the steps around it are making.
  const steps: [TraceStep, GoType[]][] = [[root, []]];
  for (const [step, outer] of steps) {
    const making = [...outer];
    for (const list of ['inputs', 'results'] as const)
      step[list].forEach((each, at) => {
        const { name, value } = each;
        const held = unboxed(value);
        all.push(each);
        const isNamed = isSecret(name || codeOf(step, list, at), value.type);
        if (isNamed && isText(held) && held.length > 0) texts.add(byteTextOf(held));
        if (isNamed && list === 'results' && step.site.kind !== 'turn') making.push(held.type);
        if (
          isNamed
            ? !/^[\p{L}\p{N}_]+$/u.test(name)
            : list === 'results' && outer.includes(held.type)
        )
          masked.add(each);
      });
    for (const inner of step.steps) steps.push([inner, [...new Set(making)]]);
  }
  const long = [...texts].filter(({ length }) => length >= MIN_WITHIN_TEXT);
  for (const each of all) {
    const held = unboxed(each.value);
    const text = isText(held) && !isSecret(each.name, held.type) ? byteTextOf(held) : undefined;
    if (text !== undefined && (texts.has(text) || long.some((secret) => text.includes(secret))))
      masked.add(each);
  }
  return masked;
}

/** Gives the code that a value with no name comes of. A function's own name counts for its results. */
function codeOf(
  { site: { kind, node, code } }: TraceStep,
  list: 'inputs' | 'results',
  at: number,
): string {
  if (kind === 'call' && list === 'results')
    return `.${node.optional('body') ? functionName(node) : code}`;
  const given = (kind === 'return' ? node.children[0] : node.optional('arguments'))?.children ?? [];
  return (given[at] ?? given[0])?.text ?? '';
}
