export { Plan } from './plan/plan';
export type { CellError, CellInput, CellValue, PlanDate, PlanRow, PlanTable } from './plan/plan';
