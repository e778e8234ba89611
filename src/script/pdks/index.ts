export { lookUpPdk } from './catalogue';
export { findPdk, type InstalledPdk, installedPdks, pdkFolderOf } from './find';
export { familyByLayers, pdkNameOf } from './process';
export { type SignOff, signOffOf } from './sign-off';
