import { shallowRef, watch, type ShallowRef } from 'vue';
import { messageOf } from '@common/text';

export interface Loaded<Value> {
  value: ShallowRef<Value | undefined>;
  error: ShallowRef<string | undefined>;
  isLoading: ShallowRef<boolean>;
}

/** Loads again whenever the request changes. The old value stays meanwhile, and an overtaken answer is ignored. */
export function useLatest<Request, Value>(
  request: () => Request | undefined,
  load: (request: Request) => Promise<Value>,
): Loaded<Value> {
  const loaded: Loaded<Value> = { value: shallowRef(), error: shallowRef(), isLoading: shallowRef(false) };
  let newest = 0;
  const refresh = async (): Promise<void> => {
    const [turn, wanted] = [++newest, request()];
    loaded.isLoading.value = wanted !== undefined;
    const outcome: { value?: Value; error?: string } =
      wanted === undefined
        ? {}
        : await load(wanted).then(
            (value) => ({ value }),
            (error: unknown) => ({ error: messageOf(error) }),
          );
    if (turn !== newest) return;
    loaded.value.value = outcome.value;
    loaded.error.value = outcome.error;
    loaded.isLoading.value = false;
  };
  watch(() => JSON.stringify(request()), refresh, { immediate: true });
  return loaded;
}
