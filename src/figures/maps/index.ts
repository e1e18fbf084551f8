export { coastlines } from './coastlines';
export { longitudeWindow } from './longitudes';
