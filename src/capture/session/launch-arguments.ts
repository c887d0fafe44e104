/** The parts of Delve's launch and attach requests that say where the program and its source are. */
export interface LaunchArguments {
  request?: string;
  mode?: string;
  program?: string;
  processId?: number;
  cwd?: string;
  dlvCwd?: string;
  substitutePath?: { from?: string }[];
}

/** Keeps only those parts, since the rest may hold the program's secrets. */
export function launchArguments(request: string, given: LaunchArguments = {}): LaunchArguments {
  const { mode, program, processId, cwd, dlvCwd, substitutePath } = given;
  return { request, mode, program, processId, cwd, dlvCwd, substitutePath };
}
