import type { Bridge } from '@common/ipc/bridge';
import type { Events, Output, RequestInput, RequestName } from '@common/ipc/contract';

declare global {
  interface Window {
    studio: Bridge<File>;
  }
}

type Arguments<Name extends RequestName> = RequestInput<Name> extends undefined ? [] : [input: RequestInput<Name>];

export async function ask<Name extends RequestName>(name: Name, ...[input]: Arguments<Name>): Promise<Output<Name>> {
  const reply = await window.studio.request(name, input);
  if ('error' in reply) throw new Error(reply.error);
  return reply.output as Output<Name>;
}

/** For the life of the page. */
export function onEvent<Name extends keyof Events>(name: Name, listener: (payload: Events[Name]) => void): void {
  window.studio.listen((event) => {
    if (event.name === name) listener(event.payload as Events[Name]);
  });
}
