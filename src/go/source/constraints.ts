// Decides, as the go command does, whether a file is part of a build.

const UNIX =
  'aix android darwin dragonfly freebsd hurd illumos ios linux netbsd openbsd solaris'.split(' ');
const SYSTEMS = new Set([...UNIX, ...'js nacl plan9 wasip1 windows zos'.split(' ')]);
const ARCHITECTURES = new Set(
  `386 amd64 amd64p32 arm armbe arm64 arm64be loong64 mips mipsle mips64 mips64le mips64p32 mips64p32le
  ppc ppc64 ppc64le riscv riscv64 s390 s390x sparc sparc64 wasm`.split(/\s+/),
);
/** Each of these systems also builds the files of another. */
const ALSO_COUNTS_AS: Record<string, string> = {
  android: 'linux',
  illumos: 'solaris',
  ios: 'darwin',
};

/** Gives every tag that holds for a build. `goMinor` is the `26` of Go 1.26. */
export function buildTags(
  os: string,
  arch: string,
  goMinor: number,
  others: string[],
): Set<string> {
  const releases = Array.from({ length: goMinor }, (_, index) => `go1.${index + 1}`);
  return new Set([
    os,
    ALSO_COUNTS_AS[os] ?? os,
    UNIX.includes(os) ? 'unix' : os,
    arch,
    'gc',
    ...releases,
    ...others,
  ]);
}

/** Checks the system and architecture at the end of a name such as `file_linux_arm64.go`. */
export function nameFitsBuild(fileName: string, tags: ReadonlySet<string>): boolean {
  if (/^[._]/.test(fileName)) return false;
  const parts = fileName
    .split('.')[0]
    .replace(/_test$/, '')
    .split('_')
    .slice(1);
  const [last = '', before = ''] = parts.reverse();
  if (ARCHITECTURES.has(last)) return tags.has(last) && (!SYSTEMS.has(before) || tags.has(before));
  return !SYSTEMS.has(last) || tags.has(last);
}

/** Checks the `//go:build` line above the package clause, or else the older `// +build` lines. */
export function headerFitsBuild(header: string, tags: ReadonlySet<string>): boolean {
  const constraint = constraintIn(header);
  const valueOf = (tag: string): number => Number(tags.has(tag));
  return (
    !constraint || evaluateConstraint(constraint, valueOf, Math.min, Math.max, (n) => 1 - n) === 1
  );
}

/** Gives the lowest version of Go that a file's constraint allows, which is the file's language version. */
export function goMinorOfHeader(header: string): number | undefined {
  const valueOf = (tag: string): number => Number(/^go1\.(\d+)$/.exec(tag)?.[1] ?? 0);
  const constraint = header.includes('//go:build') ? constraintIn(header) : '';
  return evaluateConstraint(constraint, valueOf, Math.max, Math.min, () => 0) || undefined;
}

/** A `// +build` line counts only before a blank line, and no line counts inside a block comment. */
function constraintIn(header: string): string {
  const comments = header.replace(/\/\/.*|\/\*[^]*?\*\//g, (text) =>
    text[1] === '/' ? text : '*',
  );
  const line = /^[ \t]*\/\/go:build[ \t](.*)/m.exec(comments)?.[1];
  if (line) return line;
  const detached = /^[^*]*\n[ \t]*\n/.exec(comments.replace(/\/\/(?![ \t]*\+build\s).*/g, '//'));
  return Array.from(detached?.[0].matchAll(/\+build[ \t](.*)/g) ?? [], ([, old]) =>
    `(${old.trim().replace(/\s+/g, '||')})`.replaceAll(',', '&&'),
  ).join('&&');
}

/** Replaces each tag by a number, and then reduces the innermost parentheses until none are left. */
function evaluateConstraint(
  expression: string,
  valueOf: (tag: string) => number,
  and: (...values: number[]) => number,
  or: (...values: number[]) => number,
  not: (value: number) => number,
): number {
  const term = (text: string): number => (text[0] === '!' ? not(term(text.slice(1))) : +text);
  const flat = (text: string): number =>
    or(...text.split('||').map((all) => and(...all.split('&&').map(term))));
  let text = expression.replace(/[\p{L}\p{N}_.]+/gu, (tag) => `${valueOf(tag)}`).replace(/\s/g, '');
  for (let before = ''; before !== text;) {
    before = text;
    text = text.replace(/\(([^()]*)\)/g, (_, inner: string) => `${flat(inner)}`);
  }
  return flat(text);
}
