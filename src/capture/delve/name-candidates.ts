import { qualifiedName } from '../../snapshot/values/types';
import type { GoType } from '../../snapshot/values/types';
import type { Cell, Integer } from '../../snapshot/values/values';

/** A type with more values than this holds numbers, not constants. */
const MAX_CONSTANTS = 64;
const MAX_CELLS = 10_000;

/** The values of a capture that the program may have names for. */
export class NameCandidates {
  readonly integers = new Map<GoType, Set<Integer>>();
  readonly errors: Cell[] = [];
  hasLocation = false;
  hasFile = false;

  integer(type: GoType, value: Integer): void {
    if (type.syntax.form !== 'named' || !type.syntax.path) return;
    let values = this.integers.get(type);
    if (!values) this.integers.set(type, (values = new Set()));
    if (values.size < MAX_CONSTANTS) values.add(value);
  }

  cell(type: GoType, cell: Cell): void {
    if (type.name === 'time.Location') this.hasLocation = true;
    if (type.name === 'os.File') this.hasFile = true;
    const isError = type.name === 'errors.errorString' && qualifiedName(type) === type.name;
    if (isError && this.errors.length < MAX_CELLS) this.errors.push(cell);
  }
}
