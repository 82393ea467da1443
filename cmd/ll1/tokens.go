package main

import (
	"errors"
	"fmt"
	"iter"
	"strings"
	"unicode/utf8"

	"github.com/spf13/cobra"

	"github.com/ll1kit/ll1kit/cmd/ll1/internal/analyze"
	"github.com/ll1kit/ll1kit/cmd/ll1/internal/phrase"
	"github.com/ll1kit/ll1kit/cmd/ll1/internal/render"
	"github.com/ll1kit/ll1kit/cmd/ll1/internal/tokenlist"
	"github.com/ll1kit/ll1kit/driver"
)

// tokensFlags are the flags of 'll1 tokens'.
type tokensFlags struct {
	text            string
	skipped, rivals bool
}

func (a *app) tokensCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "tokens GRAMMAR [FILE]",
		Short: "List the tokens of an input, as the parser gets them",
		Long: `Tokens lists each token of a file, a text or standard input, with its place. It goes on past
syntax errors, and needs a parser only under %contextual or %verbatim.
The exit status is 1 if some of the input is no token.`,
		Example: `  ll1 tokens json -e '[1, "two"]'
  ll1 tokens lua program.lua --skipped
  ll1 tokens toml -e 'true = true' --rivals`,
	}
	var f tokensFlags
	flags := command.Flags()
	flags.StringVarP(&f.text, "text", "e", "", "list the tokens of this `text`")
	flags.BoolVar(&f.skipped, "skipped", false, "show the skipped text too")
	flags.BoolVar(&f.rivals, "rivals", false, "show what else matched at each token, and why it lost")
	return a.subcommand(command, textOrJSON, func(arguments []string) error {
		in := input{name: stdinName, path: "-"}
		switch hasText := flags.Changed("text"); {
		case hasText && len(arguments) > 1:
			return errors.New("give the input as a FILE or with -e, but not both")
		case hasText:
			in = input{name: "<text>", text: f.text}
		case len(arguments) > 1 && arguments[1] == "":
			return errors.New("the name of the FILE is empty; for an empty input, use -e ''")
		case len(arguments) > 1:
			in = input{name: arguments[1], path: arguments[1]}
		}
		if in.path == "-" && arguments[0] == "-" {
			return errors.New("standard input can be read only once: give the input as a FILE or with -e")
		}
		return a.listTokens(f, arguments[0], in)
	})
}

// A tokenRow is a token, text that is no token, or skipped text.
type tokenRow struct {
	Token  string            `json:"token"`
	Text   string            `json:"text"`
	Start  int               `json:"start"`
	End    int               `json:"end"`
	Line   int               `json:"line"`
	Column int               `json:"column"`
	Error  bool              `json:"error,omitempty"`
	Rivals []tokenlist.Rival `json:"rivals,omitempty"`

	isSkipped bool
}

func (a *app) listTokens(f tokensFlags, grammar string, in input) error {
	analysis, err := a.load(grammar)
	if err != nil {
		return err
	}
	text, err := a.readInput(analysis, in)
	if err != nil {
		return err
	}
	tokens, err := a.tokensOf(analysis, text)
	if err != nil {
		return err
	}

	var judge *tokenlist.Judge
	if f.rivals {
		judge = tokenlist.NewJudge(analysis.Grammar, analysis.Lexer, text)
	}
	result := struct {
		Tokens  []tokenRow `json:"tokens"`
		Skipped []tokenRow `json:"skipped,omitempty"`
	}{Tokens: []tokenRow{}}
	isAllTokens, p := true, a.results()
	for row := range tokenRows(text, tokens, judge) {
		isAllTokens = isAllTokens && !row.Error
		switch {
		case row.isSkipped && !f.skipped:
		case a.format != "json":
			writeTokenRow(p, row)
		case row.isSkipped:
			result.Skipped = append(result.Skipped, row)
		default:
			result.Tokens = append(result.Tokens, row)
		}
	}
	if a.format == "json" {
		if err := render.WriteJSON(a.stdout, result); err != nil {
			return err
		}
	}
	return answer(isAllTokens)
}

// tokensOf returns the tokens of a text. It builds a parser only if they depend on one.
func (a *app) tokensOf(analysis *analyze.Analysis, text []byte) (iter.Seq[driver.Token], error) {
	if !tokenlist.NeedsParser(analysis.Grammar) {
		return analysis.Lexer.Tokens(text), nil
	}
	parser, err := driver.New(analysis.Grammar, tokenlist.Options()...)
	if err != nil {
		return nil, a.explainNoParser(analysis, false, err)
	}
	// A trace just ends at a limit, so the list would seem to be whole.
	if limit, ok := errors.AsType[*driver.LimitError](parser.Recognize(text)); ok {
		return nil, limit
	}
	return tokenlist.OfParser(parser, text), nil
}

// tokenRows yields a row for each token, and for the text between them. The judge may be nil.
func tokenRows(text []byte, tokens iter.Seq[driver.Token], judge *tokenlist.Judge) iter.Seq[tokenRow] {
	return func(yield func(tokenRow) bool) {
		offset, line, column := 0, 1, 1
		rowUpTo := func(end int) tokenRow {
			row := tokenRow{Text: string(text[offset:end]), Start: offset, End: end, Line: line, Column: column}
			for ; offset < end; offset++ {
				isHalfOfCRLF := text[offset] == '\r' && offset+1 < len(text) && text[offset+1] == '\n'
				if text[offset] == '\n' || text[offset] == '\r' && !isHalfOfCRLF {
					line, column = line+1, 1
				} else if utf8.RuneStart(text[offset]) {
					column++
				}
			}
			return row
		}
		skipUpTo := func(end int) bool {
			row := rowUpTo(end)
			row.isSkipped = true
			return row.Text == "" || yield(row)
		}

		for t := range tokens {
			if !skipUpTo(t.Start) {
				return
			}
			row := rowUpTo(t.End)
			row.Token, row.Error = t.Name, t.Name == ""
			if judge != nil {
				row.Rivals = judge.Rivals(t)
			}
			if !yield(row) {
				return
			}
		}
		skipUpTo(len(text))
	}
}

func writeTokenRow(p *render.Printer, row tokenRow) {
	name := phrase.Printable(row.Token)
	switch {
	case row.isSkipped:
		name = "(skipped)"
	case row.Error && row.Text == "": // Only %indent makes an error that has no text.
		name = "(bad indent)"
	case row.Error:
		name = "(no token)"
	}
	const placeWidth = 7
	p.Write(fmt.Sprintf("%-*s %-12s %s\n", placeWidth, fmt.Sprint(row.Line, ":", row.Column), name, phrase.Quote(row.Text)))
	for _, rival := range row.Rivals {
		name = phrase.Printable(rival.Token)
		if rival.Token == "" {
			name = "skipped"
		}
		p.Write(fmt.Sprintf("%s   not %s %s: %s\n", strings.Repeat(" ", placeWidth), name, phrase.Quote(rival.Text), rival.Reason))
	}
}
