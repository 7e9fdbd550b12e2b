import { execSync } from 'node:child_process';

/** Makes a repository of a folder, with one commit of all that it holds. */
export function commitAll(folder) {
  const git = 'git -c user.name=test -c user.email= -c commit.gpgsign=false';
  execSync(`git init --quiet && git add . && ${git} commit --quiet -m test`, { cwd: folder });
}
