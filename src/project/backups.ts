/** In the name of a folder to which the command line has copied files before replacing them. A number follows it. */
export const BACKUP_MARK = '.tailwatch-backup-';

/** Such a folder is no part of a dataset that holds it. */
export const isBackup = (name: string): boolean => /\.tailwatch-backup-\d+$/.test(name);
