// What the commands do to a file that has just been opened, without an editor.
import { resolveProfile } from '../../src/codec/format/profiles.ts';
import { readSignature } from '../../src/codec/format/sidebands.ts';
import { runToEnd } from '../../src/text/steps.ts';
import * as edits from '../../src/text/edits.ts';
import { requestDecoding, requestEncoding } from '../../src/conversion/column-requests.ts';
import { DECODE, ENCODE } from '../../src/conversion/conversions.ts';
import { separateSkipped, planRequest } from '../../src/conversion/plan.ts';
import { listColumn } from '../../src/conversion/targets/column.ts';
import { listRecognised } from '../../src/conversion/targets/recognised.ts';
import { listAtSelections } from '../../src/conversion/targets/selections.ts';
import { isSigned, listUserProfiles } from '../../src/recognition/classification.ts';
import { classifyText } from '../../src/recognition/whole-text.ts';
import { chooseSyntax } from '../../src/syntax/syntaxes.ts';

export { DECODE, ENCODE };

/** The settings for recognition, where `active` is `mece.profile` and `own` is `mece.profiles`. */
export const createUser = (active = 'default', own = {}) => ({
  scheme: resolveProfile(active, own).scheme,
  profiles: listUserProfiles(active, own),
});

export const classify = (text, active, name = 'a.txt', language, own) =>
  classifyText(text, {
    ...createUser(active, own),
    kind: 'strings',
    syntax: chooseSyntax(text, name, language),
  });

/** @param options `active` and `chosen` are profiles or names, and `own` is `mece.profiles`. */
export function createSource(text, name, options = {}) {
  const { active = 'default', chosen, own = {}, written, profileError } = options;
  const classification = { ...classify(text, active, name, options.language, own), written };
  return {
    text,
    classification,
    eol: text.includes('\r\n') ? '\r\n' : '\n',
    signature: isSigned(classification) ? readSignature(text) : undefined,
    active: resolveProfile(active, own),
    chosen: chosen && resolveProfile(chosen, own),
    profileError,
  };
}

/** Takes the marks out of a text: `▸` is a cursor, and `«` and `»` enclose a selection. */
export function unmark(marked) {
  const selections = [];
  let text = '';
  for (const character of marked) {
    if (character === '»') selections.at(-1).end = text.length;
    else if ('▸«'.includes(character)) selections.push({ start: text.length, end: text.length });
    else text += character;
  }
  return { text, selections };
}

export const applyEdits = (text, list) =>
  runToEnd(edits.applyEdits(text, { start: 0, end: text.length }, list));

/** Makes the edits that have no risk, like a command that skips the others for Review. */
function commit(request, usesAlternative, isSkipped = ({ risks }) => risks) {
  const { text } = request.source;
  const plan = runToEnd(planRequest(request, usesAlternative));
  const { made, skipped } = runToEnd(separateSkipped(text, plan.edits, isSkipped));
  return {
    made,
    skipped,
    result: applyEdits(text, made),
    concerns: plan.warning?.map(({ cause }) => cause) ?? [],
    reasons: skipped.map(({ risks }) => risks.map(({ cause }) => cause).join()),
  };
}

/** A command on the selections and cursors. Each question is answered with yes. */
export function convertAt(name, marked, conversion, options = {}) {
  const { text, selections } = unmark(marked);
  const source = createSource(text, name, options);
  const targets = runToEnd(listAtSelections(source, selections, conversion.reads));
  const isLikely = ({ risks = [] }) => risks.some(({ cause }) => cause === 'likely');
  return commit({ source, targets, conversion }, options.usesAlternative, isLikely);
}

/** Encode Column, which takes `options.from`, or Decode Column. */
export function convertColumn(name, marked, conversion, options = {}) {
  const at = marked.indexOf('▸');
  const text = marked.slice(0, at) + marked.slice(at + 1);
  const listed = runToEnd(listColumn(createSource(text, name, options), at, options.header));
  const steps =
    conversion.verb === 'Decode' ? requestDecoding(listed) : requestEncoding(listed, options.from);
  return { ...commit(runToEnd(steps)), listed };
}

export function decodeStrings(text, name, ranges = [{ start: 0, end: text.length }], options) {
  const source = createSource(text, name, options);
  const targets = runToEnd(listRecognised(source, ranges));
  return commit({ source, targets, conversion: DECODE });
}
