import type { ProfileError } from '../codec/errors';
import type { ResolvedProfile } from '../codec/format/profiles';
import type { Eol, Signature } from '../codec/format/sidebands';
import type { Text } from '../text/chunks';
import type { Classification } from '../recognition/classification';

/** All that a conversion knows of a document and its settings. It is out of date after an edit. */
export interface Source {
  readonly text: Text;
  readonly classification: Classification;
  readonly eol: Eol;
  /** The editor's name for the encoding that the file is saved in. It is `utf8` if absent. */
  readonly encoding?: string;
  /** The signature at the start of the document, unless it applies only to its first value. */
  readonly signature?: Signature | undefined;
  /** The active profile, or `default` if that is invalid. */
  readonly active: ResolvedProfile;
  /** Why the active profile is invalid, if it is. */
  readonly profileError?: ProfileError | undefined;
  /** The profile that the user has named for this command. */
  readonly chosen?: ResolvedProfile | undefined;
  /** For a column command, the profile that could have written most of the column. */
  readonly columnProfile?: ResolvedProfile | undefined;
}
