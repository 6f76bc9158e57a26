package operators

import (
	"fmt"
	"runtime"
	"strings"
)

// catch, when deferred, turns a panic into an error that says where it began.
func catch(err *error) {
	v := recover()
	if v == nil {
		return
	}
	var pcs [16]uintptr
	const skip = 2 // runtime.Callers and catch
	frames := runtime.CallersFrames(pcs[:runtime.Callers(skip, pcs[:])])
	frame, more := frames.Next()
	for more && (strings.HasPrefix(frame.Function, "runtime.") || strings.HasSuffix(frame.Function, "/operators.Score.Compare")) {
		frame, more = frames.Next()
	}
	*err = fmt.Errorf("panic at %s:%d: %v", frame.File, frame.Line, v)
}
