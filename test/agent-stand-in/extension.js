const vscode = require('vscode');

/** The clipboard has the tool's name and input, and gets its answer. */
async function call() {
  const [name, input] = JSON.parse(await vscode.env.clipboard.readText());
  const answer = await vscode.lm.invokeTool(name, { input }).then(
    ({ content }) => `Result: ${content.map(({ value }) => value).join('')}`,
    ({ message }) => `Error: ${message}`,
  );
  await vscode.env.clipboard.writeText(answer);
}

exports.activate = ({ subscriptions }) => {
  subscriptions.push(
    vscode.commands.registerCommand('agent.call', call),
    vscode.commands.registerCommand('agent.throw', () => void setTimeout(() => null.thrown)),
    vscode.commands.registerCommand(
      'agent.reject',
      () => void Promise.reject(new Error('rejected')),
    ),
  );
};
