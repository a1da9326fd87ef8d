/** The package has the command's bundle beside this one, and uses its worker scripts and pages. */
export const COMMAND_FOLDER = new URL('../cli/', import.meta.url);
