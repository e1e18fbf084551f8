export { coastlines } from './coastlines';
export { longitudeWindow, type LongitudeWindow } from './longitudes';
