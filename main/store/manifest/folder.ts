/** This folder in a target folder holds its manifests. */
export const MANIFEST_FOLDER = '.jme-outputs';
