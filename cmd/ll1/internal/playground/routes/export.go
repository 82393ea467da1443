package routes

import (
	"context"
	"errors"
	"strings"

	"github.com/ll1kit/ll1kit/cmd/ll1/internal/picture"
	"github.com/ll1kit/ll1kit/cmd/ll1/internal/render"
	"github.com/ll1kit/ll1kit/cmd/ll1/internal/trace"
	"github.com/ll1kit/ll1kit/driver"
	"github.com/ll1kit/ll1kit/table"
)

// export returns what the command would print.
func export(ctx context.Context, s *session, q request) (string, error) {
	const width = 120
	var out strings.Builder
	var err error
	switch format := table.Format(q.Format); {
	case q.What == "diagrams":
		return picture.Railroad(s.Grammar), nil
	case q.What == "sets" && format == "json":
		err = render.WriteJSON(&out, render.NewSetsJSON(s.Analysis))
	case q.What == "sets":
		err = table.Write(&out, format, width, s.Table.SetSheets()...)
	case q.What == "table" && format == "json":
		err = render.WriteJSON(&out, render.NewTableJSON(s.Table, s.Diagnostics, q.Sync))
	case q.What == "table":
		err = render.WriteTable(&out, s.Table, format, table.Layout{Width: width, Sync: q.Sync})
	case q.What == "trace" || q.What == "tree":
		var r *run
		if r, err = s.run(ctx, q); err == nil && q.What == "trace" {
			err = r.writeTrace(&out, format, width)
		} else if err == nil {
			err = r.writeTree(&out, q.Format)
		}
	case q.What == "derivation":
		var r *run
		if r, err = s.run(ctx, q); err == nil {
			err = r.writeDerivation(&out, q.Format)
		}
	default:
		err = errors.New("there is nothing of that name to export")
	}
	return out.String(), err
}

var errTooLarge = errors.New("that is too large for the playground; the ll1 command takes more")

func (r *run) writeTrace(out *strings.Builder, format table.Format, width int) error {
	steps := 0
	for range r.parser.Trace(r.input, nil) {
		if steps++; steps > maxSteps {
			return errTooLarge
		}
	}
	rows, ok := trace.Whole(r.parser, r.input, func([]byte) driver.TokenSource { return nil })
	if !ok {
		return errTooLarge
	}
	return table.Write(out, format, width, trace.Sheet(rows, r.parser.Repaired(), true))
}

func (r *run) writeDerivation(out *strings.Builder, format string) error {
	forms := r.derivation()
	if len(r.errors) > 0 {
		return errors.New("the input has errors, so it has no derivation")
	} else if len(forms) == 0 {
		return errTooLarge
	}
	switch format {
	case "text":
		out.WriteString("  " + strings.Join(forms, "\n⇒ ") + "\n")
	case "latex":
		out.WriteString(render.DerivationLaTeX(r.tree))
	default:
		return errors.New("a derivation has no such format")
	}
	return nil
}

func (r *run) writeTree(out *strings.Builder, format string) error {
	svg := r.picture()
	switch {
	case svg == "":
		return errTooLarge
	case format == "svg":
		out.WriteString(svg)
		return nil
	case format == "latex":
		out.WriteString(render.TreeLaTeX(render.View{Tree: r.tree}))
		return nil
	case format == "dot":
		return render.WriteDot(out, render.View{Tree: r.tree})
	case format == "json":
		return render.ParseJSON{File: "input", Accepted: len(r.errors) == 0, Errors: r.errors}.Write(out, render.View{Tree: r.tree})
	case format == "text":
		return render.WriteTree(out, render.View{Tree: r.tree})
	}
	return errors.New("a tree has no such format")
}
