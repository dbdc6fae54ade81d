/** A STAND-IN for the sandbox of a preload script: no modules but `electron`, and only data across IPC. */
import { EventEmitter } from 'node:events';
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { runInNewContext } from 'node:vm';

export function runPreload(path, invoke) {
  const globals = {};
  const paths = new WeakMap();
  const ipcRenderer = Object.assign(new EventEmitter(), {
    invoke: async (channel, ...args) => structuredClone(await invoke(channel, ...structuredClone(args))),
  });
  const electron = {
    ipcRenderer,
    contextBridge: { exposeInMainWorld: (name, api) => Object.assign(globals, { [name]: api }) },
    webUtils: {
      getPathForFile(file) {
        if (!(file instanceof File)) throw new TypeError('That is not a File.');
        return paths.get(file) ?? '';
      },
    },
  };

  runInNewContext(readFileSync(path, 'utf8'), {
    require(name) {
      if (name !== 'electron') throw new Error(`module not found: ${name}`);
      return electron;
    },
  });

  return {
    globals,
    ipcRenderer,
    /** The `File` that the page gets when the user drops that path on it. */
    drop(dropped) {
      const file = new File([], basename(dropped));
      paths.set(file, dropped);
      return file;
    },
  };
}
