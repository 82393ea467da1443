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
	page, _ := fs.Sub(embedded, "page") // It fails only on an invalid name.
	return page
}

// The limits on a request.
const (
	// maxTime is how long the page waits for an answer.
	maxTime = 10 * time.Second
	// maxWorkers is the most requests that are worked on at once.
	maxWorkers = 2
)

// ContentSecurityPolicy is the page's policy, but for its scripts and framing, which depend on how it is served.
const ContentSecurityPolicy = "default-src 'none'; style-src 'self'; img-src 'self'; connect-src 'self'; " +
	"base-uri 'none'; form-action 'none'"

// Config is what the command line says.
type Config struct {
	// Host is the name or address that was given to --addr.
	Host string
	// Grammar is the text that the page opens with.
	Grammar string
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
		Handler:        newHandler(config),
		BaseContext:    func(net.Listener) context.Context { return ctx },
		ReadTimeout:    maxTime,
		WriteTimeout:   3 * maxTime,
		IdleTimeout:    time.Minute,
		MaxHeaderBytes: 64 << 10,
	}
	// No request changes anything, so none is worth waiting for in a graceful shutdown.
	stop := context.AfterFunc(ctx, func() { _ = server.Close() })
	defer stop()
	if err := server.Serve(listener); !errors.Is(err, http.ErrServerClosed) {
		return err
	}
	return nil
}

// A server carries requests to the router, and its answers back.
type server struct {
	config Config
	// workers is a semaphore, which holds a value for each request that is being worked on.
	workers chan struct{}
	router  *routes.Router
}

// newHandler serves the files of the page, and the routes under /api/.
func newHandler(config Config) http.Handler {
	s := &server{
		config:  config,
		workers: make(chan struct{}, maxWorkers),
		router:  &routes.Router{Grammar: config.Grammar, Options: config.Options},
	}
	mux := http.NewServeMux()
	mux.Handle("GET /", http.FileServerFS(Page()))
	mux.HandleFunc("GET /api/start", func(w http.ResponseWriter, r *http.Request) {
		s.reply(w, r, "start", []byte("{}"))
	})
	mux.Handle("POST /api/{route}", http.TimeoutHandler(http.HandlerFunc(s.post), maxTime,
		"This took longer than the playground's limit of 10 seconds. The ll1 command has no such limit."))
	return s.guard(mux)
}

// guard adds the security headers to every response, and refuses requests that come from other sites.
func (s *server) guard(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Content-Security-Policy", ContentSecurityPolicy+"; script-src 'self'; frame-ancestors 'none'")
		w.Header().Set("X-Content-Type-Options", "nosniff")
		w.Header().Set("Referrer-Policy", "no-referrer")
		w.Header().Set("Cache-Control", "no-store")

		origin := r.Header.Get("Origin")
		isCrossOrigin := origin != "" && origin != "http://"+r.Host
		if isCrossOrigin || !s.isOwnHost(r) {
			const refusal = "The playground answers only its own page, at the address that ll1 serve printed."
			http.Error(w, refusal, http.StatusForbidden)
			return
		}
		next.ServeHTTP(w, r)
	})
}

// isOwnHost reports whether a request names this server as its host. That keeps out another site whose name has
// been pointed at this machine (DNS rebinding). The port may differ, as it does through a tunnel.
func (s *server) isOwnHost(r *http.Request) bool {
	host, _, err := net.SplitHostPort(r.Host)
	if err != nil {
		host = strings.Trim(r.Host, "[]")
	}
	isConfigured := host != "" && strings.EqualFold(host, s.config.Host)
	if isConfigured || strings.EqualFold(host, "localhost") {
		return true
	}

	address, err := netip.ParseAddr(host)
	if err != nil {
		return false
	}
	local, _ := r.Context().Value(http.LocalAddrContextKey).(*net.TCPAddr)
	isListenedOn := local != nil && address == local.AddrPort().Addr().Unmap()
	return isListenedOn || address.IsLoopback()
}

// post answers a request once a worker is free, unless the page has stopped waiting by then.
func (s *server) post(w http.ResponseWriter, r *http.Request) {
	body, err := io.ReadAll(io.LimitReader(r.Body, routes.MaxRequest+1)) // One byte more shows that it is too large.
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

// reply sends the router's answer: JSON, or else a message as plain text.
func (s *server) reply(w http.ResponseWriter, r *http.Request, route string, body []byte) {
	status, text := s.router.Answer(r.Context(), route, body)
	if status != routes.OK {
		http.Error(w, text, int(status))
		return
	}
	w.Header().Set("Content-Type", "application/json")
	_, _ = io.WriteString(w, text+"\n") // This fails only if the page has gone.
}
