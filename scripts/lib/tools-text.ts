import { inputSchema, TOOLS } from '../../src/inspect/agent/definitions';

/** `contributes.languageModelTools` of the manifest. */
export function manifestTools() {
  return Object.entries(TOOLS).map(([name, tool]) => ({
    name,
    displayName: tool.title,
    userDescription: `${tool.title} of the program that is being debugged.`,
    modelDescription: `${tool.description} The user's debug session must be stopped.`,
    toolReferenceName: name,
    canBeReferencedInPrompt: true,
    icon: '$(list-tree)',
    tags: ['debug', 'go'],
    inputSchema: inputSchema(tool),
  }));
}
