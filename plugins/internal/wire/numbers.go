package wire

import (
	"encoding/binary"
	"slices"
	"unsafe"
)

// A number has a fixed width on the wire, where its least byte comes first. That is also the order in the memory
// of nearly every processor, so a list of them is copied whole.
type number interface {
	int32 | int64 | uint64 | float64
}

var bigEndian = binary.NativeEndian.Uint16([]byte{0, 1}) == 1

func widthOf[T number]() int { return int(unsafe.Sizeof(T(0))) }

// bytesOf returns the memory of some numbers.
func bytesOf[T number](values []T) []byte {
	return unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(values))), len(values)*widthOf[T]())
}

func appendNumbers[T number](data []byte, values []T) []byte {
	first := len(data)
	data = append(data, bytesOf(values)...)
	if bigEndian {
		reverseEach(data[first:], widthOf[T]())
	}
	return data
}

// readNumbers returns the whole ones in some data, in the memory of a list if that has room.
func readNumbers[T number](into []T, data []byte) []T {
	n := len(data) / widthOf[T]()
	if cap(into) < n {
		into = make([]T, n)
	}
	into = into[:n]
	copy(bytesOf(into), data)
	if bigEndian {
		reverseEach(bytesOf(into), widthOf[T]())
	}
	return into
}

func reverseEach(data []byte, width int) {
	for one := range slices.Chunk(data, width) {
		slices.Reverse(one)
	}
}
