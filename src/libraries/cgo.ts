import type { Library, LibraryType } from './toolkit/entry';
import { giveUp } from './toolkit/fields';

const CHAR: LibraryType = {
  contents: {
    are: 'the text that a pointer to it starts',
    read: (_, reader, address) => reader.cText(address ?? giveUp()),
  },
};

export const CGO: Library = {
  types: {},
  // Each package that uses cgo has a type of its own for C's `char`.
  derivedType: ({ syntax }) =>
    syntax.form === 'named' && syntax.name === '_Ctype_char' ? CHAR : undefined,
};
