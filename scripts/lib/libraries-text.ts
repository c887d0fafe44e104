import { LIBRARIES } from '../../src/libraries/registry';
import { PRINTER_METHODS } from '../../src/snapshot/calls';

const INTRODUCTION = `<!-- "npm run generate" writes this page from the entries in src/libraries. -->

# Library types

Spew knows these types of Go's libraries, and runs no code of the program to show them.

- **Method texts** are the methods whose results Spew works out from the fields.
  [Methods and hints](methods.md) says when a value is shown raw all the same.
- A **hint** stands beside the value in the panel, and is never copied.
- [**Contents**](contents.md) are what a value holds, as opposed to how it is built.
- **Compared by** says when a diff takes two values for equal. Where it is empty, the contents count,
  or else all fields.
- **Literal** names what a copy is written with. Where it is empty, the general rules of
  [Go literals](go-literals.md) apply.
- **In a test** names what **Copy call as Go test** makes an argument with.

[Extending](extending.md#a-library-type) says how to add a type.
`;

const code = (text) => `\`${text}\``;

function methodsText({ methods = {} }) {
  const names = PRINTER_METHODS.filter((name) => name in methods).map(code);
  return [...names, ...(methods.onPointer ? ['on the pointer'] : [])].join(', ');
}

function contentsText({ contents, entryFields, descriptorFields }) {
  const secrecy =
    entryFields &&
    `${entryFields.values.map(code).join(', ')} redacted if ${code(entryFields.key)} matches`;
  const unread = descriptorFields && `its ${descriptorFields.what} is not read`;
  return [contents?.are, secrecy, unread].filter(Boolean).join('; ');
}

function literalText({ literal, integerLiteral, isLock, isResource }) {
  if (isResource) return 'nil; in a test, a line to fill in';
  if (isLock) return 'left out, so the copy is unlocked';
  if (integerLiteral) return `as in ${code(integerLiteral.example)}`;
  return literal ? literal.uses.map(code).join(', ') || 'the value that it wraps' : '';
}

const COLUMNS = {
  'method texts': methodsText,
  hint: ({ hint }) => hint?.shows ?? '',
  contents: contentsText,
  picture: ({ bitmap }) => (bitmap ? 'its pixels' : ''),
  'compared by': ({ equality }) => equality?.by ?? '',
  literal: literalText,
  'in a test': ({ testArgument }) => testArgument?.uses.map(code).join(', ') ?? '',
};

const row = (cells) => `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |\n`;

/** Writes one package's table, without the columns that none of its types fills. */
function section(importPath, types) {
  const columns = Object.entries(COLUMNS).filter(([, text]) =>
    types.some(({ entry }) => text(entry)),
  );
  return [
    `## ${code(importPath)}\n\n`,
    row(['type', ...columns.map(([title]) => title)]),
    row(['---', ...columns.map(() => '---')]),
    ...types.map(({ name, entry }) => row([code(name), ...columns.map(([, text]) => text(entry))])),
  ].join('');
}

/** Writes docs/libraries.md, with its tables not yet aligned. The standard library comes first. */
export function librariesPage() {
  const packages = new Map();
  for (const [key, entry] of LIBRARIES.flatMap(({ types }) => Object.entries(types))) {
    if (!Object.values(COLUMNS).some((text) => text(entry))) continue;
    const dot = key.lastIndexOf('.');
    const importPath = key.slice(0, dot);
    if (!packages.has(importPath)) packages.set(importPath, []);
    packages.get(importPath).push({ name: key.slice(dot + 1), entry });
  }
  const isModule = (importPath) => Number(importPath.split('/')[0].includes('.'));
  const paths = [...packages.keys()].sort().sort((a, b) => isModule(a) - isModule(b));
  return [INTRODUCTION, ...paths.map((each) => section(each, packages.get(each)))].join('\n');
}
