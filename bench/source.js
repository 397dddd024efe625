// The parts of the product that the benchmarks call.
export { FORMATS, readFile } from '../src/files/formats';
export { bookFromRows } from '../src/plan/from-rows';
export { setSchedulingMode } from '../src/plan/scheduling/mode';
export { openDocument } from '../src/plan/template';
export { addColumn } from '../src/tables/column-edits';
