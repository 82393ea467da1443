package antlr

import (
	"strings"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/spec/internal/syntax"
)

// needsArgument has an entry for each command of ANTLR's lexer.
var needsArgument = map[string]bool{
	"skip":     false,
	"more":     false,
	"popMode":  false,
	"type":     true,
	"channel":  true,
	"mode":     true,
	"pushMode": true,
}

// applyCommands returns a %lex, still without its pattern, that does what the commands of a rule say.
// Its Token is nil if the parser is not to see the text.
func (r *reader) applyCommands(d *definition, commands []command) syntax.LexRule {
	lex := syntax.LexRule{Mode: d.mode, Token: nameAt(d.Name)}
	isHidden := false
	for _, c := range commands {
		name := strings.ToLower(c.Name.Value[:1]) + c.Name.Value[1:] // ANTLR takes Channel for channel.
		needed, isKnown := needsArgument[name]
		if !isKnown || needed && c.Argument.Value == "" {
			r.Report(ll1.Error, "unsupported", syntax.SpanOf(c.Name), "this is not a command of ANTLR's lexer",
				"they are skip, more, popMode, type(T), channel(C), mode(M) and pushMode(M)")
			continue
		}

		switch name {
		case "skip":
			lex.Token = nil
			lex.More = false
		case "more":
			lex.Token = nil
			lex.More = true
		case "type":
			lex.Token = nameAt(c.Argument)
			lex.More = false
			r.declaredTokens = append(r.declaredTokens, c.Argument)
		case "channel":
			isHidden = c.Argument.Value != "DEFAULT_TOKEN_CHANNEL" && c.Argument.Value != "0"
		case "popMode":
			lex.Moves = append(lex.Moves, ll1.PopMode)
		case "pushMode":
			lex.Moves = append(lex.Moves, r.requireMode(c.Argument))
		case "mode": // The new mode replaces the one on top of the stack.
			lex.Moves = append(lex.Moves, ll1.PopMode, r.requireMode(c.Argument))
		}
	}
	if isHidden {
		lex.Token = nil
	}
	return lex
}

// requireMode returns ll1's name for the mode that a command names, and reports a mode that does not exist.
func (r *reader) requireMode(name lexer.Token) string {
	mode := modeName(name.Value)
	if !r.modes[mode] {
		r.Report(ll1.Error, "unknown-name", syntax.SpanOf(name), "there is no mode "+name.Value, "")
	}
	return mode
}
