import { numeral } from '../go/code/code';
import type { Code } from '../go/code/code';
import type { Integer, Value } from '../snapshot/values/values';
import { wrappingError } from './errors/errors';
import type { Library } from './toolkit/entry';
import { number } from './toolkit/fields';
import type { RecipeScope } from './toolkit/recipe';

const FILE_MODE_LETTERS = 'dalTLDpSugct?';
const MODE_DIR = 2 ** 31;

function fileModeString(value: Value): string {
  const mode = number(value);
  const flags = [...FILE_MODE_LETTERS].filter((_, index) => mode & (1 << (31 - index)));
  const rights = [...'rwxrwxrwx'].map((letter, index) =>
    mode & (1 << (8 - index)) ? letter : '-',
  );
  return (flags.join('') || '-') + rights.join('');
}

function octal(value: Integer, { hasOctalPrefix }: RecipeScope): Code {
  return numeral(`${hasOctalPrefix ? '0o' : '0'}${value.toString(8)}`);
}

/** Writes a directory's mode as `fs.ModeDir | 0o755`. */
function directoryMode(mode: Integer, scope: RecipeScope): Code | undefined {
  const rights = Number(mode) - MODE_DIR;
  if (rights <= 0 || rights > 0o777) return undefined;
  return {
    form: 'binary',
    operator: '|',
    operands: [scope.global('io/fs', 'ModeDir'), octal(rights, scope)],
  };
}

export const FS: Library = {
  types: {
    'io/fs.FileMode': {
      methods: { String: fileModeString },
      integerLiteral: {
        example: 'fs.ModeDir | 0o755',
        typed: directoryMode,
        digits: octal,
        avoidedConstants: ['ModePerm'],
      },
    },
    'io/fs.PathError': wrappingError('Op', 'Path'),
  },
};
