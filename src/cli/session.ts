import { withProgram } from '../inspect/inspect';
import type { ProgramSession } from '../program/program';
import type { Connection } from './connection';

/** The source of the program may be in the working directory. */
export function sessionOf(connection: Connection): ProgramSession {
  return withProgram({ adapter: connection, state: connection.state, folders: [process.cwd()] });
}
