package host

import (
	"bytes"
	"strings"
	"sync"
)

// A tail keeps the end of a plugin's error output or, since the end of a Go
// crash report is idle goroutines, the start of that report.
type tail struct {
	mu      sync.Mutex
	buf     []byte
	crashed bool
}

func (t *tail) Write(p []byte) (int, error) {
	const keep = 2048
	t.mu.Lock()
	defer t.mu.Unlock()
	// Go-plugin writes a line at a time.
	if bytes.HasPrefix(p, []byte("panic: ")) || bytes.HasPrefix(p, []byte("fatal error: ")) {
		t.buf, t.crashed = nil, true
	}
	if t.buf = append(t.buf, p...); t.crashed {
		t.buf = t.buf[:min(len(t.buf), keep)]
	} else {
		t.buf = t.buf[max(len(t.buf)-keep, 0):]
	}
	return len(p), nil
}

// quote returns the output in a form to append to an error, or "" if there
// was none.
func (t *tail) quote() string {
	t.mu.Lock()
	defer t.mu.Unlock()
	text := string(bytes.TrimSpace(t.buf))
	if text == "" {
		return ""
	}
	return "; from its error output:\n  | " + strings.ReplaceAll(text, "\n", "\n  | ")
}
