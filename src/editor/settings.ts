import * as vscode from 'vscode';
import { resolveProfile, type ResolvedProfile } from '../codec/profiles';

type Scope = vscode.ConfigurationScope | undefined;

export function setting(key: string, scope: Scope): unknown {
  return vscode.workspace.getConfiguration('mece', scope).get(key);
}

/** The user's own profiles, unchecked: only one that is used has to be good. */
export function ownProfiles(scope: Scope): Readonly<Record<string, unknown>> {
  const profiles = setting('profiles', scope);
  return typeof profiles === 'object' && profiles !== null ? { ...profiles } : {};
}

/**
 * @param chosen A profile or its name, in place of the `mece.profile` setting.
 * @throws ProfileError
 */
export function profileFor(scope: Scope, chosen?: unknown): ResolvedProfile {
  return resolveProfile(chosen ?? setting('profile', scope), ownProfiles(scope));
}
