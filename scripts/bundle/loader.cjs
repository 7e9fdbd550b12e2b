// The start of each extension bundle. It links the chunks, and fetches those of a feature on first
// use. VS Code's web worker host has no way to load a second file, so the bundle brings its own.

/**
 * @param chunks The functions of the chunks that are there from the start, by name.
 * @param needs For each chunk that is loaded on first use, the files that it needs.
 * @param fetchFile Takes a file's name and a `require`, and gives the chunks in that file.
 * @param requireFromHost The `require` that knows `vscode`.
 */
module.exports = function createLoader(chunks, needs, fetchFile, requireFromHost) {
  const modules = new Map();
  const fetched = new Set();

  function requireChunk(name) {
    // The host's modules are cached too, since VS Code resolves a path for each of its `require`s.
    if (!modules.has(name)) {
      const isOurs = name.startsWith('./');
      modules.set(name, isOurs ? chunks[name](requireChunk, importChunk) : requireFromHost(name));
    }
    return modules.get(name);
  }

  const listMissingFiles = (name) => needs[name].filter((file) => !fetched.has(file));

  function addFile(file, itsChunks) {
    Object.assign(chunks, itsChunks);
    fetched.add(file);
  }

  async function importChunk(name) {
    await Promise.all(
      listMissingFiles(name).map(async (file) =>
        addFile(file, await fetchFile(file, requireChunk)),
      ),
    );
    return requireChunk(name);
  }

  /**
   * An object with a chunk's exports, which loads the chunk when one of them is first read. If the
   * chunk needs a file, `fetchFile` must give it at once, and not as a promise.
   */
  function exportLazily(name, exportNames) {
    function load() {
      for (const file of listMissingFiles(name)) addFile(file, fetchFile(file, requireChunk));
      return requireChunk(name);
    }
    let loaded;
    const lazy = {};
    for (const key of exportNames)
      Object.defineProperty(lazy, key, { enumerable: true, get: () => (loaded ??= load())[key] });
    return lazy;
  }

  return { requireChunk, exportLazily };
};
