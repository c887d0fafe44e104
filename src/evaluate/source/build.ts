// What is known of how the program was built, from the facts that it holds about itself.

import { buildTags } from '../../go/source/constraints';
import type { ModuleOrigin } from '../../go/workspace/module-files';
import type { RecordedBuild } from '../../program/recorded-build';
import { goSetting } from './toolchain';

/** The build, with what the debug session adds to it. Times are in milliseconds since 1970. */
export interface BuildFacts extends RecordedBuild {
  builtAt?: number;
  /** The program existed by this time, so a file that is newer is not its source. */
  knownToExistAt: number;
  /** The debug session began at this time. */
  startedAt: number;
  /** Delve built the program on this machine, for this session. */
  isBuiltHere: boolean;
  /** The program runs on this machine, and sees the same files as Spew. */
  sharesFiles?: boolean;
  /** This file is known to be the one that the program was started from. */
  executable?: string;
  /** The go command was told to read other files in the place of some on disk. */
  hasOverlay?: boolean;
  /** Each rule says that the folder `from` holds what the program calls `to`. */
  substitutions: { from: string; to: string }[];
  /** The user's source may be near these groups of folders. The last is what the user has open. */
  folders: string[][];
}

/** The architectures on which Go may use a fused multiply-add. */
const FUSING = /^(arm64|loong64|ppc64|ppc64le|riscv64|s390x)$/;
const LATEST_KNOWN_GO_MINOR = 27;
const SANITIZERS = ['race', 'msan', 'asan'];

export class Build {
  readonly wordSize: number;
  readonly goMinor: number;
  readonly tags: ReadonlySet<string>;
  readonly fusesMultiplyAdd: boolean;
  readonly isOptimised: boolean;
  /** The minor versions that `-gcflags=-lang` names. Which packages got each is not recorded. */
  readonly languageFlags: number[];
  /** A flag or an experiment has changed how loops declare their variables. */
  readonly hasLoopVariableFlag: boolean;
  /** A binary does not record `-overlay`, so this is known only if Delve has built it. */
  readonly hasOverlay: boolean;
  /** The `-ldflags`. They are absent if the build does not record them, as with `-trimpath`. */
  readonly linkerFlags?: string;
  /** The import path of the package `main`. */
  readonly mainPath?: string;
  readonly modules = new Map<string, ModuleOrigin>();
  /** A test binary lists only some of its modules. */
  readonly listsAllModules: boolean;

  constructor(readonly facts: BuildFacts) {
    const settings = new Map<string, string>();
    let last = '';
    for (const line of facts.buildInfo.split('\n')) {
      const [kind, path = '', text = '', checksum] = line.split('\t');
      const [version, sum] = [/^v\d/.test(text) ? text : undefined, checksum || undefined];
      if (kind === 'path') this.mainPath = path;
      // The main module may have a version from its repository, and is still not in the cache.
      else if (kind === 'mod') this.modules.set(path, { path, version: sum && version, sum });
      else if (kind === 'dep') this.modules.set((last = path), { path, version, sum });
      else if (kind === '=>') this.modules.set(last, { path, version, sum, isReplacement: true });
      else if (kind === 'build')
        settings.set(path.split('=')[0], path.slice(path.indexOf('=') + 1));
    }
    const start = facts.sourceFiles
      .map((file) => /runtime\/rt0_([a-z0-9]+)_(\w+)\.s$/.exec(file))
      .find(Boolean);
    const [os, arch] = [
      settings.get('GOOS') ?? start?.[1] ?? '',
      settings.get('GOARCH') ?? start?.[2] ?? '',
    ];
    this.wordSize = facts.wordSize;
    this.goMinor = Number(/go1\.(\d+)/.exec(facts.goVersion)?.[1] ?? LATEST_KNOWN_GO_MINOR);
    this.tags = buildTags(os, arch, this.goMinor, tagsFrom(settings, arch));
    this.fusesMultiplyAdd = FUSING.test(arch) || this.tags.has('amd64.v3');
    const compilerFlags = settings.get('-gcflags') ?? '';
    this.isOptimised = !/\ball=-N\b/.test(compilerFlags);
    this.languageFlags = Array.from(compilerFlags.matchAll(/-lang[= ]go1\.(\d+)/g), ([, minor]) =>
      Number(minor),
    );
    this.hasLoopVariableFlag =
      compilerFlags.includes('loopvar') || this.tags.has('goexperiment.loopvar');
    this.hasOverlay =
      facts.isBuiltHere &&
      (facts.hasOverlay === true || /-overlay\b/.test(`${goSetting('GOFLAGS')}`));
    const recordsFlags = settings.size > 0 && settings.get('-trimpath') !== 'true';
    this.linkerFlags = settings.get('-ldflags') ?? (recordsFlags ? '' : undefined);
    this.listsAllModules = this.modules.size > 0 && !this.mainPath?.endsWith('.test');
  }
}

function tagsFrom(settings: Map<string, string>, arch: string): string[] {
  const list = (name: string): string[] => settings.get(name)?.match(/[^\s,"']+/g) ?? [];
  return [
    ...list('-tags'),
    ...list('GOEXPERIMENT').map((name) => `goexperiment.${name}`),
    ...(list('GOEXPERIMENT').includes('boringcrypto') ? ['boringcrypto'] : []),
    ...SANITIZERS.filter((name) => settings.get(`-${name}`) === 'true'),
    ...(settings.get('CGO_ENABLED') === '1' ? ['cgo'] : []),
    ...list(`GO${arch.toUpperCase()}`)
      .slice(0, 1)
      .flatMap(levelsUpTo)
      .map((level) => `${arch}.${level}`),
  ];
}

/** A processor of the level `v3` also has the levels `v1` and `v2`. */
function levelsUpTo(level: string): string[] {
  const [, stem, digit] = /^(.*)(\d)$/.exec(level) ?? [];
  return digit ? Array.from({ length: Number(digit) + 1 }, (_, lower) => stem + lower) : [level];
}
