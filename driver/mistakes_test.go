package driver_test

import (
	"flag"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/ll1kit/ll1kit/driver"
	"github.com/ll1kit/ll1kit/driver/internal/oracle"
	"github.com/ll1kit/ll1kit/grammars"
)

// singleMistakes returns, for each of some valid inputs, n copies with one token deleted, inserted or replaced.
// The tokens are the leaves of the trees, since under %contextual the lexer alone does not know them.
// A new token is of a random kind, and has the text of a random leaf of that kind.
func singleMistakes(t *testing.T, p *driver.Parser, inputs []string, n int) []string {
	t.Helper()
	var kinds []string
	texts, tokens := map[string][]string{}, make([][]driver.Node, len(inputs))
	for i, input := range inputs {
		tree, err := p.Parse([]byte(input))
		if err != nil {
			t.Fatal(err)
		}
		for _, leaf := range tree.Root().Walk() {
			if !leaf.IsToken() || leaf.Text() == "" {
				continue
			}
			if texts[leaf.Name()] == nil {
				kinds = append(kinds, leaf.Name())
			}
			tokens[i] = append(tokens[i], leaf)
			texts[leaf.Name()] = append(texts[leaf.Name()], leaf.Text())
		}
	}
	random := rand.New(rand.NewPCG(1, 2))
	var mutants []string
	for i, input := range inputs {
		for made := 0; made < n && len(tokens[i]) > 0; made++ {
			at := tokens[i][random.IntN(len(tokens[i]))]
			words := texts[kinds[random.IntN(len(kinds))]]
			word, end := words[random.IntN(len(words))], at.End()
			switch random.IntN(3) {
			case 0:
				word = ""
			case 1:
				end = at.Start()
			}
			mutants = append(mutants, input[:at.Start()]+" "+word+" "+input[end:])
		}
	}
	return mutants
}

// countMessages returns the percentage of the broken inputs that give one message, and the most that any gives.
// It checks that the errors go forward, and that the tree loses no text.
func countMessages(t *testing.T, p *driver.Parser, inputs []string) (share float64, most int) {
	t.Helper()
	broken, single := 0, 0
	for _, input := range inputs {
		tree, err := p.Parse([]byte(input))
		list := errorsOf(err)
		for i := 1; i < len(list); i++ {
			if list[i].Offset <= list[i-1].Offset {
				t.Errorf("%q: errors out of order:\n%v", input, err)
			}
		}
		if rebuild(tree) != input {
			t.Errorf("%q: the tree holds %q", input, rebuild(tree))
		}
		if len(list) > 0 {
			broken++
		}
		if len(list) == 1 {
			single++
		}
		most = max(most, len(list))
	}
	if broken == 0 {
		t.Fatal("no input is rejected")
	}
	share = 100 * float64(single) / float64(broken)
	t.Logf("%d of %d broken inputs give one message: %.1f%%; the most is %d", single, broken, share, most)
	return share, most
}

// TestOneMistakeInTOML gives the figures in docs/errors.md.
func TestOneMistakeInTOML(t *testing.T) {
	valid := slices.Clone(grammars.Samples("toml"))
	for _, c := range oracle.Suite(t, "toml") {
		if c.Verdict == "accept" {
			valid = append(valid, c.Input)
		}
	}
	for method, least := range map[driver.Recovery]float64{driver.Repair: 99, driver.Panic: 90} {
		t.Run(string(method), func(t *testing.T) {
			p := compile(t, "toml", driver.Recover(method))
			share, most := countMessages(t, p, singleMistakes(t, p, valid, 50))
			if share < least || most > 10 {
				t.Errorf("want at least %v%%, and no more than 10 messages", least)
			}
		})
	}
}

