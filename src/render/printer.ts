import type { Settings } from '../settings/table';
import { quote } from '../snapshot/quote';
import type { Snapshot } from '../snapshot/snapshot';
import { elementCount, hexAddress } from '../snapshot/values';
import type {
  BytesValue,
  Gap,
  Integer,
  ListValue,
  MapValue,
  StringValue,
  Value,
} from '../snapshot/values';
import { runAtOnce } from './task';
import type { Task } from './task';
import { Writer } from './writer';

export interface Context {
  snapshot: Snapshot;
  settings: Settings;
  out: Writer;
}

/** Writes a whole value. */
export type Style = (context: Context, root: Value) => Task | void;

/** Keys that agree on this much text sort as equal. */
const KEY_TEXT_BYTES = 16 << 10;

/** What all styles share. */
export abstract class Printer {
  protected readonly settings: Settings;
  protected readonly out: Writer;
  protected depth = 0;

  constructor(protected readonly context: Context) {
    this.settings = context.settings;
    this.out = context.out;
  }

  protected newline(): void {
    this.out.newline(this.settings.indent, this.depth);
  }

  protected get tooDeep(): boolean {
    return this.settings.maxDepth > 0 && this.depth > this.settings.maxDepth;
  }

  protected gap(gap: Gap, amount?: string): void {
    this.out.text(`<${this.out.describe(gap, amount)}>`, 'gap');
  }

  /** Stands for the elements or entries that were not read. */
  protected rest(value: ListValue | BytesValue | MapValue): void {
    const left = value.length - (value.kind === 'map' ? value.keys.length : elementCount(value));
    if (value.gap) this.gap(value.gap, left > 0 ? `${left} more` : '');
  }

  protected string(value: StringValue, spell = quote): void {
    this.out.text(spell(value.text.slice(0, this.out.room)), 'string');
    if (value.gap) this.gap(value.gap, 'the rest');
  }

  protected address(address: Integer | undefined): void {
    if (address !== undefined) return this.out.ascii(hexAddress(address), 'note');
    this.out.lack('The debugger gave no address for some values.');
    this.out.ascii('<address unknown>', 'gap');
  }
}

/** A key as some style prints it alone, for sorting by. */
export function keyText(style: Style, snapshot: Snapshot, settings: Settings, key: Value): string {
  const out = new Writer(KEY_TEXT_BYTES);
  runAtOnce(style({ snapshot, settings, out }, key), () => out.full);
  return out.finish().text;
}
