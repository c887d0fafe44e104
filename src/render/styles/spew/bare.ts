// A search reads this text where the user's style cannot be written piece by piece. It has what the
// styles have in common, as in `ID: 7`, and no addresses, lengths or declared types. It is never shown.

import type { Task } from '../../../base/task';
import { quote } from '../../../go/quote';
import { decodeGoString } from '../../../go/strings';
import { isNilPointer } from '../../../meaning/field-filter';
import { unbox } from '../../../snapshot/paths/value-path';
import type { ValuePath } from '../../../snapshot/paths/value-path';
import { isNamed } from '../../../snapshot/values/types';
import type { Style } from '../../printer/context';
import type { Typing } from './base';
import { Dumper } from './dump';

export const bareStyle: Style = (context, root) => new BareDumper(context).whole(unbox(root));

class BareDumper extends Dumper {
  protected override value(path: ValuePath, typing: Typing): Task | void {
    if (path.value.kind !== 'pointer' && !isNilPointer(path.value))
      return super.value(path, typing);
    const { start = this.out.offset } = typing;
    return this.chainEnd(this.repeats.follow(path, this.depth, start), start, '');
  }

  /** Only the type of what an interface holds is data. */
  protected override heading({ held, value }: ValuePath): void {
    const isWritten = value.kind === 'struct' || value.kind === 'list' || value.kind === 'map';
    if (held.kind === 'interface' && isWritten && isNamed(value.type))
      this.typeName(value.type.name);
  }

  /** A hexdump would break a word at the end of each row. */
  protected override *compound(path: ValuePath): Task {
    const { value } = path;
    if (value.kind !== 'bytes') return yield super.compound(path);
    this.out.text(quote(decodeGoString(value.data)));
    if (value.gap) this.gap(value.gap, 'the rest');
  }

  protected override nil(): void {
    this.out.ascii('nil');
  }

  protected override nameWidth(): number {
    return 0;
  }
}
