package host

import (
	"bytes"
	"strings"
	"sync"
)

// A tail keeps the end of a plugin's error output.
type tail struct {
	mu  sync.Mutex
	buf []byte
}

func (t *tail) Write(p []byte) (int, error) {
	const keep = 4096
	t.mu.Lock()
	defer t.mu.Unlock()
	t.buf = append(t.buf, p...)
	if extra := len(t.buf) - keep; extra > 0 {
		t.buf = t.buf[extra:]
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
	return "; its error output ends:\n  | " + strings.ReplaceAll(text, "\n", "\n  | ")
}
