// Collects the errors that nothing has caught. VS Code sends those of the extension host to the page's console.

const UNCAUGHT = /^%c {2}ERR|rejected promise not handled/;
const EDITORS_OWN = [
  // code-server is installed without its native modules.
  /Could not locate the bindings file|Cannot find module '[^']*\/build\/Release\//,
  /Long running operations during shutdown/,
  // A tool refuses by throwing, and VS Code catches that.
  /Error from tool spew_\w+ [^\n]*\n[^\n]*: Error: /,
  // The window logs what it expects too, such as a service that is offline or a request that has failed.
  /^(?![^\n]*(Type|Reference|Range)Error).*\n\s+at [^\n]*\/workbench\.js:/s,
];

/** Gives a list that grows with each such error, and with each thing that a panel's policy refuses. */
export function uncaughtErrorsIn(page) {
  const errors = [];
  page.on('pageerror', (error) => errors.push(error.stack || String(error)));
  page.on('console', (message) => {
    const [text, { url }] = [message.text(), message.location()];
    const isRefused = /Content Security Policy/.test(text) && /webview/.test(url);
    const isUncaught = UNCAUGHT.test(text) && !EDITORS_OWN.some((own) => own.test(text));
    if (isRefused || isUncaught) errors.push(text);
  });
  return errors;
}
