// Preloaded into the command: the system's realpath fails, as it does on a RAM disk.
const fs = process.getBuiltinModule('node:fs');

const fail = () => {
  throw Object.assign(new Error('illegal operation on a directory'), { code: 'EISDIR' });
};
fs.realpathSync.native = fail;
fs.promises.realpath = async () => fail();
