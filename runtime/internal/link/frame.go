package link

import "encoding/binary"

// A message is cut into frames, so that a batch of them stays within what gRPC is set to receive. Protoactor
// counts a batch in messages, and loses all of one that is too large. A batch also arrives only with its
// last byte, so it must be short enough for a slow link not to seem silent: 64 KiB take 5 s at 100 kbit/s.
const (
	frameSize     = 16 << 10
	framesInBatch = 4
	mostBytes     = 1 << 20 // with room for an invitation, which is not cut
)

// The kinds of frame.
const (
	invite = iota
	busy
	heartbeat
	part // of a message, of which more follows
	last
	goodbye
)

type frame struct {
	session uint64
	from    uint32 // the member's index
	number  uint64 // counts the frames from one member to another
	kind    byte
	data    []byte
}

const headerSize = 8 + 4 + 8 + 1

func (f frame) encode() []byte {
	b := binary.LittleEndian.AppendUint64(make([]byte, 0, headerSize+len(f.data)), f.session)
	b = binary.LittleEndian.AppendUint32(b, f.from)
	b = binary.LittleEndian.AppendUint64(b, f.number)
	b = append(b, f.kind)
	return append(b, f.data...)
}

func decodeFrame(b []byte) (frame, bool) {
	if len(b) < headerSize {
		return frame{}, false
	}
	return frame{
		session: binary.LittleEndian.Uint64(b),
		from:    binary.LittleEndian.Uint32(b[8:]),
		number:  binary.LittleEndian.Uint64(b[12:]),
		kind:    b[20],
		data:    b[headerSize:],
	}, true
}
