package main

import (
	"bytes"
	"fmt"
	"io"
	"runtime"
	"sync/atomic"
	"time"

	"github.com/ll1kit/ll1kit/cmd/ll1/internal/phrase"
	"github.com/ll1kit/ll1kit/cmd/ll1/internal/render"
)

// runAll parses the inputs on all cores, writes their results in order, and returns the worst exit status.
func (j *parseJob) runAll(inputs []input) int {
	results, messages := j.app.results(), j.app.messages()
	// Each input has a channel for the function that writes its result.
	// The capacity of queue bounds how many are in hand at once.
	queue := make(chan chan func() int, 2*runtime.GOMAXPROCS(0))
	go func() {
		defer close(queue)
		for _, in := range inputs {
			done := make(chan func() int, 1)
			queue <- done
			go func() { done <- j.prepare(in, results, messages) }()
		}
	}()
	var ticks <-chan time.Time
	if takesEscapes(j.app.stderr) && inputs[0].path != "-" {
		ticks = time.Tick(300 * time.Millisecond)
	}
	status, finished, erase := exitYes, 0, ""
	for done := range queue {
		for write := (func() int)(nil); write == nil; {
			select {
			case write = <-done:
				if erase != "" {
					messages.Printf("%s", erase)
				}
				status, finished, erase = max(status, write()), finished+1, ""
			case <-ticks:
				erase = "\r\x1b[K"
				j.app.messages().Printf("%s%s", erase, progress(finished, len(inputs), j.read.Load()))
			}
		}
	}
	return status
}

func progress(finished, inputs int, bytesRead int64) string {
	return fmt.Sprintf("parsing: %d of %s done, %d MB read", finished, phrase.Count(inputs, "input"), bytesRead/1e6)
}

// prepare does all of an input's work that need not wait for its turn. A lone
// input has no turn to wait for, so its output, which can be huge, is not buffered.
func (j *parseJob) prepare(in input, results, messages *render.Printer) func() int {
	o := j.parse(in)
	if !j.several {
		return func() int { return j.show(o, results, j.app.messages) }
	}
	var stdout, stderr bytes.Buffer
	ownResults, ownMessages := *results, *messages
	ownResults.Out, ownMessages.Out = &stdout, &stderr
	status := j.show(o, &ownResults, func() *render.Printer { return &ownMessages })
	return func() int {
		if j.app.stdout.Write(stdout.Bytes()); stderr.Len() > 0 {
			j.app.messages().Printf("%s", &stderr)
		}
		return status
	}
}

// A counter adds what it reads to a total.
type counter struct {
	reader io.Reader
	total  *atomic.Int64
}

func (c counter) Read(buffer []byte) (int, error) {
	n, err := c.reader.Read(buffer)
	c.total.Add(int64(n))
	return n, err
}
