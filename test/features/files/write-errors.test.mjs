import assert from 'node:assert/strict';
import { explainWriteError } from '../../../src/editor/disk/write-errors.ts';

describe('an error from writing a file', () => {
  it('is reworded if the name is too long', () => {
    assert.equal(
      explainWriteError("Error: ENAMETOOLONG: name too long, stat '/a.mece'"),
      'The new name is longer than the file system allows.',
    );
  });

  it('is otherwise unchanged, even if the file is named after that error', () => {
    const message = "EACCES: permission denied, open '/ENAMETOOLONG.txt'";
    assert.equal(explainWriteError(message), message);
  });
});
