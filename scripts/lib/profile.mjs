import { cpSync, existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { CACHE, ROOT } from './shell.mjs';
import { delve } from './tools.mjs';
import { pack } from './vsix.mjs';

const QUIET_SETTINGS = {
  'workbench.startupEditor': 'none',
  'workbench.colorTheme': 'Default Dark Modern',
  'workbench.tips.enabled': false,
  'workbench.secondarySideBar.defaultVisibility': 'hidden',
  'chat.disableAIFeatures': true,
  'telemetry.telemetryLevel': 'off',
  'extensions.autoCheckUpdates': false,
  'extensions.ignoreRecommendations': true,
  'update.mode': 'none',
  'git.enabled': false,
  'editor.minimap.enabled': false,
  'debug.internalConsoleOptions': 'neverOpen',
  'debug.toolBarLocation': 'docked',
  'files.autoSave': 'off',
  'workbench.reduceMotion': 'on',
  'editor.cursorBlinking': 'solid',
  'typescript.disableAutomaticTypeAcquisition': true,
};

/** The Go extension is only to start Delve, and to download nothing. */
const QUIET_GO_SETTINGS = {
  'go.useLanguageServer': false,
  'go.showWelcome': false,
  'go.survey.prompt': false,
  'go.toolsManagement.checkForUpdates': 'off',
  'go.toolsEnvVars': { GOPROXY: 'off' },
};

/**
 * A new VS Code profile in the cache, apart from the user's own, and a copy of a Go program to open
 * in it. A small stand-in takes the place of the Go extension, which is not on npm, unless
 * `goExtension` is the path of its package.
 */
export function newProfile(
  name,
  { program = 'test/tour', settings = {}, withSpew = true, others = [], goExtension } = {},
) {
  const home = path.join(CACHE, 'profiles', name);
  const [data, extensions, folder] = ['data', 'extensions', 'tour'].map((part) =>
    path.join(home, part),
  );
  rmSync(home, { recursive: true, force: true });
  cpSync(path.join(ROOT, program), folder, { recursive: true });
  mkdirSync(path.join(data, 'User'), { recursive: true });
  const settingsFile = path.join(data, 'User', 'settings.json');
  const forGo = goExtension
    ? { ...QUIET_GO_SETTINGS, 'go.alternateTools': { dlv: delve() } }
    : { 'goStandIn.delve': delve() };
  writeFileSync(
    settingsFile,
    JSON.stringify({ ...QUIET_SETTINGS, ...forGo, ...settings }, null, 2),
  );

  const sources = [...(goExtension ? [] : ['test/go-stand-in']), ...(withSpew ? ['.'] : [])];
  const packages = [...sources, ...others].map((source) => {
    const name = source === '.' ? 'spew' : path.basename(source);
    const file = path.join(process.env.SPEW_PACKAGES ?? home, `${name}.vsix`);
    return existsSync(file) ? file : pack(path.join(ROOT, source), file);
  });
  if (goExtension) packages.push(path.resolve(goExtension));
  return {
    home,
    folder,
    settingsFile,
    flags: ['--user-data-dir', data, '--extensions-dir', extensions],
    installFlags: packages.flatMap((file) => ['--install-extension', file]),
  };
}

/** Whether a desktop program could open a window. */
export function hasDisplay() {
  return (
    process.platform !== 'linux' || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY)
  );
}
