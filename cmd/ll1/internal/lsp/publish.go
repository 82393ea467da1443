package lsp

import (
	"context"
	"sync"
	"time"

	"go.lsp.dev/protocol"
)

// quickDelay is how long after an edit the quick diagnostics wait for the slow ones.
// A small grammar gets both at once, so that its conflicts do not flicker as the user types.
const quickDelay = 40 * time.Millisecond

// diagnose sends the diagnostics of a snapshot: those of reading it, and then with them those that take a search.
func (s *server) diagnose(d *snapshot) {
	deadline := time.After(quickDelay)
	if !d.unlessStale(&d.readLock, func() { d.analysis() }) {
		return
	}
	quick := d.quickProblems()
	if !d.analysis().IsReadable() {
		s.publish(d, quick)
		return
	}

	searched := make(chan []problem, 1)
	go func() {
		defer close(searched)
		d.unlessStale(&d.searchLock, func() { searched <- d.allProblems() })
	}()
	select {
	case all := <-searched:
		s.publish(d, all)
	case <-deadline:
		s.publish(d, quick)
		s.publish(d, <-searched)
	}
}

// unlessStale does some work under a lock, unless the snapshot is stale once it has that. It reports whether it did.
func (d *snapshot) unlessStale(lock *sync.Mutex, work func()) bool {
	lock.Lock()
	defer lock.Unlock()
	if d.isStale.Load() {
		return false
	}
	work()
	return true
}

// publish sends problems to the editor, unless their snapshot is stale.
func (s *server) publish(d *snapshot, problems []problem) {
	s.lock.Lock()
	defer s.lock.Unlock()
	if d.isStale.Load() {
		return
	}
	d.published = problems
	diagnostics := []protocol.Diagnostic{}
	for _, p := range problems {
		diagnostics = append(diagnostics, p.Diagnostic)
	}
	// If this fails the connection is gone, and Serve reports that.
	_ = s.client.PublishDiagnostics(context.Background(), &protocol.PublishDiagnosticsParams{
		URI:         d.uri,
		Version:     protocol.NewOptional(d.version),
		Diagnostics: diagnostics,
	})
}
