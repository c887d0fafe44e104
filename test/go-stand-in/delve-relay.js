const { spawn } = require('node:child_process');
const { connect } = require('node:net');
const vscode = require('vscode');

/** An adapter inside the extension host, which passes messages to and from a Delve of its own. */
exports.DelveRelay = class {
  #sent = new vscode.EventEmitter();
  onDidSendMessage = this.#sent.event;
  #socket;
  #chunks = [];
  #received = 0;
  #needed = 0;

  /** Delve ends by itself when its client disconnects. */
  constructor(delve, cwd) {
    const child = spawn(delve, ['dap', '--listen=127.0.0.1:0'], { cwd });
    const print = (output) =>
      this.#sent.fire({ type: 'event', event: 'output', body: { category: 'stdout', output } });
    child.stderr.on('data', (data) => print(String(data)));
    this.#socket = new Promise((resolve) =>
      child.stdout.on('data', (data) => {
        const port = /listening at: 127\.0\.0\.1:(\d+)/.exec(data)?.[1];
        if (!port) return print(String(data));
        const socket = connect({ port: Number(port), host: '127.0.0.1', noDelay: true });
        socket.on('data', (chunk) => this.#receive(chunk)).on('error', () => {});
        socket.on('close', () => this.#sent.fire({ type: 'event', event: 'terminated' }));
        resolve(socket);
      }),
    );
  }

  async handleMessage(message) {
    const socket = await this.#socket;
    const json = JSON.stringify(message);
    socket.write(`Content-Length: ${Buffer.byteLength(json)}\r\n\r\n${json}`);
  }

  async dispose() {
    this.#sent.dispose();
    (await this.#socket).end();
  }

  #receive(chunk) {
    this.#chunks.push(chunk);
    this.#received += chunk.length;
    if (this.#received < this.#needed) return;
    let rest = Buffer.concat(this.#chunks);
    for (;;) {
      const header = /^Content-Length: (\d+)\r\n\r\n/.exec(rest.toString('latin1', 0, 40));
      this.#needed = header ? header[0].length + Number(header[1]) : 0;
      if (!header || rest.length < this.#needed) break;
      this.#sent.fire(JSON.parse(rest.toString('utf8', header[0].length, this.#needed)));
      rest = rest.subarray(this.#needed);
    }
    [this.#chunks, this.#received] = [[rest], rest.length];
  }
};
