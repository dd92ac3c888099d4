import type { ClipDetails } from '@common/edits/details';
import { useEdits } from '../edits/edits';
import { useInspector } from '../inspector/inspector';
import { copyText } from '../ui/clipboard';
import { useContextMenu } from '../ui/contextMenu';

export function useClipMenu(): (event: MouseEvent, clip: ClipDetails) => void {
  const [edits, inspector, menu] = [useEdits(), useInspector(), useContextMenu()];
  return (event, { name, sourceName }) => {
    const { isEditable } = inspector.applies;
    const java = `model.getControl(AnimComposer.class).setCurrentAction(${JSON.stringify(name)})`;
    menu.open(event, name, [
      [
        isEditable && { label: 'Rename, trim or loop…', run: () => inspector.showClip(sourceName) },
        isEditable && {
          label: 'Leave out of the game',
          run: () => edits.set(['settings', 'clips', sourceName, 'keep'], false),
        },
      ],
      [
        { label: 'Copy the name', run: () => copyText(name) },
        { label: 'Copy the Java that plays it', run: () => copyText(java) },
      ],
    ]);
  };
}
