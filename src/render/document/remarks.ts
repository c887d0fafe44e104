import { IntList } from '../../base/int-list';
import type { Remarks } from './document';

export class RemarkList {
  private readonly offsets = new IntList();
  private readonly texts: string[] = [];

  add(offset: number, text: string): void {
    this.offsets.push(offset);
    this.texts.push(text);
  }

  finish(): Remarks {
    return { offsets: this.offsets.toArray(), texts: this.texts };
  }
}
