// The page that bench/browser.js compares the app with: AG Grid alone, holding values that are already worked out.
import { ClientSideRowModelApiModule, ClientSideRowModelModule, createGrid, TextEditorModule } from 'ag-grid-community';
import { CellSelectionModule } from 'ag-grid-enterprise';

const rowData = await (await fetch('./rows.json')).json();
const columnDefs = Object.keys(rowData[0]).map((field) => ({ field, editable: true, width: 140, cellDataType: false }));
const onCellValueChanged = ({ api, data }) =>
  api.applyTransaction({ update: [{ ...data, totalDays: data.totalDays + 1 }] });
const modules = [ClientSideRowModelModule, ClientSideRowModelApiModule, TextEditorModule, CellSelectionModule];
const options = {
  rowData,
  columnDefs,
  rowHeight: 34,
  cellSelection: true,
  getRowId: ({ data }) => String(data.rowId),
  onCellValueChanged,
};
createGrid(document.body, { ...options, enterNavigatesVerticallyAfterEdit: true }, { modules });
