import { ACTIONS, type ActionName } from '@common/input/actions';
import { own } from '@common/edits/patch';
import { BONE_PREFIX, labelOfId, ROOT_ID } from '@common/scene/ids';
import { ownGeometriesOf } from '@common/scene/tree';
import { useOpenModel } from '../assets/openModel';
import { useShortcuts } from '../input/shortcuts';
import { useInspector } from '../inspector/inspector';
import { copyText } from '../ui/clipboard';
import { useContextMenu, type MenuItem } from '../ui/contextMenu';
import { useHiddenInView } from './hiddenInView';
import { useObjectEdits } from './objectEdits';

function javaThatFinds(id: string): string {
  const name = JSON.stringify(labelOfId(id));
  return id.startsWith(BONE_PREFIX) ? `skinning.getAttachmentsNode(${name})` : `((Node) model).getChild(${name})`;
}

/** Serves the keys that act on the selected objects, and gives a function that opens their menu. */
export function useObjectMenu(): (event: MouseEvent) => void {
  const [model, inspector, hidden] = [useOpenModel(), useInspector(), useHiddenInView()];
  const [shortcuts, menu, edits] = [useShortcuts(), useContextMenu(), useObjectEdits()];
  const areHidden = (): boolean => model.selection.length > 0 && model.selection.every(hidden.isHidden);
  shortcuts.handle({
    hideSelected: () => (areHidden() ? hidden.show : hidden.hide)(model.selection),
    isolateSelected: () => model.selection.length && hidden.isolate(model.selection),
    showHidden: hidden.showAll,
  });
  const action = (name: ActionName, label = ACTIONS[name].label): MenuItem => ({
    label,
    keys: shortcuts.keysOf(name),
    run: () => shortcuts.perform(name),
  });

  return (event) => {
    const [id = ROOT_ID, isThere] = [model.selectedId, model.selection.length > 0];
    const isOne = model.selectedIds.size === 1 && id !== ROOT_ID;
    const geometry = isOne && model.selected ? ownGeometriesOf(model.selected).at(0) : undefined;
    const material = inspector.applies.isEditable && geometry && own(model.slots, geometry.name)?.name;
    menu.open(event, labelOfId(id), [
      [
        isThere && action('frameSelected'),
        isThere && action('hideSelected', areHidden() ? 'Show in the viewport' : undefined),
        isThere && action('isolateSelected'),
        hidden.geometries.size > 0 && action('showHidden'),
      ],
      [
        edits.targetsOf('leaveOut').length > 0 && {
          label: edits.areLeftOut.value ? 'Bring back into the game' : 'Leave out of the game',
          keys: 'Delete',
          run: edits.toggleLeftOut,
        },
        edits.targetsOf('cullHint').length > 0 && { label: 'Edit the object', run: () => inspector.show('Object') },
        typeof material === 'string' && { label: 'Edit the material', run: () => inspector.showMaterial(material) },
      ],
      [
        isOne && { label: 'Copy the name', run: () => copyText(labelOfId(id)) },
        isOne && isThere && { label: 'Copy the Java that finds it', run: () => copyText(javaThatFinds(id)) },
      ],
    ]);
  };
}
