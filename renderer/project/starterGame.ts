import { ask } from '../bridge';
import { useNotices } from '../ui/notices';

export async function writeStarterGame(): Promise<void> {
  const notices = useNotices();
  const { files, problems } = await ask('writeJava', 'starter');
  for (const problem of problems) notices.warn(problem);
  if (files.length)
    notices.confirm(`The game is in ${files[0].replace(/.[^/\\]+$/, '')}. Start it there with “mvn” or “gradle run”.`);
}
