// The start of each extension bundle. It links the chunks, and fetches those of a feature on first
// use. VS Code's web worker host has no way to load a second file, so the bundle brings its own.

/**
 * @param chunks The functions of the chunks that are there from the start, by name.
 * @param needs For each chunk that is loaded on first use, all the chunks that it needs.
 * @param fetchChunk Gives the function of any other chunk.
 * @param requireFromHost The `require` that knows `vscode`.
 */
module.exports = function createLoader(chunks, needs, fetchChunk, requireFromHost) {
  const modules = new Map();

  function requireChunk(name) {
    if (!name.startsWith('./')) return requireFromHost(name);
    if (!modules.has(name)) modules.set(name, chunks[name](requireChunk, importChunk));
    return modules.get(name);
  }

  async function importChunk(name) {
    const missing = needs[name].filter((each) => !chunks[each]);
    await Promise.all(missing.map(async (each) => (chunks[each] = await fetchChunk(each))));
    return requireChunk(name);
  }

  return requireChunk;
};
