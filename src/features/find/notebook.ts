// Reads the cells of a Jupyter notebook that is not open. Opening a notebook is slow, so its cells
// are first searched as text, each in the syntax of its own language.
import { readArgument } from '../../editor/command';

export interface CellSource {
  readonly text: string;
  readonly language: string;
}

/** @returns Undefined if the text is not a notebook. */
export function readCellSources(json: string): CellSource[] | undefined {
  let notebook: unknown;
  try {
    notebook = JSON.parse(json);
  } catch {
    return undefined;
  }
  const read = (from: unknown, ...path: string[]): unknown =>
    path.reduce((value, key) => readArgument(key, value), from);
  const cells = read(notebook, 'cells');
  if (!Array.isArray(cells)) return undefined;
  const kernel = read(notebook, 'metadata', 'language_info', 'name');
  const code = typeof kernel === 'string' ? kernel : 'python';
  return cells.map((cell) => ({
    text: [read(cell, 'source')]
      .flat()
      .filter((line) => typeof line === 'string')
      .join(''),
    language: read(cell, 'cell_type') === 'markdown' ? 'markdown' : code,
  }));
}
