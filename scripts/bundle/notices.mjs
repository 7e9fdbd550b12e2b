import { readdirSync, readFileSync } from 'node:fs';

/**
 * The licence of each package that some of these files are from.
 * @param product What they were bundled into, such as "extension".
 */
export function listNotices(product, paths) {
  // If `node_modules` is a link, a path leads to its target first.
  const folders = new Set(paths.flatMap((path) => path.match(/^.*node_modules\/[^/]+/) ?? []));
  const notices = [...folders].sort().map((folder) => {
    const { name, version } = JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'));
    const licence = readdirSync(folder).find((file) => /^licen[cs]e/i.test(file));
    return `${name} ${version}\n\n${readFileSync(`${folder}/${licence}`, 'utf8').trim()}\n`;
  });
  return [`This ${product} includes the following software.\n`, ...notices].join('\n----\n\n');
}
