import { IconButton } from './icon';

function switchTheme(): void {
  const { dataset } = document.documentElement;
  const isDark = dataset.theme
    ? dataset.theme === 'dark'
    : matchMedia('(prefers-color-scheme: dark)').matches;
  dataset.theme = isDark ? 'light' : 'dark';
}

/** The page follows the system's theme until this is pressed. */
export const ThemeButton = () => (
  <IconButton icon="theme" label="Switch between light and dark" onClick={switchTheme} />
);
