export { Folder } from '../../editor/disk/folder';
