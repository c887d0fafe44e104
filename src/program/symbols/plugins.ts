import { isSurelyStandard } from '../../go/code/imports';
import type { PausedProgram } from '../paused-program';

const MAX_PLUGINS = 256;

/**
 * Records that the package of each loaded plugin is called `main`. The linker gives it an ordinary
 * path, so it would pass for one that can be imported. Delve is asked only if one of `paths` has no
 * known package name.
 */
export async function markPlugins(program: PausedProgram, paths: Iterable<string>): Promise<void> {
  const { delve, types } = program;
  if ([...paths].every((path) => types.packageNames.has(path) || isSurelyStandard(path))) return;
  // Each plugin adds a module to this list.
  for (let count = 1; count <= MAX_PLUGINS; count++) {
    const module = `"runtime".firstmoduledata${'.next'.repeat(count)}`;
    if (!(await delve.word(module))) return;
    const path = await program.fact(`plugin ${module}`, async () => {
      const row = await delve.probe(`${module}.pluginpath`);
      return row && (await delve.stringIn(row))?.text;
    });
    if (path) types.packageNames.set(path.replaceAll('%2e', '.'), 'main');
  }
}
