import { Command, CommanderError } from 'commander';
import { explain, UsageError } from '@main/base/errors';
import { version } from '../../package.json';
import { addConvertCommands } from './convert';
import { addJavaCommands } from './java';
import { addMergeCommand } from './mergeEdits';
import { addOpenCommand } from './open';
import { addReimportCommand } from './reimport';
import { addTextureCommand } from './texture';
import { addWatchCommand } from './watch';

const EXIT = { failed: 1, usage: 2 };

const program = new Command('jme-studio')
  .description("Turns Blender's exports into jMonkeyEngine's own .j3o, .j3m and .dds files.")
  .version(version)
  .showHelpAfterError('Add --help to see how it is used.')
  .addHelpText('after', '\nExit status: 0 all well, 1 something failed (the rest is still done), 2 wrong usage.')
  .exitOverride();

addOpenCommand(program);
addReimportCommand(program);
addWatchCommand(program);
addTextureCommand(program);
addConvertCommands(program);
addJavaCommands(program);
addMergeCommand(program);

// A reader that has seen enough, such as `head`, is no error.
process.stdout.on('error', () => process.exit());

// Without the arguments, the library would count them wrongly where Electron stands in for Node.
program.parseAsync(process.argv).catch((error: unknown) => {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : EXIT.usage;
  } else {
    console.error(`jme-studio: ${explain(error)}`);
    process.exitCode = error instanceof UsageError ? EXIT.usage : EXIT.failed;
  }
});