// script has tokens by context, strings that hold expressions, indentation, and a choice that takes lookahead.
const script = `%contextual
%lookahead
%indent NEWLINE INDENT DEDENT
%verbatim TEXT
%token NAME /[a-z]+/
%token NUMBER /-?[0-9]+/
%token TEXT /[^"$\n]+/
%skip /\s+|#.*/
program   ::= statement*
statement ::= place '=' sum NEWLINE | sum NEWLINE | 'when' sum ':' NEWLINE INDENT statement+ DEDENT
place     ::= NAME ('[' sum ']')*
sum       ::= term (('+' | '-') term)*
term      ::= NAME ('[' sum ']')* | NUMBER | '(' sum ')' | '"' (TEXT | '${' sum '}')* '"'
`

const scriptSample = `a[i-1] = "so ${ a[when] + -2 } far" # one
when (a -
    3):
  b[a[0]][1]
  when b:
    c = "${"${c}"} " + 4

d = when
`

func TestOneMistakeWhereFeaturesMeet(t *testing.T) {
	for _, test := range []struct {
		name, grammar string
		valid         []string
		least         float64
	}{
		{"lua", "lua", grammars.Samples("lua"), 97},
		{"script", script, []string{scriptSample}, 85},
		{"modes", tags, []string{tagsSample}, 95},
	} {
		for _, method := range []driver.Recovery{driver.Repair, driver.Panic} {
			t.Run(test.name+"/"+string(method), func(t *testing.T) {
				p := compile(t, test.grammar, driver.Recover(method))
				share, most := countMessages(t, p, singleMistakes(t, p, test.valid, 1000))
				if method == driver.Repair && (share < test.least || most > 10) {
					t.Errorf("want at least %v%%, and no more than 10 messages", test.least)
				}
			})
		}
	}
}

func TestOneMistakeIsNotBlamedOnTheTokensAfterIt(t *testing.T) {
	const (
		options = "%contextual\n%token ID /[a-z]+/\n%token N /[0-9]+/\ns ::= ('package' ID ';' | 'option' ID '=' N ';')*"
		holes   = "%contextual\n%verbatim TEXT\n%token TEXT /[^{]+/\n%token NAME /[a-z]+/\n" +
			"t ::= (TEXT | '{{' NAME '}}')*"
		words = "%token AT /hostname|os/\ns ::= 'use' '(' AT ')'"
	)
	for _, test := range []struct{ grammar, input string }{
		{"toml", "a = [1 true]"},
		{"toml", "07:32:00 = 1\nb = 2"},
		{options, "package = 3;"},
		{holes, "{{ }} hi"},
		{holes, "{{ 1 }} hello there"},
		{holes, "{{ 1 }} hello {{ you }} there"},
		{words, "use(hostn)"},
	} {
		for _, method := range []driver.Recovery{driver.Repair, driver.Panic} {
			err := compile(t, test.grammar, driver.Recover(method)).Recognize([]byte(test.input))
			mayStumble := method == driver.Panic && strings.HasPrefix(test.input, "07") // it meets each colon
			if len(errorsOf(err)) != 1 && !mayStumble {
				t.Errorf("%s on %q: got %v", method, test.input, err)
			}
		}
	}
}

func TestRecoveryGoesForwardThroughManyMistakes(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, test := range streamables() {
		sample := test[1]
		var inputs []string
		for range 200 {
			var input strings.Builder
			for range 12 {
				from := random.IntN(len(sample))
				input.WriteString(sample[from:min(from+random.IntN(12), len(sample))])
				input.WriteString([]string{"", "", "", " ", "\n", "\xe9"}[random.IntN(6)])
			}
			inputs = append(inputs, input.String())
		}
		for _, method := range []driver.Recovery{driver.Repair, driver.Panic} {
			p := compile(t, test[0], driver.Recover(method))
			countMessages(t, p, inputs)
			for _, input := range inputs {
				leaves(t, p, input, driver.Node.Name)
			}
		}
	}
}

var mistakesPerFile = flag.Int("mistakes", 4, "how many mistakes to make in each real file")

