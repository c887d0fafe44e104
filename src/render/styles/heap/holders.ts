// Writes a line for each way by which a value is kept alive.

import { byteSize } from '../../../base/byte-size';
import { commentText } from '../../../go/quote';
import type { ValuePath } from '../../../snapshot/paths/value-path';
import type { Style } from '../../printer/context';
import { counted, Lines } from '../answers/lines';
import { fieldOf, membersOf, plain } from '../answers/parts';

export const holdersStyle: Style = (context, root) => new Holders(context).whole(root);

class Holders extends Lines {
  whole(root: ValuePath): void {
    const { out } = this;
    const holders = membersOf(fieldOf(root, 'Holders'));
    this.line(0, () => {
      this.field(root, 'Of', '', 'name');
      out.text(` is in an object of ${byteSize(Number(plain(root, 'Bytes') ?? 0))}, `);
      out.text(holders.length > 0 ? 'held by' : 'which nothing that is live holds. It is garbage.');
    });
    for (const holder of holders) this.within(root, holder, () => this.holder(holder), 1);
    const more = Number(plain(root, 'More') ?? 0);
    if (more > 0) this.line(1, () => out.text(`… ${counted(more, 'more way')}`, 'note'));
    out.newline();
  }

  private holder(holder: ValuePath): void {
    const { out } = this;
    const [path, expression] = ['Path', 'Expression'].map((name) =>
      String(plain(holder, name) ?? ''),
    );
    const [goroutine, frame, others] = ['Goroutine', 'Frame', 'Others'].map((name) =>
      Number(plain(holder, name) ?? 0),
    );
    if (path && expression)
      out.actionLink(commentText(path), {
        reads: expression,
        goroutine: goroutine || undefined,
        callers: frame,
      });
    else this.field(holder, 'Path', '', 'name');
    this.field(holder, 'Function', '  in ', 'note');
    this.field(holder, 'At', ' at ');
    if (goroutine > 0)
      out.text(`, goroutine ${goroutine}${frame !== 0 ? `, frame ${frame}` : ''}`, 'note');
    if (others > 0) out.text(`, and ${others.toLocaleString('en')} more like it`, 'note');
    // In the panel, the path is a link that reads this. Delve takes a package's name as well as its path.
    const isSaid =
      expression.replace(/^"(?:[^"]*\/)?([^"]*)"/, '$1') === path ||
      expression.endsWith(`".${path}`);
    if (!this.context.hints && expression && !isSaid)
      this.line(2, () => this.field(holder, 'Expression', '', 'note'));
  }
}
