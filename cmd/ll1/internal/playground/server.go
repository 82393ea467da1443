// Package playground is the server behind 'll1 serve'. The page knows no
// grammar algorithms: it posts a grammar, and shows what comes back.
package playground

import (
	"context"
	"embed"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"net"
	"net/http"
	"net/netip"
	"strings"
	"time"

	"github.com/ll1kit/ll1kit/cmd/ll1/internal/report"
	"github.com/ll1kit/ll1kit/ll1/spec"
)

//go:embed page
var embedded embed.FS

// The limits on a request.
const (
	maxRequest = 1 << 20 // bytes
	maxTime    = 10 * time.Second
	maxWorkers = 2 // requests that are worked on at once
)

const contentSecurityPolicy = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; " +
	"base-uri 'none'; form-action 'none'; frame-ancestors 'none'"

// Config is what the command line says.
type Config struct {
	Host    string // as given to --addr
	Grammar string // the text that the page opens with
	Options spec.Options
}

// URL returns the address at which to open the page.
func URL(listener net.Listener) string {
	address := listener.Addr().(*net.TCPAddr)
	if address.IP.IsUnspecified() {
		return fmt.Sprintf("http://127.0.0.1:%d/", address.Port)
	}
	return "http://" + address.String() + "/"
}

// Serve answers requests until ctx ends.
func Serve(ctx context.Context, listener net.Listener, config Config) error {
	server := &http.Server{
		Handler: newHandler(config), BaseContext: func(net.Listener) context.Context { return ctx },
		ReadTimeout: maxTime, WriteTimeout: 3 * maxTime, IdleTimeout: time.Minute, MaxHeaderBytes: 64 << 10,
	}
	defer context.AfterFunc(ctx, func() { _ = server.Close() })() // no request changes anything, so none is worth waiting for
	if err := server.Serve(listener); !errors.Is(err, http.ErrServerClosed) {
		return err
	}
	return nil
}

type server struct {
	config  Config
	workers chan struct{}
	cache   cache
}

func newHandler(config Config) http.Handler {
	s := &server{config: config, workers: make(chan struct{}, maxWorkers)}
	page, _ := fs.Sub(embedded, "page") // the name is valid
	mux := http.NewServeMux()
	mux.Handle("GET /", http.FileServerFS(page))
	mux.HandleFunc("GET /api/start", s.start)
	mux.Handle("POST /api/analyze", route(s, analyze))
	mux.Handle("POST /api/steps", route(s, readable(steps)))
	mux.Handle("POST /api/why", route(s, readable(why)))
	mux.Handle("POST /api/conflict", route(s, readable(conflict)))
	mux.Handle("POST /api/fix", route(s, readable(fix)))
	mux.Handle("POST /api/parse", route(s, readable(parse)))
	mux.Handle("POST /api/export", route(s, readable(export)))
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Content-Security-Policy", contentSecurityPolicy)
		w.Header().Set("X-Content-Type-Options", "nosniff")
		w.Header().Set("Referrer-Policy", "no-referrer")
		w.Header().Set("Cache-Control", "no-store")
		if origin := r.Header.Get("Origin"); !s.isOwnHost(r) || origin != "" && origin != "http://"+r.Host {
			http.Error(w, "The playground answers only its own page, at the address that ll1 serve printed.", http.StatusForbidden)
			return
		}
		mux.ServeHTTP(w, r)
	})
}

// isOwnHost keeps out a page whose name has been pointed at this machine.
// The port may differ, as it does through a tunnel.
func (s *server) isOwnHost(r *http.Request) bool {
	host, _, err := net.SplitHostPort(r.Host)
	if err != nil {
		host = strings.Trim(r.Host, "[]")
	}
	address, err := netip.ParseAddr(host)
	local, _ := r.Context().Value(http.LocalAddrContextKey).(*net.TCPAddr)
	return strings.EqualFold(host, "localhost") || host != "" && strings.EqualFold(host, s.config.Host) ||
		err == nil && (address.IsLoopback() || local != nil && address == local.AddrPort().Addr().Unmap())
}

// route makes a handler of a function that answers a request. The answer is
// given up when the page stops waiting or time runs out, and the work stops at
// the end of the stage that it is in.
func route[T any](s *server, answer func(context.Context, *session, request) (T, error)) http.Handler {
	work := func(w http.ResponseWriter, r *http.Request) {
		var q request
		if err := json.NewDecoder(http.MaxBytesReader(w, r.Body, maxRequest)).Decode(&q); err != nil {
			if _, ok := errors.AsType[*http.MaxBytesError](err); ok {
				http.Error(w, "The grammar and input are larger than the playground's limit of 1 MiB. The ll1 command takes more.", http.StatusRequestEntityTooLarge)
			} else {
				http.Error(w, "The request is not the JSON that the page sends: "+err.Error(), http.StatusBadRequest)
			}
			return
		}
		select {
		case s.workers <- struct{}{}:
			defer func() { <-s.workers }()
		case <-r.Context().Done():
			return
		}
		var result T
		session, err := s.cache.open(r.Context(), q)
		if err == nil {
			result, err = answer(r.Context(), session, q)
		}
		if err != nil {
			http.Error(w, err.Error(), http.StatusUnprocessableEntity)
			return
		}
		reply(w, result)
	}
	return http.TimeoutHandler(http.HandlerFunc(work), maxTime, "This took longer than the playground's limit of 10 seconds. The ll1 command has no such limit.")
}

func reply[T any](w http.ResponseWriter, result T) {
	w.Header().Set("Content-Type", "application/json")
	_ = json.NewEncoder(w).Encode(result) // it fails only if the page has gone
}

type startReply struct {
	Grammar string               `json:"grammar"`
	Options options              `json:"options"`
	Bundled []report.BundledJSON `json:"bundled"`
}

func (s *server) start(w http.ResponseWriter, _ *http.Request) {
	o := s.config.Options
	reply(w, startReply{s.config.Grammar, options{o.Start, o.Epsilon, o.Notation, o.Split, o.Greedy, o.Lookahead}, report.Bundled()})
}
