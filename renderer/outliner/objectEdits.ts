import { computed } from 'vue';
import { own } from '@common/edits/patch';
import type { ObjectEdit } from '@common/edits/schema';
import type { DrawingKey } from '@common/scene/drawing';
import { BONE_PREFIX, ROOT_ID } from '@common/scene/ids';
import { useOpenModel } from '../assets/openModel';
import { useEdits } from '../edits/edits';
import { useInspector } from '../inspector/inspector';

type Key = DrawingKey | 'leaveOut';

/** Edits of all the selected objects at once, each as one step of the history. */
export function useObjectEdits() {
  const [model, edits, inspector] = [useOpenModel(), useEdits(), useInspector()];
  const selected = computed(() => (model.selectedIds.size ? [...model.selectedIds] : [ROOT_ID]));

  /** A batch is no object of the source, a bone is not drawn, and a model cannot leave itself out. */
  const targetsOf = (key: Key): string[] =>
    selected.value.filter(
      (id) =>
        inspector.applies.isEditable &&
        !id.startsWith(BONE_PREFIX) &&
        !own(model.preview?.model.batches, id) &&
        !(key === 'leaveOut' && id === ROOT_ID),
    );
  const valuesOf = <Of extends Key>(key: Of): ObjectEdit[Of][] => [
    ...new Set(targetsOf(key).map((id) => own(edits.current.objects, id)?.[key])),
  ];
  const set = <Of extends Key>(key: Of, value: ObjectEdit[Of]): Promise<void> =>
    edits.change(targetsOf(key).map((id) => ({ path: ['objects', id, key], value })));
  const areLeftOut = computed(() => valuesOf('leaveOut').length > 0 && valuesOf('leaveOut').every(Boolean));

  return {
    targetsOf,
    /** More than one means that the objects differ. */
    valuesOf,
    set,
    areLeftOut,
    toggleLeftOut: () => set('leaveOut', areLeftOut.value ? undefined : true),
  };
}
