package routes

import (
	"regexp"
	"strings"

	"github.com/ll1kit/ll1kit/cmd/ll1/internal/quickfix"
	"github.com/ll1kit/ll1kit/cmd/ll1/internal/render"
	"github.com/ll1kit/ll1kit/ll1"
)

// pickHint finds advice to use --pick, for which the page has a menu.
var pickHint = regexp.MustCompile(`--pick(?: (?:N|\d+)\b)?`)

// optionLabels has the page's label for each flag that quickfix.FlagHint finds.
var optionLabels = map[string]string{
	"notation": "Notation",
	"split":    "Split",
	"start":    "Start",
	"epsilon":  "“ε is also”",
}

// commandHints names the page's views in place of subcommands, and drops advice that has no use on the page.
var commandHints = strings.NewReplacer(
	"'ll1 fix'", "Fix",
	"'ll1 parse'", "the Parse view",
	"the warnings of 'll1 check'", "the warnings under the grammar",
	", or name its encoding, as in --encoding windows-1252", "",
	" or name its encoding with --encoding", "",
	"without --strict, or driver.Strict, the grammar", "in the Parse view the grammar",
)

// forPage rewords advice that was written for the command line, to name the page's controls:
// "use --split chars" becomes "set the option Split to chars".
func forPage(advice string) string {
	advice = pickHint.ReplaceAllString(advice, "the menu above the grammar")
	return quickfix.FlagHint.ReplaceAllStringFunc(commandHints.Replace(advice), func(hint string) string {
		parts := quickfix.FlagHint.FindStringSubmatch(hint)
		return "set the option " + optionLabels[parts[1]] + " to " + quickfix.Unquote(parts[2])
	})
}

// problemsForPage describes diagnostics, with help that names the page's controls.
func problemsForPage(diagnostics ll1.Diagnostics) []render.DiagnosticJSON {
	problems := render.NewDiagnosticsJSON(diagnostics)
	for i := range problems {
		problems[i].Help = forPage(problems[i].Help)
	}
	return problems
}
