import { LIBRARIES } from '../../src/libraries/registry';
import { PRINTER_METHODS } from '../../src/snapshot/calls';

/** The list follows this line of docs/libraries.md, to the end of the page. */
export const LIST_START = '<!-- "npm run generate" writes the rest from src/libraries. -->\n\n';

const code = (text) => `\`${text}\``;
const codes = (texts = []) => texts.map(code).join(', ');
const labelled = (label, text) => text && `${label} ${text}`;

function literalText({ literal, integerLiteral, isLock, isResource }) {
  if (isResource) return 'nil';
  if (isLock) return 'unlocked';
  if (integerLiteral) return `as in ${code(integerLiteral.example)}`;
  return literal && (codes(literal.uses) || 'of the value that it wraps');
}

function factsOf(entry) {
  const { methods = {}, hint, contents, entryFields, descriptorFields } = entry;
  const facts = [
    labelled('_text_', codes(PRINTER_METHODS.filter((name) => name in methods))),
    labelled('_hint_', hint?.shows),
    labelled('_holds_', contents?.are),
    entryFields && `${codes(entryFields.values)} redacted if ${code(entryFields.key)} matches`,
    descriptorFields && `its ${descriptorFields.what} is not read`,
    entry.bitmap && 'shown as a picture',
    labelled('_compared by_', entry.equality?.by),
    labelled('_literal_', literalText(entry)),
    labelled('_in a test_', codes(entry.testArgument?.uses)),
  ];
  return facts.filter(Boolean).join('; ');
}

/** Lists the types, the standard library's first. A package's types with the same facts share a line. */
export function librariesList() {
  const lines = new Map();
  for (const [key, entry] of LIBRARIES.flatMap(({ types }) => Object.entries(types))) {
    const facts = factsOf(entry);
    if (!facts) continue;
    const dot = key.lastIndexOf('.');
    const importPath = key.slice(0, dot);
    const id = `${importPath} ${facts}`;
    if (lines.has(id)) lines.get(id).names.push(key.slice(dot + 1));
    else lines.set(id, { importPath, names: [key], facts });
  }
  const isModule = ({ importPath }) => Number(importPath.split('/')[0].includes('.'));
  return [...lines.values()]
    .sort((a, b) => isModule(a) - isModule(b) || a.importPath.localeCompare(b.importPath, 'en'))
    .map(({ names, facts }) => `- ${codes(names)}: ${facts}\n`)
    .join('');
}
