import { execFileSync, spawn } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { ARM64, delveForArm64, kernelForArm64, qemu } from '../../scripts/lib/platform-tools.mjs';
import { EmulatedDelve } from './emulated-delve';
import { build, workspace } from './go';

const FOLDER_MODE = 0o040755;
const PROGRAM_MODE = 0o100755;
/** What a program writes to this port arrives in a file of the host's. */
const REPORT_PORT = '/dev/vport0p2';
const MACHINE = '-M virt -cpu cortex-a72 -smp 1 -m 1024 -nic none -no-reboot'.split(' ');
const CONSOLE = '-display none -monitor none -serial stdio'.split(' ');
/** These spare the emulated processor work that the tests have no use for. */
const QUICK_KERNEL = 'cryptomgr.notests kpti=0 init_on_alloc=0';
const RARE_COLLECTIONS = { GOGC: '800' };

/** Packs an initramfs, in cpio's "newc" format. An entry with no file is a folder. */
function initramfs(entries) {
  const padded = (bytes) => [bytes, Buffer.alloc(-bytes.length & 3)];
  const parts = [...entries, ['TRAILER!!!']].flatMap(([name, file], inode) => {
    const data = file ? readFileSync(file) : Buffer.alloc(0);
    const mode = file ? PROGRAM_MODE : FOLDER_MODE;
    const fields = [inode, mode, 0, 0, 1, 0, data.length, 0, 0, 0, 0, name.length + 1, 0];
    const header = fields.map((field) => field.toString(16).padStart(8, '0')).join('');
    return [...padded(Buffer.from(`070701${header}${name}\0`)), ...padded(data)];
  });
  return Buffer.concat(parts);
}

/** Linux on arm64, as a platform. Each run boots a machine that has no network. */
export function arm64UnderQemu() {
  // Delve would take seconds to unpack the debug information.
  const toolchain = { env: { ...ARM64, GOFLAGS: '-buildvcs=false -ldflags=-compressdwarf=false' } };
  const { image, modules } = kernelForArm64();
  const init = build(workspace('guest'), 'guest', { toolchain });

  /** Gives QEMU's arguments. `ports` are the host's ends of the guest's two serial ports. */
  function machine({ binary, tools = [], words, ports }) {
    const archive = `${binary}.cpio`;
    const entries = [
      ...['proc', 'dev', 'modules'].map((folder) => [folder]),
      ...modules.map((file, index) => [`modules/${index}${path.basename(file)}`, file]),
      ...tools.map((file) => [path.basename(file), file]),
      ['init', init],
      ['program', binary],
    ];
    writeFileSync(archive, initramfs(entries));
    const serialPorts = ports.flatMap((end, index) => [
      ...['-chardev', `${end},id=port${index}`],
      ...['-device', `virtserialport,chardev=port${index},nr=${index + 1}`],
    ]);
    const kernel = ['-kernel', image, '-initrd', archive];
    const line = `console=ttyAMA0 loglevel=0 panic=-1 ${QUICK_KERNEL} ${words.join(' ')}`;
    const devices = ['-device', 'virtio-serial-device', ...serialPorts];
    return [...MACHINE, ...CONSOLE, ...kernel, '-append', line, ...devices];
  }

  function outputOf(binary) {
    const args = machine({ binary, words: ['--', '/program'], ports: ['null', 'null'] });
    const printed = execFileSync(qemu(), args, { encoding: 'utf8', stdio: 'pipe' });
    return printed.replaceAll('\r\n', '\n').replace(/^.*reboot: Power down\n/m, '');
  }

  /** `report` is the variable that names the file which the program writes. */
  function debugging(binary, report, env = {}) {
    const variables = Object.entries({ ...RARE_COLLECTIONS, ...env, [report]: REPORT_PORT });
    const words = [
      ...variables.map(([name, value]) => `${name}="${value}"`),
      ...['--', '/dlv', 'dap', '--client-addr=unix:/socket'],
    ];
    const start = (port) => {
      const ports = [
        `socket,host=127.0.0.1,port=${port},nodelay=on`,
        `file,path=${process.env[report].replaceAll(',', ',,')}`,
      ];
      return spawn(qemu(), machine({ binary, tools: [delveForArm64()], words, ports }));
    };
    return {
      server: (output) => new EmulatedDelve(start, output),
      launch: { program: '/program', cwd: '/' },
    };
  }

  return { name: 'arm64', toolchain, outputOf, debugging };
}
