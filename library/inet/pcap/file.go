package pcap

import (
	"bufio"
	"encoding/binary"
	"errors"
	"os"
	"path/filepath"
	"slices"
)

// A tap is an interface as the file describes it.
type tap struct {
	name string
	link linkType
}

// A file is a capture in the format pcapng or pcap, with times in nanoseconds.
// gopacket can write both, but its tables would slow the start of every model.
type file struct {
	os         *os.File
	out        *bufio.Writer
	ng, flush  bool
	snapLength int
	block      []byte
}

var order = binary.LittleEndian

// The blocks and options of pcapng.
const (
	sectionBlock   = 0x0a0d0d0a
	interfaceBlock = 1
	packetBlock    = 6

	endOfOptions     = 0
	nameOption       = 2 // of an interface
	resolutionOption = 9
	flagsOption      = 2 // of a packet
)

func create(path string, ng bool, taps []tap, snapLength int, flush bool) (*file, error) {
	if !ng && slices.ContainsFunc(taps, func(t tap) bool { return t.link != taps[0].link }) {
		return nil, errors.New(`the format pcap cannot mix Ethernet and PPP; set fileFormat = "pcapng"`)
	}
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return nil, err
	}
	// Runs that name the same file then replace each other's, and never write into one.
	if info, err := os.Lstat(path); err == nil && info.Mode().IsRegular() {
		_ = os.Remove(path) // if that fails, so does Create
	}
	opened, err := os.Create(path)
	if err != nil {
		return nil, err
	}
	f := &file{os: opened, out: bufio.NewWriter(opened), ng: ng, flush: flush, snapLength: snapLength}
	if len(taps) == 0 {
		taps = []tap{{"none", linkEthernet}}
	}
	if ng {
		f.beginNG(taps)
	} else {
		const nanosecondMagic, version = 0xa1b23c4d, 4<<16 | 2
		_, _ = f.out.Write(words(nil, nanosecondMagic, version, 0, 0, uint32(snapLength), uint32(taps[0].link))) // errors stick until close
	}
	return f, nil
}

func words(b []byte, values ...uint32) []byte {
	for _, v := range values {
		b = order.AppendUint32(b, v)
	}
	return b
}

func padded(b, data []byte) []byte { return append(append(b, data...), make([]byte, -len(data)&3)...) }

func option(b []byte, code uint32, value []byte) []byte {
	return padded(words(b, uint32(len(value))<<16|code), value)
}

func (f *file) beginNG(taps []tap) {
	const byteOrderMagic, version, unknownLength, nanoseconds = 0x1a2b3c4d, 1, 0xffffffff, 9
	_ = f.writeBlock(words(nil, sectionBlock, 0, byteOrderMagic, version, unknownLength, unknownLength)) // errors stick until close
	for _, t := range taps {
		b := words(nil, interfaceBlock, 0, uint32(t.link), uint32(f.snapLength))
		b = option(option(b, nameOption, []byte(t.name)), resolutionOption, []byte{nanoseconds})
		_ = f.writeBlock(words(b, endOfOptions))
	}
}

// writeBlock puts the length into the second word and after the end.
func (f *file) writeBlock(b []byte) error {
	length := uint32(len(b) + 4)
	order.PutUint32(b[4:], length)
	f.block = words(b, length)
	_, err := f.out.Write(f.block)
	return err
}

func (f *file) write(tap int, nanoseconds uint64, frame []byte, outbound bool) (err error) {
	kept := frame[:min(len(frame), f.snapLength)]
	if f.ng {
		direction := byte(1)
		if outbound {
			direction = 2
		}
		b := words(f.block[:0], packetBlock, 0, uint32(tap), uint32(nanoseconds>>32), uint32(nanoseconds), uint32(len(kept)), uint32(len(frame)))
		err = f.writeBlock(words(option(padded(b, kept), flagsOption, []byte{direction, 0, 0, 0}), endOfOptions))
	} else {
		f.block = append(words(f.block[:0], uint32(nanoseconds/1e9), uint32(nanoseconds%1e9), uint32(len(kept)), uint32(len(frame))), kept...)
		_, err = f.out.Write(f.block)
	}
	if err == nil && f.flush {
		return f.out.Flush()
	}
	return err
}

func (f *file) close() error { return errors.Join(f.out.Flush(), f.os.Close()) }
