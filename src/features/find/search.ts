// Runs one search: first through the open documents, and then through the workspace's files.
import * as vscode from 'vscode';
import { readSignature, SIGNATURE_LENGTH } from '../../codec/format/sidebands';
import { runToEnd } from '../../text/steps';
import type { Text } from '../../text/chunks';
import type { Span } from '../../text/span';
import { readAsText } from '../../editor/disk/file-text';
import { readUpTo } from '../../editor/disk/files';
import { Folder } from '../../editor/disk/folder';
import { getFileName } from '../../editor/disk/uris';
import { listEditedViews, toSourceUri } from '../../editor/document/decoded-uris';
import { classifyDocument } from '../../editor/document/classify-document';
import { MAX_DOCUMENT_LENGTH } from '../../editor/document/text';
import { CELL_SCHEME, VIEW_SCHEME } from '../../editor/document/uri-schemes';
import { createPacer, runPaced } from '../../editor/pacing';
import { getSettings } from '../../editor/settings';
import { findCell, isSameUri, listDocumentsInTabs } from '../../editor/tabs';
import { formatCount } from '../../editor/wording/numbers';
import { decodeFileName } from '../../conversion/file-names';
import {
  classifyAsName,
  readAsStrings,
  readAsWhole,
  type Classification,
} from '../../recognition/classification';
import { classifyText } from '../../recognition/whole-text';
import { chooseSyntax } from '../../syntax/syntaxes';
import { cutMatchLine, decodeMatchLine } from './decoded-line';
import { createFileSettingsLookup, type FileSettings } from './file-settings';
import { LineCounter } from './line-counter';
import { findMatches, mayHaveMatch } from './matches';
import { readCellSources } from './notebook';
import type { Query } from './query';

/** Each `workspace.fs` call waits for the workbench, so this many files are read in parallel. */
const READ_AHEAD = 64;
/** A larger file is not read ahead, which bounds the memory in use. */
const MAX_READ_AHEAD_SIZE = 512 * 1024;
const MAX_NAMED_FILES = 3;
const NOTEBOOK = /\.ipynb$/i;

export interface Found {
  readonly location: vscode.Location;
  /** Returns the decoded line or file name. Call it at once, as it keeps the text in memory. */
  readonly line: () => string;
  /** Whether the match is in the file's name, and not in its text. */
  readonly isName?: boolean;
}

/** A file that is ready to be searched. `bytes` reads it, unless it was read ahead. */
interface PreparedFile {
  readonly uri: vscode.Uri;
  readonly bytes: () => Thenable<Uint8Array>;
}

class ResultLimitError extends Error {}

export class Search {
  private readonly cancellation = new vscode.CancellationTokenSource();
  private readonly pause = createPacer(this.cancellation.token);
  private readonly tooLarge: vscode.Uri[] = [];
  private readonly unreadable: vscode.Uri[] = [];
  private results = 0;

  constructor(
    private readonly query: Query,
    private readonly limit: number,
    private readonly onFound: (found: Found) => void,
    private readonly searchesNames = false,
  ) {}

  cancel(): void {
    this.cancellation.cancel();
  }

  /**
   * @returns A sentence for each reason why the results are incomplete.
   * @throws CancellationError
   */
  async run(): Promise<string[]> {
    const folders = (vscode.workspace.workspaceFolders ?? []).map(({ uri }) => new Folder(uri));
    const notes: string[] = [];
    try {
      const searched = await this.searchDocuments(folders);
      for (const folder of folders) await this.searchFolder(folder, searched);
    } catch (error) {
      if (!(error instanceof ResultLimitError)) throw error;
      notes.push(`Stopped after ${formatCount(this.limit, 'result')}.`);
    }
    return [
      ...notes,
      ...describeSkipped(this.tooLarge, `larger than ${MAX_DOCUMENT_LENGTH / 2 ** 20} MiB`),
      ...describeSkipped(this.unreadable, 'that could not be read'),
    ];
  }

