// Runs `npm ci` unless node_modules already holds what the lock file asks for.
import { execSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';

const packagesIn = (lock) => JSON.parse(readFileSync(lock, 'utf8')).packages;

const INSTALLED = 'node_modules/.package-lock.json';
const installed = existsSync(INSTALLED) ? packagesIn(INSTALLED) : {};
const current = Object.entries(packagesIn('package-lock.json')).every(
  ([path, { version, optional }]) => !path || optional || installed[path]?.version === version,
);
if (!current) execSync('npm ci --include=dev', { stdio: 'inherit' });
