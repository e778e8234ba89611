import { findSettings } from '../index';
import { type Flags, text, toggle } from './command';

export interface SettingsValues {
  config?: string;
  ignoreConfig?: boolean;
}

export const SETTINGS_FLAGS: Flags = {
  config: text('FILE', 'The settings file (default: sweepdrc.json, if there is one)'),
  'ignore-config': toggle('Do not look for sweepdrc.json'),
};

export function settingsFileOf({ config, ignoreConfig }: SettingsValues): string | undefined {
  return typeof config === 'string' ? config : ignoreConfig ? undefined : findSettings();
}