  /** @returns The URIs of the files that are covered by an open document, and need not be read. */
  private async searchDocuments(folders: readonly Folder[]): Promise<Set<string>> {
    const documents = [
      ...new Set([
        ...listDocumentsInTabs(),
        ...vscode.workspace.textDocuments.filter(({ isDirty }) => isDirty),
      ]),
    ];
    const getFile = ({ uri }: vscode.TextDocument): vscode.Uri =>
      uri.scheme === VIEW_SCHEME ? toSourceUri(uri) : (findCell(uri)?.notebook.uri ?? uri);
    // A view with unsaved edits is searched instead of its source, and cells instead of their JSON.
    const substitutes = [
      ...listEditedViews(),
      ...documents.filter(({ uri }) => uri.scheme === CELL_SCHEME),
    ];
    const replaced = new Set(substitutes.map((document) => getFile(document).toString()));
    const originals = documents.filter(
      (document) =>
        isOriginal(document) && (document.isDirty || !replaced.has(document.uri.toString())),
    );
    for (const document of [...substitutes, ...originals]) {
      const file = getFile(document);
      const home = vscode.workspace.getWorkspaceFolder(file)?.uri;
      if (!(await folders.find((folder) => isSameUri(home, folder.uri))?.excludes(file)))
        await this.searchDocument(document);
    }
    return new Set([...replaced, ...originals.map(({ uri }) => uri.toString())]);
  }

  /** The text is copied, as the document may be edited during a pause. */
  private searchDocument(document: vscode.TextDocument): Promise<void> {
    return document.uri.scheme === VIEW_SCHEME
      ? this.searchView(document.uri, document.getText())
      : this.searchText(document.uri, document.getText(), classifyDocument(document));
  }

  private async searchFolder(folder: Folder, searched: ReadonlySet<string>): Promise<void> {
    const getFileFacts = createFileSettingsLookup(folder.uri);
    const encoding = String(getSettings('files', folder.uri).get('encoding'));
    const ahead: Promise<PreparedFile | undefined>[] = [];
    const searchNext = async (): Promise<void> => {
      const file = await ahead.shift();
      if (file) await this.searchFile(file, getFileFacts(file.uri), encoding);
      await this.pause();
    };
    for await (const uri of folder.listFiles((unreadable) => this.unreadable.push(unreadable))) {
      if (this.searchesNames) this.searchName(uri, getFileFacts(uri));
      if (searched.has(uri.toString())) continue;
      ahead.push(this.prepare(uri));
      if (ahead.length >= READ_AHEAD) await searchNext();
    }
    while (ahead.length > 0) await searchNext();
  }

  private async prepare(uri: vscode.Uri): Promise<PreparedFile | undefined> {
    try {
      const read = await readUpTo(uri, MAX_READ_AHEAD_SIZE);
      if (typeof read !== 'number') return { uri, bytes: () => Promise.resolve(read) };
      if (read <= MAX_DOCUMENT_LENGTH)
        return { uri, bytes: () => vscode.workspace.fs.readFile(uri) };
      this.tooLarge.push(uri);
    } catch {
      this.unreadable.push(uri);
    }
    return undefined;
  }

  private async searchFile(
    { uri, bytes: read }: PreparedFile,
    { languageId, user, isMece }: FileSettings,
    encoding: string,
  ): Promise<void> {
    const bytes = await read().then(undefined, () => void this.unreadable.push(uri));
    let text = bytes && (await runPaced(readAsText(bytes), this.pause));
    if (!bytes || !text) return;
    // Only VS Code knows every legacy encoding, and asking it is slow.
    if (!encoding.startsWith('utf') && bytes.some((byte) => byte >= 0x80))
      text = await vscode.workspace.decode(bytes, { uri });
    const syntax = chooseSyntax(text, getFileName(uri), languageId);
    const ordinary: Classification = { ...user, kind: 'strings', syntax };
    const stated = isMece ? readAsWhole(ordinary, 'language') : ordinary;
    const isSigned = readSignature(text.slice(0, SIGNATURE_LENGTH));
    const classification = isSigned ? classifyText(text, stated) : stated;
    if (NOTEBOOK.test(uri.path) && (await this.searchNotebook(uri, text, classification))) return;
    await this.searchText(uri, text, classification);
  }

