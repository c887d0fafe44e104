// Runs the programs of the installed Go's own `test` folder through the interpreter, where they lie.
// There is no process: nothing is compiled, and each package variable comes from its initialiser.

import { existsSync, readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { Declined, whenLoaded } from '../../src/evaluate/declined';
import { MemoryReads } from '../../src/evaluate/memory-reads';
import { SourceProgram } from '../../src/evaluate/packages/source-program';
import { runExactly } from '../../src/evaluate/running';
import { Build } from '../../src/evaluate/source/build';
import { PackageSource } from '../../src/evaluate/source/package-source';
import { readSourceFile } from '../../src/evaluate/source/source-file';
import { SourceFinder } from '../../src/evaluate/source/source-finder';
import { headerFitsBuild, nameFitsBuild } from '../../src/go/source/constraints';
import { blanked } from '../../src/go/source/scan';
import { loadParser } from '../../src/go/source/syntax-tree';
import { go } from './go';
import { runMain } from './program-start';

/** These packages reach the operating system or the clock, or look into the runtime. */
const OUTSIDE_PACKAGES =
  /^(C|flag|syscall|testing|time|io\/ioutil|path\/filepath|(math|crypto)\/rand|net\b.*|(os|runtime|syscall)\/.*)$/;
/** So do all members of `os` and `runtime`, but those that end the program, print or name an error. */
const OUTSIDE_MEMBERS =
  /\b(os\.(?!Exit|Stdout|Stderr)|runtime\.(?!Error|KeepAlive|GOOS|GOARCH|Compiler))[A-Z]/;
const GO_STATEMENT = /(^|[\s;{])go\s/;

export class GoTests {
  constructor() {
    const [root, goVersion] = go(['env', 'GOROOT', 'GOVERSION'], '.').trim().split(/\r?\n/);
    const settings = ['GOOS=linux', 'GOARCH=amd64', '-gcflags="all=-N -l"'];
    const builtAt = Date.now();
    this.folder = path.join(root, 'test');
    this.build = new Build({
      goVersion,
      wordSize: 8,
      buildInfo: settings.map((setting) => `build\t${setting}`).join('\n'),
      sourceFiles: [`${root.replaceAll('\\', '/')}/src/runtime/proc.go`],
      builtAt,
      knownToExistAt: builtAt,
      startedAt: builtAt,
      isBuiltHere: false,
      substitutions: [],
      folders: [],
    });
    // All programs share the parsed standard library.
    this.finder = new SourceFinder(this.build);
  }

  /** Lists the programs that take no flags, start no goroutine and make no system call. */
  async names() {
    await loadParser();
    return readdirSync(this.folder, { recursive: true })
      .filter((name) => name.endsWith('.go') && !name.includes('.dir'))
      .filter((name) => this.isChosen(name))
      .sort();
  }

  isChosen(name) {
    if (!/^\/\/ run\r?\n/.test(readFileSync(path.join(this.folder, name), 'utf8'))) return false;
    const file = this.fileOf(name);
    const code = blanked(file.text);
    return (
      nameFitsBuild(file.name, this.build.tags) &&
      headerFitsBuild(file.header, this.build.tags) &&
      !GO_STATEMENT.test(code) &&
      !OUTSIDE_MEMBERS.test(code) &&
      !file.imports.some((each) => OUTSIDE_PACKAGES.test(each.path))
    );
  }

  fileOf(name) {
    return readSourceFile(path.join(this.folder, path.dirname(name)), path.basename(name));
  }

  /** Runs a program of one file, and gives the run's outcome or rejects with `Declined`. */
  outcomeOf(file) {
    const { build, finder, folder } = this;
    const main = new PackageSource(
      'main',
      { folder, goMinor: build.goMinor },
      { files: [file], doubtful: new Set(), isUndated: false, mismatch() {} },
    );
    const sourceOf = (wanted) => (wanted === 'main' ? main : finder.sourceOf(wanted));
    const program = new SourceProgram(build, { sourceOf });
    const noProcess = async () => {
      throw new Declined('it needs the code of a process');
    };
    const memory = new MemoryReads(async () => undefined, noProcess);
    const work = () => runMain(program.package('main'));
    return whenLoaded(() => runExactly({ program, memory, work, isSame: (a, b) => a === b }));
  }

  /** Gives `{}` if the program ends well and prints what it should, and else `declined` or `wrong`. */
  async verdictOn(name) {
    const expected = path.join(this.folder, name.replace(/\.go$/, '.out'));
    try {
      const { panic, output = '' } = await this.outcomeOf(this.fileOf(name));
      if (panic !== undefined) return { wrong: `it panics: ${panic}` };
      const isRight = output === (existsSync(expected) ? readFileSync(expected, 'utf8') : '');
      return isRight ? {} : { wrong: `it prints ${JSON.stringify(output.slice(0, 200))}` };
    } catch (error) {
      if (!(error instanceof Declined)) throw error;
      // These programs exit only when one of their checks has failed.
      if (error.message === 'it ends the program with an error') return { wrong: error.message };
      if (error.message === 'it ends the program') return {};
      return { declined: error.message, cause: error.cause };
    }
  }
}
