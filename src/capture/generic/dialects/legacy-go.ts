import type { Dialect } from '../dialect';
import { plain } from './plain';

/** The dialect of the Go extension's own, older adapter. Delve's adapter needs no dialect. */
export const legacyGo: Dialect = {
  ...plain,
  types: /^go$/,
  caveat:
    'The legacy debug adapter cuts values short. For whole ones, set "debugAdapter": "dlv-dap" in launch.json.',

  leaf(row) {
    if (row.value.startsWith('nil <')) return { form: 'nil' };
    // The adapter puts quotes around a string, and escapes nothing.
    return /^".*"$/s.test(row.value)
      ? { form: 'string', text: row.value.slice(1, -1) }
      : plain.leaf(row);
  },

  identity: ({ value }) => (/^<\*.*>\(0x[\da-f]+\)$/.test(value) ? value : undefined),
};
