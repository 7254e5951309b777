// The server answers uplot.js with the library's own module.
export { default } from 'uplot';
