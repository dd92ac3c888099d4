import { startAhead } from '@main/workers/builtPool';

// A worker takes as long to load the converter as this thread takes to load the commands and to plan.
if (['reimport', 'convert'].includes(process.argv[2])) startAhead();

void import('./program');
