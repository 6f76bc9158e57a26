//go:build !unix

package host

import (
	"os"
	"os/exec"
)

func isolate(*exec.Cmd) {}

// socketDir makes a folder that stays empty: go-plugin uses loopback TCP here.
func socketDir() (string, error) { return os.MkdirTemp("", "vicinity-") }
