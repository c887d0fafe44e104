// What is known of how the program was built, from the facts that it holds about itself.

import { buildTags } from '../../go/source/constraints';
import type { BuildFacts } from '../../snapshot/evaluation';

export interface ModuleVersion {
  path: string;
  /** It is absent for a module in a folder of the user's. */
  version?: string;
}

/** The processors on which Go may add to a product without rounding it first. */
const FUSING = /^(arm64|loong64|ppc64|ppc64le|riscv64|s390x)$/;
const LATEST_KNOWN_GO_MINOR = 27;

export class Build {
  readonly wordSize: number;
  readonly goMinor: number;
  readonly tags: ReadonlySet<string>;
  readonly fusesMultiplyAdd: boolean;
  readonly isOptimised: boolean;
  readonly linkerFlags: string;
  /** This is the import path of the package `main`. */
  readonly mainPath?: string;
  /** For each module of the build, this says where its code came from, which may be a replacement. */
  readonly modules = new Map<string, ModuleVersion>();

  constructor(readonly facts: BuildFacts) {
    const settings = new Map<string, string>();
    let last = '';
    for (const line of facts.buildInfo.split('\n')) {
      const [kind, path = '', version = ''] = line.split('\t');
      const isVersion = /^v\d/.test(version);
      if (kind.endsWith('path')) this.mainPath ??= path;
      // The main module may have a version from its repository, and is still not in the cache.
      else if (kind === 'mod' || kind === 'dep')
        this.modules.set((last = path), {
          path,
          version: kind === 'dep' && isVersion ? version : undefined,
        });
      else if (kind === '=>')
        this.modules.set(last, { path, version: isVersion ? version : undefined });
      else if (kind === 'build')
        settings.set(path.split('=')[0], path.slice(path.indexOf('=') + 1));
    }
    const list = (name: string): string[] =>
      settings
        .get(name)
        ?.replaceAll('"', '')
        .split(/[\s,]+/) ?? [];
    const start = facts.sourceFiles
      .map((file) => /runtime\/rt0_([a-z0-9]+)_(\w+)\.s$/.exec(file))
      .find(Boolean);
    const [os, arch] = [
      settings.get('GOOS') ?? start?.[1] ?? '',
      settings.get('GOARCH') ?? start?.[2] ?? '',
    ];
    const others = [
      ...list('-tags'),
      ...list('GOEXPERIMENT').map((name) => `goexperiment.${name}`),
      settings.get('CGO_ENABLED') === '1' ? 'cgo' : '',
    ];
    this.wordSize = facts.wordSize;
    this.goMinor = Number(/go1\.(\d+)/.exec(facts.goVersion)?.[1] ?? LATEST_KNOWN_GO_MINOR);
    this.tags = buildTags(os, arch, this.goMinor, others);
    this.fusesMultiplyAdd = FUSING.test(arch) || /^v[34]/.test(settings.get('GOAMD64') ?? '');
    this.isOptimised = !list('-gcflags').includes('all=-N');
    this.linkerFlags = settings.get('-ldflags') ?? '';
  }
}
