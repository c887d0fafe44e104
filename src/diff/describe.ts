import { asText } from '../go/code/string-code';
import { commentText, quote } from '../go/quote';
import { decodeGoString } from '../go/strings';
import { knownMethods } from '../libraries/methods';
import { libraryType } from '../libraries/registry';
import { summaryOf } from '../libraries/summaries';
import { firstMethodText } from '../meaning/first-method';
import { goFormat } from '../meaning/go-format';
import type { Meaning } from '../meaning/meaning';
import { settle } from '../meaning/settling';
import { expressionFor } from '../snapshot/paths/expression';
import { innermost, unbox } from '../snapshot/paths/value-path';
import type { ValuePath } from '../snapshot/paths/value-path';
import type { FloatValue, Value } from '../snapshot/values/values';
import type { Change } from './changes';
import { differingFact } from './sides';
import type { Sides } from './sides';

/** Two long texts show this many common characters before their first difference. */
const CONTEXT_LENGTH = 20;
const MAX_NUMBERS = 256;

interface Described {
  path: string;
  /** A side that does not have the value has no text. */
  before?: string;
  after?: string;
}

export function pathOf(change: Change, { second }: Sides): string {
  const valuePath = change.kind === 'removed' ? change.before : change.after;
  return expressionFor(second.several ? '' : second.expression, valuePath);
}

/** Puts a change in words. Each side is cut with `…` to `width` characters around the difference. */
export function describeChange(
  change: Change,
  sides: Sides,
  pair: Meaning[],
  width: number,
): Promise<Described> {
  return settle(pair, () => described(change, sides, pair, width));
}

function described(change: Change, sides: Sides, pair: Meaning[], width: number): Described {
  const path = pathOf(change, sides);
  const cut = (text: string, from = 0): string =>
    `${from > 0 ? '…' : ''}${text.slice(from, from + width)}${text.length > from + width ? '…' : ''}`;
  if (change.kind === 'unknown') return { path };
  if (change.kind === 'added') return { path, after: cut(brief(change.after, pair[1])) };
  if (change.kind === 'removed') return { path, before: cut(brief(change.before, pair[0])) };

  const [before, after] = distinctTexts(change, sides, pair);
  let common = 0;
  while (common < before.length && before[common] === after[common]) common++;
  const from = common > width - CONTEXT_LENGTH ? common - CONTEXT_LENGTH : 0;
  return { path, before: cut(before, from), after: cut(after, from) };
}

/** Returns the plainest texts of a change's two sides that do not read alike. */
function distinctTexts({ before, after }: Change, sides: Sides, pair: Meaning[]): string[] {
  const values = [before, after].map((side) => innermost(side).value);
  const [a, b] = values;
  const facts = sides.factsOf(a, b);
  const fact = facts && differingFact(facts);
  const details = fact ? facts.map((each) => `${fact} ${printable(each[fact])}`) : undefined;
  if (details && libraryType(a.type)?.equality?.isToldByFacts) return details;
  const texts = comparableTexts([before, after], pair);
  if (a.type.name !== b.type.name && a.kind !== 'nil' && b.kind !== 'nil')
    return values.map(({ type }, side) => `${type.name}(${texts[side]})`);

  const held = [before, after].map((side) => unbox(side).value.type);
  const [typeA, typeB] = sides.isSameType(held[0], held[1])
    ? [before.value.type, after.value.type]
    : held;
  if (!sides.isSameType(typeA, typeB) && (texts[0] === texts[1] || typeA.name === typeB.name)) {
    const names = [typeA, typeB].map((type) =>
      typeA.name === typeB.name ? sides.fullName(type) : type.name,
    );
    const typed = names.map(
      (name, side) => `${/^\*/.test(name) ? `(${name})` : name}(${texts[side]})`,
    );
    return names[0] === names[1] ? [typed[0], `${typed[1]}, of another type of that name`] : typed;
  }
  if (texts[0] !== texts[1]) return texts;

  const exact = details ?? values.map(bitsOf);
  return exact[0] === exact[1]
    ? [texts[0], `${texts[1]}, which differs in a part that is not shown`]
    : texts.map((text, side) => `${text} (${exact[side]})`);
}

/** The data stands in for a method that gives both sides one text, or only one side a text. */
function comparableTexts(paths: ValuePath[], pair: Meaning[]): string[] {
  const inner = paths.map(innermost);
  const [first, second] = inner.map((path, side) => methodText(path, pair[side]) !== undefined);
  const isOneSided = first !== second && inner[0].value.type.name === inner[1].value.type.name;
  const texts = paths.map((path, side) => brief(path, pair[side]));
  return isOneSided || texts[0] === texts[1]
    ? paths.map((path, side) => brief(path, pair[side].withoutRunning()))
    : texts;
}

function methodText(path: ValuePath, meaning: Meaning): string | undefined {
  return firstMethodText(path, ['Error', 'String'], true, meaning);
}

/** A fact may hold the program's own text, such as the name of a zone. */
function printable(text: string): string {
  return quote(text).slice(1, -1) || 'none';
}

function bitsOf(value: Value): string {
  const bits = ({ nanBits }: FloatValue): string[] =>
    nanBits === undefined ? [] : [`0x${nanBits.toString(16)}`];
  if (value.kind === 'complex') return `bits ${[value.real, value.imag].flatMap(bits).join(', ')}`;
  return value.kind === 'float' ? `bits ${bits(value).join()}` : '';
}

function brief(valuePath: ValuePath, meaning: Meaning): string {
  const inner = { ...innermost(valuePath), flags: 0 };
  const { value } = inner;
  const isListed = knownMethods(value) !== undefined;
  // A decimal's own text drops the zeros at its end, which its library's equality counts.
  const exact = !isListed && libraryType(value.type)?.equality && summaryOf(value, meaning.names);
  if (typeof exact === 'string') return exact;
  const text = methodText(inner, meaning);
  const isEnum = value.kind === 'int' && !isListed;
  if (text && isEnum) return commentText(text);
  const known = text ?? (value.kind === 'bytes' ? textOf(value.data) : undefined);
  if (known !== undefined) return quote(known);
  if (value.kind === 'nil') return 'nil';
  if (value.kind === 'chan')
    return `chan of ${value.length}/${value.capacity}${value.closed ? ', closed' : ''}`;
  return (value.kind === 'func' && value.name) || goFormat(inner, meaning, quote);
}

/** Long bytes count as text, because a list of numbers would be cut before a late difference. */
function textOf(bytes: Uint8Array): string | undefined {
  return bytes.length > MAX_NUMBERS ? decodeGoString(bytes) : asText(bytes);
}
