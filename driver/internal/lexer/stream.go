package lexer

// A stream is a source whose other end may be waiting for an answer, such as a connection.
// It reads only for a token that the parser cannot go on without. Whatever
// else looks ahead, for speed or for a better message, does so in a pause. There
// a token that would take a Read comes out as Unread, and is lexed again later.

// MayWait reports whether this is a stream that would read if more input were asked for.
func (s *Source) MayWait() bool { return s.BeforeRead != nil && s.Reader != nil && !s.isPaused }

// Pause keeps a stream from reading until Resume. It reports false, and does
// nothing, if this is no stream that could read now.
func (s *Source) Pause() bool {
	if !s.MayWait() {
		return false
	}
	s.isPaused = true
	return true
}

// IsPaused reports whether there may be more input, which a pause keeps from being read.
func (s *Source) IsPaused() bool { return s.isPaused && s.Reader != nil }

// Resume ends a pause, and takes the tokens that had not arrived out of the queue.
func (l *Lexer) Resume() {
	l.isPaused = false
	l.DropUnread()
}

// DropUnread takes the tokens that are Unread for the moment out of the queue, so that they are lexed again.
func (l *Lexer) DropUnread() {
	kept := len(l.Queue)
	for kept > l.Head && l.Queue[kept-1].Terminal == Unread {
		kept--
	}
	if kept == len(l.Queue) || l.Err != nil {
		return
	}
	if l.Relexer != nil {
		l.Relexer.Forget(kept)
	}
	l.Queue = l.Queue[:kept]
}

// EndStream makes a stream's input end with what has arrived. It is for when a syntax error is certain.
func (s *Source) EndStream() {
	if s.BeforeRead != nil {
		s.Reader = nil
	}
}
