package cli_test

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"testing"

	"github.com/vicinity-evo/vicinity/internal/dev/testenv"
)

// A lan is machines on one switch. Each of them is a network namespace, as is the switch, so no packet
// can leave. All are gone when the test ends.
type lan struct {
	t           *testing.T
	hub         namespace
	machines    int
	credentials string
}

// A namespace is the id of the process that holds one.
type namespace string

type machine struct {
	*lan
	namespace
	ip, port string // the port is the switch's
}

func newLAN(t *testing.T) *lan {
	t.Parallel()
	if testenv.Race {
		t.Skip("most of this is waiting for the network")
	}
	for _, program := range []string{"nsenter", "ip", "tc"} {
		testenv.Program(t, program)
	}
	l := &lan{t: t, credentials: filepath.Join(t.TempDir(), "group.pem")}
	l.hub = l.newNamespace()
	l.configure(l.hub, "ip link add name hub up type bridge")
	start(t, "credentials", l.credentials).exits(0)
	return l
}

func (l *lan) newNamespace() namespace {
	holder := exec.CommandContext(l.t.Context(), "cat")
	holder.SysProcAttr = &syscall.SysProcAttr{Cloneflags: syscall.CLONE_NEWNET}
	_, err := holder.StdinPipe() // which closes however the test ends
	if err == nil {
		err = holder.Start()
	}
	if err != nil {
		l.t.Skip("this machine does not let the test make network namespaces:", err)
	}
	l.t.Cleanup(func() { _ = holder.Wait() })
	return namespace(strconv.Itoa(holder.Process.Pid))
}

func (ns namespace) enter(command ...string) []string {
	return append([]string{"--net", "--target", string(ns)}, command...)
}

// configure skips the test if the kernel lacks what a command needs.
func (l *lan) configure(ns namespace, format string, args ...any) {
	l.t.Helper()
	command := fmt.Sprintf(format, args...)
	out, err := exec.CommandContext(l.t.Context(), "nsenter", ns.enter(strings.Fields(command)...)...).CombinedOutput()
	if err == nil {
		return
	}
	for _, refusal := range []string{"not permitted", "not supported", "Permission denied", "Unknown device type", "kind is unknown"} {
		if strings.Contains(string(out), refusal) {
			l.t.Skipf("this machine does not allow %q: %s", command, out)
		}
	}
	l.t.Fatalf("%s: %v\n%s", command, err, out)
}

func (l *lan) addMachine() machine {
	l.machines++
	m := machine{l, l.newNamespace(), fmt.Sprint("10.77.0.", l.machines), fmt.Sprint("port", l.machines)}
	l.configure(l.hub, "ip link add name %s up master hub type veth peer name wire netns %s", m.port, m.namespace)
	l.configure(m.namespace, "ip address add %s/24 dev wire", m.ip)
	l.configure(m.namespace, "ip link set dev wire up")
	l.configure(m.namespace, "ip link set dev lo up")
	return m
}

// slowDown limits the machine's link to 10 Mbit/s each way.
func (m machine) slowDown() {
	const limit = "root tbf rate 10mbit burst 32kb latency 100ms"
	m.configure(m.hub, "tc qdisc add dev %s %s", m.port, limit)
	m.configure(m.namespace, "tc qdisc add dev wire %s", limit)
}

// unplug loses the machine's packets without a word to either side.
func (m machine) unplug() { m.configure(m.hub, "ip link set dev %s nomaster", m.port) }

func (m machine) plugIn() { m.configure(m.hub, "ip link set dev %s master hub", m.port) }

func (m machine) start(args ...string) *process {
	return startProgram(m.t, "nsenter", append(m.enter("vicinity"), append(args, "--credentials", m.credentials)...)...)
}

// serve starts a host on all of the machine's addresses, and returns the one that others use.
func (m machine) serve() (host *process, address string) {
	host = m.start("host", "--listen=0.0.0.0:7946", "--in-process")
	host.says("listening on")
	return host, m.ip + ":7946"
}

// received returns the bytes that have reached the machine.
func (m machine) received() (bytes int) {
	devices, err := os.ReadFile("/proc/" + string(m.namespace) + "/net/dev")
	if err == nil {
		_, counts, _ := strings.Cut(string(devices), "wire:")
		_, err = fmt.Sscan(counts, &bytes)
	}
	if err != nil {
		m.t.Fatal(err)
	}
	return bytes
}
