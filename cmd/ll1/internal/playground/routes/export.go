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

// exportWidth is the number of columns that exported text fits in.
const exportWidth = 120

// export returns what the command would print.
func export(ctx context.Context, s *session, q request) (string, error) {
	var out strings.Builder
	var err error
	format := table.Format(q.Format)
	switch {
	case q.What == "diagrams":
		return picture.Railroad(s.Grammar), nil
	case q.What == "sets" && format == "json":
		err = render.WriteJSON(&out, render.NewSetsJSON(s.Analysis))
	case q.What == "sets":
		err = table.Write(&out, format, exportWidth, s.Table.SetSheets()...)
	case q.What == "table" && format == "json":
		err = render.WriteJSON(&out, render.NewTableJSON(s.Table, s.Diagnostics, q.Sync))
	case q.What == "table":
		err = render.WriteTable(&out, s.Table, format, table.Layout{Width: exportWidth, Sync: q.Sync})
	case q.What == "trace" || q.What == "tree" || q.What == "derivation":
		err = exportRun(ctx, s, q, &out)
	default:
		err = errors.New("there is nothing of that name to export")
	}
	return out.String(), err
}

// exportRun parses the input of a request, and writes its trace, its tree or its derivation.
func exportRun(ctx context.Context, s *session, q request, out *strings.Builder) error {
	r, err := s.run(ctx, q)
	if err != nil {
		return err
	}
	switch q.What {
	case "trace":
		return r.writeTrace(out, table.Format(q.Format))
	case "tree":
		return r.writeTree(out, q.Format)
	default:
		return r.writeDerivation(out, q.Format)
	}
}

var errTooLarge = errors.New("that is too large for the playground; the ll1 command takes more")

func (r *run) writeTrace(out *strings.Builder, format table.Format) error {
	steps := 0
	for range r.parser.Trace(r.input, nil) {
		steps++
		if steps > maxSteps {
			return errTooLarge
		}
	}
	rows, ok := trace.Whole(r.parser, r.input, func([]byte) driver.TokenSource { return nil })
	if !ok {
		return errTooLarge
	}
	return table.Write(out, format, exportWidth, trace.Sheet(r.parser, rows, true))
}

func (r *run) writeDerivation(out *strings.Builder, format string) error {
	forms := r.derivation()
	if len(r.errors) > 0 {
		return errors.New("the input has errors, so it has no derivation")
	}
	if len(forms) == 0 {
		return errTooLarge
	}
	switch format {
	case "text":
		out.WriteString("  " + strings.Join(forms, "\n⇒ ") + "\n")
	case "latex":
		out.WriteString(render.DerivationLaTeX(r.tree, render.Leftmost))
	default:
		return errors.New("a derivation has no such format")
	}
	return nil
}

func (r *run) writeTree(out *strings.Builder, format string) error {
	svg := r.picture()
	if svg == "" {
		return errTooLarge
	}
	view := render.View{Tree: r.tree}
	switch format {
	case "svg":
		out.WriteString(svg)
		return nil
	case "latex":
		out.WriteString(render.TreeLaTeX(view))
		return nil
	case "dot":
		return render.WriteDot(out, view)
	case "json":
		result := render.ParseJSON{File: "input", Accepted: len(r.errors) == 0, Errors: r.errors}
		return result.Write(out, view)
	case "text":
		return render.WriteTree(out, view)
	}
	return errors.New("a tree has no such format")
}
