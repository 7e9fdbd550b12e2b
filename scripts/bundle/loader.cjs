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

  async function importChunk(name) {
    const missing = needs[name].filter((file) => !fetched.has(file));
    await Promise.all(
      missing.map(async (file) => {
        Object.assign(chunks, await fetchFile(file, requireChunk));
        fetched.add(file);
      }),
    );
    return requireChunk(name);
  }

  return requireChunk;
};
