import { unreadable } from '../../../snapshot/values';
import type { Dialect } from '../dialect';
import { commonLeaf, indexIn } from '../leaves';

const SYNTHETIC =
  /^(\[\[.*\]\]|__proto__|(special|function|class) variables|len\(\)|\[raw\]|Raw View|Static members)$/;
/** As in `<[]int> (length: 3, cap: 3)`, `size=3` or `Count = 3`. */
const STATED_LENGTH = /^[^{"']*?\b(?:len|length|size|Count) ?[:=] ?(\d{1,15})/;
const CUT = /…|\.\.\./;

/** For a debugger of which only the protocol is known. */
export const plain: Dialect = {
  types: /^/,
  caveat: 'Spew does not know this debugger, so a value is only as exact as its text for it.',
  leaf: ({ value, variablesReference }) =>
    variablesReference > 0 ? undefined : (commonLeaf(value) ?? { form: 'data', text: value }),

  doubt({ value }, expression) {
    const cut = CUT.exec(value.slice(20));
    return cut ? { sure: 20 + cut.index, whole: expression } : undefined;
  },

  async list(lister, { row, expression }, most) {
    const rows = (await lister.children(row, most)).filter((child) => !plain.isSynthetic(child));
    const members = rows.map((child) => ({
      row: child,
      expression: expression && child.evaluateName,
    }));
    const stated = row.indexedVariables || Number(STATED_LENGTH.exec(row.value)?.[1] ?? 0);
    const length = Math.max(stated, rows.length);
    const gap = rows.length < length ? unreadable('the debugger lists no more') : undefined;
    if (rows.length > 0 && rows.every(({ name }, index) => indexIn(name) === index))
      return { form: 'list', members, length, gap };
    if (length === 0) return undefined;
    return { form: 'record', members, names: rows.map(({ name }) => name), length, gap };
  },

  identity: ({ type, memoryReference }) =>
    /^0x0*[1-9a-f]/i.test(memoryReference ?? '') ? `${type} ${memoryReference}` : undefined,
  isSynthetic: ({ name, presentationHint }) =>
    SYNTHETIC.test(name) || presentationHint?.visibility === 'internal',
};

export const legacyGo: Dialect = {
  ...plain,
  types: /^go$/,
  caveat:
    'The legacy debug adapter cuts values short. For whole ones, set "debugAdapter": "dlv-dap" in launch.json.',
};
