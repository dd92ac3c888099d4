import { cached, compareText } from '@common/collections';
import { stableJson, type Patch } from '@common/edits/patch';
import { hashOf } from '@main/base/hash';
import { foldCase, uniqueNames } from '@main/base/names';
import type { SharedMaterial } from '@main/importers/importer';
import { shareId, type Share } from '@main/store/ledger';
import { packableName, sharedFolder } from '@main/store/outputNames';
import { targetOf, type Root } from '@main/store/root';
import { changeSharedEdits, loadSharedEdits, sharedEditsPath, type SharedEdits } from '@main/store/sharedEdits';

/** Equal materials of one name, or equal embedded images. It has what each source calls them. */
interface Group extends Share {
  users: Map<string, string>;
}

const firstOf = (texts: Iterable<string>): string => [...texts].reduce((a, b) => (compareText(a, b) <= 0 ? a : b));
const largestFirst = (a: Group, b: Group): number =>
  b.users.size - a.users.size ||
  compareText(firstOf(a.users.keys()), firstOf(b.users.keys())) ||
  compareText(a.key, b.key);

/**
 * Gives the groups that edits apply to, the main one first. That is the same material or else, after a change or a
 * rename in Blender, the one that most of its models have now. Models that have changed apart keep the edits too.
 */
function groupsFor({ name, key, models = [] }: SharedEdits, groups: Group[]): Group[] {
  const listed = new Set(models);
  const overlap = ({ users }: Group): number => [...users.keys()].filter((source) => listed.has(source)).length;
  const byOverlap = (alike: Group[]): Group[] =>
    alike
      .filter((group) => overlap(group) || !listed.size)
      .sort((a, b) => overlap(b) - overlap(a) || largestFirst(a, b));
  const namesakes = groups.filter((group) => group.name === name);
  const main =
    namesakes.find((group) => group.key === key) ??
    byOverlap(namesakes).at(0) ??
    byOverlap(groups.filter((group) => group.key === key)).at(0);
  const parted = namesakes.filter((group) => group !== main && overlap(group) === group.users.size);
  return main ? [main, ...parted.sort(largestFirst)] : [];
}

/** Decides what is shared, and where it goes. That depends on what all the assets have, and not on their order. */
export class Sharing {
  private readonly groups = { texture: new Map<string, Group>(), material: new Map<string, Group>() };
  private readonly bySource = new Map<string, Share[]>();
  private readonly textureNames = new Map<string, string>();
  private readonly edits: Map<string, SharedEdits | string>;
  private placed?: Map<string, SharedMaterial>;

  /** `files` are those of the export folder. */
  constructor(
    private readonly root: Root,
    sources: Iterable<string>,
    files: string[],
  ) {
    this.edits = loadSharedEdits(root.folder, files);
    for (const source of sources) this.note(source, root.ledger.assets.get(source)?.shares);
  }

  /** By `shareId`. */
  get materials(): Map<string, SharedMaterial> {
    return (this.placed ??= this.placeMaterials());
  }

  /** The paths of the edit files that no material has. */
  get orphans(): string[] {
    const used = new Set([...this.materials.values()].map(({ id }) => id));
    return [...this.edits.keys()].filter((id) => !used.has(id)).map(sharedEditsPath);
  }

  /** Takes these as all that the source has now. */
  note(source: string, shares: Share[] = []): void {
    const before = this.bySource.get(source) ?? [];
    for (const share of before) {
      const [groups, id] = [this.groups[share.kind], shareId(share)];
      if (groups.get(id)?.users.delete(source) && !groups.get(id)?.users.size) groups.delete(id);
    }
    for (const share of shares)
      cached(this.groups[share.kind], shareId(share), () => ({ ...share, users: new Map() })).users.set(
        source,
        share.name,
      );
    this.bySource.set(source, shares);
    for (const { kind, key } of [...before, ...shares]) {
      if (kind === 'material') this.placed = undefined;
      else this.textureNames.delete(key);
    }
  }

  /** Gives undefined for what stays with its model. The place of a texture is its name. */
  placeOf(share: Share): string | undefined {
    if (share.kind === 'material') return this.materials.get(shareId(share))?.place;
    const users = this.groups.texture.get(share.key)?.users;
    return users && users.size > 1 ? cached(this.textureNames, share.key, () => firstOf(users.values())) : undefined;
  }

  /** Gives the first of these that is not where it belongs, or has other edits by now. */
  findMisplaced(shares: Share[] = []): Share | undefined {
    return shares.find((share) => share.place !== this.placeOf(share));
  }

  /** Gives each shared material of a source, with all the sources that have its edits. */
  sharedBy(source: string): (SharedMaterial & { name: string; key: string; users: string[] })[] {
    return (this.bySource.get(source) ?? []).flatMap((share) => {
      const shared = share.kind === 'material' ? this.materials.get(shareId(share)) : undefined;
      return shared ? { ...shared, name: share.name, key: share.key, users: this.usersOf(shared.id) } : [];
    });
  }

  changeEdits(source: string, { id, name, key }: { id: string; name: string; key: string }, patches: Patch[]): void {
    const equal = this.groups.material.get(shareId({ kind: 'material', key, name }))?.users.keys() ?? [];
    const models = [...new Set([source, ...equal, ...(this.edits.has(id) ? this.usersOf(id) : [])])].sort(compareText);
    const edits = changeSharedEdits(this.root.folder, id, { name, key, models }, patches);
    if (edits) this.edits.set(id, edits);
    else this.edits.delete(id);
    this.placed = undefined;
  }

  private usersOf(id: string): string[] {
    return [...this.materials].flatMap(([group, shared]) =>
      shared.id === id ? [...(this.groups.material.get(group)?.users.keys() ?? [])] : [],
    );
  }

  /** A material with edits keeps the name of their file. The others are named in the order of their size. */
  private placeMaterials(): Map<string, SharedMaterial> {
    const all = [...this.groups.material.values()];
    const editIds = new Map<Group, string>();
    const readable = [...this.edits].flatMap(([id, edits]) => (typeof edits === 'string' ? [] : { id, edits }));
    const isExact = ({ edits: { name, key = '' } }: (typeof readable)[number]): number =>
      Number(this.groups.material.has(shareId({ kind: 'material', key, name })));
    const mains = new Map<Group, string>();
    for (const { id, edits } of [...readable].sort((a, b) => isExact(b) - isExact(a) || compareText(a.id, b.id))) {
      const groups = groupsFor(
        edits,
        all.filter((group) => !editIds.has(group)),
      );
      if (groups.length) mains.set(groups[0], id);
      for (const group of groups) editIds.set(group, id);
    }
    const others = all
      .filter((group) => !mains.has(group) && (group.users.size > 1 || editIds.has(group)))
      .sort(largestFirst);
    const wishes = [...readable.map(({ id }) => id), ...others.map(({ name }) => packableName(name))];
    const names = uniqueNames(wishes, foldCase).slice(readable.length);
    const folder = sharedFolder('materials', targetOf(this.root));
    const named = [...mains, ...others.map((group, i): [Group, string] => [group, names[i]])];
    return new Map(
      named.map(([group, name]) => {
        const id = editIds.get(group) ?? name;
        const edits = this.edits.get(id);
        const [edit, error] = typeof edits === 'string' ? [undefined, edits] : [edits?.edit];
        const place = edits ? `${name} ${hashOf(stableJson(edit ?? error ?? {})).slice(0, 8)}` : name;
        return [shareId(group), { path: `${folder}/${packableName(name)}.j3m`, id, edit, error, place }];
      }),
    );
  }
}
