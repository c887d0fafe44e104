/** The parts of Delve's launch and attach requests that say where the program and its source are. */
export interface LaunchArguments {
  request?: string;
  mode?: string;
  noDebug?: boolean;
  program?: string;
  coreFilePath?: string;
  processId?: number;
  /** The editor has connected to a Delve that it did not start. */
  port?: number;
  host?: string;
  cwd?: string;
  /** Delve builds in this folder, and finds a relative `program` from it. */
  dlvCwd?: string;
  substitutePath?: { from?: string; to?: string }[];
  /** The flags for the build have `-overlay`. */
  hasOverlay?: boolean;
}

/** The request that started the program or attached to it. */
export interface Launch {
  args: LaunchArguments;
  /** When the request was sent, or when the last restart rebuilt the program. */
  at: number;
  /** The debugger has started the process with this id. */
  pid?: number;
}

/** The request as it is sent. The Go extension starts Delve in `__buildDir`, and VS Code connects to `debugServer`. */
type GivenArguments = LaunchArguments & {
  __buildDir?: string;
  debugServer?: number;
  buildFlags?: string | string[];
  env?: { GOFLAGS?: string };
};

/** Keeps only the fields of `LaunchArguments`, since the rest, such as `env`, may hold secrets. */
export function launchArguments(request: string, given: GivenArguments = {}): LaunchArguments {
  const { mode, noDebug, program, coreFilePath, processId, cwd, substitutePath } = given;
  const { debugServer, dlvCwd = given.__buildDir } = given;
  const address = debugServer ? { port: debugServer } : { host: given.host, port: given.port };
  const paths = { program, coreFilePath, cwd, dlvCwd, substitutePath };
  const flags = `${given.buildFlags} ${given.env?.GOFLAGS}`;
  const overlay = /-overlay\b/.test(flags) ? { hasOverlay: true } : {};
  return { request, mode, noDebug, processId, ...address, ...paths, ...overlay };
}
