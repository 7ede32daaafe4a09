/**
 * Journals and queue workers tell built-ins apart by name and revision, so that an edit which changes no decision
 * spoils no stored result. Raise the revision of an algorithm whenever its decisions, rules or lemmas change.
 */
export const revisions: Readonly<Record<string, number>> = {
  'tree-single-door': 1,
  'tree-single-door:printed': 1,
  'tree-multi-door': 1,
  'tree-multi-door:repaired': 1,
  'graph-single-door': 1,
  'graph-single-door:repaired': 1,
  'graph-single-door:colors-only': 1,
  'graph-multi-door': 1,
  'graph-multi-door:repaired': 1,
  'graph-multi-door:colors-only': 1,
  'one-hop:step-back': 1,
  'one-hop:settle-at-v4': 1,
  'one-hop:settle-at-v5': 1,
  'one-hop:handshake': 1,
  'one-hop:tree': 1,
  'one-hop:scout': 1,
  'one-hop:multi-door': 1,
  'ooshita-tixeuil': 1,
  kamei: 1,
  blin: 1,
  'blin:repaired': 1,
  millet: 1,
  'grid-snake': 1,
  'ranked-dispersion': 1,
};
