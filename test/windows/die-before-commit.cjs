// Preloaded into the command: ends it without warning when a save has written the file but not yet its history.
const { promises } = process.getBuiltinModule('node:fs');

const { rename } = promises;
promises.rename = (from, to) =>
  String(to).endsWith('history.json') ? process.kill(process.pid, 'SIGKILL') : rename(from, to);
