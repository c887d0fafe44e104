import { numeral } from '../go/code/code';
import type { Code } from '../go/code/code';
import type { Names } from '../snapshot/snapshot';
import { toInteger, unboxed } from '../snapshot/values/values';
import type { Integer, Value } from '../snapshot/values/values';
import type { Library } from './toolkit/entry';
import { bigint, giveUp } from './toolkit/fields';
import type { ProgramNames, SeenValues } from './toolkit/program';
import type { RecipeScope } from './toolkit/recipe';
import { WINDOWS_ERRORS } from './windows-errors';

/** The texts of error numbers differ between systems, so they are read from the program's table. */
const ERROR_TABLE = { path: 'syscall', name: 'errors' };
/** On Windows the table has only the errors that Go invents, whose numbers start here. */
const APPLICATION_ERROR = 2 ** 29;
/** In a recent Go, this `sync.Map` keeps the texts that Windows gave for the two errors below. */
const KEPT_TEXTS = { path: 'syscall', name: 'errnoErrorCache' };
const FILE_NOT_FOUND = 2;
const PATH_NOT_FOUND = 3;

async function findErrnoTexts(seen: SeenValues, program: ProgramNames): Promise<void> {
  // No error has the number 0, so only a table that starts at another number has a text there.
  const first = (await program.tableEntry(ERROR_TABLE, 0))?.text;
  if (first === undefined) return;
  await (first ? findWindowsTexts : findUnixTexts)(seen, program);
}

async function findUnixTexts({ type, integers }: SeenValues, program: ProgramNames): Promise<void> {
  for (const errno of integers) {
    const { text } = (await program.tableEntry(ERROR_TABLE, errno)) ?? { text: '' };
    const signed = BigInt.asIntN(type.size * 8, BigInt(errno));
    if (text !== undefined) program.setText(type, errno, text || `errno ${signed}`);
  }
}

async function findWindowsTexts(
  { type, integers }: SeenValues,
  program: ProgramNames,
): Promise<void> {
  program.isWindows = true;
  for (const errno of integers) {
    if (errno < APPLICATION_ERROR) continue;
    const entry = await program.tableEntry(ERROR_TABLE, Number(errno) - APPLICATION_ERROR);
    if (entry?.text) program.setText(type, errno, entry.text);
  }
  if (!integers.has(FILE_NOT_FOUND) && !integers.has(PATH_NOT_FOUND)) return;
  const kept = await program.variable(KEPT_TEXTS);
  if (kept?.hidden?.kind !== 'map') return;
  const { keys, values } = kept.hidden;
  for (const [index, key] of keys.entries()) {
    const [errno, text] = [key, values[index]].map(unboxed);
    if (errno.kind === 'int' && text.kind === 'string' && !text.gap)
      program.setText(type, errno.value, text.text);
  }
}

/** Gives a placeholder for an error's text, which depends on the release and the language of Windows. */
function windowsError(errno: Value, names: Names): string {
  if (!names.isWindows) giveUp();
  const code = toInteger(bigint(errno));
  const [constant, flag] = names.constants.get(errno.type)?.get(code) ?? [];
  const name = WINDOWS_ERRORS.get(Number(code)) ?? (flag ? undefined : constant?.name);
  return `<Windows error ${code}${name ? `: ${name}` : ''}>`;
}

/** On Windows each of these two numbers has two constants, and `ENOTDIR` would mislead. */
function errnoCode(errno: Integer, scope: RecipeScope): Code | undefined {
  if (!scope.names.isWindows) return undefined;
  if (errno === FILE_NOT_FOUND) return scope.global('syscall', 'ENOENT');
  return errno === PATH_NOT_FOUND ? scope.global('syscall', 'ERROR_PATH_NOT_FOUND') : undefined;
}

export const SYSCALL: Library = {
  types: {
    'syscall.Errno': {
      methods: {
        Error: (errno, names) =>
          names.integerTexts.get(errno.type)?.get(toInteger(bigint(errno))) ?? giveUp(),
        errorStandIn: windowsError,
      },
      integerLiteral: { example: 'syscall.ENOENT', typed: errnoCode, digits: numeral },
      findNames: findErrnoTexts,
    },
  },
};
