package wire

import (
	"errors"
	"net"

	"golang.org/x/sys/unix"
)

// HasLanes says whether this system has the shared memory for them.
const HasLanes = true

// openLane exchanges memory with the other end. It closes the connection if it fails.
func openLane(conn *net.UnixConn) (*lane, error) {
	l := &lane{conn: conn}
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
