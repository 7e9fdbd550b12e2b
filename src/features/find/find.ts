import * as vscode from 'vscode';
import { fieldOf, registerCommand } from '../../editor/command';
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
}

export function registerFind(): vscode.Disposable {
  return registerCommand('mece.find', async (argument: unknown) => {
    const query = fieldOf('query', argument);
    const matchCase = fieldOf('matchCase', argument) === true;
    if (typeof query === 'string') return locationsOf(query, matchCase);
    if (query !== undefined) throw new Refusal('"query" must be a string.');
    const { uri, range } = await pickMatch(matchCase);
    await vscode.window.showTextDocument(uri, { selection: range });
    return undefined;
  });
}

async function locationsOf(text: string, matchCase: boolean): Promise<vscode.Location[]> {
  const locations: vscode.Location[] = [];
  if (!text) return locations;
  const search = new Search(new Query(text, matchCase), MAX_LOCATIONS, ({ location }) =>
    locations.push(location),
  );
  const notes = await search.run();
  if (notes.length > 0) tell('Warning', `Find in Encoded Text is not complete. ${notes.join(' ')}`);
  return locations;
}

/** @throws CancellationError if the user leaves without choosing. */
function pickMatch(matchCase: boolean): Promise<vscode.Location> {
  const picker = vscode.window.createQuickPick<Row>();
  let search: Search | undefined;

  function show(rows: readonly Row[], status: string, busy: boolean): void {
    const active = picker.activeItems.at(0);
    const title = `Find in Encoded Text${matchCase ? ' (matching case)' : ''}${status && ': '}${status}`;
    Object.assign(picker, { title: label(title), items: [...rows], busy });
    if (active && rows.includes(active)) picker.activeItems = [active];
  }

  async function find(): Promise<void> {
    if (!picker.value) return;
    const rows: Row[] = [];
    const own = new Search(new Query(picker.value, matchCase), MAX_ROWS, (found) =>
      rows.push(rowFor(found)),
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

  const debouncer = new Debouncer<void>(find);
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
  return new Promise<vscode.Location>((resolve, reject) => {
    picker.onDidAccept(() => picker.selectedItems.forEach(({ location }) => resolve(location)));
    picker.onDidHide(() => reject(new vscode.CancellationError()));
    restart();
    picker.show();
  }).finally(() => {
    stop();
    debouncer.dispose();
    picker.dispose();
  });
}

function rowFor({ location, line }: Found): Row {
  const place = `${vscode.workspace.asRelativePath(location.uri)}:${location.range.start.line + 1}`;
  return {
    location,
    label: label(line().replaceAll('\t', ' ')),
    description: label(place),
    alwaysShow: true,
  };
}
