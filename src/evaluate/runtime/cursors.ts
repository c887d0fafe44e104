// What a `range` loop visits, one key and value at a time.

import type { Integer } from '../../snapshot/values/values';
import { INT, RUNE } from '../types/types';
import type { Type } from '../types/types';
import { receiveFrom } from './channels';
import type { Aggregate, Datum, Slice } from './data';
import type { GoMap } from './maps';
import { lengthOf } from './slices';
import { decodeRune } from './text';

export interface Cursor {
  key?: Datum;
  value?: Datum;
  /** Moves to the next key and value, or tells that there are no more. */
  advance(): boolean;
}

class CountingCursor implements Cursor {
  key: number;
  value: Datum;

  constructor(
    private readonly count: Integer,
    start = 0,
    private readonly valueAt?: (index: number) => Datum,
  ) {
    this.key = start - 1;
  }

  advance(): boolean {
    if (++this.key >= this.count) return false;
    this.value = this.valueAt?.(this.key);
    return true;
  }
}

/** Makes a cursor of a function that gives each key and value, and then nothing. */
function cursorOf(next: () => Aggregate | undefined, wantsValue: boolean): Cursor {
  return {
    advance() {
      const pair = next();
      this.key = pair?.[0];
      this.value = wantsValue && pair?.[1];
      return pair !== undefined;
    },
  };
}

/** Gives the types of the key and the value. A function has no cursor, as it calls the loop's body itself. */
export function cursorsOver(
  type: Type,
  wantsValue: boolean,
): { types: Type[]; open?: (subject: Datum, start?: number) => Cursor } {
  const valueType = wantsValue && type.shape.elem ? type.elem : INT;
  const counting = (
    count: number,
    start: number | undefined,
    valueAt: (index: number) => Datum,
  ): Cursor => new CountingCursor(count, start, wantsValue ? valueAt : undefined);
  switch (type.kind) {
    case 'string':
      return { types: [INT, RUNE], open: (text, start) => runesIn(text as string, start) };
    case 'array':
      return {
        types: [INT, valueType],
        open: (array, start) => counting(type.length, start, (at) => (array as Aggregate)[at]),
      };
    case 'slice':
      return {
        types: [INT, valueType],
        open: (slice, start) =>
          counting(
            lengthOf(slice),
            start,
            (at) => (slice as Slice).array[(slice as Slice).offset + at],
          ),
      };
    case 'map':
      return {
        types: [type.key, valueType],
        open(map) {
          const entries = (map as GoMap | null)?.range();
          return cursorOf(() => entries?.next().value as Aggregate | undefined, wantsValue);
        },
      };
    case 'chan':
      return {
        types: [type.elem],
        open: (channel) =>
          cursorOf(() => {
            const received = receiveFrom(channel, type.elem);
            return received[1] ? received : undefined;
          }, false),
      };
    case 'func':
      return { types: type.params[0].params };
    default:
      return { types: [type], open: (count, start) => new CountingCursor(count as Integer, start) };
  }
}

function runesIn(text: string, first = 0): Cursor {
  let end = first;
  return cursorOf(() => {
    const start = end;
    if (start >= text.length) return undefined;
    const [rune, width] = decodeRune(text, start);
    end += width;
    return [start, rune];
  }, true);
}
