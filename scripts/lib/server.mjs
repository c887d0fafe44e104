import { spawn } from 'node:child_process';
import { createHash, randomBytes } from 'node:crypto';
import { once } from 'node:events';
import path from 'node:path';
import { run } from './shell.mjs';
import { codeServer } from './tools.mjs';

/** Starts code-server on loopback, behind a new password. */
export async function startServer(profile, moreFlags = []) {
  const { node, entry } = codeServer();
  const password = randomBytes(12).toString('hex');
  // A plain password would go through Argon2 at every request. A random one needs no slow hash.
  const HASHED_PASSWORD = createHash('sha256').update(password).digest('hex');
  const env = { ...process.env, HASHED_PASSWORD, EXTENSIONS_GALLERY: '{}' };
  // Inside a terminal of VS Code these would hand the folder to that window instead.
  for (const name of ['VSCODE_IPC_HOOK_CLI', 'PASSWORD', 'PORT']) delete env[name];
  const common = [entry, '--config', path.join(profile.home, 'config.yaml'), ...profile.flags];
  run(node, [...common, ...profile.installFlags], { env, stdio: 'pipe' });

  const off = ['telemetry', 'update-check', 'workspace-trust', 'proxy', 'getting-started-override'];
  const flags = [
    '--bind-addr',
    '127.0.0.1:0',
    '--auth',
    'password',
    ...off.map((what) => `--disable-${what}`),
  ];
  // In a group of its own, so that its extension host and Delve end with it.
  const child = spawn(node, [...common, ...flags, ...moreFlags], {
    env,
    detached: true,
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  const exited = once(child, 'exit');
  const end = () => {
    try {
      process.kill(-child.pid, 'SIGTERM');
    } catch {
      // It has already ended.
    }
  };
  process.once('exit', end);
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'])
    process.once(signal, () => process.exit(130));

  let log = '';
  const origin = await new Promise((resolve, reject) => {
    child.stderr.on('data', (data) => (log += data));
    child.stdout.on('data', (data) => {
      const match = /listening on (http:\/\/127\.0\.0\.1:\d+)/.exec((log += data));
      if (match) resolve(match[1]);
    });
    exited.then(() => reject(new Error(`code-server did not start:\n${log}`)), reject);
  });
  return {
    origin,
    password,
    url: `${origin}/?folder=${encodeURIComponent(profile.folder)}`,
    exited,
    stop: () => (end(), exited),
  };
}
