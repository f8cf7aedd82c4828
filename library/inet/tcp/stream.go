package tcp

import (
	"github.com/nedsim/nedsim/library/inet"
	"github.com/nedsim/nedsim/module"
)

// Data is a piece of a stream, as the receiving application gets it. As in real TCP,
// the pieces need not be those that were sent.
type Data struct {
	Bytes int64
	Value any         // that was attached with SendValue, if its last byte is the last of this piece
	Sent  module.Time // when the application at the other end sent the first byte
}

// A stream is what one application has sent and the other has not yet received. Segments carry only
// lengths, so the SYN refers the receiver to the stream, where it looks up the bytes that have arrived.
type stream struct {
	writes module.Queue[Data]
	taken  int64 // of the first write
	flow   *inet.Flow
}

func streamOf(syn *inet.Packet) *stream {
	if s, ok := syn.Data.(*stream); ok {
		return s
	}
	return new(stream)
}

// take removes up to so many bytes, and stops early at a value.
func (s *stream) take(most int64) Data {
	if s.writes.Len() == 0 {
		return Data{Bytes: most} // the packets were not made by this package
	}
	data := Data{Sent: s.writes.At(0).Sent}
	for data.Bytes < most && data.Value == nil && s.writes.Len() > 0 {
		write := s.writes.At(0)
		bytes := min(write.Bytes-s.taken, most-data.Bytes)
		data.Bytes += bytes
		s.taken += bytes
		if s.taken == write.Bytes {
			data.Value, s.taken = s.writes.Pop().Value, 0
		}
	}
	s.flow.Delivered(int(data.Bytes))
	return data
}
