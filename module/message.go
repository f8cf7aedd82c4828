package module

import (
	"fmt"
	"math"
	"reflect"
	"unsafe"

	"github.com/nedsim/nedsim/kernel/fes"
)

// A Message is a job, a packet or a timer. It has one owner at a time: the
// module that made or last received it.
type Message struct {
	// The first 64 bytes are all that sending and delivery touch.
	event       fes.Event // first, for messageOf
	holder      *Module   // the owner, or the receiver while pending; nil if deleted or encapsulated
	arrival     *Gate
	sender      *Module
	sent        Time
	id          uint32
	priority    int16
	flags       messageFlags
	arrivalDecl declHint // only while the holder is the arrival gate's owner

	name    string
	created Time
	stamp   Time
	bits    int64
	payload any
	more    *extension // nil until it is needed
}

// An extension holds what would not let a Message fit in two cache lines. A message that is reused keeps it.
type extension struct {
	inner  *Message
	timing timing
	tags   []tagValue // the spare capacity has the memory of tags that were removed
}

func (msg *Message) extension() *extension {
	if msg.more == nil {
		msg.more = new(extension)
	}
	return msg.more
}

func (msg *Message) inner() *Message {
	if msg.more == nil {
		return nil
	}
	return msg.more.inner
}

type messageFlags uint8

const (
	isPacket messageFlags = 1 << iota
	isDamaged
	isEncapsulated
	isChecked // see CheckMessages
	hasTiming // the extension's is that of the last send
)

func messageOf(e *fes.Event) *Message { return (*Message)(unsafe.Pointer(e)) }

// Name returns the name, which serves logs, traces and the inspector.
func (msg *Message) Name() string { return msg.name }

// SetName changes the name.
func (msg *Message) SetName(name string) {
	msg.beforeChange()
	msg.name = name
}

func (msg *Message) String() string { return msg.name }

// ID numbers the messages of a simulation in order of creation, modulo 2^32.
func (msg *Message) ID() uint32 { return msg.id }

// Kind returns a number whose meaning is up to the model. It starts as 0.
func (msg *Message) Kind() int { return int(msg.event.Kind) }

// SetKind changes the kind, which must fit in 32 bits.
func (msg *Message) SetKind(kind int) {
	if int(int32(kind)) != kind {
		panic(misuse("a message kind must fit in 32 bits; put larger numbers in the payload"))
	}
	msg.beforeChange()
	msg.event.Kind = int32(kind)
}

// Priority returns the scheduling priority. Of events at one instant, those with lower values run first.
func (msg *Message) Priority() int { return int(msg.priority) }

// SetPriority changes the priority for all later sends.
func (msg *Message) SetPriority(priority int) {
	if priority < math.MinInt16 || priority > math.MaxInt16 {
		panic(misuse("a priority must be between -32768 and 32767"))
	}
	msg.beforeChange()
	msg.priority = int16(priority)
}

// CreationTime returns when the message, or the original of a duplicate, was made.
func (msg *Message) CreationTime() Time { return msg.created }

// SendingTime returns when the message was last sent or scheduled.
func (msg *Message) SendingTime() Time { return msg.sent }

// ArrivalTime returns when the message last arrived or, while it is pending, when it will.
func (msg *Message) ArrivalTime() Time { return Time(msg.event.Time()) }

// Timestamp returns the time that SetTimestamp stored.
func (msg *Message) Timestamp() Time { return msg.stamp }

// SetTimestamp stores a time for the model's own use.
func (msg *Message) SetTimestamp(t Time) {
	msg.beforeChange()
	msg.stamp = t
}

// Sender returns the module that last sent or scheduled the message, or nil.
func (msg *Message) Sender() *Module { return msg.sender }

// Owner returns the module that has the message or, while it is pending, will
// receive it. It is nil for a deleted or encapsulated message.
func (msg *Message) Owner() *Module { return msg.holder }

// ArrivalGate returns the gate through which the message came, or nil for a self-message.
func (msg *Message) ArrivalGate() *Gate { return msg.arrival }

// IsSelf reports whether the message was last scheduled, not sent.
func (msg *Message) IsSelf() bool { return msg.arrival == nil && msg.sender != nil }

// IsScheduled reports whether the message is waiting to arrive, as a timer or in flight.
func (msg *Message) IsScheduled() bool { return msg.event.Pending() }

// Order returns the priority and insertion sequence with which a scheduled message waits.
func (msg *Message) Order() (priority int, sequence uint64) {
	return msg.event.Priority(), msg.event.Sequence()
}

// Payload returns what SetPayload stored. See also [PayloadOf].
func (msg *Message) Payload() any { return msg.payload }

// SetPayload attaches any Go value. A pointer costs no allocation.
func (msg *Message) SetPayload(payload any) {
	msg.beforeChange()
	msg.payload = payload
}

// PayloadOf returns a message's payload. The run fails if that is no T.
func PayloadOf[T any](msg *Message) T {
	payload, ok := msg.payload.(T)
	if !ok {
		has := "no payload"
		if msg.payload != nil {
			has = fmt.Sprintf("a payload of type %T", msg.payload)
		}
		panic(misusef("message %q has %s, not a %v; tell messages apart by Kind, or with a type switch on Payload",
			msg.name, has, reflect.TypeFor[T]()))
	}
	return payload
}
