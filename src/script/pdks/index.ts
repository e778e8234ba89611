export { lookUpPdk } from './catalogue';
export { findPdk, type InstalledPdk, installedPdks, pdkFolderOf } from './find';
export { type SignOff, signOffOf } from './sign-off';
