package render

import (
	"io"

	"github.com/ll1kit/ll1kit/table"
)

// WriteTable writes the productions and the predict table. Only text has a
// width to fit, and LaTeX a page. CSV is the predict table alone, so that it opens as one sheet.
func WriteTable(w io.Writer, t *table.Table, format table.Format, layout table.Layout) error {
	if format != table.Text {
		layout.Width = 0
	}
	if format == table.CSV {
		return table.Write(w, format, 0, t.Sheet(layout))
	}
	return table.Write(w, format, layout.Width, t.ProductionSheet(), t.Sheet(layout))
}