  /** @returns False if the file cannot be read as a notebook. */
  private async searchNotebook(
    uri: vscode.Uri,
    json: Text,
    classification: Classification,
  ): Promise<boolean> {
    if (!(await runPaced(mayHaveMatch(json, this.query, classification), this.pause))) return true;
    const cells = readCellSources(json.slice(0, json.length));
    for (const { text, language } of cells ?? []) {
      const ofCell = { ...readAsStrings(classification), syntax: chooseSyntax(text, '', language) };
      if ((await runPaced(findMatches(text, this.query, ofCell, 1), this.pause)).length === 0)
        continue;
      const notebook = await vscode.workspace
        .openNotebookDocument(uri)
        .then(undefined, () => undefined);
      for (const { document } of notebook?.getCells() ?? []) await this.searchDocument(document);
      return notebook !== undefined;
    }
    return cells !== undefined;
  }

  private searchName(uri: vscode.Uri, { user }: FileSettings): void {
    const classification = classifyAsName(user);
    const name = getFileName(uri);
    const match = runToEnd(findMatches(name, this.query, classification)).at(0);
    if (!match) return;
    const line = (): string =>
      decodeFileName(name, user) ?? decodeMatchLine(name, match, classification);
    this.add({ location: new vscode.Location(uri, new vscode.Position(0, 0)), line, isName: true });
  }

  private async searchText(
    uri: vscode.Uri,
    text: Text,
    classification: Classification,
  ): Promise<void> {
    const lines = new LineCounter(text);
    const steps = findMatches(text, this.query, classification, this.limit - this.results + 1);
    for (const match of await runPaced(steps, this.pause)) {
      await this.pause();
      await this.addMatch(uri, match, lines, () => decodeMatchLine(text, match, classification));
    }
  }

  private async searchView(uri: vscode.Uri, text: string): Promise<void> {
    const lines = new LineCounter(text);
    for (const match of this.query.findInPlainText(text)) {
      await this.pause();
      await this.addMatch(uri, match, lines, () => cutMatchLine(text, match));
    }
  }

  private async addMatch(
    uri: vscode.Uri,
    match: Span,
    lines: LineCounter,
    line: () => string,
  ): Promise<void> {
    const start = await runPaced(lines.findPosition(match.start), this.pause);
    const end = await runPaced(lines.findPosition(match.end), this.pause);
    this.add({ location: new vscode.Location(uri, new vscode.Range(start, end)), line });
  }

  private add(found: Found): void {
    if (this.results === this.limit) throw new ResultLimitError();
    this.results++;
    this.onFound(found);
  }
}

/** False for a copy of a file or of part of one, such as git's side of a diff, a view or a cell. */
function isOriginal({ uri, isUntitled }: vscode.TextDocument): boolean {
  if (uri.scheme === VIEW_SCHEME || uri.scheme === CELL_SCHEME) return false;
  return (
    isUntitled ||
    vscode.workspace.fs.isWritableFileSystem(uri.scheme) === true ||
    vscode.workspace.getWorkspaceFolder(uri) !== undefined
  );
}

function describeSkipped(files: readonly vscode.Uri[], why: string): string[] {
  if (files.length === 0) return [];
  const names = files.slice(0, MAX_NAMED_FILES).map(getFileName).join(', ');
  return [
    `Skipped ${formatCount(files.length, 'file')} ${why}: ${names}${files.length > MAX_NAMED_FILES ? ' and others' : ''}.`,
  ];
}
