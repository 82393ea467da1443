package driver_test

import (
	"errors"
	"io"
	"strings"
	"testing"

	"github.com/ll1kit/ll1kit/driver"
)

var errCutOff = errors.New("cut off")

// A cutReader returns an error together with its last data, and io.EOF after that.
type cutReader struct{ *strings.Reader }

func (r cutReader) Read(buffer []byte) (int, error) {
	n, err := r.Reader.Read(buffer)
	if n > 0 && r.Len() == 0 {
		err = errCutOff
	}
	return n, err
}

func TestAnErrorThatComesWithDataIsKept(t *testing.T) {
	p := compile(t, "json")
	for _, input := range []string{"12", "[1] ", "[1 2] ", "[" + strings.Repeat("1,", 100_000) + "1]"} {
		cut := func() cutReader { return cutReader{strings.NewReader(input)} }
		for name, err := range map[string]error{
			"seeking":     p.RecognizeReader(cut()),
			"not seeking": p.RecognizeReader(struct{ io.Reader }{cut()}),
			"Stream":      p.Stream(cut(), func(driver.Event) error { return nil }),
		} {
			if !errors.Is(err, errCutOff) {
				t.Errorf("%s on %.20q: got %v", name, input, err)
			}
		}
	}
}
