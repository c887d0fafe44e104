// A generated test may need a value that no literal can make, such as a database connection. Each
// such value becomes a blank: a variable at the test's start, for the user to fill in.

import { getOrMake } from '../../base/collections';
import { call, ifThen, is, isLeftOut, NIL, visit, word } from '../../go/code/code';
import type { Code, Name, Statement } from '../../go/code/code';
import { stringCode } from '../../go/code/string-code';
import type { Parameter } from '../../go/source/callee';
import { optionalField, target } from '../../libraries/toolkit/fields';
import { nodesOf } from '../../snapshot/values/graph';
import { isNamed } from '../../snapshot/values/types';
import { unboxed } from '../../snapshot/values/values';
import type { Cell, Value } from '../../snapshot/values/values';
import type { SourceUnit } from './source-unit';

interface Blank {
  name: Name;
  value: Value;
}

export class Blanks {
  private readonly byReferent = new Map<Value | Cell, Blank>();

  constructor(private readonly source: SourceUnit) {}

  /** Returns the blank for a value, if `code` could only write it as nil or as an empty struct. */
  variableFor(value: Value, code: Code, wantedName: string): Code | undefined {
    const { scope, types } = this.source.builder;
    const held = unboxed(value);
    const inner = target(held);
    const isAllHidden =
      held.kind === 'pointer' &&
      is(code, 'ref') &&
      scope.hasOnlyHiddenData(inner) &&
      !scope.recipeOf(inner);
    const canBeBlank =
      value.kind === 'pointer' ||
      value.kind === 'func' ||
      (value.kind === 'interface' && value.type.hasMethods);
    if (
      !canBeBlank ||
      !(isAllHidden || isLeftOut(code)) ||
      !types.of(value.type) ||
      types.isReduced(value.type)
    )
      return undefined;
    const key = value.kind === 'pointer' && !isNamed(value.type) ? value.target : value;
    const newBlank = (): Blank => ({ name: this.source.variable(wantedName), value });
    return getOrMake(this.byReferent, key, newBlank).name;
  }

  /** Declares the blanks in `code`. The test is skipped while a blank that `used` refers to is still nil. */
  declarationsFor(code: Code, used: Value[]): Statement[] {
    const { builder, wantedNames } = this.source;
    const named = new Set<Code>();
    visit(code, (part) => named.add(part));
    const reached = nodesOf(used);
    return [...this.byReferent].flatMap(([key, { name, value }]): Statement[] => {
      if (!named.has(name)) return (wantedNames.delete(name), []);
      const what = unboxed(value).type.name;
      this.source.out.markIncomplete(`The test has a line to fill in, for a ${what}.`);
      const declaration = {
        code: [word('var', 'keyword'), ' ', name, ' ', builder.types.of(value.type) ?? ''],
        comments: [`TODO: Fill this in. The program has a ${what} here, which cannot be copied.`],
      };
      if (!reached.has(key)) return [declaration];
      const skip = call('t.Skip', stringCode(`fill in the ${value.type.name} first`));
      return [declaration, { code: ifThen([name, ' == ', NIL], skip) }];
    });
  }
}

/** Returns the parts of an argument that a function may use. */
export function usedParts({ selected }: Parameter, value: Value): Value[] {
  const parts = selected?.map((name) => optionalField(value, name));
  // A name that is not a field is a method, which may use any field.
  return parts?.every((part) => part !== undefined) ? parts : [value];
}
