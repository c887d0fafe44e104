import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { withDefaults } from '../../src/settings/definitions';
import { Debuggee } from './debuggee';
import { build, go } from './go';

/** Only the module's own packages go unoptimised, so that vet and the build share all others. */
export const FLAGS = { flags: ['-gcflags=example.com/...=-N -l'] };

export function assertFormatted(folder) {
  const gofmt = path.join(go(['env', 'GOROOT'], folder).trim(), 'bin', 'gofmt');
  let diff;
  try {
    diff = execFileSync(gofmt, ['-d', folder], {
      encoding: 'utf8',
      maxBuffer: 1 << 28,
      stdio: 'pipe',
    });
  } catch (error) {
    diff = error.stderr + error.stdout || error.message;
  }
  if (diff) assert.fail(`gofmt would change:\n${diff.slice(0, 4000)}`);
}

/** A platform is another system, such as `windowsUnderWine` gives. */
function buildFor(platform, folder, command) {
  return build(folder, command, platform ? { toolchain: platform.toolchain } : FLAGS);
}

/** Copies every case of a program as a literal, through the real Delve. */
export async function copyCases(folder, command, more = async () => {}, platform = undefined) {
  process.env.CASES_FILE = path.join(folder, 'cases.json');
  const binary = buildFor(platform, folder, command);
  const debuggee = await Debuggee.start(binary, platform?.debugging(binary, 'CASES_FILE'));
  try {
    const cases = JSON.parse(readFileSync(process.env.CASES_FILE, 'utf8'));
    for (const [index, entry] of cases.entries()) {
      const value = await debuggee.inspect(`rebuild.Cases[${index}].Value`);
      entry.snapshot = value.snapshot;
      const choices = { maxSize: 0, maxDepth: 1 };
      entry.literal = await value.render(withDefaults({ ...choices, style: 'go' }));
      entry.file = await value.render(withDefaults({ ...choices, style: 'go-file' }));
    }
    await more(debuggee);
    return cases;
  } finally {
    await debuggee.close();
  }
}

export function assertTexts(cases) {
  for (const { Name, Text, Lacks, Unsure, literal, file } of cases) {
    if (Text) assert.equal(literal.text, Text, Name);
    assert.ok(file.text.endsWith(`\nvar want = ${literal.text}\n`), Name);
    if (Unsure) continue;
    assert.equal(literal.complete, !Lacks, `${Name}: ${literal.notes}`);
    if (!Lacks) continue;
    assert.ok(literal.text.includes(Lacks), `${Name} has no comment in place:\n${literal.text}`);
    assert.ok(literal.notes.join(' ').includes(Lacks), `${Name} does not tell: ${literal.notes}`);
  }
}

/** Pastes the literals into the home package, and has gofmt, vet and the program itself judge them. */
export function assertRebuilds(cases, folder, command, options = {}) {
  const { home = command, vetFlags = [], platform } = options;
  const registered = cases.map((_, index) => `\trebuild.Pasted[${index}] = want${index}\n`);
  const clause = cases[0].file.text.split('\n', 1)[0];
  writeFileSync(
    path.join(folder, home, 'pasted.go'),
    `${clause}\n\nimport "example.com/spewtest/rebuild"\n\nfunc init() {\n${registered.join('')}}\n`,
  );
  for (const [index, { file }] of cases.entries()) {
    writeFileSync(
      path.join(folder, home, `want${index}.go`),
      file.text.replace('\nvar want =', `\nvar want${index} =`),
    );
  }
  assertFormatted(path.join(folder, home));
  const binary = buildFor(platform, folder, command);
  const printed = platform?.outputOf(binary) ?? execFileSync(binary, { encoding: 'utf8' });
  const verdicts = printed.trimEnd().split('\n');
  const wrong = cases.flatMap(({ Name, Lacks, Copied, Unsure, literal }, index) =>
    verdicts[index] === (Lacks && !Copied ? 'compiles' : 'same') || (Unsure && !literal.complete)
      ? []
      : [`${Name} (want${index}.go): ${verdicts[index]}`],
  );
  assert.deepEqual(wrong, []);
  // For another system, vet would first have to compile the standard library once more.
  if (!platform) go(['vet', ...vetFlags, `./${home}`], folder);
}
