// A sample of Go's own test programs. Set SEED to get another, and run `npm run go-tests` for all.

import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { it } from 'node:test';
import { SourceFile } from '../../src/evaluate/source/source-file';
import { GoTests } from '../support/go-tests';
import { generator } from '../support/seeded';

const SAMPLE_SIZE = 120;
/** A sample strays a little from the share of all programs. */
const MIN_SHARE = 0.9;

it("runs Go's own test programs, and gets none wrong", async (t) => {
  const tests = new GoTests();
  if (!existsSync(tests.folder)) return t.skip('this installation of Go has no test folder');
  const [names, below] = [await tests.names(), generator(Number(process.env.SEED ?? 1))];
  const verdicts = [];
  while (verdicts.length < SAMPLE_SIZE) {
    const [name] = names.splice(below(names.length), 1);
    verdicts.push({ name, ...(await tests.verdictOn(name)) });
  }
  assert.deepEqual(
    verdicts.filter(({ wrong, cause }) => wrong || cause),
    [],
  );
  const right = verdicts.filter(({ declined }) => !declined).length;
  t.diagnostic(`${right} of ${SAMPLE_SIZE} programs run`);
  assert.ok(right >= MIN_SHARE * SAMPLE_SIZE);
});

const PRINTING = `package main
import ("fmt"; "io"; "log"; "log/slog"; "os"; "testing")
func main() {
	println("a", 1, 2.5, true)
	fmt.Printf("%q\\n", "é")
	os.Stderr.WriteString("b\\n")
	log.New(io.MultiWriter(os.Stderr, io.Discard), "app: ", log.LstdFlags).Print("c")
	log.New(io.Discard, "", 0).Print("discarded")
	logger := slog.New(slog.NewTextHandler(os.Stdout, nil)).With("id", 7)
	logger.Debug("left out")
	logger.Info("d", "n", 1)
	var t testing.T
	t.Helper()
	t.Logf("e%d", 1)
	panic("end")
}`;

it('collects what a run prints and logs, also before a panic', async () => {
  assert.deepEqual(await new GoTests().outcomeOf(new SourceFile('main.go', PRINTING, '', 'main')), {
    panic: 'end',
    output: 'a 1 2.5 true\n"é"\nb\napp: c\nlevel=INFO msg=d id=7 n=1\ne1\n',
  });
});
