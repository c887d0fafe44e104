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
  const line = /^\/\/go:build\s(.*)/m.exec(header)?.[1];
  if (line) return holds(line, tags);
  const oldLines = Array.from(header.matchAll(/^\/\/\s*\+build\s(.*)/gm), (match) =>
    match[1].trim(),
  );
  return oldLines.every((old) => holds(old.replace(/\s+/g, '||').replaceAll(',', '&&'), tags));
}

/** Replaces each tag by 0 or 1, and then reduces the innermost parentheses until none are left. */
function holds(expression: string, tags: ReadonlySet<string>): boolean {
  const flat = (text: string): boolean =>
    text.split('||').some((all) => all.split('&&').every((term) => /^(!!)*(1|!0)$/.test(term)));
  let text = expression.replace(/[\w.]+/g, (tag) => (tags.has(tag) ? '1' : '0')).replace(/\s/g, '');
  for (let before = ''; before !== text;) {
    before = text;
    text = text.replace(/\(([^()]*)\)/g, (_, inner: string) => (flat(inner) ? '1' : '0'));
  }
  return flat(text);
}
