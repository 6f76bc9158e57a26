package wire

import (
	"errors"
	"io"
	"net"
	"syscall"
	"unsafe"

	"golang.org/x/sys/unix"
)

// HasLanes says whether this system has the shared memory for them.
const HasLanes = true

// openLane exchanges memory with the other end. It closes the connection if it fails.
func openLane(conn *net.UnixConn) (*lane, error) {
	l := &lane{conn: conn, bell: newBell(conn)}
	err := l.lend()
	if err == nil {
		err = l.borrow()
	}
	if err != nil {
		l.close()
		return nil, err
	}
	return l, nil
}

func (l *lane) lend() error {
	file, err := unix.MemfdCreate("vicinity-lane", unix.MFD_CLOEXEC|unix.MFD_ALLOW_SEALING)
	if err != nil {
		return err
	}
	defer unix.Close(file)
	if err := unix.Ftruncate(file, laneSize); err != nil {
		return err
	}
	if l.out, err = unix.Mmap(file, 0, laneSize, unix.PROT_READ|unix.PROT_WRITE, unix.MAP_SHARED); err != nil {
		return err
	}
	// Only the mapping that it has now can write to it, and nobody can cut it short under a reader.
	if _, err := unix.FcntlInt(uintptr(file), unix.F_ADD_SEALS, unix.F_SEAL_FUTURE_WRITE|unix.F_SEAL_SHRINK); err != nil {
		return err
	}
	_, _, err = l.conn.WriteMsgUnix([]byte{0}, unix.UnixRights(file), nil)
	return err
}

var errNoMemory = errors.New("the other end of a lane has sent no memory")

func (l *lane) borrow() error {
	control := make([]byte, unix.CmsgSpace(4))
	_, n, _, _, err := l.conn.ReadMsgUnix(make([]byte, 1), control)
	if err != nil {
		return err
	}
	messages, err := unix.ParseSocketControlMessage(control[:n])
	if err != nil || len(messages) == 0 {
		return errNoMemory
	}
	files, err := unix.ParseUnixRights(&messages[0])
	if err != nil || len(files) == 0 {
		return errNoMemory
	}
	defer unix.Close(files[0])
	l.in, err = unix.Mmap(files[0], 0, laneSize, unix.PROT_READ, unix.MAP_SHARED)
	return err
}

// close has nobody to tell of a failure, and leaves nothing else to try.
func (l *lane) close() {
	_ = l.conn.Close()
	_ = unix.Munmap(l.out)
	_ = unix.Munmap(l.in)
}

// A bell is the connection of a lane, for the few bytes of a length. Its calls cannot block, and Go is not told of them. It
// would wake its monitor thread for each, which then polls at the expense of the other process.
type bell struct{ syscall.RawConn }

func newBell(conn *net.UnixConn) io.ReadWriter {
	raw, _ := conn.SyscallConn() // which fails only for a connection that is nil
	return bell{raw}
}

func (b bell) Read(data []byte) (int, error) {
	n, err := transfer(b.RawConn.Read, unix.SYS_READ, data)
	if n == 0 && err == nil {
		err = io.EOF
	}
	return n, err
}

func (b bell) Write(data []byte) (int, error) { return transfer(b.RawConn.Write, unix.SYS_WRITE, data) }

func transfer(whenReady func(func(socket uintptr) bool) error, call uintptr, data []byte) (int, error) {
	var n uintptr
	var errno syscall.Errno
	err := whenReady(func(socket uintptr) bool {
		n, _, errno = unix.RawSyscall(call, socket, uintptr(unsafe.Pointer(&data[0])), uintptr(len(data)))
		return errno != unix.EAGAIN
	})
	switch {
	case err != nil:
		return 0, err
	case errno != 0:
		return 0, errno
	}
	return int(n), nil
}
