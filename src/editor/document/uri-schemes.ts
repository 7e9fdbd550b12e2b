// The URI schemes of a preview, a decoded view and a notebook cell.
export const PREVIEW_SCHEME = 'mece-preview';
export const VIEW_SCHEME = 'mece-decoded';
export const CELL_SCHEME = 'vscode-notebook-cell';
