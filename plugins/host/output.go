package host

import (
	"bytes"
	"regexp"
	"strings"
	"sync"
)

var stackTrace = regexp.MustCompile(`^goroutine \d+ .*\[running.*\]:`)

// An output takes what a plugin's process prints. It passes on each line, and keeps the
// end or, since the end of a Go crash report is idle goroutines, the start of that report.
type output struct {
	log func(line string) // may be nil

	mu      sync.Mutex
	line    []byte
	kept    []byte
	crashed bool
}

func (o *output) Write(p []byte) (int, error) {
	const keep = 2048
	o.mu.Lock()
	defer o.mu.Unlock()
	for piece := range bytes.Lines(p) {
		if len(o.line) == 0 && !o.crashed {
			if bytes.HasPrefix(piece, []byte("panic: ")) || bytes.HasPrefix(piece, []byte("fatal error: ")) {
				o.kept = nil
			}
			o.crashed = stackTrace.Match(piece)
		}
		o.kept = append(o.kept, piece...)
		if o.crashed {
			o.kept = o.kept[:min(len(o.kept), keep)]
		} else {
			o.kept = o.kept[max(len(o.kept)-keep, 0):]
		}
		o.line = append(o.line, piece...)
		if piece[len(piece)-1] == '\n' || len(o.line) >= 1<<16 {
			// A stack trace would come again with every restart, and is in the error.
			if o.log != nil && !o.crashed {
				o.log(string(bytes.TrimRight(o.line, "\r\n")))
			}
			o.line = o.line[:0]
		}
	}
	return len(p), nil
}

// quote returns what is kept in a form to append to an error, or "" if there is none.
func (o *output) quote() string {
	o.mu.Lock()
	defer o.mu.Unlock()
	text := strings.ToValidUTF8(string(bytes.TrimSpace(o.kept)), "")
	if text == "" {
		return ""
	}
	return "; from its error output:\n  | " + strings.ReplaceAll(text, "\n", "\n  | ")
}
