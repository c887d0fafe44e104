// Builds test/go/popular/bugs against copies of five libraries, each with one bug in it.

import assert from 'node:assert/strict';
import { chmodSync, cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { build, go, GO_PROGRAMS, workspace } from './go';

const BUGS = [
  ['github.com/robfig/cron/v3', 'parser.go', 'i := min; i <= max;', 'i := min; i < max;'],
  [
    'golang.org/x/mod',
    'semver/semver.go',
    '\t\t\tif ix {\n\t\t\t\tif len',
    '\t\t\tif !ix {\n\t\t\t\tif len',
  ],
  [
    'github.com/hashicorp/golang-lru/v2',
    'simplelru/lru.go',
    'c.evictList.MoveToFront(ent)\n\t\treturn ent.Value',
    'c.evictList.MoveToFront(c.items[c.Keys()[c.Len()-1]])\n\t\treturn ent.Value',
  ],
  ['gopkg.in/ini.v1', 'parser.go', 'line = line[1 : len(line)-1]', 'line = line[1 : len(line)-2]'],
  [
    'gopkg.in/yaml.v3',
    'resolve.go',
    'ParseInt(plain, 0, 64)\n\t\t\tif err == nil {\n\t\t\t\tif intv == int64(int(intv)) {\n\t\t\t\t\treturn intTag, int(intv)',
    'ParseInt(plain, 0, 64)\n\t\t\tif err == nil {\n\t\t\t\tif intv == int64(int(intv)) {\n\t\t\t\t\treturn intTag, int(uint8(intv))',
  ],
];

export function buildWithBugs() {
  const folder = workspace('library-bugs', {}, path.join(GO_PROGRAMS, 'popular'));
  for (const [at, [module, file, right, wrong]] of BUGS.entries()) {
    const copy = path.join(folder, `_library${at}`);
    cpSync(JSON.parse(go(['mod', 'download', '-json', module], folder)).Dir, copy, {
      recursive: true,
    });
    // The module cache is read-only, and so is a copy of it.
    for (const each of ['', ...readdirSync(copy, { recursive: true })])
      chmodSync(path.join(copy, each), 0o755);
    const text = readFileSync(path.join(copy, file), 'utf8');
    assert.ok(text.includes(right), `${module} has the code to change`);
    writeFileSync(path.join(copy, file), text.replace(right, wrong));
    if (!readdirSync(copy).includes('go.mod'))
      writeFileSync(path.join(copy, 'go.mod'), `module ${module}\n`);
    go(['mod', 'edit', `-replace=${module}=./_library${at}`], folder);
  }
  return build(folder, 'bugs');
}
