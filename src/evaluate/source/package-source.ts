import { getOrMake } from '../../base/collections';
import { isStandard } from '../../go/code/imports';
import type { Declaration } from '../../go/source/declarations';
import type { SyntaxNode } from '../../go/source/syntax-tree';
import { blanked } from '../../go/source/scan';
import { decline } from '../declined';
import type { BuiltFiles, PackageLocation } from './package-files';
import { parse } from './source-file';
import type { SourceFile } from './source-file';

/** The files of one package that were built, read once. */
export class PackageSource {
  readonly name: string;
  readonly folder: string;
  readonly goMinor: number;
  readonly hasNewerModuleFile: boolean;
  readonly isStandard: boolean;
  readonly files: SourceFile[];
  private readonly parsed = new WeakMap<Declaration, SyntaxNode>();
  private readonly aliases = new Map<string, string[]>();

  constructor(
    readonly path: string,
    location: PackageLocation,
    private readonly built: BuiltFiles,
  ) {
    this.name = built.files[0]?.packageName ?? '';
    this.folder = location.folder;
    this.goMinor = location.goMinor;
    this.hasNewerModuleFile = location.hasNewerModuleFile === true;
    this.isStandard = location.isStandard === true;
    this.files = built.files;
  }

  /** Says why the source is not the program's, if that is known to be so. */
  get mismatch(): string | undefined {
    return this.built.mismatch();
  }

  /** The files may have changed since the build in a way that does not show. */
  get isUndated(): boolean {
    return this.built.isUndated;
  }

  initMentions(name: string): boolean {
    const pattern = new RegExp(`\\b${name}\\b`);
    return this.files.some(({ initText }) => pattern.test(initText));
  }

  declares(name: string, keyword: string): boolean {
    return this.files.some((file) => file.declaration(name)?.keyword === keyword);
  }

  declaration(name: string): { file: SourceFile; node: SyntaxNode } | undefined {
    const declaring = this.files.filter((each) => each.declaration(name));
    const certain = declaring.filter((each) => !this.built.doubtful.has(each));
    const [file, other] = certain.length > 0 ? certain : declaring;
    const declaration = file?.declaration(name);
    if (!declaration) return undefined;
    if (other) decline(`both ${file.name} and ${other.name} declare ${name}`);
    // Code that was built cannot do without its types and constants, but it can without a method.
    if (certain.length === 0 && declaration.keyword === 'func')
      decline(`Spew cannot tell whether ${file.name} is part of the build`);
    const node = getOrMake(
      this.parsed,
      declaration,
      () => parse(declaration.text, file.name).children[0],
    );
    return { file, node };
  }

  /**
   * Gives the package's other names for one of its types or for a pointer to it, through any number
   * of aliases. A method may be declared under those.
   */
  aliasesOf(typeName: string): string[] {
    return getOrMake(this.aliases, typeName, () => {
      const names = new Set([typeName]);
      for (const name of names) for (const alias of this.directAliasesOf(name)) names.add(alias);
      return [...names].slice(1);
    });
  }

  private directAliasesOf(typeName: string): string[] {
    const target = `=(?:[\\s(*]|/\\*.*?\\*/|//.*\\n)*${typeName}(?![\\p{L}\\p{N}_.[{])`;
    const [mention, alias] = [RegExp(target, 'u'), RegExp(`([\\p{L}\\p{N}_]+)\\s*${target}`, 'gu')];
    return this.files
      .filter(({ text }) => text.includes(typeName) && mention.test(text))
      .flatMap(({ declarations }) => declarations)
      .filter(({ keyword, text }) => keyword === 'type' && mention.test(text))
      .flatMap(({ text }) => Array.from(blanked(text).matchAll(alias), (match) => match[1]));
  }

  /** The standard library vendors other modules, so their import paths start with `vendor/` in the binary. */
  linkedPath(importPath: string): string {
    return this.isStandard && !isStandard(importPath) ? `vendor/${importPath}` : importPath;
  }
}
