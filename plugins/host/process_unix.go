//go:build unix

package host

import (
	"os"
	"os/exec"
	"syscall"
)

// isolate gives a plugin its own process group. A Ctrl-C at the terminal then
// reaches only the host, and a kill reaches the plugin's children too.
func isolate(cmd *exec.Cmd) {
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	cmd.Cancel = func() error { return syscall.Kill(-cmd.Process.Pid, syscall.SIGKILL) }
}

// socketDir makes a folder that only this user can enter, with a path short
// enough for a socket's address, which holds about 100 bytes.
func socketDir() (string, error) {
	const longest = 60
	parent := os.TempDir()
	if len(parent) > longest {
		parent = "/tmp"
	}
	return os.MkdirTemp(parent, "vicinity-")
}
