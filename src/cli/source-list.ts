import path from 'node:path';
import type { Connection } from './connection';

/** The files that the program was built from, by the paths in its debug information. */
export class SourceList {
  private paths: string[] = [];

  constructor(private readonly connection: Connection) {}

  /** Delve lists no sources while the program runs, so the last list is kept if this fails. */
  async refresh(): Promise<void> {
    const args = { expression: 'dlv sources', context: 'repl' };
    const listed = await this.connection
      .request<{ result: string }>('evaluate', args)
      .catch(() => undefined);
    if (listed) this.paths = listed.result.split('\n');
  }

  /** A binary built elsewhere, or with `-trimpath`, knows a file by another path with the same end. */
  async endingIn(file: string): Promise<string[]> {
    await this.refresh();
    return this.paths.filter((source) => slashed(source).endsWith(slashed(file)));
  }
}

function slashed(file: string): string {
  return `/${path.posix.normalize(file.replaceAll('\\', '/'))}`;
}
