import type { Code, Composite, Item, TypeBody } from '../../go/code/code';
import { byteLength } from '../../go/strings';

/** If a composite literal's items are together wider than this, each gets its own line. */
const WIDEST_INLINE = 60;
const MAX_INLINE_KEYS = 4;
/** gofmt keeps a struct type on one line only if it has one field, of a type about this short. */
const WIDEST_INLINE_MEMBER = 29;

/**
 * Decides which parts of finished code take several lines. It returns the code's width, or `Infinity`
 * if the code takes several.
 */
export function layOut(code: Code | undefined): number {
  if (code === undefined) return 0;
  if (typeof code === 'string') return code.length;
  if (Array.isArray(code)) return code.reduce<number>((sum, part) => sum + layOut(part), 0);
  switch (code.form) {
    case 'word':
      return code.text.includes('\n') ? Infinity : code.text.length;
    case 'name':
      return code.text.length;
    case 'qualified':
      return code.name.length + (code.from ? code.from.text.length + 1 : 0);
    case 'call':
      return layOut(code.callee) + layOut(code.args) + 2 * Math.max(code.args.length, 1);
    case 'binary':
      return layOut(code.operands) + 3 * (code.operands.length - 1);
    case 'block':
      layOut([code.head, code.statements.map((statement) => statement.code)]);
      return Infinity;
    case 'members':
      return layOutMembers(code);
    case 'composite':
      return layOut(code.type) + layOutItems(code);
    default:
      return 0;
  }
}

function layOutItems(composite: Composite): number {
  const { items } = composite;
  const widthOf = (item: Item): number =>
    layOut(item.key) + layOut(item.value) + (item.key ? 4 : 2) + (item.comments ? Infinity : 0);
  const width = items.reduce((sum, item) => sum + widthOf(item), 0);
  const fitsRow = items.length <= (composite.perLine ?? 0) && items.length > 1 && width < Infinity;
  const hasManyKeys = items.length > MAX_INLINE_KEYS && items[0].key !== undefined;
  composite.multiline = !fitsRow && (width > WIDEST_INLINE || hasManyKeys);
  return composite.multiline ? Infinity : Math.max(width, 2);
}

function layOutMembers(members: TypeBody): number {
  const { rows, keyword } = members;
  const width = layOut(rows);
  const [only = []] = rows;
  const hasTag = only.length > 2 || (only.length === 2 && flatText(only[1])?.match(/^["`]/));
  const type = flatText(only.at(-1) ?? '');
  // An interface's method is measured with `func` in the place of its name.
  const size = type === undefined ? Infinity : byteLength(type) + (keyword === 'interface' ? 4 : 0);
  members.multiline = rows.length > 1 || Boolean(hasTag) || size > WIDEST_INLINE_MEMBER;
  return members.multiline ? Infinity : width + keyword.length + 5;
}

/** Returns the text of code that was laid out on one line, or undefined if it takes several. */
export function flatText(code: Code, tight = false): string | undefined {
  const joined = (parts: Code[], between: string, tightParts = tight): string | undefined => {
    const texts = parts.map((part) => flatText(part, tightParts));
    return texts.includes(undefined) ? undefined : texts.join(between);
  };
  const around = (
    before: string | undefined,
    inner: string | undefined,
    brackets: string,
  ): string | undefined =>
    before === undefined || inner === undefined
      ? undefined
      : before + brackets[0] + inner + brackets[1];
  if (typeof code === 'string') return code;
  if (Array.isArray(code)) return joined(code, '');
  switch (code.form) {
    case 'word':
    case 'name':
      return code.text.includes('\n') ? undefined : code.text;
    case 'qualified':
      return code.from ? `${code.from.text}.${code.name}` : code.name;
    case 'call':
      return around(
        flatText(code.callee),
        joined(code.args, ', ', tight || code.args.length > 1),
        '()',
      );
    case 'binary':
      return joined(code.operands, tight ? code.operator : ` ${code.operator} `);
    case 'members': {
      const row = code.multiline ? undefined : joined(code.rows[0] ?? [], ' ');
      return around(code.keyword, row && ` ${row} `, '{}');
    }
    case 'composite': {
      if (code.multiline) return undefined;
      const items = code.items.map(({ key, value = '' }): Code =>
        key ? [key, ': ', value] : value,
      );
      return around(flatText(code.type), joined(items, ', ', false), '{}');
    }
    default:
      return undefined;
  }
}
