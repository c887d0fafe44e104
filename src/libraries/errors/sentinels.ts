import { splitSymbol } from '../../go/symbols';
import type { GoType } from '../../snapshot/values/types';
import type { Cell } from '../../snapshot/values/values';
import { attempt, field, string } from '../toolkit/fields';
import type { ProgramNames, SeenValues } from '../toolkit/program';

/**
 * The standard library's sentinel errors, by their text. The text only says which variable to look
 * at: an error is that sentinel if it has the same address. A second name is the variable that the
 * first was set from, which the linker keeps when it drops the first.
 */
const SENTINELS = new Map([
  ['EOF', ['io.EOF']],
  ['unexpected EOF', ['io.ErrUnexpectedEOF']],
  ['short write', ['io.ErrShortWrite']],
  ['short buffer', ['io.ErrShortBuffer']],
  ['multiple Read calls return no data or error', ['io.ErrNoProgress']],
  ['io: read/write on closed pipe', ['io.ErrClosedPipe']],
  ['invalid argument', ['io/fs.ErrInvalid', 'internal/oserror.ErrInvalid']],
  ['permission denied', ['io/fs.ErrPermission', 'internal/oserror.ErrPermission']],
  ['file already exists', ['io/fs.ErrExist', 'internal/oserror.ErrExist']],
  ['file does not exist', ['io/fs.ErrNotExist', 'internal/oserror.ErrNotExist']],
  ['file already closed', ['io/fs.ErrClosed', 'internal/oserror.ErrClosed']],
  ['skip this directory', ['io/fs.SkipDir']],
  ['skip everything and stop the walk', ['io/fs.SkipAll']],
  ['syntax error in pattern', ['path/filepath.ErrBadPattern']],
  ['unsupported operation', ['errors.ErrUnsupported']],
  ['context canceled', ['context.Canceled']],
  ['invalid syntax', ['strconv.ErrSyntax']],
  ['value out of range', ['strconv.ErrRange']],
  ['bufio: buffer full', ['bufio.ErrBufferFull']],
  ['bufio.Scanner: token too long', ['bufio.ErrTooLong']],
  ['os: process already finished', ['os.ErrProcessDone']],
  ['executable file not found in $PATH', ['os/exec.ErrNotFound']],
  ['executable file not found in %PATH%', ['os/exec.ErrNotFound']],
  ['sql: no rows in result set', ['database/sql.ErrNoRows']],
  ['sql: connection is already closed', ['database/sql.ErrConnDone']],
  ['sql: transaction has already been committed or rolled back', ['database/sql.ErrTxDone']],
  ['driver: bad connection', ['database/sql/driver.ErrBadConn']],
  ['http: Server closed', ['net/http.ErrServerClosed']],
  ['http: named cookie not present', ['net/http.ErrNoCookie']],
  ['http: Handler timeout', ['net/http.ErrHandlerTimeout']],
  ['net/http: abort Handler', ['net/http.ErrAbortHandler']],
]);

const MAX_HOME_SENTINELS = 64;

/**
 * Tells whether a variable is named as a sentinel is. Any other, such as `LastError`, may hold
 * something else when the literal runs.
 */
export function isSentinelName(name: string): boolean {
  return /^(?:(?:[Ee]rr|Error|Skip)[\p{Lu}\d_][\p{L}\p{N}_]*|EOF|Done|Canceled)$/u.test(name);
}

/** Guesses from its name whether a type is an error. It is for values that are not in an interface. */
export function soundsLikeError(type: GoType): boolean {
  return /err|fail|fault/i.test(type.name);
}

/**
 * Names the `errors.New` errors that are common variables of the standard library. Where the
 * program's variables cannot be listed, it tries those of the home package too.
 */
export async function findSentinels(
  { cells: errors }: SeenValues,
  program: ProgramNames,
): Promise<void> {
  const messageOf = (cell: Cell): string | undefined =>
    attempt(() => string(field(cell.value, 's')));
  for (const text of new Set(errors.map(messageOf))) {
    const variables = SENTINELS.get(text ?? '')?.map(splitSymbol) ?? [];
    for (const variable of variables) await program.nameTarget(variable, 'interface', variables[0]);
    // From Go 1.26 on, Delve takes these names for those of `internal/strconv`, so the error is
    // recognised by its text alone.
    const [only, other] =
      variables[0]?.path === 'strconv' ? errors.filter((cell) => messageOf(cell) === text) : [];
    if (only?.address && !other && program.knowsPackage('strconv'))
      program.globals.set(only.address, variables[0]);
  }
  if (errors.every((cell) => program.globals.has(cell.address ?? 0))) return;
  if (!(await program.mustGuessSentinels())) return;
  const { path, declared } = program.home;
  const own = [...declared].filter(isSentinelName).slice(0, MAX_HOME_SENTINELS);
  await Promise.all(own.map((name) => program.nameTarget({ path, name }, 'interface')));
}
