//go:build unix

package plugins

import "golang.org/x/sys/unix"

// mergeStdout sends what C code, child processes and early loggers write to standard output
// to standard error. After the handshake, the host reads only that.
func mergeStdout() { _ = unix.Dup2(unix.Stderr, unix.Stdout) } // at worst, such output is lost
