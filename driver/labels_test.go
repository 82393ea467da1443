package driver_test

import (
	"strings"
	"testing"

	"github.com/ll1kit/ll1kit/ll1/rewrite"

	"github.com/ll1kit/ll1kit/driver"
	"github.com/ll1kit/ll1kit/ll1/spec"
)

// labelled writes the label of the root and the text of each child that has a field.
func labelled(n driver.Node) string {
	text := n.Label()
	for field, child := range n.Parts() {
		if field != "" {
			text += " " + field + "=" + child.Text()
		}
	}
	return text
}

func TestLabels(t *testing.T) {
	for _, c := range []struct{ grammar, input, want string }{
		{"%left '-'\ne ::= left=e '-' right=e %as Minus | n", "n-n-n", "Minus left=n-n right=n"},
		{"%left '-'\n%right U\ne -> - e %as Neg %prec U | e - e %prec '-' %as Minus | n", "-n", "Neg"},
		{"%%\ns: 'a' %as A | 'b' %as B;", "b", "B"},
		{"pair ::= key=a ':' value=a", "a:a", " key=a value=a"},
		{"s ::= first=a (op=('+' | '-')\n      rest+=a)* last=b?", "a+a-a", " first=a op=+ rest=a op=- rest=a"},
		{"s = x=\"a\"\n    y={\"a\"} .\nt=\"b\".", "aaa", " x=a y=a y=a"},
		{"%lookahead\ns ::= front='a'* back='a' '.'", "aaa.", " front=a front=a back=a"},
		{"s ::= x='a' y='b' %as AB | z='a' w='c' %as AC", "ac", "AC z=a w=c"},
		{"%notation ebnf\ns ::= d='0'..'2' 'x'", "1x", " d=1"},
		{"s ::= d=[0-2] %as Digit | '(' ')'", "1", "Digit d=1"},
		{"grammar G; s : l=A rest+=(A | 'b')*? r=A EOF # All | 'c' # C ; A : 'a' ;", "abaa", "All l=a rest=b rest=a r=a"},
		{"s ::= '(' x=a ',' y=a ')' %as Pair", "(,a)", "Pair x= y=a"},
		{"s ::= '(' x=a ',' y=a ')' %as Pair", "(a,?a)", "Pair x=a y=a"},
	} {
		read, err := spec.Read(c.grammar, spec.Options{})
		if err != nil {
			t.Errorf("%s: %v", c.grammar, err)
			continue
		}
		for _, text := range []string{c.grammar, spec.Format(read.Grammar)} {
			if tree, _ := driver.MustCompile(text).Parse([]byte(c.input)); labelled(tree.Root()) != c.want {
				t.Errorf("%s\non %s: got %q, want %q", text, c.input, labelled(tree.Root()), c.want)
			}
		}
	}
}

func TestWaysAroundATree(t *testing.T) {
	p, tree := driver.MustCompile("sum ::= terms=term ('+' terms=term)*\nterm ::= atom\natom ::= n | '(' sum ')' %as Group"), new(driver.Tree)
	for range 2 { // the second time in the memory of the first
		if err := p.ParseInto(tree, []byte("n+(n)")); err != nil {
			t.Fatal(err)
		}
		root := tree.Root()
		for _, n := range root.Walk() {
			for i := range n.Len() {
				if n.At(i).Parent() != n {
					t.Errorf("child %d of %v has the parent %v", i, n, n.At(i).Parent())
				}
			}
		}
		if root.Parent().Exists() || root.At(3).Exists() || root.At(-1).Exists() || root.Field("").Exists() || root.At(9).Collapse().Parent().Field("x").Exists() {
			t.Error("a node that is not there exists")
		}
		if a, b := root.Field("terms").Collapse(), root.At(2).Collapse(); !a.IsToken() || b.Label() != "Group" || root.Collapse() != root {
			t.Errorf("collapsed to %v and %v", a, b)
		}
	}
}

func TestFixPrintsTheLabelsThatAreLeft(t *testing.T) {
	read, _ := spec.Read("%left '+'\n%left '*'\ne ::= l=e o=('+' | '*') r=e %as B | '#' d=[1-2]", spec.Options{})
	text := spec.Format(rewrite.Fix(read.Grammar).Grammar)
	if !strings.Contains(text, "o='+' r=e1 e' %as B") || !strings.Contains(text, "(d='1' | d='2')") {
		t.Errorf("got\n%s", text)
	}
}
