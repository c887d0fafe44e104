import { isSurelyStandard } from '../../go/code/imports';
import type { PausedProgram } from './paused-program';

/**
 * Records that the package of each loaded plugin is called `main`. The linker gives it an ordinary
 * path, so it would pass for one that can be imported. It asks only if a path has no known name.
 */
export async function markPlugins(program: PausedProgram, paths: Iterable<string>): Promise<void> {
  const { delve, types } = program;
  if ([...paths].every((path) => types.packageNames.has(path) || isSurelyStandard(path))) return;
  // Each plugin adds a module to this list.
  for (let module = '"runtime".firstmoduledata.next'; await delve.word(module); module += '.next') {
    const path = await program.fact(`plugin ${module}`, async () => {
      const row = await delve.probe(`${module}.pluginpath`);
      return row && (await delve.stringIn(row))?.text;
    });
    if (path) types.namePackage(path.replaceAll('%2e', '.'), 'main');
  }
}
