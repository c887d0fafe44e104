import { getOrMake } from '../../base/collections';
import type { Task } from '../../base/task';
import { formatFloat } from '../../go/format-float';
import { dateArguments, instantOf } from '../../libraries/time/format';
import { UTC } from '../../libraries/time/zones';
import { attempt } from '../../libraries/toolkit/fields';
import { FieldFilter } from '../../meaning/field-filter';
import { withDefaults } from '../../settings/definitions';
import { inside, isPublic, mapKey, unbox } from '../../snapshot/paths/value-path';
import type { ValuePath } from '../../snapshot/paths/value-path';
import { SharingAnalysis } from '../../snapshot/sharing/analysis';
import type { Identity } from '../../snapshot/sharing/analysis';
import { addressKey } from '../../snapshot/sharing/ancestry';
import { textOrder } from '../../snapshot/values/key-order';
import { qualifiedName } from '../../snapshot/values/types';
import { hexAddress } from '../../snapshot/values/values';
import type { FloatValue, FuncValue, Value } from '../../snapshot/values/values';
import { isZero } from '../../snapshot/values/zero';
import { scratchText, showsContents } from '../printer/context';
import type { Style } from '../printer/context';
import { addressHint } from '../printer/hints';
import { Printer } from '../printer/printer';

/** Writes a value as litter's `Sdump` does. */
export const litterStyle: Style = (context, root) => new Litter(context).whole(root);

/** When it is told to expand pointers, litter can go round a cycle again and again. */
const MAX_ROUNDS = 3;
const PACKAGE_NAME = /\b[a-zA-Z_]+[a-zA-Z_0-9]+\./g;

/**
 * litter also takes nil maps for one and the same value, and empty slices too. Unlike litter, Spew
 * tells `s` from `s[:1]`.
 */
function identify(value: Value): Identity | undefined {
  if (value.kind === 'pointer') return value.target;
  if (value.type.kind === 'map') return value.kind === 'nil' ? addressKey(value.type, 0) : value;
  if (value.type.kind !== 'slice' || (value.kind !== 'list' && value.kind !== 'bytes'))
    return undefined;
  return value.address ? addressKey(value.type, value.address, value.length) : value;
}

class Litter extends Printer {
  protected override readonly labelsItself = true;
  private repeated: ReadonlySet<Identity> = new Set();
  private readonly offsets = new Map<Identity, number>();
  private readonly numbers = new Map<Identity, number>();
  private readonly parents = new Set<Identity>();
  private readonly rounds = new Map<Identity, number>();
  /** This value's label is still to be written, at the end of the line. */
  private unlabelled?: Identity;

  *whole(path: ValuePath): Task {
    // Fields that are not shown count too.
    const sharing = new SharingAnalysis(
      new FieldFilter(withDefaults({}), showsContents(this.context)),
      identify,
    );
    yield sharing.visit(path);
    this.repeated = sharing.repeated;
    yield this.root(path);
  }

  protected override countsAsZero(field: ValuePath): boolean {
    const { value } = field;
    return (
      (value.kind === 'nil' && value.type.kind !== 'interface') ||
      (isPublic(field) && isZero(value, true))
    );
  }

  protected override shortened(typeName: string): string {
    const { stripPackageNames, homePackage, compact } = this.settings;
    const home = homePackage && new RegExp(`\\b${homePackage.replace(/\W/g, '\\$&')}\\.`, 'g');
    const dropped = stripPackageNames ? PACKAGE_NAME : home;
    const name = dropped ? typeName.replace(dropped, '') : typeName;
    return compact ? name.replace(/\s*([,;{}()])\s*/g, '$1') : name;
  }

  protected override chosenText(path: ValuePath, text: string): void {
    this.typeName(path.value.type.name);
    this.out.text(text, 'string');
  }

  protected value(path: ValuePath): Task | void {
    const { out } = this;
    const { value } = path;
    const { kind } = value.type;
    if (value.kind === 'missing') return this.gap(value.gap);
    if (kind === 'uintptr' || kind === 'unsafe.Pointer') return this.byFmt(path);
    const date = this.settings.formatTime && isPublic(path) && dateCall(value);
    if (date) return out.ascii(date, 'string');
    if (kind === 'chan') return out.text(value.type.name, 'type');
    switch (value.kind) {
      case 'nil':
        if (kind === 'map') return this.reference(path);
        return kind === 'func' ? undefined : out.ascii('nil', 'keyword');
      case 'bool':
      case 'int':
        return this.scalar(value);
      case 'float':
        return out.ascii(floatText(value), 'number');
      case 'complex': {
        const parts = `${formatFloat(value.real)}${value.imag.value >= 0 ? '+' : ''}${formatFloat(value.imag)}`;
        return out.ascii(`${kind}(${parts}i)`, 'number');
      }
      case 'string':
        return this.string(value);
      case 'func':
        return this.typeName(functionName(value));
      case 'interface':
        return this.print(unbox(path));
      default:
        return this.reference(path);
    }
  }

