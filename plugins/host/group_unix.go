//go:build unix

package host

import (
	"errors"
	"os/exec"
	"syscall"
)

// confine puts a command that has yet to start in a process group of its own, so that a
// Ctrl-C at the terminal reaches only the host. End kills the group, and with it the
// plugin's children.
//
// The group's leader is a shell that waits for its input to close, which happens however
// the host ends, and then removes the socket's folder and kills the group. So nothing is
// left after a SIGKILL, even of a plugin that is frozen or knows nothing of its host.
func confine(cmd *exec.Cmd, dir string) (end func()) {
	guard := exec.Command("/bin/sh", "-c", `trap '' HUP INT TERM; read _; command -p rm -rf -- "$0"; kill -s KILL 0`, dir)
	guard.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	_, err := guard.StdinPipe()
	if err == nil {
		err = guard.Start()
	}
	if err != nil { // there is no shell, so the plugin is left to notice for itself
		cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
		cmd.Cancel = func() error { return syscall.Kill(-cmd.Process.Pid, syscall.SIGKILL) }
		return func() {}
	}
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true, Pgid: guard.Process.Pid}
	cmd.Cancel = func() error {
		return errors.Join(syscall.Kill(-guard.Process.Pid, syscall.SIGKILL), cmd.Process.Kill())
	}
	return func() {
		_ = syscall.Kill(-guard.Process.Pid, syscall.SIGKILL) // the number is the guard's until it is reaped
		_ = guard.Wait()
	}
}
