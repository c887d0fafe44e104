// Reports what the interpreter makes of Go's own test programs. Arguments choose some by their names.

import { appendTo } from '../../src/base/collections';
import { GoTests } from '../support/go-tests';

const LISTED_NAMES = 4;

async function report(parts) {
  const tests = new GoTests();
  const names = (await tests.names()).filter(
    (name) => parts.length === 0 || parts.some((part) => name.includes(part)),
  );
  const [reasons, faults] = [new Map(), []];
  for (const name of names) {
    const { declined, wrong, cause } = await tests.verdictOn(name);
    if (declined) appendTo(reasons, declined, name);
    if (wrong) faults.push(`${name}: ${wrong}`);
    if (cause) console.error(name, cause);
  }
  const declined = [...reasons.values()].flat().length;
  const right = names.length - declined - faults.length;
  for (const [reason, list] of [...reasons].sort(([, a], [, b]) => b.length - a.length))
    console.log(`${list.length}\t${reason}: ${list.slice(0, LISTED_NAMES).join(' ')}`);
  for (const fault of faults) console.log(`WRONG\t${fault}`);
  console.log(
    `${names.length} programs: ${right} run (${((100 * right) / names.length).toFixed(1)}%), ` +
      `${declined} are declined, ${faults.length} are wrong`,
  );
  process.exitCode = Number(faults.length > 0);
}

void report(process.argv.slice(2));
