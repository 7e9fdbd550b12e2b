// The README of the .vsix. VS Code follows no relative link on an extension's page, so this is one
// page with the user's manual in it. It has no picture, as the newest VS Code shows only those from
// the web, and not even a `data:` one.
import { readFileSync } from 'node:fs';
import { posix } from 'node:path';

const PAGES = [
  'README.md',
  'docs/guide.md',
  'docs/reference.md',
  'docs/file-names.md',
  'docs/command-line.md',
  'docs/format.md',
  'docs/library.md',
];

/** The picture, and the sections for someone who has the source and not the extension. */
const LEFT_OUT = /^!\[.*\n\n|^## Install$[^]*?(?=^## )|^## Contributing$[^]*/gm;
const MEASUREMENTS_LINK = /\[[^\]]*\]\([^)]*measurements\.md[^)]*\)/g;
const read = (page) =>
  readFileSync(page, 'utf8')
    .replace(LEFT_OUT, '')
    .replace(MEASUREMENTS_LINK, '`docs/measurements.md` in the source');

function inPage(link, from) {
  const [file, heading] = link.split('#');
  const target = file ? posix.join(posix.dirname(from), file) : from;
  if (!PAGES.includes(target))
    throw new Error(`${from} links to ${target}, which is not on the extension's page.`);
  return `#${heading ?? /^# (.*)/.exec(read(target))[1].toLowerCase().replaceAll(' ', '-')}`;
}

export function extensionPage() {
  const RELATIVE_LINK = /(?<=\]\()(?!https:)[^)]+/g;
  const parts = PAGES.map((page) =>
    read(page).replace(RELATIVE_LINK, (link) => inPage(link, page)),
  );
  return parts.join('\n');
}
