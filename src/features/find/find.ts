import * as vscode from 'vscode';
import { fieldOf } from '../../editor/command';
import { VIEW_SCHEME } from '../../editor/document/facts';
import { sourceOf } from '../../editor/document/view-uri';
import { describeError, Refusal, tell } from '../../editor/messages';
import { Debouncer } from '../../editor/pacing';
import { label } from '../../editor/wording/literal';
import { count } from '../../editor/wording/numbers';
import { Query } from './query';
import { Search, type Found } from './search';

/** A picker draws its list anew with each result, and nobody reads as many. */
const MAX_ROWS = 1000;
const MAX_LOCATIONS = 100_000;
const REDRAW_MS = 150;

interface Row extends vscode.QuickPickItem {
  readonly location: vscode.Location;
  readonly isName: boolean;
}

export async function find(argument: unknown): Promise<vscode.Location[] | undefined> {
  const query = fieldOf('query', argument);
  const matchCase = fieldOf('matchCase', argument) === true;
  if (typeof query === 'string') return findLocations(query, matchCase);
  if (query !== undefined) throw new Refusal('"query" must be a string.');
  const { location, isName } = await pickMatch(matchCase);
  // A file that was found by its name need not be text.
  if (isName) await vscode.commands.executeCommand('vscode.open', location.uri);
  else await vscode.window.showTextDocument(location.uri, { selection: location.range });
  return undefined;
}

/** By file, and then by position. */
function compareLocations(a: vscode.Location, b: vscode.Location): number {
  // The cells of a notebook differ only in their fragments.
  const [first, second] = [a, b].map(({ uri }) => `${uri.path}\0${uri.fragment}`);
  if (first === second) return a.range.start.compareTo(b.range.start);
  return first < second ? -1 : 1;
}

async function findLocations(text: string, matchCase: boolean): Promise<vscode.Location[]> {
  const locations: vscode.Location[] = [];
  if (!text) return locations;
  const search = new Search(new Query(text, matchCase), MAX_LOCATIONS, ({ location }) =>
    locations.push(location),
  );
  const notes = await search.run();
  if (notes.length > 0) tell('Warning', `Find in Encoded Text is not complete. ${notes.join(' ')}`);
  return locations.sort(compareLocations);
}

/** @throws CancellationError if the user leaves without choosing. */
function pickMatch(matchCase: boolean): Promise<Row> {
  const picker = vscode.window.createQuickPick<Row>();
  let search: Search | undefined;

  function show(rows: readonly Row[], status: string, busy: boolean): void {
    const active = picker.activeItems.at(0);
    const title = `Find in Encoded Text${matchCase ? ' (matching case)' : ''}${status && ': '}${status}`;
    Object.assign(picker, {
      title: label(title),
      items: rows.toSorted((a, b) => compareLocations(a.location, b.location)),
      busy,
    });
    if (active && rows.includes(active)) picker.activeItems = [active];
  }

  async function startSearch(): Promise<void> {
    if (!picker.value) return;
    const rows: Row[] = [];
    const own = new Search(
      new Query(picker.value, matchCase),
      MAX_ROWS,
      (found) => rows.push(createRow(found)),
      true,
    );
    search = own;
    const redraw = setInterval(() => {
      if (search === own && rows.length > picker.items.length) show(rows, '', true);
    }, REDRAW_MS);
    try {
      const notes = await own.run();
      if (search === own)
        show(rows, [`${count(rows.length, 'result')}.`, ...notes].join(' '), false);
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
  picker.keepScrollPosition = true;
  picker.onDidChangeValue(restart);
  picker.onDidTriggerButton(() => {
    matchCase = !matchCase;
    restart();
  });
  return new Promise<Row>((resolve, reject) => {
    picker.onDidAccept(() => picker.selectedItems.forEach(resolve));
    picker.onDidHide(() => reject(new vscode.CancellationError()));
    restart();
    picker.show();
  }).finally(() => {
    stop();
    debouncer.dispose();
    picker.dispose();
  });
}

function createRow({ location, line, isName = false }: Found): Row {
  const { uri, range } = location;
  const path =
    uri.scheme === VIEW_SCHEME
      ? `${vscode.workspace.asRelativePath(sourceOf(uri))} (decoded)`
      : vscode.workspace.asRelativePath(uri);
  const place = isName ? path : `${path}:${range.start.line + 1}`;
  return {
    location,
    isName,
    iconPath: isName ? new vscode.ThemeIcon('file') : undefined,
    label: label(line().replaceAll('\t', ' ')),
    description: label(place),
    alwaysShow: true,
  };
}
