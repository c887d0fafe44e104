import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { go } from './go';
import { assertFormatted } from './literals';

/** Compiles a copied file, and gives what Go prints for an expression over its `want`. */
export function printedByGo(file, expression) {
  const folder = mkdtempSync(path.join(tmpdir(), 'spew-plain-'));
  try {
    writeFileSync(path.join(folder, 'want.go'), file);
    assertFormatted(folder);
    const main = `package main\n\nimport "fmt"\n\nfunc main() { fmt.Printf("%#v", ${expression}) }\n`;
    writeFileSync(path.join(folder, 'main.go'), main);
    return go(['run', 'main.go', 'want.go'], folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
