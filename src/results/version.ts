import { version } from '../../package.json';

export const WORKBENCH_VERSION: string = version;
