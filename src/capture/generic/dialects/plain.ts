import type { Row } from '../../../session/stop';
import type { Dialect } from '../dialect';
import { commonLeaf, indexIn } from '../leaves';

const SYNTHETIC =
  /^(\[\[.*\]\]|__proto__|(special|function|class) variables|len\(\)|\[raw\]|Raw View|Static members)$/;
/** Finds the length in `<[3]int>`, `<[]int> (length: 3, cap: 3)`, `size=3` or `Count = 3`. */
const STATED_LENGTH = /^(?:<\[|[^{"']*?\b(?:len|length|size|Count) ?[:=] ?)(\d{1,15})/;
const CUT_END = /(…|\.\.\.)(\+\d+ more)?["']?$/;
/** A text at least this long may have been truncated in the middle, and not only at the end. */
const MIN_LENGTH_FOR_MIDDLE_CUT = 1000;

/** The dialect for a debugger of which only the protocol is known. */
export const plain: Dialect = {
  types: /^/,
  caveat: 'Spew does not know this debugger, so a value is only as exact as its text for it.',
  mayAlwaysTruncate: true,
  leaf: ({ value, variablesReference }) =>
    variablesReference > 0 ? undefined : (commonLeaf(value) ?? { form: 'data', text: value }),

  possibleTruncation({ value }, expression) {
    const cut =
      value.length < MIN_LENGTH_FOR_MIDDLE_CUT ? CUT_END.exec(value) : /…|\.\.\./.exec(value);
    return cut && value.length > 20 ? { trustedLength: cut.index, whole: expression } : undefined;
  },

  async list(lister, { row, expression }, maxMembers) {
    const childrenOf = async (parent: Row): Promise<Row[]> =>
      (await lister.children(parent, maxMembers)).filter((child) => !plain.isSynthetic(child));
    let [holder, rows] = [row, await childrenOf(row)];
    // The row of a pointer has one child, with no name.
    if (rows.length === 1 && rows[0].name === '' && rows[0].variablesReference > 0)
      [holder, rows] = [rows[0], await childrenOf(rows[0])];
    const members = rows.map((child) => ({
      row: child,
      expression: expression && child.evaluateName,
    }));
    const stated = holder.indexedVariables || Number(STATED_LENGTH.exec(holder.value)?.[1] ?? 0);
    const length = Math.max(stated, rows.length);
    if (rows.length > 0 && rows.every(({ name }, index) => indexIn(name) === index))
      return { form: 'list', members, length };
    if (length === 0) return undefined;
    return { form: 'record', members, names: rows.map(({ name }) => name), length };
  },

  identity: ({ type, memoryReference }) =>
    /^0x0*[1-9a-f]/i.test(memoryReference ?? '') ? `${type} ${memoryReference}` : undefined,
  isSynthetic: ({ name, presentationHint }) =>
    SYNTHETIC.test(name) || presentationHint?.visibility === 'internal',
};
