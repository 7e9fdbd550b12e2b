import { execSync } from 'node:child_process';

/** Turns a folder into a git repository, and commits all of its files. */
export function commitAll(folder) {
  const git = 'git -c user.name=test -c user.email= -c commit.gpgsign=false';
  execSync(`git init --quiet && git add . && ${git} commit --quiet -m test`, { cwd: folder });
}
