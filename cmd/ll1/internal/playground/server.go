// Package playground is the server behind 'll1 serve'. The page knows no
// grammar algorithms: it posts a grammar, and shows what comes back.
// Package routes makes the answers, and this one carries them over HTTP.
package playground

import (
	"context"
	"embed"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"net"
	"net/http"
	"net/netip"
	"strings"
	"time"

	"github.com/ll1kit/ll1kit/cmd/ll1/internal/playground/routes"
	"github.com/ll1kit/ll1kit/ll1/spec"
)

//go:embed page
var embedded embed.FS

// Page returns the files of the page.
func Page() fs.FS {
	page, _ := fs.Sub(embedded, "page") // the name is valid
	return page
}

// The limits on a request.
const (
	maxTime    = 10 * time.Second
	maxWorkers = 2 // requests that are worked on at once
)

// ContentSecurityPolicy is the page's policy, but for its scripts and framing, which depend on how it is served.
const ContentSecurityPolicy = "default-src 'none'; style-src 'self'; img-src 'self'; connect-src 'self'; base-uri 'none'; form-action 'none'"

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
	router  *routes.Router
}

func newHandler(config Config) http.Handler {
	s := &server{config, make(chan struct{}, maxWorkers), &routes.Router{Grammar: config.Grammar, Options: config.Options}}
	mux := http.NewServeMux()
	mux.Handle("GET /", http.FileServerFS(Page()))
	mux.HandleFunc("GET /api/start", func(w http.ResponseWriter, r *http.Request) { s.reply(w, r, "start", []byte("{}")) })
	mux.Handle("POST /api/{route}", http.TimeoutHandler(http.HandlerFunc(s.post), maxTime,
		"This took longer than the playground's limit of 10 seconds. The ll1 command has no such limit."))
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Content-Security-Policy", ContentSecurityPolicy+"; script-src 'self'; frame-ancestors 'none'")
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

// post answers a request once a worker is free, unless the page has stopped waiting by then.
func (s *server) post(w http.ResponseWriter, r *http.Request) {
	body, err := io.ReadAll(io.LimitReader(r.Body, routes.MaxRequest+1)) // enough to see that it is too large
	if err != nil {
		http.Error(w, "The request was cut short: "+err.Error(), http.StatusBadRequest)
		return
	}
	select {
	case s.workers <- struct{}{}:
		defer func() { <-s.workers }()
		s.reply(w, r, r.PathValue("route"), body)
	case <-r.Context().Done():
	}
}

func (s *server) reply(w http.ResponseWriter, r *http.Request, route string, body []byte) {
	status, text := s.router.Answer(r.Context(), route, body)
	if status != routes.OK {
		http.Error(w, text, int(status))
		return
	}
	w.Header().Set("Content-Type", "application/json")
	_, _ = io.WriteString(w, text+"\n") // it fails only if the page has gone
}
