import { toInteger } from '../snapshot/values/values';
import type { Library } from './toolkit/entry';
import { bigint, giveUp } from './toolkit/fields';
import type { ProgramNames, SeenValues } from './toolkit/program';

/** The texts of error numbers differ between systems, so they are read from the program's table. */
const ERROR_TABLE = { path: 'syscall', name: 'errors' };

async function findErrnoTexts(
  { type, integers }: SeenValues,
  program: ProgramNames,
): Promise<void> {
  if (!(await program.tableEntry(ERROR_TABLE, 1))) return;
  for (const errno of integers) {
    const { text } = (await program.tableEntry(ERROR_TABLE, errno)) ?? { text: '' };
    if (text !== undefined) program.setText(type, errno, text || `errno ${errno}`);
  }
}

export const SYSCALL: Library = {
  types: {
    'syscall.Errno': {
      methods: {
        Error: (errno, names) =>
          names.integerTexts.get(errno.type)?.get(toInteger(bigint(errno))) ?? giveUp(),
      },
      findNames: findErrnoTexts,
    },
  },
};