var realFiles = map[string]func(testing.TB) []string{
	"go":   func(tb testing.TB) []string { return oracle.GoSources(tb, 50) },
	"java": func(tb testing.TB) []string { return oracle.JavaSources(tb, 25) },
}

// parserAndFiles returns the parser for a language of the corpus, and those files that it accepts and are not huge.
func parserAndFiles(t *testing.T, language string, files []string) (*driver.Parser, []string) {
	g := oracle.Language(t, language)
	p := driver.MustCompile(g.Text, driver.Start(g.Start), driver.Files(g.Files))
	files = slices.DeleteFunc(files, func(text string) bool { return len(text) > 100_000 || p.Recognize([]byte(text)) != nil })
	t.Logf("%d files", len(files))
	return p, files
}

// TestOneMistakeInRealFiles gives the figures in docs/errors.md.
func TestOneMistakeInRealFiles(t *testing.T) {
	for name, sources := range realFiles {
		t.Run(name, func(t *testing.T) {
			p, files := parserAndFiles(t, name, sources(t))
			for kind, mutants := range map[string][]string{
				"any token": singleMistakes(t, p, files, *mistakesPerFile),
				"a bracket": unbalanced(p, files, *mistakesPerFile/2),
			} {
				t.Log(kind)
				if share, most := countMessages(t, p, mutants); share < 98 || most > 10 {
					t.Error("want at least 98%, and no more than 10 messages")
				}
			}
		})
	}
}

// unbalanced returns, for each of some inputs, n copies with one bracket deleted or doubled.
func unbalanced(p *driver.Parser, inputs []string, n int) []string {
	random := rand.New(rand.NewPCG(1, 2))
	var mutants []string
	for _, input := range inputs {
		var brackets []int
		for token := range p.Tokens([]byte(input)) {
			if token.End == token.Start+1 && strings.ContainsAny(input[token.Start:token.End], "()[]{}") {
				brackets = append(brackets, token.Start)
			}
		}
		for made := 0; made < n && len(brackets) > 0; made++ {
			at := brackets[random.IntN(len(brackets))]
			mutants = append(mutants, input[:at]+strings.Repeat(input[at:at+1], 2*random.IntN(2))+input[at+1:])
		}
	}
	return mutants
}

// TestTwoMistakesInRealFiles gives the figures in docs/errors.md.
func TestTwoMistakesInRealFiles(t *testing.T) {
	for name, sources := range realFiles {
		t.Run(name, func(t *testing.T) {
			p, files := parserAndFiles(t, name, sources(t))
			pairs, both := 0, 0
			for _, file := range files {
				mutants := singleMistakes(t, p, []string{file}, *mistakesPerFile)
				slices.SortFunc(mutants, func(a, b string) int { return commonPrefix(a, file) - commonPrefix(b, file) })
				if len(mutants) == 0 {
					continue
				}
				first, second := mutants[0], mutants[len(mutants)-1]
				joint := (commonPrefix(first, file) + commonPrefix(second, file)) / 2
				early, late := errorsOf(p.Recognize([]byte(first))), errorsOf(p.Recognize([]byte(second)))
				if early == nil || late == nil || early[0].Offset+100 > joint {
					continue
				}
				shift := len(first) - len(file)
				pairs++
				isLate := func(e *driver.SyntaxError) bool { return e.Offset == late[0].Offset+shift }
				if slices.ContainsFunc(errorsOf(p.Recognize([]byte(first[:joint+shift]+second[joint:]))), isLate) {
					both++
				}
			}
			t.Logf("both mistakes are reported in %d of %d files", both, pairs)
			if both*100 < pairs*90 || pairs == 0 {
				t.Error("want at least 90%")
			}
		})
	}
}

func commonPrefix(a, b string) int {
	n := 0
	for n < min(len(a), len(b)) && a[n] == b[n] {
		n++
	}
	return n
}
