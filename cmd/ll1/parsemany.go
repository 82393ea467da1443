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

// A resultWriter writes the result of one input, and returns the exit status that the input calls for.
type resultWriter func() int

// runAll parses the inputs on all cores, writes their results in order, and returns the worst exit status.
func (j *parseJob) runAll(inputs []input) int {
	results := j.app.results()
	messages := j.app.messages()
	queue := j.startAll(inputs, results, messages)

	var ticks <-chan time.Time // A nil channel never ticks, and so no progress is shown.
	if takesEscapes(j.app.stderr) && inputs[0].path != "-" {
		ticks = time.Tick(300 * time.Millisecond)
	}

	status, finished := exitYes, 0
	for ready := range queue {
		write := j.await(ready, ticks, finished, len(inputs))
		status = max(status, write())
		finished++
	}
	return status
}

// startAll starts work on the inputs. The queue has a channel for each input, in order, on which
// its writer arrives. The capacity of the queue bounds how many inputs are in hand at once.
func (j *parseJob) startAll(inputs []input, results, messages *render.Printer) <-chan chan resultWriter {
	queue := make(chan chan resultWriter, 2*runtime.GOMAXPROCS(0))
	go func() {
		defer close(queue)
		for _, in := range inputs {
			ready := make(chan resultWriter, 1)
			queue <- ready
			go func() { ready <- j.prepare(in, results, messages) }()
		}
	}()
	return queue
}

// await waits for the writer of one input. At each tick it shows a line of progress, which it erases in the end.
func (j *parseJob) await(ready <-chan resultWriter, ticks <-chan time.Time, finished, inputs int) resultWriter {
	const eraseLine = "\r\x1b[K"
	showsProgress := false
	for {
		select {
		case <-ticks:
			j.app.messages().Printf("%s%s", eraseLine, progress(finished, inputs, j.bytesRead.Load()))
			showsProgress = true
		case write := <-ready:
			if showsProgress {
				j.app.messages().Printf("%s", eraseLine)
			}
			return write
		}
	}
}

func progress(finished, inputs int, bytesRead int64) string {
	return fmt.Sprintf("parsing: %d of %s done, %d MB read", finished, phrase.Count(inputs, "input"), bytesRead/1e6)
}

// prepare does all of an input's work that need not wait for its turn. A lone
// input has no turn to wait for, so its output, which can be huge, is not buffered.
func (j *parseJob) prepare(in input, results, messages *render.Printer) resultWriter {
	o := j.parse(in)
	if !j.several {
		return func() int { return j.show(o, results, j.app.messages) }
	}

	var stdout, stderr bytes.Buffer
	ownResults := *results
	ownResults.Out = &stdout
	ownMessages := *messages
	ownMessages.Out = &stderr
	status := j.show(o, &ownResults, func() *render.Printer { return &ownMessages })
	return func() int {
		j.app.stdout.Write(stdout.Bytes())
		if stderr.Len() > 0 {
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