  private byFmt(path: ValuePath): Task | void {
    const { value } = path;
    const plain = (): void => {
      if (value.kind === 'int') return this.scalar(value);
      this.out.ascii(value.kind === 'unsafe' ? hexAddress(value.address) : '<nil>', 'note');
    };
    if (!isPublic(path)) {
      if (this.context.hints) this.out.hint(addressHint(value));
      return this.out.text(`<${value.type.name} Value>`, 'note');
    }
    const result = this.methods.of(path, ['Error', 'String'], false);
    if (!result) return plain();
    return 'text' in result
      ? this.out.text(result.text, 'string')
      : this.withoutText(result, plain);
  }

  private *reference(path: ValuePath): Task {
    const identity = identify(path.value);
    if (identity === undefined || !this.repeated.has(identity)) return yield this.expanded(path);
    const rounds = this.rounds.get(identity) ?? 0;
    const expands =
      this.settings.sharedPointers === 'expand' &&
      !this.parents.has(identity) &&
      rounds < MAX_ROUNDS;
    const shownAt = this.offsets.get(identity);
    if (shownAt !== undefined && !expands) this.out.link(this.label(identity), shownAt);
    else {
      this.offsets.set(identity, this.out.offset);
      this.unlabelled = identity;
      this.parents.add(identity);
      this.rounds.set(identity, rounds + 1);
      yield this.expanded(path);
      this.rounds.set(identity, rounds);
    }
    this.parents.delete(identity);
  }

  private label(identity: Identity): string {
    return `p${getOrMake(this.numbers, identity, () => this.numbers.size)}`;
  }

  private *expanded(path: ValuePath): Task {
    const { out, settings } = this;
    const { value } = path;
    if (value.kind === 'pointer') {
      const { name } = value.target.value.type;
      out.text(settings.strictGo ? `(func(v ${name}) *${name} { return &v })(` : '&');
      yield this.print(inside(path));
      return out.ascii(settings.strictGo ? ')' : '');
    }
    this.typeName(value.type.name);
    if (value.kind === 'nil') return out.ascii('(nil)');
    const keyText = (slot: number): string =>
      scratchText(this.context, (context) => litterStyle(context, mapKey(path, slot)));
    const members = this.members(path, (map) => textOrder(map, keyText));
    const colon = settings.compact ? ':' : ': ';
    const width = settings.compact ? 0 : this.nameWidth(members);
    // On one line there is no last comma, unless a field that is not shown follows.
    const isCutShort =
      value.kind === 'struct' &&
      members.count > 0 &&
      members.at(members.count - 1).slot < value.fields.length - 1;
    yield this.container(path, members, {
      open: '{',
      close: '}',
      lead: (index) => this.endLine(index > 0),
      member: (member) => {
        if (value.kind === 'map') return this.entry(member, colon);
        if (member.field) this.fieldName(member, colon, width);
        return this.print(member);
      },
      tail: (count) => (count > 0 ? this.endLine(!settings.compact || isCutShort) : undefined),
    });
  }

  private endLine(withComma: boolean): void {
    const { compact } = this.settings;
    const label = this.unlabelled === undefined ? '' : this.label(this.unlabelled);
    this.unlabelled = undefined;
    this.out.ascii(withComma ? ',' : '');
    this.out.ascii(label && (compact ? `/*${label}*/` : ` // ${label}`), 'note');
    if (!compact) this.newline();
  }
}

/** Writes a time as litter's `FormatTime` does. */
function dateCall(value: Value): string | undefined {
  if (qualifiedName(value.type) !== 'time.Time') return undefined;
  return attempt(() => `time.Date(${dateArguments(instantOf(value), UTC).join(', ')}, time.UTC)`);
}

function floatText(float: FloatValue): string {
  const { value } = float;
  if (!Number.isInteger(value)) return formatFloat(float);
  return `${Object.is(value, -0) ? '-0' : BigInt(value)}.0`;
}

/** A closure or a method is shown as its type. */
function functionName({ name = '', type }: FuncValue): string {
  const last =
    name
      .replace(/\[.*\]/, '[...]')
      .split('/')
      .at(-1) ?? '';
  return last.split('.').length > 2 || !last ? type.name : last;
}
