// Find in Encoded Text. It opens a picker, or returns locations if it is passed a `query`.
import * as vscode from 'vscode';
import { decodeFileName } from '../../conversion/file-names';
import { readArgument, registerCommands } from '../../editor/command';
import { toSourceUri } from '../../editor/document/decoded-uris';
import { VIEW_SCHEME } from '../../editor/document/uri-schemes';
import { describeError, notify, Refusal, showInStatusBar } from '../../editor/messages';
import { Debouncer } from '../../editor/pacing';
import { getUserSettings } from '../../editor/settings';
import { findCell } from '../../editor/tabs';
import { toSafeLabel } from '../../editor/wording/literal';
import { formatCount } from '../../editor/wording/numbers';
import { Query } from './query';
import { Search, type Found } from './search';

/** The picker redraws its whole list for new results, so their number is limited. */
const MAX_ROWS = 1000;
const MAX_LOCATIONS = 100_000;
const REDRAW_MS = 150;
/** How many lower-case letters fit in a row. */
const ROW_WIDTH = 72;
/**
 * A character that is up to twice as wide as most: a capital, `@`, `m`, `w`, or any non-ASCII one.
 */
const WIDE_CHARACTER = /[^ -?[-~]|[mw]/g;

interface Row extends vscode.QuickPickItem {
  readonly location: vscode.Location;
  readonly isName: boolean;
}

/** The last row. Find misses a key with nothing encoded, such as `Acme`, but Search finds it. */
const SEARCH_ROW: vscode.QuickPickItem = {
  label: "$(search) Search for unencoded text with VS Code's Search",
  alwaysShow: true,
};

/** The picker reopens with the last query, so that the user can go on to the next match. */
let lastSearch = { text: '', matchCase: false };

export function registerFind(): vscode.Disposable {
  return registerCommands({ 'mece.find': find });
}

async function find(argument: unknown): Promise<vscode.Location[] | undefined> {
  const query = readArgument('query', argument);
  const matchCase = readArgument('matchCase', argument);
  if (typeof query === 'string') return findLocations(query, matchCase === true);
  if (query !== undefined) throw new Refusal('The "query" argument must be a string.');
  const picked = await pickMatch((matchCase ?? lastSearch.matchCase) === true);
  if (!isMatch(picked)) {
    const { text, matchCase: isCaseSensitive } = lastSearch;
    const search = {
      query: text,
      isCaseSensitive,
      isRegex: false,
      matchWholeWord: false,
      triggerSearch: true,
    };
    await vscode.commands.executeCommand('workbench.action.findInFiles', search);
    return undefined;
  }
  const { location, isName } = picked;
  // A file that was found by its name need not be text.
  if (isName) await vscode.commands.executeCommand('vscode.open', location.uri);
  else await vscode.window.showTextDocument(location.uri, { selection: location.range });
  return undefined;
}

function isMatch(row: vscode.QuickPickItem): row is Row {
  return row !== SEARCH_ROW;
}

/**
 * Builds the query. If the text is itself MECE, its decoded form is searched for too.
 * @returns The query, and a note that tells the user about the decoded form, or ''.
 */
function readQuery(text: string, matchCase: boolean): { query: Query; note: string } {
  const scope =
    vscode.window.activeTextEditor?.document ?? vscode.workspace.workspaceFolders?.at(0)?.uri;
  const plain = decodeFileName(text, getUserSettings(scope));
  return plain
    ? {
        query: new Query([text, plain], matchCase),
        note: `The query looks encoded, so its plain text, "${plain}", was searched for too.`,
      }
    : { query: new Query([text], matchCase), note: '' };
}

/** Orders locations by file. The sort is stable, so matches in one file stay in order. */
function compareLocations({ uri: a }: vscode.Location, { uri: b }: vscode.Location): number {
  return Number(a.path > b.path) - Number(a.path < b.path);
}

async function findLocations(text: string, matchCase: boolean): Promise<vscode.Location[]> {
  const locations: vscode.Location[] = [];
  if (!text) return locations;
  const { query, note } = readQuery(text, matchCase);
  if (note) showInStatusBar(note);
  const search = new Search(query, MAX_LOCATIONS, ({ location }) => locations.push(location));
  const notes = await search.run();
  if (notes.length > 0)
    notify('Warning', `Find in Encoded Text may have missed some matches. ${notes.join(' ')}`);
  return locations.sort(compareLocations);
}

/** @throws CancellationError if the user leaves without choosing. */
function pickMatch(matchCase: boolean): Promise<vscode.QuickPickItem> {
  const picker = vscode.window.createQuickPick();
  let search: Search | undefined;

  function show(rows: readonly Row[], status: string, busy: boolean): void {
    const active = picker.activeItems.at(0);
    const title = `Find in Encoded Text${matchCase ? ' (matching case)' : ''}${status && ': '}${status}`;
    Object.assign(picker, {
      title: toSafeLabel(title),
      // The last row is hidden until the search ends, so that Enter cannot pick it by accident.
      items: [
        ...rows.toSorted((a, b) => compareLocations(a.location, b.location)),
        ...(status ? [SEARCH_ROW] : []),
      ],
      busy,
    });
    if (active && isMatch(active) && rows.includes(active)) picker.activeItems = [active];
  }

  async function startSearch(): Promise<void> {
    if (!picker.value) return;
    const rows: Row[] = [];
    const { query, note } = readQuery(picker.value, matchCase);
    const thisSearch = new Search(query, MAX_ROWS, (found) => rows.push(createRow(found)), true);
    search = thisSearch;
    const redraw = setInterval(() => {
      if (search === thisSearch && rows.length > picker.items.length) show(rows, '', true);
    }, REDRAW_MS);
    try {
      const notes = await thisSearch.run();
      if (search === thisSearch)
        show(
          rows,
          [`${formatCount(rows.length, 'result')}.`, ...notes, note].join(' ').trim(),
          false,
        );
    } catch (error) {
      if (!(error instanceof vscode.CancellationError)) show(rows, describeError(error), false);
    } finally {
      clearInterval(redraw);
    }
  }

  function stop(): void {
    search?.cancel();
    search = undefined;
  }

  const debouncer = new Debouncer<void>(startSearch);
  function restart(): void {
    stop();
    const tooltip = matchCase ? 'Ignore Case' : 'Match Case';
    picker.buttons = [{ iconPath: new vscode.ThemeIcon('case-sensitive'), tooltip }];
    show([], '', picker.value !== '');
    debouncer.schedule();
  }

  picker.placeholder = 'Plain text to find inside MECE';
  picker.value = lastSearch.text;
  picker.keepScrollPosition = true;
  // Keep the rows in our order. The oldest supported VS Code has this property, but no type for it.
  Object.assign(picker, { sortByLabel: false });
  picker.onDidChangeValue(restart);
  picker.onDidTriggerButton(() => {
    matchCase = !matchCase;
    restart();
  });
  return new Promise<vscode.QuickPickItem>((resolve, reject) => {
    picker.onDidAccept(() => picker.selectedItems.forEach(resolve));
    picker.onDidHide(() => reject(new vscode.CancellationError()));
    restart();
    picker.show();
  }).finally(() => {
    lastSearch = { text: picker.value, matchCase };
    stop();
    debouncer.dispose();
    picker.dispose();
  });
}

function createRow({ location, line, isName = false }: Found): Row {
  const { uri, range } = location;
  const { asRelativePath } = vscode.workspace;
  const cell = findCell(uri);
  let path = asRelativePath(uri);
  if (cell) path = `${asRelativePath(cell.notebook.uri)}, cell ${cell.index + 1}`;
  if (uri.scheme === VIEW_SCHEME) path = `${asRelativePath(toSourceUri(uri))} (decoded)`;
  const place = isName ? path : `${path}:${range.start.line + 1}`;
  const label = toSafeLabel(line().replaceAll('\t', ' '));
  // VS Code truncates long rows, so a location that would not fit goes on a second line.
  const fits = measureWidth(label + place) <= ROW_WIDTH;
  return {
    location,
    isName,
    iconPath: isName ? new vscode.ThemeIcon('file') : undefined,
    label,
    [fits ? 'description' : 'detail']: toSafeLabel(place),
    alwaysShow: true,
  };
}

/** Estimates the width of a text, in lower-case Latin letters. */
function measureWidth(text: string): number {
  return text.length + (text.match(WIDE_CHARACTER)?.length ?? 0);
}
