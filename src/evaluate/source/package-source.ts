import { readdirSync, readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import { isStandard } from '../../go/code/imports';
import { headerFitsBuild, nameFitsBuild } from '../../go/source/constraints';
import { declarationsIn } from '../../go/source/declarations';
import type { Declaration } from '../../go/source/declarations';
import { isParserLoaded, loadParser, parseGo } from '../../go/source/syntax-tree';
import type { SyntaxNode } from '../../go/source/syntax-tree';
import { decline, Waiting } from '../declined';
import type { Build } from './build';

/** One file of a package. Its declarations are found when a name that it mentions is looked for. */
export class SourceFile {
  /** A `//go:build go1.N` line sets the version of the language for its file. */
  readonly goMinor?: number;
  private all?: Declaration[];
  private byName?: Map<string, Declaration>;
  private importSpecs?: ImportSpec[];

  constructor(
    readonly name: string,
    readonly text: string,
    readonly header: string,
    readonly packageName: string,
  ) {
    this.goMinor = Number(/^\/\/go:build go1\.(\d+)\s*(&&|$)/m.exec(header)?.[1]) || undefined;
  }

  private get declarations(): Declaration[] {
    return (this.all ??= declarationsIn(this.text));
  }

  get imports(): ImportSpec[] {
    if (this.importSpecs) return this.importSpecs;
    const texts = this.declarations
      .filter(({ keyword }) => keyword === 'import')
      .map(({ text }) => text);
    const specs = [...parse(texts.join('\n'), this.name).descendants()].filter(
      ({ kind }) => kind === 'import_spec',
    );
    return (this.importSpecs = specs.map((spec) => ({
      path: spec.part('path').text.slice(1, -1),
      alias: spec.optional('name')?.text,
    })));
  }

  /** Gives the source of the file's `init` functions. */
  get initText(): string {
    const inits = this.text.includes('func init()')
      ? this.declarations.filter(({ names }) => names[0] === 'init')
      : [];
    return inits.map(({ text }) => text).join('\n');
  }

  declaration(name: string): Declaration | undefined {
    if (!this.byName && !name.split('.').every((part) => this.text.includes(part)))
      return undefined;
    this.byName ??= new Map(
      this.declarations.flatMap((each) => each.names.map((declared) => [declared, each])),
    );
    return this.byName.get(name);
  }
}

interface ImportSpec {
  path: string;
  alias?: string;
}

function parse(text: string, fileName: string): SyntaxNode {
  if (!isParserLoaded()) throw new Waiting(loadParser);
  const { root, hasError } = parseGo(text);
  return hasError ? decline(`Spew cannot parse a declaration in ${fileName}`) : root;
}

/** Where a package's files are, and how far they can be trusted. */
export interface PackageLocation {
  folder: string;
  /** This is the `26` of its module's `go 1.26`. */
  goMinor: number;
  /** The files are of the module cache or of a Go release, and so never change. */
  isFixed: boolean;
  isStandard?: boolean;
}

const PACKAGE_CLAUSE = /^((?:\s|\/\/.*|\/\*[^]*?\*\/)*)package\s+([\p{L}\p{N}_]+)/u;
/** With these tags the standard library has Go in place of assembly, with the same results. */
const PURE_GO_TAGS = ['math_big_pure_go', 'purego'];

/** The files of one package that were built, read once. */
export class PackageSource {
  readonly name: string;
  readonly goMinor: number;
  readonly files: SourceFile[];
  /** This file was changed after the build, so the source is not the program's. */
  readonly newerFile?: string;
  /** The files may have changed, and the time of the build is unknown. */
  readonly isUndated: boolean;
  private readonly parsed = new WeakMap<Declaration, SyntaxNode>();
  private readonly aliases = new Map<string, string[]>();

  /** `linked` has the names of the files in this folder of which the program has code. */
  constructor(
    readonly path: string,
    private readonly location: PackageLocation,
    build: Build,
    linked: ReadonlySet<string>,
  ) {
    const { folder, isFixed, isStandard } = location;
    const tags = isStandard ? new Set([...build.tags, ...PURE_GO_TAGS]) : build.tags;
    const hasTests = [...linked].some((name) => name.endsWith('_test.go'));
    const names = goFilesIn(folder).filter(
      (name) => nameFitsBuild(name, tags) && (hasTests || !name.endsWith('_test.go')),
    );
    // A file that has code in the program is part of the build, whatever tags we know of.
    const files = names
      .flatMap((name) => readSource(folder, name))
      .filter(
        ({ name, header }) => (!isStandard && linked.has(name)) || headerFitsBuild(header, tags),
      );
    const isWanted = ({ packageName }: SourceFile): boolean =>
      path === 'main'
        ? packageName === 'main'
        : packageName.endsWith('_test') === path.endsWith('_test');
    this.name = files.find(isWanted)?.packageName ?? '';
    this.files = files.filter(({ packageName }) => packageName === this.name);
    this.goMinor = location.goMinor;
    const { builtAt, knownToExistAt } = build.facts;
    this.isUndated = !isFixed && builtAt === undefined;
    this.newerFile = isFixed
      ? undefined
      : this.files.find(({ name }) => modifiedAt(folder, name) > (builtAt ?? knownToExistAt))?.name;
  }

  initMentions(name: string): boolean {
    const pattern = new RegExp(`\\b${name}\\b`);
    return this.files.some(({ initText }) => pattern.test(initText));
  }

  declares(name: string, keyword: string): boolean {
    return this.files.some((file) => file.declaration(name)?.keyword === keyword);
  }

  declaration(name: string): { file: SourceFile; node: SyntaxNode } | undefined {
    const [file, other] = this.files.filter((each) => each.declaration(name));
    const declaration = file?.declaration(name);
    if (!declaration) return undefined;
    if (other) decline(`both ${file.name} and ${other.name} declare ${name}`);
    let node = this.parsed.get(declaration);
    if (!node)
      this.parsed.set(declaration, (node = parse(declaration.text, file.name).children[0]));
    return { file, node };
  }

  /** Gives the package's other names for one of its types. A method may be declared under those. */
  aliasesOf(typeName: string): string[] {
    let names = this.aliases.get(typeName);
    if (names) return names;
    const pattern = new RegExp(`([\\p{L}\\p{N}_]+) += ${typeName}$`, 'gmu');
    const mentioned = this.files.flatMap(({ text }) =>
      text.includes(`= ${typeName}\n`)
        ? Array.from(text.matchAll(pattern), (match) => match[1])
        : [],
    );
    this.aliases.set(typeName, (names = mentioned.filter((name) => this.declares(name, 'type'))));
    return names;
  }

  /** The standard library's own copies of other modules go by other paths. */
  linkedPath(importPath: string): string {
    return this.location.isStandard && !isStandard(importPath)
      ? `vendor/${importPath}`
      : importPath;
  }
}

export function goFilesIn(folder: string): string[] {
  try {
    return readdirSync(folder).filter((name) => name.endsWith('.go'));
  } catch {
    return [];
  }
}

/** Go ignores a byte order mark, and carriage returns even inside raw strings. */
function readSource(folder: string, name: string): SourceFile[] {
  const text =
    readIfThereNow(path.join(folder, name))
      ?.replace(/^\uFEFF/, '')
      .replaceAll('\r\n', '\n') ?? '';
  const [, header, packageName] = PACKAGE_CLAUSE.exec(text) ?? [];
  return packageName ? [new SourceFile(name, text, header, packageName)] : [];
}

function modifiedAt(folder: string, name: string): number {
  return statSync(path.join(folder, name), { throwIfNoEntry: false })?.mtimeMs ?? Infinity;
}

export function readIfThereNow(file: string): string | undefined {
  try {
    return readFileSync(file, 'utf8');
  } catch {
    return undefined;
  }
}
