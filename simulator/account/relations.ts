import type { Account } from './account';
import type { Annotation, Relation } from './records';

export function saveRelation(account: Account, next: Omit<Relation, 'id'>, existing?: Relation): Relation {
  const before = existing?.annotations ?? [];
  if (existing?.key) {
    const namesakes = account.relationsByKey.get(existing.key);
    if (namesakes?.delete(existing) && namesakes.size === 0) account.relationsByKey.delete(existing.key);
  }
  const relation = existing
    ? Object.assign(existing, next)
    : account.relations.add({ id: account.relations.nextId(), ...next });
  if (next.key) account.relationsByKey.set(next.key, (account.relationsByKey.get(next.key) ?? new Set()).add(relation));
  for (const annotation of new Set([...before, ...next.annotations])) link(account, annotation, relation);
  return relation;
}

export function removeRelation(account: Account, relation: Relation): void {
  saveRelation(account, { ...relation, key: null, annotations: new Set() }, relation);
  account.relations.remove(relation);
}

export function setRelationsOf(account: Account, annotation: Annotation, wanted: readonly Relation[]): void {
  for (const relation of new Set([...annotation.relations, ...wanted])) {
    if (wanted.includes(relation)) relation.annotations.add(annotation);
    else relation.annotations.delete(annotation);
    link(account, annotation, relation);
  }
}

/** Rossum relates the annotations of byte-identical files, with the MD5 as the key. */
export function relateIdenticalFiles(account: Account, annotation: Annotation, key: string): void {
  const seen = account.files.get(key);
  if (!seen) {
    account.files.set(key, { first: annotation });
  } else if (seen.copies && account.relations.find(seen.copies.id)) {
    seen.copies.annotations.add(annotation);
    link(account, annotation, seen.copies);
  } else {
    const annotations = new Set([seen.first, annotation]);
    seen.copies = saveRelation(account, { type: 'duplicate', key, parent: null, annotations });
  }
}

function link(account: Account, annotation: Annotation, relation: Relation): void {
  const others = annotation.relations.filter((each) => each !== relation);
  annotation.relations = relation.annotations.has(annotation) ? [...others, relation] : others;
  account.index.note(annotation);
}
