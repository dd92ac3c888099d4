import { SETTINGS } from '@common/settings/table';

export interface SettingFlag {
  key: string;
  help: string;
  valueName?: string;
  /** A switch takes no value, and turns its setting on. */
  isSwitch: boolean;
  choices?: string[];
  /** Gives undefined for a word that the setting does not take. */
  parse(word: string): unknown;
}

export const SETTING_FLAGS = SETTINGS.flatMap(([key, { flag, schema, choices, default: initial }]): SettingFlag[] => {
  const isNumber = typeof initial === 'number';
  const parse = (word: string): unknown => schema.safeParse(isNumber ? Number(word) : word).data;
  const words = isNumber ? undefined : choices?.map(([value]) => String(value));
  return flag ? [{ ...flag, key, isSwitch: typeof initial === 'boolean', choices: words, parse }] : [];
});
