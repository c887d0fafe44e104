// The packages `container/list` and `container/ring`.

import { addIfNew } from '../base/collections';
import { call, numeral, partly, returningAfter } from '../go/code/code';
import type { Code } from '../go/code/code';
import { ANY_TYPE, assembledList } from '../snapshot/values/assembled';
import type { ListValue, Value } from '../snapshot/values/values';
import type { Library } from './toolkit/entry';
import { field, giveUp, items, number, optionalField, target } from './toolkit/fields';
import { FILLED } from './toolkit/recipe';
import type { RecipeContext } from './toolkit/recipe';

const [LIST, RING] = ['container/list', 'container/ring'];

/** Gives the values of the elements from `first` on, up to where `isEnd` holds or nothing was read. */
function valuesFrom(
  first: Value,
  isEnd: (element: Value, count: number) => boolean,
  length?: number,
): ListValue {
  const values: Value[] = [];
  const seen = new Set<Value>();
  for (
    let element = first;
    !isEnd(element, values.length);
    element = target(field(element, 'next'))
  ) {
    if (element.kind === 'missing') return assembledList(ANY_TYPE, values, element.gap, length);
    if (!addIfNew(seen, element)) giveUp();
    values.push(field(element, 'Value'));
  }
  return assembledList(ANY_TYPE, values);
}

function listItems(list: Value): ListValue {
  const length = number(field(list, 'len'));
  return valuesFrom(target(field(list, 'root', 'next')), (_, count) => count === length, length);
}

/** A ring that no method has touched has no links, and is one element long. */
function ringItems(ring: Value): ListValue {
  const next = field(ring, 'next');
  if (next.kind === 'nil') return assembledList(ANY_TYPE, [field(ring, 'Value')]);
  // `ring` may be a copy of its element, so the loop ends at the original, which is `next.prev`.
  const own = optionalField(next, 'prev');
  const start = own && target(own);
  return valuesFrom(ring, (element, count) => count > 0 && element === start);
}

function pushSteps(list: Value, { code }: RecipeContext): Code[] {
  const { items, gap } = listItems(list);
  const steps = items.map((item) => call('PushBack', code(item, 'typed')));
  if (gap) return [...steps, partly('', `the last items (not read: ${gap.detail})`)];
  return steps.length > 0 ? steps : [call('Init')];
}

function ringCode(ring: Value, { scope, code }: RecipeContext): Code {
  const values = items(ringItems(ring));
  const name = FILLED;
  const fill = values.flatMap((value) => [
    [name, '.Value = ', code(value, 'typed')],
    [name, ' = ', name, '.Next()'],
  ]);
  const start = [name, ' := ', scope.call(RING, 'New', numeral(values.length))];
  return returningAfter(['*', scope.global(RING, 'Ring', 'type')], [start, ...fill], name);
}

export const CONTAINERS: Library = {
  types: {
    [`${LIST}.List`]: {
      isLinked: true,
      contents: { are: 'its items', of: listItems },
      literal: { uses: ['PushBack'], steps: pushSteps, isUncopyable: true },
    },
    [`${LIST}.Element`]: {
      isLinked: true,
      contents: { are: 'its value', of: (element) => field(element, 'Value'), selector: '.Value' },
    },
    [`${RING}.Ring`]: {
      isLinked: true,
      contents: { are: 'its items, from this one on', of: ringItems },
      literal: { uses: ['New'], pointer: ringCode, isUncopyable: true },
    },
  },
};
