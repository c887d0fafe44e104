// The entry that VS Code loads as `extensionTestsPath`.

const { writeFileSync } = require('node:fs');
const path = require('node:path');
const Mocha = require('mocha');
const vscode = require('vscode');

/** The host's console is not passed on everywhere, so the results go to a file. */
exports.run = async () => {
  const mocha = new Mocha({ timeout: 120_000 }).addFile(path.join(__dirname, 'commands.js'));
  const results = { passed: [], failed: [] };
  await new Promise((resolve) => {
    mocha
      .run(resolve)
      .on('pass', (test) => results.passed.push(test.title))
      .on('fail', (test, error) => results.failed.push(`${test.title}: ${error.stack}`));
  });
  const folder = vscode.workspace.workspaceFolders[0].uri.fsPath;
  writeFileSync(path.join(folder, 'results.json'), JSON.stringify(results));
};
